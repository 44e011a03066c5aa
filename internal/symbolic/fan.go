package symbolic

import (
	"math/big"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
)

// This file lists the steps from single states, as packed records.

// A fan is the steps of one relation from one state. A machine remembers its fans, since the
// evidence for one property often starts with the same states as that for another.
type fan struct {
	targets [][]uint64
	steps   []Label
	isWhole bool
	exceeds int // if not, a number of steps that it passes
}

type fanKey struct {
	state    string
	relation *Relation
}

// fanOf returns the fan of a state, which is whole if it has at most so many steps.
func (m *Machine) fanOf(state []uint64, r *Relation, most int) *fan {
	key := fanKey{keyOf(state), r}
	if f := m.fans[key]; f != nil && (f.isWhole || f.exceeds >= most) {
		return f
	}
	defer m.Release(m.Mark())
	f := &fan{exceeds: most}
	successors := r.Image(m.only(state), bdd.True, bdd.Forward)
	if m.Count(successors).Cmp(big.NewInt(int64(most))) <= 0 {
		target := make([]uint64, m.StateWords)
		f.isWhole = m.BDD.Solve(successors, m.BDD.InOrder(m.presents), target, func() bool {
			for _, step := range m.stepsBetween(state, target, r, most+1-len(f.steps)) {
				f.targets, f.steps = append(f.targets, slices.Clone(target)), append(f.steps, step)
			}
			return len(f.steps) <= most
		})
	}
	m.fans[key] = f
	return f
}

// stepsBetween returns the labels of a relation's steps from one state to another, at most so
// many. It holds no result, so the order of the variables stays as it is.
func (m *Machine) stepsBetween(from, to []uint64, r *Relation, most int) (steps []Label) {
	known, values := m.NewValuation(), m.NewValuation()
	known[:2*m.StateWords].Fill(int(m.Step(0)))
	state, next, step := m.Records(values)
	copy(state, from)
	copy(next, to)
	for _, c := range r.moves {
		if len(steps) == most || !m.mayChange(c, from, to) {
			continue
		}
		allowed := bdd.True
		for i := 0; i < len(c.clusters) && allowed != bdd.False; i++ {
			allowed = m.BDD.And(allowed, m.BDD.Restrict(c.clusters[i], known, values))
		}
		if allowed == bdd.False {
			continue
		}
		_, _, marks := m.Records(m.marks(c.Move))
		copy(step, marks)
		m.BDD.Solve(allowed, m.BDD.InOrder(c.inputs), values, func() bool {
			steps = append(steps, Label{c.index, slices.Clone(step)})
			return len(steps) < most
		})
	}
	return steps
}

// mayChange reports whether a move sets all the bits in which two states differ.
func (m *Machine) mayChange(c *conjunction, from, to bitset.Set) bool {
	_, sets, _ := m.Records(c.sets)
	for i := range from {
		if (from[i]^to[i])&^sets[i] != 0 {
			return false
		}
	}
	return true
}
