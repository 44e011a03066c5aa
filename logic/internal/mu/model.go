package mu

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file classifies the words that mean something else where the model has no
// proposition of their name: constants such as T, and glued operators such as GFp.

// isBound reports whether the specification itself gives a name a meaning here.
func (c *classifier) isBound(name string) bool {
	_, defined := c.hasParameters[name]
	return defined || slices.Contains(c.variables, name)
}

// guess warns of a word that is read as a proposition only for want of a model.
func (c *classifier) guess(t token.Token, otherReading string) {
	if len(c.file.Guesses) < diag.MaxErrors {
		c.file.Guesses = append(c.file.Guesses, t.Span.Errorf("with no model to go by, %s is read as a proposition", diag.Code(t.Text())).
			WithHint("write `%s` if that is meant, or \"%s\" in quotes for the proposition", otherReading, t.Text()).AsWarning())
	}
}

var (
	letterConstants = map[string]token.Kind{"T": token.True, "F": token.False} // the Concurrency Workbench's
	digitConstants  = map[string]token.Kind{"1": token.True, "0": token.False} // SPIN's and Spot's
)

func (c *classifier) constantOf(t token.Token) token.Kind {
	if kind, ok := digitConstants[word(t)]; ok && c.linear {
		return kind
	}
	return letterConstants[word(t)]
}

// couldBeConstant reports whether the next token, t, is a constant if it is no proposition.
func (c *classifier) couldBeConstant(t token.Token) bool {
	isCall := c.peek(1).Kind == token.LParen && !c.peek(1).Newline
	// An F at the end of a line may have its formula on the next.
	mayBeOperator := word(t) == "F" && c.formulaFollows() && !c.follows(token.Diamond, token.Box, token.Greater, token.RBracket)
	return c.constantOf(t) != token.Invalid && !c.isBound(word(t)) && !isCall && !mayBeOperator
}

// follows reports whether the last token of the statement so far is of one of the kinds.
func (c *classifier) follows(kinds ...token.Kind) bool {
	return c.tokens.Len() > c.first && slices.Contains(kinds, c.tokens.Kind(c.tokens.Len()-1))
}

func (c *classifier) constantUnlessProposition() {
	t := c.peek(0)
	c.file.AsksModel = true
	switch {
	case c.options.Model == nil:
		c.guess(t, c.constantOf(t).String())
		c.name()
	case c.options.Model.HasProposition(word(t)):
		c.name()
	default:
		if word(t) == "F" && c.follows(token.AllPaths, token.SomePath, token.Next, token.Finally, token.Globally) {
			c.warn(t.Span.Errorf("no formula follows this `F`, so it is read as false").WithHint("add the formula, or write `false` if that is meant"))
		}
		c.takeOperand(c.constantOf(t))
	}
}

// unglue classifies a word such as GFp or pUq as operators and operands. It does nothing,
// and reports false, if the word is a name or cannot be split.
func (c *classifier) unglue() bool {
	t := c.peek(0)
	glued := t.Text()
	if len(glued) < 2 || !strings.ContainsAny(glued, gluedLetters) || c.isBound(glued) {
		return false
	}
	c.file.AsksModel = true
	if c.options.Model.HasProposition(glued) {
		return false
	}
	ways := splitter{c.isOperand, c.formulaFollows()}.split(glued, c.wantsOperand)
	switch {
	case len(ways) == 0 && c.options.Model == nil:
		c.guessGlued(t)
	case len(ways) == 1:
		c.noteKeyword(t) // for a model that is only seen later, and has the whole word
		c.takePieces(ways[0])
	case len(ways) > 1:
		readings := []string{diag.Code(ways[0].String()), diag.Code(ways[1].String())}
		c.refuse(t.Span.Errorf("%s can be split both as %s", diag.Code(glued), english.List(readings, 2)).WithHint("put blanks between its parts"))
	}
	return len(ways) > 0
}

// isOperand reports whether a piece of a glued word can stand alone. With no model, only
// a small letter, perhaps with digits, is taken for a proposition.
func (c *classifier) isOperand(piece string) bool {
	if c.isBound(piece) || IsConstant(piece) || c.options.Model.HasProposition(piece) {
		return true
	}
	return c.options.Model == nil && isSmallLetter(piece[0]) && strings.Trim(piece[1:], "0123456789") == ""
}

func isSmallLetter(b byte) bool { return 'a' <= b && b <= 'z' }

// guessGlued warns of a word such as Fack, which Spot would split.
func (c *classifier) guessGlued(t token.Token) {
	operators, rest := t.Text()[:runLength(t.Text())], t.Text()[runLength(t.Text()):]
	if operators != "" && rest != "" && isSmallLetter(rest[0]) && runLetters[operators[len(operators)-1]].IsTemporalPrefix() {
		c.guess(t, operators+" "+rest)
	}
}

func (c *classifier) takePieces(pieces split) {
	for i, p := range pieces {
		if i < len(pieces)-1 {
			c.split(len(p.text))
		}
		switch {
		case p.kind == token.Name:
			c.name()
		case p.kind.IsConstant():
			c.takeOperand(p.kind)
		case p.kind.IsTemporalInfix():
			c.takeUnmistakable(p.kind)
			c.wantsOperand = true
		default:
			c.temporal(p.kind)
		}
	}
}
