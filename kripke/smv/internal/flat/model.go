// Package flat holds an SMV model after its modules, parameters and arrays are
// gone: a list of scalar variables, and typed expressions over them.
//
// It is data only. Package flatten makes a Model from text, and has by then made
// every check that needs no search through valuations. What is left to an engine
// is to find the valuations under which an expression is undefined (see [Op]) or
// an assignment leaves its variable's domain.
package flat

import "github.com/mucheck/mucheck/internal/diag"

// A Model is the module main with all its instances. Nothing changes it once it is made.
//
// A state gives a value to each variable that is not an input. A step goes from one
// state to another, and has a process that runs and a value for each input.
type Model struct {
	// Variables are in the order of their declarations, those of an instance
	// standing where the instance is declared. One with a single value is a define instead.
	Variables []*Variable

	// Processes starts with main, which is all that a model without `process` has.
	Processes []*Process

	// Symbols are the enumeration constants of the whole model. A symbolic
	// Value's N is its index here.
	Symbols []string

	// Defines are the scalar defines, used or not, each an expression whose Op is Define.
	Defines []*Expr

	Assignments []Assignment

	// The constraints are boolean. All of them apply whichever process runs.
	Init  []*Expr // hold in an initial state
	Invar []*Expr // hold in every state
	Trans []*Expr // hold on every step, and may read inputs and the next state

	// Justice has the FAIRNESS and JUSTICE constraints, each of which holds on
	// infinitely many steps of a fair path. They may read inputs, but not the next state.
	Justice    []*Expr
	Compassion []Compassion

	// Properties are in source order, those of an instance standing where it is declared.
	Properties []Property

	// LacksStateRule says that an error may have left out an INIT, an INVAR or an assignment
	// other than `next`. The others of those may rely on it as their guard.
	LacksStateRule bool

	// Warnings name what was skipped, such as a PSLSPEC.
	Warnings diag.List

	// Main reads further expressions as if they stood in the module main.
	Main Scope
}

// A Scope gives meaning to text from outside the model, such as a comparison in a
// .mu file. Its methods may be called from several goroutines.
type Scope interface {
	// Condition parses, resolves and types the text of a span, which must be one
	// boolean expression with no temporal operator. The expression may read inputs
	// and the next state. An error is a diag.List that points into the span.
	Condition(text diag.Span) (*Expr, error)
}

// A Role says how a variable changes.
type Role uint8

// The roles of variables, by the section that declares them.
const (
	State  Role = iota // VAR
	Frozen             // FROZENVAR: part of the state, and the same after every step
	Input              // IVAR: part of the step that leaves a state
)

// A Variable is a scalar variable, or one element of an array.
type Variable struct {
	Index  int    // in Model.Variables
	Name   string // in full, such as "p1.flag" or "board[2][0]"
	Role   Role
	Domain Domain
	Span   diag.Span // the name in its declaration
}

// A Process is main or an instance declared with `process`. One runs in each step.
type Process struct {
	Index int    // in Model.Processes
	Name  string // "main", or the instance's full name
}

// A Moment says when an assignment applies.
type Moment uint8

// The moments of assignments.
const (
	// Initially is `init(x) := e`. It holds in an initial state.
	Initially Moment = iota

	// OnStep is `next(x) := e`. It holds on the steps of its process, where e may
	// read inputs and the next state. A variable with such an assignment keeps its
	// value on the steps of the processes that have none for it. A state variable
	// with none at all is free.
	OnStep

	// Always is `x := e`. It holds in every state.
	Always
)

// An Assignment says that a variable has the value of an expression, or one of its
// values if that is a set. A variable has either one Always assignment, or at most one
// Initially and one OnStep for each process. Assignments are constraints, and need
// have no order in which to compute them: `next(a) := next(b)` may stand beside `b := a`.
type Assignment struct {
	Moment   Moment
	Variable *Variable
	Value    *Expr
	Process  *Process  // the process in which it is written, which matters only to OnStep
	Span     diag.Span // the left side
}

// A Compassion constraint says that a fair path with infinitely many steps on which
// If holds has infinitely many on which Then holds. It applies to LTL only.
type Compassion struct {
	If, Then *Expr
	Span     diag.Span
}
