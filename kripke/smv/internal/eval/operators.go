package eval

import (
	"cmp"

	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// typed returns the value of type t with these bits, or as many of them as it has room for.
func typed(t flat.Type, bits int64) flat.Value {
	switch {
	case t.Kind == flat.Boolean:
		return flat.Bool(bits&1 != 0)
	case t.Kind.IsWord():
		return flat.Word(t, uint64(bits))
	}
	return flat.Int(bits)
}

// unary applies the operator of e to the value of its one argument.
func unary(e *flat.Expr, a flat.Value) flat.Value {
	switch e.Op {
	case flat.Not:
		return typed(e.Type, ^a.N)
	case flat.Negate:
		return typed(e.Type, -a.N)
	case flat.Abs:
		return typed(e.Type, max(a.Number(), -a.Number()))
	case flat.Bits:
		return typed(e.Type, a.N>>e.Low)
	case flat.Resize:
		if a.Kind == flat.Signed && e.Type.Width < int(a.Width) {
			sign := int64(1) << (e.Type.Width - 1)
			return typed(e.Type, a.N&(sign-1)|a.Number()>>(flat.MaxWidth-1)&sign)
		}
	case flat.Convert:
		if e.Type.Kind == flat.Boolean {
			return flat.Bool(a.N != 0)
		}
	}
	return typed(e.Type, a.Number())
}

// binary applies the operator of e to two values.
func binary(e *flat.Expr, a, b flat.Value) (flat.Value, error) {
	switch e.Op {
	case flat.Equal:
		return flat.Bool(a == b), nil
	case flat.NotEqual:
		return flat.Bool(a != b), nil
	case flat.Less:
		return flat.Bool(compare(a, b) < 0), nil
	case flat.LessEqual:
		return flat.Bool(compare(a, b) <= 0), nil
	case flat.Greater:
		return flat.Bool(compare(a, b) > 0), nil
	case flat.GreaterEqual:
		return flat.Bool(compare(a, b) >= 0), nil
	case flat.Min, flat.Max:
		if (compare(a, b) < 0) == (e.Op == flat.Min) {
			return a, nil
		}
		return b, nil
	case flat.Divide, flat.Mod:
		return divide(e, a, b)
	case flat.ShiftLeft, flat.ShiftRight:
		return shift(e, a, b)
	case flat.Concat:
		return typed(e.Type, a.N<<b.Width|b.N), nil
	}
	return typed(e.Type, wrapping(e.Op, a.N, b.N)), nil
}

// wrapping applies an operator whose low bits depend only on the low bits of its arguments.
func wrapping(op flat.Op, a, b int64) int64 {
	switch op {
	case flat.And:
		return a & b
	case flat.Or:
		return a | b
	case flat.Xor:
		return a ^ b
	case flat.Xnor, flat.Iff:
		return ^(a ^ b)
	case flat.Implies:
		return ^a | b
	case flat.Add:
		return a + b
	case flat.Subtract:
		return a - b
	case flat.Multiply:
		return a * b
	}
	panic("eval: an operator has the wrong number of arguments")
}

func compare(a, b flat.Value) int {
	if a.Kind == flat.Unsigned {
		return cmp.Compare(uint64(a.N), uint64(b.N))
	}
	return cmp.Compare(a.Number(), b.Number())
}

func divide(e *flat.Expr, a, b flat.Value) (flat.Value, error) {
	if b.N == 0 {
		return flat.Value{}, e.Span.Errorf("this divides by zero")
	}
	quotient, remainder := a.Number()/b.Number(), a.Number()%b.Number()
	if a.Kind == flat.Unsigned {
		quotient, remainder = int64(uint64(a.N)/uint64(b.N)), int64(uint64(a.N)%uint64(b.N))
	}
	if e.Op == flat.Mod {
		return typed(e.Type, remainder), nil
	}
	return typed(e.Type, quotient), nil
}

func shift(e *flat.Expr, a, by flat.Value) (flat.Value, error) {
	switch {
	case by.N < 0 || by.N > int64(a.Width):
		return flat.Value{}, e.Span.Errorf("this shifts a word of width %d by %s", a.Width, by)
	case e.Op == flat.ShiftLeft:
		return typed(e.Type, a.N<<by.N), nil
	case a.Kind == flat.Signed:
		return typed(e.Type, a.Number()>>by.N), nil
	}
	return typed(e.Type, int64(uint64(a.N)>>by.N)), nil
}
