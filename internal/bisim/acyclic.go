package bisim

import (
	"github.com/mucheck/mucheck/internal/memory"
)

// settleAcyclic finds the final classes of the nodes that reach no cycle, in one pass from the ends of the
// paths. No other node is bisimilar to one of these, since the silent cycles are gone.
//
// It returns finer colours: below settled they are those classes, and from there on they tell the other nodes' colours apart.
func (r *branching) settleAcyclic(colour []int32) (finer []int32, settled int32) {
	const open = -1
	finer = memory.Repeat[int32](open, r.Nodes())
	waitsFor := memory.Make[int32](r.Nodes())
	var ready []int32
	for v := range int32(r.Nodes()) {
		waitsFor[v] = int32(len(r.Targets(v)))
		if waitsFor[v] == 0 {
			ready = memory.Push(ready, v)
		}
	}
	for i := 0; i < len(ready); i++ {
		for _, stored := range r.sourcesOf(ready[i]) {
			source := max(stored, ^stored)
			waitsFor[source]--
			if waitsFor[source] == 0 {
				ready = memory.Push(ready, source)
			}
		}
	}
	r.groups.reset(len(ready))
	for _, v := range ready {
		// The colour takes part as an edge that leads to no class.
		r.keys = append(r.keys[:0], Edge{r.silent, ^colour[v]}.Key())
		latest := noGroup
		for e := r.Start[v]; e < r.Start[v+1]; e++ {
			edge := Edge{r.Label[e], finer[r.State[e]]}
			if edge.Label == r.silent {
				latest = max(latest, edge.To)
			}
			r.keys = append(r.keys, edge.Key())
		}
		finer[v] = r.join(latest, Edge{r.silent, latest})
	}
	settled = int32(r.groups.count())
	for v, class := range finer {
		if class == open {
			finer[v] = settled + colour[v]
		}
	}
	return finer, settled
}
