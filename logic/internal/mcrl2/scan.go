package mcrl2

import (
	"cmp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file cuts text into tokens as mCRL2 does: by the longest match, whatever the
// context, with only `%` for comments. Each word of its whole grammar is reserved.

var kinds = sync.OnceValue(func() map[string]token.Kind {
	m := map[string]token.Kind{}
	for _, kind := range []token.Kind{
		token.LParen, token.RParen, token.LBracket, token.RBracket, token.LBrace, token.RBrace, token.Less, token.Greater,
		token.Comma, token.Colon, token.Semicolon, token.Dot, token.Bar, token.Star, token.Plus, token.Minus, token.At, token.Assign,
		token.Arrow, token.Equal, token.NotEqual, token.LessEqual, token.GreaterEqual, token.Not, token.And, token.Or, token.Implies,
		token.True, token.False, token.Mu, token.Nu, token.Forall, token.Exists, token.Val, token.Sort, token.Struct, token.Form,
		token.In, token.Cons, token.Snoc, token.Concat, token.Slash, token.Div, token.Mod, token.Length, token.Lambda, token.Where, token.EndWhere, token.Question,
	} {
		m[kind.String()] = kind
	}
	for spelling := range strings.FieldsSeq(builtInSorts + `<< <> ||_ cons map var eqn act sum inf sup delay yaled
		glob proc init pbes pres delta block allow hide rename comm dist eqinf eqninf condsm condeq`) {
		m[spelling] = token.Reserved
	}
	return m
})

const builtInSorts = " Bool Pos Nat Int Real List Set Bag FSet FBag "

const longestSymbol = len("||_")

// terminal returns what the grammar calls a token. Numbers and tau are names to all later
// stages, but cannot stand wherever a name can.
func terminal(t token.Token) string {
	switch {
	case t.Kind == token.Reserved && strings.Contains(builtInSorts, " "+t.Text()+" "):
		return "built-in"
	case t.Kind == token.Reserved || t.Text() == "tau":
		return t.Text()
	case isNumber(t):
		return "number"
	}
	return t.Kind.String()
}

func isNumber(t token.Token) bool { return t.Kind == token.Name && isDigit(rune(t.Text()[0])) }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool { return r == '_' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// scan returns the tokens of a source. The last is End, or the first that is Invalid.
// The error is that of a limit.
func scan(source *diag.Source) (*token.List, error) {
	tokens := token.NewList(source, 0)
	var gauge syntax.Gauge
	for at, last := 0, token.End; ; {
		start := skipBlanks(source.Text, at)
		kind, length := scanOne(source.Text[start:])
		t := token.Token{Kind: kind, Spaced: start > at, Span: diag.Span{Source: source, Start: start, End: start + length}}
		switch {
		case kind == token.End || kind == token.Invalid:
			tokens.Add(t)
			return tokens, nil
		case kind == token.LParen && (last == token.Name || last == token.Val):
			t.Kind = token.Data
		}
		if err := gauge.Count(t); err != nil {
			return nil, err
		}
		tokens.Add(t)
		at, last = t.Span.End, t.Kind
	}
}

func skipBlanks(text string, at int) int {
	for {
		rest := strings.TrimLeft(text[at:], " \t\n")
		if !strings.HasPrefix(rest, "%") {
			return len(text) - len(rest)
		}
		_, rest, _ = strings.Cut(rest, "\n")
		at = len(text) - len(rest)
	}
}

func scanOne(s string) (kind token.Kind, length int) {
	lengthOf := func(belongs func(rune) bool) int { return len(s) - len(strings.TrimLeftFunc(s, belongs)) }
	switch {
	case s == "":
		return token.End, 0
	case s[0] == '0':
		return token.Name, 1
	case isDigit(rune(s[0])):
		return token.Name, lengthOf(isDigit)
	case isLetter(rune(s[0])):
		length = lengthOf(func(r rune) bool { return isLetter(r) || isDigit(r) || r == '\'' })
		return cmp.Or(kinds()[s[:length]], token.Name), length
	}
	for n := min(longestSymbol, len(s)); n > 0; n-- {
		if kind, ok := kinds()[s[:n]]; ok {
			return kind, n
		}
	}
	_, length = utf8.DecodeRuneInString(s)
	return token.Invalid, length
}

// markRepetitions tells the `+` after a regular formula from the one between two, by
// whether an operand follows. In other places the grammar then refuses it, as it should.
func markRepetitions(tokens *token.List) {
	for i := range tokens.Len() - 1 {
		switch tokens.Kind(i + 1) {
		case token.Dot, token.Plus, token.Star, token.RParen, token.RBracket, token.Greater:
			if tokens.Kind(i) == token.Plus {
				tokens.SetKind(i, token.Repeat)
			}
		}
	}
}
