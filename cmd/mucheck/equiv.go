package main

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/cmd/internal/sides"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/product"
)

// An equivalence is the command equiv and its flags.
type equivalence struct {
	*app
	pair        job.Pair
	maxStates   int
	checking    product.Options
	json, quiet bool
	output      string
}

func equivCommand(a *app) *cobra.Command {
	e := &equivalence{app: a}
	cmd := &cobra.Command{
		Use:   "equiv LEFT [RIGHT]",
		Short: "Compare two models: bisimilarity, simulation or traces",
		Long: `Compare two models of any kind, or two states or processes of one. If they are related, show
the relation. If not, show a formula that holds in one and fails in the other, and why it does.

Exit codes: 0 they are related, 1 they are not, 2 bad input, 3 no answer.`,
		Example: `  mucheck equiv buffer.ccs --left Buffer --right Spec --relation weak
  mucheck equiv protocol.aut service.aut --relation branching --silent i
  mucheck equiv small.ks large.ks --relation simulation --preorder -o both.svg`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				return arguments("LEFT", "RIGHT")(cmd, args)
			}
			return arguments("LEFT")(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd.Context(), args) },
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&e.pair.Left.From, "left", nil, "start the left model in this `state` or process; repeatable")
	flags.StringArrayVar(&e.pair.Right.From, "right", nil, "start the right model in this `state` or process; repeatable")
	flags.StringVar((*string)(&e.pair.Options.Relation), "relation", "strong", "strong, branching, weak, simulation, weak-simulation, trace or weak-trace")
	flags.BoolVar(&e.pair.Options.Preorder, "preorder", false, "ask only whether the right simulates the left, or has all its traces")
	registerSilent(cmd, &e.pair.Options.Silent)
	registerMaxStates(cmd, &e.maxStates)
	flags.BoolVar(&e.json, "json", false, "print the result as JSON")
	flags.BoolVarP(&e.quiet, "quiet", "q", false, "print the verdict line only")
	flags.IntVar(&e.checking.Depth, "depth", 0, "show this many `levels` of reasons for the formula (default: what fits in about 25 lines)")
	flags.StringVarP(&e.output, "output", "o", "", "draw the two side by side to this `file` (.dot, .svg, .png, .pdf; - for DOT)")
	completeFrom(cmd, "relation", "strong", "branching", "weak", "simulation", "weak-simulation", "trace", "weak-trace")
	return cmd
}

func registerSilent(cmd *cobra.Command, label *string) {
	cmd.Flags().StringVar(label, "silent", "", "the `label` of the steps that branching and the weak relations do not see (default tau)")
}

func (e *equivalence) run(ctx context.Context, args []string) error {
	if err := cmp.Or(e.reads(args...), e.checkFlags(len(args))); err != nil {
		return err
	}
	e.pair.Left.Model, e.pair.Right.Model = job.File(args[0]), job.File(args[len(args)-1])
	e.pair.Left.MaxStates, e.pair.Right.MaxStates = e.maxStates, e.maxStates
	compared, err := e.pair.Compare(ctx, &e.checking)
	if err != nil {
		return err
	}
	if err := e.warn(compared.All...); err != nil {
		return err
	}
	if e.output != "" {
		if err := e.draw(ctx, e.output, func(w io.Writer) error { return sides.Draw(w, compared) }); err != nil {
			return err
		}
	}
	switch {
	case e.output == "-":
	case e.json:
		err = e.writeJSON(report.NewEquivalence(compared))
	default:
		e.print(compared)
	}
	if err == nil && !compared.Related {
		return errFails
	}
	return err
}

func (e *equivalence) checkFlags(files int) error {
	switch {
	case files == 1 && len(e.pair.Left.From)+len(e.pair.Right.From) == 0:
		return diag.Errorf("there is only one model to compare").WithHint("name a second file, or two processes or states of this one: `--left NAME --right NAME`")
	case e.output == "-" && e.json:
		return diag.Errorf("only one of --json and `-o -` can have standard output")
	case e.output != "":
		return cmp.Or(checkDepth(e.checking.Depth), e.checkDrawing(e.output))
	}
	return checkDepth(e.checking.Depth)
}

func (e *equivalence) print(c *job.Compared) {
	word := "related"
	if !c.Related {
		word = "DIFFER"
	}
	e.printf("%s  %s\n", coloured(word, c.Related), diag.Printable(c.Summary()))
	if !e.quiet {
		e.printComparison(c)
	}
}

// printComparison prints the relation, or the formula and the reasons for its two verdicts.
func (a *app) printComparison(c *job.Compared) {
	for _, line := range sides.Lines(c) {
		switch {
		case line == "":
			a.printf("\n")
		case strings.HasPrefix(line, " "):
			a.printf("%s%s\n", indent, diag.Printable(line))
		default:
			a.printIndented(diag.Printable(line))
		}
	}
}
