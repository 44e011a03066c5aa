package main

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/solver"
)

func verifyCommand(a *app) *cobra.Command {
	var flags gameFlags
	cmd := &cobra.Command{
		Use:   "verify GAME SOLUTION",
		Short: "Check any tool's solution of a parity game",
		Args:  arguments("GAME", "SOLUTION"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := a.reads(args...); err != nil {
				return err
			}
			g, err := flags.load(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			solution, err := g.ReadSolutionFile(cmd.Context(), args[1])
			if err != nil {
				return err
			}
			err = solver.Verify(cmd.Context(), g, solution)
			if errors.Is(err, solver.ErrWrong) {
				a.printf("%v\n", err)
				return errFails
			} else if err == nil {
				a.printf("the solution is right: both strategies win, on %s in all\n", english.Count(g.NumNodes(), "node"))
			}
			return err
		},
	}
	flags.register(cmd)
	return cmd
}

// gameFlags say by what rules a game is played.
type gameFlags struct {
	minParity    bool
	visit, avoid []string
}

func (f *gameFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.minParity, "min-parity", false, "the lowest priority seen infinitely often decides, not the highest")
	cmd.Flags().StringArrayVar(&f.visit, "visit", nil, "player 0 wins a play that moves into one of these `ids`, such as 3,7")
	cmd.Flags().StringArrayVar(&f.avoid, "avoid", nil, "player 1 wins a play that moves into one of these `ids`")
}

func (f *gameFlags) load(ctx context.Context, path string) (*solver.Game, error) {
	g, err := solver.ReadFile(ctx, path)
	if err != nil {
		return nil, err
	}
	if f.minParity {
		g = g.MinParity()
	}
	if f.visit == nil && f.avoid == nil {
		return g, nil
	}
	visiting, err := nodesOf(g, "--visit", f.visit)
	if err != nil {
		return nil, err
	}
	avoiding, err := nodesOf(g, "--avoid", f.avoid)
	if err != nil {
		return nil, err
	}
	return g.Extend(visiting, avoiding)
}

// nodesOf returns the nodes whose ids the values of a flag list.
func nodesOf(g *solver.Game, flag string, lists []string) (nodes []int32, err error) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(strings.Join(lists, " "), ",", " ")) {
		id, err := strconv.Atoi(word)
		v, defined := g.Node(id)
		if err != nil || !defined {
			return nil, diag.Errorf("%s: the game has no node with the id %s", flag, diag.Code(word))
		}
		nodes = append(nodes, v)
	}
	return nodes, nil
}
