package main

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product"
)

// A check is the check command and its flags.
type check struct {
	*app
	input              inputFlags
	options            product.Options
	json, quiet, stats bool
	output             string
	picture            product.DrawOptions
	evidence           string
}

// rootCommand is the check command under the program's own name.
func rootCommand(a *app) *cobra.Command {
	cmd := checkCommand(a)
	cmd.Use = "mucheck MODEL [SPEC...]"
	cmd.Long = `mucheck checks µ-calculus, CTL, LTL and CTL* properties of a model, and explains
its answers. MODEL is a .ks, .aut, .smv, .ccs, .cwb or .caal file, and SPEC a .mu
or .mcf file; "-" is standard input. Without a SPEC, the properties that an SMV
model or a CAAL project has of its own are checked.

Exit codes: 0 all properties hold, 1 one fails, 2 bad input, 3 no answer.`
	cmd.SuggestionsMinimumDistance = 2
	return cmd
}

func checkCommand(a *app) *cobra.Command {
	c := &check{app: a}
	cmd := &cobra.Command{
		Use:   "check MODEL [SPEC...]",
		Short: "Check properties of a model (the default command)",
		Example: `  mucheck vending.ks vending.mu
  mucheck peterson.smv
  mucheck vending.ks -e 'AG EF ready' -o counterexample.svg`,
		Args: func(cmd *cobra.Command, args []string) error {
			if err := modelAndSpec(cmd, args); err != nil {
				return err
			}
			if _, err := os.Stat(args[0]); err != nil && len(args[0]) > 2 && !isPath(args[0]) {
				if like := cmd.SuggestionsFor(args[0]); len(like) > 0 {
					return diag.Errorf("%s is no command and no file", diag.Code(args[0])).WithHint("did you mean `mucheck %s`?", like[0])
				}
			}
			return nil
		},
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
		RunE:              func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	c.input.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&c.options.States, "states", false, "list all states that satisfy each property, reachable or not")
	flags.BoolVar(&c.json, "json", false, "print the result as JSON")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "print the verdict lines only")
	flags.IntVar(&c.options.Depth, "depth", 0, "show this many `levels` of reasons (default: what fits in about 25 lines)")
	flags.StringVarP(&c.output, "output", "o", "", "draw the evidence to this `file` (.dot, .svg, .png, .pdf; - for DOT), or to a file for each property in this folder")
	flags.StringVar((*string)(&c.picture.View), "view", "strategy", "what -o draws: strategy, model or positions")
	flags.BoolVar(&c.picture.Full, "full", false, "make -o draw all of the evidence, and not only what fits a slide")
	flags.StringVar(&c.evidence, "evidence", "", "write the evidence to this `file` as a model (.ks or .aut) with the same verdict")
	flags.StringVar(&c.options.Solver, "solver", "apt", "the parity game algorithm; see mucheck solve --list")
	flags.StringVar((*string)(&c.input.job.Engine), "engine", string(job.Auto), "how to hold the states of an SMV model: explicit, symbolic, or auto for whichever is quicker")
	flags.BoolVar(&c.stats, "stats", false, "report the engine, sizes, alternation depth and the time of each phase on standard error")
	completeFrom(cmd, "view", "strategy", "model", "positions")
	completeFrom(cmd, "engine", string(job.Auto), string(job.Explicit), string(job.Symbolic))
	return cmd
}

func (c *check) run(ctx context.Context, args []string) error {
	if err := c.reads(args...); err != nil {
		return err
	}
	if err := c.checkFlags(); err != nil {
		return err
	}
	start := time.Now()
	c.input.job.InRounds = !c.options.States
	c.input.job.TakesQuestions = c.output == "" && c.evidence == "" && !c.options.States && !c.stats
	loaded, err := c.input.load(ctx, args)
	if err != nil {
		return err
	}
	if loaded.Questions != nil {
		return c.answer(ctx, loaded.Questions)
	}
	reading := time.Since(start)
	result, err := loaded.Check(ctx, &c.options)
	if err != nil {
		return c.salvage(loaded.Model, result, err)
	}
	if err := c.warn(result.Warnings...); err != nil {
		return err
	}
	// Files come first, so that a run which cannot write them shows no verdict.
	if err := c.writeFiles(ctx, loaded.Spec, result); err != nil {
		return err
	}
	switch {
	case c.output == "-" || c.evidence == "-":
	case c.json:
		err = c.writeReport(ctx, loaded.States, result)
	default:
		c.print(loaded.States, result)
	}
	if c.stats && err == nil {
		err = c.printStats(ctx, loaded.States, result, reading)
	}
	if err == nil && !result.Holds() {
		return errFails
	}
	return err
}

func (c *check) writeReport(ctx context.Context, m job.States, result *product.Result) error {
	whole, err := report.Of(ctx, m, result)
	if err != nil {
		return err
	}
	return c.writeJSON(whole)
}

func (c *check) print(m job.States, result *product.Result) {
	failed := c.printVerdicts(m, result)
	if len(result.Verdicts) == 0 {
		c.printf("The model has %s.\n", english.CountHuge(m.Count(), "reachable state"))
	}
	c.printExtent(m.Model)
	if total := len(result.Verdicts); total > 1 && !c.quiet {
		c.printf("\n%s: %d held, %d failed.\n", english.Count(total, "property"), total-failed, failed)
	}
}

func (c *check) printVerdicts(m job.States, result *product.Result) (failed int) {
	for i, v := range result.Verdicts {
		if !v.Holds {
			failed++
		}
		if i > 0 && !c.quiet {
			c.printf("\n")
		}
		c.printf("%s%s\n", headline(verdictWord(v.Holds), v.Holds, v.Property), remark(m, v))
		if c.options.States {
			c.printSatisfying(m, v)
		}
		if !c.quiet {
			c.printIndented(v.Explanation())
		}
	}
	return failed
}

func verdictWord(holds bool) string {
	if holds {
		return "holds"
	}
	return "FAILS"
}

// remark says where a property fails if the model has several initial states, and whether the verdict is not verified.
func remark(m job.States, v *product.Verdict) string {
	var remarks []string
	if initial := m.CountInitial(); !v.Holds && initial.Cmp(big.NewInt(1)) > 0 {
		where := fmt.Sprintf("in %s of %s initial states", english.Huge(v.Failing), english.Huge(initial))
		if !m.HasVariables() { // valuations are too long for a list, and the reasons show the first
			where += ": " + english.List(spellAll(m.Model, v.FailingInitial), 20)
		}
		remarks = append(remarks, where)
	}
	if !v.Verified {
		remarks = append(remarks, "not verified")
	}
	if remarks == nil {
		return ""
	}
	return "  (" + strings.Join(remarks, "; ") + ")"
}

func (c *check) printSatisfying(m job.States, v *product.Verdict) {
	c.printf("%ssatisfied by %s of %s", indent, english.Number(len(v.Satisfying)), english.CountHuge(m.Count(), "state"))
	if !m.HasVariables() {
		c.printf(": {%s}\n", strings.Join(spellAll(m.Model, v.Satisfying), ", "))
		return
	}
	c.printf("\n")
	for _, valuation := range v.Satisfying {
		c.printf("%s%[1]s%s\n", indent, diag.Printable(valuation))
	}
}

func spellAll(m *kripke.Model, names []string) []string {
	spelled := slices.Clone(names)
	for i, name := range spelled {
		if !m.Detail().HasTerms() {
			name = lexeme.Spell(name)
		}
		spelled[i] = diag.Printable(name)
	}
	return spelled
}

func (c *check) printStats(ctx context.Context, m job.States, result *product.Result, reading time.Duration) error {
	size := english.CountHuge(m.Count(), "state")
	transitions, err := m.CountTransitions(ctx)
	if err != nil {
		return err
	}
	if transitions != nil {
		size += ", " + english.CountHuge(transitions, "transition")
	}
	_ = c.stdout.Flush() // keeps the order on a terminal; a failure sticks
	round := func(d time.Duration) time.Duration { return d.Round(10 * time.Microsecond) }
	c.notef("model: %s; %s engine; reading %v\n", size, m.Engine(), round(reading))
	for _, v := range result.Verdicts {
		s := v.Stats
		c.notef("property %s: %s, %s, alternation depth %d, %s\n", diag.Printable(lexeme.Spell(v.Property.Name)),
			english.Count(s.AutomatonStates, "automaton state"), english.Count(s.Priorities, "priority"), s.AlternationDepth,
			english.CountHuge(new(big.Int).Mul(big.NewInt(int64(s.AutomatonStates)), m.Count()), "position"))
		solver := s.Solver
		if solver != c.options.Solver {
			solver = c.options.Solver + ", handed over to " + solver
		}
		c.notef("    translating %v, solving %v (%s), verifying %v, evidence %v\n", round(s.Translate), round(s.Solve), solver, round(s.Verify), round(s.Evidence))
	}
	if m.Engine() == job.Explicit { // nothing tells beforehand how large diagrams grow
		c.noteMemory()
	}
	return nil
}
