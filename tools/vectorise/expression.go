package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// value is the symbolic value of an expression: a *node (float64 or bool), an integer, a record, a place (for a
// pointer to it, or for a slice, its header) or unusable.
type value interface{ isValue() }

// integer is a constant, plus the loop index or an int in memory.
type integer struct {
	constant int64
	loop     bool
	at       address
}

func (i integer) isConstant() bool { return i == integer{constant: i.constant} }

// record is a struct's fields, held in registers.
type record []value

// unusable stands for a value that cannot be compiled, and says why. It is an error only if used.
type unusable string

func (*node) isValue()    {}
func (integer) isValue()  {}
func (record) isValue()   {}
func (place) isValue()    {}
func (unusable) isValue() {}

var arithmetic = map[token.Token]operation{token.ADD: opAdd, token.SUB: opSub, token.MUL: opMul, token.QUO: opDiv}

// variable returns the variable that e names, or nil.
func (t *translator) variable(e ast.Expr) *types.Var {
	name, ok := ast.Unparen(e).(*ast.Ident)
	if !ok {
		return nil
	}
	v, _ := t.info.ObjectOf(name).(*types.Var)
	return v
}

func evaluateAs[T value](t *translator, e ast.Expr, want string) T {
	v := t.evaluate(e)
	if why, ok := v.(unusable); ok {
		t.reject(e, "%s: %s", types.ExprString(e), why)
	}
	result, ok := v.(T)
	if !ok {
		t.reject(e, "%s must be %s", types.ExprString(e), want)
	}
	return result
}

func (t *translator) node(e ast.Expr) *node { return evaluateAs[*node](t, e, "a float64 or a bool") }

func (t *translator) integer(e ast.Expr) integer { return evaluateAs[integer](t, e, "an int") }

func (t *translator) zero(typ types.Type) value {
	switch {
	case isKind(typ, types.Float64):
		return t.number(0)
	case isKind(typ, types.Bool):
		return t.truth(false)
	case isKind(typ, types.Int):
		return integer{}
	}
	if structure, ok := typ.Underlying().(*types.Struct); ok {
		var fields record
		for field := range structure.Fields() {
			fields = append(fields, t.zero(field.Type()))
		}
		return fields
	}
	return unusable("a zero " + typ.String() + " is not supported")
}

// values evaluates a list of expressions, or one call with any number of results.
func (t *translator) values(list []ast.Expr) []value {
	var values []value
	for _, e := range list {
		if call, ok := ast.Unparen(e).(*ast.CallExpr); ok && t.info.Types[e].Value == nil {
			values = append(values, t.call(call)...)
		} else {
			values = append(values, t.evaluate(e))
		}
	}
	return values
}

func (t *translator) evaluate(e ast.Expr) value {
	if known := t.info.Types[e]; known.Value != nil {
		return t.literal(known)
	}
	if p, ok := t.locate(e); ok {
		return t.read(e, p)
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.evaluate(e.X)
	case *ast.Ident:
		v := t.variable(e)
		if t.isSum[v] {
			t.reject(e, sumRule, e.Name)
		}
		if known, ok := t.variables[v]; ok {
			return known
		}
		t.reject(e, "%s is not a parameter, a local variable or a constant", e.Name)
	case *ast.SelectorExpr:
		if selection := t.info.Selections[e]; selection != nil && selection.Kind() == types.FieldVal {
			v := t.evaluate(e.X)
			for _, i := range selection.Index() {
				fields, ok := v.(record)
				if !ok {
					t.reject(e, "name the embedded pointer to reach its field")
				}
				v = fields[i]
			}
			return v
		}
	case *ast.CompositeLit:
		return t.composite(e)
	case *ast.CallExpr:
		return t.call(e)[0]
	case *ast.BinaryExpr:
		return t.infix(e)
	case *ast.UnaryExpr:
		switch e.Op {
		case token.ADD:
			return t.node(e.X)
		case token.SUB:
			return t.negate(t.node(e.X))
		case token.NOT:
			return t.not(t.node(e.X))
		case token.AND:
			if p, ok := t.locate(e.X); ok {
				return p
			}
		}
	}
	t.reject(e, "unsupported expression %s", types.ExprString(e))
	return nil
}

func (t *translator) literal(known types.TypeAndValue) value {
	switch {
	case isKind(known.Type, types.Float64):
		x, _ := constant.Float64Val(known.Value)
		return t.number(x)
	case isKind(known.Type, types.Bool):
		return t.truth(constant.BoolVal(known.Value))
	case known.Value.Kind() == constant.Int:
		i, _ := constant.Int64Val(known.Value)
		return integer{constant: i}
	}
	return unusable("a constant of type " + known.Type.String() + " is not supported")
}

func (t *translator) composite(e *ast.CompositeLit) value {
	structure, ok := t.info.TypeOf(e).Underlying().(*types.Struct)
	if !ok {
		t.reject(e, "only structs may be written as literals")
	}
	fields := t.zero(structure).(record)
	for i, element := range e.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			for i = 0; structure.Field(i).Name() != pair.Key.(*ast.Ident).Name; {
				i++
			}
			element = pair.Value
		}
		fields[i] = t.evaluate(element)
	}
	return fields
}

func (t *translator) infix(e *ast.BinaryExpr) value {
	if isKind(t.info.TypeOf(e), types.Int) {
		x, y := t.integer(e.X), t.integer(e.Y)
		if e.Op == token.ADD && x.isConstant() {
			x, y = y, x
		}
		switch {
		case e.Op == token.ADD && y.isConstant():
			x.constant += y.constant
		case e.Op == token.SUB && y.isConstant():
			x.constant -= y.constant
		default:
			t.reject(e, "the only integer arithmetic is adding or subtracting a constant")
		}
		return x
	}
	x := t.node(e.X)
	var y *node
	right := func() { y = t.node(e.Y) }
	switch e.Op {
	case token.LAND: // The right side may call a helper that stores, so it runs under the condition.
		t.fork(x, right, func() {})
		return t.binary(opAnd, x, y)
	case token.LOR:
		t.fork(x, func() {}, right)
		return t.binary(opOr, x, y)
	}
	right()
	switch e.Op {
	case token.LSS:
		return t.binary(opLess, x, y)
	case token.GTR:
		return t.binary(opLess, y, x)
	case token.LEQ:
		return t.binary(opLessEqual, x, y)
	case token.GEQ:
		return t.binary(opLessEqual, y, x)
	case token.EQL:
		if x.mask {
			return t.not(t.binary(opXor, x, y))
		}
		return t.binary(opEqual, x, y)
	case token.NEQ:
		if x.mask {
			return t.binary(opXor, x, y)
		}
		return t.binary(opNotEqual, x, y)
	}
	return t.binary(arithmetic[e.Op], x, y)
}

func (t *translator) call(e *ast.CallExpr) []value {
	if conversion := t.info.Types[e.Fun]; conversion.IsType() && isKind(conversion.Type, types.Float64) {
		return []value{t.node(e.Args[0])}
	}
	switch callee := typeutil.Callee(t.info, e).(type) {
	case *types.Builtin:
		if callee.Name() == "len" {
			return []value{t.length(e.Args[0])}
		}
	case *types.Func:
		if callee.Pkg() == t.pkg {
			return t.inline(e, callee)
		}
		if n := t.intrinsic(e, callee.FullName()); n != nil {
			return []value{n}
		}
	}
	t.reject(e, "cannot call %s: use math.Sqrt, Abs or Copysign, simd.Min or Max, or a function of this package",
		types.ExprString(e.Fun))
	return nil
}

// intrinsic translates a call to a function that has its own instruction, and returns nil for any other.
func (t *translator) intrinsic(e *ast.CallExpr, name string) *node {
	arg := func(i int) *node {
		if i >= len(e.Args) {
			t.reject(e, "write out both arguments")
		}
		return t.node(e.Args[i])
	}
	switch strings.Replace(name, simdPath, "simd", 1) {
	case "math.Sqrt":
		return t.sqrt(arg(0))
	case "math.Abs":
		return t.abs(arg(0))
	case "math.Copysign":
		return t.binary(opOr, t.abs(arg(0)), t.binary(opAnd, arg(1), t.bits(signBit)))
	case "simd.Min":
		return t.binary(opMin, arg(0), arg(1))
	case "simd.Max":
		return t.binary(opMax, arg(0), arg(1))
	}
	return nil
}
