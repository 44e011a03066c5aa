package product

import (
	"context"
	"math/big"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
)

// This file finds the warnings of a symbolic check. They are those of an explicit one.

// warnOfVacuity adds the warnings on the premises that are known to be unmet, and on those inside
// path formulas. Each of those takes an automaton of its own.
func (c *symbolicChecker) warnOfVacuity(ctx context.Context, j *job, starts bdd.Node, isUnmet map[int]bool) error {
	var found []logic.Premise
	for i, p := range j.automaton.Premises() {
		if slices.ContainsFunc(found, p.Within) {
			continue
		}
		if p.Stronger != nil {
			// A question too large to answer is no reason to withhold the verdict.
			if a, err := p.Stronger.Automaton(ctx); err == nil {
				_ = c.Run(ctx, bdd.Unlimited, func() {
					c.Attempt(c.spare(), func() { isUnmet[i] = c.Covers(c.Solve(a).Satisfying(), starts) })
				})
			}
		}
		if isUnmet[i] {
			found, j.warnings = append(found, p), append(j.warnings, p.Warning(j.property.Name))
		}
	}
	return ctx.Err()
}

// pathWarnings returns those of starts.go.
func (c *symbolicChecker) pathWarnings(ctx context.Context, jobs []*job) (warnings []logic.Diagnostic, err error) {
	initial := c.model.Machine().Initial()
	err = c.run(ctx, func() error {
		facts := pathFacts{file: c.model.Name(), initial: c.Count(initial), ignored: new(big.Int), deadlock: c.pathToDeadlock}
		for _, j := range jobs {
			ignored := c.starts[startConditionOf(j.property)].ignored
			if count := c.Count(ignored); count.Cmp(facts.ignored) > 0 {
				facts.ignored, facts.ignoring, facts.example = count, j.property, "{"+c.names(ignored, 1)[0]+"}"
			}
		}
		warnings = facts.warnings(jobs)
		return nil
	})
	return warnings, err
}

// pathToDeadlock returns a shortest path to one in an excerpt, or no path if finding that takes too long.
func (c *symbolicChecker) pathToDeadlock() (m *kripke.Model, path *evidence.Path, exists bool) {
	if !c.model.Program().Paths().MayEnd {
		return nil, nil, false
	}
	exists = true
	c.Attempt(c.spare(), func() {
		x, frame := c.NewExcerpt(), c.frame
		start, found := x.ShortestPath(c.model.Machine().Initial(), c.Deadlocks())
		if exists = found; found {
			frame.Initial = []int32{start}
			m = c.List(x, frame)
			path = pathToDeadlock(m)
		}
	})
	return m, path, exists
}
