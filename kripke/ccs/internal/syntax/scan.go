package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/text"
)

// A kind is a terminal of the grammar. That of a symbol is the symbol itself.
type kind string

const (
	name    kind = "name"   // of a process or a set
	label   kind = "label"  // an input, or tau
	output  kind = "output" // a label with a quote before it
	zero    kind = "0"
	number  kind = "number"
	end     kind = "end"
	invalid kind = "invalid"

	// These words are labels, except at the start of a statement.
	agentWord kind = "agent"
	setWord   kind = "set"

	equals     kind = "="
	semicolon  kind = ";"
	dot        kind = "."
	comma      kind = ","
	plus       kind = "+"
	bar        kind = "|"
	backslash  kind = `\`
	slash      kind = "/"
	openRound  kind = "("
	closeRound kind = ")"
	openSet    kind = "{"
	closeSet   kind = "}"
	openList   kind = "["
	closeList  kind = "]"

	symbols = `=;.,+|\/(){}[]`
)

type token struct {
	diag.Span
	kind       kind
	startsLine bool
}

// label returns the label that a token of that kind, or an output, stands for.
func (t token) label() string {
	word := strings.TrimPrefix(t.Text(), "'")
	if word == "τ" {
		return Silent
	}
	return word
}

// A scanner cuts text into tokens. It never fails, since the commands of the Concurrency
// Workbench may hold anything.
type scanner struct {
	source *diag.Source
	at     int
}

func (s *scanner) next() token {
	content, t := s.source.Text, token{kind: end, startsLine: s.at == 0}
	for n := text.CCSBlank(content[s.at:]); n > 0; n = text.CCSBlank(content[s.at:]) {
		t.startsLine = t.startsLine || strings.Contains(content[s.at:s.at+n], "\n")
		s.at += n
	}
	length := 0
	if s.at < len(content) {
		t.kind, length = scanOne(content[s.at:])
	}
	t.Span = diag.Span{Source: s.source, Start: s.at, End: s.at + length}
	s.at += length
	return t
}

func scanOne(s string) (kind, int) {
	first, size := utf8.DecodeRuneInString(s)
	second, _ := utf8.DecodeRuneInString(s[size:])
	switch {
	case unicode.IsUpper(first):
		return name, wordLength(s)
	case unicode.IsLower(first):
		return label, wordLength(s)
	case first == '\'' && unicode.IsLower(second):
		return output, wordLength(s)
	case first == '0' && !unicode.IsDigit(second):
		return zero, size
	case unicode.IsDigit(first):
		return number, len(s) - len(strings.TrimLeftFunc(s, unicode.IsDigit))
	case strings.HasPrefix(s, "/*"):
		return invalid, len(s)
	case strings.ContainsRune(symbols, first):
		return kind(s[:size]), size
	case first == '"':
		_, length, _ := lexeme.String(s)
		return invalid, length
	}
	return invalid, size
}

func wordLength(s string) int { return len(s) - len(strings.TrimLeftFunc(s, text.InCCSName)) }
