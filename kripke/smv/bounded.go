package smv

import (
	"fmt"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// This file unfolds the bounded operators, one step at a time:
//
//	EBF 0..0 g = g
//	EBF 0..n g = g | EX EBF 0..n-1 g
//	EBF m..n g = EX EBF m-1..n-1 g
//
// G has & in place of |, an until also asks for its left side before each step, and the past
// operators step back. Each stage is worded as the operator with the bounds that are left.

// maxBound keeps the unfolding within the depth that a formula may have.
const maxBound = 2000

// An unfolding is that of one bounded operator.
type unfolding struct {
	*flat.Formula
	op          program.Op
	quantifier  program.Op
	isCTL       bool
	left, right *program.Formula // the same, unless it is an until
}

func (t *translator) bounded(f *flat.Formula, args []*program.Formula) *program.Formula {
	u := unfolding{Formula: f, op: connectives[f.Op], left: args[0], right: args[len(args)-1]}
	u.quantifier, u.isCTL = quantifiers[f.Op]
	if f.High > maxBound {
		t.errs = append(t.errs, f.Span.Errorf("this bound is too large: the limit is %s", english.Count(maxBound, "step")).
			WithHint("count the steps in a variable of the model, or use the operator without a bound"))
		return u.right
	}
	rest := u.right
	for high := 1; high <= f.High; high++ {
		low := max(high-(f.High-f.Low), 0)
		rest = u.stage(low, high, rest)
	}
	if f.High > 0 {
		rest.Text = typed(f.Span)
	}
	return rest
}

// stage returns the operator with some bounds, given the one whose bounds are a step nearer.
func (u unfolding) stage(low, high int, rest *program.Formula) *program.Formula {
	f := u.step(rest)
	if u.op == program.Until {
		f = &program.Formula{Op: program.And, Args: []*program.Formula{u.left, f}, Text: operand(u.left) + " & " + f.Text, Span: u.Span}
	}
	if low == 0 {
		f = &program.Formula{Op: program.Or, Args: []*program.Formula{u.right, f}, Span: u.Span}
		if u.op == program.Globally || u.op == program.Historically {
			f.Op = program.And
		}
	}
	f.Text, f.Tight = u.words(low, high), true
	return f
}

// step returns the claim that a formula holds one step on, or one step back.
func (u unfolding) step(rest *program.Formula) *program.Formula {
	op := program.Next
	switch u.op {
	case program.Once:
		op = program.Previous
	case program.Historically:
		op = program.WeakPrevious
	}
	f := node(op, letters[op]+" "+operand(rest), u.Span, rest)
	if u.isCTL {
		f.Text = letters[u.quantifier] + f.Text
		return quantified(u.quantifier, f)
	}
	return f
}

func (u unfolding) words(low, high int) string {
	switch {
	case u.op == program.Until:
		return fmt.Sprintf("%s [%s BU %d..%d %s]", letters[u.quantifier], u.left.Text, low, high, u.right.Text)
	case u.isCTL:
		return fmt.Sprintf("%sB%s %d..%d %s", letters[u.quantifier], letters[u.op], low, high, operand(u.right))
	}
	return fmt.Sprintf("%s [%d,%d] %s", letters[u.op], low, high, operand(u.right))
}
