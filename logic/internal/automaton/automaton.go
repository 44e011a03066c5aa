// Package automaton translates a formula to an alternating parity automaton. It is the
// last stage, and package logic describes its result for users.
package automaton

import "github.com/mucheck/mucheck/logic/internal/formula"

// An Automaton accepts the states of a model in which a formula holds. States[0] is
// initial. It has a state for each subformula of the negation normal form. A variable is
// an edge back to its binder, and equal parts are shared.
type Automaton struct {
	States []State
	// Alternation is the length of the longest chain of fixpoints that alternate in kind
	// and share a cycle.
	Alternation int

	Formula *formula.Formula
}

// A State is a claim about one state of a model.
type State struct {
	Op       formula.Op // a constant, Prop, And, Or, a modality or a fixpoint
	Role     Role
	Temporal bool // a modality for which a deadlock is its own successor
	Priority int32
	Next     []int32
	Step     *formula.Regular // the one step that a modality takes; nil for any
	Source   formula.Signed   // the part of the property that the state comes from

	rank  int32   // of a fixpoint: the lowest on a cycle decides it
	label labeler // nil if the label follows from the rest
	stage *stage  // nil unless it belongs to the search for a path
}

// A labeler writes the label of a state.
type labeler func(*formula.Pen)

// A Role says what a [State] has to do with its Source.
type Role uint8

// The roles. Package logic exports their values, so a new one goes at the end.
const (
	Whole      Role = iota // it claims exactly Source
	Part                   // it is a step in unfolding a regular formula, a CTL operator or <=>
	Buchi                  // it belongs to the Büchi automaton of Source's path formula
	FairPath               // it belongs to the claim that a fair path starts here, or that none does
	Constraint             // its one successor is the fairness constraint Source
)
