package symbolic

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
)

// This file builds a relation as one diagram.

const (
	// Joining gets so many steps at first, so many for each move, and half as many as the relation has taken.
	firstTry, perMove = 100_000, 2000
	// maxWhole is the number of nodes past which the parts of a relation serve better.
	maxWhole = 200_000
	// largeWhole is the number from which a relation is worth a better order.
	largeWhole = 10_000
)

// join builds the whole relation if that is due, and reports whether there is one.
func (r *Relation) join() bool {
	m := r.machine
	if r.isWhole || r.work < r.joinAt {
		return r.isWhole
	}
	defer m.Release(m.Mark())
	budget := firstTry + perMove*int64(len(r.moves)) + r.work/2
	r.joinAt = 2*r.work + 4*budget
	var whole bdd.Node
	build := func() { whole = m.widen(m.union(r.moves), func(int32) bool { return true }) }
	if !m.Attempt(budget, func() { m.KeepingOrder(build) }) {
		return false
	}
	size := m.BDD.Size(whole)
	if size > maxWhole {
		r.joinAt *= 4
		return false
	}
	r.whole, r.isWhole = m.Keep(whole), true
	if size > largeWhole {
		m.Tidy()
	}
	return true
}

// A patch is a relation between states that leaves out the variables which it never changes.
type patch struct {
	relation bdd.Node
	sets     bitset.Set // the variables of the next state that it has
}

// union returns some moves as one patch. It joins neighbours first, which most often change the
// same variables, so the others are written out only late.
func (m *Machine) union(moves []*conjunction) patch {
	mark := m.Mark()
	switch len(moves) {
	case 0:
		return patch{bdd.False, m.NewValuation()}
	case 1:
		c := moves[0]
		return patch{m.Return(mark, m.follow(m.schedule(c.clusters, c.inputs), bdd.True)), c.sets}
	}
	a, b := m.union(moves[:len(moves)/2]), m.union(moves[len(moves)/2:])
	sets := slices.Clone(a.sets)
	sets.Union(b.sets)
	return patch{m.Return(mark, m.Or(m.widen(a, sets.Has), m.widen(b, sets.Has))), sets}
}

// widen returns the relation of a patch, which also says that some further variables keep their values.
func (m *Machine) widen(p patch, isWanted func(next int32) bool) bdd.Node {
	rests := func(variable int32) bool { return isWanted(m.Next(variable)) && !p.sets.Has(m.Next(variable)) }
	return m.And(p.relation, m.Hold(m.BDD.Resting(rests)))
}
