package kripke

import (
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/lexeme"
)

// A tokenKind is a terminal of the .ks grammar.
type tokenKind uint8

const (
	noToken tokenKind = iota
	nameToken
	unclosedQuote
	strayCharacter

	openBrace
	closeBrace
	emptySet
	openParenthesis
	closeParenthesis
	openBracket
	closeBracket
	comma
	colon
	bar

	minus       // one "-", which is a sign or starts an arrow
	dashes      // any other run of dashes, which starts an arrow
	shortArrow  // "->"
	longArrow   // "-->", with two dashes or more
	printedStep // "--label-->" as a trace has it; the token's name is the label

	// A name becomes one of these at the start of a statement, before another name.
	initKeyword
	propsKeyword
	actionsKeyword
	statesKeyword
	stateKeyword
)

var terminals = [...]string{
	nameToken: "name", unclosedQuote: "unclosed", strayCharacter: "stray",
	openBrace: "{", closeBrace: "}", emptySet: "∅", openParenthesis: "(", closeParenthesis: ")",
	openBracket: "[", closeBracket: "]", comma: ",", colon: ":", bar: "|",
	minus: "-", dashes: "--", shortArrow: "->", longArrow: "-->", printedStep: "step",
	initKeyword: "init", propsKeyword: "props", actionsKeyword: "actions", statesKeyword: "states", stateKeyword: "state",
}

// String returns the kind as the grammar spells it.
func (k tokenKind) String() string { return terminals[k] }

func (k tokenKind) startsArrow() bool { return k == minus || k == dashes }

func (k tokenKind) endsArrow() bool { return k == shortArrow || k == longArrow || k == printedStep }

// endsOperand reports whether a name, a set or an action can end with k.
func (k tokenKind) endsOperand() bool {
	return k == nameToken || k == closeBrace || k == emptySet || k == closeParenthesis || k == closeBracket
}

// declares reports whether a statement that starts with k is a list of names.
func (k tokenKind) declares() bool {
	return k == initKeyword || k == propsKeyword || k == actionsKeyword || k == statesKeyword
}

var keywords = map[string]tokenKind{
	"init": initKeyword, "initial": initKeyword, "props": propsKeyword,
	"actions": actionsKeyword, "states": statesKeyword, "state": stateKeyword,
}

var symbols = map[rune]tokenKind{
	'{': openBrace, '}': closeBrace, '∅': emptySet, '(': openParenthesis, ')': closeParenthesis,
	'[': openBracket, ']': closeBracket, ',': comma, ':': colon, '|': bar, '→': shortArrow, '⟶': shortArrow,
}

type token struct {
	word
	kind   tokenKind
	bare   bool // a name without quotes
	spaced bool // a blank or a comment comes before it
}

// text returns the token as it was typed.
func (t *token) text() string { return string(t.source[t.start:t.end]) }

// scan reads the token that starts s, and returns its length.
func (t *token) scan(s string) (length int) {
	first, size := utf8.DecodeRuneInString(s)
	length = lexeme.Name(s)
	switch {
	case length > 0:
		t.kind, t.name, t.bare = nameToken, t.source[t.start:t.start+length], true
	case first == '"':
		value, quoted, closed := lexeme.String(s)
		t.kind, t.name, length = nameToken, []byte(value), quoted
		if !closed {
			t.kind = unclosedQuote
		}
	case isDash(first):
		t.kind, length = scanDashes(s)
	case symbols[first] != noToken:
		t.kind, length = symbols[first], size
	default:
		t.kind, length = strayCharacter, size
	}
	t.key, t.end = keyOf(t.name), t.start+length
	return length
}
