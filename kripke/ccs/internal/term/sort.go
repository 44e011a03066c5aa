package term

import (
	"maps"
	"slices"
)

// A scope is a part of the text that lies under one filter.
type scope struct {
	image   image
	inner   []Term // the groups with a filter of their own
	actions map[Action]bool
}

// Sort returns the actions that the program may take, by its text alone, in order. Tau is always the first.
// So they are known before any state is.
func (p *Program) Sort() []Action {
	scopes, order := map[Term]*scope{}, []*scope{p.scopeOf(nil, p.written)}
	for i := 0; i < len(order); i++ {
		for _, t := range order[i].inner {
			if scopes[t] == nil {
				scopes[t] = p.scopeOf(p.images[p.nodes[t].detail], p.inside(t))
				order = append(order, scopes[t])
			}
		}
	}
	for grew := true; grew; {
		grew = false
		for _, outer := range slices.Backward(order) {
			before := len(outer.actions)
			for _, t := range outer.inner {
				for action := range scopes[t].actions {
					outer.admit(action)
				}
			}
			grew = grew || len(outer.actions) > before
		}
	}
	return slices.Sorted(maps.Keys(order[0].actions))
}

func (s *Store) scopeOf(m image, terms []Term) *scope {
	hasFilter := func(t Term) bool { return s.nodes[t].kind == group && filter(s.nodes[t].detail) != transparent }
	sc := &scope{image: m, actions: map[Action]bool{Tau: true}}
	for _, t := range s.within(terms, func(t Term) bool { return !hasFilter(t) }) {
		if hasFilter(t) {
			sc.inner = append(sc.inner, t)
		} else if s.nodes[t].kind == prefix {
			sc.admit(Action(s.nodes[t].detail))
		}
	}
	return sc
}

func (sc *scope) admit(action Action) {
	if result, passes := sc.image.apply(action); passes {
		sc.actions[result] = true
	}
}
