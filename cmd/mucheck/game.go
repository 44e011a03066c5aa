package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/product"
)

func gameCommand(a *app) *cobra.Command {
	var flags inputFlags
	var output string
	cmd := &cobra.Command{
		Use:   "game MODEL SPEC...",
		Short: "Write the product of a model and a property as a parity game",
		Long: `Write the product of a model and a property as a parity game, in PGSolver's
format. Player 0 wins node 0 exactly when the property holds.`,
		Args: modelAndSpec,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(a.reads(args...), a.checkGameOutput(output)); err != nil {
				return err
			}
			loaded, err := flags.loadProperties(cmd.Context(), args)
			if err != nil {
				return err
			}
			p, err := only(loaded.Spec)
			if err != nil {
				return err
			}
			if err := a.warn(loaded.Warnings...); err != nil {
				return err
			}
			g, err := product.Game(cmd.Context(), loaded.Model, p)
			if err != nil {
				return err
			}
			return a.writeGame(cmd.Context(), output, g, nil)
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this `file`: a drawing if it ends in .dot, .svg, .png or .pdf, and else the game")
	return cmd
}
