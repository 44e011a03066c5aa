package flatten

import (
	"slices"

	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// soundPart returns the model without the statements that have an error. The others can
// still be searched for values that go wrong, so that one run shows those errors too.
func (f *flattener) soundPart() *flat.Model {
	m := f.model
	m.LacksStateRule = m.LacksStateRule || f.lostInstance || slices.Contains(m.Init, nil) || slices.Contains(m.Invar, nil)
	for _, list := range []*[]*flat.Expr{&m.Init, &m.Invar, &m.Trans, &m.Justice} {
		*list = slices.DeleteFunc(*list, func(e *flat.Expr) bool { return e == nil })
	}
	m.Compassion = slices.DeleteFunc(m.Compassion, func(c flat.Compassion) bool { return c.If == nil || c.Then == nil })
	m.Properties = slices.DeleteFunc(m.Properties, func(p flat.Property) bool { return hasGap(p.Formula, map[*flat.Formula]bool{}) })
	return m
}

// hasGap reports whether an error has left out a part of a formula, other than those seen.
func hasGap(formula *flat.Formula, seen map[*flat.Formula]bool) bool {
	if formula == nil || formula.Op == flat.Atom && formula.Expr == nil {
		return true
	}
	if seen[formula] {
		return false
	}
	seen[formula] = true
	return slices.ContainsFunc(formula.Args, func(arg *flat.Formula) bool { return hasGap(arg, seen) })
}
