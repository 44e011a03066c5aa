package product

import (
	"context"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/game"
	"github.com/mucheck/mucheck/solver"
)

// maxNamed is the number of positions up to which Game names its nodes. Names
// are for people, and would be most of a large game's file.
const maxNamed = 100_000

// Game returns the product of m and p's automaton as a stored parity game, as far
// as the initial states reach. Player 0 is the prover, and wins node 0 exactly
// when p holds. Up to 100,000 positions, each node is named by its state and
// subformula. It fails if p is not valid on m.
func Game(ctx context.Context, m *kripke.Model, p *logic.Property) (*solver.Game, error) {
	q, err := admit.Property(ctx, m, p)
	if err != nil {
		return nil, err
	}
	a, err := q.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	g, err := game.New(ctx, m, a)
	if err != nil {
		return nil, err
	}
	g.Initial = q.Initial
	var name func(game.Position) string
	if m.NumStates()*len(a.States) <= maxNamed {
		name = func(at game.Position) string { return m.StateName(at.State) + ": " + diag.Clip(a.Label(at.Node), 60) }
	}
	return g.Export(ctx, name)
}
