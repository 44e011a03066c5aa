package engine

// This file is Jurdziński's small progress measures. A player's measure gives
// each node a vector that counts, for each priority that is bad for the player,
// how often the opponent can make the play see it before anything higher. The
// vectors are lifted from zero until each is justified by the node's
// successors. A count that passes the number of nodes with its priority
// carries, and past the last count lies top: the opponent wins.
//
// Nearly all of the time goes into lifting lost nodes to top, while won nodes
// settle early. So the two players lift in turns of doubling length. After a
// turn, the nodes on which the measure is justified already are a dominion, and
// leave the game. That also gives both players their strategies.
//
// Time is O(d·m·(n/(d/2))^(d/2)) for d priorities, and memory is O(d·n).

import (
	"math"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// firstTurn is the length of the first turn, in passes over the game.
const firstTurn = 2

// top stands in the first count of a vector that has overflowed.
const top = math.MaxInt32

func solveSPM(a *arena) Result {
	b := newBoard(a)
	for turn := firstTurn * a.size(); b.left > 0; turn = 2 * min(turn, math.MaxInt64/4) {
		for player := uint8(0); player < 2 && b.left > 0; player++ {
			sub, nodes := b.subgame()
			m := newMeasure(sub, player, sub.Len())
			m.liftFor(turn)
			b.award(m.dominion().within(nodes))
		}
	}
	return b.Result
}

type measure struct {
	*arena
	player uint8
	width  int     // counts in a vector: a flag for top, then the bad priorities, highest first
	counts []int32 // the vectors, end to end
	limit  []int32 // the greatest value of each count
	total  int     // the greatest sum of a vector
	length []int32 // how many counts matter at each node: those of its priority and above
	best   []int32 // at the player's nodes, the successor that justifies the vector

	queue  []int32 // nodes that may need lifting
	queued []bool
}

// newMeasure returns the zero measure. With a total below the number of nodes
// it is Schewe's bounded measure, which finds every dominion up to that size.
func newMeasure(a *arena, player uint8, total int) *measure {
	n := a.Len()
	m := &measure{arena: a, player: player, total: total, limit: []int32{0}, best: memory.Make[int32](n), queued: make([]bool, n)}
	l := levelsOf(a.Priority)
	nodes, start := l.sorted()
	m.length = l.of
	for level := int32(l.count()) - 1; level >= 0; level-- {
		if l.parity(level) != player {
			m.limit = append(m.limit, start[level+1]-start[level])
		}
		for _, v := range nodes[start[level]:start[level+1]] {
			m.length[v] = int32(len(m.limit))
		}
	}
	m.width = len(m.limit)
	a.reserve(4*int64(m.width)*int64(n), "solving this game with progress measures")
	m.counts = memory.MakeSparse[int32](m.width * n)
	for _, v := range slices.Backward(nodes) {
		m.best[v] = a.Successors(v)[0]
		m.enqueue(v)
	}
	a.reverse()
	return m
}

// vector returns the counts of w that matter at v.
func (m *measure) vector(w, v int32) []int32 {
	return m.counts[int(w)*m.width:][:m.length[v]]
}

func (m *measure) lost(v int32) bool { return m.counts[int(v)*m.width] == top }

// justifies reports whether the edge from v to w asks for no more than v has.
func (m *measure) justifies(v, w int32) bool {
	order := slices.Compare(m.vector(w, v), m.vector(v, v))
	return order < 0 || order == 0 && m.favours(v) == m.player
}

func (m *measure) enqueue(v int32) {
	if !m.queued[v] {
		m.queued[v] = true
		m.queue = memory.Push(m.queue, v)
	}
}

// liftFor lifts until the measure is stable or the given steps are spent.
func (m *measure) liftFor(steps int64) {
	var batch []int32
	for start := m.steps; len(m.queue) > 0 && m.steps-start < steps; {
		batch, m.queue = m.queue, batch[:0]
		for _, w := range batch {
			m.queued[w] = false
			if !m.lift(w) {
				continue
			}
			in := m.predecessors(w)
			for _, v := range in {
				if !m.queued[v] && (m.Owner[v] != m.player || m.best[v] == w) && !m.lost(v) && !m.justifies(v, w) {
					m.enqueue(v)
				}
			}
			m.tick(len(in) * m.width)
		}
	}
}

// lift raises v to what its owner's best move asks for, and reports a change.
func (m *measure) lift(v int32) bool {
	out, mine := m.Successors(v), m.Owner[v] == m.player
	m.tick(len(out) * m.width)
	best := out[0]
	for _, w := range out {
		if mine && m.justifies(v, w) {
			m.best[v] = w
			return false
		}
		if order := slices.Compare(m.vector(w, v), m.vector(best, v)); order != 0 && order < 0 == mine {
			best = w
		}
	}
	m.best[v] = best
	if m.justifies(v, best) {
		return false
	}
	vector := m.vector(v, v)
	copy(vector, m.vector(best, v))
	if m.favours(v) != m.player && !m.lost(v) {
		m.increment(vector)
	}
	return true
}

// increment replaces a vector by the next one within the limits, or by top.
func (m *measure) increment(vector []int32) {
	sum := 0
	for _, count := range vector {
		sum += int(count)
	}
	for i := len(vector) - 1; i > 0; i-- {
		if vector[i] < m.limit[i] && sum < m.total {
			vector[i]++
			return
		}
		sum -= int(vector[i])
		vector[i] = 0
	}
	vector[0] = top
}

// dominion returns the nodes from which the justifying moves reach no node that
// is lost or may need lifting. On them the measure is a progress measure.
func (m *measure) dominion() dominion {
	for v := range int32(m.Len()) {
		if m.lost(v) {
			m.enqueue(v)
		}
	}
	for i := 0; i < len(m.queue); i++ {
		w := m.queue[i]
		for _, v := range m.predecessors(w) {
			if !m.queued[v] && (m.Owner[v] != m.player || m.best[v] == w && !m.rejustify(v)) {
				m.enqueue(v)
			}
		}
		m.tick(len(m.predecessors(w)))
	}
	d := dominion{player: m.player}
	for v, doubtful := range m.queued {
		if !doubtful {
			d.nodes, d.moves = memory.Push(d.nodes, int32(v)), memory.Push(d.moves, m.best[v])
		}
	}
	return d
}

// rejustify looks for another move that justifies v and is not in doubt.
func (m *measure) rejustify(v int32) bool {
	out := m.Successors(v)
	m.tick(len(out))
	i := slices.IndexFunc(out, func(w int32) bool { return !m.queued[w] && m.justifies(v, w) })
	if i >= 0 {
		m.best[v] = out[i]
	}
	return i >= 0
}
