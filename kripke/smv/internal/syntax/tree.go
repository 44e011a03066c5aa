// Package syntax parses the text of an SMV file into a tree, and knows nothing of
// what its names mean.
//
// The scanner cuts the text into tokens, and those are cut into statements, so that a
// mistake in one does not hide the next. Participle then parses each statement, and each
// bracketed part of it, on its own. Its grammar says what may follow what, and a table
// says how operators group.
package syntax

import "github.com/mucheck/mucheck/internal/diag"

// A File has the statements of a file that could be parsed.
type File struct {
	Modules []*ModuleDecl

	// Unread has the names in the statements that could not be parsed. Any of them may
	// be declared there, so to call one undefined would only echo that error.
	Unread map[string]bool

	Warnings diag.List
}

// A ModuleDecl is a module.
type ModuleDecl struct {
	Name         *Expr
	Parameters   []*Expr
	Declarations []Declaration
}

// A Declaration is one of the types below whose names end in Decl, but for ModuleDecl.
type Declaration interface{ declaration() }

// A VarDecl declares a variable or an instance.
type VarDecl struct {
	Section Kind  // Var, IVar or FrozenVar
	Name    *Expr // a reference
	Type    *Type
}

// A DefineDecl is one line of a DEFINE section.
type DefineDecl struct {
	Name *Expr // a reference
	Body *Expr
}

// An AssignDecl is one line of an ASSIGN section.
type AssignDecl struct {
	Moment Kind // Initial, Next, or Becomes for `x := e`
	Left   diag.Span
	Target *Expr // a reference
	Value  *Expr
}

// A ConstraintDecl is an INIT, INVAR, TRANS, FAIRNESS or JUSTICE with one expression, or a COMPASSION with two.
type ConstraintDecl struct {
	Section Kind
	Args    []*Expr
}

// A PropertyDecl is a specification.
type PropertyDecl struct {
	Section Kind  // Spec, CTLSpec, LTLSpec or InvarSpec
	Name    *Expr // after NAME, or nil
	Formula *Expr
	Text    string // of the formula, on one line and without comments
	Context *Expr  // after IN, or nil
}

// A ConstantsDecl declares symbolic constants.
type ConstantsDecl struct{ Names []*Expr }

// An IsaDecl includes the body of another module.
type IsaDecl struct{ Module *Expr }

func (*VarDecl) declaration()        {}
func (*DefineDecl) declaration()     {}
func (*AssignDecl) declaration()     {}
func (*ConstraintDecl) declaration() {}
func (*PropertyDecl) declaration()   {}
func (*ConstantsDecl) declaration()  {}
func (*IsaDecl) declaration()        {}

// A Type is what follows the colon of a declaration. Its Kind says what the rest is.
//
//	Boolean
//	Signed, Unsigned  Args[0] is the width
//	Range             Args are the bounds
//	Set               Args are the values
//	Array             Index is a Range or an Unsigned, and Element any type
//	Module, Process   Name is the module, and Args are its arguments
//	TypeOf            Args[0] is an expression of this type
type Type struct {
	Kind           Kind
	Span           diag.Span
	Name           *Expr
	Args           []*Expr
	Index, Element *Type
}

// An Expr is an expression or a temporal formula. A reference is a Name or Self,
// or a Dot or Element of a reference.
//
// And, Or and Union have two arguments or more. Case has conditions and values by turns,
// and Question a condition and two values. A Call has the module's name first.
type Expr struct {
	Op   Kind
	Args []*Expr
	Span diag.Span // with any brackets around it

	Text   string  // of a Name, Number or WordConstant, and the name after a Dot
	Bounds []*Expr // the two bounds of a bounded temporal operator
	Type   *Type   // of ConstArray

	// Temporal says that the expression has a temporal operator in it.
	Temporal bool

	Bracketed bool
	height    int
}

// IsLiteral reports whether e is a number as it is typed, with or without a sign.
func (e *Expr) IsLiteral() bool {
	if e.Op == Negate && !e.Bracketed {
		e = e.Args[0]
	}
	return e.Op == Number && !e.Bracketed
}
