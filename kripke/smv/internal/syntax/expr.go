package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
)

// This file turns the grammar's flat rows of operands and operators into trees.

// node returns an expression. One that passes MaxDepth is reported, and loses its arguments.
func (r *row) node(op Kind, span diag.Span, args ...*Expr) *Expr {
	e := &Expr{Op: op, Span: span, Args: args, Temporal: op.IsCTL() || op.IsLTL()}
	for _, arg := range args {
		e.height = max(e.height, arg.height+1)
		e.Temporal = e.Temporal || arg.Temporal
	}
	if e.height > MaxDepth {
		r.tooDeep(span)
		return &Expr{Op: Illegal, Span: span}
	}
	return e
}

// tooDeep reports the error once for a statement, though each part of it may be too deep.
func (r *row) tooDeep(at diag.Span) {
	d := depthError(at)
	if len(r.errors) == 0 || r.errors[len(r.errors)-1].Message != d.Message {
		r.fail(d)
	}
}

func depthError(at diag.Span) diag.Diagnostic {
	return at.Errorf("this expression is nested too deeply: the limit is %d operators, one inside another", MaxDepth)
}

func (r *row) leaf(at lexer.Position) *Expr {
	span := r.first(at)
	return &Expr{Op: r.kind(at), Span: span, Text: span.Text()}
}

func (r *row) exprs(rules []*exprRule) []*Expr {
	exprs := make([]*Expr, len(rules))
	for i, rule := range rules {
		exprs[i] = r.expr(rule)
	}
	return exprs
}

func (r *row) expr(rule *exprRule) *Expr { return r.group(rule.First, rule.Rest) }

// group returns the tree for an operand and the operators and operands after it.
func (r *row) group(first *operandRule, rest []*infixRule) *Expr {
	c := climber{row: r, operand: first, rest: rest}
	return c.above(0)
}

// A climber groups a row by precedence climbing.
type climber struct {
	*row
	operand  *operandRule // the next one
	prefixes int          // how many of its prefixes are used up
	rest     []*infixRule
	depth    int
}

// above returns the longest expression whose operators bind more tightly than floor.
func (c *climber) above(floor int) *Expr {
	c.depth++
	defer func() { c.depth-- }()
	if c.depth > MaxDepth {
		at := c.first(c.operand.Primary.Pos)
		c.tooDeep(at)
		c.rest = nil
		return &Expr{Op: Illegal, Span: at}
	}
	left := c.prefixed()
	for len(c.rest) > 0 && kinds[c.kind(c.rest[0].Pos)].binds > floor {
		rule := c.rest[0]
		c.operand, c.prefixes, c.rest = rule.Operand, 0, c.rest[1:]
		left = c.infix(left, rule)
	}
	return left
}

func (c *climber) infix(left *Expr, rule *infixRule) *Expr {
	op := c.kind(rule.Pos)
	floor := kinds[op].binds
	if op == Implies || op == Question {
		floor-- // These group to the right.
	}
	var then *Expr
	if op == Question {
		then = c.expr(rule.Then)
	}
	right := c.above(floor)
	span := left.Span.To(right.Span)
	if floor >= bindsRange {
		c.notASet(op, left)
		c.notASet(op, right)
	}
	isChain := op == And || op == Or || op == Union
	switch {
	case op == Question:
		return c.node(op, span, left, then, right)
	case op == BU:
		c.fail(c.first(rule.Pos).Errorf("`BU` must stand inside `A [ … ]` or `E [ … ]`").WithHint("write it as in `E [ p BU 0..3 q ]`"))
	case isChain && left.Op == op && !left.Bracketed:
		left.Args, left.Span = append(left.Args, right), span
		left.height, left.Temporal = max(left.height, right.height+1), left.Temporal || right.Temporal
		return left
	}
	e := c.node(op, span, left, right)
	e.Bounds = c.bounds(rule.Window)
	return e
}

// notASet reports a set in braces beside an operator that binds more tightly than a set does.
func (c *climber) notASet(op Kind, operand *Expr) {
	switch {
	case operand.Op != Set || operand.Bracketed:
	case op == Range:
		c.fail(operand.Span.Errorf("the bound of a range cannot be a set").WithHint("write a number, or the name of a define that is constant"))
	default:
		c.fail(operand.Span.Errorf("a set cannot be an operand of `%s`", op).WithHint("apply the operator to each member, as in `{x + 1, y + 1}`"))
	}
}

// prefixed returns the next operand. A temporal prefix takes a whole comparison, so `AG x = 1` is `AG (x = 1)`.
func (c *climber) prefixed() *Expr {
	if c.prefixes == len(c.operand.Prefixes) {
		return c.suffixed(c.primary(c.operand.Primary), c.operand.Suffixes)
	}
	rule := c.operand.Prefixes[c.prefixes]
	c.prefixes++
	op, floor := c.kind(rule.Pos), bindsUntil
	switch op {
	case Minus:
		op, floor = Negate, bindsPrefix
	case Not:
		floor = bindsPrefix
	}
	arg := c.above(floor)
	if floor == bindsPrefix {
		c.notASet(op, arg)
	}
	e := c.node(op, c.first(rule.Pos).To(arg.Span), arg)
	e.Bounds = c.bounds(rule.Window)
	if rule.Steps != nil {
		e.Bounds = c.bounds(rule.Steps.Bounds)
	}
	return e
}

func (r *row) bounds(rules []*boundRule) (bounds []*Expr) {
	for _, rule := range rules {
		bound := r.number(rule.Pos, rule.EndPos)
		if rule.Negative {
			bound = r.node(Negate, bound.Span, bound)
		}
		bounds = append(bounds, bound)
	}
	return bounds
}

// number returns a number that may have a sign before it, without the sign.
func (r *row) number(start, end lexer.Position) *Expr {
	return &Expr{Op: Number, Span: r.between(start, end), Text: r.last(end).Text()}
}

func (r *row) primary(rule *primaryRule) *Expr {
	op, span := r.kind(rule.Pos), r.between(rule.Pos, rule.EndPos)
	switch {
	case op == LParen:
		open := r.index[rule.Pos.Offset]
		e := r.bare(open+1, r.partner[open])
		e.Span, e.Bracketed = span, true
		return e
	case op == Plus:
		return r.number(rule.Pos, rule.EndPos)
	case op == A || op == E:
		return r.until(op, span, rule.Inner)
	case op == Case:
		var args []*Expr
		for _, branch := range rule.Branches {
			args = append(args, r.expr(branch.Condition), r.expr(branch.Value))
		}
		return r.node(Case, span, args...)
	case op == LBrace:
		return r.node(Set, span, r.exprs(rule.Members)...)
	case op == ConstArray:
		e := r.node(op, span, r.expr(rule.Filling))
		e.Type = r.typ(rule.ArrayType)
		return e
	case rule.Call:
		return r.node(Call, span, append([]*Expr{r.leaf(rule.Pos)}, r.exprs(rule.Args)...)...)
	case rule.Args != nil:
		if want := op.arity(); want != 0 && want != len(rule.Args) {
			r.fail(span.Errorf("`%s` takes %s, not %d", op, english.Count(want, "argument"), len(rule.Args)))
		}
		return r.node(op, span, r.exprs(rule.Args)...)
	}
	return r.leaf(rule.Pos)
}

// until returns `A [ p U q ]` or its like, in which U binds least of all.
func (r *row) until(quantifier Kind, span diag.Span, inner *exprRule) *Expr {
	has := func(ops ...Kind) int {
		return slices.IndexFunc(inner.Rest, func(rule *infixRule) bool { return slices.Contains(ops, r.kind(rule.Pos)) })
	}
	at := has(U, BU)
	if at < 0 {
		r.fail(span.Errorf("expected `U` between two formulas inside `%s [ … ]`", quantifier).
			WithHint("CTL has `%[1]s [ p U q ]`, `%[1]sX p`, `%[1]sF p` and `%[1]sG p`", quantifier))
		return &Expr{Op: Illegal, Span: span}
	}
	if question := has(Question); question >= 0 {
		r.fail(r.first(inner.Rest[question].Pos).Errorf("inside `%s [ … ]`, an expression with `?` needs round brackets", quantifier))
	}
	op := EU
	if quantifier == A {
		op = AU
	}
	middle := inner.Rest[at]
	if middle.Window != nil {
		r.fail(r.first(middle.Pos).Errorf("in CTL, a bounded until is `BU`").WithHint("write it as in `%s [ p BU 0..3 q ]`", quantifier))
	}
	e := r.node(op, span, r.group(inner.First, inner.Rest[:at]), r.group(middle.Operand, inner.Rest[at+1:]))
	if middle.Steps != nil {
		e.Bounds = r.bounds(middle.Steps.Bounds)
	}
	return e
}

func (r *row) suffixed(e *Expr, suffixes []*suffixRule) *Expr {
	for _, suffix := range suffixes {
		span := e.Span.To(r.last(suffix.EndPos))
		args := append([]*Expr{e}, r.exprs(suffix.Subscripts)...)
		switch len(suffix.Subscripts) {
		case 0:
			e = r.node(Dot, span, args...)
			e.Text = r.last(suffix.EndPos).Text()
		case 1:
			e = r.node(Element, span, args...)
		default:
			e = r.node(Bits, span, args...)
		}
	}
	return e
}
