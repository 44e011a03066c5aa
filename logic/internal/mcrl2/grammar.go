package mcrl2

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/parse"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/terms"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file is the language of mCRL2 202607.0's state formula specifications, between two
// semicolons. It has all of it, so that what is not supported is still recognised and can
// be refused by name. Such parts are marks, of which only the place is kept.

var (
	grammar            = parse.Grammar[statement]()
	declarationGrammar = parse.Grammar[declaration]()
)

type statement struct {
	Formula   *formula `parser:"( 'form' | 'formula-part' ) @@ |"`
	StepsPart *steps   `parser:"'steps-part' @@"`
}

// A declaration's first terminal is its section's keyword, which may stand further back.
type declaration struct {
	Names      []terms.Name         `parser:"( 'sort' | 'act' ) @@ ( ',' @@ )*"`
	Definition *terms.Sort          `parser:"  ( ( '=' | ':' ) @@ )? |"`
	Typed      []*terms.Declaration `parser:"( 'cons' | 'map' | 'var' ) @@ ( ',' @@ )* |"`
	Equation   []*terms.Data        `parser:"'eqn' @@ ( '->' @@ )? '=' @@"`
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
	Sign       bool             `parser:"@( '!' | '-' ) |"`
	Steps      *steps           `parser:"'<' @@ '>' | '[' @@ ']' |"`
	Fixpoint   *terms.Fixpoint  `parser:"( 'mu' | 'nu' ) @@ |"`
	Quantifier *terms.Variables `parser:"( 'forall' | 'exists' | 'inf' | 'sup' | 'sum' ) @@"`
}

type primary struct {
	Pos, EndPos lexer.Position
	Variable    *terms.Application `parser:"@@ |"`
	Constant    bool               `parser:"@( 'true' | 'false' ) |"`
	Folded      bool               `parser:"@'folded' |"`
	Group       *formula           `parser:"'(' @@ ')' |"`
	Val         *terms.Data        `parser:"'val' 'data(' @@ ')' |"`
	Delay       bool               `parser:"@( 'delay' | 'yaled' )"`
	Time        *timeMark          `parser:"  @@?"`
}

type timeMark struct {
	Pos  lexer.Position
	Time *terms.Operand `parser:"'@' @@"`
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
	Not        bool             `parser:"@'!' |"`
	Quantifier *terms.Variables `parser:"( 'forall' | 'exists' ) @@"`
}

type actionPrimary struct {
	Pos, EndPos lexer.Position
	Multi       []*terms.Application `parser:"@@ ( '|' @@ )* |"`
	Constant    bool                 `parser:"@( 'true' | 'false' | 'tau' ) |"`
	Folded      bool                 `parser:"@'folded' |"`
	Group       *steps               `parser:"'(' @@ ')' |"`
	Val         *terms.Data          `parser:"'val' 'data(' @@ ')'"`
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
	dataTable = terms.Table(syntax.Enclosed)
)
