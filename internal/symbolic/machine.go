package symbolic

import (
	"context"
	"math/big"
	"sync"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/progress"
)

// A Machine works on sets of a system's states. It has a copy of the system's diagrams, whose
// order it changes as it goes. All work on it happens inside [Machine.Run], and every set that
// it returns is held as a result of the Workspace is.
type Machine struct {
	System
	*bdd.Workspace

	mutex     sync.Mutex
	presents  []int32 // the variables of a state
	moves     []*conjunction
	relations map[bdd.Node]*Relation // by their condition

	initial bdd.Node
	reach   search // it has no relation until the initial states are known
	lead    int    // see search.go
	fans    map[fanKey]*fan
}

// NewMachine returns one that knows no state yet.
func NewMachine(s *System) *Machine {
	m := &Machine{System: *s, lead: firstLead, relations: map[bdd.Node]*Relation{}, fans: map[fanKey]*fan{}, moves: make([]*conjunction, len(s.Moves))}
	m.BDD = s.BDD.Clone()
	m.Workspace = bdd.NewWorkspace(m.BDD, s.Blocks)
	for _, block := range s.Blocks {
		for _, variable := range block {
			if s.IsPresent(variable) {
				m.presents = append(m.presents, variable)
			}
		}
	}
	m.BDD.Pair(m.presents)
	m.Track(&m.reach.sets)
	return m
}

// Run does work within some limits, for one goroutine at a time. Afterwards only what the work
// has passed to Keep is held. It fails as [bdd.Manager.Run] does.
func (m *Machine) Run(ctx context.Context, limits bdd.Limits, work func()) error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	defer m.Release(m.Mark())
	return m.BDD.Run(ctx, limits, work)
}

// Announce begins a phase of the progress that a context shows, which counts the work on the diagrams.
func (m *Machine) Announce(ctx context.Context, what string) {
	m.BDD.Phase = progress.Begin(ctx, what, 0, "operations")
}

// Explore finds the reachable states. If it passes its limits, another call goes on from there.
func (m *Machine) Explore(ctx context.Context, limits bdd.Limits) error {
	const what = "finding the reachable states"
	return m.Run(ctx, limits, func() {
		m.Announce(ctx, what)
		if m.reach.Relation == nil {
			start := m.conjunctionOf(m.Start)
			m.initial = m.Keep(m.after(start, bdd.True))
			m.reach = *m.Steps(bdd.True).newSearch(m.initial, bdd.True, bdd.Forward)
		}
		// Counting takes a pass over the set, so it is left until that is a small part of the work.
		const stepsPerNode = 100
		counted := m.BDD.Steps()
		for m.reach.advance() {
			if progress.IsWatched(ctx) && m.BDD.Steps()-counted > stepsPerNode*int64(m.BDD.Live()) {
				m.Announce(ctx, what+" ("+english.Huge(m.Count(m.Reachable()))+" so far)")
				counted = m.BDD.Steps()
			}
		}
	})
}

// Initial returns the initial states, once the machine has explored.
func (m *Machine) Initial() bdd.Node { return m.initial }

// Reachable returns the states that Explore has found.
func (m *Machine) Reachable() bdd.Node {
	if m.reach.Relation == nil {
		return bdd.False
	}
	return m.reach.reached()
}

// Count returns the number of states in a set.
func (m *Machine) Count(states bdd.Node) *big.Int { return m.BDD.Count(states, len(m.presents)) }

// Deadlocks returns the reachable states that no step leaves.
func (m *Machine) Deadlocks() bdd.Node {
	return m.And(m.Reachable(), m.Steps(bdd.True).Before(m.Reachable()).Not())
}
