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

type bounds struct {
	states, transitions int
	work                int64 // in steps on the diagrams
}

var (
	// trial takes a fraction of a second, and spares most models the count.
	trial = bounds{states: 150_000, transitions: 4_000_000, work: 10_000_000}
	// largest takes two or three gigabytes, or about a minute. Checking the model takes as much again.
	largest = bounds{states: 10_000_000, transitions: 250_000_000, work: 1_000_000_000}

	// counting takes some seconds.
	counting = bdd.Limits{Steps: 10_000_000, Nodes: 1 << 23}
	// solving is for the initial states, or the steps of one state.
	solving = bdd.Limits{Steps: 100_000_000, Nodes: 1 << 24}
)

func exceeds(n *big.Int, bound int) bool { return n != nil && n.Cmp(big.NewInt(int64(bound))) > 0 }

// stepsPerLook is how often the search looks at its context and its bounds.
const stepsPerLook = 1 << 12

// exploreWithin explores the whole model, or says why not.
func (x *explorer) exploreWithin(trial, largest bounds) error {
	err := x.searchWithin(trial)
	if !errors.Is(err, errPassed) {
		return x.explain(err, symbolic.Size{States: new(big.Int)})
	}
	size, err := x.measure(largest)
	if err != nil {
		return err
	}
	x.bounds = largest
	if exceeds(size.States, largest.states) || exceeds(size.Transitions, largest.transitions) || x.tooSlow(size.States.Int64()) {
		return x.explain(errPassed, size)
	}
	if size.Transitions != nil {
		if err := x.reserve(int(size.States.Int64()), int(size.Transitions.Int64())); err != nil {
			return err
		}
	}
	var total int64
	if size.Exact {
		total = size.States.Int64()
	}
	x.phase = progress.Begin(x.ctx, exploring, total, "states")
	x.phase.Add(int64(len(x.graph.Start)))
	return x.explain(x.search(), size)
}

// searchWithin is search, within bounds that are short of the largest.
func (x *explorer) searchWithin(b bounds) error {
	const usualWords = 16 // of a state; wider ones take that much longer
	x.bounds = b
	x.bounds.states /= 1 + x.states.width/usualWords
	err := x.search()
	if errors.Is(err, bdd.ErrBudget) && !errors.Is(err, bdd.ErrMemory) {
		return errPassed
	}
	return err
}

// measure counts the states symbolically, and their transitions if it finds no more than the bounds allow.
func (x *explorer) measure(b bounds) (symbolic.Size, error) {
	machine := symbolic.NewMachine(x.system)
	size, err := machine.Measure(x.ctx, counting)
	if err == nil && size.Exact && !exceeds(size.States, b.states) {
		size.Transitions, err = machine.CountTransitions(x.ctx, counting)
	}
	return size, err
}

// work returns the steps that the search has taken since it had the initial states.
func (x *explorer) work() int64 { return x.system.BDD.Steps() - x.firstStep }

// tooSlow reports whether so many states would pass the bound on work, at the pace so far.
func (x *explorer) tooSlow(states int64) bool {
	const sample = 1000 // the first few states say little of the pace
	expanded, work := int64(len(x.graph.Start)), x.work()
	if expanded >= sample {
		work = max(work, work/expanded*states)
	}
	return work > x.bounds.work
}

// reserve makes room for a graph whose size is known, if it fits.
func (x *explorer) reserve(states, transitions int) error {
	if err := x.need(states, transitions).Check(x.ctx, fmt.Sprintf("exploring the %s of this model", english.Count(states, "state"))); err != nil {
		return err
	}
	g := x.graph
	x.reserved = true
	g.Target, g.Label = memory.Reserve(g.Target, transitions), memory.Reserve(g.Label, transitions)
	return nil
}

// need returns the memory for a graph of that size. A state has its record, a place in Start, and
// two to four slots of a table. An array that doubles is held beside its copy, and the
// earlier ones may not be collected yet.
func (x *explorer) need(states, transitions int) memory.Need {
	record := 8 * int64(x.states.width)
	state := memory.Need{Least: record + 20, Most: 4*record + 80}
	return state.Times(int64(states)).Plus(memory.Exactly(8).Times(int64(transitions)))
}

// admit decides on one group's solutions, each of which makes at least one transition.
func (x *explorer) admit(solutions *big.Int, bytes int64) error {
	if exceeds(solutions, x.bounds.transitions) {
		return errPassed
	}
	return x.afford(solutions.Int64() * bytes)
}

// afford returns an error unless the graph so far fits in memory, with so many more bytes in an
// array that grows.
func (x *explorer) afford(bytes int64) error {
	need := x.need(x.states.count+x.labels.count, len(x.graph.Target))
	if !x.reserved {
		need.Most += 3 * 8 * int64(len(x.graph.Target))
	}
	return need.Plus(memory.Need{Least: bytes, Most: 4 * bytes}).Check(x.ctx, "exploring this model")
}

// look returns why the search must stop, if it must.
func (x *explorer) look() error {
	if x.states.count > x.bounds.states || len(x.graph.Target) > x.bounds.transitions {
		return errPassed
	}
	if err := x.ctx.Err(); err != nil {
		return err
	}
	const looksPerEstimate = 64
	x.looks++
	if x.looks%looksPerEstimate != 0 {
		return nil
	}
	return x.afford(0)
}

// explain words the reason why the search ended early, given what is known of the size.
func (x *explorer) explain(err error, size symbolic.Size) error {
	const smaller = "a check by `--engine symbolic` lists no states; for a list, make ranges narrower or instances fewer, and give a variable that is free an `init` and a `next`"
	if errors.Is(err, bdd.ErrBudget) {
		what := "the steps from one of its states"
		if x.graph.Start == nil {
			what = "its initial states"
		}
		d := diag.Errorf("the constraints of this model are too hard to solve for %s", what)
		if errors.Is(err, bdd.ErrMemory) {
			return d.WithHint("the memory ran out, so raise its limit, or else use narrower ranges")
		}
		return d.WithHint(smaller)
	}
	if !errors.Is(err, errPassed) {
		return err
	}
	if found := big.NewInt(int64(x.states.count)); found.Cmp(size.States) > 0 {
		size = symbolic.Size{States: found}
	}
	states, limit := statesInWords(size), english.Count(x.bounds.transitions, "transition")
	var d diag.Diagnostic
	switch {
	case exceeds(size.States, x.bounds.states):
		d = diag.Errorf("this model has %s, and the limit is %s", states, english.Number(x.bounds.states))
	case exceeds(size.Transitions, x.bounds.transitions):
		d = diag.Errorf("this model has %s and %s transitions, and the limit is %s", states, inWords(size.Transitions, true), limit)
	case x.graph.Start == nil:
		d = diag.Errorf("this model has more initial states than the limit of %s", english.Number(x.bounds.states))
	case x.tooSlow(size.States.Int64()):
		d = diag.Errorf("this model has %s, and solving its constraints for each would take too long", states)
	default:
		d = diag.Errorf("this model has %s, and more than the limit of %s", states, limit)
	}
	return d.WithHint(smaller)
}

func statesInWords(size symbolic.Size) string {
	if size.Exact && !exceeds(size.States, 1) {
		return english.Count(size.States.Int64(), "reachable state")
	}
	return inWords(size.States, size.Exact) + " reachable states"
}

// inWords writes a number, or a lower bound.
func inWords(n *big.Int, exact bool) string {
	if exact {
		return english.Huge(n)
	}
	return "at least " + english.Huge(n)
}
