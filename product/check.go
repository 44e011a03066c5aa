// Package product checks properties on a model.
//
// The product of the model and a property's automaton is a parity game. [Check]
// solves it, shortens the winning strategy, verifies that against the rules of
// the game, and returns the verdict with the strategy as its evidence.
package product

import (
	"cmp"
	"context"
	"math/big"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/internal/guide"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/bddgame"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// Options adjust [Check]. None changes a verdict. A nil *Options is the default.
type Options struct {
	// Solver is one of package solver's algorithms. The default is "apt".
	Solver string
	// States asks for Verdict.Satisfying.
	States bool
	// MaxMemory is the bytes that a check may be estimated to need. The default is
	// what the machine has.
	MaxMemory int64
	// Depth is how many levels of reasons Verdict.Explanation shows. The default is as
	// many as fit in about 25 lines. With a Depth, many more reasons are built.
	Depth int

	room  *bddgame.Room // in place of the usual, for tests
	eager bool          // see guide.Model, for tests
}

// A Result is the outcome of [Check].
type Result struct {
	Verdicts []*Verdict         // in the order of the properties
	Warnings []logic.Diagnostic // the model's, the specification's and the check's
}

// Holds reports whether every property holds.
func (r *Result) Holds() bool {
	return !slices.ContainsFunc(r.Verdicts, func(v *Verdict) bool { return !v.Holds })
}

// Check decides each property of spec on m. Independent properties are checked
// in parallel, with the same result.
//
// On a model with variables, a nil spec stands for the properties that its own file states.
//
// Bad input, a stated limit included, gives an error that wraps a
// [logic.Diagnostic]. Any other error means that there is no answer: ctx ended,
// or a strategy failed its verification.
func Check(ctx context.Context, m *kripke.Model, spec *logic.Spec, opts *Options) (*Result, error) {
	if opts == nil {
		opts = new(Options)
	}
	admitSpec := admit.Spec
	if opts.States {
		admitSpec = admit.Everywhere
	}
	spec, warnings, err := admitSpec(ctx, m, spec)
	if err != nil {
		return nil, err
	}
	ctx = memory.WithLimit(ctx, opts.MaxMemory)
	jobs, err := translate(ctx, spec, admit.NewGuide(ctx, m, opts.States, opts.eager))
	if err != nil {
		return nil, err
	}
	room, err := planMemory(ctx, m, jobs, opts)
	if err != nil {
		return nil, err
	}
	if err := findStarts(ctx, m, jobs); err != nil {
		return nil, err
	}
	unfair, err := fairnessWarnings(ctx, m, spec)
	if err != nil {
		return nil, err
	}
	c := &checker{model: m, opts: opts, vacuity: len(unfair) == 0 && !m.Detail().IsPartial()}
	if err := c.run(ctx, jobs, room); err != nil {
		return nil, err
	}
	return resultOf(jobs, slices.Concat(m.Warnings(), warnings, deadlockWarnings(m, spec, jobs), unfair)), nil
}

// resultOf returns that of some jobs that are done, with their own warnings after some others.
func resultOf(jobs []*job, warnings []logic.Diagnostic) *Result {
	r := &Result{Warnings: warnings}
	for _, j := range jobs {
		r.Verdicts, r.Warnings = append(r.Verdicts, j.verdict), append(r.Warnings, j.warnings...)
	}
	return r
}

// A job is the check of one property.
type job struct {
	property  *logic.Property
	automaton *logic.Automaton
	initial   []int32 // the states that count for it
	footprint memory.Need
	verdict   *Verdict
	warnings  []logic.Diagnostic
}

// translate makes all automata, so that every limit is met before any solving.
func translate(ctx context.Context, spec *logic.Spec, g guide.Model[*logic.Automaton]) ([]*job, error) {
	var jobs []*job
	var refusals diag.List
	for _, p := range spec.Properties {
		start := time.Now()
		j := &job{property: p, verdict: &Verdict{Property: p}}
		var err error
		j.automaton, err = p.Guided(g).Automaton(ctx)
		if err != nil && diag.From(err) == nil {
			return nil, err
		}
		refusals = append(refusals, diag.From(err)...)
		if len(refusals) >= diag.MaxErrors {
			break
		}
		j.verdict.Stats.Translate = time.Since(start)
		jobs = append(jobs, j)
	}
	return jobs, refusals.Err()
}

type checker struct {
	model   *kripke.Model
	opts    *Options
	vacuity bool // without a fair path everything is vacuous, and one warning says so; a part of a model cannot tell
}

// run does the jobs, as many at once as there are cores and memory for.
func (c *checker) run(ctx context.Context, jobs []*job, room int64) error {
	if len(jobs) == 1 {
		return c.check(ctx, jobs[0])
	}
	if areTiny(jobs) {
		return fault.Guard(func() error { return c.runInTurn(ctx, jobs) })
	}
	budget := semaphore.NewWeighted(room)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, j := range jobs {
		group.Go(func() error {
			if err := budget.Acquire(ctx, min(j.footprint.Most, room)); err != nil {
				return err
			}
			defer budget.Release(min(j.footprint.Most, room))
			return fault.Guard(func() error { return c.check(ctx, j) })
		})
	}
	return group.Wait()
}

// areTiny reports whether the jobs together take about as long as waking another core.
func areTiny(jobs []*job) bool {
	const tinyFootprint = 128 << 10 // some hundreds of positions
	var total int64
	for _, j := range jobs {
		total += j.footprint.Most
	}
	return total <= tinyFootprint
}

func (c *checker) runInTurn(ctx context.Context, jobs []*job) error {
	for _, j := range jobs {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := c.check(ctx, j); err != nil {
			return err
		}
	}
	return nil
}

// begin gives the verdict what is known of the automaton. It returns that, and a function that
// adds the time since its last call to a phase.
func (j *job) begin() (v *Verdict, lap func(phase *time.Duration)) {
	v, clock := j.verdict, time.Now()
	v.Stats.AutomatonStates, v.Stats.Priorities = len(j.automaton.States), j.automaton.Priorities()
	v.Stats.AlternationDepth = j.automaton.AlternationDepth()
	v.usesPropositions = slices.ContainsFunc(j.automaton.States, func(s logic.State) bool { return s.Op == logic.Prop || s.Action.Propositions() != nil })
	return v, func(phase *time.Duration) {
		now := time.Now()
		*phase, clock = *phase+now.Sub(clock), now
	}
}

func (c *checker) check(ctx context.Context, j *job) error {
	v, lap := j.begin()
	v.Verified, v.Failing = true, new(big.Int) // or else there is an error
	if len(j.initial) == 0 {
		return c.concede(ctx, j)
	}

	g, err := game.New(ctx, c.model, j.automaton)
	if err != nil {
		return err
	}
	g.Initial = j.initial
	if v.Stats.Solver, err = g.Solve(ctx, c.opts.Solver); err != nil {
		return err
	}
	if g, err = g.Certain(ctx, c.opts.Solver); err != nil {
		return err
	}
	lap(&v.Stats.Solve)

	// One failing state is a whole counterexample; a witness needs all of them.
	initial, failing := j.initial, g.Failing()
	roots := initial
	v.Holds = len(failing) == 0
	if !v.Holds {
		roots = failing[:1]
	}
	if err := evidence.Shorten(ctx, g, roots); err != nil {
		return err
	}
	lap(&v.Stats.Evidence)

	begun, err := g.BeginVerify(ctx, v.Holds, roots)
	switch {
	case err != nil:
	case c.opts.States:
		err = g.VerifyAll(ctx)
		v.Satisfying = names(c.model, slices.Collect(g.Satisfying(0).All()))
	case len(roots) < len(initial):
		err = g.VerifyEach(ctx, initial)
	}
	if err != nil {
		return err
	}
	lap(&v.Stats.Verify)

	v.FailingInitial, v.Failing = names(c.model, failing), big.NewInt(int64(len(failing)))
	proof, err := c.explain(ctx, v, g, begun, roots)
	lap(&v.Stats.Evidence)
	err = cmp.Or(begun.Finish(), err)
	lap(&v.Stats.Verify)
	if err != nil {
		return err
	}
	if v.Holds && c.vacuity {
		premises, err := g.Vacuous(ctx, proof)
		if err != nil {
			return err
		}
		for _, p := range premises {
			j.warnings = append(j.warnings, p.Warning(j.property.Name))
		}
	}
	lap(&v.Stats.Evidence)
	j.automaton = nil
	return nil
}

// explain gives a verdict its evidence and its reasons, and returns the proof that
// they are cut from.
func (c *checker) explain(ctx context.Context, v *Verdict, g *game.Game, proof *game.Proof, roots []int32) (*game.Proof, error) {
	refined, err := evidence.Refine(ctx, g, proof, roots)
	if err != nil {
		return nil, err
	}
	proof = cmp.Or(refined, proof)
	if err := v.explain(ctx, g, proof, roots, c.opts.Depth); err != nil {
		return nil, err
	}
	if refined == nil {
		v.whole = v.wholePath(g, proof, roots)
	}
	return proof, v.confirm()
}

// explain cuts the evidence and the reasons from a proof.
func (v *Verdict) explain(ctx context.Context, g *game.Game, proof *game.Proof, roots []int32, depth int) (err error) {
	v.evidence, v.depth = evidence.New(g, proof, roots), depth
	v.evidence.Transitions = transitionsBehind(g, proof)
	v.reasons, err = reason.Build(ctx, g, proof, v.Property, roots, reason.LimitsFor(g.Model.NumStates(), depth > 0))
	return err
}

// wholePath is evidence.Whole, for a verdict that has its reasons.
func (v *Verdict) wholePath(g *game.Game, proof *game.Proof, roots []int32) func() *evidence.Path {
	root := v.reasons.Roots[0]
	return evidence.Whole(g, proof, roots, root.Path != nil && len(root.Path.Loop) > 0)
}

// concede gives the verdict on a property for which no initial state counts.
func (c *checker) concede(ctx context.Context, j *job) error {
	v := j.verdict
	v.Holds, v.FailingInitial, v.Stats.Solver = true, []string{}, cmp.Or(c.opts.Solver, "apt")
	v.vacuous = &vacancy{c.model, c.model.NumStates() > 0}
	if !c.opts.States {
		return nil
	}
	g, err := game.Solved(ctx, c.model, j.automaton)
	if err != nil {
		return err
	}
	v.Satisfying = names(c.model, slices.Collect(g.Satisfying(0).All()))
	return g.VerifyAll(ctx)
}

func names(m *kripke.Model, states []int32) []string {
	list := memory.MakeSparse[string](len(states))
	for i, s := range states {
		list[i] = m.StateName(s)
	}
	return list
}
