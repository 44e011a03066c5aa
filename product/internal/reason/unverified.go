package reason

import (
	"math/big"
	"slices"

	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file is about the strategies of the symbolic engine, which may break off. The model is then an
// excerpt, in which a state may lack some of its steps.

// Unverified says what only the symbolic engine vouches for.
type Unverified struct {
	Claim
	States, Reachable *big.Int          // those in which the claim is right, and all
	Sample            program.Valuation // one of the first

	Initial *big.Int // the initial states, if they are too many to follow the strategy from each
}

// computed is the ground of a claim whose steps are not in the excerpt. It reports false for a reason
// that is not leading, which can as well be left out.
func (b *builder) computed(r *Reason, start position, leading bool) bool {
	if leading {
		r.Ground, r.Cut, r.Visits = Computed, true, []*Visit{visitOf(r, Nobody)}
		r.Visits[0].Cut = true
		b.noteBreak(r, start)
	}
	return leading
}

// noteBreak notes that the strategy breaks off in the ground of a reason.
func (b *builder) noteBreak(r *Reason, start position) {
	if b.graph.BreaksOff == nil {
		b.graph.BreaksOff, b.graph.BreaksOffAt = r, start
	}
}

// noteAnyBreak is noteBreak, if the strategy breaks off anywhere in a scope.
func (b *builder) noteAnyBreak(r *Reason, s *scope, start position) {
	for q := range s.order {
		for state := range b.proof.Positions.States(q).All() {
			if b.BreaksOff(position{State: state, Node: q}) {
				b.noteBreak(r, start)
				return
			}
		}
	}
}

// pickExample leaves a finding with one example, which is a state where its reason takes a step if
// there is one. The strategy has been written out for just one of those.
func (b *builder) pickExample(f *Finding) {
	takesStep := func(state int32) bool {
		start, translated := b.position(f.Formula, state)
		return translated && b.takesStep(start, b.NewSet())
	}
	if i := slices.IndexFunc(f.States, takesStep); i > 0 {
		f.States = slices.Concat(f.States[i:i+1], f.States[:i], f.States[i+1:])
	}
	f.More = true
}

func (b *builder) takesStep(p position, seen *game.Set) bool {
	return seen.Add(p) && slices.ContainsFunc(b.Plays(nil, p), func(m move) bool { return m.Transition >= 0 || b.takesStep(m.To, seen) })
}
