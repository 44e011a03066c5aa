package reason

import (
	"slices"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
)

// This file is about what only a model with variables has: fairness constraints on steps,
// and paths that do not count because they end.

func pathsOf(m *kripke.Model, p *logic.Property) Paths {
	return Paths{Fair: len(p.Constraints()) > 0, Compassion: p.HasCompassion(), Infinite: evidence.PathsMayEnd(m)}
}

func (b *builder) indexStepConstraints(p *logic.Property) {
	for _, c := range p.Constraints() {
		if c.Formula.IsOnStep() {
			b.onSteps = append(b.onSteps, c.Formula)
		} else {
			b.hasOnStates = true
		}
	}
	b.graph.Constraints = append(b.graph.Constraints, b.onSteps...)
}

// isMetOn reports whether a formula of propositions is true on a transition from a state.
func (b *builder) isMetOn(f *logic.Formula, state, transition int32) bool {
	switch {
	case transition < 0:
		return false
	case f.Op == logic.StepProp:
		return b.Model.Space().Steps(f.Name).Has(transition)
	case !f.IsPath():
		return b.value(f, state) == yes
	}
	return combine(f, func(i int) truth { return truthOf(b.isMetOn(f.Args[i], state, transition)) }) == yes
}

// isMetAmong reports whether a constraint is true on some step between two of the states.
func (b *builder) isMetAmong(constraint *logic.Formula, states []int32) bool {
	edges, sorted := b.Model.Forward(), slices.Sorted(slices.Values(states))
	for _, s := range states {
		for t := edges.Start[s]; t < edges.Start[s+1]; t++ {
			if _, stays := slices.BinarySearch(sorted, edges.State[t]); stays && b.isMetOn(constraint, s, t) {
				return true
			}
		}
	}
	return false
}

// stepsMet returns where the loop of a path first meets each constraint on steps.
func (b *builder) stepsMet(path *evidence.Path) (met []*Finding) {
	for _, constraint := range b.onSteps {
		for i := len(path.Stem); i < path.Len(); i++ {
			if state := path.State(b.Model, i); b.isMetOn(constraint, state, path.Step(i)) {
				met = append(met, &Finding{Claim: Claim{constraint, true}, States: []int32{state}, Steps: []int32{int32(i)}, When: Recurring})
				break
			}
		}
	}
	return met
}

// isDeadEnd reports whether p is in a deadlock that the A or the E of r does not see.
func (b *builder) isDeadEnd(r *Reason, p position) bool {
	return b.graph.Paths.Infinite && r.Formula.Op.IsQuantifier() && evidence.IsDeadlock(b.Model, p.State)
}
