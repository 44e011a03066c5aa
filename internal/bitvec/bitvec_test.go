package bitvec

import (
	"math"
	"testing"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
)

// operands returns arithmetic on eight variables, and numbers made of them.
func operands() (Arithmetic, []Vector) {
	m := bdd.New([]int32{3, 7, 2, 6, 1, 5, 0, 4})
	all := make(Vector, 8)
	for i := range all {
		all[i] = m.Variable(int32(i))
	}
	return Arithmetic{m}, []Vector{all[:4], all[4:], all[5:6], Natural(all[:3]...), Natural(all[4:]...), nil, Constant(-1), Constant(6), Constant(-8)}
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

func TestOperationsAgreeWithTheMachine(t *testing.T) {
	ar, numbers := operands()
	always := func(int64) bool { return true }
	nonzero := func(y int64) bool { return y != 0 }
	natural := func(y int64) bool { return y >= 0 }
	for _, a := range numbers {
		for _, b := range numbers {
			quotient, remainder := ar.Divide(a, b)
			for name, op := range map[string]struct {
				got     Vector
				want    func(x, y int64) int64
				defined func(y int64) bool
			}{
				"+":        {ar.Add(a, b), func(x, y int64) int64 { return x + y }, always},
				"-":        {ar.Subtract(a, b), func(x, y int64) int64 { return x - y }, always},
				"*":        {ar.Multiply(a, b, 32), func(x, y int64) int64 { return x * y }, always},
				"narrow *": {ar.Multiply(a, b, 3), func(x, y int64) int64 { return x * y << 61 >> 61 }, always},
				"/":        {quotient, func(x, y int64) int64 { return x / y }, nonzero},
				"%":        {remainder, func(x, y int64) int64 { return x % y }, nonzero},
				"<<":       {ar.ShiftLeft(a, b, 8), func(x, y int64) int64 { return int64(int8(x << y)) }, natural},
				">>":       {ar.ShiftRight(a, b), func(x, y int64) int64 { return x >> y }, natural},
				"=":        {Natural(ar.Equal(a, b)), func(x, y int64) int64 { return truth(x == y) }, always},
				"<":        {Natural(ar.Less(a, b)), func(x, y int64) int64 { return truth(x < y) }, always},
				"&^":       {Bitwise(a, b.Not(), ar.BDD.And), func(x, y int64) int64 { return x &^ y }, always},
				"abs":      {ar.Abs(a), func(x, _ int64) int64 { return max(x, -x) }, always},
				"unsigned": {a.Unsigned(5), func(x, _ int64) int64 { return x & 31 }, always},
				"select": {
					ar.Select(b.Bits(0, 2), []Vector{Constant(7), a, Constant(-2)}),
					func(x, y int64) int64 { return []int64{7, x, -2}[y] },
					func(y int64) bool { return 0 <= y && y <= 2 },
				},
			} {
				for row := range uint64(256) {
					values := bitset.Set{row}
					x, y := ar.At(a, values), ar.At(b, values)
					if got := ar.At(op.got, values); op.defined(y) && got != op.want(x, y) {
						t.Fatalf("%d %s %d = %d, want %d", x, name, y, got, op.want(x, y))
					}
				}
			}
		}
	}
}

func TestConstantsKeepTheirValues(t *testing.T) {
	ar, _ := operands()
	for _, n := range []int64{0, 1, -1, 2, -128, 128, math.MaxInt64, math.MinInt64} {
		if got := ar.At(Constant(n), nil); got != n {
			t.Errorf("got %d, want %d", got, n)
		}
	}
}
