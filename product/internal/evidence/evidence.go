// Package evidence shortens a winning strategy, and keeps what is needed of it
// once the game is gone: the transitions that it uses, the one path that it comes
// to if there is one, and its first positions. Package reason says what it means.
package evidence

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/internal/game"
)

// Evidence is what a verified strategy shows. It does not keep the game alive.
type Evidence struct {
	Model       *kripke.Model
	Holds       bool
	Initial     []int32    // the states that it starts from
	Transitions bitset.Set // all that it uses
	Strategy    *Strategy  // the part to draw
}

// New describes the verified strategy from some initial states, which all have
// the same winner.
func New(g *game.Game, proof *game.Proof, initial []int32) *Evidence {
	return &Evidence{Model: g.Model, Holds: g.Winner(position{State: initial[0]}), Initial: initial,
		Transitions: proof.Transitions, Strategy: firstPositions(g, initial)}
}

// SubModel returns the states and transitions that the evidence uses. The same
// strategy wins there, since the winner keeps its moves and the loser gains none.
func (e *Evidence) SubModel() *kripke.Model {
	return e.Model.Restrict(e.Initial, slices.AppendSeq(memory.Make[int32](e.Transitions.Count())[:0], e.Transitions.All()))
}
