package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/parse"
)

// This file is the grammar of one statement, without its semicolon. The terminals are the kinds of
// token, and 'bare' comes before a process that stands alone. The Offset of a position is the index of a token.

var grammar = parse.Grammar[statementRule]()

const bare kind = "bare"

type statementRule struct {
	Bare       *choiceRule     `parser:"'bare' @@ |"`
	Set        *setRule        `parser:"'set' @@ |"`
	Definition *definitionRule `parser:"'agent'? @@"`
}

type setRule struct {
	Name   nameRule    `parser:"@@ '='"`
	Labels *labelsRule `parser:"@@"`
}

type definitionRule struct {
	Name nameRule    `parser:"@@ '='"`
	Body *choiceRule `parser:"@@"`
}

type choiceRule struct {
	Operands []*parallelRule `parser:"@@ ( '+' @@ )*"`
}

type parallelRule struct {
	Operands []*prefixRule `parser:"@@ ( '|' @@ )*"`
}

type prefixRule struct {
	Actions  []actionRule   `parser:"( @@ '.' )*"`
	Nil      bool           `parser:"( @'0' |"`
	Call     *nameRule      `parser:"@@ |"`
	Group    *choiceRule    `parser:"'(' @@ ')' )"`
	Suffixes []*postfixRule `parser:"@@*"`
}

type postfixRule struct {
	Labels  *labelsRule  `parser:"'\\\\' ( @@ |"`
	Label   *labelRule   `parser:"        @@ |"`
	Set     *nameRule    `parser:"        @@ ) |"`
	Renames []renameRule `parser:"'[' @@ ( ',' @@ )* ']'"`
}

type labelsRule struct {
	Open   bool        `parser:"@'{'"`
	Labels []labelRule `parser:"( @@ ( ',' @@ )* )? '}'"`
}

type renameRule struct {
	New labelRule `parser:"@@ '/'"`
	Old labelRule `parser:"@@"`
}

type nameRule struct {
	Pos  lexer.Position
	Name bool `parser:"@'name'"`
}

type labelRule struct {
	Pos   lexer.Position
	Label bool `parser:"@'label'"`
}

type actionRule struct {
	Pos    lexer.Position
	Action bool `parser:"@( 'label' | 'output' )"`
}
