package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/decide"
)

// This file is the commands sat and valid, which differ only in their question.

// A question is answered by an example, or by a proof that there is none.
type question struct {
	ask                  func(context.Context, *logic.Property, decide.Options) (*decide.Example, error)
	withExample, without string // the results
	yes                  string // the one of them that gives exit code 0
	example              string // what an example is called
	claim                string // what the property does in one
}

func satCommand(a *app) *cobra.Command {
	q := question{decide.Satisfiable, report.Satisfiable, report.Unsatisfiable, report.Satisfiable, "model", "holds"}
	return q.command(a, &cobra.Command{
		Use:   "sat SPEC...",
		Short: "Find a model of a formula, or prove that it has none",
		Long: `Decide whether each property holds in some state of some Kripke structure, and
show a small structure in which it does.

Exit codes: 0 each has a model, 1 one has none, 2 bad input, 3 no answer.`,
		Example: `  mucheck sat -e 'AG EF p && EG !p' -o model.svg`,
	})
}

func validCommand(a *app) *cobra.Command {
	q := question{decide.Valid, report.NotValid, report.Valid, report.Valid, "countermodel", "fails"}
	return q.command(a, &cobra.Command{
		Use:   "valid SPEC...",
		Short: "Prove that a formula always holds, or find a countermodel",
		Long: `Decide whether each property holds in every state of every Kripke structure, and
show a small structure in which it does not.

Exit codes: 0 each is valid, 1 one has a countermodel, 2 bad input, 3 no answer.`,
		Example: `  mucheck valid -e 'AF AG p => A F G p' --total`,
	})
}

// A decision is one of the two commands, and its flags.
type decision struct {
	*app
	question
	input       inputFlags
	options     decide.Options
	json, quiet bool
	output      string
	picture     product.DrawOptions
}

// A decided is one property with its answer.
type decided struct {
	property *logic.Property
	result   string
	example  *decide.Example
	limit    error // why there is no answer
}

func (q question) command(a *app, cmd *cobra.Command) *cobra.Command {
	d := &decision{app: a, question: q}
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return d.run(cmd.Context(), args) }
	d.input.registerFormulas(cmd)
	d.input.registerReading(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&d.options.Total, "total", false, "leave out structures with deadlocks")
	flags.Float64Var(&d.options.Effort, "effort", 1, "multiply the limit on the work for one property by this `factor`")
	flags.IntVar(&d.options.Depth, "depth", 0, "show this many `levels` of reasons (default: what fits in about 25 lines)")
	flags.BoolVar(&d.json, "json", false, "print the result as JSON")
	flags.BoolVarP(&d.quiet, "quiet", "q", false, "print the result lines only")
	flags.StringVarP(&d.output, "output", "o", "", "write the first "+q.example+" to this `file`: .ks, or a drawing (.dot, .svg, .png, .pdf)")
	flags.StringVar((*string)(&d.picture.View), "view", "model", "what -o draws: model, strategy or positions")
	flags.BoolVar(&d.picture.Full, "full", false, "make -o draw all of it, and not only what fits a slide")
	completeFrom(cmd, "view", "model", "strategy", "positions")
	return cmd
}

// checkEffort refuses a value of --effort that is no factor.
func checkEffort(effort float64) error {
	if effort > 0 {
		return nil
	}
	return diag.Errorf("--effort multiplies a limit, so it cannot be %v", effort).WithHint("`--effort 10` allows ten times the usual work")
}

func (d *decision) run(ctx context.Context, args []string) error {
	err := cmp.Or(d.reads(args...), checkEffort(d.options.Effort), checkDepth(d.options.Depth), d.picture.View.Validate(), d.checkStructureFile(d.output))
	if err != nil {
		return err
	}
	spec, err := d.input.loadSpec(ctx, args)
	if err != nil {
		return err
	}
	if err := d.warn(spec.Warnings()...); err != nil {
		return err
	}
	all := make([]decided, len(spec.Properties))
	for i, p := range spec.Properties {
		all[i], err = d.decide(ctx, p)
		if err != nil {
			return err
		}
	}
	unfair := unfairWarnings(all)
	if err := d.warn(unfair...); err != nil {
		return err
	}
	if err := d.writeFile(ctx, all); err != nil {
		return err
	}
	if d.json {
		err = d.printJSON(all, slices.Concat(spec.Warnings(), unfair))
	} else {
		d.print(all)
	}
	return cmp.Or(err, d.ending(all))
}

func (d *decision) decide(ctx context.Context, p *logic.Property) (decided, error) {
	example, err := d.ask(ctx, p, d.options)
	switch {
	case errors.Is(err, decide.ErrLimit):
		return decided{property: p, result: report.NoAnswer, limit: err}, nil
	case example != nil:
		return decided{property: p, result: d.withExample, example: example}, err
	}
	return decided{property: p, result: d.without}, err
}

func unfairWarnings(all []decided) (warnings diag.List) {
	for _, one := range all {
		if one.example != nil && one.example.IsUnfair {
			warnings = append(warnings, one.property.Warningf("property %s holds only in states where no fair path starts", diag.Code(one.property.Name)).
				WithHint("there each `A` holds for want of paths, and each `E` fails"))
		}
	}
	return warnings
}

// ending returns the exit code as an error, and says why a property has no answer.
func (d *decision) ending(all []decided) (err error) {
	_ = d.stdout.Flush() // keeps the order on a terminal; a failure sticks
	for _, one := range all {
		switch {
		case one.limit != nil:
			problem := one.property.Warningf("%v", one.limit).WithHint("decide its parts one by one, or allow more with --effort and --max-memory")
			problem.Warning = false
			d.report(problem)
			err = exitCode(exitNoAnswer)
		case one.result != d.yes:
			err = cmp.Or(err, errFails)
		}
	}
	return err
}

func (d *decision) writeFile(ctx context.Context, all []decided) error {
	first := slices.IndexFunc(all, func(one decided) bool { return one.example != nil })
	switch {
	case d.output == "":
		return nil
	case first < 0:
		d.notef("%s is not written, as there is no %s.\n", diag.Printable(d.output), d.example)
		return nil
	}
	example := all[first].example
	return d.writeStructure(ctx, d.output, example.Model, func(w io.Writer) error { return example.Verdicts[0].Draw(w, d.picture) })
}

func (d *decision) printJSON(all []decided, warnings diag.List) error {
	result := report.Decisions{Total: d.options.Total, Warnings: append(diag.List{}, warnings...)}
	for _, one := range all {
		r := report.NewDecision(one.property, one.result, one.example)
		if one.limit != nil {
			r.Detail = one.limit.Error()
		}
		result.Properties = append(result.Properties, r)
	}
	return d.writeJSON(result)
}

func (d *decision) print(all []decided) {
	for i, one := range all {
		if i > 0 && !d.quiet {
			d.printf("\n")
		}
		d.printf("%s\n", headline(one.result, one.result == d.yes, one.property))
		switch {
		case d.quiet || one.limit != nil:
		case one.example != nil:
			d.printExample(one.example)
		case d.options.Total:
			d.printIndented("Proved: no structure without deadlocks has a state in which it " + d.claim + ".")
		default:
			d.printIndented("Proved: no structure has a state in which it " + d.claim + ".")
		}
	}
}

func (d *decision) printExample(example *decide.Example) {
	m := example.Model
	d.printIndented("It " + d.claim + " in state " + m.StateName(m.Initial()[0]) + " of this " + d.example + ", which has " + report.Size(m) + ":")
	d.printStructure(m, indent+indent)
	if example.IsUnfair {
		d.printIndented("No fair path starts there, so each `A` holds and each `E` fails.")
	} else {
		d.printIndented(example.Verdicts[0].Explanation())
	}
	if example.NeedsDeadlock {
		d.printIndented("Every " + d.example + " has a deadlock: with --total the formula is " + d.without + ".")
	}
}
