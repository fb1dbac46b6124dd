package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// kernel is a function reduced to one branch-free pass of its loop.
type kernel struct {
	*graph
	name      string
	signature *types.Signature // with names that the assembler accepts
	lo, hi    integer
	stores    []store
	sums      []sum
	layout    []string // Go constants that are zero while the structs keep the layout that was compiled in
}

type store struct{ element, value *node }

type sum struct {
	result address
	term   *node
}

// translator runs a kernel symbolically.
type translator struct {
	*source
	*kernel
	state
	inLoop   bool
	outer    map[*types.Var]bool // variables declared before the loop
	isSum    map[*types.Var]bool
	calls    []*types.Func // helpers being inlined, innermost last
	accesses map[address]access
}

func compile(s *source, decl *ast.FuncDecl) (k *kernel, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			rejected, ok := cause.(rejection)
			if !ok {
				panic(cause)
			}
			err = rejected.error
		}
	}()
	s.requireWellTyped(decl)
	signature := s.info.Defs[decl.Name].(*types.Func).Signature()
	if decl.Recv != nil || signature.TypeParams() != nil || signature.Variadic() {
		s.reject(decl, "a kernel cannot be a method, generic or variadic")
	}
	t := &translator{
		source: s, kernel: &kernel{graph: newGraph(), name: decl.Name.Name}, state: newState(),
		outer: map[*types.Var]bool{}, isSum: map[*types.Var]bool{}, accesses: map[address]access{},
	}
	t.bindSignature(decl, signature)
	t.body(decl, signature)
	for _, element := range sortedElements(t.stored) {
		t.stores = append(t.stores, store{element, t.stored[element]})
	}
	for i := range t.sums {
		t.sums[i].term = t.variables[signature.Results().At(i)].(*node)
	}
	if slices.ContainsFunc(decl.Doc.List, isFused) {
		t.fuse()
	}
	return t.kernel, nil
}

// bindSignature lays out the arguments and results. All are whole words, so there is no padding.
func (t *translator) bindSignature(decl *ast.FuncDecl, signature *types.Signature) {
	var params, results []*types.Var
	var offset int64
	for v := range signature.Params().Variables() {
		name := t.argumentName(decl, v)
		at := address{offset: offset, name: name}
		switch v.Type().Underlying().(type) {
		case *types.Slice:
			at.name += "_base"
		case *types.Pointer:
		default:
			if !isKind(v.Type(), types.Float64) && !isKind(v.Type(), types.Int) {
				t.reject(decl, "parameter %s must be an int, a float64, a slice or a pointer", v.Name())
			}
		}
		t.variables[v] = t.read(decl, place{at: at, typ: v.Type(), path: name})
		params = append(params, types.NewParam(token.NoPos, t.pkg, name, v.Type()))
		offset += sizes.Sizeof(v.Type())
	}
	for v := range signature.Results().Variables() {
		if !isKind(v.Type(), types.Float64) {
			t.reject(decl, "results must be named float64 sums")
		}
		name := t.argumentName(decl, v)
		t.variables[v], t.isSum[v] = t.number(0), true
		t.sums = append(t.sums, sum{result: address{offset: offset, name: name}})
		results = append(results, types.NewParam(token.NoPos, t.pkg, name, v.Type()))
		offset += 8
	}
	t.signature = types.NewSignatureType(nil, nil, nil, types.NewTuple(params...), types.NewTuple(results...), false)
}

// argumentName avoids the assembler's register names: g, and capitals such as AX and K1.
func (t *translator) argumentName(decl *ast.FuncDecl, v *types.Var) string {
	name := v.Name()
	if name == "" || name == "_" {
		t.reject(decl, "every parameter and result of a kernel needs a name")
	}
	if name == "g" || name == strings.ToUpper(name) {
		return name + "Arg"
	}
	return name
}

// body translates the invariant statements, the loop and the final return.
func (t *translator) body(decl *ast.FuncDecl, signature *types.Signature) {
	statements := decl.Body.List
	if n := len(statements); n > 0 {
		if final, ok := statements[n-1].(*ast.ReturnStmt); ok {
			for i, result := range final.Results {
				if name, ok := result.(*ast.Ident); !ok || t.info.Uses[name] != signature.Results().At(i) {
					t.reject(result, "a kernel must return its named results, unchanged and in order")
				}
			}
			statements = statements[:n-1]
		}
	}
	if len(statements) == 0 {
		t.reject(decl, "a kernel needs a loop")
	}
	t.run(statements[:len(statements)-1])
	index, body := t.loopHeader(statements[len(statements)-1])
	for v := range t.variables {
		t.outer[v] = true
	}
	t.inLoop = true
	t.variables[index], t.outer[index] = integer{loop: true}, true
	t.run(body.List)
}

// loopHeader sets the bounds from "for l := lo; l < hi; l++" or "for l := range x".
func (t *translator) loopHeader(statement ast.Stmt) (*types.Var, *ast.BlockStmt) {
	switch loop := statement.(type) {
	case *ast.ForStmt:
		start, _ := loop.Init.(*ast.AssignStmt)
		test, _ := loop.Cond.(*ast.BinaryExpr)
		step, _ := loop.Post.(*ast.IncDecStmt)
		if start == nil || test == nil || step == nil || len(start.Lhs) != 1 ||
			start.Tok != token.DEFINE || test.Op != token.LSS || step.Tok != token.INC {
			break
		}
		if index := t.variable(start.Lhs[0]); index == t.variable(test.X) && index == t.variable(step.X) {
			t.lo, t.hi = t.integer(start.Rhs[0]), t.integer(test.Y)
			return index, loop.Body
		}
	case *ast.RangeStmt:
		if loop.Tok == token.DEFINE && loop.Value == nil {
			if isKind(t.info.TypeOf(loop.X), types.Int) {
				t.hi = t.integer(loop.X)
			} else {
				t.hi = t.length(loop.X)
			}
			return t.variable(loop.Key), loop.Body
		}
	}
	t.reject(statement, `a kernel must end with "for l := lo; l < hi; l++" or "for l := range x", and its return`)
	return nil, nil
}
