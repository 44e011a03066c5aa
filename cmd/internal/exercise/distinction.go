package exercise

import (
	"context"
	"fmt"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/compare"
)

// A distinction is an exercise whose answer is any formula that holds in some states or processes,
// and fails in others.
type distinction struct {
	together *kripke.Model // started in all of them, for the vocabulary
	starts   []start
	options  compare.Options
	success  string
}

// A start is one of those, and the verdict that is asked for there.
type start struct {
	name     string
	model    *kripke.Model
	mustHold bool
}

func newDistinction(ctx context.Context, model logic.Source, r rules) (marker, error) {
	if err := r.only("a formula that tells states apart", ruleHoldsIn, ruleFailsIn, ruleLogic, ruleMaxAlternation); err != nil {
		return nil, err
	}
	holds, fails := r.get(ruleHoldsIn), r.get(ruleFailsIn)
	if holds.name == "" || fails.name == "" {
		return nil, errorIn(r.all[0].place.File, "`holds-in` and `fails-in` go together, or else `true` or `false` would be an answer")
	}
	d := distinction{options: r.formulas, success: fmt.Sprintf("your formula holds in %s, and fails in %s", inWords(holds.values), inWords(fails.values))}
	var names []string
	for _, rule := range []rule{holds, fails} {
		for _, name := range rule.values {
			m, err := readGiven(ctx, model, rule, name)
			if err != nil {
				return nil, err
			}
			d.starts, names = append(d.starts, start{name, m, rule.name == ruleHoldsIn}), append(names, name)
		}
	}
	var err error
	d.together, err = readGiven(ctx, model, holds, names...)
	return d, err
}

func inWords(names []string) string { return english.List(names, len(names)) }

func (d distinction) mark(ctx context.Context, source logic.Source, reading logic.Options) (Mark, error) {
	answer, warnings, err := readFormulas(ctx, source, reading, d.together)
	if err != nil {
		return Mark{}, err
	}
	if len(answer.Properties) > 1 {
		return tooManyFormulas(answer), nil
	}
	if reason, err := d.options.Breach(ctx, answer.Properties[0]); err != nil || reason != "" {
		return breach(reason), err
	}
	var reasons []string
	for _, s := range d.starts {
		result, err := product.Check(ctx, s.model, answer, nil)
		if err != nil {
			return Mark{}, err
		}
		v := result.Verdicts[0]
		if v.Holds != s.mustHold {
			return s.wrongVerdict(v, warnings), nil
		}
		reasons = append(reasons, fmt.Sprintf("Why it %s in %s:\n%s", verb(v.Holds), s.name, indented(reasonsFor(v))))
	}
	return Mark{Right: true, Message: d.success, Detail: strings.Join(reasons, "\n")}, nil
}

func (s start) wrongVerdict(v *product.Verdict, warnings diag.List) Mark {
	asked := strings.TrimSuffix(verb(s.mustHold), "s")
	m := shown(v, fmt.Sprintf("your formula %s in %s, where it has to %s", verb(v.Holds), s.name, asked))
	m.Remarks = withWarnings("", warnings)
	return m
}

func verb(holds bool) string {
	if holds {
		return "holds"
	}
	return "fails"
}
