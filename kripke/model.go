// Package kripke holds Kripke structures: states with propositions, and
// transitions with optional actions. It reads and writes them as .ks and .aut
// files, which docs/models.md describes, and draws them.
//
// States, transitions and labels are numbered from 0 and kept in flat arrays of
// 32-bit integers, so a model costs 4 bytes a state and 8 a transition.
package kripke

import (
	"slices"
	"strconv"
	"sync"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/detail"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/program"
)

// A Diagnostic is an error or a warning, with its place in a file.
type Diagnostic = diag.Diagnostic

// A Model is a Kripke structure. It never changes, and is safe for concurrent
// use. The slices that its methods return must not be changed either.
//
// A nil or zero Model has no state, and whatever can fail refuses it.
type Model struct {
	name     string
	initial  []int32
	forward  Edges
	labels   []string
	names    *nameList // nil where states are named by their numbers
	warnings []Diagnostic

	initAssumed bool // the file has no init, which the first warning says

	props     []string
	propIndex map[string]int32
	holds     Edges // from each state to its propositions; no Start if there are none

	space  program.Space // in place of names and holds, if the model has variables
	detail *detail.Of    // in place of names, if another package has worked the model out

	backward, holders func() Edges
}

// Edges lists transitions by the state at one end. Those of s have the indices
// from Start[s] up to Start[s+1].
type Edges struct {
	Start []int32
	State []int32 // the state at the other end
	Label []int32 // an index into the model's Labels
}

var errNoState error = diag.Errorf("the model has no state")

// empty stands in for a nil or zero Model.
var empty = (&Model{forward: Edges{Start: []int32{0}}}).seal()

// orEmpty returns a model whose fields can all be used.
func (m *Model) orEmpty() *Model {
	if m == nil || m.forward.Start == nil {
		return empty
	}
	return m
}

// usable returns an error for a model with no state.
func (m *Model) usable() error {
	if m.NumStates() == 0 {
		return errNoState
	}
	return nil
}

// seal prepares what is derived on demand.
func (m *Model) seal() *Model {
	m.backward = sync.OnceValue(func() Edges { return m.forward.reverse(len(m.forward.Start) - 1) })
	m.holders = sync.OnceValue(func() Edges { return m.holds.reverse(len(m.props)) })
	m.propIndex = make(map[string]int32, len(m.props))
	for i, p := range m.props {
		m.propIndex[p] = int32(i)
	}
	return m
}

// Name returns the name of the file that m was read from, if any.
func (m *Model) Name() string { return m.orEmpty().name }

// Warnings returns what was doubtful in that file.
func (m *Model) Warnings() []Diagnostic { return m.orEmpty().warnings }

// NumStates returns the number of states.
func (m *Model) NumStates() int { return len(m.orEmpty().forward.Start) - 1 }

// NumTransitions returns the number of different transitions.
func (m *Model) NumTransitions() int { return len(m.orEmpty().forward.State) }

// Initial returns the initial states. There is at least one, unless m has no state.
func (m *Model) Initial() []int32 { return m.orEmpty().initial }

// Forward returns the transitions by their source, each state's in file order.
func (m *Model) Forward() Edges { return m.orEmpty().forward }

// Backward returns the transitions by their target. The first call builds that.
func (m *Model) Backward() Edges { return m.orEmpty().backward() }

// Labels returns the different actions as written, declared ones included. The
// empty label is that of a transition with no action.
func (m *Model) Labels() []string { return m.orEmpty().labels }

// Props returns the propositions, declared ones included.
func (m *Model) Props() []string { return m.orEmpty().props }

// StateName returns the name of a state. In a model with variables that is its valuation, as in "x=1, pc=idle".
func (m *Model) StateName(s int32) string {
	if m.Space() != nil {
		return program.StateName(m.space, s)
	}
	if m.Detail() != nil {
		return m.detail.Name(s)
	}
	if m == nil || m.names == nil {
		return strconv.Itoa(int(s))
	}
	return string(m.names.at(s))
}

// StatesWith returns the states in which a proposition holds, in order.
// In a model with variables, any boolean expression is a proposition.
func (m *Model) StatesWith(prop string) []int32 {
	if m.Space() != nil {
		return m.space.States(prop)
	}
	p, known := m.orEmpty().propIndex[prop]
	if !known {
		return nil
	}
	return m.holders().of(p)
}

// PropsOf returns the propositions that hold in a state.
func (m *Model) PropsOf(s int32) (props []string) {
	if m.Space() != nil {
		return slices.DeleteFunc(slices.Clone(m.props), func(p string) bool { return !m.space.Holds(p, program.In(s)) })
	}
	for _, p := range m.orEmpty().holds.of(s) {
		props = append(props, m.props[p])
	}
	return props
}

func (e Edges) of(s int32) []int32 {
	if e.Start == nil {
		return nil
	}
	return e.State[e.Start[s]:e.Start[s+1]:e.Start[s+1]]
}

// Restrict returns the model that has only the given initial states, the given
// transitions, by their indices in Forward, and the states at their ends. Those keep
// their names and propositions, and all of m's propositions and actions stay declared.
// Without an initial state, or with a number out of range, the result has no state.
func (m *Model) Restrict(initial, transitions []int32) *Model {
	if len(initial) == 0 || !allBelow(initial, m.NumStates()) || !allBelow(transitions, m.NumTransitions()) {
		return new(Model)
	}
	chosen, kept := bitset.New(m.NumTransitions()), bitset.New(m.NumStates())
	for _, e := range transitions {
		chosen.Add(e)
		source, _ := slices.BinarySearch(m.forward.Start, e+1)
		kept.Add(int32(source - 1))
		kept.Add(m.forward.State[e])
	}
	for _, s := range initial {
		kept.Add(s)
	}
	states := slices.AppendSeq(memory.Make[int32](kept.Count())[:0], kept.All())
	number := func(s int32) int32 {
		i, _ := slices.BinarySearch(states, s)
		return int32(i)
	}
	part := &Model{name: m.name, labels: m.labels, props: m.props, forward: Edges{Start: []int32{0}}}
	edges := &part.forward
	for _, s := range states {
		for e := m.forward.Start[s]; e < m.forward.Start[s+1]; e++ {
			if chosen.Has(e) {
				edges.State, edges.Label = memory.Push(edges.State, number(m.forward.State[e])), memory.Push(edges.Label, m.forward.Label[e])
			}
		}
		edges.Start = memory.Push(edges.Start, int32(len(edges.State)))
	}
	if m.space != nil {
		part.space = program.Part(m.space, states, slices.Collect(chosen.All()))
	} else {
		part.names, part.holds = m.describe(states)
	}
	for _, s := range initial {
		part.initial = append(part.initial, number(s))
	}
	part.initial = withoutRepeatedStates(part.initial)
	return part.seal()
}

// describe returns the names and the propositions of some states, which it numbers from 0.
func (m *Model) describe(states []int32) (*nameList, Edges) {
	names := new(nameList)
	var holds edgeList
	for i, s := range states {
		names.add([]byte(m.StateName(s)))
		for _, p := range m.holds.of(s) {
			holds.add(int32(i), p, 0)
		}
	}
	return names, holds.finish(len(states))
}

// allBelow reports whether the numbers are all indices of a list of that length.
func allBelow(numbers []int32, length int) bool {
	return !slices.ContainsFunc(numbers, func(n int32) bool { return n < 0 || int(n) >= length })
}
