package kripke

import "github.com/mucheck/mucheck/internal/diag"

// This file words the errors of a .ks statement.

const (
	oneAction   = "a transition has one action; write a statement for each, or put a label with a comma in double quotes"
	needsQuotes = "a name or an action with other characters than letters, digits, `_` and `'` needs double quotes"
	propsFirst  = "a state's propositions go after its name at the start of a statement: `NAME {p, q}`"
	transitions = "a transition is `s -> t : action` or `s -action-> t`"
)

// unclear returns an error for a state's statement that the grammar accepts, but
// that could mean two things.
func (k *ksReader) unclear(rule *stateRule, tokens []token) *Diagnostic {
	if rule.Arrow == nil {
		return nil
	}
	start, end := rule.Arrow.Pos.Offset, rule.Arrow.EndPos.Offset
	if rule.Arrow.Action != nil {
		if d := k.doubtfulArrow(tokens[start-1 : end]); d != nil {
			return d
		}
	}
	arrow := tokens[start].kind
	arrowHasAction := rule.Arrow.Action != nil || arrow == printedStep

	var d Diagnostic
	switch {
	case arrowHasAction && rule.Action != nil:
		d = k.errorAt(&tokens[rule.Action.Pos.Offset].word, "this transition has an action in its arrow already").WithHint(oneAction)
	case rule.TargetProps != nil && (arrow == shortArrow || len(rule.Targets) > 1):
		d = k.errorAt(&tokens[rule.TargetProps.Pos.Offset].word, "it is not clear whose propositions these are").WithHint(propsFirst)
	default:
		return nil
	}
	return &d
}

// A statementSoFar is what a statement holds before the token that the grammar refuses.
type statementSoFar struct {
	first, last tokenKind
	brace       *token // one that is open
	tail        *token // the start of an arrow that has no head yet
	depth       int    // of brackets
	arrow       bool
	colon       bool
}

func soFar(tokens []token) (s statementSoFar) {
	for i := range tokens {
		t := &tokens[i]
		switch {
		case t.kind == openBrace:
			s.brace = t
		case t.kind == closeBrace:
			s.brace = nil
		case t.kind == openParenthesis || t.kind == openBracket:
			s.depth++
		case t.kind == closeParenthesis || t.kind == closeBracket:
			s.depth--
		case t.kind == colon:
			s.colon = true
		case t.kind.endsArrow():
			s.arrow, s.tail = true, nil
		case t.kind.startsArrow() && s.depth == 0:
			s.tail = t
		}
		s.first, s.last = tokens[0].kind, t.kind
	}
	return s
}

// expected says what may come next.
func (s statementSoFar) expected() string {
	switch {
	case s.brace != nil:
		return "a proposition or `}`"
	case s.last == colon:
		return "an action"
	case !s.last.endsOperand():
		return "a name"
	case s.depth > 0:
		return "`,` or a closing bracket"
	case s.colon:
		return "the end of the line"
	case s.arrow:
		return "`,`, `:` or the end of the line"
	case s.first.declares():
		return "`,` or the end of the line"
	case s.last != nameToken:
		return "`->` or the end of the line"
	}
	return "`{`, `->` or the end of the line"
}

// hint guesses what was meant by a token that does not fit.
func (s statementSoFar) hint(found tokenKind) string {
	twoNames := found == nameToken && s.last == nameToken
	switch {
	case (found.endsArrow() || found == dashes) && s.arrow && !s.colon:
		return "a statement has one arrow, so a path is written `s -> t; t -> u`"
	case (found.endsArrow() || found == dashes) && s.last == noToken:
		return "an arrow needs the state that it leaves before it; " + transitions
	case found == openBrace && s.arrow:
		return propsFirst
	case found == comma && s.colon:
		return oneAction
	case twoNames && s.colon:
		return "an action with a blank in it needs double quotes"
	case twoNames && s.arrow:
		return "targets are parted by commas, an action goes after `:`, and a name with a blank in it needs double quotes"
	case twoNames && s.first.declares():
		return "names are parted by commas, and a name with a blank in it needs double quotes"
	case twoNames:
		return transitions + ", propositions go in braces, and a name with a blank in it needs double quotes"
	case found == strayCharacter || found.startsArrow():
		return needsQuotes + "; " + transitions
	}
	return "a statement is `STATE {PROPS} -> TARGETS : ACTION`, or starts with `init`, `props`, `actions` or `states`"
}

// unexpected words the grammar's objection to the token at an index, which is past
// the last if the statement ends too soon.
func (k *ksReader) unexpected(tokens []token, at int) Diagnostic {
	s, ended := soFar(tokens[:at]), at == len(tokens)
	switch {
	case s.brace != nil && (ended || tokens[at].line > s.brace.line):
		return k.errorAt(&s.brace.word, "this `{` is never closed").WithHint("add `}` after the propositions")
	case !ended && tokens[at].kind == unclosedQuote:
		return k.errorAt(&tokens[at].word, "this quoted name has no closing `\"`")
	case s.tail != nil && !ended && tokens[at].kind == comma && s.depth == 0:
		return k.errorAt(&tokens[at].word, "expected the head of the arrow, but found `,`").WithHint(oneAction)
	case s.tail != nil:
		return k.errorAt(&s.tail.word, "this %s is not followed by an action and the head of an arrow", diag.Code(s.tail.text())).
			WithHint("%s; %s", needsQuotes, transitions)
	case ended:
		last := tokens[at-1].word
		last.start = last.end
		return k.errorAt(&last, "the statement ends where it needs %s", s.expected())
	}
	found := &tokens[at]
	return k.errorAt(&found.word, "expected %s, but found %s", s.expected(), diag.Code(found.text())).WithHint("%s", s.hint(found.kind))
}
