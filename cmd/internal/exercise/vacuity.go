package exercise

import (
	"context"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// This file keeps a model from having its properties for want of paths. Temporal operators see only
// fair paths, and in SMV only infinite ones, so an answer could otherwise hide what is wrong with it
// behind a deadlock or a fairness constraint.

var noInitialState = Mark{
	Message: "your model has no initial state",
	Remarks: "No values of the variables meet all of its `INIT`, `INVAR` and assignments, so even `FALSE` would hold.",
}

// A guard is a property that is checked beside those of the exercise, and what its verdict has to be.
type guard struct {
	formula string
	mark    func(v *product.Verdict, answer candidate) Mark
}

// holding returns the guard that a formula holds.
func holding(formula, message, remarks string) guard {
	return guard{formula, func(v *product.Verdict, _ candidate) Mark {
		if v.Holds {
			return met
		}
		m := shown(v, message)
		m.Remarks = remarks
		return m
	}}
}

const needsFairPaths = "Temporal operators ignore such a state, so from every state it has to be possible to meet the fairness constraints."

var (
	noDeadlock = holding("[true*]<true>true", "your model can reach a deadlock",
		"In SMV, temporal operators ignore a path that ends, so every state needs a next one. A `TRANS` or an `INVAR` may be too strict.")
	staysFair = holding("[true*] E G true", "your model can reach a state in which no fair path starts", needsFairPaths)

	// In SMV, an initial state with no fair path does not count for a temporal property, not even for
	// that of staysFair. This formula is true nowhere, so it fails in just the states that count.
	startsFair = guard{"E G false", func(v *product.Verdict, answer candidate) Mark {
		if !v.Holds && v.Failing.Cmp(answer.CountInitial()) == 0 {
			return met
		}
		return Mark{Message: "your model has an initial state in which no fair path starts", Remarks: needsFairPaths}
	}}
)

func guardsFor(l language, asked *logic.Spec) []guard {
	switch {
	case l == inSMV:
		return []guard{noDeadlock, startsFair, staysFair}
	case asked.Fairness() != nil:
		return []guard{staysFair}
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
