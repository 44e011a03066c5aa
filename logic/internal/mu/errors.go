package mu

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file words the grammar's objection to a token.

// A want is what may stand in some place.
type want uint8

const (
	wantNothingElse want = iota // than an operand or an operator
	wantFormula
	wantAction
	wantValue
	wantOperator // or the closing bracket
	wantComma    // or the closing bracket
	wantLet
	wantSort
	wantMuDot
	wantNuDot
	wantForall
	wantExists
)

var wantWords = [...]string{
	wantFormula:  "a formula",
	wantAction:   "an action",
	wantValue:    "a value",
	wantOperator: "an operator",
	wantComma:    "`,`",
	wantLet:      "`let NAME = FORMULA` or `let NAME(PARAMETERS) = FORMULA`",
	wantSort:     "a list of constants, as in `sort D = struct d1 | d2;` (mCRL2's other sort declarations are not supported)",
	wantMuDot:    "`.` after the variable, as in `mu X. f`",
	wantNuDot:    "`.` after the variable, as in `nu X. f`",
	wantForall:   "variables, their sort and a `.`, as in `forall d: D. f`",
	wantExists:   "variables, their sort and a `.`, as in `exists d: D. f`",
}

var operandOf = [...]want{inFormula: wantFormula, inModality: wantAction, inArguments: wantValue, inCondition: wantValue}

// An expectation is a want, and what closes the innermost bracket or the statement.
type expectation struct {
	want   want
	closer token.Kind
}

func (c *classifier) expectation() expectation {
	e := expectation{c.wanted, c.closer()}
	switch {
	case c.wanted != wantNothingElse:
	case c.wantsOperand:
		e.want = operandOf[c.language()]
	case c.language() == inArguments:
		e.want = wantComma
	default:
		e.want = wantOperator
	}
	return e
}

func (e expectation) allowsCloser() bool { return e.want == wantOperator || e.want == wantComma }

func (e expectation) String() string {
	switch {
	case !e.allowsCloser():
		return wantWords[e.want]
	case e.closer == token.End:
		return wantWords[e.want] + " or the end of the formula"
	}
	return wantWords[e.want] + " or `" + e.closer.String() + "`"
}

func isUnclosed(t token.Token) bool {
	return t.Kind == token.Invalid && (strings.HasPrefix(t.Text(), `"`) || strings.HasPrefix(t.Text(), "/*"))
}

// unexpected returns the error for the token at an index, which the grammar cannot use.
func (c *classifier) unexpected(at int) diag.Diagnostic {
	t, before := c.tokens.At(at), c.tokens.At(max(at-1, c.first))
	expected := c.expectations[at-c.first]
	switch {
	case t.Kind == token.Invalid:
		return invalid(t)
	case t.Kind == token.End && len(c.open) > 0 && expected.allowsCloser():
		opener := c.innermost().opener
		return opener.Span.Errorf("this %s is never closed", diag.Code(opener.Text())).WithHint("add `%v`", c.closer())
	case t.Kind == token.End:
		return t.Span.Errorf("the statement ends after %s, where it needs %v", diag.Code(before.Text()), expected)
	}
	d := t.Span.Errorf("expected %v, but found %s", expected, diag.Code(t.Text()))
	d.Hint = hint(before, t, expected)
	return d
}

func invalid(t token.Token) diag.Diagnostic {
	switch text := t.Text(); {
	case strings.HasPrefix(text, `"`):
		return t.Span.Errorf("this quoted name has no closing `\"`")
	case strings.HasPrefix(text, "/*"):
		return t.Span.Errorf("this comment has no closing `*/`")
	default:
		return t.Span.Errorf("the character %s (%U) has no meaning here", diag.Code(text), []rune(text)[0]).
			WithHint("a name with other characters than letters, digits, `_` and `'` goes in double quotes")
	}
}

// hint guesses what was meant by a token that cannot follow the one before it.
func hint(before, t token.Token, expected expectation) string {
	name := word(before)
	lower, upper := strings.ToLower(name), strings.ToUpper(name)
	isGluedBinder := len(name) > 2 && (strings.HasPrefix(lower, "mu") || strings.HasPrefix(lower, "nu"))
	switch {
	case t.Kind == token.Dot && isGluedBinder:
		return "put a blank between the binder and its variable: `" + name[:2] + " " + name[2:] + ".`"
	case len(name) > 1 && name == lower && IsRun(upper):
		return "temporal operators are written in capitals: `" + upper + "`"
	case before.Kind == token.RBracket && expected.want == wantOperator:
		return "`[` right after `A` or `E` opens a path formula; a box there needs brackets: `A([a]f)`"
	case before.Kind == token.Bar:
		return "in a modality `|` joins the parts of a multi-action; \"or\" is `||`"
	case t.Kind == token.Bar:
		return "in a modality \"or\" is `||`, and a choice is `+`"
	case t.Kind == token.LBrace:
		return "braces belong in a model; the command line is `mucheck MODEL SPEC`"
	case expected == expectation{wantOperator, token.End} && opensFormula(t):
		return "join two formulas by `&&` or `||`, or part two properties by `;`"
	}
	return ""
}
