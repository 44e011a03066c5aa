package mcrl2

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file is the language of mCRL2 202607.0's state formula specifications, between two
// semicolons. It has all of it, so that what is not supported is still recognised and can
// be refused by name. Such parts are marks, of which only the place is kept.

var grammar = sync.OnceValue(func() *participle.Parser[statement] {
	return participle.MustBuild[statement](participle.UseLookahead(0))
})

// A statement's first terminal is its section's keyword, which may stand further back.
type statement struct {
	Formula     *formula  `parser:"  ( 'form' | 'formula-part' ) @@"`
	StepsPart   *steps    `parser:"| 'steps-part' @@"`
	Sort        *sortRule `parser:"| 'sort' @@"`
	Declaration []*typed  `parser:"| ( 'cons' | 'map' | 'var' | 'act' ) @@ ( ',' @@ )*"`
	Equation    []*data   `parser:"| 'eqn' @@ ( '->' @@ )? '=' @@"`
}

type name struct {
	Pos  lexer.Position
	Name bool `parser:"@'name'"`
}

// Sorts.

type sortRule struct {
	Names      []name    `parser:"@@ ( ',' @@ )*"`
	Definition *sortExpr `parser:"( '=' @@ )?"`
}

type sortExpr struct {
	Pos, EndPos lexer.Position
	Parts       []*sortPrimary `parser:"@@ ( ( '->' | '#' ) @@ )*"`
}

type sortPrimary struct {
	Simple       bool           `parser:"  @( 'name' | 'Bool' | 'Pos' | 'Nat' | 'Int' | 'Real' )"`
	Element      *sortExpr      `parser:"| ( 'List' | 'Set' | 'Bag' | 'FSet' | 'FBag' ) '(' @@ ')'"`
	Group        *sortExpr      `parser:"| '(' @@ ')'"`
	Constructors []*constructor `parser:"| 'struct' @@ ( '|' @@ )*"`
}

type constructor struct {
	Name       name        `parser:"@@"`
	Fields     []*sortExpr `parser:"( 'data(' @@ ( ( ',' | ':' ) @@ )* ')' )?"`
	Recogniser *name       `parser:"( '?' @@ )?"`
}

type typed struct {
	Names []name    `parser:"@@ ( ',' @@ )*"`
	Sort  *sortExpr `parser:"( ':' @@ )?"`
}

type variables struct {
	Groups []*declaration `parser:"@@ ( ',' @@ )* '.'"`
}

type declaration struct {
	Names []name    `parser:"@@ ( ',' @@ )* ':'"`
	Sort  *sortExpr `parser:"@@"`
}

// State formulas.

type formula struct {
	Pos, EndPos lexer.Position
	First       *operand        `parser:"@@"`
	Quantities  []*quantityMark `parser:"( ( '&&' | '||' | '=>' | @@ )"`
	Others      []*operand      `parser:"  @@ )*"`
}

type quantityMark struct {
	Pos      lexer.Position
	Operator bool `parser:"@( '+' | '*' )"`
}

type operand struct {
	Prefixes []*prefix `parser:"@@*"`
	Primary  *primary  `parser:"@@"`
}

type prefix struct {
	Pos        lexer.Position
	Sign       bool       `parser:"  @( '!' | '-' )"`
	Steps      *steps     `parser:"| '<' @@ '>' | '[' @@ ']'"`
	Fixpoint   *fixpoint  `parser:"| ( 'mu' | 'nu' ) @@"`
	Quantifier *variables `parser:"| ( 'forall' | 'exists' | 'inf' | 'sup' | 'sum' ) @@"`
}

type fixpoint struct {
	Variable   name         `parser:"@@"`
	Parameters []*parameter `parser:"( 'data(' @@ ( ',' @@ )* ')' )? '.'"`
}

type parameter struct {
	Sort  *sortExpr `parser:"'name' ':' @@"`
	Value *data     `parser:"'=' @@"`
}

type primary struct {
	Pos, EndPos lexer.Position
	Variable    *application `parser:"  @@"`
	Constant    bool         `parser:"| @( 'true' | 'false' )"`
	Folded      bool         `parser:"| @'folded'"`
	Group       *formula     `parser:"| '(' @@ ')'"`
	Val         *data        `parser:"| 'val' 'data(' @@ ')'"`
	Delay       bool         `parser:"| @( 'delay' | 'yaled' )"`
	Time        *timeMark    `parser:"  @@?"`
}

type timeMark struct {
	Pos  lexer.Position
	Time *dataOperand `parser:"'@' @@"`
}

// Regular and action formulas.

type steps struct {
	Pos, EndPos lexer.Position
	Operands    []*step `parser:"@@ ( ( '.' | '+' | '&&' | '||' | '=>' ) @@ )*"`
}

type step struct {
	Prefixes []*actionPrefix `parser:"@@*"`
	Primary  *actionPrimary  `parser:"@@"`
	Time     *timeMark       `parser:"@@? ( '*' | 'repeat' )*"`
}

type actionPrefix struct {
	Pos        lexer.Position
	Not        bool       `parser:"  @'!'"`
	Quantifier *variables `parser:"| ( 'forall' | 'exists' ) @@"`
}

type actionPrimary struct {
	Pos, EndPos lexer.Position
	Multi       []*application `parser:"  @@ ( '|' @@ )*"`
	Constant    bool           `parser:"| @( 'true' | 'false' | 'tau' )"`
	Folded      bool           `parser:"| @'folded'"`
	Group       *steps         `parser:"| '(' @@ ')'"`
	Val         *data          `parser:"| 'val' 'data(' @@ ')'"`
}

type application struct {
	Pos, EndPos lexer.Position
	Name        bool    `parser:"@'name'"`
	Arguments   []*data `parser:"( 'data(' @@ ( ',' @@ )* ')' )?"`
}

// Data.

type data struct {
	Pos, EndPos lexer.Position
	First       *dataOperand    `parser:"@@"`
	Operators   []*dataOperator `parser:"( @@"`
	Others      []*dataOperand  `parser:"  @@ )*"`
}

type dataOperator struct {
	Pos      lexer.Position
	Operator bool `parser:"@( '&&' | '||' | '=>' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | '|>' | '<|' | '++' | '+' | '-' | '*' | '/' | 'div' | 'mod' | '.' )"`
}

type dataOperand struct {
	Pos, EndPos lexer.Position
	Prefixes    []*dataPrefix `parser:"@@*"`
	Primary     *dataPrimary  `parser:"@@"`
	Suffixes    []*suffixMark `parser:"@@*"`
}

type dataPrefix struct {
	Pos    lexer.Position
	Sign   bool       `parser:"  @( '!' | '-' | '#' )"`
	Binder *variables `parser:"| ( 'forall' | 'exists' | 'lambda' ) @@"`
}

type dataPrimary struct {
	Pos, EndPos lexer.Position
	Application *application `parser:"  @@"`
	Constant    bool         `parser:"| @( 'number' | 'true' | 'false' )"`
	Group       *data        `parser:"| '(' @@ ')'"`
	List        []*data      `parser:"| '[' ( @@ ( ',' @@ )* )? ']'"`
	Set         []*element   `parser:"| '{' ( @@ ( ',' @@ )*"`
	EmptyBag    bool         `parser:"      | @':' )? '}'"`
}

// An element of a bag has a count, and a comprehension a sort and a condition.
type element struct {
	Value *data      `parser:"@@"`
	More  *colonMark `parser:"@@?"`
}

type colonMark struct {
	Pos       lexer.Position
	Count     *data     `parser:"':' ( @@"`
	Sort      *sortExpr `parser:"    | @@ )"`
	Condition *data     `parser:"( '|' @@ )?"`
}

type suffixMark struct {
	Pos       lexer.Position
	Update    []*data `parser:"  '[' @@ '->' @@ ']'"`
	Arguments []*data `parser:"| ( '(' | 'data(' ) @@ ( ',' @@ )* ')'"`
	Where     []*data `parser:"| 'whr' 'name' '=' @@ ( ',' 'name' '=' @@ )* 'end'"`
}

// How operators group, loosest first.

var (
	fixpoints   = syntax.Enclosed(token.Mu, token.Nu)
	quantifiers = syntax.Enclosed(token.Forall, token.Exists)
	implies     = syntax.Chain(token.Implies)
	or          = syntax.Chain(token.Or)
	and         = syntax.Chain(token.And)
	not         = syntax.Prefix(token.Not)

	formulaTable = syntax.Table{fixpoints, quantifiers, implies, or, and, syntax.Prefix(token.Not, token.Diamond, token.Box)}
	stepsTable   = syntax.Table{
		syntax.Chain(token.Plus), syntax.Chain(token.Dot), syntax.Postfix(token.Star, token.Repeat),
		quantifiers, implies, or, and, not,
	}
	conditionTable = syntax.Table{
		implies, or, and,
		syntax.Left(token.Equal, token.NotEqual), syntax.Left(token.Less, token.LessEqual, token.Greater, token.GreaterEqual), not,
	}
)
