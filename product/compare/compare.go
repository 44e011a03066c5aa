// Package compare says whether an answer means the same as a reference. It proves that
// they are equivalent, or shows a Kripke structure on which they differ. Where the proof
// passes its limit it searches small structures, and says that nothing is proved.
package compare

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/small"
)

// defaultBudget takes well under a second for formulas of a course's size.
const defaultBudget = 100_000

// Options adjust a comparison. The zero value is the default.
type Options struct {
	Models []*kripke.Model // tried first, in every state
	Total  bool            // leave out structures with deadlocks
	Budget int             // how many small structures to try; a tenth as many random ones follow
	Seed   uint64          // of the random structures
	Effort float64         // multiplies the limit on the work for a proof; the default is 1

	Logic          Logic // that the answer has to be written in; empty for any
	MaxAlternation *int  // the greatest alternation depth that the answer may have; nil for any
}

// An Outcome is the comparison of one property of the reference.
type Outcome struct {
	Name    string
	Missing bool   // the answer has no property of this name
	Outside string // why the answer breaks Options.Logic or Options.MaxAlternation, if it does

	// Structure is nil if no difference was found. Otherwise the two differ in its
	// one initial state, and it declares all that either specification mentions.
	Structure      *kripke.Model
	ReferenceHolds bool      // on Structure; the answer has the other verdict
	Source         string    // the name of the given model that Structure is part of, if any
	Direction      Direction // of the difference; empty if there is none, or no proof of it
	NeedsDeadlock  bool      // the two are proved to be equivalent on structures without deadlocks

	Searched string // what was tried in vain, in words; empty unless no difference was found
	Proved   bool   // the two are equivalent
}

// Differs reports whether the answer is wrong: it is missing, it is not written as asked,
// or a structure tells it from the reference.
func (o Outcome) Differs() bool { return o.Missing || o.Outside != "" || o.Structure != nil }

// A Direction says how a wrong answer stands to the reference.
type Direction string

// The directions.
const (
	TooWeak   Direction = "too weak"   // the reference implies the answer
	TooStrong Direction = "too strong" // the answer implies the reference
	Neither   Direction = "neither"    // each holds somewhere that the other does not
)

// Specs compares each property of reference with the answer's of the same name.
// Two lone properties are compared even if only one has a name. It also returns
// warnings about the answer.
func Specs(ctx context.Context, reference, answer *logic.Spec, opts Options) ([]Outcome, []logic.Diagnostic, error) {
	if opts.Budget <= 0 {
		opts.Budget = defaultBudget
	}
	if err := opts.Validate(); err != nil {
		return nil, nil, err
	}
	reference, _, err := onModels(ctx, reference, opts.Models)
	if err != nil {
		return nil, nil, err
	}
	answer, warnings, err := onModels(ctx, answer, opts.Models)
	if err != nil {
		return nil, nil, err
	}
	mentioned := small.Mentioned(slices.Concat(reference.Properties, answer.Properties)...)

	var outcomes []Outcome
	matched := map[*logic.Property]bool{}
	for _, p := range reference.Properties {
		q := counterpart(p, reference, answer)
		if q == nil {
			outcomes = append(outcomes, Outcome{Name: p.Name, Missing: true})
			continue
		}
		matched[q] = true
		pair := &pair{ctx: ctx, Options: opts, mentioned: mentioned}
		o, err := pair.compare(p, q)
		if err != nil {
			return nil, nil, err
		}
		outcomes = append(outcomes, o)
		if !o.Differs() && !o.Proved {
			warnings = append(warnings, q.Warningf("it is not proved that property %s means the same as the reference", diag.Code(q.Name)).
				WithHint("the proof passed its limit, and a search of small structures can miss a difference"))
		}
	}
	for _, q := range answer.Properties {
		if !matched[q] {
			warnings = append(warnings, q.Warningf("property %s is not compared: the reference has none of that name", diag.Code(q.Name)))
		}
	}
	return outcomes, warnings, nil
}

// counterpart returns the property of the answer that stands for one of the reference, or nil.
func counterpart(p *logic.Property, reference, answer *logic.Spec) *logic.Property {
	areLone := len(reference.Properties) == 1 && len(answer.Properties) == 1
	for _, q := range answer.Properties {
		if q.Name == p.Name || areLone && (!p.Named || !q.Named) {
			return q
		}
	}
	return nil
}
