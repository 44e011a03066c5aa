package symbolic

import (
	"context"
	"errors"
	"math/big"

	"github.com/mucheck/mucheck/internal/bdd"
)

// A Size says how large the reachable part of a system is.
type Size struct {
	States *big.Int
	Exact  bool // otherwise there may be more states

	// Transitions differ in their source, their target or their step's record. They are nil
	// if they were not counted.
	Transitions *big.Int
}

// Measure explores within some limits, and counts the states that are known by then.
func (m *Machine) Measure(ctx context.Context, limits bdd.Limits) (size Size, err error) {
	err = m.Explore(ctx, limits)
	if err != nil && !errors.Is(err, bdd.ErrBudget) {
		return size, err
	}
	size.Exact = err == nil
	return size, m.Run(ctx, bdd.Unlimited, func() { size.States = m.Count(m.Reachable()) })
}

// CountTransitions returns the number of those from the reachable states, or nil if that passes
// the limits.
func (m *Machine) CountTransitions(ctx context.Context, limits bdd.Limits) (*big.Int, error) {
	total := new(big.Int)
	err := m.Run(ctx, limits, func() {
		for _, c := range m.Steps(bdd.True).moves {
			mark, steps := m.Mark(), m.Reachable()
			for _, cluster := range c.clusters {
				steps = m.Return(mark, m.And(steps, cluster))
			}
			total.Add(total, m.BDD.Count(steps, len(m.presents)+c.sets.Count()))
			m.Release(mark)
		}
	})
	if errors.Is(err, bdd.ErrBudget) {
		return nil, nil
	}
	return total, err
}
