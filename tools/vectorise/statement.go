package main

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"
)

// state is what has been assigned on one path through the code. A sum's variable holds this pass's term.
type state struct {
	variables map[*types.Var]value
	stored    map[*node]*node // an element's new value, by its old one
}

func newState() state { return state{map[*types.Var]value{}, map[*node]*node{}} }

func (s state) clone() state { return state{maps.Clone(s.variables), maps.Clone(s.stored)} }

func (s state) current(element *node) *node { return cmp.Or(s.stored[element], element) }

func sortedElements(stored map[*node]*node) []*node {
	return slices.SortedFunc(maps.Keys(stored), func(a, b *node) int { return a.id - b.id })
}

// run executes statements up to their end, a return or a continue.
func (t *translator) run(statements []ast.Stmt) {
	for i, statement := range statements {
		rest := statements[i+1:]
		switch s := statement.(type) {
		case *ast.EmptyStmt:
		case *ast.AssignStmt:
			t.assignment(s)
		case *ast.IncDecStmt:
			t.assignment(t.asAssignment(s))
		case *ast.DeclStmt:
			t.declaration(s.Decl.(*ast.GenDecl))
		case *ast.ExprStmt:
			t.values([]ast.Expr{s.X})
		case *ast.BlockStmt:
			t.run(slices.Concat(s.List, rest))
			return
		case *ast.IfStmt:
			if leavesEarly(s) {
				t.branch(s, rest) // Only the paths that stay reach the rest, so each takes its own copy.
				return
			}
			t.branch(s, nil)
		case *ast.ReturnStmt:
			if len(t.calls) == 0 {
				t.reject(s, "a kernel cannot return early")
			}
			for i, result := range t.values(s.Results) {
				t.variables[t.calls[len(t.calls)-1].Signature().Results().At(i)] = result
			}
			return
		case *ast.BranchStmt:
			if s.Tok != token.CONTINUE {
				t.reject(s, "%s is not supported", s.Tok)
			}
			return
		default:
			t.reject(s, "unsupported statement: a kernel has one loop, of assignments, ifs and calls")
		}
	}
}

// asAssignment rewrites x++ as x += 1, and x-- likewise.
func (t *translator) asAssignment(s *ast.IncDecStmt) *ast.AssignStmt {
	one, operator := &ast.BasicLit{ValuePos: s.TokPos, Kind: token.INT, Value: "1"}, token.ADD_ASSIGN
	t.info.Types[one] = types.TypeAndValue{Type: t.info.TypeOf(s.X), Value: constant.MakeInt64(1)}
	if s.Tok == token.DEC {
		operator = token.SUB_ASSIGN
	}
	return &ast.AssignStmt{Lhs: []ast.Expr{s.X}, TokPos: s.TokPos, Tok: operator, Rhs: []ast.Expr{one}}
}

func leavesEarly(s ast.Stmt) bool {
	for n := range ast.Preorder(s) {
		switch n.(type) {
		case *ast.ReturnStmt, *ast.BranchStmt:
			return true
		}
	}
	return false
}

// branch runs both arms of an if, each followed by rest.
func (t *translator) branch(s *ast.IfStmt, rest []ast.Stmt) {
	if s.Init != nil {
		t.run([]ast.Stmt{s.Init})
	}
	otherwise := rest
	if s.Else != nil {
		otherwise = slices.Concat([]ast.Stmt{s.Else}, rest)
	}
	t.fork(t.node(s.Cond), func() { t.run(slices.Concat(s.Body.List, rest)) }, func() { t.run(otherwise) })
}

// fork runs two paths from the present state and blends the states that they leave.
func (t *translator) fork(condition *node, ifTrue, ifFalse func()) {
	before := t.clone()
	ifTrue()
	yes := t.state
	t.state = before
	ifFalse()
	no := t.state

	t.state = newState()
	byPosition := func(a, b *types.Var) int { return cmp.Compare(a.Pos(), b.Pos()) }
	for _, v := range slices.SortedFunc(maps.Keys(yes.variables), byPosition) {
		if other, inScope := no.variables[v]; inScope {
			t.variables[v] = t.blend(condition, yes.variables[v], other)
		}
	}
	maps.Copy(t.stored, yes.stored)
	maps.Copy(t.stored, no.stored)
	for _, element := range sortedElements(t.stored) {
		t.stored[element] = t.choose(condition, yes.current(element), no.current(element))
	}
}

func (t *translator) blend(condition *node, yes, no value) value {
	switch yes := yes.(type) {
	case *node:
		if no, ok := no.(*node); ok {
			return t.choose(condition, yes, no)
		}
	case record:
		if no, ok := no.(record); ok {
			blended := make(record, len(yes))
			for i := range yes {
				blended[i] = t.blend(condition, yes[i], no[i])
			}
			return blended
		}
	default:
		if yes == no {
			return yes
		}
	}
	return unusable("only float64 and bool values may depend on a condition")
}

func (t *translator) declaration(decl *ast.GenDecl) {
	if decl.Tok != token.VAR {
		return // Constants and types need no code.
	}
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		values := t.values(spec.Values)
		for i, name := range spec.Names {
			if values != nil {
				t.assign(name, values[i])
			} else {
				t.assign(name, t.zero(t.info.TypeOf(name)))
			}
		}
	}
}

func (t *translator) assignment(s *ast.AssignStmt) {
	if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
		for i, v := range t.values(s.Rhs) {
			t.assign(s.Lhs[i], v)
		}
		return
	}
	operator := s.Tok - token.ADD_ASSIGN + token.ADD
	op, ok := arithmetic[operator]
	if !ok {
		t.reject(s, "%s is not supported", s.Tok)
	}
	operand := t.node(s.Rhs[0])
	v := t.variable(s.Lhs[0])
	switch {
	case !t.isSum[v]:
		t.assign(s.Lhs[0], t.binary(op, t.node(s.Lhs[0]), operand))
	case !t.inLoop || op != opAdd && op != opSub:
		t.reject(s, sumRule, v.Name())
	case op == opAdd && t.variables[v] == t.number(0):
		t.variables[v] = operand
	default:
		t.variables[v] = t.binary(op, t.variables[v].(*node), operand)
	}
}

const sumRule = "result %s is a sum: it can only be used with += or -= inside the loop"

func (t *translator) assign(target ast.Expr, v value) {
	if p, ok := t.locate(target); ok {
		t.write(target, p, v)
		return
	}
	switch target := ast.Unparen(target).(type) {
	case *ast.Ident:
		if target.Name == "_" {
			return
		}
		variable := t.variable(target)
		switch {
		case t.isSum[variable]:
			t.reject(target, sumRule, target.Name)
		case t.outer[variable]:
			t.reject(target, "%s would carry a value from one pass to the next: declare it in the loop", target.Name)
		case variable.Parent() == t.pkg.Scope():
			t.reject(target, "package-level variable %s is not supported", target.Name)
		}
		t.variables[variable] = v
	case *ast.SelectorExpr:
		fields, ok := t.evaluate(target.X).(record)
		if path := t.info.Selections[target].Index(); ok && len(path) == 1 {
			fields = slices.Clone(fields)
			fields[path[0]] = v
			t.assign(target.X, fields)
			return
		}
		t.reject(target, "name the embedded struct to assign to its field")
	default:
		t.reject(target, "cannot assign to %s", types.ExprString(target))
	}
}

// inline runs a helper's body and returns its results.
func (t *translator) inline(call *ast.CallExpr, helper *types.Func) []value {
	decl, signature := t.functions[helper], helper.Signature()
	if decl == nil || signature.Variadic() || signature.TypeParams() != nil {
		t.reject(call, "cannot inline %s: only plain functions of this package can be", helper.FullName())
	}
	if slices.Contains(t.calls, helper) {
		t.reject(call, "%s is recursive", helper.Name())
	}
	t.requireWellTyped(decl)
	var receiver value
	if signature.Recv() != nil {
		receiver = t.receiver(call, signature.Recv().Type())
	}
	for i, argument := range t.values(call.Args) {
		t.variables[signature.Params().At(i)] = argument
	}
	if receiver != nil {
		t.variables[signature.Recv()] = receiver
	}
	for result := range signature.Results().Variables() {
		t.variables[result] = t.zero(result.Type())
	}
	t.calls = append(t.calls, helper)
	t.run(decl.Body.List)
	t.calls = t.calls[:len(t.calls)-1]

	var results []value
	for result := range signature.Results().Variables() {
		results = append(results, t.variables[result])
	}
	maps.DeleteFunc(t.variables, func(v *types.Var, _ value) bool {
		return decl.Pos() <= v.Pos() && v.Pos() < decl.End()
	})
	return results
}
