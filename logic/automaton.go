package logic

import (
	"io"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/automaton"
	"github.com/mucheck/mucheck/logic/internal/formula"
)

// An Automaton is an alternating parity automaton that accepts the states of a
// model in which a property holds. States[0] is initial. It must not be changed.
//
// It has a state for each subformula of the negation normal form. A variable is
// an edge back to its binder, and equal parts are shared, so its size is linear
// in the formula unless that has LTL parts.
type Automaton struct {
	States []State

	inner    *automaton.Automaton
	property *Property
}

// A State of an automaton is a claim about one state of a model.
//
// The prover moves at Or and Diamond, the refuter at And and Box. A Diamond or
// a Box follows a transition of the model; the others stay in place. Mu and Nu
// have one successor. An infinite run is accepted when the highest Priority
// that it meets infinitely often is even.
type State struct {
	Op       Op // True, False, Prop, And, Or, Diamond, Box, Mu or Nu
	Role     Role
	Temporal bool // a Diamond or Box for which a deadlock is its own successor
	Negated  bool // the state comes from the negation of Source; a Prop claims that it is false
	Priority int
	Next     []int32
	Action   *Action  // the transitions that a Diamond or a Box follows; see [Action.Allows]
	Source   *Formula // the part of the property that the state comes from
}

// A Role says what a [State] has to do with its Source.
type Role uint8

// The roles.
const (
	Whole      = Role(automaton.Whole)      // it claims exactly Source, or its negation
	Part       = Role(automaton.Part)       // it is a step in unfolding a regular formula, a CTL operator or <=>
	Buchi      = Role(automaton.Buchi)      // it belongs to the Büchi automaton of Source's path formula
	FairPath   = Role(automaton.FairPath)   // it belongs to the claim that a fair path starts here, or that none does
	Constraint = Role(automaton.Constraint) // its one successor is the fairness constraint Source
)

func publishAutomaton(inner *automaton.Automaton, p *Property) *Automaton {
	a := &Automaton{States: make([]State, len(inner.States)), inner: inner, property: p}
	actions := map[*formula.Regular]*Action{nil: nil}
	for q, s := range inner.States {
		if _, known := actions[s.Step]; !known {
			actions[s.Step] = &Action{s.Step}
		}
		a.States[q] = State{
			Op: Op(s.Op), Role: Role(s.Role), Temporal: s.Temporal, Negated: s.Source.Negated, Priority: int(s.Priority),
			Next: s.Next, Action: actions[s.Step], Source: &p.reading.formulas[s.Source.ID],
		}
	}
	return a
}

// Label returns the claim of state q as a formula, in the user's own words
// where it has them. It names no generated variable.
func (a *Automaton) Label(q int32) string { return a.inner.Label(q) }

// AlternationDepth returns the length of the longest chain of fixpoints that
// alternate in kind, each depending on the one before. It is 1 for a formula
// without such alternation, and 0 for one without recursion.
func (a *Automaton) AlternationDepth() int { return a.inner.Alternation }

// Priorities returns the number of different priorities that a's states have.
func (a *Automaton) Priorities() int {
	seen := map[int]bool{}
	for _, s := range a.States {
		seen[s.Priority] = true
	}
	return len(seen)
}

// Decides reports whether s is a fixpoint that can decide a cycle. One whose
// every cycle passes an outer fixpoint needs no priority of its own kind, and may
// have another.
func (s *State) Decides() bool { return automaton.Decides(formula.Op(s.Op), s.Priority) }

// WriteText writes a as a table, with a row for each state.
func (a *Automaton) WriteText(w io.Writer) error {
	if err := a.writable(w); err != nil {
		return err
	}
	return a.inner.WriteText(w)
}

// WriteDOT draws a in Graphviz's language. A large automaton is cut, visibly.
func (a *Automaton) WriteDOT(w io.Writer) error {
	if err := a.writable(w); err != nil {
		return err
	}
	return a.inner.WriteDOT(w, a.property.Text)
}

func (a *Automaton) writable(w io.Writer) error {
	if a == nil || a.inner == nil {
		return diag.Errorf("an automaton must be one that Property.Automaton has returned")
	}
	return diag.NotNil("the writer", w)
}
