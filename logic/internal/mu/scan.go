package mu

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// otherSpellings lists the symbols, each with its spellings beside the usual one.
var otherSpellings = map[token.Kind]string{
	token.Iff: "↔ ⇔ ⟷ ⟺", token.Implies: "==> → ⇒ ⟶ ⟹", token.Or: `\/ ∨`, token.And: `& /\ ∧`, token.Not: "~ ¬ ∼",
	token.Less: "⟨ \u2329 \u3008", token.Greater: "⟩ \u232a \u3009", token.Diamond: "◇ ◊ ⋄ ♢", token.Box: "□ ◻ ☐",
	token.Xor: "⊕ ⊻", token.Next: "○ ◯ ⚪",
	token.True: "⊤", token.False: "⊥", token.Forall: "∀", token.Exists: "∃",
	token.Star: "∗", token.Dot: "·", token.Minus: "− –", token.Arrow: "−> –>",
	token.NotEqual: "≠", token.LessEqual: "≤", token.GreaterEqual: "≥",
	token.DoubleArrow: "", token.LongArrow: "", token.Bar: "", token.Equal: "", token.Assign: "", token.Plus: "", token.At: "",
	token.LParen: "", token.RParen: "", token.LBracket: "", token.RBracket: "", token.LBrace: "", token.RBrace: "",
	token.Comma: "", token.Colon: "", token.Semicolon: "",
}

// symbols maps each spelling to its kind. Those that are words are scanned as names.
var symbols = func() map[string]token.Kind {
	m := map[string]token.Kind{}
	for kind, others := range otherSpellings {
		m[kind.String()] = kind
		for spelling := range strings.FieldsSeq(others) {
			m[spelling] = kind
		}
	}
	maps.Copy(m, doubled)
	return m
}()

// doubled holds the symbols that stand for two brackets.
var doubled = map[string]token.Kind{
	"⟪": token.Less, "⟫": token.Greater, "⟦": token.LBracket, "⟧": token.RBracket,
	`\llangle`: token.Less, `\rrangle`: token.Greater, `\llbracket`: token.LBracket, `\rrbracket`: token.RBracket,
}

const longestSymbol = 4 // bytes

// A scanner cuts text into tokens without regard to context, as they are asked for.
type scanner struct {
	source *diag.Source
	at     int           // where the text after ahead begins
	ahead  []token.Token // scanned, and not yet taken
	latex
}

// peek returns token n from here, counted from 0. After the last there is only End.
func (s *scanner) peek(n int) token.Token {
	for len(s.ahead) <= n {
		s.scan()
	}
	return s.ahead[n]
}

// next takes a token.
func (s *scanner) next() token.Token {
	t := s.peek(0)
	s.ahead = slices.Delete(s.ahead, 0, 1)
	return t
}

// split makes two tokens of the next one, the first so many bytes long.
func (s *scanner) split(bytes int) {
	head, tail := s.peek(0).Cut(bytes)
	head.Kind, _ = scanOne(head.Text())
	tail.Kind, _ = scanOne(tail.Text())
	s.ahead = slices.Replace(s.ahead, 0, 1, head, tail)
}

// merge makes one token of the next two.
func (s *scanner) merge() {
	merged := s.peek(0)
	merged.Span = merged.Span.To(s.peek(1).Span)
	s.ahead = slices.Replace(s.ahead, 0, 2, merged)
}

// fork returns a scanner that goes on from the same place.
func (s *scanner) fork() scanner {
	forked := *s
	forked.ahead = slices.Clone(s.ahead)
	return forked
}

// scan adds a token to ahead, or two for a doubled bracket.
func (s *scanner) scan() {
	text := s.source.Text
	t := token.Token{Kind: token.End, Newline: s.at == 0}
	for n := s.blank(); n > 0; n = s.blank() {
		t.Spaced = true
		t.Newline = t.Newline || strings.Contains(text[s.at:s.at+n], "\n")
		s.at += n
	}
	length := 0
	switch {
	case s.at == len(text):
		t.Newline = true
	case startsLaTeX(text[s.at:]):
		t.Kind, length = s.latex.scan(text[s.at:])
	default:
		t.Kind, length = scanOne(text[s.at:])
	}
	t.Span = diag.Span{Source: s.source, Start: s.at, End: s.at + length}
	s.at += length
	s.ahead = append(s.ahead, t)
	if length > 1 && doubled[t.Text()] != token.Invalid {
		_, second := t.Cut(length)
		s.ahead = append(s.ahead, second)
	}
}

// blank returns the length of the white space or the comment that comes next.
func (s *scanner) blank() int {
	rest := s.source.Text[s.at:]
	if r, n := utf8.DecodeRuneInString(rest); unicode.IsSpace(r) {
		return n
	}
	if n, closed := lexeme.Comment(rest); n > 0 && closed {
		return n
	}
	return s.latex.blank(rest, s.at)
}

// scanOne returns the kind and the length of the token that starts s. An Invalid token
// is one character, or else a quoted name or a comment that is never closed.
func scanOne(s string) (kind token.Kind, length int) {
	if n := nameLength(s); n > 0 {
		return token.Name, n
	}
	if s[0] == '"' {
		_, n, closed := lexeme.String(s)
		if !closed {
			return token.Invalid, n
		}
		return token.Quoted, n
	}
	if strings.HasPrefix(s, "/*") {
		return token.Invalid, len(s)
	}
	for n := min(longestSymbol, len(s)); n > 0; n-- {
		if kind, ok := symbols[s[:n]]; ok {
			return kind, n
		}
	}
	_, n := utf8.DecodeRuneInString(s)
	return token.Invalid, n
}
