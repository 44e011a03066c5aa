package decide

import (
	"slices"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/internal/game"
	"github.com/mucheck/mucheck/product/internal/small"
)

// Making a model smaller is bounded, since most are as small as they get long before the
// search could show it. Both bounds are in positions of the products that are solved.
const (
	shrinkPositions    = 2_000_000
	enumeratePositions = 200_000
)

// smallest returns a structure that satisfies the claims as the given one does, and is
// as small as a short search can make it.
func (q question) smallest(found *small.Structure, alphabet small.Alphabet) (*small.Structure, error) {
	// Building a structure costs about as much as this many states of an automaton.
	const overhead = 20
	states := overhead
	for _, claim := range q.claims {
		states += len(claim.Automaton.States)
	}
	search := small.Search{Alphabet: alphabet, Total: q.Total, Wanted: q.satisfying}
	found, err := search.Shrink(found.Quotient(), shrinkPositions/states)
	if err != nil {
		return nil, err
	}
	smaller, _, err := search.Enumerate(enumeratePositions/states/found.Size(), found.Size()-1)
	if smaller != nil {
		found = smaller
	}
	return found, err
}

// satisfying returns the states of a model in which all the claims hold.
func (q question) satisfying(m *kripke.Model) ([]int32, error) {
	states := make([]int32, m.NumStates())
	for s := range states {
		states[s] = int32(s)
	}
	for _, claim := range q.claims {
		if len(states) == 0 {
			break
		}
		g, err := game.Solved(q.ctx, m, claim.Automaton)
		if err != nil {
			return nil, err
		}
		holding := g.Satisfying(0)
		states = slices.DeleteFunc(states, func(s int32) bool { return holding.Has(s) == claim.Negated })
	}
	return states, nil
}
