package mu

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file says which words can be more than names. Whether one is depends on what
// stands around it, so that a model's names seldom need quotes.

// is reports whether t is one of the keywords, whose case does not matter.
func is(t token.Token, keywords ...string) bool {
	return t.Kind == token.Name && slices.ContainsFunc(keywords, func(k string) bool { return strings.EqualFold(t.Name(), k) })
}

// word returns the name that t spells without quotes, or "" if it spells none.
func word(t token.Token) string {
	if t.Kind != token.Name {
		return ""
	}
	return t.Name()
}

// constant returns True or False for a word that means one, and otherwise Invalid.
func constant(word string) token.Kind {
	switch {
	case word == "tt" || strings.EqualFold(word, "true"):
		return token.True
	case word == "ff" || strings.EqualFold(word, "false"):
		return token.False
	}
	return token.Invalid
}

func isConstantWord(t token.Token) bool { return IsConstant(word(t)) }

// runLetters are the operators that may be written in a row, as in AGEF.
var runLetters = map[byte]token.Kind{
	'A': token.AllPaths, 'E': token.SomePath, 'X': token.Next, 'F': token.Finally, 'G': token.Globally,
}

// runLength returns how many letters at the start of a word could be such operators.
func runLength(word string) int { return len(word) - len(strings.TrimLeft(word, "AEXFG")) }

// IsRun reports whether all of a word could be.
func IsRun(word string) bool { return word != "" && runLength(word) == len(word) }

var infixLetters = map[string]token.Kind{"U": token.Until, "R": token.Release, "W": token.WeakUntil}

// The yielding operators are words that often serve as names too. Each is an operator only
// where it could not be a name, so `Y <-> p` and `F T U q` speak of propositions.
var (
	yieldingPrefixes = map[string]token.Kind{"Y": token.Previous, "Z": token.WeakPrevious, "O": token.Once, "H": token.Historically}
	yieldingInfixes  = map[string]token.Kind{"V": token.Release, "S": token.Since, "T": token.Trigger, "xor": token.Xor, "XOR": token.Xor}
)

func isYielding(t token.Token) bool { return yieldingInfixes[word(t)] != token.Invalid }

// infix returns the operator that t is between two formulas, or else Invalid.
func infix(t token.Token) token.Kind {
	switch {
	case t.Kind == token.And || is(t, "and"):
		return token.And
	case t.Kind == token.Or || t.Kind == token.Bar || is(t, "or"):
		return token.Or
	case t.Kind == token.Implies || t.Kind == token.Arrow:
		return token.Implies
	case t.Kind == token.Iff || t.Kind == token.DoubleArrow:
		return token.Iff
	case t.Kind == token.Xor:
		return token.Xor
	}
	return cmp.Or(infixLetters[word(t)], yieldingInfixes[word(t)])
}

// IsPrefixOperator reports whether a word is one or more operators when a formula follows it.
func IsPrefixOperator(word string) bool {
	return IsRun(word) || yieldingPrefixes[word] != token.Invalid
}

// isAndOr reports whether t is a word that nearly always joins two formulas.
func isAndOr(t token.Token) bool { return is(t, "and", "or") }

func opensFormula(t token.Token) bool {
	switch t.Kind {
	case token.LParen, token.Not, token.Less, token.LBracket, token.DoubleArrow, token.Next:
		return true
	}
	return t.Kind.IsName() || t.Kind.IsConstant() || t.Kind.IsModality() || t.Kind.IsBinder()
}

func opensAction(t token.Token) bool {
	if t.Kind.IsName() {
		return !isAndOr(t)
	}
	return t.Kind == token.LParen || t.Kind == token.LBrace || t.Kind == token.Not || t.Kind.IsConstant() || t.Kind.IsQuantifier()
}

// IsActionKeyword reports whether a word, as a whole action, is no action in this notation.
func IsActionKeyword(word string) bool { return IsConstant(word) || strings.EqualFold(word, "nil") }

// IsConstant reports whether a word means true or false in this notation.
func IsConstant(word string) bool { return constant(word) != token.Invalid }

// Spell returns a proposition or a variable as it must be typed in a formula.
func Spell(name string) string {
	if lexeme.IsKeyword(name) || IsConstant(name) || len(name) > 1 && IsRun(name) {
		return lexeme.Quote(name)
	}
	return lexeme.Spell(name)
}

// SpellAction is Spell for a label.
func SpellAction(label string) string {
	if IsActionKeyword(label) || label == "_" {
		return lexeme.Quote(label)
	}
	return Spell(label)
}

// SpellBesideTemporal is Spell for an operand of a temporal operator such as U, where a
// single letter could be taken for another operator.
func SpellBesideTemporal(name string) string {
	if IsRun(name) || infixLetters[name] != token.Invalid {
		return lexeme.Quote(name)
	}
	return Spell(name)
}
