package mu

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file guesses what was meant by a syntax error. A hint that is followed must lead
// to what the user meant, so where that is not clear there is none.

func characterHint(before, t token.Token) string {
	character := []rune(t.Text())[0]
	endsName := before.Kind == token.Name && !t.Spaced && before != t
	switch {
	case character == '^':
		return "\"and\" is `&&`, and exclusive or is `xor`"
	case endsName && !unicode.IsSymbol(character) && !IsRun(word(before)):
		return "a name with other characters than letters, digits, `_` and `'` goes in double quotes"
	}
	return ""
}

// operatorWords gives our spelling of what others write as a word.
var operatorWords = map[string]string{
	"always": "G", "globally": "G", "eventually": "F", "finally": "F", "next": "X", "once": "O", "historically": "H",
	"until": "U", "u": "U", "weakuntil": "W", "unless": "W", "release": "R", "releases": "R", "since": "S",
	"implies": "->", "iff": "<->", "equivalent": "<->",
}

// wordHint returns the hint for a word beside a missing operator, if it is one itself.
func wordHint(t token.Token) string {
	name := word(t)
	lower, upper := strings.ToLower(name), strings.ToUpper(name)
	switch {
	case operatorWords[lower] != "" && name != "U":
		return "`" + name + "` is written `" + operatorWords[lower] + "` here"
	case name == "M":
		return "Spot's `p M q` is `q U (p && q)`"
	case name == "SPEC" || name == "CTLSPEC" || name == "LTLSPEC":
		return "a property needs no keyword: leave out `" + name + "`"
	case len(name) > 1 && name == lower && IsRun(upper):
		return "temporal operators are written in capitals: `" + upper + "`"
	}
	return ""
}

// isSmallOperator reports whether t could be an operator in the wrong case, or a name.
func isSmallOperator(t token.Token) bool {
	return slices.Contains([]string{"f", "g", "x", "v", "w"}, word(t))
}

// isInSingleQuotes reports whether a place is in a pattern such as 'SEND .*'. An output
// action of CCS starts with such a quote too, but none ends it.
func isInSingleQuotes(at diag.Span) bool {
	const brackets = "\n[]<>"
	before, after := at.Source.Text[:at.Start], at.Source.Text[at.Start:]
	opening, closing := strings.LastIndexAny(before, "'"+brackets), strings.IndexAny(after, "'"+brackets)
	if opening < 0 || closing < 0 || before[opening] != '\'' || after[closing] != '\'' {
		return false
	}
	last, _ := utf8.DecodeLastRuneInString(before[:opening])
	return !lexeme.IsNameRune(last) && lexeme.Name(after[closing+1:]) == 0
}

// hint guesses what was meant by a token that cannot follow the one before it.
func hint(before, t token.Token, expected expectation) string {
	name := word(before)
	lower := strings.ToLower(name)
	isGluedBinder := len(name) > 2 && (strings.HasPrefix(lower, "mu") || strings.HasPrefix(lower, "nu"))
	lacksOperator := expected.want == wantOperator && (opensFormula(t) || t.Kind.IsPathQuantifier() || t.Kind.IsTemporalPrefix())
	isGluedOperators := name != "" && strings.Trim(name, "AEXFGYZOH") == "" && !IsRun(name) && len(name) > 1
	rest := t.Span.Source.Text[t.Span.Start:]
	switch {
	case t.Kind == token.Dot && isGluedBinder:
		return "put a blank between the binder and its variable: `" + name[:2] + " " + name[2:] + ".`"
	case isInSingleQuotes(t.Span):
		return "CADP's patterns in single quotes are not supported; an action is matched whole, and `a(_)` matches any argument"
	case strings.HasPrefix(rest, "--") || t.Kind == token.Star && expected.want == wantFormula:
		return "a comment starts with `#`"
	case lacksOperator && cmp.Or(wordHint(t), wordHint(before)) != "":
		return cmp.Or(wordHint(t), wordHint(before))
	case lacksOperator && isGluedOperators:
		return "put blanks between the operators: `" + strings.Join(strings.Split(name, ""), " ") + "`"
	case before.Kind == token.RBracket && expected.want == wantOperator:
		return "`[` right after `A` or `E` opens a path formula; a box there needs brackets: `A([a]f)`"
	case before.Kind == token.Bar:
		return "in a modality `|` joins the parts of a multi-action; \"or\" is `||`"
	case t.Kind == token.Bar:
		return "in a modality \"or\" is `||`, and a choice is `+`"
	case t.Kind == token.LBrace && before.Kind.IsName() && t.Spaced:
		return "braces belong in a model; the command line is `mucheck MODEL SPEC`"
	case lacksOperator && expected.closer == token.End && !isSmallOperator(before) && !isSmallOperator(t):
		return "join two formulas by `&&` or `||`, or part two properties by `;`"
	}
	return ""
}
