package main

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/compare"
)

// A comparison is the compare command and its flags.
type comparison struct {
	*app
	input          inputFlags
	options        compare.Options
	filesBefore    []int // how many files stand before each -e on the command line
	models         []string
	maxAlternation int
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

func compareCommand(a *app) *cobra.Command {
	c := &comparison{app: a}
	cmd := &cobra.Command{
		Use:   "compare REFERENCE ANSWER...",
		Short: "Prove that two specifications mean the same, or show where they differ",
		Long: `Prove that an answer means the same as the reference, property by property, or
show a small structure on which they differ. An -e may stand for any of the files.
Where the proof passes its limit, small structures are searched, and the result
says "not proved" if none differs.

A file beside the reference, with the extension .rules, may give --logic,
--max-alternation and --total, a line each and without the dashes.

Exit codes: 2 if an answer is unreadable, else 3 if one ran out of time, else 1 if
one differs or lacks a property, else 0.`,
		Example: `  mucheck compare -e 'F G p' -e 'AF AG p' --total
  mucheck compare solution.mu answers/*.mu --logic mu --csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			return arguments("REFERENCE", "ANSWER...")(cmd, slices.Concat(args, c.input.formulas))
		},
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args) },
	}
	c.input.registerModel(cmd)
	c.input.registerReading(cmd)
	flags := cmd.Flags()
	flags.FuncP("formula", "e", "a `formula` in place of a file; repeatable", func(formula string) error {
		c.input.formulas, c.filesBefore = append(c.input.formulas, formula), append(c.filesBefore, flags.NArg())
		return nil
	})
	flags.StringArrayVar(&c.models, "model", nil, "try this model `file` first, in every state; repeatable")
	flags.BoolVar(&c.options.Total, "total", false, "leave out structures with deadlocks")
	flags.StringVar((*string)(&c.options.Logic), "logic", "", "an answer differs unless it is written in this `logic`: mu, ctl, ltl or hml")
	flags.IntVar(&c.maxAlternation, "max-alternation", 0, "an answer differs if its alternation `depth` is greater than this")
	flags.Float64Var(&c.options.Effort, "effort", 1, "multiply the limit on the work for one proof by this `factor`")
	flags.IntVar(&c.options.Budget, "budget", 100_000, "how many small structures to try for a property; a tenth as many random ones follow")
	flags.Uint64Var(&c.options.Seed, "seed", 1, "the seed of the random structures")
	registerPatience(cmd, &c.patience)
	flags.StringVar(&c.format, "format", "text", "text, json or csv")
	flags.BoolVar(&c.json, "json", false, "the same as --format json")
	flags.BoolVar(&c.csv, "csv", false, "the same as --format csv")
	flags.StringVarP(&c.output, "output", "o", "", "write the first separating structure to this `file`: .ks, or a drawing (.dot, .svg, .png, .pdf)")
	cmd.MarkFlagsMutuallyExclusive("format", "json", "csv")
	completeFrom(cmd, "logic", string(compare.Mu), string(compare.CTL), string(compare.LTL), string(compare.HML))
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
	}
	return cmp.Or(checkEffort(c.options.Effort), c.checkStructureFile(c.output))
}

// applyRules takes from the rules of the reference whatever no flag has given.
func (c *comparison) applyRules(cmd *cobra.Command, files []string) (err error) {
	var rules compare.Options
	if isFile := !slices.Contains(c.filesBefore, 0) && files[0] != "-"; isFile {
		rules, err = job.ReadRules(job.RulesPath(files[0]))
	}
	if !cmd.Flags().Changed("total") {
		c.options.Total = rules.Total
	}
	if !cmd.Flags().Changed("logic") {
		c.options.Logic = rules.Logic
	}
	c.options.MaxAlternation = rules.MaxAlternation
	if cmd.Flags().Changed("max-alternation") {
		c.options.MaxAlternation = &c.maxAlternation
	}
	return cmp.Or(err, c.options.Validate())
}

// specifications returns the files and the formulas in the order of the command line, since
// the first is the reference.
func (c *comparison) specifications(files []string) []job.Input {
	all := c.input.forSpec(files...).Specs
	inOrder := slices.Clone(all[:len(files)])
	for i, formula := range all[len(files):] {
		inOrder = slices.Insert(inOrder, c.filesBefore[i]+i, formula)
	}
	return inOrder
}

func (c *comparison) run(cmd *cobra.Command, files []string) error {
	if err := cmp.Or(c.reads(slices.Concat(files, c.models)...), c.checkFlags(), c.applyRules(cmd, files)); err != nil {
		return err
	}
	ctx, inputs := cmd.Context(), c.specifications(files)
	reference, err := c.reference(ctx, inputs[0])
	if err != nil {
		return err
	}
	answers := make([]answer, len(inputs)-1)
	mark := func(ctx context.Context, i int) { answers[i] = c.mark(ctx, reference, inputs[1+i]) }
	if err := forEachAnswer(ctx, "comparing", len(answers), mark); err != nil {
		return err
	}
	var first *compare.Outcome
	code := exitOK
	for _, a := range answers {
		c.report(slices.Concat(a.warnings, diag.From(a.err))...)
		for _, o := range a.outcomes {
			if first == nil && o.Structure != nil {
				first = &o
			}
		}
		code = worse(code, a.exitCode())
	}
	if first != nil && c.output != "" {
		draw := func(w io.Writer) error {
			return first.Structure.WriteDOT(w, wholeOf(first.Structure, "They differ: "+report.Verdicts(*first)))
		}
		if err := c.writeStructure(ctx, c.output, first.Structure, draw); err != nil {
			return err
		}
	}
	if err := c.print(answers); err != nil || code == exitOK {
		return err
	}
	return exitCode(code)
}

// reference reads the reference and the models, whose faults end the run.
func (c *comparison) reference(ctx context.Context, input job.Input) (*logic.Spec, error) {
	for _, path := range c.models {
		m, err := c.input.forModel(path).ReadModel(ctx)
		if err != nil {
			return nil, err
		}
		c.options.Models = append(c.options.Models, m)
	}
	spec, err := c.read(ctx, input)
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
func (c *comparison) read(ctx context.Context, input job.Input) (*logic.Spec, error) {
	j := c.input.job
	j.Specs = []job.Input{input}
	spec, err := j.ReadSpec(ctx)
	if spec != nil && len(c.options.Models) > 0 {
		spec, _, err = job.Fit(ctx, spec, c.options.Models[0])
	}
	return spec, err
}

// mark compares one answer. Whatever goes wrong stays in its row.
func (c *comparison) mark(ctx context.Context, reference *logic.Spec, input job.Input) (a answer) {
	a.path = input.Name()
	a.err = attempt(ctx, c.patience, func(ctx context.Context) error {
		spec, err := c.read(ctx, input)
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
	if refusal := c.refusal(a.warnings); refusal != nil {
		return answer{path: a.path, err: refusal}
	}
	return a
}

func (a answer) exitCode() int {
	return exitCodeOf(a.err, slices.ContainsFunc(a.outcomes, compare.Outcome.Differs))
}
