package automaton

import "github.com/mucheck/mucheck/logic/internal/formula"

// This file translates the CTL operators to their textbook fixpoints. Everything is
// written for E, and A f is the dual of E !f.

// quantified returns the state of an A or an E.
func (s site) quantified() int32 {
	path := s.source.Operand(0)
	switch {
	case !path.IsPath():
		return s.goal(path)
	case s.source.NeedsBuchi():
		return s.embed(path.Formula)
	}
	left, right := path.Operand(0), path.Operand(len(path.Args)-1)
	// The two shapes of an unfolding, each with the fixpoint left open.
	until := func(op formula.Op) int32 {
		return s.fixpoint(op, func(z int32) int32 {
			return s.add(formula.Or, s.goal(right), s.add(formula.And, s.state(left), s.next(z)))
		})
	}
	release := func(op formula.Op) int32 {
		return s.fixpoint(op, func(z int32) int32 {
			return s.add(formula.And, s.state(right), s.add(formula.Or, s.goal(left), s.next(z)))
		})
	}
	universal := s.source.Op == formula.AllPaths
	switch path.Op.When(universal) {
	case formula.Next:
		return s.next(s.goal(left))
	case formula.Finally:
		return s.fixpoint(formula.Mu, func(z int32) int32 { return s.add(formula.Or, s.goal(left), s.next(z)) })
	case formula.Globally:
		return s.forever(s.state(left))
	case formula.Until:
		return until(formula.Mu)
	case formula.Release:
		return s.orForever(release, right)
	}
	if universal { // !(f W g) is a release that has to happen
		return release(formula.Mu)
	}
	return s.orForever(until, left)
}

// orForever returns an unfolding that may go on for ever, with an invariant true all the
// way. Under fairness that is no longer a plain greatest fixpoint.
func (s site) orForever(unfolding func(formula.Op) int32, invariant formula.Signed) int32 {
	if len(s.Fair) == 0 {
		return unfolding(formula.Nu)
	}
	return s.add(formula.Or, s.labelled(unfolding(formula.Mu), ", with an end"), s.labelled(s.forever(s.state(invariant)), ", with no end"))
}

// next returns EX of a state.
func (s site) next(then int32) int32 {
	q := s.add(formula.Diamond, then)
	s.at(q).Temporal = true
	return q
}
