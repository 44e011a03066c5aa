package game

import (
	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
)

// A queue holds positions by node, so that they are taken in batches which
// share a node and the loops over them stay tight.
type queue struct {
	states  [][]int32 // by node
	waiting []int32   // the nodes that have any, from head on
	head    int
	taken   []int32 // the last batch, whose room is used again

	size  int        // of the model
	marks bitset.Set // scratch for sorting
}

func (g *Game) newQueue() *queue {
	return &queue{states: make([][]int32, len(g.nodes)), size: g.states}
}

func (q *queue) empty() bool { return q.head == len(q.waiting) }

func (q *queue) push(node, state int32) {
	states := &q.states[node]
	if len(*states) == 0 {
		q.waiting = append(q.waiting, node)
	}
	if len(*states) < cap(*states) {
		*states = append(*states, state) // stores only the length, where Push stores all three words
	} else {
		*states = memory.Push(*states, state)
	}
}

// pop returns the node that has waited longest, and its states, which are valid
// until the next pop.
func (q *queue) pop() (node int32, states []int32) {
	const worthMoving = 256 // on a long chain, moving up at every pop costs more than the pop
	node = q.waiting[q.head]
	if q.head++; q.head >= worthMoving && 2*q.head >= len(q.waiting) {
		q.waiting, q.head = q.waiting[:copy(q.waiting, q.waiting[q.head:])], 0
	}
	q.taken, q.states[node] = q.states[node], q.taken[:0]
	if len(q.taken) > 64+q.size/256 {
		q.sort()
	}
	return node, q.taken
}

// sort puts a large batch in order, so that the model's arrays are read from front
// to back. In a model that outgrows the cache, that saves most of the misses.
func (q *queue) sort() {
	if q.marks == nil {
		q.marks = bitset.New(q.size)
	}
	for _, s := range q.taken {
		q.marks.Add(s)
	}
	q.taken = q.taken[:0]
	for s := range q.marks.All() {
		q.taken = append(q.taken, s)
	}
	clear(q.marks)
}
