package evidence

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// Whole returns a function that gives the one path that is all of a verified strategy
// from some initial states, or nil if there is none. It leaves to that function the work
// that does not need the game. With endless set, the caller knows that some play takes
// steps forever, which spares following that play again.
func Whole(g *game.Game, proof *game.Proof, initial []int32, endless bool) func() *Path {
	known := func(path *Path) func() *Path { return func() *Path { return path } }
	if len(initial) > 1 {
		return known(nil)
	}
	model, transitions, start := g.Model, proof.Transitions, position{State: initial[0]}
	if endless {
		if path := onlyPath(model, transitions, start.State); path != nil {
			return known(path)
		}
	}
	if path := newGauge(g, g.Winner(start), false).onlyPlay(start); path != nil {
		return known(path)
	}
	// The strategy branches, but perhaps all its plays take the same path.
	return func() *Path { return onlyPath(model, transitions, start.State) }
}

// onlyPlay returns the path of the play from start, or nil if another play takes
// a step of its own.
func (g *gauge) onlyPlay(start position) *Path {
	if g.player == game.Prover && g.isInvariant(start) {
		return nil
	}
	path := &Path{Start: start.State}
	p := start
	for seen := g.NewSet(); seen.Add(p); {
		moves := g.stepping(p)
		switch {
		case len(moves) > 1:
			return nil
		case len(moves) == 0:
			return path
		case g.Node(p).Role == logic.Constraint:
			return path
		case moves[0].Transition >= 0:
			path.Stem = memory.Push(path.Stem, moves[0].Transition)
		}
		path.Deadlock = path.Deadlock || moves[0].Transition == game.Repeat
		p = moves[0].To
	}
	stem := 0
	for at := start; at != p; {
		m := g.stepping(at)[0]
		if m.Transition >= 0 {
			stem++
		}
		at = m.To
	}
	path.Stem, path.Loop = Tighten(path.Stem, stem)
	return path
}

// stepping returns the moves that can be played at p, without the side conditions
// that are settled on the spot. They are valid until the next call.
func (g *gauge) stepping(p position) []move {
	g.played = g.Plays(g.played[:0], p)
	if len(g.played) < 2 || g.played[0].Transition != game.Stay {
		return g.played
	}
	return slices.DeleteFunc(g.played, func(m move) bool { return g.local(m.To) })
}

// onlyPath returns the path that some transitions make from start, or nil if a state
// on it has two of them.
func onlyPath(m *kripke.Model, transitions bitset.Set, start int32) *Path {
	edges := m.Forward()
	var steps []int32
	seen := bitset.New(m.NumStates())
	for s := start; ; s = edges.State[steps[len(steps)-1]] {
		if seen.Has(s) {
			from := slices.IndexFunc(steps, func(t int32) bool { return t >= edges.Start[s] && t < edges.Start[s+1] })
			return &Path{Start: start, Stem: steps[:from:from], Loop: steps[from:]}
		}
		seen.Add(s)
		before := len(steps)
		for t := edges.Start[s]; t < edges.Start[s+1]; t++ {
			if transitions.Has(t) {
				steps = memory.Push(steps, t)
			}
		}
		if len(steps) == before {
			return &Path{Start: start, Stem: steps}
		} else if len(steps) > before+1 {
			return nil
		}
	}
}
