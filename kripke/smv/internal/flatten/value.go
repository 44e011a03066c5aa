package flatten

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// A value is what an expression means: a flat expression, or an array of values.
// The zero value is not ok, and stands for an expression whose error is reported.
type value struct {
	expr   *flat.Expr
	height int
	varies bool // whether it reads a variable, or which process runs
	moves  bool // whether it reads a variable that is neither frozen nor an input
	single bool // whether it is declared as a variable that has only one value

	// idleNext is a `next` in it that was left out, since its argument cannot change. It still may not stand everywhere.
	idleNext *diag.Span

	elements []value // of an array, all ok and of one shape
	low      int64   // the index of the first
	name     string  // what messages call the array
}

func (v value) ok() bool      { return v.expr != nil || v.isArray() }
func (v value) isArray() bool { return v.elements != nil }
func (v value) high() int64   { return v.low + int64(len(v.elements)) - 1 }

// has reports whether v is not an array, and has a type that passes a test.
func (v value) has(test func(flat.Type) bool) bool { return v.expr != nil && test(v.expr.Type) }

var (
	boolean = flat.Type{Kind: flat.Boolean}
	integer = flat.Type{Kind: flat.Integer}
)

func word(isSigned bool, width int) flat.Type {
	if isSigned {
		return flat.Type{Kind: flat.Signed, Width: width}
	}
	return flat.Type{Kind: flat.Unsigned, Width: width}
}

func isBoolean(t flat.Type) bool { return t == boolean }
func isInteger(t flat.Type) bool { return t == integer }
func isWord(t flat.Type) bool    { return t.Kind.IsWord() }
func isLogical(t flat.Type) bool { return isBoolean(t) || isWord(t) }
func isNumeric(t flat.Type) bool { return isInteger(t) || isWord(t) }

// holds reports whether a type has every value of another, whether or not either is a set.
func holds(wide, narrow flat.Type) bool {
	if wide.Kind == flat.Mixed {
		return narrow.Kind == flat.Mixed || narrow.Kind == flat.Integer || narrow.Kind == flat.Symbolic
	}
	return wide.Kind == narrow.Kind && wide.Width == narrow.Width
}

// common returns the narrowest type that holds two others, which is a set if either is.
func common(a, b flat.Type) (t flat.Type, ok bool) {
	t = a
	if !holds(a, b) {
		t = flat.Type{Kind: flat.Mixed}
	}
	t.Set = a.Set || b.Set
	return t, holds(t, a) && holds(t, b)
}

// argsPerPart is how many arguments take as much memory as one expression.
const argsPerPart = 16

// node returns an expression with scalar arguments. It is not ok if one of them is not.
func (f *flattener) node(e flat.Expr, args ...value) value {
	v := value{expr: &e, varies: e.Op == flat.Var || e.Op == flat.Running}
	v.moves = e.Op == flat.Var && e.Variable.Role == flat.State
	if len(args) > 0 {
		e.Args = make([]*flat.Expr, len(args))
	}
	for i, arg := range args {
		if !arg.ok() {
			return value{}
		}
		e.Args[i] = arg.expr
		e.Reads |= arg.expr.Reads
		v.idleNext = cmp.Or(v.idleNext, arg.idleNext)
		v.height, v.varies, v.moves = max(v.height, arg.height+1), v.varies || arg.varies, v.moves || arg.moves
	}
	if v.height > MaxDepth {
		return f.tooDeep(e.Span)
	}
	if !f.grow(1+len(args)/argsPerPart, e.Span) {
		return value{}
	}
	return v
}

// apply is node for an operator that needs nothing but its arguments.
func (f *flattener) apply(op flat.Op, t flat.Type, at diag.Span, args ...value) value {
	return f.node(flat.Expr{Op: op, Type: t, Span: at}, args...)
}

func (f *flattener) constant(v flat.Value, at diag.Span) value {
	return f.node(flat.Expr{Op: flat.Const, Type: v.Type(), Value: v, Span: at})
}

// placed returns a value as it stands at another place in the text.
func (f *flattener) placed(v value, at diag.Span) value {
	if v.expr == nil {
		return v
	}
	if !f.grow(1, at) {
		return value{}
	}
	moved := *v.expr
	moved.Span = at
	v.expr = &moved
	return v
}

// array returns an array of elements that have one shape. It is not ok if one of them is not.
func (f *flattener) array(name string, low int64, length int, element func(i int) value) value {
	elements := make([]value, length)
	for i := range elements {
		elements[i] = element(i)
		if !elements[i].ok() || f.gaveUp {
			return value{}
		}
	}
	return value{elements: elements, low: low, name: name}
}

// code quotes the text of a span, on one line.
func code(at diag.Span) string {
	const enough = 400 // for more than diag.Code shows
	return diag.Code(strings.Join(strings.Fields(diag.Clip(at.Text(), enough)), " "))
}

// describe says what type a value has, as in "`x` is an integer".
func describe(v value, at diag.Span) string {
	subject := code(at)
	if v.expr != nil && len(v.expr.Args) == 0 && isName(at.Text()) && !strings.HasSuffix(v.expr.String(), at.Text()) {
		subject += ", which stands for " + diag.Code(v.expr.String()) + ","
	}
	return subject + " is " + typeName(v)
}

func isName(text string) bool {
	return !strings.ContainsAny(text[:1], "0123456789+(") && !strings.ContainsAny(text, "[.({")
}

// typeName returns the type of a value, with its article.
func typeName(v value) string {
	if v.isArray() {
		_, element, _ := strings.Cut(typeName(v.elements[0]), " ")
		return fmt.Sprintf("an array %d..%d of %s", v.low, v.high(), element)
	}
	name := v.expr.Type.String()
	if strings.ContainsAny(name[:1], "iu") {
		return "an " + name
	}
	return "a " + name
}

// hintOnTypes returns what to do when two values should have had one type, and do not.
func hintOnTypes(a, b value) string {
	isSet := func(t flat.Type) bool { return t.Set }
	booleans := func(t flat.Type) bool { return t.Kind == flat.Boolean }
	integers := func(t flat.Type) bool { return t.Kind == flat.Integer }
	either := func(x, y func(flat.Type) bool) bool { return a.has(x) && b.has(y) || a.has(y) && b.has(x) }
	switch {
	case either(booleans, integers):
		return notBooleans
	case either(isWord, integers):
		return "write a word constant such as `0ud8_1`, or convert with `toint`"
	case either(isWord, isWord):
		return "convert one of them with `resize`, `extend`, `signed` or `unsigned`"
	case a.has(isSet) || b.has(isSet):
		return aboutSets
	}
	return ""
}

const (
	notBooleans = "0 and 1 are not booleans: write `FALSE` and `TRUE`, or convert with `bool` and `toint`"
	aboutSets   = "a set may be assigned, or stand beside `in`, as in `x in {1, 2}`"
)
