package mu

import "github.com/mucheck/mucheck/logic/internal/token"

// This file classifies the tokens of a modality.

// modality classifies the bracket that opens one.
func (c *classifier) modality() {
	t, next := c.peek(0), c.peek(1)
	if next.Kind == t.Kind {
		c.refuse(t.Span.To(next.Span).Errorf("weak modalities are not supported").WithHint("write the silent steps out: `<tau*.a.tau*>f`"))
		return
	}
	c.push(t.Kind, frame{language: inModality, isPrefix: true})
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
	case t.Kind == token.LParen:
		c.push(token.LParen, frame{language: inModality})
	case t.Kind == token.Minus && !opensAction(next):
		c.takeOperand(token.True)
	case t.Kind == token.Arrow && c.closer() == token.Greater:
		// The end of <a.-> is any step, and the closing bracket.
		c.split(len(t.Text()) - len(">"))
		c.takeOperand(token.True)
		c.pop()
	default:
		c.stray()
	}
}

func (c *classifier) actionOperator() {
	t, next := c.peek(0), c.peek(1)
	switch {
	case t.Kind == token.Plus && !opensAction(next) && next.Kind != token.Minus:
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

// joinsConditions reports whether op may stand between two actions or two conditions.
func joinsConditions(op token.Kind) bool {
	return op == token.And || op == token.Or || op == token.Implies
}
