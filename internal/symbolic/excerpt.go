package symbolic

import (
	"encoding/binary"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
)

// An Excerpt lists some of a machine's reachable states, and some of the steps between them. It is
// built within one [Machine.Run], and can be read after that.
type Excerpt struct {
	States []State

	machine *Machine
	index   map[string]int32
	listed  []bdd.Node // the set of the first so many states, which is all that is in the list
	counted int
}

// A State of an excerpt is a packed record, with the steps from it that are listed.
type State struct {
	Record     []uint64
	Steps      []Step
	IsComplete bool // those are all that it has
}

// A Step leads to a state of the excerpt.
type Step struct {
	To int32
	Label
}

// A Label is what else describes a step.
type Label struct {
	Move   int
	Record []uint64
}

// NewExcerpt returns an empty one.
func (m *Machine) NewExcerpt() *Excerpt {
	x := &Excerpt{machine: m, index: map[string]int32{}, listed: []bdd.Node{bdd.False}}
	m.Track(&x.listed)
	return x
}

func keyOf(record []uint64) string {
	var key []byte
	for _, word := range record {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

// add returns the number of a state, which it lists if need be.
func (x *Excerpt) add(record []uint64) int32 {
	key := keyOf(record)
	if _, known := x.index[key]; !known {
		x.index[key] = int32(len(x.States))
		x.States = append(x.States, State{Record: slices.Clone(record[:x.machine.StateWords])})
	}
	return x.index[key]
}

// Has reports whether a set has a state.
func (x *Excerpt) Has(set bdd.Node, state int32) bool {
	return x.machine.BDD.Holds(set, x.States[state].Record)
}

// Only returns the set that has one state.
func (x *Excerpt) Only(state int32) bdd.Node { return x.machine.only(x.States[state].Record) }

func (m *Machine) only(state []uint64) bdd.Node { return m.Hold(m.BDD.Minterm(m.presents, state)) }

// Pick lists a state of a set of reachable ones, which is not empty. Its bits are false where they can be.
func (x *Excerpt) Pick(set bdd.Node) int32 {
	return x.pickNear(set, make([]uint64, x.machine.StateWords))
}

// PickUnlike is Pick for a state that differs from a given one where it can.
func (x *Excerpt) PickUnlike(set bdd.Node, state bitset.Set) int32 {
	opposite := bitset.Set(make([]uint64, x.machine.StateWords))
	for _, variable := range x.machine.presents {
		opposite.Put(variable, !state.Has(variable))
	}
	return x.pickNear(set, opposite)
}

func (x *Excerpt) pickNear(set bdd.Node, record []uint64) int32 {
	x.machine.BDD.Approach(set, record)
	return x.add(record)
}

// PickAll lists the first states of a set of reachable ones, at most so many.
func (x *Excerpt) PickAll(set bdd.Node, most int) (states []int32) {
	m, record := x.machine, make([]uint64, x.machine.StateWords)
	m.BDD.Solve(set, m.BDD.InOrder(m.presents), record, func() bool {
		states = append(states, x.add(record))
		return len(states) < most
	})
	return states
}

// Successors returns those of a state by a relation.
func (x *Excerpt) Successors(state int32, r *Relation) bdd.Node {
	return r.Image(x.Only(state), bdd.True, bdd.Forward)
}

// Follow lists one step of a relation from a state to one of some of its successors, and returns
// its index among the state's. It prefers a target that is listed, which closes loops early, and
// one that differs little from the state.
func (x *Excerpt) Follow(state int32, r *Relation, successors bdd.Node) int {
	m := x.machine
	defer m.Release(m.Mark())
	for ; x.counted < len(x.States); x.counted++ {
		x.listed[0] = m.Or(x.listed[0], x.Only(int32(x.counted)))
	}
	if known := m.And(successors, x.listed[0]); known != bdd.False {
		successors = known
	}
	from := x.States[state].Record
	to := x.pickNear(successors, slices.Clone(from))
	return x.addStep(state, Step{to, m.stepsBetween(from, x.States[to].Record, r, 1)[0]})
}

// ShortestPath lists one from some reachable states to some others, and returns where it starts.
// It reports false if there is none.
func (x *Excerpt) ShortestPath(from, to bdd.Node) (start int32, exists bool) {
	m := x.machine
	defer m.Release(m.Mark())
	all, rings := m.Steps(bdd.True), []bdd.Node{to}
	for inner, outer := bdd.False, to; !m.Meets(outer, from); rings = append(rings, outer) {
		inner, outer = outer, m.Or(outer, all.Before(m.Frontier(outer, inner)))
		if inner == outer {
			return 0, false
		}
	}
	start = x.Pick(m.And(from, rings[len(rings)-1]))
	state := start
	for _, ring := range slices.Backward(rings[:len(rings)-1]) {
		step := x.Follow(state, all, m.And(x.Successors(state, all), ring))
		state = x.States[state].Steps[step].To
	}
	x.Expand(state, all, 0) // which shows it if that is a deadlock
	return start, true
}

func (x *Excerpt) addStep(state int32, step Step) int {
	steps := &x.States[state].Steps
	i := slices.IndexFunc(*steps, func(other Step) bool { return other.To == step.To && slices.Equal(other.Record, step.Record) })
	if i < 0 {
		i, *steps = len(*steps), append(*steps, step)
	}
	return i
}

// Expand lists all the steps of a relation from a state, and returns their targets. If there are
// more than so many it lists none, and reports false.
func (x *Excerpt) Expand(state int32, r *Relation, most int) (targets []int32, fits bool) {
	f := x.machine.fanOf(x.States[state].Record, r, most)
	if !f.isWhole || len(f.steps) > most {
		return nil, false
	}
	for i, step := range f.steps {
		targets = append(targets, x.add(f.targets[i]))
		x.addStep(state, Step{targets[i], step})
	}
	x.States[state].IsComplete = x.States[state].IsComplete || r.condition == bdd.True
	return targets, true
}
