package flatten

import (
	"math"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/eval"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/syntax"
)

// This file gives meaning to the types of declarations, and to the constants that they are made of.

// A shape is a domain, or an array of a shape.
type shape struct {
	domain      flat.Domain
	element     *shape // of an array
	low, length int64
}

// count returns how many scalars a shape has, or some number above MaxVariables.
func (s *shape) count() int64 {
	if s.element == nil {
		return 1
	}
	return min(s.length*s.element.count(), MaxVariables+1)
}

// shape returns nil for a type with an error.
func (f *flattener) shape(t *syntax.Type, scope *entry) *shape {
	switch t.Kind {
	case syntax.Boolean:
		return &shape{domain: flat.Domain{Type: boolean}}
	case syntax.Signed, syntax.Unsigned:
		if width, ok := f.width(t.Args[0], scope); ok {
			return &shape{domain: flat.Domain{Type: word(t.Kind == syntax.Signed, width)}}
		}
	case syntax.Range:
		if low, high, ok := f.bounds(t.Args, t.Span, scope); ok {
			return &shape{domain: flat.Domain{Type: integer, Low: low, High: high}}
		}
	case syntax.Set:
		return f.enumeration(t)
	case syntax.Array:
		index, element := f.shape(t.Index, scope), f.shape(t.Element, scope)
		if index != nil && element != nil {
			length := int64(min(index.domain.Last(), MaxVariables)) + 1
			return &shape{element: element, low: index.domain.Low, length: length}
		}
	case syntax.TypeOf:
		f.fail(t.Span, "", misplacedTypeOf)
	default:
		if f.modules[t.Name.Text] == nil {
			f.noModule(t.Name)
			break
		}
		f.fail(t.Span, "declare each on its own, as in "+diag.Code("p1 : "+t.Span.Text()+";"), "an array cannot hold instances of a module")
	}
	return nil
}

const misplacedTypeOf = "`typeof` may stand only at the start of `CONSTARRAY(…)`"

func (f *flattener) enumeration(t *syntax.Type) *shape {
	var domain flat.Domain
	seen := map[flat.Value]bool{}
	valid := f.grow(len(t.Args)/argsPerPart, t.Span)
	for _, member := range t.Args {
		v, ok := f.enumerationMember(member)
		if ok && seen[v] {
			f.fail(member.Span, "", "%s is already in this enumeration", code(member.Span))
		}
		valid = valid && ok && !seen[v]
		seen[v] = true
		domain.Values = append(domain.Values, v)
		if v.Kind != domain.Values[0].Kind {
			domain.Type.Kind = flat.Mixed
		}
	}
	if !valid {
		return nil
	}
	if domain.Type.Kind != flat.Mixed {
		domain.Type.Kind = domain.Values[0].Kind
	}
	return &shape{domain: domain}
}

func (f *flattener) enumerationMember(e *syntax.Expr) (v flat.Value, ok bool) {
	switch {
	case e.Op == syntax.Name && !e.Bracketed:
		return f.symbol(e), true
	case e.IsLiteral():
		n, ok := f.fixed(e, nil, "")
		return flat.Int(n), ok
	case e.Op == syntax.True || e.Op == syntax.False:
		f.fail(e.Span, "use the type `boolean`, or constants such as `{yes, no}`", "an enumeration cannot have %s in it", code(e.Span))
	case e.Op == syntax.Range:
		f.fail(e.Span, "write a range without braces, as in `x : 0..7;`, or list each number", "an enumeration cannot have a range in it")
	default:
		f.fail(e.Span, "", "an enumeration has only names and numbers, and %s is neither", code(e.Span))
	}
	return flat.Value{}, false
}

// fixed returns a number that must be known without a state. What is a noun phrase for messages.
func (f *flattener) fixed(e *syntax.Expr, scope *entry, what string) (n int64, ok bool) {
	v := f.toInteger(f.expect(e, scope, what+" must be a number", isNumeric), e.Span)
	if v.varies {
		f.fail(e.Span, "use a number, or a define or parameter that is constant", "%s must be constant, and %s is not", what, code(e.Span))
		return 0, false
	}
	result, ok := f.evaluate(v)
	return result.N, ok
}

// evaluate returns the value of a scalar that does not vary.
func (f *flattener) evaluate(v value) (result flat.Value, ok bool) {
	if !v.ok() {
		return flat.Value{}, false
	}
	result, err := eval.Value(v.expr, eval.Step{})
	if err != nil {
		f.fail(v.expr.Span, "", "%s has no value: %s", code(v.expr.Span), diag.From(err)[0].Message)
	}
	return result, err == nil
}

func (f *flattener) bounds(ends []*syntax.Expr, at diag.Span, scope *entry) (low, high int64, ok bool) {
	low, lowOK := f.fixed(ends[0], scope, "a bound")
	high, highOK := f.fixed(ends[1], scope, "a bound")
	if lowOK && highOK && low > high {
		f.fail(at, "the smaller bound comes first", "the range %d..%d is empty", low, high)
	}
	return low, high, lowOK && highOK && low <= high
}

func (f *flattener) width(e *syntax.Expr, scope *entry) (width int, ok bool) {
	n, ok := f.fixed(e, scope, "the width of a word")
	return int(n), ok && f.fits(n, e.Span)
}

// fits reports whether a word may have a width.
func (f *flattener) fits(width int64, at diag.Span) bool {
	if width < 1 || width > flat.MaxWidth {
		f.fail(at, "", "a word has from 1 to %d bits, and this one would have %d", flat.MaxWidth, width)
		return false
	}
	return true
}

func (f *flattener) number(e *syntax.Expr) value {
	n, err := strconv.ParseInt(e.Text, 10, 32)
	if err != nil {
		return f.fail(e.Span, "", "this number is too large: integers go up to %d", math.MaxInt32)
	}
	return f.constant(flat.Int(n), e.Span)
}

// wordConstant reads a constant such as 0ud8_200, 0sb4_1010 or 0h_ff.
func (f *flattener) wordConstant(e *syntax.Expr) value {
	head, digits, _ := strings.Cut(strings.ToLower(e.Text[1:]), "_")
	digits = strings.ReplaceAll(digits, "_", "")
	isSigned := head[0] == 's'
	head = strings.TrimLeft(head, "su")
	base, digitBits := radix(head[0])
	width := int64(len(digits) * digitBits)
	switch {
	case len(head) > 1:
		width, _ = strconv.ParseInt(head[1:], 10, 32) // A width that is too large comes back as the largest.
	case base == 10:
		return f.fail(e.Span, "write it after the `d`, as in `0ud8_200`", "a decimal word needs a width")
	}
	if !f.fits(width, e.Span) {
		return value{}
	}
	largest := uint64(math.MaxUint64) >> (flat.MaxWidth - width)
	if isSigned && base == 10 {
		largest = 1 << (width - 1) // Only its negation is in range, and the minus sign is not part of the constant.
	}
	bits, err := strconv.ParseUint(digits, base, flat.MaxWidth)
	if err != nil || bits > largest {
		return f.fail(e.Span, "", "%s is not a number in base %d that fits the type %s", diag.Code(digits), base, word(isSigned, int(width)))
	}
	return f.constant(flat.Word(word(isSigned, int(width)), bits), e.Span)
}

// radix returns the base that a letter stands for, and the bits of one digit if that is a whole number.
func radix(letter byte) (base, digitBits int) {
	switch letter {
	case 'b':
		return 2, 1
	case 'o':
		return 8, 3
	case 'h':
		return 16, 4
	}
	return 10, 0
}
