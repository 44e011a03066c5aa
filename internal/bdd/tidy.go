package bdd

import "slices"

// This file decides when a Workspace reorders. Sifting can shrink the diagrams a thousandfold, or
// cost far more than it saves, and nothing tells beforehand. So it is tried when the diagrams have
// doubled, and gets a fixed share of the work.

const (
	// firstSifting is the number of nodes below which the order hardly matters.
	firstSifting = 5000
	// Sifting may look at so many nodes from the start, and so many more for each step of the other
	// work. A step takes as long as six of those.
	firstAllowance, allowancePerStep = 500_000, 2
	// leastPasses is how often it has to be able to look at each node, to move even one block far.
	leastPasses = 3
)

type reordering struct {
	blocks     [][]int32
	siftAt     int   // the number of nodes from which sifting is worth a try
	sifted     int64 // the work that it has taken
	keepsOrder bool
}

// KeepingOrder does work that the order of the variables is not to be changed for.
func (w *Workspace) KeepingOrder(work func()) {
	defer func(before bool) { w.keepsOrder = before }(w.keepsOrder)
	w.keepsOrder = true
	work()
}

// Tidy collects, and sifts if that is due.
func (w *Workspace) Tidy() {
	m, needed := w.Manager, slices.Clone(w.held)
	for _, list := range w.tracked {
		needed = append(needed, *list...)
	}
	m.Collect(needed...)
	allowance, before := firstAllowance+allowancePerStep*m.steps-w.sifted, m.live
	switch {
	case w.Restless && len(w.held)%16 == 0:
		m.Sift(w.blocks, leastPasses*int64(before), needed...)
		return
	case w.keepsOrder || before < w.siftAt || allowance < leastPasses*int64(before):
		return
	}
	work := m.Sift(w.blocks, allowance, needed...)
	w.sifted += work
	switch hasPaid := m.live < before*4/5; {
	case hasPaid && work >= allowance:
		w.siftAt = firstSifting // it was cut short, and goes on as soon as it may
	case m.live == before:
		w.siftAt = 4 * m.live
	default:
		w.siftAt = max(firstSifting, 2*m.live)
	}
}
