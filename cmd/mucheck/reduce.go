package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/equiv"
)

// A reduction is the flags --reduce and --silent of convert.
type reduction struct{ options equiv.Options }

func (r *reduction) register(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(&r.options.Relation), "reduce", "", "merge the states that are bisimilar, in this `sense`: strong, branching or weak")
	registerSilent(cmd, &r.options.Silent)
	completeFrom(cmd, "reduce", "strong", "branching", "weak")
}

func (r *reduction) checkFlags(cmd *cobra.Command) error {
	switch {
	case !cmd.Flags().Changed("reduce") && r.options.Silent != "":
		return diag.Errorf("--silent needs --reduce").WithHint("add `--reduce branching` or `--reduce weak`")
	case cmd.Flags().Changed("reduce") && !slices.Contains([]equiv.Relation{equiv.Strong, equiv.Branching, equiv.Weak}, r.options.Relation):
		return diag.Errorf("a model is not reduced by %s", diag.Code(string(r.options.Relation))).WithHint("--reduce takes strong, branching or weak")
	}
	return r.options.Validate()
}

// apply puts the quotient in place of the model, if that is asked for. It keeps some further
// propositions of a model with variables.
func (r *reduction) apply(ctx context.Context, loaded *job.Loaded, propositions []string) error {
	if r.options.Relation == "" {
		return nil
	}
	plain, err := loaded.Model.WithoutVariables(propositions...)
	if err != nil {
		return err
	}
	loaded.Model, err = equiv.Reduce(ctx, plain, r.options)
	loaded.Warnings = slices.Concat(loaded.Warnings, loaded.Model.Warnings())
	return err
}
