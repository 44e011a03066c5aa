package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/parse"
)

// This file is the grammar of one statement, with the keyword of its section before it.
// The terminals are in the table of kinds: 'VAR' stands for IVAR and FROZENVAR too, 'INIT' for
// every constraint, 'SPEC' for every property, and 'infix' for most operators. A 'group' is
// a whole expression in round brackets, which is parsed on its own as a 'bare' statement.
// The Offset of a position is the index of a terminal.

var grammar = parse.Grammar[statementRule]()

type statementRule struct {
	Bare       *exprRule       `parser:"'bare' @@ |"`
	Module     *headerRule     `parser:"'MODULE' @@ |"`
	Variable   *variableRule   `parser:"'VAR' @@ ';' |"`
	Define     *defineRule     `parser:"'DEFINE' @@ ';' |"`
	Assignment *assignmentRule `parser:"'ASSIGN' @@ ';' |"`
	Constraint []*exprRule     `parser:"'INIT' @@ ';'? | 'COMPASSION' '(' @@ ',' @@ ')' ';'? |"`
	Property   *propertyRule   `parser:"'SPEC' @@ ';'? |"`
	Isa        *nameRule       `parser:"'ISA' @@ |"`
	Constants  []*nameRule     `parser:"'CONSTANTS' ( @@ ( ',' @@ )* )? ';'"`
}

type nameRule struct {
	Pos  lexer.Position
	Name bool `parser:"@'name'"`
}

type headerRule struct {
	Name       *nameRule   `parser:"@@"`
	Parameters []*nameRule `parser:"( '(' ( @@ ( ',' @@ )* )? ')' )?"`
}

type variableRule struct {
	Name *referenceRule `parser:"@@ ':'"`
	Type *typeRule      `parser:"@@"`
}

// A range, an enumeration and an instance all have the form of an expression.
type typeRule struct {
	Pos, EndPos lexer.Position
	Boolean     bool      `parser:"@'boolean' |"`
	Width       *exprRule `parser:"'sign'? 'word' '[' @@ ']' |"`
	Index       *typeRule `parser:"'array' @@?"`
	Element     *typeRule `parser:"  'of' @@ |"`
	Other       *exprRule `parser:"'process'? @@"`
}

type defineRule struct {
	Name *referenceRule `parser:"@@ ':='"`
	Body *bodyRule      `parser:"@@"`
}

type bodyRule struct {
	Pos, EndPos lexer.Position
	List        []*bodyRule `parser:"'[' @@ ( ',' @@ )* ']' |"`
	Expr        *exprRule   `parser:"@@"`
}

type assignmentRule struct {
	Left  *leftRule `parser:"@@ ':='"`
	Value *exprRule `parser:"@@"`
}

type leftRule struct {
	Pos, EndPos lexer.Position
	Target      *referenceRule `parser:"( 'init' | 'next' ) '(' @@ ')' | @@"`
}

type propertyRule struct {
	Name    *referenceRule `parser:"( 'NAME' @@ ':=' )?"`
	Formula *exprRule      `parser:"@@"`
	Context *referenceRule `parser:"( 'IN' @@ )?"`
}

type referenceRule struct {
	Pos      lexer.Position
	Suffixes []*suffixRule `parser:"( 'name' | 'self' ) @@*"`
}

type exprRule struct {
	Pos, EndPos lexer.Position
	First       *operandRule `parser:"@@"`
	Rest        []*infixRule `parser:"@@*"`
}

type infixRule struct {
	Pos     lexer.Position
	Then    *exprRule    `parser:"( 'infix' | '+' | '-' | '..' | '?' @@ ':' |"`
	Window  []*boundRule `parser:"'until' ( '[' @@ ',' @@ ']' )? |"`
	Steps   *stepsRule   `parser:"'BU' @@ )"`
	Operand *operandRule `parser:"@@"`
}

type operandRule struct {
	Prefixes []*prefixRule `parser:"@@*"`
	Primary  *primaryRule  `parser:"@@"`
	Suffixes []*suffixRule `parser:"@@*"`
}

type prefixRule struct {
	Pos    lexer.Position
	Window []*boundRule `parser:"'prefix' | '-' | 'bounded' ( '[' @@ ',' @@ ']' )? |"`
	Steps  *stepsRule   `parser:"'ranged' @@"`
}

type stepsRule struct {
	Bounds []*boundRule `parser:"@@ '..' @@"`
}

type boundRule struct {
	Pos, EndPos lexer.Position
	Negative    bool `parser:"( @'-' | '+' )? 'number'"`
}

type primaryRule struct {
	Pos, EndPos lexer.Position
	Call        bool          `parser:"'name' ( @'('"`
	Args        []*exprRule   `parser:"           ( @@ ( ',' @@ )* )? ')' )? | 'group' | 'constant' | '+'? 'number' | 'self' | ( 'function' | 'next' ) '(' @@ ( ',' @@ )* ')' |"`
	Members     []*exprRule   `parser:"'{' @@ ( ',' @@ )* '}' |"`
	Branches    []*branchRule `parser:"'case' @@+ 'esac' |"`
	Inner       *exprRule     `parser:"( 'A' | 'E' ) '[' @@ ']' | '(' @@ ')' |"`
	ArrayType   *typeRule     `parser:"'CONSTARRAY' '(' @@ ','"`
	Filling     *exprRule     `parser:"  @@ ')'"`
}

type branchRule struct {
	Condition *exprRule `parser:"@@ ':'"`
	Value     *exprRule `parser:"@@ ';'"`
}

type suffixRule struct {
	Pos, EndPos lexer.Position
	Subscripts  []*exprRule `parser:"'.' ( 'name' | 'number' ) | '[' @@ ( ':' @@ )? ']'"`
}
