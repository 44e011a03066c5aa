package automaton

import (
	"slices"

	"github.com/mucheck/mucheck/logic/internal/formula"
)

// This file restricts the paths of A and E to the fair ones.

// fairness holds the states that have been made for the constraints, in each duality.
type fairness struct {
	conditions map[bool][]int32
	steps      map[*formula.Formula]*formula.Regular // that meet a constraint on steps
	fairPath   map[bool]int32
	fairGoals  map[fairGoal]int32
}

type fairGoal struct {
	formula.Signed
	dual bool
}

func newFairness() fairness {
	return fairness{map[bool][]int32{}, map[*formula.Formula]*formula.Regular{}, map[bool]int32{}, map[fairGoal]int32{}}
}

// labelled gives q the label of the source, with a remark that may end in a formula.
func (s site) labelled(q int32, remark string, subject *formula.Formula) int32 {
	source, role, dual := s.source, s.role, s.dual
	quality := "fair"
	if len(s.Fair) == 0 {
		quality = "infinite"
	}
	s.at(q).label = func(p *formula.Pen) {
		p.Write("(")
		switch {
		case role == FairPath && dual:
			p.Write("no path is " + quality)
		case role == FairPath:
			p.Write("some path is " + quality)
		default:
			p.Typed(source, false)
		}
		p.Write(remark)
		if subject != nil {
			p.Typed(formula.Signed{Formula: subject}, true)
		}
		p.Write(")")
	}
	return q
}

// forever returns EG of the conjunction of invariant. With constraints c₁, c₂ that is
//
//	nu Z. mu Y₁. f && (c₁ && (mu Y₂. f && (c₂ && EX Z || EX Y₂)) || EX Y₁)
//
// which waits for each in turn. Unlike the usual conjunction of untils, it has a single
// path as its witness. A constraint on steps is met by the step itself: <c₁>Y₂.
// Path writes the path formula, if there is an invariant.
func (s site) forever(path labeler, invariant ...int32) int32 {
	s = s.seeking(path, nil)
	holding := func(s site, rest int32) int32 { return s.join(formula.And, append(slices.Clone(invariant), rest)...) }
	conditions := s.fairConditions()
	return s.fixpoint(formula.Nu, func(z int32) int32 {
		then := s.next(z)
		if len(conditions) == 0 {
			return holding(s, then)
		}
		afterStep := z
		for i, condition := range slices.Backward(conditions) {
			s := s.awaitingConstraint(path, i)
			var met int32
			if s.Fair[i].IsOnStep() {
				met = s.nextBy(s.meeting(s.Fair[i]), afterStep)
			} else {
				met = s.add(formula.And, condition, then)
			}
			then = s.fixpoint(formula.Mu, func(y int32) int32 { return holding(s, s.add(formula.Or, met, s.next(y))) })
			afterStep = s.labelled(then, ", awaiting ", s.Fair[i])
		}
		return then
	})
}

// meeting returns the step that meets a constraint on steps.
func (t *translator) meeting(constraint *formula.Formula) *formula.Regular {
	if t.steps[constraint] == nil {
		t.steps[constraint] = conditional(formula.Signed{Formula: constraint}.OnStep(), constraint.Text.String())
	}
	return t.steps[constraint]
}

// hasCompassion reports whether the task's Compassion applies at s.
func (s site) hasCompassion() bool { return len(s.Compassion) > 0 && s.source.Formula == s.Formula }

// noState stands in the place of a constraint on steps, which has no state of its own.
const noState = -1

// fairConditions returns a state for each fairness constraint, or noState.
func (s site) fairConditions() []int32 {
	if s.conditions[s.dual] == nil {
		for _, f := range s.Fair {
			if f.IsOnStep() {
				s.conditions[s.dual] = append(s.conditions[s.dual], noState)
				continue
			}
			wrapper := site{translator: s.translator, source: formula.Signed{Formula: f, Negated: s.dual}, dual: s.dual, role: Constraint}
			s.conditions[s.dual] = append(s.conditions[s.dual], wrapper.add(formula.And, s.state(wrapper.source)))
		}
	}
	return s.conditions[s.dual]
}

// andFair returns the conjunction of some states with "a fair path starts here".
func (s site) andFair(states ...int32) int32 {
	if !s.restricts() {
		return s.join(formula.And, states...)
	}
	if _, done := s.fairPath[s.dual]; !done {
		fair := s
		fair.role = FairPath
		s.fairPath[s.dual] = fair.labelled(fair.forever(nil), "", nil)
	}
	return s.join(formula.And, append([]int32{s.fairPath[s.dual]}, states...)...)
}

// goal returns the state for a place where a path may stop: f holds there, and the path
// can go on fairly. Where f itself needs a fair path, asking for a second one would only
// make the evidence branch, so that is left out.
func (s site) goal(f formula.Signed) int32 {
	if !s.restricts() {
		return s.state(f)
	}
	s = s.seeking(nil, nil) // other searches may end here too
	f = f.Bare()
	key := fairGoal{f, s.dual}
	q, done := s.fairGoals[key]
	// What f says in the existential form that the site is written in.
	existential := formula.Signed{Formula: f.Formula, Negated: f.Negated != s.dual}
	switch {
	case done:
	case needsFairPath(existential, 3):
		q = s.state(f)
	case f.HasTemporal() && f.Junction(existential.Negated) == formula.Or:
		q = s.add(formula.Or, eachOperand(f, s.goal)...)
	default:
		q = s.andFair(s.state(f))
	}
	s.fairGoals[key] = q
	return q
}

// needsFairPath reports whether f has an E among its conjuncts. It looks only so deep,
// since a miss costs nothing but clarity.
func needsFairPath(f formula.Signed, depth int) bool {
	if f.Op.IsQuantifier() {
		return (f.Op == formula.AllPaths) == f.Negated
	}
	hasConjuncts := f.Op == formula.Not || f.Junction(f.Negated) == formula.And
	if depth == 0 || !f.HasTemporal() || !hasConjuncts {
		return false
	}
	for i := range f.Args {
		if needsFairPath(f.Operand(i), depth-1) {
			return true
		}
	}
	return false
}
