package bddgame

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/mucheck/mucheck/internal/bdd"
)

// A ladder has the approximants of a scope's fixpoints, from which its winner's strategy is read.
//
// It grows the winner's sets from nothing, and notes when each grew. A position is added because of
// successors that were added before it, so a move to the earliest successor makes progress. Only
// the positions of a fixpoint that favours the winner are added on credit, as APT finds them, and
// those may recur forever. Each round takes one step of the model, so the ways down are shortest.
// It grows only as far as it is asked.
type ladder struct {
	*solver
	*scope
	*agenda
	steps []int32 // the modalities that are due in the next round

	times  map[int32][]int // by node: when it grew
	rungs  map[int32]*[]bdd.Node
	clock  int
	rounds int

	isClosing bool // nothing is on credit but what it starts with; see returning
}

// The times of a position that is won at once, and of one that is not on the ladder.
const (
	atOnce = -1
	never  = math.MaxInt
)

func (g *Game) emptyLadder(s *scope) *ladder {
	l := &ladder{solver: g.newSolver(g.won), scope: s, agenda: newAgenda(g, s.members), times: map[int32][]int{}, rungs: map[int32]*[]bdd.Node{}}
	for _, q := range s.members {
		l.won[q], l.rungs[q] = bdd.Constant(!s.winner), new([]bdd.Node)
		g.Track(l.rungs[q])
	}
	l.add(s.members...)
	return l
}

// newLadder returns the ladder of a scope. It is held until the caller's release.
func (g *Game) newLadder(s *scope) *ladder {
	l := g.emptyLadder(s)
	l.giveCredit(s.top + 1)
	return l
}

// returning returns a ladder that leads to some states of the winner's fixpoints, or out of the scope.
func (g *Game) returning(s *scope, visited map[int32]bdd.Node) *ladder {
	l := g.emptyLadder(s)
	l.isClosing = true
	for _, q := range s.members {
		l.raise(q, visited[q])
	}
	return l
}

// raise adds some states to a node, and reports whether any is new.
func (l *ladder) raise(q int32, states bdd.Node) bool {
	grown := l.Or(l.wins(l.winner, q), states)
	if grown == l.wins(l.winner, q) {
		return false
	}
	l.clock++
	l.won[q], l.times[q], *l.rungs[q] = side(l.winner, grown), append(l.times[q], l.clock), append(*l.rungs[q], grown)
	l.add(l.parents[q]...)
	return true
}

// giveCredit adds what the winner's fixpoints below a level win, if those above them stay as they are.
func (l *ladder) giveCredit(below int) {
	for level := below - 1; level > 0; level-- {
		if !favoursWinner(level) {
			continue
		}
		mark, won := l.Mark(), l.Game.won
		if level < l.top {
			inner := l.newSolver(l.won)
			inner.solve(l.upTo(level))
			won = inner.won
		}
		for _, q := range l.on(level) {
			l.raise(q, side(l.winner, won[q]))
		}
		l.Release(mark)
	}
}

// advance adds a round, and reports whether there was one to add.
func (l *ladder) advance() bool {
	defer l.Release(l.Mark())
	l.rounds++
	before := l.clock
	grown := make([]bdd.Node, len(l.steps))
	for i, q := range l.steps {
		grown[i] = side(l.winner, l.evaluate(q))
	}
	for i, q := range l.steps {
		l.raise(q, grown[i])
	}
	l.steps = nil
	if l.clock == before && len(l.isDue) == 0 && !l.unfoldOnceMore() {
		return false
	}
	for q, found := l.take(); found; q, found = l.take() {
		switch {
		case l.nodes[q].relation != nil:
			l.steps = append(l.steps, q)
		case l.level[q] == 0 || l.isClosing:
			l.raise(q, side(l.winner, l.evaluate(q)))
		}
	}
	return true
}

// unfoldOnceMore takes the innermost of the loser's outer fixpoints that can grow to its next approximant.
func (l *ladder) unfoldOnceMore() bool {
	for level := 2; level <= l.top; level += 2 {
		hasGrown := false
		for _, q := range l.on(level) {
			hasGrown = l.raise(q, side(l.winner, l.evaluate(q))) || hasGrown
		}
		if hasGrown {
			l.giveCredit(level)
			return true
		}
	}
	return false
}

// first returns the earliest rung of a node that passes a test, and its time. Later rungs pass too.
func (l *ladder) first(q int32, passes func(states bdd.Node) bool) (states bdd.Node, time int) {
	if !l.has(q) {
		if states = l.wins(l.winner, q); passes(states) {
			return states, atOnce
		}
		return bdd.False, never
	}
	rungs := *l.rungs[q]
	if len(rungs) == 0 || !passes(rungs[len(rungs)-1]) {
		return bdd.False, never
	}
	i := sort.Search(len(rungs)-1, func(i int) bool { return passes(rungs[i]) })
	return rungs[i], l.times[q][i]
}

// climb grows the ladder until a node passes a test, within so many rounds. It reports whether it does.
func (l *ladder) climb(q int32, rounds int, passes func(states bdd.Node) bool) bool {
	for !passes(l.wins(l.winner, q)) {
		if l.rounds >= rounds || !l.advance() {
			return false
		}
	}
	return true
}

// earliest returns the successor of a node that passed a test first.
func (l *ladder) earliest(q int32, passes func(states bdd.Node) bool) int32 {
	time := func(q int32) int {
		_, time := l.first(q, passes)
		return time
	}
	return slices.MinFunc(l.next(q), func(a, b int32) int { return cmp.Compare(time(a), time(b)) })
}
