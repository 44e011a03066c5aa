// Package parse runs a participle grammar on tokens that the caller has cut and
// classified, so that the caller can word the errors too.
package parse

import (
	"errors"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Grammar returns a function that builds the grammar of a rule when it is first called.
// The grammar decides by one token, and never goes back.
//
// The bar between two alternatives ends a field's tag, and does not begin the next. At the end
// of a tag participle scans the next one each time that it looks ahead, and it does so less after a bar.
func Grammar[T any]() func() *participle.Parser[T] {
	return sync.OnceValue(func() *participle.Parser[T] { return participle.MustBuild[T](participle.UseLookahead(0)) })
}

// A Terminal is a token as a grammar sees it.
type Terminal struct {
	Kind   string
	Offset int // what its position in the tree says
}

// Terminals parses some terminals, after which comes the offset end. If they do not
// parse, it returns nil and the offset of the first that does not fit, which may be end.
func Terminals[T any](grammar *participle.Parser[T], terminals []Terminal, end int) (tree *T, fault int) {
	stream, err := lexer.Upgrade(&stream{rest: terminals, end: end})
	if err == nil {
		tree, err = grammar.ParseFromLexer(stream)
	}
	if located, ok := errors.AsType[participle.Error](err); ok {
		return nil, located.Position().Offset
	} else if err != nil {
		return nil, end
	}
	return tree, 0
}

// Kinds is [Terminals] for count tokens whose offsets are their indices.
func Kinds[T any](grammar *participle.Parser[T], count int, kind func(i int) string) (tree *T, fault int) {
	terminals := make([]Terminal, count)
	for i := range terminals {
		terminals[i] = Terminal{kind(i), i}
	}
	return Terminals(grammar, terminals, count)
}

// Nested parses the start of the rest into a rule that has a grammar of its own. It is for
// the method Parse of a participle.Parseable, within [Terminals].
func Nested[T any](grammar *participle.Parser[T], rest *lexer.PeekingLexer, rule *T) error {
	tree, err := grammar.ParseFromLexer(rest, participle.AllowTrailing(true))
	if err == nil {
		*rule = *tree
	}
	return err
}

type stream struct {
	rest []Terminal
	end  int
}

func (s *stream) Next() (lexer.Token, error) {
	if len(s.rest) == 0 {
		return lexer.EOFToken(lexer.Position{Offset: s.end}), nil
	}
	next := s.rest[0]
	s.rest = s.rest[1:]
	return lexer.Token{Value: next.Kind, Pos: lexer.Position{Offset: next.Offset}}, nil
}
