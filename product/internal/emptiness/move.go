package emptiness

import (
	"cmp"
	"slices"
)

// A move is what the prover's choices at a goal come to.
type move struct {
	isDeadlock bool
	props      []int32 // those that hold
	modalities []int32 // sorted
	links      []link  // sorted

	// steps has for each step that the state must have the ways to take it. It is made
	// when the move is first played.
	steps [][]step
}

// A link says that a trace at a state of the goal can stay in a hazard until it has taken
// the step of a modality. If it can pass an alarm on the way, it does.
type link struct {
	hazard, from, modality int32
	isAlarmed              bool
}

// order compares two links but for their alarms.
func (l link) order(other link) int {
	return cmp.Or(cmp.Compare(l.from, other.from), cmp.Compare(l.hazard, other.hazard), cmp.Compare(l.modality, other.modality))
}

// move returns the move that the board stands for, once all its disjunctions are settled.
func (b *board) move(g *goal) *move {
	m := &move{isDeadlock: b.isDeadlock, modalities: slices.Sorted(slices.Values(b.modalities)), links: b.links(g)}
	for _, q := range b.claimed {
		if s := &b.states[q]; s.kind == literal && !s.negated {
			m.props = append(m.props, s.prop)
		}
	}
	b.work.keep(120 + 4*(len(m.props)+len(m.modalities)) + 16*len(m.links))
	return m
}

// links returns those that the board has settled so far.
func (b *board) links(g *goal) (links []link) {
	if b.isDeadlock {
		return nil
	}
	for _, from := range g.states {
		for _, h := range b.around[from] {
			first := len(links)
			b.seen.clear()
			b.walk(h, from, false, func(q int32, isAlarmed bool) {
				if s := &b.states[q]; s.kind.isModal() && b.contains(h, s.next[0]) {
					links = append(links, link{h, from, q, isAlarmed})
				}
			})
			links = append(links[:first], worstOfEach(links[first:])...)
		}
	}
	return links
}

// worstOfEach sorts links, and keeps the alarmed one of two that differ in nothing else.
func worstOfEach(links []link) []link {
	slices.SortFunc(links, link.order)
	kept := links[:0]
	for _, l := range links {
		if last := len(kept) - 1; last >= 0 && kept[last].modality == l.modality {
			kept[last].isAlarmed = true
		} else {
			kept = append(kept, l)
		}
	}
	return kept
}

// linksWithin reports whether each of some links is among others, and no more alarmed than there.
func linksWithin(links, others []link) bool {
	for _, l := range links {
		for len(others) > 0 && others[0].order(l) < 0 {
			others = others[1:]
		}
		if len(others) == 0 || others[0].order(l) > 0 || l.isAlarmed && !others[0].isAlarmed {
			return false
		}
	}
	return true
}

// asksNoMoreThan reports whether m wins wherever another move does.
func (m *move) asksNoMoreThan(other *move) bool {
	return within(m.modalities, other.modalities) && linksWithin(m.links, other.links)
}

// within reports whether one sorted list is part of another.
func within(part, whole []int32) bool {
	for _, q := range part {
		for len(whole) > 0 && whole[0] < q {
			whole = whole[1:]
		}
		if len(whole) == 0 || whole[0] != q {
			return false
		}
	}
	return true
}
