package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/decide"
	"github.com/mucheck/mucheck/product/internal/game"
)

// share is the part of decide's usual limit, and of the time that is left, which one
// implication gets. So an answer that is too large for a proof still gets its search.
const share = 0.25

// An implication is what is known of whether one side implies the other.
type implication struct {
	isProved       bool
	counterexample *decide.Example
}

// A proof has the implication from each side to the other.
type proof [2]implication

func (p *pair) prove() (result proof, err error) {
	for side := range result {
		result[side], err = p.implies(side)
		if err != nil {
			break
		}
	}
	return result, err
}

func (p *pair) implies(side int) (implication, error) {
	ctx := p.ctx
	if deadline, hasOne := ctx.Deadline(); hasOne {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
		defer cancel()
	}
	options := decide.Options{Total: p.Total, Assume: p.assumption, Effort: share * cmp.Or(p.Effort, 1)}
	example, err := decide.Implies(ctx, p.free.properties[side], p.free.properties[1-side], options)
	// Both properties are sound, so a diagnostic is about the size or the names of the example.
	gaveUp := errors.Is(err, decide.ErrLimit) || errors.Is(err, context.DeadlineExceeded) || diag.From(err) != nil
	if gaveUp {
		return implication{}, p.ctx.Err()
	}
	return implication{example == nil, example}, err
}

func (p proof) isEquivalence() bool { return p[theReference].isProved && p[theAnswer].isProved }

// smallest returns the smaller counterexample, or nil if there is none.
func (p proof) smallest() (best *kripke.Model) {
	for _, i := range p {
		if i.counterexample != nil && (best == nil || size(i.counterexample.Model) < size(best)) {
			best = i.counterexample.Model
		}
	}
	return best
}

func size(m *kripke.Model) int { return m.NumStates() + m.NumTransitions() }

// isRefutedBy reports whether a structure in which just one side holds contradicts p.
func (p proof) isRefutedBy(referenceHolds bool) bool {
	if referenceHolds {
		return p[theReference].isProved
	}
	return p[theAnswer].isProved
}

// direction returns that of a difference, given which side holds in a structure that shows it.
func (p proof) direction(referenceHolds bool) (Direction, error) {
	converse, ifProved := p[theReference], TooWeak
	if referenceHolds {
		converse, ifProved = p[theAnswer], TooStrong
	}
	switch {
	case p.isRefutedBy(referenceHolds):
		return "", fmt.Errorf("%w (a structure refutes what was proved)", game.ErrUnverified)
	case converse.isProved:
		return ifProved, nil
	case converse.counterexample != nil:
		return Neither, nil
	}
	return "", nil
}

// needsDeadlock reports whether both implications hold on structures without deadlocks.
func (p proof) needsDeadlock() bool {
	for _, i := range p {
		if !i.isProved && (i.counterexample == nil || !i.counterexample.NeedsDeadlock) {
			return false
		}
	}
	return true
}
