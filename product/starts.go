package product

import (
	"context"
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

// findStarts gives each job the initial states that count for it.
func findStarts(ctx context.Context, m *kripke.Model, jobs []*job) error {
	type condition struct {
		formula    *logic.Formula
		compassion bool
	}
	known := map[condition][]int32{}
	for _, j := range jobs {
		var c condition
		if p := j.property.Starts(); p != nil {
			c = condition{p.Formula, p.HasCompassion()}
		}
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

// pathWarnings returns those for a model with variables.
func pathWarnings(m *kripke.Model, jobs []*job) (warnings []logic.Diagnostic) {
	warn := func(d logic.Diagnostic) {
		d.File = m.Name()
		warnings = append(warnings, d.AsWarning())
	}
	if len(jobs) == 0 {
		warn(diag.Errorf("the model states no property").WithHint("add a SPEC, an LTLSPEC or an INVARSPEC, name a .mu file, or give a formula: -e 'AG EF ready'"))
	}
	if m.NumStates() == 0 {
		warn(diag.Errorf("the model has no initial state, so every verdict is vacuous: even FALSE holds").
			WithHint("no valuation meets all of INIT, INVAR and the assignments `init(x) :=` and `x :=`"))
		return warnings
	}
	// Who checks only modal properties sees the deadlocks, and may well be looking for them.
	mayMiss := func(j *job) bool { return j.property.Temporal() || j.property.Kind() != "mu" }
	if len(jobs) == 0 || slices.ContainsFunc(jobs, mayMiss) {
		if path := pathToDeadlock(m); path != nil {
			warn(deadlockWarning(m, path))
		}
	}
	if len(jobs) > 0 {
		fewest := slices.MinFunc(jobs, func(a, b *job) int { return len(a.initial) - len(b.initial) })
		if len(fewest.initial) < len(m.Initial()) {
			warn(unfairWarning(m, fewest))
		}
	}
	return warnings
}

func deadlockWarning(m *kripke.Model, path *evidence.Path) logic.Diagnostic {
	const consequence = "temporal operators ignore every path that ends in a deadlock, so their verdicts may be vacuous"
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

func unfairWarning(m *kripke.Model, j *job) logic.Diagnostic {
	path, hint := "infinite path", "every path from there ends in a deadlock"
	if len(j.property.Constraints()) > 0 || j.property.HasCompassion() {
		path, hint = "fair path", "a fair path is infinite, and meets each fairness constraint again and again"
	}
	properties := "temporal properties"
	if j.property.HasCompassion() {
		properties = "LTL properties"
	}
	if len(j.initial) == 0 {
		return diag.Errorf("no %s starts in any initial state, so the verdicts on %s are vacuous: even FALSE holds", path, properties).WithHint("%s", hint)
	}
	ignored := len(m.Initial()) - len(j.initial)
	first := 0
	for first < len(j.initial) && j.initial[first] == m.Initial()[first] {
		first++
	}
	return diag.Errorf("no %s starts in %s of the %s, so %s hold vacuously there", path, english.Number(ignored), english.Count(len(m.Initial()), "initial state"), properties).
		WithHint("one is %s; %s", evidence.State(m, m.Initial()[first]), hint)
}
