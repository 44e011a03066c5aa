package bddgame

import (
	"slices"

	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/product/internal/game"
)

// A scope is the nodes of one claim: those that its head leads to before another claim begins.
// The strategy is found for one scope at a time, so that each reason gets a path that is short in itself.
type scope struct {
	winner  game.Player
	members []int32 // in order

	// level numbers the fixpoints of each component from the inside. The odd levels favour the
	// winner. Level 0 also has the nodes that decide no cycle.
	level map[int32]int
	top   int

	// isLinear says that the loser picks no step, and has at most one way to go on in the scope.
	// Its plays are then one path.
	isLinear bool
}

func favoursWinner(level int) bool { return level%2 == 1 }

func (g *Game) scopeOf(head int32, winner game.Player, component []int32) *scope {
	s := &scope{winner: winner, members: []int32{head}, level: map[int32]int{head: 0}, isLinear: true}
	for i := 0; i < len(s.members); i++ {
		for _, q := range g.next(s.members[i]) {
			if !s.has(q) && (component[q] == component[head] || !game.BeginsClaim(g.nodes[q].State)) {
				s.members, s.level[q] = append(s.members, q), 0
			}
		}
	}
	slices.Sort(s.members)
	for _, cycle := range scc.Cycles(s.members, g.next) {
		s.number(g, cycle)
	}
	goesOn := g.recurring(s.members)
	for _, q := range s.members {
		if n := &g.nodes[q]; n.owner != winner {
			ways := slices.DeleteFunc(slices.Clone(n.Next), func(q int32) bool { return !goesOn[q] })
			s.isLinear = s.isLinear && n.relation == nil && len(ways) <= 1
		}
	}
	return s
}

// number gives the fixpoints of a component their levels.
func (s *scope) number(g *Game, component []int32) {
	deciders := slices.DeleteFunc(component, func(q int32) bool { return !g.nodes[q].Decides() })
	slices.SortStableFunc(deciders, func(p, q int32) int { return g.nodes[p].Priority - g.nodes[q].Priority })
	level := 0
	for _, q := range deciders {
		if favoursWinner(level) != (game.Favours(g.nodes[q].Priority) == s.winner) {
			level++
		}
		s.level[q], s.top = level, max(s.top, level)
	}
}

// recurring returns those of some nodes that lead to a modality or a fixpoint among them. The plays
// from any other end on the spot.
func (g *Game) recurring(nodes []int32) map[int32]bool {
	goesOn := map[int32]bool{}
	for _, component := range scc.Components(nodes, g.next) {
		n := &g.nodes[component[0]]
		if len(component) > 1 || n.relation != nil || n.Op.IsFixpoint() || slices.ContainsFunc(n.Next, func(q int32) bool { return goesOn[q] }) {
			for _, q := range component {
				goesOn[q] = true
			}
		}
	}
	return goesOn
}

func (s *scope) has(q int32) bool {
	_, has := s.level[q]
	return has
}

// on returns the members of one level.
func (s *scope) on(level int) []int32 {
	return slices.DeleteFunc(slices.Clone(s.members), func(q int32) bool { return s.level[q] != level })
}

// upTo returns the members of a level and of those inside it.
func (s *scope) upTo(level int) []int32 {
	return slices.DeleteFunc(slices.Clone(s.members), func(q int32) bool { return s.level[q] > level })
}
