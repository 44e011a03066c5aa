package lexeme

import "strings"

// IsKeyword reports whether a word is one of those that formulas reserve, in any case.
func IsKeyword(word string) bool {
	switch strings.ToLower(word) {
	case "not", "and", "or", "mu", "nu", "forall", "exists", "val", "let", "fair", "sort", "form":
		return true
	}
	return false
}

// SpellSafely returns a proposition or an action so that no formula can take it for an operator or
// a constant, wherever it stands. It quotes more names than it has to.
func SpellSafely(name string) string {
	switch strings.ToLower(name) {
	case "true", "false", "tt", "ff", "nil", "xor", "ltl", "min", "max":
		return Quote(name)
	}
	word := strings.TrimPrefix(name, "'") // an output of CCS
	startsSmall := word != "" && 'a' <= word[0] && word[0] <= 'z'
	isPattern := word != name && strings.HasSuffix(name, "'") // as CADP writes one
	if IsKeyword(name) || !startsSmall || isPattern {
		return Quote(name)
	}
	return Spell(name)
}
