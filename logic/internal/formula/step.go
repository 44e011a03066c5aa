package formula

import "github.com/mucheck/mucheck/logic/internal/action"

// This file is about the formulas that speak of one step: of its inputs, of the process
// that runs, or of the state after it.

// IsOnStep reports whether f has a StepProp, and nothing else but propositions and boolean operators.
func (f *Formula) IsOnStep() bool { return f.isPath && f.IsPropositional() }

// IsPropositional reports whether f has nothing but propositions, constants and boolean operators.
func (f *Formula) IsPropositional() bool { return !f.hasTemporal && !f.isModal }

// OnStep returns s, which must be propositional, as a condition on a transition.
func (s Signed) OnStep() *action.Formula {
	made := map[*Formula]*action.Formula{}
	var convert func(Signed) *action.Formula
	convert = func(s Signed) *action.Formula {
		if s.Negated {
			return &action.Formula{Op: action.Not, Args: []*action.Formula{convert(s.Not())}}
		}
		if made[s.Formula] == nil {
			f := &action.Formula{Op: stepOperators[s.Op], Text: s.Name}
			for i := range s.Args {
				f.Args = append(f.Args, convert(s.Operand(i)))
			}
			made[s.Formula] = f
		}
		return made[s.Formula]
	}
	return convert(s)
}

// stepOperators has the operator for each, once the signs of its operands are taken care of.
var stepOperators = map[Op]action.Op{
	True: action.And, False: action.Or, Prop: action.Fact, StepProp: action.Fact,
	Not: action.And, And: action.And, Or: action.Or, Implies: action.Or, Iff: action.Iff,
}
