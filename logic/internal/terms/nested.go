package terms

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/parse"
)

// This file gives some rules a grammar of their own, which is built when a text first needs
// it. That leaves a notation with half as many rules, and building those is much of a small run.

// These have the same rules without the method Parse, so that participle reads their tags.
type (
	dataRule       Data
	sortRule       Sort
	variablesRule  Variables
	assignmentRule assignment
)

var (
	dataGrammar       = parse.Grammar[dataRule]()
	sortGrammar       = parse.Grammar[sortRule]()
	variablesGrammar  = parse.Grammar[variablesRule]()
	assignmentGrammar = parse.Grammar[assignmentRule]()
)

// Parse implements participle.Parseable.
func (r *Sort) Parse(rest *lexer.PeekingLexer) error {
	return parse.Nested(sortGrammar(), rest, (*sortRule)(r))
}

// Parse implements participle.Parseable.
func (r *Variables) Parse(rest *lexer.PeekingLexer) error {
	return parse.Nested(variablesGrammar(), rest, (*variablesRule)(r))
}

// Parse implements participle.Parseable.
func (r *assignment) Parse(rest *lexer.PeekingLexer) error {
	return parse.Nested(assignmentGrammar(), rest, (*assignmentRule)(r))
}

// Parse implements participle.Parseable.
func (r *Data) Parse(rest *lexer.PeekingLexer) error {
	if value := takePlainArgument(rest); value != nil {
		r.Operands = []*Operand{{Primary: value}}
		return nil
	}
	return parse.Nested(dataGrammar(), rest, (*dataRule)(r))
}

// takePlainArgument takes a name or a number that is a whole argument, as in send(d1, 0),
// or else returns nil. Most specifications have no other data, and so need no grammar for it.
func takePlainArgument(rest *lexer.PeekingLexer) *primary {
	ahead := *rest
	word, next := ahead.Next(), ahead.Peek()
	if endsArgument := next.Value == "," || next.Value == ")"; !endsArgument {
		return nil
	}
	value := &primary{Pos: word.Pos, EndPos: next.Pos}
	switch word.Value {
	case "name", "quoted":
		value.Application = &Application{Pos: word.Pos, EndPos: next.Pos, Name: true}
	case "number":
		value.Constant = true
	default:
		return nil
	}
	*rest = ahead
	return value
}
