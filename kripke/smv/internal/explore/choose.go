package explore

import (
	"context"
	"errors"
	"math/big"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke/smv/internal/encode"
)

// This file chooses between the engines. Nothing in a model's text says which will do better, so
// they take turns at finding the reachable states, and each goes on where it stopped. The turns count
// work and not time, so a model always gets the same engine.

// firstTurn is the work of the first turns, in steps on the diagrams. It takes about a tenth of a
// second, and each round takes four times as long as the one before.
const firstTurn = 1_000_000

// listable returns the bounds of a list that takes about so much work, the checks on it included.
func listable(work int64) bounds {
	const perState, perTransition = 40, 10
	return bounds{
		states:      int(min(work/perState, int64(largest.states))),
		transitions: int(min(work/perTransition, int64(largest.transitions))),
		work:        min(work/2, largest.work),
	}
}

// Either returns the graph of a model or else a machine that has explored it, whichever is done
// first. It uses the encoding's Manager.
func Either(ctx context.Context, e *encode.Encoding) (*Graph, *symbolic.Machine, error) {
	x := newExplorer(ctx, e.System)
	var machine *symbolic.Machine
	size := symbolic.Size{States: new(big.Int)}
	for work := int64(firstTurn); ; work *= 4 {
		// The list comes first, since all verdicts on it are verified.
		if b := listable(work); x != nil && !exceeds(size.States, b.states) {
			x.phase = progress.Begin(ctx, exploring, 0, "states")
			x.phase.Add(int64(len(x.graph.Start)))
			switch err := x.searchWithin(b); {
			case err == nil:
				return x.finished(e), nil, nil
			case errors.Is(err, bdd.ErrMemory) || diag.From(err) != nil || b == largest:
				x = nil // the diagrams may yet fit
			case !errors.Is(err, errPassed):
				return nil, nil, err
			}
		}
		if machine == nil {
			machine = symbolic.NewMachine(e.System)
		}
		limits := bdd.Limits{Steps: work, Nodes: bdd.Unlimited.Nodes}
		if x == nil || exceeds(size.States, largest.states) {
			return nil, machine, machine.Explore(ctx, bdd.Unlimited)
		}
		var err error
		if size, err = machine.Measure(ctx, limits); err != nil || size.Exact {
			return nil, machine, err
		}
	}
}
