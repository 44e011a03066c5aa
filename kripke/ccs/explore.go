package ccs

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/detail"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/ccs/internal/syntax"
	"github.com/mucheck/mucheck/kripke/ccs/internal/term"
)

// An explorer finds states breadth first. Those that it has expanded come first, so their steps never change.
type explorer struct {
	*term.Program
	file *syntax.File

	states     []term.Term
	stateOf    []int32 // by term, plus one
	initial    []int32
	edges      bisim.Graph
	handshakes []term.Action // by transition
	labels     []string
	labelOf    []int32 // by action
	widest     term.Term

	maxStates   int
	budget      int64 // bytes
	lacksMemory bool  // the budget comes from the limit on memory, and not from maxStates
}

// A few terms can fill any memory, so their bytes are bounded as well as their number.
const (
	bytesPerState = 500
	leastBudget   = 50_000_000
	mostBudget    = 12_000_000_000 // keeps the indices of terms and transitions within 32 bits
	// memoryShare leaves room for arrays that double, and for the check. reserve is for the rest of the program.
	memoryShare, reserve = 6, 40_000_000
	mostStates           = 1_000_000_000
)

func (f *File) newExplorer(ctx context.Context, opts Options) (*explorer, error) {
	if err := text.Ready(ctx); err != nil {
		return nil, err
	}
	if f == nil || f.syntax == nil {
		return nil, diag.Errorf("a file of CCS must be one that Read has returned")
	}
	if opts.MaxStates < 0 {
		return nil, diag.Errorf("the limit on states cannot be %d", opts.MaxStates)
	}
	starts, err := f.starts(opts.From)
	if err != nil {
		return nil, err
	}
	e := &explorer{file: f.syntax, maxStates: min(cmp.Or(opts.MaxStates, DefaultMaxStates), mostStates), edges: bisim.NewGraph(0, 0)}
	wanted := min(max(int64(e.maxStates)*bytesPerState, leastBudget), mostBudget)
	e.budget = min(wanted, max(memory.Limit(ctx)-reserve, reserve/4)/memoryShare)
	e.lacksMemory = e.budget < wanted
	e.Program = term.Compile(f.syntax, starts, e.budget)
	if e.IsFull() {
		return nil, e.giveUp()
	}
	for _, t := range e.Starts {
		if s := e.number(t); !slices.Contains(e.initial, s) {
			e.initial = append(e.initial, s)
		}
	}
	e.labelOf = make([]int32, e.Actions())
	for i, action := range e.Sort() {
		e.labelOf[action], e.labels = int32(i), append(e.labels, e.Spell(action))
	}
	return e, nil
}

// number returns the state that a term is, which it adds if need be.
func (e *explorer) number(t term.Term) int32 {
	for len(e.stateOf) <= int(t) {
		e.stateOf = memory.Push(e.stateOf, 0)
	}
	if e.stateOf[t] == 0 {
		e.states = memory.Push(e.states, t)
		e.stateOf[t] = int32(len(e.states))
		if e.Width(t) > e.Width(e.widest) {
			e.widest = t
		}
	}
	return e.stateOf[t] - 1
}

func (e *explorer) isWhole() bool { return e.edges.Nodes() == len(e.states) }

// expand goes on until so many states have their steps, or all do. After an error, what it has found is still sound.
func (e *explorer) expand(ctx context.Context, count int) error {
	const perTransition, perState, perTerm = 12, 8, 4
	phase := progress.Begin(ctx, "exploring", 0, "states")
	phase.Add(int64(e.edges.Nodes()))
	var steps []term.Step
	for !e.isWhole() {
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case len(e.states) > e.maxStates:
			return e.giveUp()
		case e.edges.Nodes() >= count:
			return nil
		}
		e.Limit = e.budget - perTransition*int64(len(e.handshakes)) - perState*int64(len(e.states)) - perTerm*int64(e.Count())
		steps = e.Steps(steps[:0], e.states[e.edges.Nodes()])
		if e.IsFull() {
			return e.giveUp()
		}
		for _, step := range steps {
			e.edges.Add(bisim.Edge{Label: e.labelOf[step.Action], To: e.number(step.To)})
			e.handshakes = memory.Push(e.handshakes, step.Handshake)
		}
		e.edges.EndNode()
		phase.Add(1)
	}
	return nil
}

// model returns what has been found so far.
func (e *explorer) model() *kripke.Model {
	edges, states, handshakes, store := kripke.Edges(e.edges), e.states, e.handshakes, e.Store
	edges.Start = append(memory.Make[int32](len(states) + 1)[:0], edges.Start...)
	for len(edges.Start) <= len(states) {
		edges.Start = append(edges.Start, int32(len(edges.State)))
	}
	g := kripke.Graph{Name: e.file.Name, Initial: e.initial, Forward: edges, Labels: e.labels, Warnings: e.file.Warnings}
	return g.With(&detail.Of{
		Name:      func(s int32) string { return store.Text(states[s]) },
		AreTerms:  true,
		Frontier:  len(states) - e.edges.Nodes(),
		Handshake: func(transition int32) string { return spellHandshake(store, handshakes[transition]) },
	})
}

// giveUp returns the error for a limit that has been passed, with the likely cause.
func (e *explorer) giveUp() error {
	limit, remedy := "it has over "+english.Count(e.maxStates, "state"), "raise --max-states"
	switch {
	case e.IsTooWide():
		limit, remedy = "it has over "+english.Number(term.MaxWidth)+" processes in parallel", "make it smaller"
	case len(e.states) <= e.maxStates:
		limit = fmt.Sprintf("its terms take over %s, with %s found", memory.Format(e.budget), english.Count(len(e.states), "state"))
		if e.lacksMemory {
			remedy = "allow it more memory"
		}
	}
	commonest, copies := e.Commonest(e.widest)
	spawner := e.Spawner(commonest)
	if spawner == nil || len(e.states) == 0 {
		d := diag.Diagnostic{File: e.file.Name, Message: "the process is too large: " + limit}
		if spawner == nil {
			remedy = "it is finite, since no definition calls itself from inside a `|`; " + remedy
		}
		return diag.NoAnswer{Why: d.WithHint("%s", remedy)}
	}
	name, first, widest := diag.Code(spawner.Name.Text()), e.Width(e.states[0]), e.Width(e.widest)
	if widest <= first {
		return diag.NoAnswer{Why: spawner.Name.Errorf("the process is too large: %s", limit).
			WithHint("%s calls itself from inside a `|`, but no state so far is larger than the first; %s", name, remedy)}
	}
	growth := fmt.Sprintf("the processes in parallel have gone from %s to %s", english.Number(first), english.Number(widest))
	if copies > 1 {
		growth += fmt.Sprintf(", with %s of %s", english.Count(copies, "copy"), diag.Code(e.Text(commonest)))
	}
	return diag.NoAnswer{Why: spawner.Name.Errorf("the process keeps growing, as %s calls itself from inside a `|`: %s", name, limit).
		WithHint("%s; if that comes to an end, %s", growth, remedy)}
}

// shellWord returns a name as it is typed on a command line.
func shellWord(name string) string {
	if strings.ContainsAny(name, "'?!#^") {
		return `"` + name + `"`
	}
	return name
}
