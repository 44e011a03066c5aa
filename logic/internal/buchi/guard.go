package buchi

import "slices"

// This file works on guards, which are formulas without temporal operators.

// conjoin returns the conjunction of some guards, simplified by the literals among them.
func (b *Builder) conjoin(guards []*Formula) *Formula { return b.absorb(And, guards) }

// disjoin is the same for their disjunction.
func (b *Builder) disjoin(guards []*Formula) *Formula { return b.absorb(Or, guards) }

// absorb joins guards. Beside a literal, the other operands matter only where it does not
// decide the junction, so its atom is a constant in them.
func (b *Builder) absorb(op Op, guards []*Formula) *Formula {
	parts := slices.Clone(operands(b.Junction(op, guards...), op))
	values := map[int]bool{}
	for _, f := range parts {
		if f.Op == Atom {
			values[f.Atom] = f.Negated == (op == Or)
		}
	}
	known := map[*Formula]*Formula{}
	for i, f := range parts {
		if f.Op != Atom {
			parts[i] = b.assign(f, values, known)
		}
	}
	return b.Junction(op, parts...)
}

// assign returns a guard with some of its atoms replaced by their values.
func (b *Builder) assign(f *Formula, values map[int]bool, known map[*Formula]*Formula) *Formula {
	return b.rewrite(f, known, func(op Op) Op { return op }, func(literal *Formula) *Formula {
		if value, given := values[literal.Atom]; given {
			return b.Constant(value != literal.Negated)
		}
		return literal
	})
}

var booleanDuals = map[Op]Op{True: False, False: True, And: Or, Or: And}

// negation returns that of a guard.
func (b *Builder) negation(f *Formula) *Formula {
	return b.rewrite(f, map[*Formula]*Formula{}, func(op Op) Op { return booleanDuals[op] },
		func(literal *Formula) *Formula { return b.Literal(literal.Atom, !literal.Negated) })
}

// rewrite replaces the operators and the literals of a guard. Its shared parts are done once.
func (b *Builder) rewrite(f *Formula, known map[*Formula]*Formula, operator func(Op) Op, literal func(*Formula) *Formula) *Formula {
	switch {
	case f.Op == Atom:
		return literal(f)
	case f.Op.isConstant():
		return b.Constant(operator(f.Op) == True)
	case known[f] == nil:
		args := make([]*Formula, len(f.Args))
		for i, arg := range f.Args {
			args[i] = b.rewrite(arg, known, operator, literal)
		}
		known[f] = b.Junction(operator(f.Op), args...)
	}
	return known[f]
}

// Holds returns the truth of a guard, given that of each atom.
func (f *Formula) Holds(atom func(int) bool) bool {
	var known map[*Formula]bool // of the junctions inside f, which may be shared
	var holds func(*Formula) bool
	holds = func(g *Formula) bool {
		switch {
		case g.Op == Atom:
			return atom(g.Atom) != g.Negated
		case g.Op.isConstant():
			return g.Op == True
		}
		value, done := known[g]
		if done {
			return value
		}
		decisive := g.Op == Or
		value = slices.ContainsFunc(g.Args, func(arg *Formula) bool { return holds(arg) == decisive }) == decisive
		if g != f {
			if known == nil {
				known = map[*Formula]bool{}
			}
			known[g] = value
		}
		return value
	}
	return holds(f)
}
