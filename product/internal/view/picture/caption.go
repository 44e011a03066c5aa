package picture

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file words the frame that the model view draws around an area.

// caption says what an area shows.
func caption(r *reason.Reason, counted reason.Paths) string {
	area, paths := r.Area, "Every "+counted.Noun()
	var everywhere []string
	for _, f := range r.Findings {
		if coversArea(f, r) {
			everywhere = append(everywhere, claimText(f.Claim))
		}
	}
	var words string
	switch {
	case area.Wait != nil:
		words = paths + " in here comes to a state where " + claimText(area.Wait.Goals[0])
		if r.Ground == reason.Bound && !r.Cut {
			words += ", in at most " + english.Count(area.Longest, "step")
		}
		return words + "."
	case area.Final:
		words = paths + " ends up in here"
	case r.Ground == reason.Bound:
		words = "Every unfolding of " + formulaText(r.Formula) + " comes to an end"
	case r.Ground == reason.Plays && len(area.Samples) > 0 && !r.Cut:
		return "On every loop in here, the outermost fixpoint that recurs is " + deciders(area.Samples) + "."
	case r.Formula.Op.IsFixpoint():
		words = "The unfolding of " + formulaText(r.Formula) + " stays in here"
	case isPattern(r.Formula) && len(r.Findings) == 0:
		words = "Every attempt to match " + r.Formula.Steps() + " gets stuck in here"
	case isPattern(r.Formula):
		words = "The paths that match " + r.Formula.Steps() + " run through here, and end in the shaded states"
	case isAboutAllStates(r):
		words = "No step leads out"
	default:
		words = "All paths that matter run through here"
	}
	if len(everywhere) > 0 {
		words += ", and " + english.List(everywhere, maxNotes) + " throughout"
	}
	return words + "."
}

// isPattern reports whether f is a modality that asks for more than reaching a state.
func isPattern(f *logic.Formula) bool {
	return f.Op.IsModality() && f.Steps() != "true*"
}

func deciders(samples []*reason.Sample) string {
	var names []string
	for _, sample := range samples {
		names = append(names, formulaText(sample.Cycle.Decider.Formula))
	}
	return strings.Join(slices.Compact(names), " or ")
}

// coversArea reports whether f is about all states of r's frame, which then says so.
func coversArea(f *reason.Finding, r *reason.Reason) bool {
	framed := r.Area != nil && r.Ground != reason.AllSteps && r.Area.Wait == nil && !isPattern(r.Formula)
	// Where the area is cut, a finding lags behind it by the states last met.
	isInvariant := r.Cut && len(r.Findings) == 1 && isAboutAllStates(r)
	return framed && !f.IsConstant() && (len(f.States) == len(r.Area.States) && !r.Cut || isInvariant)
}

func isAboutAllStates(r *reason.Reason) bool {
	_, always := reason.Always(reason.Claim{Formula: r.Formula.Args[0], Holds: r.Holds})
	return always || r.Formula.Steps() == "true*"
}
