package mu

import (
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file classifies the temporal operators that are written as letters.

// startsRun reports whether the next word is operators such as AG, and not a name.
func (c *classifier) startsRun() bool {
	letters, next := word(c.peek(0)), c.peek(1)
	if !IsRun(letters) || c.usesAbbreviation() {
		return false
	}
	return c.formulaFollows() && (len(letters) > 1 || !next.Newline)
}

// startsPast reports whether the next word is a past operator such as Y. Where that is a
// fixpoint variable, a formula after it is far more likely to lack its `&&`.
func (c *classifier) startsPast() bool {
	letter := word(c.peek(0))
	return yieldingPrefixes[letter] != token.Invalid && c.cannotBeName(0) && c.formulaFollows() && !slices.Contains(c.variables, letter)
}

// usesAbbreviation reports whether the next word is an abbreviation, in a place where
// it could also be an operator.
func (c *classifier) usesAbbreviation() bool {
	next := c.peek(1)
	hasParameters, defined := c.hasParameters[c.peek(0).Name()]
	if hasParameters {
		return next.Kind == token.LParen
	}
	return defined && (next.Newline || next.Kind == token.DoubleArrow)
}

// temporalRun classifies a word such as AG, one token for each letter.
func (c *classifier) temporalRun() {
	t := c.peek(0)
	letters := t.Text()
	last := runLetters[letters[len(letters)-1]]
	if step := c.bareStep(1); last.IsPathQuantifier() && step != token.Invalid && !c.linear {
		c.refuse(uppaalIsRefused(t.Span.To(c.peek(1).Span), last, step))
		return
	}
	c.noteKeyword(t.As(last))
	for i := range len(letters) - 1 {
		c.split(1)
		c.takeUnmistakable(runLetters[letters[i]])
	}
	c.temporal(last)
}

// temporal classifies A, E or a temporal prefix, and a square bracket after it that
// opens no box.
func (c *classifier) temporal(kind token.Kind) {
	c.takeUnmistakable(kind)
	switch {
	case c.peek(0).Kind != token.LBracket || c.bareStep(0) != token.Invalid:
	case kind.IsPathQuantifier():
		c.push(token.PathBracket, frame{})
	case c.squareGroups():
		c.push(token.GroupBracket, frame{})
	}
}

// startsUntilCall reports whether AU(p, q) or one of its like begins here.
func (c *classifier) startsUntilCall() bool {
	letters, next := word(c.peek(0)), c.peek(1)
	return len(letters) == 2 && runLetters[letters[0]].IsPathQuantifier() && infixLetters[letters[1:]] != token.Invalid &&
		next.Kind == token.LParen && !next.Newline && !c.isBound(letters)
}

func (c *classifier) untilCall() {
	quantifier := runLetters[c.peek(0).Text()[0]]
	c.split(1)
	c.takeUnmistakable(quantifier)
	c.takeUnmistakable(token.UntilCall)
	c.push(token.Call, frame{})
}

// bareStep returns Diamond or Box if token n starts one with nothing between its
// brackets, and otherwise Invalid.
func (s *scanner) bareStep(n int) token.Kind {
	switch t, next := s.peek(n).Kind, s.peek(n+1).Kind; {
	case t.IsModality():
		return t
	case t == token.Less && next == token.Greater:
		return token.Diamond
	case t == token.LBracket && next == token.RBracket:
		return token.Box
	}
	return token.Invalid
}

// temporalReading returns what SPIN, UPPAAL and many textbooks mean by a diamond or a box.
func temporalReading(step token.Kind) token.Kind {
	if step == token.Diamond {
		return token.Finally
	}
	return token.Globally
}

func uppaalIsRefused(at diag.Span, quantifier, step token.Kind) diag.Diagnostic {
	return at.Errorf("`%v%v` is UPPAAL's notation; here `%[2]v` is a single step", quantifier, step).
		WithHint("write `%v%v p` for what UPPAAL means by it, or `%[1]vX p` for one step", quantifier, temporalReading(step))
}
