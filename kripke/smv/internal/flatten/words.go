package flatten

import (
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// wordOperator returns an operator that works on words alone, or converts between types.
func (f *flattener) wordOperator(e *syntax.Expr, scope *entry) value {
	operand := func(wanted string, test func(flat.Type) bool) value {
		return f.expect(e.Args[0], scope, "`"+e.Op.String()+"` needs "+wanted, test)
	}
	switch e.Op {
	case syntax.UWConst, syntax.SWConst:
		return f.wordOfInteger(e, scope)
	case syntax.ToInt:
		return f.toInteger(operand("a boolean or a number", func(t flat.Type) bool { return isBoolean(t) || isNumeric(t) }), e.Span)
	case syntax.ToBool:
		v := operand("an integer or an unsigned word[1]", func(t flat.Type) bool { return isInteger(t) || isBoolean(t) || t == word(false, 1) })
		if v.has(isBoolean) {
			return v
		}
		return f.apply(flat.Convert, boolean, e.Span, v)
	case syntax.Word1:
		return f.apply(flat.Convert, word(false, 1), e.Span, operand("a boolean", isBoolean))
	case syntax.Signed:
		return f.otherSign(operand("an unsigned word", func(t flat.Type) bool { return t.Kind == flat.Unsigned }), e.Span)
	case syntax.Unsigned:
		return f.otherSign(operand("a signed word", func(t flat.Type) bool { return t.Kind == flat.Signed }), e.Span)
	case syntax.Bits:
		return f.bits(e, scope)
	}
	w := operand("a word", isWord)
	if !w.ok() {
		return value{}
	}
	switch e.Op {
	case syntax.SizeOf:
		return f.constant(flat.Int(int64(w.expr.Type.Width)), e.Span)
	case syntax.Concat:
		low := f.expect(e.Args[1], scope, "`::` needs a word", isWord)
		if !low.ok() || !f.fits(int64(w.expr.Type.Width+low.expr.Type.Width), e.Span) {
			return value{}
		}
		return f.apply(flat.Concat, word(false, w.expr.Type.Width+low.expr.Type.Width), e.Span, w, low)
	case syntax.Extend, syntax.Resize:
		return f.resize(w, e, scope)
	}
	return f.shift(w, e, scope)
}

func (f *flattener) otherSign(w value, at diag.Span) value {
	if !w.ok() {
		return value{}
	}
	return f.apply(flat.Convert, word(w.expr.Type.Kind == flat.Unsigned, w.expr.Type.Width), at, w)
}

// toInteger converts a boolean or a number.
func (f *flattener) toInteger(v value, at diag.Span) value {
	const integerBits = 32
	if !v.ok() || v.has(isInteger) {
		return v
	}
	t := v.expr.Type
	if t.Width > integerBits || t == word(false, integerBits) {
		return f.fail(at, "select fewer of its bits first, as in `w[30:0]`", "an integer has %d bits with its sign, so it cannot hold %s", integerBits, typeName(v))
	}
	return f.apply(flat.Convert, integer, at, v)
}

// wordOfInteger returns `uwconst(n, width)` or `swconst(n, width)`.
func (f *flattener) wordOfInteger(e *syntax.Expr, scope *entry) value {
	n, numberOK := f.fixed(e.Args[0], scope, "the value of a word constant")
	width, widthOK := f.width(e.Args[1], scope)
	if !numberOK || !widthOK {
		return value{}
	}
	t := word(e.Op == syntax.SWConst, width)
	asSigned := flat.Word(word(true, width), uint64(n))
	result := flat.Word(t, uint64(n))
	keepsLowestBit := t == word(true, 1) && n > 0 // NuSMV makes no check of these.
	if result.Number() != n && asSigned.Number() != n && !keepsLowestBit {
		return f.fail(e.Span, "", "%d does not fit the type %s", n, t)
	}
	return f.constant(result, e.Span)
}

func (f *flattener) bits(e *syntax.Expr, scope *entry) value {
	w := f.expect(e.Args[0], scope, "only a word has bits", isWord)
	high, highOK := f.fixed(e.Args[1], scope, "the number of a bit")
	low, lowOK := f.fixed(e.Args[2], scope, "the number of a bit")
	if !w.ok() || !highOK || !lowOK {
		return value{}
	}
	if top := int64(w.expr.Type.Width) - 1; low < 0 || high < low || high > top {
		return f.fail(e.Span, "the higher bit comes first", "%s has the bits [%d:0], and not [%d:%d]", code(e.Args[0].Span), top, high, low)
	}
	return f.node(flat.Expr{Op: flat.Bits, Type: word(false, int(high-low+1)), Low: low, High: high, Span: e.Span}, w)
}

// resize returns `resize(w, width)` or `extend(w, more)`.
func (f *flattener) resize(w value, e *syntax.Expr, scope *entry) value {
	width, ok := f.fixed(e.Args[1], scope, "a number of bits")
	if e.Op == syntax.Extend {
		if ok && width < 0 {
			return f.fail(e.Args[1].Span, "use `resize`", "`extend` cannot make a word narrower")
		}
		width += int64(w.expr.Type.Width)
	}
	if !ok || !f.fits(width, e.Span) {
		return value{}
	}
	return f.apply(flat.Resize, word(w.expr.Type.Kind == flat.Signed, int(width)), e.Span, w)
}

func (f *flattener) shift(w value, e *syntax.Expr, scope *entry) value {
	by := f.expect(e.Args[1], scope, "a word is shifted by an integer or an unsigned word", func(t flat.Type) bool {
		return isInteger(t) || t.Kind == flat.Unsigned
	})
	if by.ok() && by.expr.Op == flat.Const && by.expr.Value.N > int64(w.expr.Type.Width) {
		return f.fail(e.Args[1].Span, "", "a word of width %d cannot be shifted by %d", w.expr.Type.Width, by.expr.Value.N)
	}
	return f.apply(operators[e.Op], w.expr.Type, e.Span, w, by)
}
