package automaton

import (
	"math"
	"slices"

	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/logic/internal/formula"
)

// A layer is binders of one kind that decide every cycle through them that avoids the
// layers outside.
type layer struct {
	binders []int32
	kind    formula.Op
	outer   formula.Op // the kind of the outermost layer around it
	depth   int32      // how often the kind alternates from that one to this
}

// below returns how far l's priority lies below the top one, if that is of a kind.
func (l layer) below(top formula.Op) int32 {
	if l.outer != top {
		return l.depth + 1
	}
	return l.depth
}

// assignPriorities gives the binders as few priorities as their cycles allow.
//
// In a strongly connected set of states, the outermost binders decide the cycles through
// them. Without them the set falls apart, and so on inward. Two binders that share no
// cycle thus never constrain each other, however they are nested in the text.
func (a *Automaton) assignPriorities() {
	all := make([]int32, len(a.States))
	for q := range all {
		all[q] = int32(q)
	}
	layers := a.layers(all, nil, nil)
	span := map[formula.Op]int32{}
	for _, l := range layers {
		a.Alternation = max(a.Alternation, int(l.depth)+1)
		span[formula.Mu] = max(span[formula.Mu], l.below(formula.Mu))
		span[formula.Nu] = max(span[formula.Nu], l.below(formula.Nu))
	}

	// All outermost layers of one kind get the top priority, and the others one less.
	// Take the kind for which that needs fewer.
	kind := formula.Nu.When(span[formula.Mu] < span[formula.Nu])
	top := span[kind]
	if isEven := top%2 == 0; isEven != (kind == formula.Nu) {
		top++
	}
	// Every cycle meets a layer, so the other states can have the lowest.
	for q := range a.States {
		a.States[q].Priority = top - span[kind]
	}
	for _, l := range layers {
		for _, q := range l.binders {
			a.States[q].Priority = top - l.below(kind)
		}
	}
}

// layers appends the layers of the cycles among states, which lie inside around.
func (a *Automaton) layers(states []int32, around *layer, layers []layer) []layer {
	for _, cycle := range scc.Cycles(states, func(q int32) []int32 { return a.States[q].Next }) {
		outermost := map[formula.Op]int32{formula.Mu: math.MaxInt32, formula.Nu: math.MaxInt32}
		for _, q := range cycle {
			if s := &a.States[q]; s.Op.IsFixpoint() {
				outermost[s.Op] = min(outermost[s.Op], s.rank)
			}
		}
		kind := formula.Mu.When(outermost[formula.Nu] < outermost[formula.Mu])
		l := layer{kind: kind, outer: kind}
		if around != nil {
			l.outer, l.depth = around.outer, around.depth
			if around.kind != kind {
				l.depth++
			}
		}
		rest := slices.DeleteFunc(cycle, func(q int32) bool {
			decides := a.States[q].Op == kind && a.States[q].rank < outermost[kind.Dual()]
			if decides {
				l.binders = append(l.binders, q)
			}
			return decides
		})
		layers = a.layers(rest, &l, append(layers, l))
	}
	return layers
}

// Decides reports whether a state is a fixpoint whose priority has its own parity.
func Decides(op formula.Op, priority int) bool {
	return op.IsFixpoint() && (op == formula.Nu) == (priority%2 == 0)
}
