package emptiness

import "slices"

// A step is one way to take a transition that a move asks for.
type step struct {
	label int32
	taken []int32 // the modalities that follow it: its diamond and the boxes that match, sorted
	goal  *goal   // their operands
}

// anyStep stands for the diamond of a state that is no deadlock, and has no other.
const anyStep = -1

// diamonds returns those among some modalities, or else anyStep.
func (p *problem) diamonds(modalities, buffer []int32) []int32 {
	diamonds := buffer[:0]
	for _, q := range modalities {
		if p.states[q].kind == diamond {
			diamonds = append(diamonds, q)
		}
	}
	if len(diamonds) == 0 {
		diamonds = append(diamonds, anyStep)
	}
	return diamonds
}

// follows reports whether a modality, or anyStep, follows the transitions with a label.
func (p *problem) follows(modality, label int32) bool {
	return modality == anyStep || p.matches[p.states[modality].action].Has(label)
}

// waysToStep returns the steps that serve one diamond among some modalities, without their
// goals. It leaves out a label if another matches only some of the same boxes.
func (p *problem) waysToStep(served int32, modalities []int32, work *budget) (ways []step) {
	for label := range int32(len(p.alphabet.Labels)) {
		work.spend(1)
		if !p.follows(served, label) {
			continue
		}
		way := step{label: label}
		for _, q := range modalities {
			if q == served || p.states[q].kind == box && p.follows(q, label) {
				way.taken = append(way.taken, q)
			}
		}
		work.spend(len(modalities) * (2 + len(ways)))
		if !slices.ContainsFunc(ways, func(other step) bool { return within(other.taken, way.taken) }) {
			ways = append(slices.DeleteFunc(ways, func(other step) bool { return within(way.taken, other.taken) }), way)
		}
	}
	return ways
}

// maySteps looks one step ahead. It reports false if a diamond on the board has no label
// with which its operand and those of the boxes go together. Without that, the search
// would go through all the choices that <a>p and [a]!p && q leave open.
func (b *board) maySteps() bool {
	if b.isDeadlock {
		return true
	}
	var buffer [16]int32
	waiting := b.diamonds(b.modalities, buffer[:])
	for label := range int32(len(b.alphabet.Labels)) {
		b.work.spend(len(waiting))
		isAsked := slices.ContainsFunc(waiting, func(q int32) bool { return b.follows(q, label) })
		if !isAsked || !b.markBoxes(label) {
			continue
		}
		waiting = slices.DeleteFunc(waiting, func(q int32) bool { return b.follows(q, label) && (q == anyStep || b.agreesWithMarks(q)) })
		if len(waiting) == 0 {
			return true
		}
	}
	return false
}

// markBoxes marks what the boxes entail after a step with a label, and reports whether
// that goes together.
func (b *board) markBoxes(label int32) bool {
	b.seen.clear()
	b.work.spend(len(b.modalities))
	for _, q := range b.modalities {
		if b.states[q].kind != box || !b.follows(q, label) {
			continue
		}
		for _, entailed := range b.entailed[q] {
			b.seen.add(entailed)
		}
		if !b.agreesWithMarks(q) {
			return false
		}
	}
	return true
}

func (b *board) agreesWithMarks(modality int32) bool {
	b.work.spend(len(b.entailed[modality]))
	return !slices.ContainsFunc(b.entailed[modality], func(q int32) bool {
		return b.states[q].kind == falsity || b.seen.has(b.states[q].dual)
	})
}
