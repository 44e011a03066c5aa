package game

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
)

// maxSuspects bounds the premises of one property that get a closer look, since
// each costs another solution of the game.
const maxSuspects = 16

// Vacuous returns the premises for want of which the property holds, leaving out
// those inside another such. The game must be solved, and proof the prover's from
// all initial states.
func (g *Game) Vacuous(ctx context.Context, proof *Proof) ([]logic.Premise, error) {
	var found []logic.Premise
	var anyProof *Set
	suspects := 0
	for _, p := range g.Automaton.Premises() {
		// One look at the proof in hand clears nearly every premise.
		if suspects == maxSuspects || slices.ContainsFunc(found, p.Within) || p.Stronger == nil && !g.unmet(p, proof.Positions) {
			continue
		}
		suspects++
		var vacuous bool
		var err error
		if p.Stronger != nil {
			vacuous, err = g.holdsToo(ctx, p.Stronger)
		} else {
			if anyProof == nil {
				anyProof = g.everyProof(ctx)
			}
			if g.unmet(p, anyProof) {
				vacuous, err = g.dependsOn(ctx, p.States)
			}
		}
		// A question too large to answer is no reason to withhold the verdict.
		if err != nil && diag.From(err) == nil {
			return nil, err
		}
		if vacuous && err == nil {
			found = append(found, p)
		}
	}
	return found, ctx.Err()
}

// unmet reports whether positions reach a premise, and never meet it.
func (g *Game) unmet(p logic.Premise, positions *Set) bool {
	reached := func(q int32) bool { return positions.States(q).Count() > 0 }
	if p.Conclusions != nil {
		return slices.ContainsFunc(p.States, reached) && !slices.ContainsFunc(p.Conclusions, reached)
	}
	for _, q := range p.States {
		for s := range positions.States(q).All() {
			if g.falseLeft(Position{s, q}) < 0 {
				return false
			}
		}
	}
	return slices.ContainsFunc(p.States, reached)
}

// falseLeft returns the index of a false left side of the implication at p, or -1.
func (g *Game) falseLeft(p Position) int {
	next := g.nodes[p.Node].next
	return slices.IndexFunc(next[:len(next)-1], func(q int32) bool { return g.Winner(Position{p.State, q}) })
}

// everyProof returns the positions that the prover can reach without leaving the
// winning region, or passing an implication whose left side is false.
func (g *Game) everyProof(ctx context.Context) *Set {
	reached := g.NewSet()
	var stack []Position
	for _, s := range g.Initial {
		reached.Add(Position{s, 0})
		stack = append(stack, Position{s, 0})
	}
	var moves []Move
	for len(stack) > 0 && ctx.Err() == nil {
		p := stack[len(stack)-1]
		stack, moves = stack[:len(stack)-1], g.Moves(moves[:0], p)
		if IsImplication(g.Node(p)) && g.falseLeft(p) >= 0 {
			moves = moves[:len(moves)-1]
		}
		for _, m := range moves {
			if g.Winner(m.To) == Prover && reached.Add(m.To) {
				stack = append(stack, m.To)
			}
		}
	}
	return reached
}

// IsImplication reports whether a node claims one. All its successors but the last deny a left side.
func IsImplication(n *logic.State) bool {
	return n.Role == logic.Whole && n.Source.Op == logic.Implies && n.Op == logic.Or
}

// dependsOn reports whether the property would fail if some nodes were false.
func (g *Game) dependsOn(ctx context.Context, nodes []int32) (bool, error) {
	holds, err := g.holdsWith(ctx, Without(g.Automaton, nodes))
	return !holds, err
}

// Without returns an automaton in which some nodes are false.
func Without(a *logic.Automaton, nodes []int32) *logic.Automaton {
	without := *a
	without.States = slices.Clone(without.States)
	for _, q := range nodes {
		without.States[q].Op, without.States[q].Next = logic.False, nil
	}
	return &without
}

func (g *Game) holdsToo(ctx context.Context, p *logic.Property) (bool, error) {
	a, err := p.Automaton(ctx)
	if err != nil {
		return false, err
	}
	return g.holdsWith(ctx, a)
}

func (g *Game) holdsWith(ctx context.Context, a *logic.Automaton) (bool, error) {
	other, err := Solved(ctx, g.Model, a)
	if err != nil {
		return false, err
	}
	other.Initial = g.Initial
	return len(other.Failing()) == 0, nil
}
