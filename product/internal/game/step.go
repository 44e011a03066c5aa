package game

import "math/bits"

// This file evaluates positions one step, against what is believed of their successors.

// sweep evaluates a node in every state, and stores the owner's moves if the node
// has room for them. It calls flipped, if there is one, where the winner changes.
func (g *Game) sweep(n *node, flipped func(state int32)) {
	for w := range n.won {
		base := int32(w) * 64
		states := ^uint64(0) >> max(0, int(base)+64-g.states)
		var won uint64 // by the owner
		if n.modal {
			won = g.stepWord(n, base, base+int32(bits.Len64(states)))
		} else {
			won = g.stayWord(n, w, states)
		}
		if n.owner == Refuter {
			won ^= states
		}
		changed := won ^ n.won[w]
		for n.won[w] = won; changed != 0 && flipped != nil; changed &= changed - 1 {
			flipped(base + int32(bits.TrailingZeros64(changed)))
		}
	}
}

// stayWord returns those of a word's states in which the owner has a winning operand.
func (g *Game) stayWord(n *node, w int, states uint64) (won uint64) {
	for i, next := range n.next {
		wins := g.nodes[next].won[w]
		if n.owner == Refuter {
			wins ^= states
		}
		for fresh := wins &^ won; fresh != 0 && n.choice != nil; fresh &= fresh - 1 {
			n.choice[w*64+bits.TrailingZeros64(fresh)] = int32(i) + 1
		}
		won |= wins
	}
	return won
}

// stepWord returns those of up to 64 states in which the owner has a winning transition.
func (g *Game) stepWord(n *node, from, to int32) (won uint64) {
	believed, owner, matches, edges := g.nodes[n.next[0]].won, n.owner, n.matches, g.edges
	for s := from; s < to; s++ {
		first, end := edges.Start[s], edges.Start[s+1]
		e := first
		for e < end && (believed.Has(edges.State[e]) != owner || matches != nil && !matches[edges.Label[e]]) {
			e++
		}
		if e < end || first == end && g.winsWithoutStep(n, s) {
			if won |= 1 << (s & 63); n.choice != nil {
				n.choice[s] = e - first + 1
			}
		}
	}
	return won
}

// search returns one more than the index of a move to a position that is
// believed the owner's, or zero. It looks circularly, from the given index.
func (g *Game) search(n *node, s, from int32) int32 {
	if !n.modal {
		count := int32(len(n.next))
		for i, left := from, count; left > 0; i, left = i+1, left-1 {
			if i == count {
				i = 0
			}
			if g.nodes[n.next[i]].won.Has(s) == n.owner {
				return i + 1
			}
		}
		return 0
	}
	won := g.nodes[n.next[0]].won
	first, end := g.edges.Start[s], g.edges.Start[s+1]
	if first == end && g.winsWithoutStep(n, s) {
		return 1
	}
	for e, left := first+from, end-first; left > 0; e, left = e+1, left-1 {
		if e == end {
			e = first
		}
		if won.Has(g.edges.State[e]) == n.owner && (n.matches == nil || n.matches[g.edges.Label[e]]) {
			return e - first + 1
		}
	}
	return 0
}
