package exercise

import (
	"context"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/logic"
)

// This file keeps a model from having its properties for want of paths. Temporal operators see only
// fair paths, and in SMV only infinite ones, so an answer could otherwise hide what is wrong with it
// behind a deadlock or a fairness constraint.

var noInitialState = Mark{
	Message: "your model has no initial state",
	Remarks: "No values of the variables meet all of its `INIT`, `INVAR` and assignments, so even `FALSE` would hold.",
}

// A guard is a property that a model must have beside those of the exercise.
type guard struct{ formula, message, remarks string }

var (
	noDeadlock = guard{
		"[true*]<true>true", "your model can reach a deadlock",
		"In SMV, temporal operators ignore a path that ends, so every state needs a next one. A `TRANS` or an `INVAR` may be too strict.",
	}
	alwaysFair = guard{
		"[true*] E G true", "your model can reach a state in which no fair path starts",
		"Temporal operators ignore such a state, so from every state it has to be possible to meet the fairness constraints.",
	}
)

func guardsFor(l language, asked *logic.Spec) []guard {
	switch {
	case l == inSMV:
		return []guard{noDeadlock, alwaysFair}
	case asked.Fairness() != nil:
		return []guard{alwaysFair}
	}
	return nil
}

// addsNoFairness is the demand that an SMV model has no fairness constraint but those of the starter.
// With `FAIRNESS granted`, every request would be granted by decree.
func addsNoFairness(starter candidate) (demand, error) {
	given := starter.model().Program().Paths()
	// Compassion is seen by LTL alone, so no guard could ask for a path that meets it.
	if len(given.Compassion) > 0 {
		return nil, errorIn(starter.name, "the model that students start from cannot have `COMPASSION`").
			WithHint("make it an assumption of the property: `(G F p -> G F q) -> ...`")
	}
	return func(_ context.Context, answer candidate) (Mark, error) {
		const remarks = "A constraint sets paths aside, and the properties have to hold on those too."
		paths := answer.model().Program().Paths()
		if len(paths.Compassion) > 0 {
			return Mark{Message: "your model has a `COMPASSION` constraint, which the exercise does not give", Remarks: remarks}, nil
		}
		for _, f := range paths.Justice {
			if !slices.ContainsFunc(given.Justice, func(g *program.Formula) bool { return g.Text == f.Text }) {
				message := fmt.Sprintf("your model has the fairness constraint %s, which the exercise does not give", diag.Code(f.Text))
				return Mark{Message: message, Remarks: remarks}, nil
			}
		}
		return met, nil
	}, nil
}
