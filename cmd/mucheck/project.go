package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product"
)

// This file is what the check command does for CCS alone: the saved properties of a
// project, and the verdicts on a process that was not explored to its end.

// A reply is the answer to a saved property. It has a result or a comparison.
type reply struct {
	job.Question
	holds    bool
	warnings diag.List

	model    *kripke.Model
	result   *product.Result
	compared *job.Compared
}

// answer checks the properties of a project. One that passes a limit does not keep the others from their verdicts.
func (c *check) answer(ctx context.Context, questions []job.Question) error {
	var replies []reply
	var warnings diag.List
	var unanswered []diag.Diagnostic
	for _, q := range questions {
		r, err := c.replyTo(ctx, q)
		if limit, isLimit := errors.AsType[diag.NoAnswer](err); isLimit {
			if q.Pair != nil {
				limit.Why.Message = "no verdict on property " + diag.Code(q.Name) + ": " + limit.Why.Message
			}
			unanswered = append(unanswered, limit.Why)
			continue
		}
		if err != nil {
			return err
		}
		replies, warnings = append(replies, r), append(warnings, r.warnings...)
	}
	if err := c.warn(slices.Compact(warnings)...); err != nil {
		return err
	}
	var err error
	switch {
	case !c.json:
		c.printReplies(replies, len(questions))
	case len(unanswered) == 0:
		err = c.writeJSON(projectReport(replies, warnings))
	}
	if len(unanswered) > 0 {
		_ = c.stdout.Flush() // keeps the order on a terminal; a failure sticks
		c.report(unanswered...)
		return exitCode(exitNoAnswer)
	}
	if slices.ContainsFunc(replies, func(r reply) bool { return !r.holds }) {
		return cmp.Or(err, errFails)
	}
	return err
}

func (c *check) replyTo(ctx context.Context, q job.Question) (reply, error) {
	if q.Pair != nil {
		compared, err := q.Pair.Compare(ctx, &c.options)
		if err != nil {
			return reply{}, err
		}
		return reply{Question: q, holds: compared.Related, warnings: compared.All, compared: compared}, nil
	}
	loaded, err := q.Check.Load(ctx)
	if err != nil {
		return reply{}, err
	}
	result, err := loaded.Check(ctx, &c.options)
	if err != nil {
		return reply{}, err
	}
	return reply{Question: q, holds: result.Holds(), warnings: result.Warnings, model: loaded.Model, result: result}, nil
}

func (c *check) printReplies(replies []reply, total int) {
	const longestText = 200
	failed := 0
	for i, r := range replies {
		if !r.holds {
			failed++
		}
		if i > 0 && !c.quiet {
			c.printf("\n")
		}
		c.printf("%s  %s: %s\n", coloured(verdictWord(r.holds), r.holds), r.Name, diag.Printable(diag.Clip(r.Claim, longestText)))
		if c.quiet {
			continue
		}
		if comment := strings.Join(strings.Fields(r.Comment), " "); comment != "" {
			c.printIndented("* " + diag.Printable(comment))
		}
		if r.compared != nil {
			c.printComparison(r.compared)
		} else {
			c.printIndented(r.result.Verdicts[0].Explanation())
		}
	}
	if total > 1 && len(replies) == total && !c.quiet {
		c.printf("\n%s: %d held, %d failed.\n", english.Count(total, "property"), total-failed, failed)
	}
}

func projectReport(replies []reply, warnings diag.List) report.Project {
	project := report.Project{Warnings: append(diag.List{}, warnings...)}
	for _, r := range replies {
		saved := report.Saved{Name: r.Name, Claim: r.Claim, Comment: r.Comment, Holds: r.holds}
		if r.compared != nil {
			saved.Equivalence = report.NewEquivalence(r.compared)
			saved.Kind = string(saved.Equivalence.Relation)
		} else {
			whole := report.New(r.model, r.result)
			saved.Model, saved.Property, saved.Kind = &whole.Model, &whole.Properties[0], whole.Properties[0].Kind
		}
		project.Properties = append(project.Properties, saved)
	}
	return project
}

// salvage prints the verdicts that were found before an error, and returns that.
func (c *check) salvage(m *kripke.Model, result *product.Result, err error) error {
	hasStdout := !c.json && c.output != "-" && c.evidence != "-"
	if result == nil || len(result.Verdicts) == 0 || !hasStdout || !errors.As(err, new(diag.NoAnswer)) {
		return err
	}
	if refusal := c.warn(result.Warnings...); refusal != nil {
		return refusal
	}
	c.printVerdicts(job.States{Model: m}, result)
	return err
}

// printExtent says so if the verdicts did not need all the states.
func (c *check) printExtent(m *kripke.Model) {
	if m.Detail().IsPartial() && !c.quiet {
		c.printf("\nExploring stopped after %s, since the rest cannot change a verdict.\n", english.Count(m.Detail().Expanded(m.NumStates()), "state"))
	}
}
