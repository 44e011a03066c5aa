package emptiness

import "slices"

// A board holds what the prover has claimed of one state of the structure, and can take
// claims back. It sees to it that they do not contradict each other, and that no trace
// runs round a hazard without a step.
type board struct {
	*problem
	work       *budget
	isDeadlock bool // the state is to have no step

	isClaimed []bool
	isDenied  []bool    // the state is taken to be false, though its dual is not claimed
	followed  [][]int32 // the successors that a trace takes from a claimed state, once they are settled

	claimed, denied, settled []int32 // in the order of their making
	disjunctions             []int32 // those claimed, settled or not
	modalities               []int32 // those claimed, unless the state is a deadlock

	seen     marks // scratch for walks
	failedAt []int // scratch for a search: by disjunction, when all its operands last failed at once
}

func newBoard(p *problem, work *budget) *board {
	n := len(p.states)
	return &board{
		problem: p, work: work, isClaimed: make([]bool, n), isDenied: make([]bool, n), followed: make([][]int32, n),
		seen: marks{at: make([]uint32, 2*n)}, failedAt: make([]int, n),
	}
}

// A moment is a point that a board can go back to.
type moment struct{ claimed, denied, settled, disjunctions, modalities int }

func (b *board) now() moment {
	return moment{len(b.claimed), len(b.denied), len(b.settled), len(b.disjunctions), len(b.modalities)}
}

func (b *board) backTo(m moment) {
	for _, q := range b.claimed[m.claimed:] {
		b.isClaimed[q] = false
	}
	for _, q := range b.denied[m.denied:] {
		b.isDenied[q] = false
	}
	for _, q := range b.settled[m.settled:] {
		b.followed[q] = nil
	}
	b.claimed, b.denied, b.settled = b.claimed[:m.claimed], b.denied[:m.denied], b.settled[:m.settled]
	b.disjunctions, b.modalities = b.disjunctions[:m.disjunctions], b.modalities[:m.modalities]
}

// claim adds a state and all that it leads to without a choice. It reports whether the
// board is still sound. If not, the caller has to go back.
func (b *board) claim(q int32) bool {
	if b.isClaimed[q] {
		return true
	}
	if b.isFalse(q) {
		return false
	}
	b.work.spend(4)
	b.isClaimed[q] = true
	b.claimed = append(b.claimed, q)
	s := &b.states[q]
	switch {
	case s.kind == disjunction:
		b.disjunctions = append(b.disjunctions, q)
	case s.kind.isModal() && !b.isDeadlock:
		b.modalities = append(b.modalities, q)
	case !s.kind.isModal() || s.temporal:
		return b.settle(q, s.next)
	}
	return true
}

// settle lets the traces at a claimed state go on to some of its successors, and claims those.
func (b *board) settle(q int32, successors []int32) bool {
	b.followed[q] = successors
	b.settled = append(b.settled, q)
	if b.mayLoop[q] && b.closesHazard(q) {
		return false
	}
	return !slices.ContainsFunc(successors, func(n int32) bool { return !b.claim(n) })
}

// deny takes a state to be false, and reports whether the board is still sound. That
// commits the prover to nothing in later states.
func (b *board) deny(q int32) bool {
	if b.isPlain[q] {
		return b.claim(b.states[q].dual)
	}
	if !b.isDenied[q] {
		b.isDenied[q] = true
		b.denied = append(b.denied, q)
	}
	return !b.isClaimed[q]
}

// isFalse reports whether a state is known to be false by itself.
func (b *board) isFalse(q int32) bool {
	s := &b.states[q]
	needsStep := s.kind == diamond && !s.temporal
	return b.isClaimed[s.dual] || b.isDenied[q] || s.kind == falsity || needsStep && b.isDeadlock
}

// isRuledOut reports whether a state is false by itself, or by its operands down to a depth.
func (b *board) isRuledOut(q int32, depth int) bool {
	b.work.spend(1)
	s := &b.states[q]
	switch {
	case b.isFalse(q):
		return true
	case b.isClaimed[q] || depth == 0 || s.kind.isModal():
		return false
	}
	needsAll := s.kind != disjunction
	for _, n := range s.next {
		if b.isRuledOut(n, depth-1) == needsAll {
			return needsAll
		}
	}
	return !needsAll
}

// closesHazard reports whether a trace can run from q back to q, inside a hazard and
// through one of its alarms. A least fixpoint would then unfold forever in one state.
func (b *board) closesHazard(q int32) bool {
	closes := false
	for _, h := range b.around[q] {
		b.seen.clear()
		for _, n := range b.followed[q] {
			b.walk(h, n, false, func(at int32, isAlarmed bool) { closes = closes || at == q && isAlarmed })
		}
	}
	return closes
}

// walk visits the states that a trace can reach from q without a step, inside a hazard.
// It says whether the trace has passed an alarm, and visits a state once for each answer.
func (b *board) walk(hazard, q int32, isAlarmed bool, visit func(q int32, isAlarmed bool)) {
	b.work.spend(2)
	isAlarmed = isAlarmed || b.alarmOf[q] == hazard
	key := 2 * q
	if isAlarmed {
		key++
	}
	if !b.contains(hazard, q) || b.seen.has(key) {
		return
	}
	b.seen.add(key)
	visit(q, isAlarmed)
	for _, n := range b.followed[q] {
		b.walk(hazard, n, isAlarmed, visit)
	}
}

// marks is a set of small numbers that is emptied in constant time.
type marks struct {
	at    []uint32
	round uint32
}

func (m *marks) clear() {
	m.round++
	if m.round == 0 {
		clear(m.at)
		m.round++
	}
}

func (m *marks) add(i int32) { m.at[i] = m.round }

func (m *marks) has(i int32) bool { return m.at[i] == m.round }
