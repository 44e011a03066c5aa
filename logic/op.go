package logic

import "github.com/mucheck/mucheck/logic/internal/formula"

// An Op is the operator at the top of a [Formula], or the kind of a [State].
type Op uint8

// The operators of formulas and of automata.
const (
	True    = Op(formula.True)
	False   = Op(formula.False)
	Prop    = Op(formula.Prop)
	And     = Op(formula.And)
	Or      = Op(formula.Or)
	Diamond = Op(formula.Diamond)
	Box     = Op(formula.Box)
	Mu      = Op(formula.Mu)
	Nu      = Op(formula.Nu)
)

// The operators that only formulas have.
const (
	Var       = Op(formula.Var)
	Not       = Op(formula.Not)
	Implies   = Op(formula.Implies) // a => b => c has three Args
	Iff       = Op(formula.Iff)
	AllPaths  = Op(formula.AllPaths)
	SomePath  = Op(formula.SomePath)
	Next      = Op(formula.Next)
	Finally   = Op(formula.Finally)
	Globally  = Op(formula.Globally)
	Until     = Op(formula.Until)
	Release   = Op(formula.Release)
	WeakUntil = Op(formula.WeakUntil)
)

// The past operators, which look back as far as the start of the path. They stand only
// in a path formula whose A or E is inside no other operator but boolean ones.
const (
	Previous     = Op(formula.Previous)     // false at the start
	WeakPrevious = Op(formula.WeakPrevious) // true at the start
	Once         = Op(formula.Once)
	Historically = Op(formula.Historically)
	Since        = Op(formula.Since)
	Trigger      = Op(formula.Trigger)
)

// StepProp is a proposition about the first step of a path: about an input, the process that
// runs, or the state after the step. It is a path formula. Only a model with variables has any.
const StepProp = Op(formula.StepProp)

// String returns the operator as it is typed.
func (op Op) String() string { return formula.Op(op).String() }

// IsConstant reports whether op is True or False.
func (op Op) IsConstant() bool { return formula.Op(op).IsConstant() }

// IsBoolean reports whether op is Not, And, Or, Implies or Iff.
func (op Op) IsBoolean() bool { return formula.Op(op).IsBoolean() }

// IsModality reports whether op is Diamond or Box.
func (op Op) IsModality() bool { return formula.Op(op).IsModality() }

// IsFixpoint reports whether op is Mu or Nu.
func (op Op) IsFixpoint() bool { return formula.Op(op).IsFixpoint() }

// IsQuantifier reports whether op is AllPaths or SomePath.
func (op Op) IsQuantifier() bool { return formula.Op(op).IsQuantifier() }

// IsTemporal reports whether op speaks of a path, as Next and Since do.
func (op Op) IsTemporal() bool { return formula.Op(op).IsTemporal() }

// IsPast reports whether op is one of the past operators.
func (op Op) IsPast() bool { return formula.Op(op).IsPast() }
