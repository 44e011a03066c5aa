// Package emptiness decides whether some claims hold together in a state of some Kripke
// structure, and builds such a structure. It is the emptiness problem of an alternating
// parity automaton, and is solved as a parity game.
//
// A position of the game has a goal: the states of the automaton that have to hold in one
// state of the structure. The prover picks an operand of each disjunction that this leads
// to, and thereby the propositions and the modalities that hold there (choose.go). The
// refuter picks one of those diamonds, and the prover a label for its step. The diamond's
// operand and those of the boxes that match the label are the next goal (move.go).
//
// A play carries many traces of the automaton at once, and the prover has to win them
// all. A deterministic tracker turns that into one parity condition (hazard.go, track.go).
// The game can be exponential in the automaton, so it is solved while it is being explored
// (arena.go, solve.go). A winning strategy of the prover is a model (model.go).
package emptiness

import (
	"context"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/small"
)

// A Claim is that a property holds, or with Negated that it does not.
type Claim struct {
	Property  *logic.Property
	Automaton *logic.Automaton // the property's
	Negated   bool
}

// Options say which structures count, and how far to go.
type Options struct {
	Total bool  // only structures without deadlocks
	Steps int64 // the most work to do; see [Limit]
}

// Model returns a structure in whose root all the claims hold, and its alphabet. The
// structure is nil if there is none. It fails with a [Limit], or with the context's error.
func Model(ctx context.Context, claims []Claim, opts Options) (*small.Structure, small.Alphabet, error) {
	g := newGraph()
	if isAboutOnePath(claims) {
		// A temporal operator reads a deadlock as a loop, so no path need end.
		opts.Total = true
		g.addPaths(claims)
	} else {
		g.addAutomata(claims)
	}
	work := newBudget(ctx, opts.Steps)
	p, err := newProblem(g, opts.Total, work)
	if err != nil {
		return nil, small.Alphabet{}, err
	}
	a := newArena(p, work)
	start, err := a.solve()
	if err != nil || !start.goal.isWon() {
		return nil, p.alphabet, err
	}
	return a.model(start), p.alphabet, nil
}
