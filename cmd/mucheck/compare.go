package main

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/compare"
)

// A comparison is the compare command and its flags.
type comparison struct {
	*app
	input          inputFlags
	options        compare.Options
	models         []string
	patience       time.Duration
	format, output string
	json, csv      bool
}

// An answer is one file, compared with the reference.
type answer struct {
	path     string
	outcomes []compare.Outcome
	warnings diag.List
	err      error
}

var errSlowAnswer = errors.New("no result within --answer-timeout")

func compareCommand(a *app) *cobra.Command {
	c := &comparison{app: a, patience: 20 * time.Second}
	cmd := &cobra.Command{
		Use:   "compare REFERENCE ANSWER...",
		Short: "Look for a model on which two specifications differ",
		Long: `Look for a model on which an answer differs from the reference, property by
property: first the --model files in every state, then all small structures, then
random ones. Finding none does not prove that the two mean the same.

Exit codes: 2 if an answer is unreadable, else 3 if one ran out of time, else 1 if
one differs or lacks a property, else 0.`,
		Args: arguments("REFERENCE", "ANSWER..."),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	c.input.registerModel(cmd)
	c.input.registerReading(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&c.models, "model", nil, "try this model `file` first, in every state; repeatable")
	flags.BoolVar(&c.options.Total, "total", false, "leave out structures with deadlocks")
	flags.IntVar(&c.options.Budget, "budget", 100_000, "how many small structures to try for a property; a tenth as many random ones follow")
	flags.Uint64Var(&c.options.Seed, "seed", 1, "the seed of the random structures")
	flags.Var((*duration)(&c.patience), "answer-timeout", "give up on one answer after this long, and go on with the rest")
	flags.StringVar(&c.format, "format", "text", "text, json or csv")
	flags.BoolVar(&c.json, "json", false, "the same as --format json")
	flags.BoolVar(&c.csv, "csv", false, "the same as --format csv")
	flags.StringVarP(&c.output, "output", "o", "", "write the first separating structure to this .ks `file`")
	cmd.MarkFlagsMutuallyExclusive("format", "json", "csv")
	completeFrom(cmd, "format", "text", "json", "csv")
	return cmd
}

func (c *comparison) checkFlags() error {
	c.json, c.csv = c.json || c.format == "json", c.csv || c.format == "csv"
	c.jsonErrors = c.json
	switch {
	case !c.json && !c.csv && c.format != "text":
		return diag.Errorf("there is no format named %s", diag.Code(c.format)).WithHint("the formats are text, json and csv")
	case len(c.input.job.From) > 0 && len(c.models) == 0:
		return diag.Errorf("--from names a state of a model, and there is no --model")
	case c.options.Budget < 1:
		return diag.Errorf("--budget must be at least 1")
	case c.output != "" && !strings.EqualFold(filepath.Ext(c.output), ".ks"):
		return diag.Errorf("the structure is written as a Kripke file, so the name %s must end in .ks", c.output)
	}
	return c.checkOutput(c.output)
}

func (c *comparison) run(ctx context.Context, args []string) error {
	if err := cmp.Or(c.reads(slices.Concat(args, c.models)...), c.checkFlags()); err != nil {
		return err
	}
	reference, err := c.reference(ctx, args[0])
	if err != nil {
		return err
	}
	answers := make([]answer, len(args)-1)
	phase := progress.Begin(ctx, "comparing", int64(len(answers)), "answers")
	quiet, _ := progress.Watch(ctx) // the phases of each tiny check would only flicker
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range args[1:] {
		group.Go(func() error {
			answers[i] = c.mark(quiet, reference, path)
			phase.Add(1)
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	var first *kripke.Model
	code := exitOK
	for _, a := range answers {
		c.report(slices.Concat(a.warnings, diag.From(a.err))...)
		for _, o := range a.outcomes {
			first = cmp.Or(first, o.Structure)
		}
		if worse := a.exitCode(); code != exitBadInput && (worse > code || worse == exitBadInput) {
			code = worse
		}
	}
	if first != nil && c.output != "" {
		if err := c.write(c.output, first.WriteKS); err != nil {
			return err
		}
	}
	if err := c.print(answers); err != nil || code == exitOK {
		return err
	}
	return exitCode(code)
}

// reference reads the reference and the models, whose faults end the run.
func (c *comparison) reference(ctx context.Context, path string) (*logic.Spec, error) {
	for _, path := range c.models {
		m, err := c.input.forModel(path).ReadModel(ctx)
		if err != nil {
			return nil, err
		}
		c.options.Models = append(c.options.Models, m)
	}
	spec, err := c.read(ctx, path)
	if err != nil {
		return nil, err
	}
	var warnings diag.List
	if len(c.models) == 0 {
		warnings = spec.Warnings()
	}
	for _, m := range c.options.Models {
		doubts, err := spec.Validate(m.Props(), m.Labels())
		if err != nil {
			return nil, err
		}
		warnings = slices.Concat(warnings, m.Warnings(), doubts)
	}
	if err := c.warn(warnings...); err != nil {
		return nil, err
	}
	return c.input.job.Select(spec)
}

// read reads the reference or an answer, for the first model if there is one.
func (c *comparison) read(ctx context.Context, path string) (*logic.Spec, error) {
	spec, err := c.input.forSpec(path).ReadSpec(ctx)
	if spec != nil && len(c.options.Models) > 0 {
		spec, _, err = job.Fit(ctx, spec, c.options.Models[0])
	}
	return spec, err
}

// mark compares one answer. Whatever goes wrong stays in its row.
func (c *comparison) mark(ctx context.Context, reference *logic.Spec, path string) (a answer) {
	a.path = path
	if c.patience > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.patience)
		defer cancel()
	}
	a.err = fault.Guard(func() error {
		spec, err := c.read(ctx, path)
		if err != nil {
			return err
		}
		// An answer that lacks a chosen property is compared whole, and marked as lacking it.
		if chosen, err := c.input.job.Select(spec); err == nil {
			spec = chosen
		}
		a.outcomes, a.warnings, err = compare.Specs(ctx, reference, spec, c.options)
		return err
	})
	if errors.Is(a.err, context.DeadlineExceeded) {
		a.err = errSlowAnswer
	}
	if refusal := c.refusal(a.warnings); refusal != nil {
		return answer{path: path, err: refusal}
	}
	return a
}

func (a answer) exitCode() int {
	switch {
	case diag.From(a.err) != nil:
		return exitBadInput
	case a.err != nil:
		return exitNoAnswer
	case slices.ContainsFunc(a.outcomes, func(o compare.Outcome) bool { return o.Missing || o.Structure != nil }):
		return exitFails
	}
	return exitOK
}
