package bdd

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
)

// InOrder returns a copy of some variables, from the top of the order to the bottom.
func (m *Manager) InOrder(variables []int32) []int32 {
	sorted := slices.Clone(variables)
	slices.SortFunc(sorted, func(a, b int32) int { return cmp.Compare(m.levelOf[a], m.levelOf[b]) })
	return sorted
}

// Cube returns the conjunction of some different variables, which is how AndExists
// takes a set of them.
func (m *Manager) Cube(variables []int32) Node {
	cube := True
	for _, variable := range slices.Backward(m.InOrder(variables)) {
		cube = m.branch(m.levelOf[variable], False, cube)
	}
	return cube
}

// Minterm returns the function that is true where some different variables have the given values.
func (m *Manager) Minterm(variables []int32, values bitset.Set) Node {
	term := True
	for _, variable := range slices.Backward(m.InOrder(variables)) {
		if values.Has(variable) {
			term = m.branch(m.levelOf[variable], False, term)
		} else {
			term = m.branch(m.levelOf[variable], term, False)
		}
	}
	return term
}

// AndExists is the relational product. It returns the function that is true where some
// values of the cube's variables make both f and g true, without building their
// conjunction.
func (m *Manager) AndExists(f, g, cube Node) Node {
	if f == g {
		f = True
	}
	if f > g {
		f, g = g, f
	}
	switch {
	case f == False || f == g.Not():
		return False
	case g == True:
		return True
	}
	top := min(m.level(f), m.level(g))
	for m.level(cube) < top {
		cube = m.nodes[cube.index()].high
	}
	if cube == True {
		return m.And(f, g)
	}
	if result, found := m.recall(f|tagBit, g, cube); found {
		return result
	}
	f0, f1 := m.cofactors(f, top)
	g0, g1 := m.cofactors(g, top)
	result := m.AndExists(f0, g0, cube)
	switch {
	case m.level(cube) != top:
		result = m.branch(top, result, m.AndExists(f1, g1, cube))
	case result != True:
		result = m.Or(result, m.AndExists(f1, g1, cube))
	}
	return m.remember(f|tagBit, g, cube, result)
}

// Simplify returns a function that agrees with f wherever care is true, and most often has fewer
// nodes. It is the operator restrict of Coudert and Madre.
func (m *Manager) Simplify(f, care Node) Node {
	switch {
	case f.IsConstant() || care.IsConstant():
		return f
	case f == care || f == care.Not():
		return Constant(f == care)
	}
	sign := f.sign()
	f ^= sign
	if result, found := m.recall(f, care, tagSimplify); found {
		return result ^ sign
	}
	top := min(m.level(f), m.level(care))
	f0, f1 := m.cofactors(f, top)
	c0, c1 := m.cofactors(care, top)
	var result Node
	switch {
	case c0 == False:
		result = m.Simplify(f1, c1)
	case c1 == False:
		result = m.Simplify(f0, c0)
	case f0 == f1:
		result = m.Simplify(f, m.Or(c0, c1))
	default:
		result = m.branch(top, m.Simplify(f0, c0), m.Simplify(f1, c1))
	}
	return m.remember(f, care, tagSimplify, result) ^ sign
}

// Restrict returns f with each of the known variables replaced by its value. It visits
// only the nodes that those values lead to.
func (m *Manager) Restrict(f Node, known, values bitset.Set) Node {
	m.memo.begin()
	return (&restriction{m, known, values}).of(f)
}

type restriction struct {
	*Manager
	known, values bitset.Set
}

func (r *restriction) of(f Node) Node {
	for !f.IsConstant() && r.known.Has(r.variableAt[r.level(f)]) {
		f = r.follow(f, r.values)
	}
	if f.IsConstant() {
		return f
	}
	sign := f.sign()
	f ^= sign
	if result, found := r.memo.get(f); found {
		return result ^ sign
	}
	r.step()
	n := r.nodes[f.index()]
	return r.memo.put(f, r.branch(n.level, r.of(n.low), r.of(n.high))) ^ sign
}

// Rename returns f with each variable v replaced by the variable to(v).
func (m *Manager) Rename(f Node, to func(variable int32) int32) Node {
	m.memo.begin()
	return (&renaming{m, to}).of(f)
}

type renaming struct {
	*Manager
	to func(variable int32) int32
}

func (r *renaming) of(f Node) Node {
	if f.IsConstant() {
		return f
	}
	sign := f.sign()
	f ^= sign
	if result, found := r.memo.get(f); found {
		return result ^ sign
	}
	r.step()
	n := r.nodes[f.index()]
	level, low, high := r.levelOf[r.to(r.variableAt[n.level])], r.of(n.low), r.of(n.high)
	if level < min(r.level(low), r.level(high)) {
		return r.memo.put(f, r.branch(level, low, high)) ^ sign
	}
	return r.memo.put(f, r.If(r.branch(level, False, True), high, low)) ^ sign
}
