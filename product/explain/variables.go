package explain

import (
	"strconv"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// This file is about models with variables, and CCS processes. Their sets of states would be too long to read,
// so the working names each state once, as one would on paper.

// A State is the name that a working gives to a valuation or a term.
type State struct {
	Name   string `json:"name"`
	Values string `json:"values"` // as in "x=1, pc=idle"
}

// nameOf returns what the working calls a state.
func nameOf(m *kripke.Model, s int32) string {
	if m.Space() != nil || m.Detail().HasTerms() && lexeme.Spell(m.StateName(s)) != m.StateName(s) {
		return "s" + strconv.Itoa(int(s))
	}
	return m.StateName(s)
}

// valuations returns the states that the working gives a name of its own.
func valuations(m *kripke.Model) (all []State) {
	for s := int32(0); (m.Space() != nil || m.Detail().HasTerms()) && int(s) < m.NumStates(); s++ {
		if state := (State{nameOf(m, s), m.StateName(s)}); m.Space() != nil || state.Name != state.Values {
			all = append(all, state)
		}
	}
	return all
}

func (w *Working) writeStates(p page) {
	if len(w.States) == 0 {
		return
	}
	p.title(words("The states of the model"))
	shown := w.States
	if w.limit > 0 {
		shown = shown[:min(len(shown), w.limit)]
	}
	for _, s := range shown {
		p.line(0, maths(stateName(s.Name)), words(": %s", s.Values))
	}
	cut(p, len(w.States)-len(shown), "more state")
}

// A test says whether a formula is true in a state, or on a transition from it.
type test struct{ states, steps bitset.Set }

func (t test) isOnStep() bool { return t.steps != nil }

func (t test) passes(state, transition int32) bool {
	if t.isOnStep() {
		return transition >= 0 && t.steps.Has(transition)
	}
	return t.states.Has(state)
}

// testOf returns the test for a closed state formula, or for a formula on one step.
func (e *explainer) testOf(p *logic.Property, known valuation) (test, error) {
	if p.Formula.IsOnStep() {
		return test{steps: e.stepsWith(p.Formula)}, nil
	}
	states, err := e.satisfying(p, known)
	return test{states: states}, err
}

// stepsWith returns the transitions on which a formula of propositions is true.
func (e *explainer) stepsWith(f *logic.Formula) bitset.Set {
	m := e.game.Model
	if f.Op == logic.Prop || f.Op == logic.StepProp {
		return m.Space().Steps(f.Name)
	}
	args := make([]bitset.Set, len(f.Args))
	for i, arg := range f.Args {
		args[i] = e.stepsWith(arg)
	}
	return combine(f.Op, args, m.NumTransitions())
}
