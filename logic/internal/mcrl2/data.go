package mcrl2

import (
	"slices"

	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file turns the grammar's data into Exprs. Nothing is evaluated, so it takes only
// terms that stand in a label just as they are typed, and conditions that compare those.

func (r *application) build(b *syntax.Builder) *syntax.Expr {
	return b.Node(token.Name, r.Pos.Offset, r.EndPos.Offset-1, syntax.Each(b, r.Arguments, (*data).term)...)
}

// term builds an argument.
func (r *data) term(b *syntax.Builder) *syntax.Expr {
	if len(r.Operators) > 0 {
		return refused(b, r.Pos, r.EndPos, syntax.DataIsRefused(tokenAt(b, r.Operators[0].Pos)))
	}
	return r.First.value(b, 0, (*dataPrimary).term)
}

// condition builds the inside of val(...).
func (r *data) condition(b *syntax.Builder) *syntax.Expr {
	for _, operator := range r.Operators {
		if t := tokenAt(b, operator.Pos); !t.Kind.IsConnective() && !t.Kind.IsComparison() {
			return refused(b, r.Pos, r.EndPos, syntax.DataIsRefused(t))
		}
	}
	var run syntax.Run
	for _, o := range append([]*dataOperand{r.First}, r.Others...) {
		negations := 0
		for ; b.Tokens.Kind(o.Pos.Offset+negations) == token.Not; negations++ {
			run = append(run, b.Prefix(token.Not, o.Pos.Offset+negations))
		}
		run = append(run, o.value(b, negations, (*dataPrimary).condition))
	}
	return b.Group(run, conditionTable)
}

// value builds an operand without so many of its prefixes.
func (r *dataOperand) value(b *syntax.Builder, skipped int, build func(*dataPrimary, *syntax.Builder) *syntax.Expr) *syntax.Expr {
	prefixes, primary := r.Prefixes[skipped:], tokenAt(b, r.Primary.Pos)
	isNegative := len(prefixes) == 1 && tokenAt(b, prefixes[0].Pos).Kind == token.Minus && isNumber(primary) && primary.Text() != "0"
	switch {
	case len(prefixes) > 0 && (!isNegative || len(r.Suffixes) > 0):
		return refused(b, prefixes[0].Pos, r.EndPos, syntax.DataIsRefused(tokenAt(b, prefixes[0].Pos)))
	case len(r.Suffixes) > 0:
		return refused(b, r.Primary.Pos, r.EndPos, syntax.DataIsRefused(tokenAt(b, r.Suffixes[0].Pos)))
	case isNegative:
		return b.Node(token.Minus, prefixes[0].Pos.Offset, r.EndPos.Offset-1, r.Primary.term(b))
	}
	return build(r.Primary, b)
}

func (r *dataPrimary) condition(b *syntax.Builder) *syntax.Expr {
	switch {
	case r.Group != nil:
		return syntax.Bracket(r.Group.condition(b))
	case r.Application != nil || r.Constant:
		return r.term(b)
	}
	return refused(b, r.Pos, r.EndPos, syntax.DataIsRefused(tokenAt(b, r.Pos)))
}

func (r *dataPrimary) term(b *syntax.Builder) *syntax.Expr {
	first, last := r.Pos.Offset, r.EndPos.Offset-1
	counted := slices.IndexFunc(r.Set, func(e *element) bool { return e.More != nil })
	switch {
	case r.Application != nil:
		return r.Application.build(b)
	case r.Group != nil:
		return syntax.Bracket(r.Group.term(b))
	case r.EmptyBag:
		return refused(b, r.Pos, r.EndPos, syntax.DataIsRefused(b.Tokens.At(first+1)))
	case counted >= 0:
		return refused(b, r.Pos, r.EndPos, syntax.DataIsRefused(tokenAt(b, r.Set[counted].More.Pos)))
	case r.Set != nil:
		return b.Node(token.LBrace, first, last, syntax.Each(b, r.Set, (*element).term)...)
	}
	return b.Node(b.Tokens.Kind(first), first, last, syntax.Each(b, r.List, (*data).term)...)
}

func (r *element) term(b *syntax.Builder) *syntax.Expr { return r.Value.term(b) }
