package encode

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitvec"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// A fault is an operator that has no value under some valuations: a case, an index, a
// division or a shift. It travels up through the expressions around it, and each guard
// takes away the valuations that it excuses. What is left at the top is an error.
type fault struct {
	site
	when    bdd.Node
	operand bitvec.Vector // the index, or the distance of the shift
}

// A site is an expression as it is read at one time.
type site struct {
	expr *flat.Expr
	time time
}

// faults has at most one fault for each site. Nothing changes such a list once it is made.
type faults []fault

// faultAt returns the fault of one operator, or none if no valuation leads to it.
func (c *compiler) faultAt(at site, when bdd.Node, operand bitvec.Vector) faults {
	if c.possible(when) == bdd.False {
		return nil
	}
	return faults{{at, when, operand}}
}

// guard keeps the faults where a condition holds.
func (c *compiler) guard(all faults, condition bdd.Node) (kept faults) {
	for _, f := range all {
		if f.when = c.BDD.And(f.when, condition); f.when != bdd.False {
			kept = append(kept, f)
		}
	}
	return kept
}

func (c *compiler) merge(these, those faults) faults {
	if len(those) == 0 {
		return these
	}
	all := slices.Clone(these)
	for _, f := range those {
		i := slices.IndexFunc(these, func(g fault) bool { return g.site == f.site })
		if i < 0 {
			all = append(all, f)
		} else {
			all[i].when = c.BDD.Or(all[i].when, f.when)
		}
	}
	return all
}

// defined returns where none of the faults occurs.
func (c *compiler) defined(all faults) bdd.Node {
	defined := bdd.True
	for _, f := range all {
		defined = c.BDD.And(defined, f.when.Not())
	}
	return defined
}

// notFalse returns where a boolean is true or has no value.
func (c *compiler) notFalse(v value) bdd.Node { return c.BDD.Or(v.truth(), c.defined(v.faults).Not()) }

// mayFail reports whether an expression has an operator that can be undefined, by its
// form alone. One that has none need not be compiled to be checked.
func (c *compiler) mayFail(e *flat.Expr) bool {
	answer, known := c.failing[e]
	if !known {
		answer = isPartial(e) || slices.ContainsFunc(e.Args, c.mayFail)
		c.failing[e] = answer
	}
	return answer
}

func isPartial(e *flat.Expr) bool {
	switch e.Op {
	case flat.Case:
		return !isNonzeroConstant(e.Args[len(e.Args)-2])
	case flat.Divide, flat.Mod:
		return !isNonzeroConstant(e.Args[1])
	case flat.Index, flat.ShiftLeft, flat.ShiftRight:
		return true
	}
	return false
}

func isNonzeroConstant(e *flat.Expr) bool { return e.Op == flat.Const && e.Value.N != 0 }
