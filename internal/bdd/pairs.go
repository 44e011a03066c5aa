package bdd

import "slices"

// This file takes sets of states through a relation. A set reads the present variables alone.
// A relation also reads their partners, which stand for the state after a step.

// A Direction says which way a relation is followed.
type Direction uint8

// The directions.
const (
	Forward Direction = iota
	Backward
)

// pairing is what the operations on relations need to know of the order.
type pairing struct {
	presents []int32 // in order: the variables that have a partner, which is on the level below
	head     []int32 // by level: that of the present variable, for either of a pair
	resting  []Node  // by such a level: the relation that changes nothing from there down
}

// Pair says that each of some variables has a partner, on the level just below it. No
// reordering parts the two.
func (m *Manager) Pair(presents []int32) {
	m.presents = m.InOrder(presents)
	m.head, m.resting = make([]int32, len(m.variableAt)), make([]Node, len(m.variableAt))
	for _, variable := range m.presents {
		level := m.levelOf[variable]
		m.head[level], m.head[level+1] = level, level
	}
	for rest := m.Resting(func(int32) bool { return true }); rest != True; {
		m.resting[m.level(rest)] = rest
		rest = m.quadrants(rest, m.level(rest), Forward)[0][0]
	}
}

// Resting returns the relation in which some of the present variables keep their values.
func (m *Manager) Resting(rests func(variable int32) bool) Node {
	rest := True
	for _, variable := range slices.Backward(m.presents) {
		if level := m.levelOf[variable]; rests(variable) {
			rest = m.branch(level, m.branch(level+1, rest, False), m.branch(level+1, False, rest))
		}
	}
	return rest
}

// topPair returns the level of the highest pair that a function or a relation reads. The
// relation is not constant.
func (m *Manager) topPair(set, relation, within Node) int32 {
	return min(m.level(set), m.head[m.level(relation)], m.level(within))
}

// quadrants splits a relation by the pair at a level. The first index is the value that is
// left, and the second the value that is arrived at.
func (m *Manager) quadrants(relation Node, level int32, d Direction) (q [2][2]Node) {
	low, high := m.cofactors(relation, level)
	q[0][0], q[0][1] = m.cofactors(low, level+1)
	q[1][0], q[1][1] = m.cofactors(high, level+1)
	if d == Backward {
		q[0][1], q[1][0] = q[1][0], q[0][1]
	}
	return q
}

// tag marks an operand in the cache with the direction.
func (d Direction) tag() Node { return Node(d) * tagBit }

// Image returns the states of within that one step of a relation leads to from a set.
func (m *Manager) Image(set, relation, within Node, d Direction) Node {
	switch {
	case set == False || relation == False || within == False:
		return False
	case relation == True:
		return within
	}
	top := m.topPair(set, relation, within)
	if relation == m.resting[top] {
		return m.And(set, within)
	}
	if result, found := m.recall(set|d.tag(), relation|tagBit, within); found {
		return result
	}
	s0, s1 := m.cofactors(set, top)
	w0, w1 := m.cofactors(within, top)
	q := m.quadrants(relation, top, d)
	low := m.Image(s0, q[0][0], w0, d)
	if low != w0 {
		low = m.Or(low, m.Image(s1, q[1][0], w0, d))
	}
	high := m.Image(s1, q[1][1], w1, d)
	if high != w1 {
		high = m.Or(high, m.Image(s0, q[0][1], w1, d))
	}
	return m.remember(set|d.tag(), relation|tagBit, within, m.branch(top, low, high))
}

// Saturate adds to a set all that steps of a relation lead to, as long as they arrive in within.
// After about so many steps of work, or when a collection is due, it returns a part of that.
//
// It is the operation REACH of Brand, Bäck and Laarman (2023). It closes each half of the set under
// the steps that leave the top variable alone, before it takes those that cross between the
// halves. So it never builds the states at one distance, whose diagram can be far larger than
// that of all states, and it counts to 2ⁿ in n rounds.
func (m *Manager) Saturate(set, relation, within Node, d Direction, steps int64) (result Node, isWhole bool) {
	s := saturation{Manager: m, direction: d, pauseAt: m.steps + steps}
	return s.close(set, relation, within), !s.paused
}

type saturation struct {
	*Manager
	direction Direction
	pauseAt   int64
	paused    bool
}

func (s *saturation) close(set, relation, within Node) Node {
	switch {
	case set.IsConstant() || set == within || relation == False || within == False || s.paused:
		return set
	case relation == True:
		return s.Or(set, within)
	}
	top, d := s.topPair(set, relation, within), s.direction
	if relation == s.resting[top] {
		return set
	}
	if result, found := s.recall(set|d.tag(), relation|tagBit, within|tagBit); found {
		return result
	}
	s0, s1 := s.cofactors(set, top)
	w0, w1 := s.cofactors(within, top)
	q := s.quadrants(relation, top, d)
	for before := s0.Not(); s0 != before && !s.pauses(); {
		before = s.close(s0, q[0][0], w0)
		s1 = s.close(s.cross(before, q[0][1], w1, s1), q[1][1], w1)
		s0 = s.cross(s1, q[1][0], w0, before)
	}
	result := s.branch(top, s0, s1)
	if s.paused {
		return result
	}
	s.remember(result|d.tag(), relation|tagBit, within|tagBit, result)
	return s.remember(set|d.tag(), relation|tagBit, within|tagBit, result)
}

// cross adds to one half of a set what a step leads to from the other.
func (s *saturation) cross(from, relation, within, to Node) Node {
	if to == within || s.paused {
		return to
	}
	return s.Or(to, s.Image(from, relation, within, s.direction))
}

func (s *saturation) pauses() bool {
	s.paused = s.paused || s.steps >= s.pauseAt || s.live >= s.crowd()
	return s.paused
}
