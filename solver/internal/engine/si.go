package engine

// This file is Vöge and Jurdziński's discrete strategy improvement. Nodes are
// ordered by relevance: by priority, and then by number. Once both players have
// fixed their moves, the play from a node is a path into a loop, and its
// profile is
//
//   - the most relevant node on the loop,
//   - the set of more relevant nodes on the path to that node,
//   - the length of that path.
//
// Player 0's strategy is valued by the profiles under player 1's best reply,
// and then switched, at every node at once, to the successor with the best
// profile. When nothing switches, both strategies are optimal. The best reply is
// found by the same switching, with player 0's moves held fixed.
//
// The sets are not stored: the paths to one loop form a tree, so two sets differ
// by what lies before the paths meet. Time is exponential at worst, and memory
// is linear.

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

type improvement struct {
	*arena
	move   []int32 // both players' strategies
	loop   []int32 // the first part of each node's profile
	length []int32 // the third
}

func solveSI(a *arena) Result {
	n := a.Len()
	s := &improvement{a, memory.Make[int32](n), memory.Make[int32](n), memory.Make[int32](n)}
	for v := range int32(n) {
		s.move[v] = a.Successors(v)[0]
	}
	s.evaluate()
	for s.improve(1) || s.improve(0) {
		s.evaluate()
	}
	winner := memory.Make[uint8](n)
	for v, loop := range s.loop {
		winner[v] = a.favours(loop)
	}
	return Result{winner, s.move}
}

// improve switches each of the player's nodes to its best successor, and
// reports whether any move changed.
func (s *improvement) improve(player uint8) (switched bool) {
	next := memory.Clone(s.move)
	for v := range int32(s.Len()) {
		if s.Owner[v] != player {
			continue
		}
		for _, w := range s.Successors(v) {
			if sign(player)*s.compare(w, next[v]) > 0 {
				next[v], switched = w, true
			}
		}
		s.tick(len(s.Successors(v)))
	}
	s.move = next
	return switched
}

// evaluate computes the profiles of the current moves.
func (s *improvement) evaluate() {
	const unseen, onPath = -1, -2
	for v := range s.loop {
		s.loop[v] = unseen
	}
	var path []int32
	// follow appends to path the play from v, up to a node that has been seen.
	follow := func(v int32) int32 {
		for path = path[:0]; s.loop[v] == unseen; v = s.move[v] {
			s.loop[v] = onPath
			path = memory.Push(path, v)
		}
		return v
	}
	// label gives each of nodes the profile that its successor's leads to.
	label := func(nodes []int32) {
		for _, v := range slices.Backward(nodes) {
			s.loop[v], s.length[v] = s.loop[s.move[v]], s.length[s.move[v]]+1
		}
	}
	for v := range int32(s.Len()) {
		if end := follow(v); s.loop[end] == onPath {
			cycle := path[slices.Index(path, end):]
			loop := slices.MaxFunc(cycle, s.relevance)
			at := slices.Index(path, loop)
			s.loop[loop], s.length[loop] = loop, 0
			label(path[:at])
			label(path[at+1:])
		} else {
			label(path)
		}
		s.tick(len(path) + 1)
	}
}

func (s *improvement) relevance(u, v int32) int {
	return cmp.Or(cmp.Compare(s.Priority[u], s.Priority[v]), cmp.Compare(u, v))
}

// sign is 1 for player 0, and -1 for player 1.
func sign(player uint8) int { return 1 - 2*int(player) }

// compare is positive if player 0 prefers u's profile to v's, and negative if
// player 1 does. Whichever node is the most relevant difference decides, in
// favour of the player whose parity it has.
func (s *improvement) compare(u, v int32) int {
	loop := s.loop[u]
	if other := s.loop[v]; s.relevance(loop, other) > 0 {
		return sign(s.favours(loop))
	} else if other != loop {
		return -sign(s.favours(other))
	}
	decisive, verdict := loop, 0
	for x, y := u, v; x != y; s.tick(1) {
		node, side := x, 1
		if s.length[x] >= s.length[y] {
			x = s.move[x]
		} else {
			node, side, y = y, -1, s.move[y]
		}
		if s.relevance(node, decisive) > 0 {
			decisive, verdict = node, side*sign(s.favours(node))
		}
	}
	// Failing that, the loop's winner wants to reach it soon, and the loser late.
	return cmp.Or(verdict, sign(s.favours(loop))*cmp.Compare(s.length[v], s.length[u]))
}
