package flatten

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// expr resolves and types an expression that is written in an instance.
func (f *flattener) expr(e *syntax.Expr, scope *entry) value {
	if f.gaveUp || !f.descend(e.Span) {
		return value{}
	}
	v := f.meaning(e, scope)
	f.depth--
	if !v.ok() {
		f.grow(1, e.Span) // It has made nothing, but each instance of its module repeats the work.
	}
	return v
}

func (f *flattener) meaning(e *syntax.Expr, scope *entry) value {
	switch e.Op {
	case syntax.Name, syntax.Dot, syntax.Self:
		return f.reference(e, scope)
	case syntax.True, syntax.False:
		return f.constant(flat.Bool(e.Op == syntax.True), e.Span)
	case syntax.Number:
		return f.number(e)
	case syntax.WordConstant:
		return f.wordConstant(e)
	case syntax.Not, syntax.And, syntax.Or, syntax.Xor, syntax.Xnor, syntax.Implies, syntax.Iff:
		return f.uniform(e, scope, "booleans", isLogical)
	case syntax.Negate, syntax.Plus, syntax.Minus, syntax.Times, syntax.Divide, syntax.Mod, syntax.Min, syntax.Max,
		syntax.Less, syntax.LessEqual, syntax.Greater, syntax.GreaterEqual:
		return f.uniform(e, scope, "numbers", isNumeric)
	case syntax.Abs:
		return f.uniform(e, scope, "an integer", isInteger)
	case syntax.Count:
		return f.uniform(e, scope, "booleans", isBoolean)
	case syntax.Equal, syntax.NotEqual:
		return f.equality(e, scope)
	case syntax.Case, syntax.Question:
		return f.cases(e, scope)
	case syntax.Next:
		return f.next(f.expr(e.Args[0], scope), e.Span)
	case syntax.Set, syntax.Union:
		return f.union(e, scope)
	case syntax.Range:
		return f.interval(e, scope)
	case syntax.In:
		return f.membership(e, scope)
	case syntax.Element, syntax.Read:
		return f.element(e, scope)
	case syntax.List:
		return f.list(e, scope)
	case syntax.Write:
		return f.write(e, scope)
	case syntax.ConstArray:
		return f.constArray(e, scope)
	case syntax.TypeOf:
		return f.fail(e.Span, "", misplacedTypeOf)
	case syntax.Call:
		return f.call(e)
	}
	if e.Op.IsCTL() || e.Op.IsLTL() {
		return f.fail(e.Span, "temporal operators stand only in a `SPEC` or an `LTLSPEC`", "the temporal operator `%s` cannot stand here", e.Op)
	}
	return f.wordOperator(e, scope)
}

func (f *flattener) call(e *syntax.Expr) value {
	name := e.Args[0]
	if spaced := syntax.SpacedOperators(name.Text); spaced != "" {
		return f.fail(name.Span, "put blanks between the operators: "+diag.Code(spaced), "%s is read as a name", code(name.Span))
	}
	hint := "an element of an array is written as in `a[i]`"
	if nearest, isTypo := diag.Nearest(name.Text, []string{"next", "abs", "min", "max", "count", "toint", "bool", "AG", "AF", "AX", "EG", "EF", "EX"}); isTypo {
		hint = "did you mean " + diag.Code(nearest) + "?"
	}
	if name.Text == "not" || name.Text == "NOT" {
		hint = "write `!`"
	}
	return f.fail(name.Span, hint, "SMV has no function %s", code(name.Span))
}

// expect returns the value of an expression whose type must pass a test. The rule is the start of the message if it does not.
func (f *flattener) expect(e *syntax.Expr, scope *entry, rule string, test func(flat.Type) bool) value {
	v := f.expr(e, scope)
	if !v.ok() || v.has(test) {
		return v
	}
	hint := ""
	switch {
	case v.isArray():
		hint = "pick one element, as in " + diag.Code(subscripted(e.Span.Text(), v.low))
	case v.expr.Type.Set:
		hint = aboutSets
	case test(boolean) && isInteger(v.expr.Type) && !v.varies:
		hint = notBooleans
	case test(boolean) && v.varies:
		hint = "compare it with a value, as in " + diag.Code(e.Span.Text()+" = "+example(v))
	case test(boolean) && v.expr.Op == flat.Const:
		hint = "compare a variable with it, as in " + diag.Code("x = "+e.Span.Text())
	case isComparison(e.Op) && !e.Bracketed:
		hint = "comparisons do not chain, so join two with `&`, as in `0 < x & x < 3`"
	case test(integer) && isBoolean(v.expr.Type):
		hint = "`toint` turns `FALSE` and `TRUE` into 0 and 1"
	}
	return f.fail(e.Span, hint, "%s, but %s", rule, describe(v, e.Span))
}

// example returns a value that a scalar might be compared with.
func example(v value) string {
	if v.expr.Op == flat.Var {
		return v.expr.Variable.Domain.At(0).String()
	}
	return "…"
}

// operators gives the flat operator for each kind that has one of the same meaning.
var operators = [...]flat.Op{
	syntax.Not: flat.Not, syntax.And: flat.And, syntax.Or: flat.Or, syntax.Xor: flat.Xor, syntax.Xnor: flat.Xnor,
	syntax.Implies: flat.Implies, syntax.Iff: flat.Iff,
	syntax.Less: flat.Less, syntax.LessEqual: flat.LessEqual, syntax.Greater: flat.Greater, syntax.GreaterEqual: flat.GreaterEqual,
	syntax.Negate: flat.Negate, syntax.Plus: flat.Add, syntax.Minus: flat.Subtract,
	syntax.Times: flat.Multiply, syntax.Divide: flat.Divide, syntax.Mod: flat.Mod,
	syntax.Abs: flat.Abs, syntax.Min: flat.Min, syntax.Max: flat.Max, syntax.Count: flat.Count,
	syntax.Equal: flat.Equal, syntax.NotEqual: flat.NotEqual,
	syntax.ShiftLeft: flat.ShiftLeft, syntax.ShiftRight: flat.ShiftRight,
}

// uniform returns an operator whose arguments all have one type, which passes a test.
func (f *flattener) uniform(e *syntax.Expr, scope *entry, wanted string, test func(flat.Type) bool) value {
	rule := "`" + e.Op.String() + "` needs " + wanted
	args := make([]value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = f.expect(arg, scope, rule, test)
		if isSplitArrow := e.Op == syntax.Greater && strings.HasSuffix(arg.Span.Text(), "-"); isSplitArrow && !args[i].ok() {
			return value{}
		}
	}
	if !allOK(args) {
		return value{}
	}
	result := args[0].expr.Type
	for i, arg := range args {
		if arg.expr.Type != result {
			return f.mismatch(e.Span, "`"+e.Op.String()+"` needs operands of one type", args[0], arg, e.Args[0], e.Args[i])
		}
	}
	switch {
	case isComparison(e.Op):
		result = boolean
	case e.Op == syntax.Count:
		result = integer
	case e.Op == syntax.Negate && e.Args[0].Op == syntax.Number:
		return f.constant(flat.Int(-args[0].expr.Value.N), e.Span)
	}
	return f.apply(operators[e.Op], result, e.Span, args...)
}

func isComparison(op syntax.Kind) bool {
	return op == syntax.Less || op == syntax.LessEqual || op == syntax.Greater || op == syntax.GreaterEqual
}

func allOK(values []value) bool {
	for _, v := range values {
		if !v.ok() {
			return false
		}
	}
	return true
}

// mismatch reports two values whose types do not go together.
func (f *flattener) mismatch(at diag.Span, rule string, a, b value, left, right *syntax.Expr) value {
	return f.fail(at, hintOnTypes(a, b), "%s, but %s and %s", rule, describe(a, left.Span), describe(b, right.Span))
}

func (f *flattener) equality(e *syntax.Expr, scope *entry) value {
	if v, ok := f.selection(e, scope); ok {
		return v
	}
	if f.negatesOperand(e, scope) {
		return value{}
	}
	a, b := f.expr(e.Args[0], scope), f.expr(e.Args[1], scope)
	if !a.ok() || !b.ok() {
		return value{}
	}
	var pairs []value
	alike := zip(a, b, func(x, y value) bool {
		s, t := x.expr.Type, y.expr.Type
		pairs = append(pairs, f.apply(operators[e.Op], boolean, e.Span, x, y))
		return !s.Set && !t.Set && (holds(s, t) || holds(t, s)) && !f.gaveUp
	})
	switch {
	case !alike:
		return f.mismatch(e.Span, "`"+e.Op.String()+"` compares single values of one type", a, b, e.Args[0], e.Args[1])
	case len(pairs) == 1:
		return pairs[0]
	case e.Op == syntax.Equal:
		return f.apply(flat.And, boolean, e.Span, pairs...)
	}
	return f.apply(flat.Or, boolean, e.Span, pairs...)
}

// negatesOperand reports the error in `!x = 1`, which is read as `(!x) = 1`.
func (f *flattener) negatesOperand(e *syntax.Expr, scope *entry) bool {
	not := e.Args[0]
	if not.Op != syntax.Not || not.Bracketed {
		return false
	}
	operand := not.Args[0]
	if operand.Op != syntax.Name && operand.Op != syntax.Dot {
		return false
	}
	v := f.expr(operand, scope)
	if !v.ok() || v.has(isLogical) {
		return false
	}
	comparison := operand.Span.To(e.Args[1].Span).Text()
	f.fail(not.Span, "`!` binds more tightly than `"+e.Op.String()+"`, so write "+diag.Code("!("+comparison+")"),
		"`!` needs a boolean, but %s", describe(v, operand.Span))
	return true
}

// selection reads `_process_selector_ = p`, which is NuSMV's other way to say `p.running`.
func (f *flattener) selection(e *syntax.Expr, scope *entry) (v value, ok bool) {
	selector, name := e.Args[0], e.Args[1]
	if selector.Op != syntax.Name || selector.Text != "_process_selector_" || scope != f.main || len(f.processes) == 0 {
		return value{}, false
	}
	process := f.lookup(name, scope, false)
	if name.Text == "main" {
		process = f.main
	}
	if process == nil || !process.isProcess() {
		return f.fail(name.Span, "", "%s is not a process", code(name.Span)), true
	}
	v = f.running(process.process, e.Span)
	if e.Op == syntax.NotEqual {
		v = f.apply(flat.Not, boolean, e.Span, v)
	}
	return v, true
}

func (f *flattener) cases(e *syntax.Expr, scope *entry) value {
	var conditions, branches []value
	var texts []*syntax.Expr
	for i := 0; i < len(e.Args); i += 2 {
		if isElse := i+1 == len(e.Args); isElse {
			conditions, texts = append(conditions, f.constant(flat.Bool(true), e.Args[i].Span)), append(texts, e.Args[i])
		} else {
			conditions, texts = append(conditions, f.expect(e.Args[i], scope, "a condition must be a boolean", isBoolean)), append(texts, e.Args[i+1])
		}
		branches = append(branches, f.expr(texts[len(texts)-1], scope))
	}
	if !allOK(branches) || !f.alike(branches, texts, "the branches must have one type") || !allOK(conditions) {
		return value{}
	}
	return f.choice(conditions, branches, e.Span)
}

// choice returns the first branch whose condition holds. The branches are alike.
func (f *flattener) choice(conditions, branches []value, at diag.Span) value {
	return f.across(branches, "", func(scalars []value, t flat.Type, _ string) value {
		args := make([]value, 0, 2*len(scalars))
		for i, branch := range scalars {
			args = append(args, conditions[i], branch)
		}
		return f.apply(flat.Case, t, at, args...)
	})
}

func (f *flattener) next(v value, at diag.Span) value {
	if !v.ok() {
		return value{}
	}
	return f.across([]value{v}, "", func(scalars []value, t flat.Type, _ string) value {
		inner := scalars[0].expr
		switch {
		case inner.Reads&flat.ReadsNext != 0, scalars[0].idleNext != nil:
			return f.fail(at, "a step sees only the present state and the next", "`next` cannot stand inside another `next`")
		case inner.Reads&flat.ReadsInput != 0:
			cause, _ := culprit(inner, flat.ReadsInput)
			return f.fail(at, "an input belongs to the step between two states, so use it without `next`", "%s has no next value", inputName(cause))
		case !scalars[0].moves:
			// As in NuSMV, this does not make an invariant one about steps, which a deadlock would satisfy.
			same := f.placed(scalars[0], at)
			same.idleNext = &at
			return same
		}
		return f.node(flat.Expr{Op: flat.Next, Type: t, Reads: flat.ReadsNext, Span: at}, scalars[0])
	})
}

func isMember(t flat.Type) bool { return !isWord(t) }

const membersRule = "a set holds booleans, integers or symbolic constants"

func (f *flattener) union(e *syntax.Expr, scope *entry) value {
	if len(e.Args) == 1 {
		return f.expr(e.Args[0], scope) // For NuSMV, {x} is x.
	}
	members := make([]value, len(e.Args))
	for i, arg := range e.Args {
		members[i] = f.expect(arg, scope, membersRule, isMember)
	}
	if !allOK(members) || !f.alike(members, e.Args, "the members of a set must have one type") {
		return value{}
	}
	t := commonType(members)
	t.Set = true
	return f.apply(flat.Union, t, e.Span, members...)
}

func (f *flattener) interval(e *syntax.Expr, scope *entry) value {
	for _, end := range e.Args {
		if !end.IsLiteral() {
			return f.fail(end.Span, "compare instead, as in `0 <= x & x <= N`, or list the values, as in `{0, 1, N}`",
				"outside a declaration the bounds of a range must be plain numbers, and %s is not", code(end.Span))
		}
	}
	low, high, ok := f.bounds(e.Args, e.Span, scope)
	if !ok {
		return value{}
	}
	return f.node(flat.Expr{Op: flat.Range, Type: flat.Type{Kind: flat.Integer, Set: true}, Low: low, High: high, Span: e.Span})
}

func (f *flattener) membership(e *syntax.Expr, scope *entry) value {
	a, b := f.expect(e.Args[0], scope, membersRule, isMember), f.expect(e.Args[1], scope, membersRule, isMember)
	if a.ok() && b.ok() && !holds(a.expr.Type, b.expr.Type) && !holds(b.expr.Type, a.expr.Type) {
		return f.fail(e.Span, "", "`in` needs values of one type, but %s and %s", describe(a, e.Args[0].Span), describe(b, e.Args[1].Span))
	}
	return f.apply(flat.In, boolean, e.Span, a, b)
}
