package encode

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitvec"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// Every scalar is held as a number, so one arithmetic serves all types. A boolean is 0
// or 1, a word is the number that it stands for, and the symbols lie above the integers.
const (
	integerBits = 32
	firstSymbol = 1 << integerBits
)

// A value is what an expression stands for, under all valuations at once. Where one of
// its faults occurs, the rest of it means nothing.
type value struct {
	number  bitvec.Vector // of a scalar
	members []member      // of a set
	faults  faults
}

// A member is an interval that belongs to a set under some valuations.
type member struct {
	when      bdd.Node
	low, high bitvec.Vector
}

func boolean(truth bdd.Node) bitvec.Vector { return bitvec.Natural(truth) }

func (v value) truth() bdd.Node { return v.number.Bit(0) }

// asSet returns the members of v, of which a scalar has one.
func (v value) asSet() []member {
	if v.members != nil {
		return v.members
	}
	return []member{{bdd.True, v.number, v.number}}
}

func constant(v flat.Value) bitvec.Vector {
	if v.Kind == flat.Symbolic {
		return bitvec.Constant(firstSymbol + v.N)
	}
	return wrap(bitvec.Constant(v.N), v.Type())
}

// wrap brings the exact result of arithmetic into its type.
func wrap(number bitvec.Vector, t flat.Type) bitvec.Vector {
	switch t.Kind {
	case flat.Boolean:
		return number.Unsigned(1)
	case flat.Unsigned:
		return number.Unsigned(t.Width)
	}
	return number.Signed(widthOf(t))
}

// widthOf returns the bits of an integer or a word.
func widthOf(t flat.Type) int {
	if t.Kind.IsWord() {
		return t.Width
	}
	return integerBits
}

// choose returns a where the condition holds, and b elsewhere.
func (c *compiler) choose(condition bdd.Node, a, b value) value {
	chosen := value{faults: c.merge(c.guard(a.faults, condition), c.guard(b.faults, condition.Not()))}
	if a.members == nil && b.members == nil {
		chosen.number = c.If(condition, a.number, b.number)
		return chosen
	}
	// The members are paired off, so that a long case has no more than its largest set.
	these, those := a.asSet(), b.asSet()
	for i := range max(len(these), len(those)) {
		this, that := memberAt(these, i), memberAt(those, i)
		chosen.members = append(chosen.members, member{
			when: c.BDD.If(condition, this.when, that.when),
			low:  c.If(condition, this.low, that.low),
			high: c.If(condition, this.high, that.high),
		})
	}
	return chosen
}

// memberAt returns a member of a set, or past the last of them one that never belongs.
func memberAt(set []member, i int) member {
	if i < len(set) {
		return set[i]
	}
	return member{when: bdd.False}
}

// within returns where a number is from low to high.
func (c *compiler) within(number, low, high bitvec.Vector) bdd.Node {
	if slices.Equal(low, high) {
		return c.Equal(number, low)
	}
	return c.BDD.Or(c.Less(number, low), c.Less(high, number)).Not()
}

// contains returns where a set has a number.
func (c *compiler) contains(set []member, number bitvec.Vector) bdd.Node {
	found := bdd.False
	for _, m := range set {
		found = c.BDD.Or(found, c.BDD.And(m.when, c.within(number, m.low, m.high)))
	}
	return found
}

// A stray is a number that is, under some valuations, in one set and not in another.
type stray struct {
	when   bdd.Node
	number bitvec.Vector
}

// strays returns the evidence that one set is not within another. No interval is gone
// through: its least stray is its own first number, or comes just after an interval of
// the other set.
func (c *compiler) strays(set, other []member) (found []stray) {
	try := func(when bdd.Node, number bitvec.Vector) {
		if when != bdd.False {
			found = append(found, stray{c.BDD.And(when, c.contains(other, number).Not()), number})
		}
	}
	for _, m := range set {
		try(m.when, m.low)
		if slices.Equal(m.low, m.high) {
			continue
		}
		for _, o := range other {
			after := c.Add(o.high, bitvec.Constant(1))
			try(c.BDD.And(m.when, c.within(after, m.low, m.high)), after)
		}
	}
	return found
}

// isSubset returns where one set is within another.
func (c *compiler) isSubset(set, other []member) bdd.Node {
	subset := bdd.True
	for _, s := range c.strays(set, other) {
		subset = c.BDD.And(subset, s.when.Not())
	}
	return subset
}
