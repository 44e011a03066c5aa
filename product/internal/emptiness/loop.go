package emptiness

import (
	"slices"

	"github.com/mucheck/mucheck/internal/scc"
)

// A loop is a strongly connected set of states. A trace that stays in it has the loop's
// parity, unless it ends up in one of the inner loops, which have the other.
type loop struct {
	states []int32
	isOdd  bool
	inner  []*loop
}

// loops returns the outermost loops of g.
func (g *graph) loops() (loops []*loop) {
	for _, component := range scc.Cycles(g.allStates(), g.successors) {
		loops = append(loops, g.loopOf(component))
	}
	return loops
}

func (g *graph) loopOf(component []int32) *loop {
	l := &loop{states: component, isOdd: g.topPriority(component)%2 == 1}
	g.findInner(l, component)
	return l
}

// findInner adds to l the largest loops of the other parity inside a component of its own parity.
func (g *graph) findInner(l *loop, component []int32) {
	top := g.topPriority(component)
	rest := slices.DeleteFunc(slices.Clone(component), func(q int32) bool { return g.states[q].priority == top })
	for _, part := range scc.Cycles(rest, g.successors) {
		if g.topPriority(part)%2 == top%2 {
			g.findInner(l, part)
		} else {
			l.inner = append(l.inner, g.loopOf(part))
		}
	}
}

func (g *graph) topPriority(states []int32) (top int32) {
	for _, q := range states {
		top = max(top, g.states[q].priority)
	}
	return top
}

// height returns how deeply loops nest inside l.
func (l *loop) height() (height int32) {
	for _, inner := range l.inner {
		height = max(height, inner.height()+1)
	}
	return height
}

// transient is the priority of a state that is on no cycle.
const transient = -1

// normalisePriorities gives each state a priority that depends only on the innermost loop
// that it is in, and not on the text around that.
func (g *graph) normalisePriorities() {
	loops := g.loops()
	for q := range g.states {
		g.states[q].priority = transient
	}
	for len(loops) > 0 {
		l := loops[0]
		loops = append(loops[1:], l.inner...)
		priority := 2 * l.height()
		if l.isOdd {
			priority++
		}
		for _, q := range l.states {
			g.states[q].priority = priority
		}
	}
}
