package product

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/internal/game"
)

// planMemory refuses a check that does not fit. It gives each job its footprint, and
// returns the bytes that the jobs which run at one time may have between them.
func planMemory(ctx context.Context, m *kripke.Model, jobs []*job, opts *Options) (room int64, err error) {
	if len(jobs) == 0 {
		return 0, nil
	}
	held := game.ModelFootprint(m).Plus(verdictFootprint(m, opts).Times(int64(len(jobs))))
	for _, j := range jobs {
		j.footprint = game.Footprint(m, j.automaton, opts.Solver)
	}
	largestFirst := slices.SortedStableFunc(slices.Values(jobs), func(a, b *job) int { return cmp.Compare(b.footprint.Most, a.footprint.Most) })
	largest := largestFirst[0]
	subject := "checking property " + diag.Code(largest.property.Name)
	alone := held.Plus(largest.footprint)
	together := alone
	for _, j := range largestFirst[1:min(len(jobs), runtime.GOMAXPROCS(0))] {
		together.Most += j.footprint.Most
	}
	// Jobs that do not fit together run one after the other.
	if err := together.Check(ctx, subject); err != nil && alone.Check(ctx, subject) != nil {
		return 0, err
	}
	return max(together.Room(ctx)-held.Most, 1), nil
}

// verdictFootprint estimates what a verdict keeps once its job is done: the transitions
// of its evidence, a path, and perhaps the names of states, which are then printed.
func verdictFootprint(m *kripke.Model, opts *Options) memory.Need {
	const perStep, perNamedState = 8, 100
	states := int64(m.NumStates())
	need := memory.Need{Least: int64(m.NumTransitions()) / 8, Most: int64(m.NumTransitions())/8 + perStep*states}
	if opts.States {
		need.Most += perNamedState * states
	}
	return need
}
