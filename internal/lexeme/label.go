package lexeme

import (
	"strings"
	"unicode"
)

// This file takes the labels of transitions apart.

// Squeeze removes blanks, which never tell two actions apart.
func Squeeze(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return r
	}, text)
}

// Split cuts text at each separator that is outside all brackets and quotes.
func Split(text string, separator byte) []string {
	if text == "" {
		return nil
	}
	var parts []string
	depth, start, quoted := 0, 0, false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == separator && depth == 0:
			parts, start = append(parts, text[start:i]), i+1
		}
	}
	return append(parts, text[start:])
}
