package mu

import (
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file finds formulas that parse, but that textbooks and tools read in different ways.

func (c *classifier) checkAmbiguity(e *syntax.Expr) {
	switch {
	case e.Op.IsPathQuantifier():
		c.checkPath(e)
		c.noteGoverned(e.Args[0])
	case e.Op.IsTemporalInfix() && !c.governed[e]:
		c.checkUntil(e)
	case e.Op.IsBinder():
		c.checkBinder(e)
	case e.Op == token.Iff:
		c.checkIff(e)
	case e.Op == token.Xor:
		c.checkXor(e)
	}
	if c.inBlock {
		c.checkSPIN(e)
	}
	if e.Op.IsFixpoint() {
		c.checkName(e.Variable.Name, "name a variable")
	}
}

// checkName refuses to give a meaning to a word that is always a constant.
func (c *classifier) checkName(t token.Token, use string) {
	if IsConstant(t.Text()) {
		c.fail(t.Span.Errorf("%s is a constant, and cannot %s", diag.Code(t.Name()), use))
	}
}

func (c *classifier) fail(d diag.Diagnostic) { c.file.Errors = append(c.file.Errors, d) }

func (c *classifier) warn(d diag.Diagnostic) {
	c.file.Warnings = append(c.file.Warnings, d.AsWarning())
}

// checkPath refuses E(p && q U r). CTL texts read (p && q) U r, LTL texts p && (q U r).
func (c *classifier) checkPath(quantifier *syntax.Expr) {
	body := quantifier.Args[0]
	if !body.Op.IsConnective() || body.Opener().Kind != token.LParen {
		return
	}
	if until := bareUntil(body); until != nil {
		c.fail(until.Args[0].Follower().Span.
			Errorf("inside `%v( )`, textbooks disagree on whether `%v` or `%v` binds tighter", quantifier.Op, until.Op, body.Op).
			WithHint("add brackets: `%v((p %v q) %v r)` or `%[1]v(p %[2]v (q %[3]v r))`", quantifier.Op, body.Op, until.Op))
	}
}

// bareUntil returns an until that is an operand of e with no brackets between.
func bareUntil(e *syntax.Expr) *syntax.Expr {
	for _, arg := range e.Args {
		switch {
		case arg.Bracketed():
		case arg.Op.IsTemporalInfix():
			return arg
		case arg.Op.IsConnective():
			if until := bareUntil(arg); until != nil {
				return until
			}
		}
	}
	return nil
}

// noteGoverned records the untils that stand directly inside A[ ] or E[ ], where it is
// plain what the quantifier covers.
func (c *classifier) noteGoverned(path *syntax.Expr) {
	if c.tokens.Kind(path.Tokens.First()-1) != token.PathBracket && path.Token().Kind != token.UntilCall {
		return
	}
	for more := path.Op.IsTemporalInfix(); more; more = path.Op.IsTemporalInfix() && !path.Bracketed() {
		c.governed[path] = true
		path = path.Args[1]
	}
}

// checkUntil refuses E p U q, which would be (E p) U q.
func (c *classifier) checkUntil(until *syntax.Expr) {
	left := until.Args[0]
	if left.Bracketed() || !left.Op.IsPathQuantifier() {
		return
	}
	inner := left.Args[0]
	for inner.Op == token.Not {
		inner = inner.Args[0]
	}
	isPath := inner.Op.IsTemporalPrefix() || inner.Op.IsTemporalInfix() || inner.Opener().Kind == token.PathBracket
	if !isPath {
		c.fail(left.Token().Span.Errorf("this `%v` covers only %s, not the `%v` after it", left.Op, diag.Code(left.Args[0].Span().Text()), until.Op).
			WithHint("write `%v[p %v q]`, or `(%[1]v p) %[2]v q` if that is meant", left.Op, until.Op))
	}
}

// bareOperand returns the index of the first operand of e that is op without brackets, or -1.
func bareOperand(operands []*syntax.Expr, op token.Kind) int {
	return slices.IndexFunc(operands, func(e *syntax.Expr) bool { return e.Op == op && !e.Bracketed() })
}

// checkIff warns of a -> b <-> c and of a <-> b -> c.
func (c *classifier) checkIff(e *syntax.Expr) {
	i := bareOperand(e.Args, token.Implies)
	if i < 0 {
		return
	}
	ours, theirs := "`(p -> q) <-> r`", "`p -> (q <-> r)`"
	if i > 0 {
		ours, theirs = "`p <-> (q -> r)`", "`(p <-> q) -> r`"
	}
	c.warn(e.Args[max(i-1, 0)].Follower().Span.Errorf("here `->` binds tighter than `<->`, and in NuSMV it is the other way round").
		WithHint("add brackets: %s as it is read here, or %s as NuSMV reads it", ours, theirs))
}

// checkXor warns of a xor b || c.
func (c *classifier) checkXor(e *syntax.Expr) {
	if i := bareOperand(e.Args[1:], token.Or); i >= 0 {
		c.warn(e.Args[i].Follower().Span.Errorf("here `||` binds tighter than `xor`, and NuSMV groups the two from the left").
			WithHint("add brackets: `p xor (q || r)` as it is read here, or `(p xor q) || r` as NuSMV reads it"))
	}
}

// checkSPIN warns where SPIN groups otherwise inside its ltl { }. There `->` and the
// untils group to the left, and `[]` and `<>` reach over an until.
func (c *classifier) checkSPIN(e *syntax.Expr) {
	isBare := func(e *syntax.Expr) bool { return !e.Bracketed() }
	ours, theirs := "", ""
	switch {
	case e.Op == token.Implies && len(e.Args) > 2:
		ours, theirs = "p -> (q -> r)", "(p -> q) -> r"
	case !e.Op.IsTemporalInfix():
	case e.Args[1].Op.IsTemporalInfix() && isBare(e.Args[1]):
		ours, theirs = "p U (q U r)", "(p U q) U r"
	default:
		for left := e.Args[0]; isBare(left) && len(left.Args) == 1 && ours == ""; left = left.Args[0] {
			if left.Op == token.Globally || left.Op == token.Finally {
				ours, theirs = fmt.Sprintf("(%v p) %v q", left.Op, e.Op), fmt.Sprintf("%v (p %v q)", left.Op, e.Op)
			}
		}
	}
	if ours != "" {
		c.warn(e.Args[0].Follower().Span.Errorf("SPIN groups this operator in another way").
			WithHint("add brackets: `%s` as it is read here, or `%s` as SPIN reads it", ours, theirs))
	}
}

// checkBinder warns of a fixpoint or a quantifier whose body ends in operands that do not
// use its variable, where others would end it sooner: some courses do after the bracket
// in mu X. (f) || g, and mCRL2 does in [a] mu X. f || g.
func (c *classifier) checkBinder(binder *syntax.Expr) {
	if binder.Variable.Name != c.tokens.At(binder.Tokens.First()+1) {
		return // a quantifier of several variables is looked at with its first
	}
	body := binder.Args[0]
	for body.Tokens.First() == binder.Tokens.First() {
		body = body.Args[0]
	}
	if body.Bracketed() || !body.Op.IsConnective() {
		return
	}
	head := body
	for !head.Bracketed() && head.Op.IsConnective() {
		head = head.Args[0]
	}
	hint := "put brackets around the fixpoint or around its whole body; with --narrow-binders a binder binds as tightly as `!`"
	switch first := binder.Tokens.First(); {
	case c.ForMCRL2 && first > c.first && tightness[c.tokens.Kind(first-1)] > tightness[body.Op]:
		head, hint = body.Args[0], "mCRL2 ends it before this, and may give another verdict; put brackets around it or around its whole body"
	case !head.Bracketed() || binder.Op.IsQuantifier():
		return
	}
	rest, variable := c.tokens.Range(head.Outer().Last()+2, body.Tokens.Last()), binder.Variable.Name.Name()
	if !mentions(rest, variable) {
		c.warn(rest.Span().Errorf("`%v %s` reaches as far right as it can, so it also covers this", binder.Op, variable).WithHint("%s", hint))
	}
}

// tightness ranks the tokens that can stand before an operand.
var tightness = map[token.Kind]int{token.Implies: 1, token.Or: 2, token.And: 3, token.Not: 4, token.RBracket: 4, token.Greater: 4}

func mentions(tokens token.Range, name string) bool {
	for i := tokens.First(); i <= tokens.Last(); i++ {
		if t := tokens.List.At(i); (t.Kind.IsName() || t.Kind.InExpression()) && t.Name() == name {
			return true
		}
	}
	return false
}
