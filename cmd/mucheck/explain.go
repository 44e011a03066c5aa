package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/product/explain"
)

func explainCommand(a *app) *cobra.Command {
	var flags inputFlags
	var options explain.Options
	var format, output string
	var json bool
	cmd := &cobra.Command{
		Use:   "explain MODEL SPEC...",
		Short: "Show the working: normal form, depths, subformulas and approximants",
		Args:  modelAndSpec,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(a.reads(args...), explain.CheckFormat(format), a.checkOutput(output)); err != nil {
				return err
			}
			loaded, err := flags.load(cmd.Context(), args)
			if err != nil {
				return err
			}
			workings := make([]*explain.Working, len(loaded.Spec.Properties))
			for i, p := range loaded.Spec.Properties {
				if workings[i], err = explain.Property(cmd.Context(), loaded.Model, p, options); err != nil {
					return err
				}
			}
			if err := a.warn(loaded.Warnings...); err != nil {
				return err
			}
			if json {
				return a.writeJSON(map[string]any{"properties": workings, "warnings": append(diag.List{}, loaded.Warnings...)})
			}
			return a.write(output, func(w io.Writer) error { return explain.Write(w, format, workings...) })
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar((*string)(&options.Method), "method", string(explain.Naive), "how to compute fixpoints: naive, emerson-lei or apt")
	cmd.Flags().StringVar(&format, "format", "text", "text, markdown or latex")
	cmd.Flags().IntVar(&options.Limit, "limit", 500, "show at most this many steps of working")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this `file`")
	cmd.Flags().BoolVar(&json, "json", false, "print the working as JSON")
	cmd.MarkFlagsMutuallyExclusive("json", "format")
	cmd.MarkFlagsMutuallyExclusive("json", "output")
	completeFrom(cmd, "method", "naive", "emerson-lei", "apt")
	completeFrom(cmd, "format", "text", "markdown", "latex")
	return cmd
}
