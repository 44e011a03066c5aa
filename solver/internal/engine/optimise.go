package engine

// This file holds the optimisations that suit any algorithm, after Friedmann
// and Lange. Each decides part of the game and takes it off the board with its
// attractor, which leaves a subgame with the same winners.

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/scc"
)

// removeSelfLoops decides the nodes whose self-loop is good for their owner or
// is their only move. No winner ever takes any other self-loop.
func (b *board) removeSelfLoops() {
	won := [2]dominion{{player: 0}, {player: 1}}
	var bad []int32
	for v := range int32(b.Len()) {
		out := b.Successors(v)
		b.tick(len(out))
		if !slices.Contains(out, v) {
			continue
		}
		if p := b.favours(v); p == b.Owner[v] {
			won[p].nodes, won[p].moves = memory.Push(won[p].nodes, v), memory.Push(won[p].moves, v)
		} else {
			bad = memory.Push(bad, v)
		}
	}
	b.award(won[0])
	b.award(won[1])
	b.dropLoops = len(bad) > 0
	for _, v := range bad {
		if b.live.Has(v) && !b.escapes(v) {
			b.award(dominion{b.favours(v), []int32{v}, []int32{v}})
		}
	}
}

// mayCycle returns a test for the nodes that a cycle which the player controls and
// wins might pass: the opponent has no choice there, and no priority above all the player's.
func (b *board) mayCycle(player uint8) func(v int32) bool {
	best := int32(none)
	for _, p := range b.Priority {
		if p > best && uint8(p&1) == player {
			best = p
		}
	}
	return func(v int32) bool {
		return b.Priority[v] <= best && (b.Owner[v] == player || len(b.Successors(v)) == 1)
	}
}

// probeShare bounds the walks of probeCycles to this fraction of the nodes.
const probeShare = 32

// probeCycles finds some of the cycles that removeCycles would, by short walks
// that keep to nodes the player controls. On a random game the first cycle found
// attracts most nodes, long before a search for components would end.
func (b *board) probeCycles(player uint8, mayCycle func(int32) bool) {
	var path []int32
	at := map[int32]int{} // on path, from 1; or -1 for a node that has been left behind
	usable := func(v int32) bool { return b.live.Has(v) && mayCycle(v) && at[v] >= 0 }
	left := b.Len() / probeShare
	for root := int32(0); int(root) < b.Len() && left > 0; root++ {
		if usable(root) {
			path, at[root] = append(path[:0], root), 1
		}
		for ; len(path) > 0 && left > 0; left-- {
			v, next := path[len(path)-1], int32(none)
			for _, w := range b.Successors(v) {
				if !usable(w) {
					continue
				}
				if at[w] == 0 {
					// A walk that shuns the opponent's high priorities closes good cycles.
					if next == none || b.reward(player, w) > b.reward(player, next) {
						next = w
					}
					continue
				}
				cycle := path[at[w]-1:]
				left -= len(cycle) / probeShare
				if b.favours(slices.MaxFunc(cycle, func(x, y int32) int { return int(b.Priority[x] - b.Priority[y]) })) == player {
					b.award(dominion{player, slices.Clone(cycle), slices.Concat(cycle[1:], cycle[:1])})
					path = path[:0] // all of it has been attracted
					break
				}
			}
			b.tick(len(b.Successors(v)))
			if len(path) > 0 && next != none {
				path = append(path, next)
				at[next] = len(path)
			} else if len(path) > 0 {
				path, at[v] = path[:len(path)-1], -1
			}
		}
	}
}

// reward orders priorities by how good they are for a player.
func (b *board) reward(player uint8, v int32) int32 {
	if b.favours(v) == player {
		return b.Priority[v]
	}
	return -b.Priority[v]
}

// cycleRounds bounds the search for a player's cycles. Each round strips the
// priorities that spoil a component, and without a bound a game with many
// priorities could take a round for each.
const cycleRounds = 3

// removeCycles decides the cycles that the player wins and on which the
// opponent has no choice.
func (b *board) removeCycles(player uint8, mayCycle func(int32) bool) {
	nodes := memory.Make[int32](b.left)[:0]
	for v := range b.live.All() {
		if mayCycle(v) {
			nodes = append(nodes, v)
		}
	}
	for range cycleRounds {
		if !slices.ContainsFunc(nodes, func(v int32) bool { return b.favours(v) == player }) {
			return
		}
		won, undecided := winningCycles(b.restrict(nodes, false), player)
		b.award(won.within(nodes))
		for i, v := range undecided {
			undecided[i] = nodes[v]
		}
		nodes = slices.DeleteFunc(undecided, func(v int32) bool { return !b.live.Has(v) })
	}
}

// winningCycles takes a graph in which the player makes every choice. It
// returns the components whose top priority is the player's, and the nodes of
// other components that may yet lie on a winning cycle.
func winningCycles(a *arena, player uint8) (won dominion, undecided []int32) {
	component, count := a.components()
	type summary struct{ top, good, move int32 } // top is a node, good the player's best priority
	summaries := memory.Repeat(summary{none, none, none}, count)
	var cyclic []int32
	for v := range int32(a.Len()) {
		out := a.Successors(v)
		i := slices.IndexFunc(out, func(w int32) bool { return component[w] == component[v] })
		if i < 0 {
			continue
		}
		cyclic = memory.Push(cyclic, v)
		s := &summaries[component[v]]
		if s.top == none || a.Priority[v] > a.Priority[s.top] {
			s.top, s.move = v, out[i]
		}
		if a.favours(v) == player {
			s.good = max(s.good, a.Priority[v])
		}
	}

	won.player = player
	for _, v := range cyclic {
		switch s := summaries[component[v]]; {
		case a.favours(s.top) != player && a.Priority[v] <= s.good:
			undecided = memory.Push(undecided, v)
		case a.favours(s.top) == player && v == s.top:
			won.nodes, won.moves = memory.Push(won.nodes, v), memory.Push(won.moves, s.move)
		}
	}
	if len(won.nodes) == 0 {
		return won, undecided
	}

	// Every other node of a won component heads for its top, without leaving it.
	a.reverse()
	reached := make([]bool, a.Len())
	for _, v := range won.nodes {
		reached[v] = true
	}
	for i := 0; i < len(won.nodes); i++ {
		w := won.nodes[i]
		for _, v := range a.predecessors(w) {
			if !reached[v] && component[v] == component[w] {
				reached[v] = true
				won.nodes, won.moves = memory.Push(won.nodes, v), memory.Push(won.moves, w)
			}
		}
	}
	return won, undecided
}

// components numbers the strongly connected components, bottom ones first.
func (a *arena) components() (component []int32, count int) {
	return scc.Find(a.Len(), func(v int32) []int32 {
		a.tick(1)
		return a.Successors(v)
	})
}

// solveByComponents solves one strongly connected component at a time, bottom
// up. What is live of a component is then a subgame that no player gains by leaving.
func solveByComponents(a *arena, solve algorithm) Result {
	component, count := a.components()
	if count == 1 {
		return solve(a)
	}
	b := newBoard(a)
	nodes, start := levels{of: component, priority: memory.Make[int32](count)}.sorted()
	for c := range count {
		part := slices.DeleteFunc(nodes[start[c]:start[c+1]], func(v int32) bool { return !b.live.Has(v) })
		if len(part) > 0 {
			r := solve(a.restrict(part, false))
			b.award(r.region(0).within(part))
			b.award(r.region(1).within(part))
		}
	}
	return b.Result
}
