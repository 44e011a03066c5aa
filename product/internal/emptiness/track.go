package emptiness

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
)

// This file follows the traces of a play, to tell whether one of them is bad.
//
// A tracker is a forest of watches, each over some traces, as in Safra's construction. The
// traces of a watch that pass an alarm go to a new watch under it. Once all of them are in
// such watches, it rings and takes them back. Some trace is bad exactly if one watch stays
// forever and rings again and again. The watches are kept in order of age, as Piterman
// has it, so that this is a parity condition.
//
// A weak hazard needs no forest, since every trace that stays in it is bad. One watch
// waits for the traces that are in it to leave, and then turns to the next weak hazard.
// That is Miyano and Hayashi's breakpoint, one hazard at a time.

// A tracker is never changed once it is made.
type tracker struct {
	parents []int32 // of each watch, the oldest first
	traces  []trace // sorted
}

// unwatched is the parent of an outermost watch, and the watch of a trace that has none.
const unwatched = -1

// A trace stands for all that are at one state of the goal, and have stayed in a hazard.
type trace struct {
	state, hazard int32
	watch         int32 // the innermost one
}

func (t trace) order(other trace) int {
	return cmp.Or(cmp.Compare(t.state, other.state), cmp.Compare(t.hazard, other.hazard))
}

// An event is what happens to the oldest watch that anything happens to in one step. The
// lowest one that recurs decides the play, and the prover wins if it is even.
type event int32

const quiet event = math.MaxInt32 - 1

func ended(watch int32) event { return event(2 * watch) }

func rang(watch int32) event { return event(2*watch + 1) }

func (t tracker) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(t.parents)))
	for _, parent := range t.parents {
		key = binary.AppendVarint(key, int64(parent))
	}
	for _, trace := range t.traces {
		key = binary.AppendUvarint(key, uint64(trace.state))
		key = binary.AppendUvarint(key, uint64(trace.hazard))
		key = binary.AppendUvarint(key, uint64(trace.watch))
	}
	return key
}

func (t tracker) watchOf(state, hazard int32) int32 {
	i, isWatched := slices.BinarySearchFunc(t.traces, trace{state: state, hazard: hazard}, trace.order)
	if !isWatched {
		return unwatched
	}
	return t.traces[i].watch
}

// A follower takes trackers through steps. It keeps its slices from one to the next.
type follower struct {
	*problem
	tracker                    // the one in the making
	rank, number, size []int32 // by watch
	isDirect           []bool  // by watch: it is the innermost one of some trace
}

// after returns the tracker that follows another, and what happened on the way. The result
// is valid until the next call.
func (f *follower) after(before tracker, m *move, s step) (tracker, event) {
	f.advance(before, m, s)
	f.keepOldest()
	happened := f.prune(int32(len(before.parents)))
	f.turnToWeakHazard(before, s.goal)
	return f.tracker, happened
}

// advance moves each trace along the links that the step takes. Each watch gets a new one
// under it for its alarmed traces, and so do the unwatched traces.
func (f *follower) advance(before tracker, m *move, s step) {
	old := int32(len(before.parents))
	f.parents = append(f.parents[:0], before.parents...)
	for parent := int32(unwatched); parent < old; parent++ {
		f.parents = append(f.parents, parent)
	}
	f.traces = f.traces[:0]
	for _, l := range m.links {
		if _, isTaken := slices.BinarySearch(s.taken, l.modality); !isTaken {
			continue
		}
		watch := before.watchOf(l.from, l.hazard)
		awaitsItsTurn := watch == unwatched && f.all[l.hazard].isWeak
		if l.isAlarmed && !awaitsItsTurn {
			watch = old + (watch - unwatched)
		}
		if watch != unwatched {
			f.traces = append(f.traces, trace{f.states[l.modality].next[0], l.hazard, watch})
		}
	}
}

// keepOldest keeps one of the traces that have come to the same state: an inner watch
// comes before the one around it, and an older one before a younger one beside it.
func (f *follower) keepOldest() {
	count := len(f.parents)
	f.size, f.rank, f.number = filled(f.size, count, 1), filled(f.rank, count, 0), filled(f.number, count, 0)
	for watch, parent := range slices.Backward(f.parents) {
		if parent != unwatched {
			f.size[parent] += f.size[watch]
		}
	}
	// The ranks are the postorder. Number holds the first that is free inside each watch.
	outermost := int32(0)
	for watch, parent := range f.parents {
		free := &outermost
		if parent != unwatched {
			free = &f.number[parent]
		}
		f.number[watch], f.rank[watch] = *free, *free+f.size[watch]-1
		*free += f.size[watch]
	}
	slices.SortFunc(f.traces, func(a, b trace) int { return cmp.Or(a.order(b), cmp.Compare(f.rank[a.watch], f.rank[b.watch])) })
	f.traces = slices.CompactFunc(f.traces, func(a, b trace) bool { return a.order(b) == 0 })
}

// prune drops the watches that have no trace left, and those under one that rings. It
// returns the event of the oldest among the old watches.
func (f *follower) prune(old int32) event {
	count := len(f.parents)
	f.size, f.isDirect = filled(f.size, count, 0), filled(f.isDirect, count, false)
	for _, t := range f.traces {
		f.isDirect[t.watch] = true
		f.size[t.watch]++
	}
	for watch, parent := range slices.Backward(f.parents) {
		if parent != unwatched {
			f.size[parent] += f.size[watch]
		}
	}
	happened, kept := quiet, f.parents[:0]
	for i, parent := range f.parents {
		watch := int32(i)
		switch {
		case f.size[watch] == 0:
			if watch < old {
				happened = min(happened, ended(watch))
			}
		case parent != unwatched && !f.isDirect[parent]:
			// The watch that rang takes over these traces, and those further in.
			f.number[watch], f.isDirect[watch] = f.number[parent], false
		default:
			if !f.isDirect[watch] {
				happened = min(happened, rang(watch))
			}
			if parent != unwatched {
				parent = f.number[parent]
			}
			f.number[watch] = int32(len(kept))
			kept = append(kept, parent)
		}
	}
	f.parents = kept
	for i, t := range f.traces {
		f.traces[i].watch = f.number[t.watch]
	}
	return happened
}

// turnToWeakHazard starts a watch over the next weak hazard that the goal has a state in,
// unless one is still being watched.
func (f *follower) turnToWeakHazard(before tracker, g *goal) {
	if f.weakHazardOf(f.tracker) != noHazard {
		return
	}
	last, count := f.weakHazardOf(before), int32(len(f.all))
	distance := func(h int32) int32 { return (h - last - 1 + count) % count }
	next := int32(noHazard)
	for _, q := range g.states {
		h := f.alarmOf[q]
		if h != noHazard && f.all[h].isWeak && (next == noHazard || distance(h) < distance(next)) {
			next = h
		}
	}
	if next == noHazard {
		return
	}
	for _, q := range g.states {
		if f.alarmOf[q] == next {
			f.traces = append(f.traces, trace{q, next, int32(len(f.parents))})
		}
	}
	f.parents = append(f.parents, unwatched)
	slices.SortFunc(f.traces, trace.order)
}

func (f *follower) weakHazardOf(t tracker) int32 {
	for _, trace := range t.traces {
		if f.all[trace.hazard].isWeak {
			return trace.hazard
		}
	}
	return noHazard
}

// filled returns so many copies of a value, in a buffer if that has the room.
func filled[T any](buffer []T, count int, value T) []T {
	buffer = slices.Grow(buffer[:0], count)[:count]
	for i := range buffer {
		buffer[i] = value
	}
	return buffer
}
