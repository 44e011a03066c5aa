package smv

import (
	"fmt"
	"slices"
	"sync"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv/internal/eval"
	"github.com/mucheck/mucheck/kripke/smv/internal/explore"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// This file gives the states and the steps of an explored model their values. It leaves
// expressions to the evaluator, which shares no code with the search that found them.

// An explored is a model with a list of its reachable states, or of some. It is a program.Space.
type explored struct {
	*meaning
	graph   *explore.Graph
	excerpt *symbolic.Excerpt // that the graph was made from, if it is not all of the model

	evaluating sync.Mutex // guards the truths
	truths     map[*atom]*truth
}

// A truth says where an atom is true.
type truth struct {
	states []int32
	steps  bitset.Set
	fault  error // why it has no value somewhere, where it then counts as false
}

// structure returns the Kripke structure of an explored model.
func structure(name string, m *flat.Model, g *explore.Graph) *kripke.Model {
	hasDeadlock := false
	for s := range g.NumStates() {
		hasDeadlock = hasDeadlock || g.Start[s] == g.Start[s+1]
	}
	x := &explored{graph: g, truths: map[*atom]*truth{}}
	x.meaning = newMeaning(m, x, hasDeadlock)
	forward := kripke.Edges{Start: g.Start, State: g.Target, Label: x.processes()}
	return kripke.Graph{Name: name, Initial: g.Initial, Forward: forward, Labels: x.labels(), Props: x.props(), Warnings: m.Warnings}.In(x)
}

func (x *explored) Program() program.Program { return x.meaning }

func (x *explored) IsOpen(state int32) bool {
	return x.excerpt != nil && !x.excerpt.States[state].IsComplete
}

func (x *explored) fault(a *atom) error { return x.evaluate(a).fault }

// maxChoices is the most values that a variable may have for each to be listed.
const maxChoices = 256

func (x *explored) newStep() eval.Step {
	return eval.Step{From: make(eval.Valuation, len(x.flat.Variables)), To: make(eval.Valuation, len(x.flat.Variables))}
}

// at returns the valuations of a place.
func (x *explored) at(place program.Place) eval.Step {
	step := x.newStep()
	x.graph.State(place.State, step.From)
	if t := place.Transition; t != program.NoTransition {
		step.Process = x.graph.Step(x.graph.Label[t], step.From)
		x.graph.State(x.graph.Target[t], step.To)
	}
	return step
}

// processes returns the process of each transition.
func (x *explored) processes() []int32 {
	scratch, byLabel := x.newStep().From, make([]int32, x.graph.NumLabels())
	for label := range byLabel {
		byLabel[label] = int32(x.graph.Step(int32(label), scratch))
	}
	all := memory.Make[int32](len(x.graph.Label))
	for t, label := range x.graph.Label {
		all[t] = byLabel[label]
	}
	return all
}

func binding(name string, v flat.Value) program.Binding {
	b := program.Binding{Name: name, Value: v.String()}
	switch v.Kind {
	case flat.Boolean:
		b.Type = program.Boolean
	case flat.Integer:
		b.Type = program.Number
	}
	return b
}

// bindings returns the values of the inputs, or else of the other variables.
func (x *explored) bindings(values eval.Valuation, ofInputs bool) (all program.Valuation) {
	for _, v := range x.flat.Variables {
		if (v.Role == flat.Input) == ofInputs {
			all = append(all, binding(v.Name, values[v.Index]))
		}
	}
	return all
}

func (x *explored) Values(state int32) program.Valuation {
	values := make(eval.Valuation, len(x.flat.Variables))
	x.graph.State(state, values)
	return x.bindings(values, false)
}

func (x *explored) Inputs(transition int32) program.Valuation {
	values := make(eval.Valuation, len(x.flat.Variables))
	x.graph.Step(x.graph.Label[transition], values)
	return x.bindings(values, true)
}

func (x *explored) Choices() (all program.Valuation) {
	for _, v := range x.flat.Variables {
		if v.Role == flat.Input || v.Domain.Type.Kind == flat.Boolean || v.Domain.Last() >= maxChoices {
			continue
		}
		for number := range v.Domain.Last() + 1 {
			all = append(all, binding(v.Name, v.Domain.At(number)))
		}
	}
	return all
}

func (x *explored) States(atom string) []int32 { return x.evaluate(x.find(atom)).states }

func (x *explored) Steps(atom string) bitset.Set {
	a := x.evaluate(x.find(atom))
	x.evaluating.Lock()
	defer x.evaluating.Unlock()
	if a.steps == nil {
		a.steps = bitset.New(len(x.graph.Target))
		for _, s := range a.states {
			for t := x.graph.Start[s]; t < x.graph.Start[s+1]; t++ {
				a.steps.Add(t)
			}
		}
	}
	return a.steps
}

func (x *explored) Holds(atom string, at program.Place) bool {
	holds, err := eval.Holds(x.find(atom).expr, x.at(at))
	return holds && err == nil
}

// evaluate returns the truth of an atom, which it finds unless that is known.
func (x *explored) evaluate(a *atom) *truth {
	x.evaluating.Lock()
	defer x.evaluating.Unlock()
	switch {
	case x.truths[a] != nil:
	case a.OnStep:
		x.truths[a] = x.evaluateOnSteps(a)
	case x.excerpt != nil:
		x.evaluateInStates([]*atom{a})
	default:
		// Unpacking a state takes longer than an atom, and the other atoms will be asked for too.
		x.evaluateInStates(slices.DeleteFunc(slices.Clone(x.all()), func(a *atom) bool { return a.OnStep || x.truths[a] != nil }))
	}
	return x.truths[a]
}

func (x *explored) evaluateInStates(atoms []*atom) {
	step, truths := x.newStep(), make([]truth, len(atoms))
	for s := range int32(x.graph.NumStates()) {
		x.graph.State(s, step.From)
		for i, a := range atoms {
			if t := &truths[i]; x.isTrue(a, step, t) {
				t.states = memory.Push(t.states, s)
			}
		}
	}
	for i, a := range atoms {
		x.truths[a] = &truths[i]
	}
}

func (x *explored) evaluateOnSteps(a *atom) *truth {
	g, step := x.graph, x.newStep()
	found := &truth{steps: bitset.New(len(g.Target))}
	// Most are like `running`, and have one value for each label.
	byLabel, isFixed := map[int32]bool{}, !readsState(a.expr, map[*flat.Expr]bool{})
	for s := range int32(g.NumStates()) {
		if !isFixed {
			g.State(s, step.From)
		}
		for t := g.Start[s]; t < g.Start[s+1]; t++ {
			holds, known := byLabel[g.Label[t]]
			if !known {
				step.Process = g.Step(g.Label[t], step.From)
				if a.expr.Reads&flat.ReadsNext != 0 {
					g.State(g.Target[t], step.To)
				}
				holds = x.isTrue(a, step, found)
			}
			if isFixed && !known {
				byLabel[g.Label[t]] = holds
			}
			found.steps.Put(t, holds)
		}
	}
	return found
}

func readsState(e *flat.Expr, met map[*flat.Expr]bool) bool {
	if met[e] {
		return false
	}
	met[e] = true
	return e.Op == flat.Var && e.Variable.Role != flat.Input || slices.ContainsFunc(e.Args, func(arg *flat.Expr) bool { return readsState(arg, met) })
}

// isTrue evaluates an atom, and notes the first place where it has no value.
func (x *explored) isTrue(a *atom, step eval.Step, t *truth) bool {
	holds, err := eval.Holds(a.expr, step)
	if err != nil && t.fault == nil {
		t.fault = diag.Errorf("%s has no value in a reachable state, where %s: %s", diag.Code(a.Name), x.reads(a.expr, step), causeOf(err)).
			WithHint("put a guard and the expression into one `val(...)`, as in `val(y != 0 & x / y > 1)`")
	}
	return holds && err == nil
}

func causeOf(err error) string {
	if problems := diag.From(err); problems != nil {
		return problems[0].Message
	}
	return err.Error()
}

func (x *explored) Reads(atom string, at program.Place) program.Valuation {
	return x.reads(x.find(atom).expr, x.at(at))
}

// reads returns the variables and the defines that an expression names. If it is a define
// itself, it returns those of its body.
func (x *explored) reads(root *flat.Expr, step eval.Step) (values program.Valuation) {
	if root.Op == flat.Var || root.Op == flat.Running || root.Op == flat.Next && root.Args[0].Op == flat.Var {
		return nil
	}
	for root.Op == flat.Define {
		root = root.Args[0]
	}
	met := map[*flat.Expr]bool{}
	var visit func(e *flat.Expr)
	visit = func(e *flat.Expr) {
		if met[e] {
			return
		}
		met[e] = true
		isNamed := e.Op == flat.Var || e.Op == flat.Running || e.Op == flat.Define || e.Op == flat.Next || e.Op == flat.Index
		if isNamed && !e.Type.Set {
			if v, err := eval.Value(e, step); err == nil && !slices.Contains(values, binding(e.String(), v)) {
				values = append(values, binding(e.String(), v))
			}
		}
		switch {
		case e.Op == flat.Index:
			visit(e.Args[0])
		case !isNamed:
			for _, arg := range e.Args {
				visit(arg)
			}
		}
	}
	visit(root)
	return values
}

func (x *explored) Confirm(at program.Place) error {
	var err error
	step, what := x.at(at), "a step from"
	switch {
	case at.Transition != program.NoTransition:
		err = eval.Legal(x.flat, step)
	case slices.Contains(x.graph.Initial, at.State):
		err, what = eval.Initial(x.flat, step.From), "the initial state"
	}
	if err != nil {
		// The cause is not wrapped, since the fault is ours and not one in the user's input.
		return fmt.Errorf("internal fault: the model's text does not allow %s {%s}: %s", what, x.Values(at.State), causeOf(err))
	}
	return nil
}
