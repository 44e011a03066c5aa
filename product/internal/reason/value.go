package reason

import (
	"slices"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file reads the values of typed formulas off the solved game.

// A truth is a truth value, ordered so that "and" is min, "or" is max and "not" is
// minus. A value is unknown if it depends on how a finite path goes on, or if the
// translation had no need of the formula, or if states that are not explored could change it.
type truth int8

const (
	no      truth = -1
	unknown truth = 0
	yes     truth = 1
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// claimAt returns what the winner of p shows of the formula that p comes from.
func (b *builder) claimAt(p position) Claim {
	node := b.Node(p)
	return Claim{node.Source, (b.Winner(p) == game.Prover) != node.Negated}
}

// position returns a position that stands for f or its negation in a state, and
// prefers one that the proof reaches. It reports false if there is none.
func (b *builder) position(f *logic.Formula, state int32) (p position, found bool) {
	for _, holds := range []bool{true, false} {
		node, translated := b.nodes[Claim{f, holds}]
		if !translated {
			continue
		}
		p, found = position{State: state, Node: node}, true
		if b.proof.Positions.Has(p) {
			break
		}
	}
	return p, found
}

// value returns the truth of a state formula.
func (b *builder) value(f *logic.Formula, state int32) truth {
	switch f.Op {
	case logic.True, logic.False:
		return truthOf(f.Op == logic.True)
	case logic.Prop:
		_, holds := slices.BinarySearch(b.Model.StatesWith(f.Name), state)
		return truthOf(holds)
	case logic.Not:
		return -b.value(f.Args[0], state)
	}
	p, translated := b.position(f, state)
	switch {
	case translated && b.proof.Positions.Has(p):
		return truthOf(b.claimAt(p).Holds)
	case f.Op.IsBoolean():
		return b.booleanValue(f, state)
	case translated && b.IsCertain(p) && !b.BreaksOff(p):
		return truthOf(b.borrow(p).Holds)
	case f.Op.IsQuantifier() && !f.Args[0].IsPath() && !b.graph.Paths.Restricted():
		return b.value(f.Args[0], state)
	}
	return unknown
}

// borrow is claimAt for a position that the proof may not reach, and has it verified.
func (b *builder) borrow(p position) Claim {
	if !b.proof.Positions.Has(p) && b.borrowed.Add(p) {
		b.unverified[b.Winner(p)] = append(b.unverified[b.Winner(p)], p)
	}
	return b.claimAt(p)
}

// meets reports whether a state meets the fairness constraint of a node.
func (b *builder) meets(constraint, state int32) bool {
	return b.borrow(position{State: state, Node: constraint}).Holds
}

// booleanValue remembers its results, since formulas may share their parts.
func (b *builder) booleanValue(f *logic.Formula, state int32) truth {
	value, done := b.values[key{f, state}]
	if !done {
		value = combine(f, func(i int) truth { return b.value(f.Args[i], state) })
		b.values[key{f, state}] = value
	}
	return value
}

// is reports whether a claim is known to be right in a state.
func (b *builder) is(c Claim, state int32) bool { return b.value(c.Formula, state) == truthOf(c.Holds) }

// combine returns the value of a boolean operator from those of its operands.
func combine(f *logic.Formula, operand func(i int) truth) truth {
	switch f.Op {
	case logic.Not:
		return -operand(0)
	case logic.Iff:
		return operand(0) * operand(1)
	}
	decided := no
	for i := 0; i < len(f.Args) && decided != yes; i++ {
		decided = max(decided, operand(i)*deciding(f, i))
	}
	return decided * truthOf(f.Op != logic.And)
}

// deciding returns the value by which operand i settles f alone, or unknown if
// there is none.
func deciding(f *logic.Formula, i int) truth {
	switch f.Op {
	case logic.And:
		return no
	case logic.Or:
		return yes
	case logic.Implies:
		return truthOf(i == len(f.Args)-1)
	}
	return unknown
}
