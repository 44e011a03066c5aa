package symbolic

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
)

// A Size says how large the reachable part of a system is.
type Size struct {
	States *big.Int
	Exact  bool // otherwise there may be more states

	// Transitions differ in their source, their target or their step's record. They are nil
	// if they were not counted.
	Transitions *big.Int
}

// lateShare is the part of its limits that Measure takes for what is only good to know.
const lateShare = 4

// Measure counts the reachable states, or as many as it finds within the limits. Once there are
// more than enough, it goes on only briefly. If there are no more, it counts the transitions too.
// It leaves the system's Manager as it is.
func (s *System) Measure(ctx context.Context, limits bdd.Limits, enough int64) (Size, error) {
	scratch := *s
	scratch.BDD = s.BDD.Clone()
	r := &reach{System: &scratch, size: Size{States: new(big.Int)}}
	briefly := bdd.Limits{Steps: limits.Steps / lateShare, Nodes: limits.Nodes}
	tooMany := func() bool { return r.size.States.Cmp(big.NewInt(enough)) > 0 }
	err := r.BDD.Run(ctx, limits, func() {
		r.begin()
		r.growUntil(func() bool { return tooMany() || r.crawls() })
	})
	switch {
	case err != nil:
	case tooMany():
		err = r.BDD.Run(ctx, briefly, func() { r.growUntil(r.crawls) })
	case r.size.Exact:
		err = r.BDD.Run(ctx, briefly, r.countTransitions)
	}
	if errors.Is(err, bdd.ErrBudget) {
		err = r.BDD.Run(ctx, briefly, r.countStates)
	}
	if errors.Is(err, bdd.ErrBudget) {
		return r.size, nil
	}
	return r.size, err
}

// A reach grows a set to the reachable states. The moves take turns, and each starts from all that
// was found since its last turn, which takes far fewer rounds than a search by distance.
type reach struct {
	*System
	images  []image
	reached bdd.Node
	done    []bdd.Node // for each move, the states that it has started from
	turns   int
	size    Size
}

func (r *reach) begin() {
	r.reached = r.apply(r.imageOf(r.Start), bdd.True)
	for _, move := range r.Moves {
		im := r.imageOf(move)
		r.BDD.Keep(slices.Concat(im.clusters, im.hidden)...)
		r.images, r.done = append(r.images, im), append(r.done, bdd.False)
	}
}

// growUntil takes turns until nothing is left to find, or a count satisfies stop.
func (r *reach) growUntil(stop func() bool) {
	m := r.BDD
	countAt := r.turns
	for slices.ContainsFunc(r.done, func(f bdd.Node) bool { return f != r.reached }) {
		if r.turns == countAt {
			countAt += countAt/2 + 1
			r.countStates()
			if stop() {
				return
			}
		}
		i := r.turns % len(r.images)
		found := r.apply(r.images[i], m.And(r.reached, r.done[i].Not()))
		r.done[i], r.reached = r.reached, m.Or(r.reached, found)
		r.turns++
		if m.Crowded() {
			m.Collect(append(slices.Clip(r.done), r.reached)...)
		}
	}
	r.countStates()
	r.size.Exact = true
}

// crawls reports whether the search has long found so few states in a round that listing them
// would be faster, as in a counter.
func (r *reach) crawls() bool {
	const long, few = 5000, 20
	rounds := int64(r.turns / len(r.images))
	return rounds > long && r.size.States.Cmp(big.NewInt(few*rounds)) < 0
}

func (r *reach) countStates() { r.size.States = r.BDD.Count(r.reached, r.StateBits) }

func (r *reach) countTransitions() {
	total := new(big.Int)
	for i, move := range r.Moves {
		steps, bits := r.reached, r.StateBits
		for _, cluster := range r.images[i].clusters {
			steps = r.BDD.And(steps, cluster)
		}
		for _, part := range move.Parts {
			bits += len(part.Sets)
		}
		total.Add(total, r.BDD.Count(steps, bits))
	}
	r.size.Transitions = total
}
