package automaton

import (
	"slices"

	"github.com/mucheck/mucheck/logic/internal/action"
	"github.com/mucheck/mucheck/logic/internal/buchi"
	"github.com/mucheck/mucheck/logic/internal/formula"
)

// This file handles guards that speak of the step which leaves a state. What a guard says
// of the state is a state of the automaton. What it says of the step is the action formula
// of the modality that takes the step.

// maxWays bounds the ways to meet the guard of one edge.
const maxWays = 1000

// A way is one way to meet some guards.
type way struct{ here, onStep []*buchi.Formula }

func (w way) and(other way) way {
	return way{slices.Concat(w.here, other.here), slices.Concat(w.onStep, other.onStep)}
}

// A content says what kinds of atom a guard has.
type content struct{ step, compound bool }

func (l *ltl) contentOf(guard *buchi.Formula) content {
	c, known := l.contents[guard]
	if known {
		return c
	}
	if guard.Op == buchi.Atom {
		atom := l.atoms[guard.Atom]
		c = content{atom.IsOnStep(), !atom.IsPropositional()}
	}
	for _, arg := range guard.Args {
		inner := l.contentOf(arg)
		c = content{c.step || inner.step, c.compound || inner.compound}
	}
	l.contents[guard] = c
	return c
}

// ways returns those to meet all of some guards. There is just one, unless a disjunction
// has both a proposition on steps and a formula that no step can evaluate.
func (e *embedding) ways(guards ...*buchi.Formula) []way {
	all := []way{{}}
	for _, guard := range guards {
		var longer []way
		for _, last := range e.waysOf(guard) {
			for _, first := range all {
				longer = append(longer, first.and(last))
			}
			if len(longer) > maxWays {
				e.err = explained(buchi.ErrTooLarge, e.source.Formula)
				return nil
			}
		}
		all = longer
	}
	return all
}

func (e *embedding) waysOf(guard *buchi.Formula) (all []way) {
	switch c := e.ltl.contentOf(guard); {
	case e.err != nil:
		return nil
	case !c.step:
		return []way{{here: []*buchi.Formula{guard}}}
	case !c.compound:
		return []way{{onStep: []*buchi.Formula{guard}}}
	case guard.Op == buchi.And:
		return e.ways(guard.Args...)
	}
	for _, arg := range guard.Args {
		all = append(all, e.waysOf(arg)...)
	}
	return all
}

// step returns the one step on which some guards hold, or nil for any if there are none.
func (l *ltl) step(guards []*buchi.Formula) *formula.Regular {
	if len(guards) == 0 {
		return nil
	}
	all := l.Junction(buchi.And, guards...)
	if l.steps[all] == nil {
		l.steps[all] = conditional(l.condition(all), l.formula(all).fit(maxLabel))
	}
	return l.steps[all]
}

func (l *ltl) condition(guard *buchi.Formula) *action.Formula {
	if guard.Op == buchi.Atom {
		return l.literal(guard, false).OnStep()
	}
	f := &action.Formula{Op: action.And}
	if guard.Op == buchi.Or || guard.Op == buchi.False {
		f.Op = action.Or
	}
	for _, arg := range guard.Args {
		f.Args = append(f.Args, l.condition(arg))
	}
	return f
}

// conditional returns the one step on which a condition holds.
func conditional(condition *action.Formula, text string) *formula.Regular {
	return &formula.Regular{Op: formula.Step, Action: condition, Text: formula.Text{}.Reworded(text)}
}
