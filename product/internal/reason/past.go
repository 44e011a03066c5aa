package reason

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/logic"
)

// This file evaluates the past operators on a word, and accounts for their values.

// pastDepth returns how deeply past operators nest in f. Each level can tell one
// more round of a loop from the round before it.
func pastDepth(f *logic.Formula, known map[*logic.Formula]int) int {
	depth, done := known[f]
	if done || !f.IsPath() {
		return depth
	}
	for _, operand := range f.Args {
		depth = max(depth, pastDepth(operand, known))
	}
	if f.Op.IsPast() {
		depth++
	}
	known[f] = depth
	return depth
}

// computePast returns the truth of a past operator at each place, from that of its
// operands.
func computePast(op logic.Op, left, right []truth) []truth {
	values := memory.Make[truth](len(left))
	// This is what counts as its value before the path begins.
	before := truthOf(op == logic.WeakPrevious || op == logic.Historically || op == logic.Trigger)
	for i := range values {
		switch op {
		case logic.Previous, logic.WeakPrevious:
			values[i], before = before, left[i]
			continue
		case logic.Once:
			values[i] = max(left[i], before)
		case logic.Historically:
			values[i] = min(left[i], before)
		case logic.Since:
			values[i] = max(right[i], min(left[i], before))
		case logic.Trigger:
			values[i] = min(right[i], max(left[i], before))
		}
		before = values[i]
	}
	return values
}

// behind returns the last place up to i at which f has a value, or -1, and the
// places after that one up to i.
func (w *word) behind(i int, f *logic.Formula, value truth) (place int, since []int32) {
	values := w.evaluate(f)
	for place = i; place >= 0 && values[place] != value; place-- {
		since = memory.Push(since, int32(place))
	}
	slices.Reverse(since)
	return place, since
}

// whyPast accounts for the value of a past operator at place i.
func (w *word) whyPast(f *logic.Formula, i int, value truth) {
	left, right := f.Args[0], f.Args[len(f.Args)-1]
	// O and S look for a place where their last operand is true, H and T where it is false.
	event := truthOf(f.Op == logic.Once || f.Op == logic.Since)
	isBinary := len(f.Args) == 2
	switch isOneStep := f.Op == logic.Previous || f.Op == logic.WeakPrevious; {
	case isOneStep && i == 0:
		w.find(f, value, Once, 0)
	case isOneStep:
		w.why(left, i-1)
	case value == event:
		place, since := w.behind(i, right, event)
		w.why(right, place)
		if isBinary {
			w.find(left, event, Stretch, since...)
		}
	default:
		place, since := w.behind(i, left, -event)
		if !isBinary || place < 0 {
			_, all := w.behind(i, right, event)
			w.find(right, -event, Stretch, all...)
			return
		}
		w.why(left, place)
		w.find(right, -event, Stretch, slices.Insert(since, 0, int32(place))...)
	}
}
