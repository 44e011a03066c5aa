package product

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/evidence"
)

// This file is about the paths and the initial states that do not count in a model with
// variables. Each may make a verdict true for no good reason, so each gets a warning.

// A startCondition is what properties have in common if the same initial states count for them.
type startCondition struct {
	formula    *logic.Formula
	compassion bool
}

func startConditionOf(p *logic.Property) startCondition {
	if condition := p.Starts(); condition != nil {
		return startCondition{condition.Formula, condition.HasCompassion()}
	}
	return startCondition{}
}

// findStarts gives each job the initial states that count for it.
func findStarts(ctx context.Context, m *kripke.Model, jobs []*job) error {
	known := map[startCondition][]int32{}
	for _, j := range jobs {
		c := startConditionOf(j.property)
		if _, found := known[c]; !found {
			var err error
			if known[c], err = admit.Starts(ctx, m, j.property); err != nil {
				return err
			}
		}
		j.initial = known[c]
	}
	return nil
}

// pathFacts are what either engine knows of the paths that do not count.
type pathFacts struct {
	file    string
	initial *big.Int

	// The most initial states that a property ignores, that property, and one such state.
	ignored  *big.Int
	ignoring *logic.Property
	example  string

	// deadlock reports whether one can be reached, with a shortest path to it if that is known.
	deadlock func() (m *kripke.Model, path *evidence.Path, exists bool)
}

// pathWarnings returns those for an explicit model with variables.
func pathWarnings(m *kripke.Model, jobs []*job) []logic.Diagnostic {
	facts := pathFacts{file: m.Name(), initial: big.NewInt(int64(len(m.Initial()))), ignored: new(big.Int)}
	facts.deadlock = func() (*kripke.Model, *evidence.Path, bool) {
		path := pathToDeadlock(m)
		return m, path, path != nil
	}
	for _, j := range jobs {
		if ignored := int64(len(m.Initial()) - len(j.initial)); ignored > facts.ignored.Int64() {
			first := 0
			for first < len(j.initial) && j.initial[first] == m.Initial()[first] {
				first++
			}
			facts.ignored, facts.ignoring, facts.example = big.NewInt(ignored), j.property, evidence.State(m, m.Initial()[first])
		}
	}
	return facts.warnings(jobs)
}

func (f pathFacts) warnings(jobs []*job) (warnings []logic.Diagnostic) {
	warn := func(d logic.Diagnostic) {
		d.File = f.file
		warnings = append(warnings, d.AsWarning())
	}
	if len(jobs) == 0 {
		warn(diag.Errorf("the model states no property").WithHint("add a SPEC, an LTLSPEC or an INVARSPEC, name a .mu file, or give a formula: -e 'AG EF ready'"))
	}
	if f.initial.Sign() == 0 {
		warn(diag.Errorf("the model has no initial state, so every verdict is vacuous: even FALSE holds").
			WithHint("no valuation meets all of INIT, INVAR and the assignments `init(x) :=` and `x :=`"))
		return warnings
	}
	// Who checks only modal properties sees the deadlocks, and may well be looking for them.
	mayMiss := func(j *job) bool { return j.property.Temporal() || j.property.Kind() != "mu" }
	if len(jobs) == 0 || slices.ContainsFunc(jobs, mayMiss) {
		if m, path, exists := f.deadlock(); exists {
			warn(deadlockWarning(m, path))
		}
	}
	if f.ignoring != nil {
		warn(f.unfairWarning())
	}
	return warnings
}

func deadlockWarning(m *kripke.Model, path *evidence.Path) logic.Diagnostic {
	const consequence = "temporal operators ignore every path that ends in a deadlock, so their verdicts may be vacuous"
	if path == nil {
		return diag.Errorf("a deadlock can be reached; %s", consequence).WithHint("`-e '[true*]<true>true'` looks for a path to one")
	}
	if path.Len() == 0 {
		return diag.Errorf("an initial state is a deadlock; %s", consequence).WithHint("no step leaves %s", evidence.State(m, path.Start))
	}
	const most = 12
	way := []string{evidence.State(m, path.Start)}
	for _, t := range path.Stem[:min(path.Len(), most)] {
		way = append(way, evidence.Arrow(m, t), evidence.Changes(m, t))
	}
	if path.Len() > most {
		way = append(way, "…; `-e '[true*]<true>true'` shows more")
	}
	return diag.Errorf("a deadlock can be reached in %s; %s", english.Count(path.Len(), "step"), consequence).
		WithHint("a shortest path to one is %s", strings.Join(way, " "))
}

func (f pathFacts) unfairWarning() logic.Diagnostic {
	path, hint := "infinite path", "every path from there ends in a deadlock"
	if len(f.ignoring.Constraints()) > 0 || f.ignoring.HasCompassion() {
		path, hint = "fair path", "a fair path is infinite, and meets each fairness constraint again and again"
	}
	properties := "temporal properties"
	if f.ignoring.HasCompassion() {
		properties = "LTL properties"
	}
	if f.ignored.Cmp(f.initial) == 0 {
		return diag.Errorf("no %s starts in any initial state, so the verdicts on %s are vacuous: even FALSE holds", path, properties).WithHint("%s", hint)
	}
	return diag.Errorf("no %s starts in %s of the %s, so %s hold vacuously there", path, english.Huge(f.ignored), english.CountHuge(f.initial, "initial state"), properties).
		WithHint("one is %s; %s", f.example, hint)
}
