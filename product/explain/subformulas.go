package explain

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/logic"
)

// This file finds where the closed parts of a property hold.

// valuation holds the states of each formula that has been visited. They are nil unless it
// is a closed state formula and they are known.
type valuation map[*logic.Formula]bitset.Set

// listSubformulas fills in those of w, inner ones first, and returns their states.
func (e *explainer) listSubformulas(w *Working) valuation {
	known := valuation{}
	var visit func(*logic.Formula) bitset.Set
	visit = func(f *logic.Formula) bitset.Set {
		if states, seen := known[f]; seen {
			return states
		}
		args := make([]bitset.Set, len(f.Args))
		for i, arg := range f.Args {
			args[i] = visit(arg)
		}
		known[f] = nil
		if f.IsClosed() && !f.IsPath() {
			known[f] = e.states(f, args)
		}
		if known[f] != nil && !f.Op.IsConstant() {
			e.list(w, f, known)
		}
		return known[f]
	}
	visit(e.property.Formula)
	return known
}

// list adds f to the subformulas, or to the occurrences of one that reads and holds the same.
func (e *explainer) list(w *Working, f *logic.Formula, known valuation) {
	if len(w.Subformulas) == e.limit {
		w.OmittedSubformulas++
		return
	}
	text := f.Text()
	i := slices.IndexFunc(w.Subformulas, func(s Subformula) bool { return s.Text == text && slices.Equal(known[s.Occurrences[0]], known[f]) })
	if i < 0 {
		i = len(w.Subformulas)
		w.Subformulas = append(w.Subformulas, Subformula{Text: text, Satisfying: e.names(known[f])})
	}
	w.Subformulas[i].Occurrences = append(w.Subformulas[i].Occurrences, f)
}

// states takes a formula's states from the solved game. Negations and the
// boolean parts of LTL formulas have no node there, and follow from their operands.
func (e *explainer) states(f *logic.Formula, args []bitset.Set) bitset.Set {
	n := e.game.Model.NumStates()
	states := bitset.New(n)
	if q, translated := e.whole[f]; translated {
		copy(states, e.game.Satisfying(q))
		if e.States[q].Negated {
			states.Complement(n)
		}
		return states
	}
	if slices.ContainsFunc(args, func(s bitset.Set) bool { return s == nil }) {
		return nil
	}
	switch {
	case f.Op == logic.Prop:
		for _, s := range e.game.Model.StatesWith(f.Name) {
			states.Add(s)
		}
		return states
	case f.Op.IsBoolean() || f.Op.IsConstant():
		return combine(f.Op, args, n)
	}
	return nil
}

// combine applies a boolean operator or a constant to sets of the numbers below n.
func combine(op logic.Op, args []bitset.Set, n int) bitset.Set {
	result := bitset.New(n)
	for s := range int32(n) {
		in := func(set bitset.Set) bool { return set.Has(s) }
		out := func(set bitset.Set) bool { return !set.Has(s) }
		switch op {
		case logic.Not:
			result.Put(s, out(args[0]))
		case logic.True, logic.And:
			result.Put(s, !slices.ContainsFunc(args, out))
		case logic.False, logic.Or:
			result.Put(s, slices.ContainsFunc(args, in))
		case logic.Implies:
			result.Put(s, in(args[len(args)-1]) || slices.ContainsFunc(args[:len(args)-1], out))
		case logic.Iff:
			result.Put(s, in(args[0]) == in(args[1]))
		}
	}
	return result
}

// satisfying returns the states of a closed formula. If they are not known, it checks it.
func (e *explainer) satisfying(p *logic.Property, known valuation) (bitset.Set, error) {
	if states := known[p.Formula]; states != nil {
		return states, nil
	}
	a, err := p.Automaton(e.ctx)
	if err != nil {
		return nil, err
	}
	g, err := verified(e.ctx, e.game.Model, a)
	if err != nil {
		return nil, err
	}
	return g.Satisfying(0), nil
}

// fairness lists the constraints that bear on the property, and keeps their states.
func (e *explainer) fairness() ([]Subformula, error) {
	listed := []Subformula{}
	for _, c := range e.fairConstraints() {
		t, err := e.testOf(c, nil)
		if err != nil {
			return nil, err
		}
		e.constraints = append(e.constraints, t)
		listed = append(listed, Subformula{Text: c.Formula.Text(), Satisfying: e.names(t.states), OnSteps: t.isOnStep(), Occurrences: []*logic.Formula{c.Formula}})
	}
	return listed, nil
}
