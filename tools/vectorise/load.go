package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

const (
	directive      = "//vector:kernel"
	fusedDirective = directive + " fused"
)

var sizes = types.SizesFor("gc", "amd64")

// source is a type-checked package, without its generated files.
type source struct {
	fset       *token.FileSet
	pkg        *types.Package
	info       *types.Info
	functions  map[*types.Func]*ast.FuncDecl
	kernels    []*ast.FuncDecl
	typeErrors []types.Error // fatal only inside a kernel or its helpers
}

func load(dir string) (*source, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	target := build.Default
	target.GOARCH = "amd64"
	listing, err := target.ImportDir(dir, 0)
	if err != nil {
		return nil, err
	}
	s := &source{fset: token.NewFileSet(), functions: map[*types.Func]*ast.FuncDecl{}, info: &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}}
	var files []*ast.File
	for _, name := range listing.GoFiles {
		if name == stubFile {
			continue
		}
		file, err := parser.ParseFile(s.fset, filepath.Join(dir, name), nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	imports, err := loadImports(dir, listing.Imports)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: imports, Sizes: sizes, Error: func(err error) {
		s.typeErrors = append(s.typeErrors, err.(types.Error)) //nolint:errorlint // go/types documents the type.
	}}
	s.pkg, _ = config.Check(listing.Name, s.fset, files, s.info) // config.Error has the errors.
	for _, file := range files {
		s.index(file)
	}
	if len(s.kernels) == 0 {
		return nil, fmt.Errorf("%s: no function is marked %s", dir, directive)
	}
	return s, nil
}

func isFused(c *ast.Comment) bool { return strings.TrimSpace(c.Text) == fusedDirective }

func (s *source) index(file *ast.File) {
	isDirective := func(c *ast.Comment) bool { return strings.TrimSpace(c.Text) == directive || isFused(c) }
	for _, decl := range file.Decls {
		decl, ok := decl.(*ast.FuncDecl)
		if !ok || decl.Body == nil {
			continue
		}
		if function, ok := s.info.Defs[decl.Name].(*types.Func); ok {
			s.functions[function] = decl
		}
		if decl.Doc != nil && slices.ContainsFunc(decl.Doc.List, isDirective) {
			s.kernels = append(s.kernels, decl)
		}
	}
}

// importer serves the packages that loadImports found.
type importer map[string]*types.Package

func (m importer) Import(path string) (*types.Package, error) {
	if pkg := m[path]; pkg != nil {
		return pkg, nil
	}
	return nil, fmt.Errorf("cannot load %s", path)
}

// loadImports loads a package's imports but not the package itself, which need not compile.
func loadImports(dir string, paths []string) (importer, error) {
	imports := importer{"unsafe": types.Unsafe}
	if len(paths) == 0 {
		return imports, nil
	}
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: packages.NeedName | packages.NeedTypes}, paths...)
	for _, pkg := range loaded {
		imports[pkg.PkgPath] = pkg.Types
	}
	return imports, err
}

// rejection reports code outside the subset. It travels by panic from reject to compile.
type rejection struct{ error }

func (s *source) reject(at ast.Node, format string, args ...any) {
	panic(rejection{fmt.Errorf("%s: %s", s.fset.Position(at.Pos()), fmt.Sprintf(format, args...))})
}

func (s *source) requireWellTyped(decl *ast.FuncDecl) {
	for _, err := range s.typeErrors {
		if decl.Pos() <= err.Pos && err.Pos < decl.End() {
			panic(rejection{err})
		}
	}
}

func isKind(t types.Type, kind types.BasicKind) bool {
	basic, ok := types.Default(t).Underlying().(*types.Basic)
	return ok && basic.Kind() == kind
}
