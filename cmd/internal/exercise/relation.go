package exercise

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/internal/sides"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/equiv"
	"github.com/mucheck/mucheck/logic"
)

// isRelated is the demand of the rule relation. The answer is compared with the process or state of
// the exercise's own model that the rule reference names, or else with that model as it starts.
func isRelated(ctx context.Context, model logic.Source, r rules) (demand, error) {
	options := equiv.Options{Relation: equiv.Relation(r.value(ruleRelation))}
	if err := options.Validate(); err != nil {
		return nil, r.get(ruleRelation).blame(err, model)
	}
	start := r.get(ruleReference)
	if start.name == "" {
		start = r.get(ruleFrom)
	}
	reference, err := readGiven(ctx, model, start, start.values...)
	if err != nil {
		return nil, err
	}
	yours, given := "your "+cmp.Or(r.value(ruleFrom), "model"), "the given "+cmp.Or(r.value(start.name), "model")
	side := func(m *kripke.Model) job.Job { return job.Job{Known: job.States{Model: m}} }
	return func(ctx context.Context, answer candidate) (Mark, error) {
		c, err := job.Pair{Left: side(answer.Model), Right: side(reference), Options: options}.Compare(ctx, nil)
		if err != nil {
			return Mark{}, err
		}
		c.Sides[0].Name, c.Sides[1].Name = yours, given
		m := Mark{Right: c.Related, Message: c.Summary()}
		if !c.Related {
			m.Detail = withoutOffers(strings.Join(sides.Lines(c), "\n") + "\n")
			m.Dot = drawn(func(w io.Writer) error { return sides.Draw(w, c) })
		}
		return m, nil
	}, nil
}
