// Package bitvec does arithmetic on integers whose bits are boolean functions.
//
// Results are exact, and as wide as they need to be. A machine's arithmetic is that
// followed by Signed or Unsigned.
package bitvec

import (
	"math/bits"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
)

// A Vector is an integer in two's complement, lowest bit first. Its last bit is the
// sign, which repeats for ever, and the empty Vector is zero. Nothing changes a Vector
// once it is made.
type Vector []bdd.Node

// Constant returns the Vector that is always n.
func Constant(n int64) Vector {
	v := make(Vector, bits.Len64(uint64(n^n>>63))+1)
	for i := range v {
		v[i] = bdd.Constant(n>>i&1 != 0)
	}
	return v
}

// Natural returns the number that has these bits and no sign.
func Natural(bits ...bdd.Node) Vector {
	return append(Vector(slices.Clip(bits)), bdd.False).trim()
}

// Bit returns the bit that is worth 2 to the power i.
func (v Vector) Bit(i int) bdd.Node {
	if i < len(v) {
		return v[i]
	}
	return v.Sign()
}

// Sign returns where v is negative.
func (v Vector) Sign() bdd.Node {
	if len(v) == 0 {
		return bdd.False
	}
	return v[len(v)-1]
}

// Bits returns so many bits of v, from the one at low upwards.
func (v Vector) Bits(low, count int) []bdd.Node {
	part := make([]bdd.Node, count, count+1)
	for i := range part {
		part[i] = v.Bit(low + i)
	}
	return part
}

// Signed returns the lowest bits of v, read in two's complement.
func (v Vector) Signed(width int) Vector { return v[:min(width, len(v))].trim() }

// Unsigned returns the lowest bits of v, read without a sign.
func (v Vector) Unsigned(width int) Vector { return Natural(v.Bits(0, width)...) }

// Not returns v with every bit flipped, which is -v-1.
func (v Vector) Not() Vector {
	flipped := make(Vector, max(len(v), 1))
	for i := range flipped {
		flipped[i] = v.Bit(i).Not()
	}
	return flipped
}

// trim drops the bits that only repeat the sign.
func (v Vector) trim() Vector {
	for len(v) > 1 && v[len(v)-1] == v[len(v)-2] {
		v = v[:len(v)-1]
	}
	return v
}

// Bitwise applies an operation to the bits of a and b at each place.
func Bitwise(a, b Vector, op func(f, g bdd.Node) bdd.Node) Vector {
	result := make(Vector, max(len(a), len(b), 1))
	for i := range result {
		result[i] = op(a.Bit(i), b.Bit(i))
	}
	return result.trim()
}

// Arithmetic works on the Vectors of one Manager.
type Arithmetic struct{ BDD *bdd.Manager }

// At returns the lowest 64 bits of v, when just the variables in values are true.
func (ar Arithmetic) At(v Vector, values bitset.Set) (n int64) {
	for i := range 64 {
		if ar.BDD.Holds(v.Bit(i), values) {
			n |= 1 << i
		}
	}
	return n
}

// If returns a where the condition holds, and b elsewhere.
func (ar Arithmetic) If(condition bdd.Node, a, b Vector) Vector {
	return Bitwise(a, b, func(f, g bdd.Node) bdd.Node { return ar.BDD.If(condition, f, g) })
}

// Equal returns where a = b.
func (ar Arithmetic) Equal(a, b Vector) bdd.Node {
	equal := bdd.True
	for i := 0; i < max(len(a), len(b)) && equal != bdd.False; i++ {
		equal = ar.BDD.And(equal, ar.BDD.Iff(a.Bit(i), b.Bit(i)))
	}
	return equal
}

// Less returns where a < b.
func (ar Arithmetic) Less(a, b Vector) bdd.Node {
	less := bdd.False
	for i := range max(len(a), len(b)) - 1 {
		less = ar.majority(a.Bit(i).Not(), b.Bit(i), less)
	}
	return ar.majority(a.Sign(), b.Sign().Not(), less)
}

func (ar Arithmetic) majority(f, g, h bdd.Node) bdd.Node {
	return ar.BDD.If(ar.BDD.Xor(f, g), h, f)
}

// Add returns a + b.
func (ar Arithmetic) Add(a, b Vector) Vector { return ar.sum(a, b, bdd.False, roomForSum(a, b)) }

// Subtract returns a - b.
func (ar Arithmetic) Subtract(a, b Vector) Vector {
	return ar.sum(a, b.Not(), bdd.True, roomForSum(a, b))
}

func roomForSum(a, b Vector) int { return max(len(a), len(b)) + 1 }

// sum returns so many bits of a + b + carry.
func (ar Arithmetic) sum(a, b Vector, carry bdd.Node, width int) Vector {
	sum := make(Vector, width)
	for i := range sum {
		if i > 0 {
			carry = ar.majority(a.Bit(i-1), b.Bit(i-1), carry)
		}
		sum[i] = ar.BDD.Xor(ar.BDD.Xor(a.Bit(i), b.Bit(i)), carry)
	}
	return sum.trim()
}

// NegateIf returns -v where the condition holds, and v elsewhere.
func (ar Arithmetic) NegateIf(condition bdd.Node, v Vector) Vector {
	return ar.sum(Bitwise(v, Vector{condition}, ar.BDD.Xor), nil, condition, len(v)+1)
}

// Abs returns v without its sign.
func (ar Arithmetic) Abs(v Vector) Vector { return ar.NegateIf(v.Sign(), v) }

// Multiply returns the lowest bits of a * b, read in two's complement. It takes a width
// because the higher bits can cost far more than those that are wanted.
func (ar Arithmetic) Multiply(a, b Vector, width int) Vector {
	if len(a) < len(b) {
		a, b = b, a
	}
	var product Vector
	for i, bit := range b[:min(len(b), width)] {
		term, carry := ar.If(bit, shifted(a, i), nil), bdd.False
		if i == len(b)-1 { // the sign has a negative weight
			term, carry = term.Not(), bdd.True
		}
		product = ar.sum(product, term, carry, min(roomForSum(product, term), width))
	}
	return product
}

// shifted returns v times 2 to the given power.
func shifted(v Vector, places int) Vector { return append(make(Vector, places, places+len(v)), v...) }

// Divide truncates towards zero, so the remainder has the sign of a. Where b is zero,
// the results mean nothing.
func (ar Arithmetic) Divide(a, b Vector) (quotient, remainder Vector) {
	dividend, divisor := ar.Abs(a), ar.Abs(b)
	quotient = make(Vector, len(dividend))
	for i := len(dividend) - 2; i >= 0; i-- {
		remainder = Natural(append(Vector{dividend[i]}, remainder...)...)
		rest := ar.Subtract(remainder, divisor)
		quotient[i] = rest.Sign().Not()
		remainder = ar.If(quotient[i], rest, remainder).Unsigned(len(divisor) - 1)
	}
	return ar.NegateIf(ar.BDD.Xor(a.Sign(), b.Sign()), quotient), ar.NegateIf(a.Sign(), remainder)
}

// shiftBits is how many bits of a distance a shift looks at.
const shiftBits = 7

// ShiftLeft returns the lowest bits of v times 2 to a power from 0 to 127, read in two's
// complement.
func (ar Arithmetic) ShiftLeft(v, distance Vector, width int) Vector {
	for i := range shiftBits {
		v = ar.If(distance.Bit(i), shifted(v, 1<<i).Signed(width), v.Signed(width))
	}
	return v
}

// ShiftRight returns v divided by 2 to a power from 0 to 127, rounded down.
func (ar Arithmetic) ShiftRight(v, distance Vector) Vector {
	for i := range shiftBits {
		v = ar.If(distance.Bit(i), v.Bits(1<<i, len(v)), v)
	}
	return v
}

// Select returns the choice whose position has the given bits, lowest first. A position
// past the end selects one of the choices.
func (ar Arithmetic) Select(position []bdd.Node, choices []Vector) Vector {
	if len(choices) == 1 {
		return choices[0]
	}
	top := bits.Len(uint(len(choices)-1)) - 1
	return ar.If(position[top], ar.Select(position, choices[1<<top:]), ar.Select(position, choices[:1<<top]))
}
