package encode

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// This file decides which faults are errors. All valuations count, reachable or not.

// check reports the faults of an expression that stands alone.
func (c *compiler) check(e *flat.Expr) {
	if c.mayFail(e) {
		c.statement = e.Span
		c.report(c.compile(e, present).faults)
	}
}

// checkTogether reports the faults of some conditions on a state, under the valuations
// that none of them and none of the assignments rules out.
func (c *compiler) checkTogether(conditions []value, assignments []flat.Assignment) {
	if c.model.LacksStateRule {
		return
	}
	var all faults
	for _, v := range conditions {
		all = c.merge(all, v.faults)
	}
	for _, f := range all {
		c.statement = f.expr.Span
		allowed := c.possible(f.when)
		for _, v := range conditions {
			allowed = c.BDD.And(allowed, c.notFalse(v))
		}
		for _, a := range assignments {
			if allowed != bdd.False {
				allowed = c.BDD.And(allowed, c.isAssigned(a).truth())
			}
		}
		c.reportFault(f, allowed)
	}
}

// checkRange reports an assignment that can leave its variable's domain while a
// condition holds.
func (c *compiler) checkRange(a flat.Assignment, v value, condition bdd.Node) {
	kind := a.Variable.Domain.Type.Kind
	if kind == flat.Boolean || kind.IsWord() {
		return
	}
	condition = c.BDD.And(condition, c.defined(v.faults))
	for _, s := range c.strays(v.asSet(), setOf(a.Variable.Domain)) {
		if when := c.BDD.And(condition, s.when); c.possible(when) != bdd.False {
			c.reportRange(a, stray{when, s.number})
			return
		}
	}
}

func (c *compiler) checkProperties() {
	for _, e := range c.model.Justice {
		c.check(e)
	}
	for _, pair := range c.model.Compassion {
		c.check(pair.If)
		c.check(pair.Then)
	}
	for _, p := range c.model.Properties {
		atoms := atomsOf(p.Formula)
		if p.Logic == flat.LTL && slices.ContainsFunc(atoms, c.mayFail) {
			c.statement = p.Span
			c.report(c.outlookOf(p.Formula).faults)
			continue
		}
		for _, e := range atoms {
			c.check(e)
		}
	}
}

// atomsOf returns the expressions of a formula, whose parts may be shared.
func atomsOf(formula *flat.Formula) (atoms []*flat.Expr) {
	seen := map[*flat.Formula]bool{}
	var visit func(f *flat.Formula)
	visit = func(f *flat.Formula) {
		if seen[f] {
			return
		}
		seen[f] = true
		if f.Op == flat.Atom {
			atoms = append(atoms, f.Expr)
		}
		for _, arg := range f.Args {
			visit(arg)
		}
	}
	visit(formula)
	return atoms
}

// An outlook is what one step tells of an LTL formula. NuSMV puts a variable in the place
// of each temporal operator there, so `i < 2 -> (a[i] & X p)` is guarded as an expression is.
type outlook struct {
	mayHold, mayFail bdd.Node
	faults           faults
}

func (o outlook) not() outlook { return outlook{o.mayFail, o.mayHold, o.faults} }

func (c *compiler) both(a, b outlook) outlook {
	mayHold := c.BDD.And(a.mayHold, b.mayHold)
	return outlook{mayHold, c.BDD.Or(a.mayFail, b.mayFail), c.guard(c.merge(a.faults, b.faults), mayHold)}
}

// outlookOf reports the faults under temporal operators, and returns the others.
func (c *compiler) outlookOf(f *flat.Formula) outlook {
	o, known := c.outlooks[f]
	if !known {
		o = c.look(f)
		c.outlooks[f] = o
	}
	return o
}

func (c *compiler) look(f *flat.Formula) outlook {
	switch f.Op {
	case flat.Atom:
		v := c.compile(f.Expr, present)
		return outlook{c.notFalse(v), c.notFalse(negation(v)), v.faults}
	case flat.Negation:
		return c.outlookOf(f.Args[0]).not()
	case flat.Conjunction:
		return c.both(c.outlookOf(f.Args[0]), c.outlookOf(f.Args[1]))
	case flat.Disjunction:
		return c.both(c.outlookOf(f.Args[0]).not(), c.outlookOf(f.Args[1]).not()).not()
	case flat.Implication:
		return c.both(c.outlookOf(f.Args[0]), c.outlookOf(f.Args[1]).not()).not()
	}
	for _, arg := range f.Args {
		c.report(c.outlookOf(arg).faults)
	}
	return outlook{mayHold: bdd.True, mayFail: bdd.True}
}
