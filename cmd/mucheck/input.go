package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke/ccs"
	"github.com/mucheck/mucheck/logic"
)

// inputFlags say what a command reads, and how.
type inputFlags struct {
	job      job.Job // without its inputs
	formulas []string
}

// register adds the flags of a command that takes MODEL SPEC...
func (f *inputFlags) register(cmd *cobra.Command) {
	f.registerModel(cmd)
	f.registerFormulas(cmd)
	f.registerReading(cmd)
}

func (f *inputFlags) registerModel(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.job.From, "from", nil, "start in this `state` and not in the model's initial ones (in CCS, as this process; in an SMV model, wherever this condition holds); repeatable")
	registerMaxStates(cmd, &f.job.MaxStates)
}

func registerMaxStates(cmd *cobra.Command, limit *int) {
	cmd.Flags().IntVar(limit, "max-states", ccs.DefaultMaxStates, "give up with exit code 3 on a CCS process past this `number` of states")
}

func (f *inputFlags) registerFormulas(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&f.formulas, "formula", "e", nil, "a `formula` in place of a file; repeatable")
}

// registerReading adds the flags that say how a specification is read.
func (f *inputFlags) registerReading(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVarP(&f.job.Properties, "property", "p", nil, "only the property of this `name`; repeatable")
	flags.StringArrayVar(&f.job.Reading.Sorts, "sort", nil, "the `values` of a sort for quantifiers: D=d1,d2 or Nat=0..3; repeatable")
	flags.Var((*fileFlag)(&f.job.Data), dataFlag, "take sorts, constants and equations from this mCRL2 `model`")
	f.registerNotation(cmd)
}

func (f *inputFlags) registerNotation(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar((*string)(&f.job.Reading.Notation), "notation", "", "read -e, and files not named .mcf, .ltl or .ctl, in this `notation`: mu, ltl or mcrl2")
	completeFrom(cmd, "notation", string(logic.NotationMu), string(logic.NotationLTL), string(logic.NotationMCRL2))
	flags.BoolVar(&f.job.Reading.NarrowBinders, "narrow-binders", false, "make mu and nu bind as tightly as negation")
}

const dataFlag = "data"

// A fileFlag is a flag that names one input.
type fileFlag job.Input

func (f *fileFlag) Set(path string) error {
	if f.String() != "" {
		return errors.New("only one file can be given")
	}
	*f = fileFlag(job.File(path))
	return nil
}

func (f *fileFlag) String() string { return job.Input(*f).Name() }

func (*fileFlag) Type() string { return "file" }

// forModel returns the job of reading a model's file.
func (f *inputFlags) forModel(path string) job.Job {
	j := f.job
	j.Model = job.File(path)
	return j
}

// forSpec returns the job of reading some files and then the formulas of -e.
func (f *inputFlags) forSpec(paths ...string) job.Job {
	j := f.job
	for _, path := range paths {
		j.Specs = append(j.Specs, job.File(path))
	}
	for i, formula := range f.formulas {
		name := "<formula>"
		if len(f.formulas) > 1 {
			name = fmt.Sprintf("<formula %d>", i+1)
		}
		j.Specs = append(j.Specs, job.Text(name, unquote(formula)))
	}
	return j
}

// load reads the arguments MODEL SPEC...
func (f *inputFlags) load(ctx context.Context, args []string) (job.Loaded, error) {
	j := f.forSpec(args[1:]...)
	j.Model = job.File(args[0])
	return j.Load(ctx)
}

// loadSpec reads the arguments SPEC..., for a command that has no model.
func (f *inputFlags) loadSpec(ctx context.Context, args []string) (*logic.Spec, error) {
	spec, err := f.forSpec(args...).ReadSpec(ctx)
	if err != nil {
		return nil, err
	}
	return f.job.Select(spec)
}

// unquote removes the single quotes that Windows' cmd.exe passes on.
func unquote(formula string) string {
	if n := len(formula); n > 2 && formula[0] == '\'' && formula[n-1] == '\'' {
		return " " + formula[1:n-1]
	}
	return formula
}

// modelAndSpec checks the arguments MODEL SPEC..., where -e may stand for SPEC.
func modelAndSpec(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("missing the argument MODEL")
	}
	return nil
}

var errNoProperty = diag.Errorf("this needs a property, and the model states none").WithHint("name a .mu file, or give a formula: -e 'AG EF ready'")

// loadProperties is load, for a command that can do nothing without a property.
func (f *inputFlags) loadProperties(ctx context.Context, args []string) (job.Loaded, error) {
	loaded, err := f.load(ctx, args)
	if err == nil && len(loaded.Spec.Properties) == 0 {
		err = errNoProperty
	}
	return loaded, err
}

// only returns the one property of spec, for a command that takes no more.
func only(spec *logic.Spec) (*logic.Property, error) {
	if len(spec.Properties) == 1 {
		return spec.Properties[0], nil
	}
	var names []string
	for _, p := range spec.Properties {
		names = append(names, diag.Code(p.Name))
	}
	return nil, diag.Errorf("this takes one property, and the specification has %d", len(names)).
		WithHint("choose with -p NAME among %s", english.List(names, 8))
}

// completeFrom has shells complete a flag with the given values.
func completeFrom(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
