// Command speed measures the figures of docs/speed.md, and prints them as Markdown.
//
//	go run ./tools/speed -star s15s7b2.short [-score 'COMMAND'] [PART…]
//
// Run it from the project's root on an idle machine. The parts are targets, threads, start, kernels, scaling, profile
// and shortcuts; without any it measures all.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

type part struct {
	name    string
	measure func(*bench) error
}

var parts = []part{
	{"targets", (*bench).targets}, {"threads", (*bench).threads}, {"start", (*bench).start},
	{"kernels", (*bench).kernels}, {"scaling", (*bench).scaling}, {"profile", (*bench).profile},
	{"shortcuts", (*bench).shortcuts},
}

func main() {
	star := flag.String("star", "", "the progenitor; without it, the built-in 15 solar mass star")
	score := flag.String("score", "", "a command that scores the run directory appended to it, in its last line")
	flag.Parse()
	if err := measure(*star, strings.Fields(*score), flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "speed:", err)
		os.Exit(1)
	}
}

func measure(star string, score, chosen []string) error {
	for _, name := range chosen {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("there is no part %q", name)
		}
	}
	dir, err := os.MkdirTemp("", "corebounce-speed")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	b := &bench{dir: dir, program: filepath.Join(dir, "corebounce.exe"), star: star, score: score}
	if _, err := output(exec.Command("go", "build", "-o", b.program, ".")); err != nil {
		return err
	}
	if _, err := b.run("--until", "t=0.1ms"); err != nil { // warms the cache
		return err
	}
	for _, p := range parts {
		if len(chosen) == 0 || slices.Contains(chosen, p.name) {
			fmt.Printf("\n## %s\n\n", p.name)
			if err := p.measure(b); err != nil {
				return fmt.Errorf("%s: %w", p.name, err)
			}
		}
	}
	return nil
}
