package product

import (
	"slices"

	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// confirm checks the first state and every step that the text or the JSON of a verdict can
// show, against the source of a model with variables. A drawing checks its own steps.
func (v *Verdict) confirm() error {
	m := v.reasons.Model
	if !evidence.HasVariables(m) {
		return nil
	}
	var steps []int32
	add := func(path *evidence.Path) {
		if path != nil {
			steps = append(append(steps, path.Stem...), path.Loop...)
		}
	}
	if v.whole != nil {
		add(v.whole())
	}
	for _, r := range v.reasons.Reasons {
		add(r.Path)
		if r.Area == nil {
			continue
		}
		steps = append(steps, r.Area.Transitions[:min(len(r.Area.Transitions), reason.MaxListed)]...)
		for _, sample := range r.Area.Samples {
			add(sample.Path)
		}
	}
	if err := m.Space().Confirm(program.In(v.reasons.Roots[0].State)); err != nil {
		return err
	}
	slices.Sort(steps)
	return evidence.Confirm(m, slices.Compact(steps)...)
}
