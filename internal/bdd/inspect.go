package bdd

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
)

// Holds reports whether f is true when just the variables in values are.
func (m *Manager) Holds(f Node, values bitset.Set) bool {
	for !f.IsConstant() {
		f = m.follow(f, values)
	}
	return f == True
}

// follow takes the edge of f that the value of its top variable chooses.
func (m *Manager) follow(f Node, values bitset.Set) Node {
	n := &m.nodes[f.index()]
	child := n.low
	if values.Has(m.variableAt[n.level]) {
		child = n.high
	}
	return child ^ f.sign()
}

// Satisfy changes values so that f holds, which must not be False. It prefers to make a
// variable false, and leaves alone those that do not matter.
func (m *Manager) Satisfy(f Node, values bitset.Set) {
	for !f.IsConstant() {
		level := m.level(f)
		low, _ := m.cofactors(f, level)
		values.Put(m.variableAt[level], low == False)
		f = m.follow(f, values)
	}
}

// Approach is Satisfy, which prefers to leave each variable as it is.
func (m *Manager) Approach(f Node, values bitset.Set) {
	for !f.IsConstant() {
		if variable := m.variableAt[m.level(f)]; m.follow(f, values) == False {
			values.Put(variable, !values.Has(variable))
		}
		f = m.follow(f, values)
	}
}

// Settle takes from the top of f the variables that it leaves no choice for. It adds them to
// known, writes them into values, and returns what f asks of the rest.
func (m *Manager) Settle(f Node, known, values bitset.Set) Node {
	for !f.IsConstant() {
		level := m.level(f)
		low, high := m.cofactors(f, level)
		if low != False && high != False {
			break
		}
		known.Add(m.variableAt[level])
		values.Put(m.variableAt[level], low == False)
		f = cmp.Or(low, high)
	}
	return f
}

// Solve writes each way to make f true into values and calls visit, until that returns
// false. It reports whether it came to the end. The variables are in order, and include all
// those of f.
func (m *Manager) Solve(f Node, variables []int32, values bitset.Set, visit func() bool) bool {
	for i, variable := range variables {
		low, high := m.cofactors(f, m.levelOf[variable])
		if low != False && high != False {
			values.Remove(variable)
			if !m.Solve(low, variables[i+1:], values, visit) {
				return false
			}
		}
		values.Put(variable, high != False)
		f = cmp.Or(high, low)
	}
	m.step()
	return f == False || visit()
}

// Support returns the variables that any of the functions depends on, in order.
func (m *Manager) Support(functions ...Node) []int32 {
	var support []int32
	m.walk(functions, func(level int32) { support = append(support, level) })
	slices.Sort(support)
	support = slices.Clone(slices.Compact(support))
	for i, level := range support {
		support[i] = m.variableAt[level]
	}
	return support
}

// Size returns the number of nodes of f.
func (m *Manager) Size(f Node) (nodes int) {
	m.walk([]Node{f}, func(int32) { nodes++ })
	return nodes
}

// walk visits each node of the functions once, in time that does not depend on the
// size of the table.
func (m *Manager) walk(functions []Node, visit func(level int32)) {
	for _, f := range functions {
		m.mark(f, visit)
	}
	for _, f := range functions {
		m.unmark(f)
	}
}
