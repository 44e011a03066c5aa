package kripke

import (
	"strings"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/lexeme"
)

// This file reads the arrows that hold their action.
//
// A trace prints "--label-->" with the label as it is, whatever its characters, so
// that form is one token. Every other form, such as "-a->" or "-- f(x) -->", is
// dashes, an action of the grammar and an arrow. Some of those could also be a name
// with a dash in it, as in "my-state -> t", and are refused.

// isDash includes what word processors make of one hyphen or two.
func isDash(r rune) bool { return r == '-' || r == '−' || '\u2010' <= r && r <= '\u2015' }

// scanDashes reads the dashes that start s, with the arrowhead if they have one.
func scanDashes(s string) (kind tokenKind, length int) {
	rest := strings.TrimLeftFunc(s, isDash)
	length = len(s) - len(rest)
	head, size := utf8.DecodeRuneInString(rest)
	single := s[:length] == "-"
	switch {
	case head == '>' && single:
		return shortArrow, length + size
	case head == '>' || symbols[head] == shortArrow:
		return longArrow, length + size
	case single:
		return minus, length
	}
	return dashes, length
}

// printedLabel reads "--label-->" at the start of s. It returns a length of zero for
// any other text, and for a label that is left to the grammar: one in quotes, a list,
// and one that has a blank or a dash at an end.
func printedLabel(s string) (label string, length int) {
	const tail, head = "--", "-->"
	rest, found := strings.CutPrefix(s, tail)
	if !found {
		return "", 0
	}
	end, list := firstArrowhead(rest)
	label, found = strings.CutSuffix(rest[:end], head)
	padding := func(r rune) bool { return r == ' ' || r == '\t' || isDash(r) }
	if !found || list || label == "" || label[0] == '>' || strings.TrimFunc(label, padding) != label || isQuoted(label) {
		return "", 0
	}
	return label, len(tail) + end
}

// firstArrowhead returns the end of the first "->" outside brackets and quotes, and
// whether a comma comes before it there. If those are never closed, they do not count.
func firstArrowhead(s string) (end int, list bool) {
	depth := 0
	for at := 0; at < len(s); at++ {
		switch s[at] {
		case '"':
			_, length, _ := lexeme.String(s[at:])
			at += length - 1
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth = max(depth-1, 0)
		case ',':
			list = list || depth == 0
		case '-':
			if depth == 0 && strings.HasPrefix(s[at:], "->") {
				return at + len("->"), list
			}
		}
	}
	if at := strings.Index(s, "->"); at >= 0 {
		return at + len("->"), list
	}
	return 0, false
}

func isQuoted(s string) bool {
	if !strings.HasPrefix(s, `"`) {
		return false
	}
	_, length, closed := lexeme.String(s)
	return closed && length == len(s)
}

// doubtfulArrow returns an error if an arrow with an action of the grammar could be
// read in another way. The tokens run from the one before the arrow to its head.
func (k *ksReader) doubtfulArrow(tokens []token) *Diagnostic {
	before, tail, first, head := &tokens[0], &tokens[1], &tokens[2], &tokens[len(tokens)-1]
	countDashes := func(t *token) int { return utf8.RuneCountInString(strings.TrimRight(t.text(), ">→⟶")) }
	joinedToName := before.bare && !tail.spaced && (tail.kind == minus || head.spaced)
	lopsided := first.spaced != head.spaced
	spareDash := countDashes(tail) != countDashes(head) && max(countDashes(tail), countDashes(head)) > 2

	var d Diagnostic
	switch {
	case joinedToName || lopsided:
		d = k.errorAt(&tail.word, "this dash could start an arrow, or be part of a name").
			WithHint("an arrow with its action is `s -a-> t`, with those blanks; a name with a dash needs double quotes: `\"s-a\" -> t`")
	case spareDash:
		d = k.errorAt(&tail.word, "one end of this arrow has a further dash, which could be part of its action").
			WithHint("write `s --a--> t`, or put an action with a dash in double quotes: `s --\"-1\"--> t`")
	default:
		return nil
	}
	return &d
}
