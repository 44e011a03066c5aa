package mu

import (
	"strings"

	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file classifies the tokens of an action's arguments and of val(...).

// term classifies a name, and the bracket of its arguments if it has any.
func (c *classifier) term() {
	c.takeOperand(c.peek(0).Kind)
	if c.peek(0).Kind == token.LParen {
		c.push(token.Data, frame{language: inArguments})
	}
}

func (c *classifier) startsVal() bool { return is(c.peek(0), "val") && c.peek(1).Kind == token.LParen }

func (c *classifier) val() {
	if c.valExpression() {
		return
	}
	c.take(token.Val)
	c.push(token.Data, frame{language: inCondition})
}

func (c *classifier) data() {
	isCondition := c.language() == inCondition
	switch {
	case c.wantsOperand && isCondition:
		c.conditionOperand()
	case c.wantsOperand:
		c.argument()
	case isCondition:
		c.conditionOperator()
	case c.peek(0).Kind == token.Comma:
		c.takeOperator(token.Comma)
	default:
		c.strayData()
	}
}

func (c *classifier) conditionOperand() {
	switch t := c.peek(0); {
	case t.Kind == token.Not || is(t, "not") && opensAction(c.peek(1)):
		c.take(token.Not)
	case t.Kind == token.LParen:
		c.push(token.LParen, frame{language: inCondition})
	case t.Kind.IsConstant():
		c.takeOperand(t.Kind)
	case isConstantWord(t):
		c.takeUnmistakable(constant(word(t)))
		c.wantsOperand = false
	default:
		c.value()
	}
}

func (c *classifier) argument() {
	switch t := c.peek(0); t.Kind {
	case token.LBracket, token.LBrace:
		c.push(t.Kind, frame{language: inArguments})
	case token.Box: // the empty list
		c.takeOperand(token.Box)
	default:
		c.value()
	}
}

func (c *classifier) value() {
	t, next := c.peek(0), c.peek(1)
	startsBinder := c.startsQuantifier() || is(t, "lambda") && next.Kind.IsName()
	isNumber := next.Kind == token.Name && strings.Trim(next.Text(), "0123456789") == ""
	switch {
	case t.Kind.IsName() && !startsBinder:
		c.term()
	case t.Kind == token.Minus && isNumber:
		c.pass()
		c.takeOperand(token.Name)
	default:
		c.strayData()
	}
}

func (c *classifier) conditionOperator() {
	switch t := c.peek(0); {
	case joinsConditions(infix(t)):
		c.takeOperator(infix(t))
	case t.Kind.IsComparison() || t.Kind == token.Comma:
		c.takeOperator(t.Kind)
	default:
		c.strayData()
	}
}

// strayData tells a slip in the punctuation from data that is not supported.
func (c *classifier) strayData() {
	t := c.peek(0)
	isCondition := c.language() == inCondition
	isPunctuation := t.Kind == token.RParen || t.Kind == token.RBracket || t.Kind == token.RBrace || t.Kind == token.Comma
	switch {
	case t.Kind == token.Assign && isCondition:
		c.refuse(t.Span.Errorf("values are compared by `==`, not `=`"))
	case isPunctuation || isUnclosed(t) || t.Kind == token.Greater && !isCondition:
		c.pass()
	default:
		c.refuse(syntax.DataIsRefused(t))
	}
}
