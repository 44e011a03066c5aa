package caal

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/text"
)

// Specification returns the formula of a property and its equations, on one line and in mucheck's notation.
// That has all of CAAL's operators, but other comments, and it reserves words that are names to CAAL.
func (o Options) Specification() string {
	return translate(strings.TrimSuffix(translate(o.TopFormula, keepWord), ";")+";\n"+o.Definitions, spellWord)
}

// Statement returns the formula of a property and its equations for a heading, as they were typed but on one line.
func (o Options) Statement() string {
	statement := strings.TrimRight(translate(o.TopFormula, keepWord), "; ")
	if equations := strings.TrimRight(translate(o.Definitions, keepWord), "; "); equations != "" {
		statement += ", where " + equations
	}
	return statement
}

// translate drops comments and line ends, and passes each word through spell.
func translate(formulas string, spell func(word string, isAction bool) string) string {
	var out strings.Builder
	inModality, isSpaced := false, false
	for rest := text.Normalize(formulas); rest != ""; {
		if length := text.CCSBlank(rest); length > 0 {
			rest, isSpaced = rest[length:], out.Len() > 0
			continue
		}
		first, length := utf8.DecodeRuneInString(rest)
		piece := rest[:length]
		switch {
		case unicode.IsLetter(first) || first == '\'':
			length = len(rest) - len(strings.TrimLeftFunc(rest, text.InCCSName))
			piece = spell(rest[:length], inModality)
		case first == '<' || first == '[':
			inModality = true
		case first == '>' || first == ']':
			inModality = false
		}
		if isSpaced {
			out.WriteByte(' ')
		}
		out.WriteString(piece)
		rest, isSpaced = rest[length:], false
	}
	return out.String()
}

func keepWord(word string, _ bool) string { return word }

func spellWord(word string, isAction bool) string {
	switch lower := strings.ToLower(word); {
	case isAction:
		return lexeme.SpellSafely(word)
	case word == "T":
		return "tt"
	case word == "F":
		return "ff"
	case lower == "max" || lower == "min":
		return lower
	case word == "tt" || word == "ff" || word == "and" || word == "or":
		return word
	case lexeme.IsKeyword(word) || lower == "true" || lower == "false" || len(word) > 1 && strings.Trim(word, "AEXFG") == "":
		return lexeme.Quote(word)
	}
	return lexeme.Spell(word)
}
