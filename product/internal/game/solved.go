package game

import (
	"context"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// Solved returns the product, solved by APT but not yet verified.
func Solved(ctx context.Context, m *kripke.Model, a *logic.Automaton) (*Game, error) {
	g, err := New(ctx, m, a)
	if err != nil {
		return nil, err
	}
	_, err = g.Solve(ctx, "")
	return g, err
}

// Failing returns the initial states in which the property does not hold.
func (g *Game) Failing() (states []int32) {
	for _, s := range g.Initial {
		if g.Winner(Position{s, 0}) == Refuter {
			states = append(states, s)
		}
	}
	return states
}

// VerifyEach verifies, for each of the states, the strategy of its winner.
func (g *Game) VerifyEach(ctx context.Context, states []int32) error {
	won := map[Player][]int32{}
	for _, s := range states {
		winner := g.Winner(Position{s, 0})
		won[winner] = append(won[winner], s)
	}
	for _, player := range []Player{Prover, Refuter} {
		if len(won[player]) > 0 {
			if _, err := g.Verify(ctx, player, won[player]); err != nil {
				return err
			}
		}
	}
	return nil
}

// VerifyAll verifies the winner of the whole property in every state.
func (g *Game) VerifyAll(ctx context.Context) error {
	states := make([]int32, g.states)
	for s := range states {
		states[s] = int32(s)
	}
	return g.VerifyEach(ctx, states)
}

// Decider returns the index of the outermost fixpoint among the positions of a
// cycle, of which there are count.
func (g *Game) Decider(count int, at func(i int) Position) int {
	best, node := -1, int32(0)
	for i := range count {
		p := at(i)
		if n, top := g.Node(p), g.Automaton.States[node].Priority; n.Decides() && (best < 0 || n.Priority > top || n.Priority == top && p.Node < node) {
			best, node = i, p.Node
		}
	}
	return best
}
