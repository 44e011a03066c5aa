package logic

import "github.com/mucheck/mucheck/logic/internal/automaton"

// A Premise is a part of a property that asks nothing if it is never met: the
// left side of an implication, or the regular formula of a box. A property that
// holds for that reason alone holds vacuously.
type Premise struct {
	// States are the automaton's states for the implication or the box: several
	// where an abbreviation or a quantifier repeats it. An implication's state
	// has the negations of its left sides as all its successors but the last.
	States []int32
	// Conclusions are the states of what a box asks where its paths end. They
	// are nil for an implication.
	Conclusions []int32
	// Stronger stands in for States when the implication is part of a path
	// formula. It is the property with "false" as the right side.
	Stronger *Property

	inner automaton.Premise
}

// Premises returns the premises of a's property, outer ones first. It leaves out
// those that are meant to stay unmet, as in [a]false; the steps of a recursion,
// as in [a]X; and those under a negation.
func (a *Automaton) Premises() []Premise {
	var premises []Premise
	for _, inner := range a.inner.Premises() {
		p := Premise{States: inner.States, Conclusions: inner.Conclusions, inner: inner}
		if inner.Unmet != nil {
			p.Stronger = new(*a.property)
			p.Stronger.unmet = inner.Unmet
		}
		premises = append(premises, p)
	}
	return premises
}

// Warning says that the property holds vacuously because of p.
func (p Premise) Warning(property string) Diagnostic { return p.inner.Warning(property) }

// Within reports whether p is part of the text of another premise.
func (p Premise) Within(other Premise) bool {
	a, b := p.inner.Formula.Span(), other.inner.Formula.Span()
	return a.Source == b.Source && a.Start >= b.Start && a.End <= b.End
}
