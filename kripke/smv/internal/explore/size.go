package explore

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/internal/symbolic"
)

// This file keeps the search within bounds. A model that passes a small trial is counted
// symbolically, so that one which is far too large is refused at once and with its size.

type bounds struct{ states, transitions int }

var (
	// trial takes a fraction of a second, and spares most models the count.
	trial = bounds{states: 250_000, transitions: 4_000_000}
	// largest takes a gigabyte or two, and leaves room for checking the model.
	largest = bounds{states: 10_000_000, transitions: 100_000_000}

	// counting takes a second or two.
	counting = bdd.Limits{Steps: 20_000_000, Nodes: 1 << 23}
	// solving is for the initial states, or the steps of one state.
	solving = bdd.Limits{Steps: 200_000_000, Nodes: 1 << 24}
)

// stepsPerLook is how often the search looks at its context and its bounds.
const stepsPerLook = 1 << 12

// exploreWithin explores the whole model, or says why not.
func (x *explorer) exploreWithin(trial, largest bounds) error {
	x.bounds = trial
	err := x.search()
	if !errors.Is(err, errPassed) {
		return x.explain(err, symbolic.Size{States: new(big.Int)})
	}
	progress.Begin(x.ctx, "counting the states", 0, "")
	size, err := x.system.CountReachable(x.ctx, counting)
	if err != nil {
		return err
	}
	x.bounds = largest
	if size.States.Cmp(big.NewInt(int64(largest.states))) > 0 {
		return x.explain(errPassed, size)
	}
	x.phase = progress.Begin(x.ctx, "exploring the model", 0, "states")
	x.phase.Add(int64(len(x.graph.Start)))
	return x.explain(x.search(), size)
}

// admit decides on one group's solutions, each of which makes at least one transition.
func (x *explorer) admit(solutions *big.Int, bytes int64) error {
	if solutions.Cmp(big.NewInt(int64(x.bounds.transitions))) > 0 {
		return errPassed
	}
	return x.afford(solutions.Int64() * bytes)
}

// afford returns an error unless the graph so far fits in memory, with so many more bytes. An
// array that doubles is held beside its copy, and the earlier ones may not be collected yet.
func (x *explorer) afford(bytes int64) error {
	bytes += x.states.bytes() + x.labels.bytes() + 4*int64(len(x.graph.Start)) + 8*int64(len(x.graph.Target))
	return memory.Need{Least: bytes, Most: 4 * bytes}.Check(x.ctx, "exploring this model")
}

// look returns why the search must stop, if it must.
func (x *explorer) look() error {
	if x.states.count > x.bounds.states || len(x.graph.Target) > x.bounds.transitions {
		return errPassed
	}
	if err := x.ctx.Err(); err != nil {
		return err
	}
	const stepsPerEstimate = 1 << 18
	if x.found%stepsPerEstimate != 0 {
		return nil
	}
	return x.afford(0)
}

// explain words the reason why the search ended early, given what is known of the size.
func (x *explorer) explain(err error, size symbolic.Size) error {
	const smaller = "make ranges narrower or instances fewer, and give a variable that is free an `init` and a `next`"
	if errors.Is(err, bdd.ErrBudget) {
		what := "the steps from one of its states"
		if x.graph.Start == nil {
			what = "its initial states"
		}
		return diag.Errorf("the constraints of this model are too hard to solve for %s", what).WithHint(smaller)
	}
	if !errors.Is(err, errPassed) {
		return err
	}
	if found := big.NewInt(int64(x.states.count)); found.Cmp(size.States) > 0 {
		size = symbolic.Size{States: found}
	}
	if size.States.Cmp(big.NewInt(int64(x.bounds.states))) > 0 {
		return diag.Errorf("this model has %s reachable states, and the limit is %s", inWords(size), english.Number(x.bounds.states)).WithHint(smaller)
	}
	if x.graph.Start == nil {
		return diag.Errorf("this model has more initial states than the limit of %s", english.Number(x.bounds.states)).WithHint(smaller)
	}
	return diag.Errorf("this model has %s reachable states, and more than the limit of %s", inWords(size), english.Count(x.bounds.transitions, "transition")).WithHint(smaller)
}

// inWords writes "1,234", "about 2.1 × 10^20", or either as a lower bound.
func inWords(size symbolic.Size) string {
	const longest = 15 // digits that are written out
	digits := size.States.String()
	var number, qualifier string
	if len(digits) <= longest {
		number = english.Number(size.States.Int64())
	} else {
		number, qualifier = fmt.Sprintf("%s.%s × 10^%d", digits[:1], digits[1:3], len(digits)-1), "about "
	}
	if !size.Exact {
		qualifier = "at least "
	}
	return qualifier + number
}
