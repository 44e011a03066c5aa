package emptiness

import "slices"

// This file finds the prover's moves at a goal, by a backtracking search over the operands
// of its disjunctions.
//
// A move that asks all that another asks, and more, is of no use to the prover. So the
// search gives up a branch as soon as it covers a known move. That also lets it take up
// again where it stopped, and it never tries a second way to satisfy the mere propositions.

// lookDepth is how far below a disjunction the search looks for an operand that must fail.
const lookDepth = 3

// A search looks for more moves at one goal.
type search struct {
	*board
	goal   *goal
	found  []*move
	wanted int // how many more to find

	survivors int // how many branches have not failed at once
}

// findMoves adds up to so many moves to a goal, and notes if there are no others.
func (b *board) findMoves(g *goal, wanted int) {
	isFirst := g.moves == nil
	// Where a deadlock will do, no move is better.
	if isFirst && !b.total {
		g.moves = b.search(g, 1, true).found
		g.hasAllMoves = g.moves != nil
	}
	if !g.hasAllMoves {
		s := b.search(g, wanted, false)
		g.moves, g.hasAllMoves = append(g.moves, s.found...), s.wanted > 0
	}
}

func (b *board) search(g *goal, wanted int, isDeadlock bool) *search {
	b.isDeadlock = isDeadlock
	defer b.backTo(b.now())
	clear(b.failedAt)
	b.work.spend(len(b.failedAt) / 16)
	s := &search{board: b, goal: g, wanted: wanted}
	if !slices.ContainsFunc(g.states, func(q int32) bool { return !b.claim(q) }) {
		s.chooseRest()
	}
	return s
}

// chooseRest finds the moves that extend the board.
func (s *search) chooseRest() {
	if !s.propagate() || s.work.isSpent() || !s.maySteps() || s.coversKnownMove() {
		return
	}
	open, hasOpen := s.nextOpen(false)
	before := s.now()
	if !s.choosePlain() {
		return
	}
	if !hasOpen {
		s.survivors++
		s.keep(s.move(s.goal))
		return
	}
	s.backTo(before)
	s.survivors++
	survivors := s.survivors
	s.branch(open, func() bool {
		s.chooseRest()
		return s.wanted == 0
	})
	if s.survivors == survivors {
		s.failedAt[open] = survivors
	}
}

// choosePlain settles the disjunctions that speak of propositions alone, in any one way.
// It reports whether there is a way.
func (s *search) choosePlain() bool {
	open, hasOpen := s.nextOpen(true)
	if !hasOpen {
		return true
	}
	return s.branch(open, func() bool { return !s.work.isSpent() && s.propagatePlain() && s.choosePlain() })
}

// branch tries each operand of a disjunction, until the rest says that this is enough.
// Then it leaves the board as it is, and reports true.
//
// A safe operand that is true is as good as any other. So once one has been tried, the
// others need be tried only where it is false.
func (s *search) branch(q int32, rest func() (isEnough bool)) bool {
	operands := s.states[q].next
	for i, operand := range operands {
		before := s.now()
		if s.settle(q, operands[i:i+1]) && rest() {
			return true
		}
		s.backTo(before)
		if s.isSafe(q, operand) && !s.deny(operand) {
			break
		}
	}
	return false
}

// nextOpen returns the most urgent disjunction that is not settled, among the plain or the others.
func (s *search) nextOpen(isPlain bool) (best int32, hasOpen bool) {
	s.work.spend(len(s.disjunctions))
	for _, q := range s.disjunctions {
		isOpen := s.followed[q] == nil && s.isPlain[q] == isPlain
		if isOpen && (!hasOpen || s.isMoreUrgent(q, best)) {
			best, hasOpen = q, true
		}
	}
	return best, hasOpen
}

// isMoreUrgent orders two disjunctions. One whose operands have all just failed comes first,
// so that a failure which does not depend on the other choices is met before they are made.
// Then comes one in a hazard, so that the first moves put off as little as they can.
func (s *search) isMoreUrgent(q, other int32) bool {
	if s.failedAt[q] != s.failedAt[other] {
		return s.failedAt[q] > s.failedAt[other]
	}
	return len(s.around[q]) > len(s.around[other])
}

func (s *search) propagate() bool { return s.settleForced(false) }

func (s *search) propagatePlain() bool { return s.settleForced(true) }

// settleForced settles the disjunctions that leave no real choice, or only the plain ones
// among them. It reports whether the board is still sound.
func (s *search) settleForced(onlyPlain bool) bool {
	for before := -1; before < len(s.claimed); {
		before = len(s.claimed)
		s.work.spend(len(s.disjunctions))
		for i := 0; i < len(s.disjunctions); i++ {
			q := s.disjunctions[i]
			if s.followed[q] != nil || onlyPlain && !s.isPlain[q] {
				continue
			}
			best, choices := s.choices(q)
			if choices == 0 || choices == 1 && !s.settle(q, s.states[q].next[best:best+1]) {
				return false
			}
		}
	}
	return true
}

// choices counts the operands of a disjunction that are worth trying, and returns the
// index of one of them.
func (s *search) choices(q int32) (index, count int) {
	for i, operand := range s.states[q].next {
		holdsAlready := s.isClaimed[operand] || s.states[operand].kind == truth
		if holdsAlready && s.isSafe(q, operand) {
			return i, 1
		}
		if !s.isRuledOut(operand, lookDepth) {
			index = i
			count++
		}
	}
	return index, count
}

// coversKnownMove reports whether the board already asks all that some known move asks.
func (s *search) coversKnownMove() bool {
	var links []link
	hasLinks := false
	for _, moves := range [][]*move{s.goal.moves, s.found} {
		s.work.spend(2 * len(moves))
		for _, m := range moves {
			if slices.ContainsFunc(m.modalities, func(q int32) bool { return !s.isClaimed[q] }) {
				continue
			}
			if !hasLinks {
				links, hasLinks = s.links(s.goal), true
			}
			s.work.spend(len(m.modalities) + len(links))
			if linksWithin(m.links, links) {
				return true
			}
		}
	}
	return false
}

// keep adds a move to those found, in place of any that ask more.
func (s *search) keep(m *move) {
	s.work.spend(4 * len(s.found))
	s.found = append(slices.DeleteFunc(s.found, m.asksNoMoreThan), m)
	s.wanted--
}
