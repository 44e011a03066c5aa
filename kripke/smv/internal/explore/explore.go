// Package explore lists the reachable states and steps of an encoded model.
//
// It finds the successors of a state by solving the model's parts for that state (plan.go), so
// its work goes by the steps that there are and not by the valuations that there could be.
package explore

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke/smv/internal/encode"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// A Graph has the reachable states of a model, numbered breadth first, and the steps between
// them. Steps differ in their process, their inputs or their target. A Graph never changes, and is
// safe for concurrent use.
type Graph struct {
	Initial []int32

	// The steps from a state s have the indices from Start[s] up to Start[s+1]. The label of
	// a step stands for its process and its inputs.
	Start, Target, Label []int32

	encoding       *encode.Encoding
	states, labels records
}

// NumStates returns the number of states, which is 0 if there is no initial one.
func (g *Graph) NumStates() int { return g.states.count }

// NumLabels returns the number of labels, each of which is on some step.
func (g *Graph) NumLabels() int { return g.labels.count }

// State writes the value of each variable of a state at its Index, and leaves the inputs alone.
func (g *Graph) State(state int32, into []flat.Value) { g.encoding.ReadState(g.states.at(state), into) }

// Step writes the value of each input of a label at its Index, and returns the index of its process.
func (g *Graph) Step(label int32, into []flat.Value) (process int) {
	return g.encoding.ReadStep(g.labels.at(label), into)
}

// GraphOf returns the graph of an excerpt, some of whose states are initial.
func GraphOf(e *encode.Encoding, x *symbolic.Excerpt, initial []int32) *Graph {
	g := &Graph{Initial: initial, Start: []int32{0}, encoding: e, states: records{width: e.System.StateWords}}
	labels := newTable(e.System.StepWords)
	for _, state := range x.States {
		g.states.add(state.Record)
		for _, step := range state.Steps {
			label, _ := labels.intern(step.Record)
			g.Target, g.Label = append(g.Target, step.To), append(g.Label, label)
		}
		g.Start = append(g.Start, int32(len(g.Target)))
	}
	g.labels = labels.records
	return g
}

// Reachable explores a model, or refuses one that is too large with its size. It uses the
// encoding's Manager.
func Reachable(ctx context.Context, e *encode.Encoding) (*Graph, error) {
	x := newExplorer(ctx, e.System)
	if err := x.exploreWithin(trial, largest); err != nil {
		return nil, err
	}
	return x.finished(e), nil
}

func (x *explorer) finished(e *encode.Encoding) *Graph {
	x.graph.encoding, x.graph.states, x.graph.labels = e, x.states.records, x.labels.records
	return x.graph
}

const exploring = "exploring the model"

// errPassed says that the search has come to its bounds.
var errPassed = errors.New("the search passed its bounds")

type explorer struct {
	ctx    context.Context
	system *symbolic.System
	phase  *progress.Phase

	bounds    bounds
	firstStep int64 // see work
	reserved  bool  // whether the steps have all the room that they need

	start *plan
	plans []*plan

	graph          *Graph
	states, labels *table
	values         bitset.Set // the state that is being expanded, and the step that is being put together

	label  int32 // of the last step
	unseen int   // what was found since the last look
	looks  int
	halted error // why the expansion of a state ended early
}

func newExplorer(ctx context.Context, s *symbolic.System) *explorer {
	x := &explorer{
		ctx: ctx, system: s, start: planFor(s, s.Start), graph: new(Graph),
		states: newTable(s.StateWords), labels: newTable(s.StepWords), values: s.NewValuation(),
		phase: progress.Begin(ctx, exploring, 0, "states"),
	}
	for _, move := range s.Moves {
		p := planFor(s, move)
		p.splitFan(s)
		x.plans = append(x.plans, p)
	}
	return x
}

// search goes on until all is explored or the bounds are passed. In that case it can be called
// again with wider ones.
func (x *explorer) search() error {
	g := x.graph
	if g.Start == nil {
		if err := x.solve(x.start); err != nil {
			return err
		}
		x.firstStep = x.system.BDD.Steps()
		g.Start, g.Initial = []int32{0}, memory.Make[int32](x.states.count)
		for s := range g.Initial {
			g.Initial[s] = int32(s)
		}
	}
	for _, p := range x.plans {
		if p.fan != nil {
			p.fan.forget()
		}
	}
	unfinished := g.Start[len(g.Start)-1]
	g.Target, g.Label = g.Target[:unfinished], g.Label[:unfinished]
	state, _, _ := x.system.Records(x.values)
	for s := len(g.Start) - 1; s < x.states.count; s++ {
		if x.tooSlow(int64(x.states.count)) {
			return errPassed
		}
		copy(state, x.states.at(int32(s)))
		if err := x.solve(x.plans...); err != nil {
			return err
		}
		g.Start = memory.Push(g.Start, int32(len(g.Target)))
		x.phase.Add(1)
	}
	return nil
}

// solve records all that some moves lead to from the state in x.values.
func (x *explorer) solve(plans ...*plan) error {
	m := x.system.BDD
	if m.Crowded() {
		m.Collect()
	}
	x.halted = nil
	err := m.Run(x.ctx, bdd.Limits{Steps: min(solving.Steps, x.bounds.work), Nodes: solving.Nodes}, func() {
		for _, p := range plans {
			if x.halted == nil {
				x.follow(p)
			}
		}
	})
	return cmp.Or(err, x.halted)
}

func (x *explorer) follow(p *plan) {
	state, next, step := x.system.Records(x.values)
	_, _, marks := x.system.Records(p.marks)
	copy(next, state)
	copy(step, marks)
	x.apply(p.first)
	// If one group has no solution, those of the others must not be combined in vain.
	for _, g := range p.constrained {
		if solutions, err := g.solve(x.values, x.admit); err == nil && len(solutions) == 0 {
			return
		}
	}
	x.combine(p.stages, p.fan)
}

func (x *explorer) apply(functions []symbolic.Part) {
	for i := range functions {
		part := &functions[i]
		for j, bit := range part.Sets {
			x.values.Put(bit, x.system.BDD.Holds(part.Values[j], x.values))
		}
	}
}

// combine records a step for each way through the stages, and then through the fan if there is one.
func (x *explorer) combine(stages []stage, f *fan) {
	switch {
	case len(stages) == 0 && f == nil:
		x.record()
		return
	case len(stages) == 0:
		x.spread(f)
		return
	}
	s := &stages[0]
	var solutions []uint64
	solutions, x.halted = s.solve(x.values, x.admit)
	for ; len(solutions) > 0 && x.halted == nil; solutions = solutions[len(s.writes):] {
		s.writes.put(x.values, solutions)
		x.apply(s.then)
		x.combine(stages[1:], f)
	}
}

// record adds the step in x.values, or only its target while the initial states are sought.
func (x *explorer) record() {
	g := x.graph
	_, next, step := x.system.Records(x.values)
	target, _ := x.states.intern(next)
	if g.Start != nil {
		if x.labels.count == 0 || !slices.Equal(step, x.labels.at(x.label)) {
			x.label, _ = x.labels.intern(step)
		}
		g.Target, g.Label = memory.Push(g.Target, target), memory.Push(g.Label, x.label)
	}
	x.advance(1)
}

// advance counts steps or initial states that were found, and now and then looks whether to go on.
func (x *explorer) advance(found int) {
	x.unseen += found
	if x.unseen >= stepsPerLook {
		x.unseen, x.halted = 0, x.look()
	}
}
