package bddgame

import (
	"context"
	"math/big"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file hands a strategy over to package game.

// Evidence is a part of a solved game, with the winner's strategy as far as that was written out.
type Evidence struct {
	// Game is on an excerpt of the model. Its initial states are those that the strategy starts from.
	Game *game.Game
	// HasAllRoots says that they are all that were asked for.
	HasAllRoots bool

	unfolding *unfolding
}

// A Setting is what evidence is made in: its room, and a frame with the name, the labels and the
// propositions of the excerpt.
type Setting struct {
	Room
	Frame kripke.Graph
}

// FromOne writes out a player's strategy from one of some states, where it is short. The player wins in all of them.
func (g *Game) FromOne(ctx context.Context, winner game.Player, states bdd.Node, s Setting) (*Evidence, error) {
	u := g.newUnfolding(winner, s.Room)
	if !g.Attempt(s.Work, func() { states = u.nearest(states) }) {
		s.Work = 0
	}
	return u.evidence(ctx, []int32{u.excerpt.Pick(states)}, s)
}

// FromAll is FromOne for all the states, or for the first if they are too many.
func (g *Game) FromAll(ctx context.Context, winner game.Player, states bdd.Node, s Setting) (*Evidence, error) {
	u := g.newUnfolding(winner, s.Room)
	if g.Count(states).Cmp(big.NewInt(int64(s.Roots))) <= 0 {
		return u.evidence(ctx, u.excerpt.PickAll(states, s.Roots), s)
	}
	u.isCut = true
	return u.evidence(ctx, []int32{u.excerpt.Pick(states)}, s)
}

func (u *unfolding) evidence(ctx context.Context, roots []int32, s Setting) (*Evidence, error) {
	e := &Evidence{HasAllRoots: !u.isCut, unfolding: u}
	if s.Work > 0 {
		u.Attempt(s.Work, func() { u.unfold(roots) })
	}
	s.Frame.Initial = roots
	var err error
	e.Game, err = u.game(ctx, u.List(u.excerpt, s.Frame))
	return e, err
}

// Verify checks the strategy as far as it goes, and reports whether that is all that was asked for.
func (e *Evidence) Verify(ctx context.Context) (proof *game.Proof, isWhole bool, err error) {
	proof, err = e.Game.Verify(ctx, e.unfolding.winner, e.Game.Initial)
	return proof, err == nil && e.HasAllRoots && !proof.BreaksOff, err
}

// Root returns the set of the first state that the strategy starts from.
func (e *Evidence) Root() bdd.Node { return e.unfolding.excerpt.Only(e.Game.Initial[0]) }

// Extent returns the number of reachable states in which a position's node has the winner that
// it has there, and one of them that is unlike the position's. That is a preferred one, if any is.
func (e *Evidence) Extent(p game.Position, preferred bdd.Node) (states *big.Int, sample program.Valuation) {
	u := e.unfolding
	alike := u.And(side(e.Game.Winner(p), u.won[p.Node]), u.Reachable())
	states = u.Count(alike)
	if u.Meets(alike, preferred) {
		alike = u.And(alike, preferred)
	}
	x := u.NewExcerpt()
	state := x.PickUnlike(alike, u.excerpt.States[p.State].Record)
	return states, u.model.Space(x).Values(state)
}

// List returns an excerpt as a model, with all else as in a frame.
func (b *Board) List(x *symbolic.Excerpt, frame kripke.Graph) *kripke.Model {
	frame.Forward = kripke.Edges{Start: []int32{0}}
	edges := &frame.Forward
	for _, state := range x.States {
		for _, step := range state.Steps {
			edges.State, edges.Label = append(edges.State, step.To), append(edges.Label, int32(step.Move))
		}
		edges.Start = append(edges.Start, int32(len(edges.State)))
	}
	return frame.In(b.model.Space(x))
}

// game returns the product of the excerpt, with the winners that the diagrams give and the moves that were picked.
func (u *unfolding) game(ctx context.Context, m *kripke.Model) (*game.Game, error) {
	g, err := game.New(ctx, m, u.automaton)
	if err != nil {
		return nil, err
	}
	g.Adopt(
		func(p position) game.Player { return u.excerpt.Has(u.won[p.Node], p.State) },
		func(p position) bool {
			_, isDone := u.moves[p]
			return isDone || !u.goesOn[p.Node]
		})
	for p, picked := range u.moves {
		if picked == noChoice {
			continue
		}
		for _, move := range g.Moves(nil, p) {
			isStep := picked.step >= 0 && move.Transition == m.Forward().Start[p.State]+int32(picked.step)
			if isStep || move.Transition == game.Stay && move.To.Node == picked.node {
				g.Choose(p, move)
			}
		}
	}
	return g, nil
}
