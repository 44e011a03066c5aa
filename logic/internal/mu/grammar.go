package mu

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/parse"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/terms"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file is the grammar of one statement. Its terminals are the kinds that the
// classifier gives tokens. It says what may follow what, and the tables below say how
// operators group.

var grammar = parse.Grammar[statement]()

type statement struct {
	Let         *letRule  `parser:"'let' @@ |"`
	Sort        *sortRule `parser:"'sort' @@ |"`
	Block       *formula  `parser:"'ltl' 'label'? '{' @@ '}' |"`
	FormulaPart *formula  `parser:"'formula-part' @@ |"`
	StepsPart   *steps    `parser:"'steps-part' @@ |"`
	Formula     *formula  `parser:"( 'fair' | 'form' | 'label' ':' | 'equation' ( 'max' | 'min' ) '=' )? @@"`
}

type letRule struct {
	Name       terms.Name   `parser:"@@"`
	Parameters []terms.Name `parser:"( '(' @@ ( ',' @@ )* ')' )?"`
	Body       *formula     `parser:"'=' @@"`
}

type sortRule struct {
	Name   terms.Name   `parser:"@@ '=' 'struct'"`
	Values []terms.Name `parser:"@@ ( '|' @@ )*"`
}

// State and path formulas.

type formula struct {
	Operands []*operand `parser:"@@ ( ( '&&' | '||' | '=>' | '<=>' | 'xor' | 'U' | 'R' | 'W' | 'S' | 'T' ) @@ )*"`
}

type operand struct {
	Prefixes []*prefix `parser:"@@*"`
	Primary  *primary  `parser:"@@"`
}

type prefix struct {
	Pos         lexer.Position
	Operator    bool             `parser:"@( '!' | 'A' | 'E' | 'X' | 'F' | 'G' | '<>' | '[]' | 'Y' | 'Z' | 'O' | 'H' ) |"`
	WeakDiamond *modality        `parser:"'<' ( '<' @@ '>' |"`
	Diamond     *modality        `parser:"      @@ )? '>' |"`
	WeakBox     *modality        `parser:"'[' ( '[' @@ ']' |"`
	Box         *modality        `parser:"      @@ )? ']' |"`
	Fixpoint    *terms.Fixpoint  `parser:"( 'mu' | 'nu' ) @@ |"`
	Quantifier  *terms.Variables `parser:"( 'forall' | 'exists' ) @@"`
}

type primary struct {
	Pos, EndPos lexer.Position
	Call        *call       `parser:"@@ |"`
	Constant    bool        `parser:"@( 'true' | 'false' ) |"`
	Folded      bool        `parser:"@'folded' |"`
	Group       *formula    `parser:"'(' @@ ')' | 'group[' @@ ']' |"`
	Until       []*formula  `parser:"'until-call' 'call(' @@ ',' @@ ')' |"`
	Extremum    *extremum   `parser:"( 'max' | 'min' ) '(' @@ ')' |"`
	Path        *formula    `parser:"'path[' @@ ']' |"`
	Val         *terms.Data `parser:"'val' 'data(' @@ ')' |"`
	Expression  bool        `parser:"@'expression' 'piece'*"`
}

type extremum struct {
	Variable terms.Name `parser:"@@ '.'"`
	Body     *formula   `parser:"@@"`
}

type call struct {
	Name      bool          `parser:"@( 'name' | 'quoted' )"`
	Arguments []*formula    `parser:"( 'call(' @@ ( ',' @@ )* ')' |"`
	Values    []*terms.Data `parser:"'data(' @@ ( ',' @@ )* ')' )?"`
}

// Regular and action formulas.

type modality struct {
	Except  bool     `parser:"@'-'?"`
	Choices []*steps `parser:"@@ ( ',' @@ )*"`
}

type steps struct {
	Operands []*step `parser:"@@ ( ( '.' | '+' | '&&' | '||' | '=>' ) @@ )*"`
}

type step struct {
	Prefixes []*actionPrefix `parser:"@@*"`
	Primary  *actionPrimary  `parser:"@@ ( '*' | 'repeat' )*"`
}

type actionPrefix struct {
	Pos        lexer.Position
	Not        bool             `parser:"@'!' |"`
	Quantifier *terms.Variables `parser:"( 'forall' | 'exists' ) @@"`
}

type actionPrimary struct {
	Pos, EndPos lexer.Position
	Multi       []*terms.Application `parser:"@@ ( '|' @@ )* |"`
	Constant    bool                 `parser:"@( 'true' | 'false' | 'nil' ) |"`
	Folded      bool                 `parser:"@'folded' |"`
	Group       *steps               `parser:"'(' @@ ')' |"`
	Set         []*steps             `parser:"'{' ( @@ ( ',' @@ )* )? '}' |"`
	Val         *terms.Data          `parser:"'val' 'data(' @@ ')' |"`
	Expression  bool                 `parser:"@'expression' 'piece'*"`
}

// How operators group, loosest first.

var (
	untils      = syntax.Right(token.Until, token.Release, token.WeakUntil, token.Since, token.Trigger)
	fixpoints   = syntax.Prefix(token.Mu, token.Nu)
	quantifiers = syntax.Prefix(token.Forall, token.Exists)
	implies     = syntax.Chain(token.Implies)
	or          = syntax.Chain(token.Or)
	and         = syntax.Chain(token.And)
	not         = syntax.Prefix(token.Not)

	formulaTable = syntax.Table{
		fixpoints, quantifiers, syntax.Chain(token.Iff), implies, syntax.Chain(token.Xor), or, and, untils,
		syntax.Prefix(token.Not, token.Diamond, token.Box, token.AllPaths, token.SomePath, token.Next, token.Finally, token.Globally,
			token.Previous, token.WeakPrevious, token.Once, token.Historically),
	}
	stepsTable = syntax.Table{
		syntax.Chain(token.Plus), syntax.Chain(token.Dot), syntax.Postfix(token.Star, token.Repeat),
		quantifiers, implies, or, and, not,
	}
	dataTable = terms.Table(syntax.Prefix)
)
