package flatten

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// This file removes arrays, by applying each operator on them element by element.

// zip calls visit on the scalars at the same places in two values. It reports whether they have one shape, and visit always returned true.
func zip(a, b value, visit func(a, b value) bool) bool {
	if !a.isArray() && !b.isArray() {
		return visit(a, b)
	}
	if a.low != b.low || len(a.elements) != len(b.elements) {
		return false
	}
	for i := range a.elements {
		if !zip(a.elements[i], b.elements[i], visit) {
			return false
		}
	}
	return true
}

// alike reports whether values have one shape and a common type. If not, it reports the rule at the text of the first that differs.
func (f *flattener) alike(values []value, texts []*syntax.Expr, rule string) bool {
	for i, v := range values {
		fits := zip(values[0], v, func(a, b value) bool {
			_, ok := common(a.expr.Type, b.expr.Type)
			return ok && (!v.isArray() || f.grow(1, texts[i].Span))
		})
		if !fits {
			f.mismatch(texts[i].Span, rule, values[0], v, texts[0], texts[i])
			return false
		}
	}
	return true
}

// commonType returns the type of a choice among scalars that are alike.
func commonType(scalars []value) flat.Type {
	t := scalars[0].expr.Type
	for _, v := range scalars[1:] {
		t, _ = common(t, v.expr.Type)
	}
	return t
}

// across returns a value of the shape that some alike values have. Each scalar of it combines theirs at that
// place, and is told their common type and the subscripts of the place, which start with those given.
func (f *flattener) across(values []value, subscripts string, combine func(scalars []value, t flat.Type, subscripts string) value) value {
	first := values[0]
	if !first.isArray() {
		return combine(values, commonType(values), subscripts)
	}
	return f.array(first.name, first.low, len(first.elements), func(i int) value {
		column := make([]value, len(values))
		for j, v := range values {
			column[j] = v.elements[i]
		}
		return f.across(column, subscripted(subscripts, first.low+int64(i)), combine)
	})
}

// element returns `a[i]` or `READ(a, i)`.
func (f *flattener) element(e *syntax.Expr, scope *entry) value {
	if declared := f.lookup(e, scope, false); declared != nil && declared.kind != undeclared {
		return f.reference(e, scope) // It is declared on its own, as in `VAR a[0] : boolean;`.
	}
	array, index := f.subscript(e, scope)
	switch {
	case !array.ok() || !index.ok():
		return value{}
	case !index.varies:
		return f.fixedElement(array, index, e)
	}
	v := f.across(array.elements, "", func(scalars []value, t flat.Type, after string) value {
		pick := flat.Expr{Op: flat.Index, Type: t, Name: array.name, After: after, Low: array.low, High: array.high(), Span: e.Span}
		return f.node(pick, append([]value{index}, scalars...)...)
	})
	if v.isArray() {
		v.name = array.name + "[" + diag.Clip(index.expr.String(), longestSubscript) + "]"
	}
	return v
}

// longestSubscript keeps the names of arrays in messages short.
const longestSubscript = 200

func (f *flattener) fixedElement(array, index value, e *syntax.Expr) value {
	i, ok := f.evaluate(index)
	switch {
	case !ok:
		return value{}
	case i.N < array.low || i.N > array.high():
		return f.fail(e.Args[1].Span, "", "%s has no element %d: its indices are %d..%d", code(e.Args[0].Span), i.N, array.low, array.high())
	}
	return f.placed(array.elements[i.N-array.low], e.Span)
}

// subscript returns the first two arguments of e as an array and an integer.
func (f *flattener) subscript(e *syntax.Expr, scope *entry) (array, index value) {
	array = f.expr(e.Args[0], scope)
	if array.ok() && !array.isArray() {
		hint := ""
		if array.has(isWord) {
			hint = "one bit of a word is written as in `w[2:2]`"
		}
		array = f.fail(e.Args[0].Span, hint, "only an array has elements, but %s", describe(array, e.Args[0].Span))
	}
	return array, f.toInteger(f.expect(e.Args[1], scope, "an index must be a number", isNumeric), e.Args[1].Span)
}

// list returns the array `[a, b, c]`.
func (f *flattener) list(e *syntax.Expr, scope *entry) value {
	elements := make([]value, len(e.Args))
	for i, arg := range e.Args {
		elements[i] = f.expr(arg, scope)
	}
	if !allOK(elements) || !f.alike(elements, e.Args, "the elements of an array must have one type") {
		return value{}
	}
	return value{elements: elements}
}

// write returns `WRITE(a, i, v)`, the array a with v at the index i.
func (f *flattener) write(e *syntax.Expr, scope *entry) value {
	array, index := f.subscript(e, scope)
	written := f.expr(e.Args[2], scope)
	if !allOK([]value{array, index, written}) {
		return value{}
	}
	if !f.alike([]value{array.elements[0], written}, []*syntax.Expr{e.Args[0], e.Args[2]}, "`WRITE` needs a value of the elements' type") {
		return value{}
	}
	otherwise := f.constant(flat.Bool(true), e.Span)
	return f.array(array.name, array.low, len(array.elements), func(i int) value {
		here := f.apply(flat.Equal, boolean, e.Args[1].Span, index, f.constant(flat.Int(array.low+int64(i)), e.Args[1].Span))
		return f.choice([]value{here, otherwise}, []value{written, array.elements[i]}, e.Span)
	})
}

// constArray returns `CONSTARRAY(type, v)`, the array of a type whose every element is v.
func (f *flattener) constArray(e *syntax.Expr, scope *entry) value {
	filling := f.expr(e.Args[0], scope)
	var low, length int64
	if e.Type.Kind == syntax.TypeOf {
		like := f.expr(e.Type.Args[0], scope)
		if !like.ok() {
			return value{}
		}
		low, length = like.low, int64(len(like.elements))
	} else {
		s := f.shape(e.Type, scope)
		if s == nil {
			return value{}
		}
		low, length = s.low, s.length
	}
	if length == 0 || length > MaxVariables {
		return f.fail(e.Type.Span, "", "`CONSTARRAY` needs the type of an array with at most %d elements", MaxVariables)
	}
	if !f.grow(int(length), e.Span) {
		return value{}
	}
	return f.array("CONSTARRAY(…)", low, int(length), func(int) value { return filling })
}
