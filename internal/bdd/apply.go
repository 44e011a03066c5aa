package bdd

// And returns the conjunction of f and g.
func (m *Manager) And(f, g Node) Node {
	if f > g {
		f, g = g, f
	}
	switch {
	case f == False || f == g.Not():
		return False
	case f == True || f == g:
		return g
	}
	if result, found := m.recall(f, g, tagAnd); found {
		return result
	}
	top := min(m.level(f), m.level(g))
	f0, f1 := m.cofactors(f, top)
	g0, g1 := m.cofactors(g, top)
	return m.remember(f, g, tagAnd, m.branch(top, m.And(f0, g0), m.And(f1, g1)))
}

// Meets reports whether f and g are true together somewhere. It makes no node.
func (m *Manager) Meets(f, g Node) bool {
	if f > g {
		f, g = g, f
	}
	switch {
	case f == False || f == g.Not():
		return false
	case f == True || f == g:
		return true
	}
	if result, found := m.recall(f, g, tagMeets); found {
		return result == True
	}
	top := min(m.level(f), m.level(g))
	f0, f1 := m.cofactors(f, top)
	g0, g1 := m.cofactors(g, top)
	return m.remember(f, g, tagMeets, Constant(m.Meets(f0, g0) || m.Meets(f1, g1))) == True
}

// Or returns the disjunction of f and g.
func (m *Manager) Or(f, g Node) Node { return m.And(f.Not(), g.Not()).Not() }

// Iff returns the function that is true where f and g agree.
func (m *Manager) Iff(f, g Node) Node { return m.Xor(f, g).Not() }

// Xor returns the function that is true where f and g differ.
func (m *Manager) Xor(f, g Node) Node {
	sign := f.sign() ^ g.sign()
	f, g = f^f.sign(), g^g.sign()
	if f > g {
		f, g = g, f
	}
	switch f {
	case g:
		return False ^ sign
	case False:
		return g ^ sign
	}
	if result, found := m.recall(f, g, tagXor); found {
		return result ^ sign
	}
	top := min(m.level(f), m.level(g))
	f0, f1 := m.cofactors(f, top)
	g0, g1 := m.cofactors(g, top)
	return m.remember(f, g, tagXor, m.branch(top, m.Xor(f0, g0), m.Xor(f1, g1))) ^ sign
}

// If returns the function that is g where f is true, and h elsewhere.
func (m *Manager) If(f, g, h Node) Node {
	switch {
	case f == True || g == h:
		return g
	case f == False:
		return h
	case g == True || g == f:
		return m.Or(f, h)
	case g == False || g == f.Not():
		return m.And(f.Not(), h)
	case h == False || h == f:
		return m.And(f, g)
	case h == True || h == f.Not():
		return m.Or(f.Not(), g)
	}
	// Of the four ways to write one choice, the cache has that with f and g uncomplemented.
	if f.sign() != 0 {
		f, g, h = f.Not(), h, g
	}
	sign := g.sign()
	g, h = g^sign, h^sign
	if result, found := m.recall(f, g, h); found {
		return result ^ sign
	}
	top := min(m.level(f), m.level(g), m.level(h))
	f0, f1 := m.cofactors(f, top)
	g0, g1 := m.cofactors(g, top)
	h0, h1 := m.cofactors(h, top)
	return m.remember(f, g, h, m.branch(top, m.If(f0, g0, h0), m.If(f1, g1, h1))) ^ sign
}

// All returns the conjunction of some functions. It joins neighbours first, since
// taking one after another would rebuild the growing result each time.
func (m *Manager) All(functions []Node) Node {
	switch len(functions) {
	case 0:
		return True
	case 1:
		return functions[0]
	}
	half := len(functions) / 2
	first := m.All(functions[:half])
	if first == False {
		return False
	}
	return m.And(first, m.All(functions[half:]))
}
