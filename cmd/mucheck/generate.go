package main

import (
	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/solver"
)

func generateCommand(a *app) *cobra.Command {
	var family solver.Random
	var output string
	cmd := &cobra.Command{
		Use:       "generate random --nodes N --priorities K",
		Short:     "Write a random parity game",
		Args:      arguments("FAMILY (the only one is `random`)"),
		ValidArgs: []string{"random"},
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case args[0] != "random":
				return diag.Errorf("there is no family of games named %s", diag.Code(args[0])).WithHint("the only one is `random`")
			case !cmd.Flags().Changed("nodes") || !cmd.Flags().Changed("priorities"):
				return diag.Errorf("a random game needs --nodes and --priorities")
			case family.MinDegree < 1 || cmd.Flags().Changed("max-degree") && family.MaxDegree < 1:
				return diag.Errorf("every node needs a successor, so the degrees start at 1")
			}
			if err := a.checkGameOutput(output); err != nil {
				return err
			}
			g, err := family.Game(cmd.Context())
			if err != nil {
				return err
			}
			return a.writeGame(cmd.Context(), output, g, nil)
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&family.Nodes, "nodes", 0, "the number of nodes")
	flags.IntVar(&family.Priorities, "priorities", 0, "priorities are uniform from 0 to one less than this")
	flags.IntVar(&family.MinDegree, "min-degree", 1, "the fewest successors of a node")
	flags.IntVar(&family.MaxDegree, "max-degree", 0, "the most successors of a node (default: all nodes)")
	flags.Uint64Var(&family.Seed, "seed", 1, "the same seed gives the same game")
	flags.StringVarP(&output, "output", "o", "", "write to this `file`: a drawing if it ends in .dot, .svg, .png or .pdf, and else the game")
	return cmd
}
