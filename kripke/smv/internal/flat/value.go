package flat

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// MaxWidth is the most bits that a word may have.
const MaxWidth = 64

// A Kind is a family of values.
type Kind uint8

// The kinds of values and types.
const (
	Boolean  Kind = iota
	Integer       // 32 bits, with a sign
	Symbolic      // an enumeration constant
	Mixed         // Integer or Symbolic; the kind of a type, but never of a value
	Unsigned      // a word
	Signed        // a word in two's complement
)

// IsWord reports whether k is Unsigned or Signed.
func (k Kind) IsWord() bool { return k == Unsigned || k == Signed }

// A Value is one scalar. Equal values are equal under ==.
type Value struct {
	Kind  Kind
	Width uint8 // of a word

	// N is 0 or 1 for a boolean, the number itself for an integer, and the index in
	// Model.Symbols for a symbol. For a word it has the bits, with zeros above Width.
	N int64

	Name string // of a symbol
}

// Bool returns TRUE or FALSE.
func Bool(b bool) Value {
	if b {
		return Value{Kind: Boolean, N: 1}
	}
	return Value{Kind: Boolean}
}

// Int returns the integer n, wrapped to 32 bits.
func Int(n int64) Value { return Value{Kind: Integer, N: int64(int32(n))} }

// Word returns the word of type t that has the lowest of these bits.
func Word(t Type, bits uint64) Value {
	return Value{Kind: t.Kind, Width: uint8(t.Width), N: int64(bits & (math.MaxUint64 >> (MaxWidth - t.Width)))}
}

// Number returns the number that an integer or a word stands for. That of an
// unsigned word of 64 bits is to be read as a uint64.
func (v Value) Number() int64 {
	if v.Kind == Signed {
		spare := MaxWidth - v.Width
		return v.N << spare >> spare
	}
	return v.N
}

// Type returns the narrowest type that has v.
func (v Value) Type() Type { return Type{Kind: v.Kind, Width: int(v.Width)} }

// String returns v as SMV spells it: TRUE, -3, idle, 0ud4_9 or -0sd4_2.
func (v Value) String() string {
	switch v.Kind {
	case Boolean:
		if v.N != 0 {
			return "TRUE"
		}
		return "FALSE"
	case Symbolic:
		return v.Name
	case Unsigned:
		return fmt.Sprintf("0ud%d_%d", v.Width, uint64(v.N))
	case Signed:
		if v.Number() < 0 {
			return fmt.Sprintf("-0sd%d_%d", v.Width, uint64(-v.Number()))
		}
		return fmt.Sprintf("0sd%d_%d", v.Width, v.N)
	}
	return strconv.FormatInt(v.N, 10)
}

// A Type is what is known of an expression's value without a valuation.
type Type struct {
	Kind  Kind
	Width int  // of a word, from 1 to MaxWidth
	Set   bool // whether the expression stands for a set of such values
}

// String returns t as messages name it.
func (t Type) String() string {
	var name string
	switch t.Kind {
	case Boolean:
		name = "boolean"
	case Integer:
		name = "integer"
	case Symbolic:
		name = "symbolic constant"
	case Mixed:
		name = "integer or symbolic constant"
	case Unsigned:
		name = fmt.Sprintf("unsigned word[%d]", t.Width)
	case Signed:
		name = fmt.Sprintf("signed word[%d]", t.Width)
	}
	if t.Set {
		return "set of " + name + "s"
	}
	return name
}

// A Domain is the values that a variable may take, numbered from 0 to Last.
// Booleans are numbered FALSE, TRUE, and words by their bits.
type Domain struct {
	Type      Type    // never a set
	Values    []Value // of an enumeration, distinct and as written; nil for any other domain
	Low, High int64   // of a range, whose Kind is Integer and whose Values are nil
}

// Last returns the number of the last value, which is one less than how many there are.
func (d Domain) Last() uint64 {
	switch {
	case d.Values != nil:
		return uint64(len(d.Values) - 1)
	case d.Type.Kind == Boolean:
		return 1
	case d.Type.Kind.IsWord():
		return math.MaxUint64 >> (MaxWidth - d.Type.Width)
	}
	return uint64(d.High - d.Low)
}

// At returns the value with a number from 0 to Last.
func (d Domain) At(number uint64) Value {
	switch {
	case d.Values != nil:
		return d.Values[number]
	case d.Type.Kind == Boolean:
		return Bool(number != 0)
	case d.Type.Kind.IsWord():
		return Word(d.Type, number)
	}
	return Int(d.Low + int64(number))
}

// Find returns the number of v, and whether d has it at all.
func (d Domain) Find(v Value) (number uint64, ok bool) {
	switch {
	case d.Values != nil:
		i := slices.Index(d.Values, v)
		return uint64(max(i, 0)), i >= 0
	case v.Type() != d.Type:
		return 0, false
	case v.Kind == Integer:
		return uint64(v.N - d.Low), d.Low <= v.N && v.N <= d.High
	}
	return uint64(v.N), true
}

// String returns d as a declaration spells it.
func (d Domain) String() string {
	switch {
	case d.Values != nil:
		names := make([]string, len(d.Values))
		for i, v := range d.Values {
			names[i] = v.String()
		}
		return "{" + strings.Join(names, ", ") + "}"
	case d.Type.Kind == Integer:
		return fmt.Sprintf("%d..%d", d.Low, d.High)
	}
	return d.Type.String()
}
