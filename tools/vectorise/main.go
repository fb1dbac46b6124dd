// Vectorise compiles the Go functions marked //vector:kernel in a package to AVX2 and AVX-512 assembly.
//
// Usage:
//
//	vectorise [-check] [-products] DIR...
//
// A kernel passes through these stages: load.go type-checks its package; kernel.go, statement.go, expression.go and
// memory.go run it symbolically, which leaves the branch-free graph of graph.go; allocate.go and assemble.go turn
// that into instructions; output.go writes the files. docs/vector-kernels.md describes the subset of Go it accepts.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if a generated file is out of date")
	products := flag.Bool("products", false, "generate package simd's matrix-vector products instead of kernels")
	flag.Parse()
	if flag.NArg() == 0 {
		fmt.Fprintln(os.Stderr, "usage: vectorise [-check] [-products] DIR...")
		os.Exit(2)
	}
	for _, dir := range flag.Args() {
		if err := run(dir, *check, *products); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	}
}

func run(dir string, check, products bool) error {
	var files map[string][]byte
	var err error
	if products {
		files, err = generateProducts()
	} else {
		files, err = generateKernels(dir)
	}
	if err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(dir, name)
		if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, files[name]) {
			continue
		}
		if check {
			return fmt.Errorf("%s is out of date: run go generate", path)
		}
		if err := os.WriteFile(path, files[name], 0o644); err != nil {
			return err
		}
	}
	return nil
}
