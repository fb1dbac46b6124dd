package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layers lists the top-level folders from the bottom up. A package imports only from its own layer and lower ones.
var layers = []string{"internal", "physics", "sim", "presets", "ui"}

// outsideWorld is what the equations have no business with.
var outsideWorld = []string{"os", "io/fs", "net", "log", "path/filepath", "charm.land", "github.com/charmbracelet"}

func TestImportsRunOneWay(t *testing.T) {
	for level, layer := range layers {
		files := 0
		err := filepath.WalkDir(layer, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			files++
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				within := func(prefix string) bool {
					return imported == prefix ||
						strings.HasPrefix(imported, prefix+"/")
				}
				upward := slices.ContainsFunc(layers[level+1:],
					func(above string) bool { return within("corebounce/" + above) })
				// The choice of vector instructions can be capped from the environment.
				exempt := imported == "os" && filepath.ToSlash(filepath.Dir(path)) == "physics/internal/simd"
				if upward || layer == "physics" && !exempt && slices.ContainsFunc(outsideWorld, within) {
					t.Errorf("%s imports %s", path, imported)
				}
			}
			return nil
		})
		if err != nil || files == 0 {
			t.Errorf("%s: read %d files: %v", layer, files, err)
		}
	}
}
