package mu

import "github.com/mucheck/mucheck/logic/internal/token"

// This file classifies the tokens of a modality.

// modality classifies the bracket that opens one, or the two of a weak one.
func (c *classifier) modality() {
	opener := c.peek(0)
	c.push(opener.Kind, frame{language: inModality, isPrefix: true})
	if opener.Kind == token.Less && c.peek(0).Text() == "<->" {
		c.split(1)
	}
	isEmpty := c.bareStep(0) != token.Invalid
	switch {
	case isEmpty:
		c.refuse(opener.Span.To(c.peek(0).Span).Errorf("this weak modality names no action").
			WithHint("write `tau` between the brackets for silent steps only, or `-` for any one action among them"))
	case c.peek(0).Kind == opener.Kind:
		c.push(opener.Kind, frame{language: inModality})
	}
}

func (c *classifier) actionOperand() {
	t, next := c.peek(0), c.peek(1)
	hasArguments := next.Kind == token.LParen
	switch {
	case isConstantWord(t) && !hasArguments:
		c.takeOperand(constant(word(t)))
	case t.Kind.IsConstant():
		c.takeOperand(t.Kind)
	case is(t, "nil") && !hasArguments:
		c.takeOperand(token.Nil)
	case is(t, "not") && opensAction(next):
		c.take(token.Not)
	case t.Kind.IsQuantifier():
		c.quantifier(t.Kind)
	case c.startsQuantifier():
		c.quantifier(quantifierOf(t))
	case c.startsVal():
		c.val()
	case t.Kind.IsName():
		c.term()
	case t.Kind == token.LParen || t.Kind == token.LBrace:
		c.push(t.Kind, frame{language: inModality})
	case t.Kind == token.Minus && !opensAction(next):
		c.takeOperand(token.True)
	case t.Kind == token.Arrow && c.closer() == token.Greater:
		// The end of <a.-> is any step, and the closing bracket.
		c.split(len(t.Text()) - len(">"))
	default:
		c.stray()
	}
}

func (c *classifier) actionOperator() {
	t, next := c.peek(0), c.peek(1)
	switch {
	case t.Kind == token.Plus && !opensAction(next) && !c.isAnyStep(1):
		c.take(token.Repeat)
	case t.Kind == token.Plus || t.Kind == token.Dot || t.Kind == token.Comma || t.Kind == token.Bar:
		c.takeOperator(t.Kind)
	case joinsConditions(infix(t)):
		c.takeOperator(infix(t))
	case opensAction(t):
		c.missOperator()
	default:
		c.stray()
	}
}

// isAnyStep reports whether token n is the dash of [-], perhaps with the end of a diamond.
func (c *classifier) isAnyStep(n int) bool {
	return c.peek(n).Kind == token.Minus || c.peek(n).Kind == token.Arrow && c.closer() == token.Greater
}

// joinsConditions reports whether op may stand between two actions or two conditions.
func joinsConditions(op token.Kind) bool {
	return op == token.And || op == token.Or || op == token.Implies
}
