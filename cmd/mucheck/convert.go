package main

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
)

func convertCommand(a *app) *cobra.Command {
	var flags inputFlags
	var output string
	var reduce reduction
	cmd := &cobra.Command{
		Use:   "convert MODEL [SPEC...] -o FILE",
		Short: "Write any model as a .ks or an .aut file, and reduce it",
		Long: `Write any model as a .ks or an .aut file, with a warning for what that file cannot hold.

Of an SMV model it writes the reachable states. Their propositions are the boolean variables
and defines, "x=1" for each other variable, and any further comparison that SPEC has.

With --reduce it writes the smallest model that is bisimilar to the one given.`,
		Args: modelAndSpec,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(a.reads(args...), a.checkModelOutput(output), reduce.checkFlags(cmd)); err != nil {
				return err
			}
			loaded, err := flags.loadForWriting(cmd.Context(), args)
			if err != nil {
				return err
			}
			propositions, _ := loaded.Spec.Vocabulary()
			lost := losses(output, loaded.Model)
			if err := reduce.apply(cmd.Context(), &loaded, propositions); err != nil {
				return err
			}
			if isAUT(output) && len(loaded.Model.Initial()) > 1 {
				return diag.Errorf("the model has %s, and an .aut file holds only one", english.Count(len(loaded.Model.Initial()), "initial state")).
					WithHint("write a .ks file, or choose one with --from")
			}
			if err := a.warn(slices.Concat(loaded.Warnings, lost)...); err != nil {
				return err
			}
			return a.writeModel(output, loaded.Model, propositions)
		},
	}
	flags.register(cmd)
	reduce.register(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "-", "write to this `file` (.ks or .aut); - is a .ks file on standard output")
	return cmd
}

// loadForWriting reads the arguments MODEL [SPEC...].
func (f *inputFlags) loadForWriting(ctx context.Context, args []string) (job.Loaded, error) {
	if len(args) > 1 || len(f.formulas) > 0 {
		return f.load(ctx, args)
	}
	m, err := f.forModel(args[0]).ReadModel(ctx)
	return job.Loaded{States: job.States{Model: m}, Warnings: m.Warnings()}, err
}

func isAUT(path string) bool { return strings.EqualFold(filepath.Ext(path), ".aut") }

// checkModelOutput is checkOutput for a model, whose name must say its format.
func (a *app) checkModelOutput(path string) error {
	if path != "" && path != "-" && !isAUT(path) && !isKripkeFile(path) {
		return diag.Errorf("cannot tell what kind of model %s is to be", path).WithHint("end its name in .ks or .aut")
	}
	return a.checkOutput(path)
}

// writeModel writes m in the format that path asks for, with some further propositions if it has variables.
func (a *app) writeModel(path string, m *kripke.Model, propositions []string) error {
	m, err := m.WithoutVariables(propositions...)
	switch {
	case err != nil:
		return err
	case isAUT(path):
		return a.writeAUT(path, m)
	case path != "-" || !isTerminal(os.Stdout):
		return a.write(path, m.WriteKS)
	}
	// A file keeps control characters in names, and a terminal must not get them.
	var text strings.Builder
	err = m.WriteKS(&text)
	for line := range strings.Lines(text.String()) {
		a.printf("%s\n", diag.Printable(strings.TrimSuffix(line, "\n")))
	}
	return err
}

// losses warns of what m has and a file lacks, where that can change a verdict.
func losses(path string, m *kripke.Model) (warnings []diag.Diagnostic) {
	warn := func(d diag.Diagnostic) {
		d.File = m.Name()
		warnings = append(warnings, d.AsWarning())
	}
	if isAUT(path) && (len(m.Props()) > 0 || m.Program() != nil) {
		warn(diag.Errorf("an .aut file has no place for propositions or for the names of states").WithHint("a .ks file keeps them"))
	}
	if m.Program() == nil {
		return warnings
	}
	paths := m.Program().Paths()
	if len(paths.Justice)+len(paths.Compassion) > 0 {
		warn(diag.Errorf("the fairness constraints are not written, so temporal operators will see all paths").
			WithHint("a constraint on states can be restated in the specification, as in `fair pc = idle`"))
	}
	if paths.MayEnd {
		warn(diag.Errorf("the model has a deadlock: temporal operators ignore the paths into it here, and will read it as repeating forever"))
	}
	if hasProcesses := len(m.Labels()) > 1; hasProcesses && m.NumTransitions() > 0 && len(m.Space().Inputs(0)) > 0 {
		warn(diag.Errorf("the inputs are not written: an action is only the process that runs"))
	}
	return warnings
}
