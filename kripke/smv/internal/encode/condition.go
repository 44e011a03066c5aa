package encode

import (
	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitvec"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// Conditions compiles further boolean expressions, for a copy of an encoding's diagrams.
type Conditions struct{ c *compiler }

// ConditionsOn returns those for a Manager that was cloned from the encoding's.
func (e *Encoding) ConditionsOn(m *bdd.Manager) Conditions {
	c := newCompiler(e.layout, e.groups)
	c.BDD = m
	return Conditions{c}
}

// MayFail reports whether an expression has an operator that can lack a value.
func (k Conditions) MayFail(e *flat.Expr) bool { return k.c.mayFail(e) }

// Compile returns where an expression is true, and where it has no value. Neither is kept.
func (k Conditions) Compile(e *flat.Expr) (truth, undefined bdd.Node) {
	// What was compiled before may have been collected since.
	k.c.values, k.c.decoded = map[site]value{}, map[reading]bitvec.Vector{}
	v := k.c.compile(e, present)
	defined := k.c.defined(v.faults)
	return k.c.BDD.And(v.truth(), defined), defined.Not()
}
