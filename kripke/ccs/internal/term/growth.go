package term

import (
	"maps"
	"slices"

	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/kripke/ccs/internal/syntax"
)

// This file finds out why a program has so many states. A term can only grow without bound if some
// definition calls itself from inside a parallel composition.

// Commonest returns the sequential process that a state has most copies of, and their number.
func (s *Store) Commonest(state Term) (commonest Term, copies int) {
	isGroup := func(t Term) bool { return s.nodes[t].kind == group }
	count := map[Term]int{state: 1}
	for _, t := range slices.Backward(slices.Sorted(slices.Values(s.within([]Term{state}, isGroup)))) {
		if isGroup(t) {
			for _, p := range s.partsOf(t) {
				count[p.term] = min(count[p.term]+count[t]*int(p.copies), MaxWidth)
			}
			delete(count, t)
		}
	}
	commonest = slices.MaxFunc(slices.Sorted(maps.Keys(count)), func(a, b Term) int { return count[a] - count[b] })
	return commonest, count[commonest]
}

// Spawner returns a definition that calls itself from inside a parallel composition, or nil if the program
// is finite. It prefers one that can start a given sequential process there.
func (p *Program) Spawner(of Term) (spawner *syntax.Definition) {
	component, _ := scc.Find(len(p.active), func(t int32) (next []int32) {
		for _, inner := range p.inside(Term(t)) {
			next = append(next, int32(inner))
		}
		return next
	})
	spawns := func(t Term) bool {
		recurs := func(inner Term) bool { return component[inner] == component[t] }
		return p.nodes[t].kind == group && p.nodes[t].width > 1 && slices.ContainsFunc(p.inside(t), recurs)
	}
	isNoCall := func(t Term) bool { return p.nodes[t].kind != call }
	for _, t := range p.within(p.written, nil) {
		if isNoCall(t) {
			continue
		}
		definition := p.nodes[t].detail
		groups := slices.DeleteFunc(p.within([]Term{p.bodies[definition]}, isNoCall), func(t Term) bool { return !spawns(t) })
		if slices.ContainsFunc(p.within(groups, nil), func(t Term) bool { return p.active[t] == of+1 }) {
			return p.file.Definitions[definition]
		}
		if len(groups) > 0 && spawner == nil {
			spawner = p.file.Definitions[definition]
		}
	}
	return spawner
}
