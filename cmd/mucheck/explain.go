package main

import (
	"cmp"
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/product/explain"
)

// An explanation is a run of the command explain.
type explanation struct {
	*app
	flags          inputFlags
	options        explain.Options
	format, output string
	json           bool
}

func explainCommand(a *app) *cobra.Command {
	e := &explanation{app: a}
	cmd := &cobra.Command{
		Use:   "explain [MODEL] SPEC...",
		Short: "Show the working: normal form, depths, approximants, and for LTL the Büchi automaton",
		Long: `Show the working: the normal form, the depths, the states of each closed subformula,
the approximants, and for LTL the Büchi automaton and a lasso in its product with the model.

Without a model, show the brackets, the parse tree, the normal form and the depths.`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 && len(e.flags.formulas) == 0 {
				return diag.Errorf("there is nothing to explain").WithHint("give a specification or -e FORMULA, after a model if it is to be worked out on one")
			}
			if err := cmp.Or(a.reads(args...), explain.CheckFormat(e.format), a.checkOutput(e.output)); err != nil {
				return err
			}
			if !e.startsWithModel(cmd.Context(), args) {
				return e.outline(cmd, args)
			}
			return e.work(cmd.Context(), args)
		},
	}
	e.flags.register(cmd)
	cmd.Flags().StringVar((*string)(&e.options.Method), "method", string(explain.Naive), "how to compute fixpoints: naive, emerson-lei or apt")
	cmd.Flags().StringVar(&e.format, "format", "text", "text, markdown or latex")
	cmd.Flags().IntVar(&e.options.Limit, "limit", 500, "show at most this many steps of working")
	cmd.Flags().StringVarP(&e.output, "output", "o", "", "write to this `file`")
	cmd.Flags().BoolVar(&e.json, "json", false, "print the working as JSON")
	cmd.MarkFlagsMutuallyExclusive("json", "format")
	cmd.MarkFlagsMutuallyExclusive("json", "output")
	completeFrom(cmd, "method", "naive", "emerson-lei", "apt")
	completeFrom(cmd, "format", "text", "markdown", "latex")
	return cmd
}

// startsWithModel reports whether the first argument is a model. It is, unless it is none
// and looks like a specification.
func (e *explanation) startsWithModel(ctx context.Context, args []string) bool {
	if len(args) == 0 {
		return false
	}
	first, isAlone := args[0], len(args) == 1 && len(e.flags.formulas) == 0
	if text.Named(first).IsModel() {
		return true
	}
	// Standard input and pipes can be read only once, so their content cannot decide.
	if info, err := os.Stat(first); first == "-" || err != nil || !info.Mode().IsRegular() {
		return !isAlone && text.Named(first) != text.Specification
	}
	isNamedSpec := text.Named(first) == text.Specification
	if !isNamedSpec && !isAlone {
		return true
	}
	if _, err := e.flags.forModel(first).ReadModel(ctx); err == nil {
		return true
	}
	_, content, err := text.Read(first)
	return !isNamedSpec && err == nil && text.Sniff(first, []byte(content)).IsModel()
}

func (e *explanation) work(ctx context.Context, args []string) error {
	loaded, err := e.flags.loadProperties(ctx, args)
	if err != nil {
		return err
	}
	e.options.PaperOnly = !e.json
	workings := make([]*explain.Working, len(loaded.Spec.Properties))
	for i, p := range loaded.Spec.Properties {
		if workings[i], err = explain.Property(ctx, loaded.Model, p, e.options); err != nil {
			return err
		}
	}
	return e.show(workings, loaded.Warnings, func(w io.Writer) error { return explain.Write(w, e.format, workings...) })
}

func (e *explanation) outline(cmd *cobra.Command, args []string) error {
	spec, err := e.flags.loadSpec(cmd.Context(), args)
	if err != nil {
		return err
	}
	for _, flag := range []string{"from", "method"} {
		if cmd.Flags().Changed(flag) {
			return diag.Errorf("--%s needs a model", flag).WithHint("the model comes first: `mucheck explain MODEL SPEC`")
		}
	}
	outlines := make([]*explain.Outline, len(spec.Properties))
	for i, p := range spec.Properties {
		if outlines[i], err = explain.Formula(cmd.Context(), p, e.options); err != nil {
			return err
		}
	}
	return e.show(outlines, spec.Warnings(), func(w io.Writer) error { return explain.WriteOutlines(w, e.format, outlines...) })
}

// show gives the warnings, and then the properties as JSON or as write has them.
func (e *explanation) show(properties any, warnings diag.List, write func(io.Writer) error) error {
	if err := e.warn(warnings...); err != nil {
		return err
	}
	if e.json {
		return e.writeJSON(map[string]any{"properties": properties, "warnings": append(diag.List{}, warnings...)})
	}
	return e.write(e.output, write)
}
