package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// place is a variable in memory.
type place struct {
	at    address
	typ   types.Type
	path  string  // a Go expression for it in terms of the parameters; empty if this package cannot write one
	array address // the start of the array that it is an element of, if any
	loop  bool    // the loop index is added to at
}

// access summarises the uses of one array.
type access struct {
	first          place
	mixed, written bool
}

// locate finds the memory that e denotes. It reports false for a local variable or a computed value.
func (t *translator) locate(e ast.Expr) (place, bool) {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.locate(e.X)
	case *ast.StarExpr:
		return t.container(e.X)
	case *ast.SelectorExpr:
		if selection := t.info.Selections[e]; selection != nil && selection.Kind() == types.FieldVal {
			if p, ok := t.container(e.X); ok {
				return t.descend(e, p, selection.Index()), true
			}
		}
	case *ast.IndexExpr:
		return t.element(e), true
	}
	return place{}, false
}

// container locates e or, if it is a pointer, what it points to.
func (t *translator) container(e ast.Expr) (place, bool) {
	if isPointer(t.info.TypeOf(e)) {
		return evaluateAs[place](t, e, "a pointer"), true
	}
	return t.locate(e)
}

func isPointer(typ types.Type) bool {
	_, ok := typ.Underlying().(*types.Pointer)
	return ok
}

// descend selects nested fields, through any embedded pointers.
func (t *translator) descend(at ast.Node, p place, fields []int) place {
	for _, i := range fields {
		if isPointer(p.typ) {
			p = t.read(at, p).(place)
		}
		p = t.field(at, p, i)
	}
	return p
}

func (t *translator) field(at ast.Node, p place, i int) place {
	fields := slices.Collect(p.typ.Underlying().(*types.Struct).Fields())
	for _, field := range fields[:i+1] {
		if strings.Contains(field.Type().Underlying().String(), "invalid type") {
			t.reject(at, "the layout of %s is unknown: field %s has a type error", p.typ, field.Name())
		}
	}
	field, offset := fields[i], sizes.Offsetsof(fields)[i]
	result := place{at: p.at.plus(offset), typ: field.Type()}
	if p.path != "" && field.Name() != "_" && (field.Exported() || field.Pkg() == t.pkg) {
		result.path = p.path + "." + field.Name()
		check := fmt.Sprintf("(unsafe.Offsetof(%[1]s)^%[2]d)|(unsafe.Sizeof(%[1]s)^%[3]d)",
			result.path, offset, sizes.Sizeof(field.Type()))
		if !slices.Contains(t.layout, check) {
			t.layout = append(t.layout, check)
		}
	}
	return result
}

func (t *translator) element(e *ast.IndexExpr) place {
	var array place
	if _, ok := t.info.TypeOf(e.X).Underlying().(*types.Slice); ok {
		array = evaluateAs[place](t, e.X, "a slice")
		array.at = t.follow(array.at)
	} else if array, ok = t.container(e.X); !ok {
		t.reject(e, "%s must be a slice, or an array behind a pointer", types.ExprString(e.X))
	}
	typ, index := t.info.TypeOf(e), t.integer(e.Index)
	if index.at != (address{}) {
		t.reject(e.Index, "an index must be the loop variable ± a constant, or a constant")
	}
	if index.loop && !isKind(typ, types.Float64) {
		t.reject(e, "the loop variable can only index float64s")
	}
	p := place{at: array.at.plus(index.constant * sizes.Sizeof(typ)), typ: typ, array: array.at, loop: index.loop}
	if array.path != "" {
		p.path = array.path + "[0]"
	}
	return p
}

func (t *translator) length(e ast.Expr) integer {
	typ := t.info.TypeOf(e).Underlying()
	if pointer, ok := typ.(*types.Pointer); ok {
		typ = pointer.Elem().Underlying()
	}
	if array, ok := typ.(*types.Array); ok {
		return integer{constant: array.Len()}
	}
	if _, ok := typ.(*types.Slice); !ok {
		t.reject(e, "%s must be a slice or an array", types.ExprString(e))
	}
	at := evaluateAs[place](t, e, "a slice").at.plus(8)
	if at.base == nil {
		at.name = strings.TrimSuffix(at.name, "_base") + "_len"
	}
	return integer{at: at}
}

// receiver evaluates the receiver of a method call, taking or following a pointer as Go does.
func (t *translator) receiver(call *ast.CallExpr, want types.Type) value {
	method, _ := ast.Unparen(call.Fun).(*ast.SelectorExpr)
	selection := t.info.Selections[method]
	if selection == nil || selection.Kind() != types.MethodVal {
		t.reject(call, "method expressions are not supported")
	}
	embedded := selection.Index()[:len(selection.Index())-1]
	p, ok := t.container(method.X)
	if !ok {
		if isPointer(want) || len(embedded) > 0 {
			t.reject(call, "a local value can only call its own methods, with value receivers")
		}
		return t.evaluate(method.X)
	}
	if p = t.descend(call, p, embedded); isPointer(p.typ) {
		p = t.read(call, p).(place)
	}
	if isPointer(want) {
		return p
	}
	return t.read(call, p)
}

func (t *translator) read(at ast.Node, p place) value {
	switch typ := p.typ.Underlying().(type) {
	case *types.Pointer:
		return place{at: t.follow(p.at), typ: typ.Elem(), path: p.path}
	case *types.Slice:
		return p
	case *types.Struct:
		fields := make(record, typ.NumFields())
		for i := range fields {
			fields[i] = t.read(at, t.field(at, p, i))
		}
		return fields
	}
	switch {
	case isKind(p.typ, types.Int):
		return integer{at: p.at}
	case !isKind(p.typ, types.Float64):
		return unusable("reading a " + p.typ.String() + " from memory is not supported")
	}
	t.noteAccess(at, p, false)
	if p.loop {
		return t.current(t.intern(definition{op: opElement, at: p.at}))
	}
	return t.intern(definition{op: opScalar, at: p.at})
}

func (t *translator) write(at ast.Node, p place, v value) {
	if why, ok := v.(unusable); ok {
		t.reject(at, "%s", why)
	}
	if !p.loop {
		t.reject(at, "only elements indexed by the loop variable can be stored to")
	}
	t.noteAccess(at, p, true)
	t.stored[t.intern(definition{op: opElement, at: p.at})] = v.(*node)
}

// noteAccess rejects an array that is written at one index and used at another: its lanes would depend on each other.
func (t *translator) noteAccess(at ast.Node, p place, write bool) {
	if p.array == (address{}) {
		return
	}
	a, seen := t.accesses[p.array]
	if !seen {
		a.first = p
	}
	a.mixed = a.mixed || p.at != a.first.at || p.loop != a.first.loop
	a.written = a.written || write
	if a.mixed && a.written {
		t.reject(at, "an array that the loop writes must be used at one index only")
	}
	t.accesses[p.array] = a
}
