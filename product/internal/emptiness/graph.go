package emptiness

import (
	"slices"

	"github.com/mucheck/mucheck/logic"
)

// A kind is the operator of a state.
type kind uint8

const (
	truth kind = iota
	falsity
	literal
	conjunction
	disjunction
	diamond
	box
	binder // it has one successor, and stands for that
)

var kindOf = map[logic.Op]kind{
	logic.True: truth, logic.False: falsity, logic.Prop: literal, logic.And: conjunction, logic.Or: disjunction,
	logic.Diamond: diamond, logic.Box: box, logic.Mu: binder, logic.Nu: binder,
}

var dualKind = [...]kind{
	truth: falsity, falsity: truth, literal: literal, conjunction: disjunction, disjunction: conjunction,
	diamond: box, box: diamond, binder: binder,
}

func (k kind) isModal() bool { return k == diamond || k == box }

// A face is all that there is to a state beside its neighbours.
type face struct {
	kind     kind
	negated  bool  // a literal claims that its proposition is false
	temporal bool  // for this modality a deadlock is its own successor
	prop     int32 // of a literal
	action   int32 // of a modality; see graph.actions
	priority int32
}

// A state is one of an alternating parity automaton.
type state struct {
	face
	next []int32
	dual int32 // the state that claims the opposite
}

// A graph is the automata of some claims, with the dual of each state.
type graph struct {
	states  []state
	roots   []int32         // the claims
	props   []string        // by number
	actions []*logic.Action // by number; the first is nil, and matches every label

	propNumber   map[string]int32
	actionNumber map[*logic.Action]int32
}

func newGraph() *graph {
	return &graph{actions: []*logic.Action{nil}, propNumber: map[string]int32{}, actionNumber: map[*logic.Action]int32{nil: 0}}
}

// add adds a state and its dual, and returns the state. In a graph that is being built,
// the two have numbers that differ in the lowest bit.
func (g *graph) add(f face, next ...int32) int32 {
	q := int32(len(g.states))
	opposite := f
	opposite.kind, opposite.priority = dualKind[f.kind], f.priority+1
	opposite.negated = f.kind == literal && !f.negated
	g.states = append(g.states, state{face: f, dual: negation(q)}, state{face: opposite, dual: q})
	g.link(q, next...)
	return q
}

// negation returns the dual of a state in a graph that is being built.
func negation(q int32) int32 { return q ^ 1 }

// link sets the successors of a state, and of its dual.
func (g *graph) link(q int32, next ...int32) {
	opposites := slices.Clone(next)
	for i, n := range opposites {
		opposites[i] = negation(n)
	}
	g.states[q].next, g.states[negation(q)].next = next, opposites
}

// addRoot makes a state, or its dual, one of the claims.
func (g *graph) addRoot(q int32, negated bool) {
	if negated {
		q = negation(q)
	}
	g.roots = append(g.roots, q)
}

// numbered returns the index of a value in a list, to which it is added if need be.
func numbered[T comparable](value T, list *[]T, index map[T]int32) int32 {
	if _, known := index[value]; !known {
		index[value] = int32(len(*list))
		*list = append(*list, value)
	}
	return index[value]
}

func (g *graph) prop(name string) int32 { return numbered(name, &g.props, g.propNumber) }

// addAutomata adds the automata of some claims as they are.
func (g *graph) addAutomata(claims []Claim) {
	for _, claim := range claims {
		first := int32(len(g.states))
		for _, s := range claim.Automaton.States {
			f := face{kind: kindOf[s.Op], temporal: s.Temporal, priority: int32(s.Priority)}
			f.action = numbered(s.Action, &g.actions, g.actionNumber)
			if f.kind == literal {
				f.prop, f.negated = g.prop(s.Source.Name), s.Negated
			}
			next := make([]int32, len(s.Next))
			for i, n := range s.Next {
				next[i] = first + 2*n
			}
			g.add(f, next...)
		}
		g.addRoot(first, claim.Negated)
	}
}

func (g *graph) successors(q int32) []int32 { return g.states[q].next }

func (g *graph) allStates() []int32 {
	all := make([]int32, len(g.states))
	for q := range all {
		all[q] = int32(q)
	}
	return all
}
