package equiv

import (
	"fmt"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
)

// This file solves the simulation game, in which the attacker moves on one side only. Its positions are
// explored breadth first from the roots, and it is solved each time that their number has doubled, so a
// difference near the start is found at once. At worst it takes the states of one side times the
// transitions of the other.

// maxPositions bounds the positions of that game, and the pairs of sets that traces lead to. So many take some gigabytes.
const maxPositions = 20_000_000

func tooManyPositions() error {
	return fmt.Errorf("no answer: comparing these models takes over %s of states", english.Count(maxPositions, "pair"))
}

// A position asks whether the defender's node simulates the attacker's. If it has a label, the
// attacker has just taken an edge with that, and the defender has yet to.
type position struct{ attacker, defender, label int32 }

func pair(attacker, defender int32) position { return position{attacker, defender, bisim.NoLabel} }

func (p position) isPair() bool { return p.label == bisim.NoLabel }

type simulationGame struct {
	*system
	positions []position
	number    map[position]int32
	next      bisim.Graph // of the positions that have been expanded
	rank      []int32     // by position, the rounds in which the attacker wins, or bisim.Never
}

func (c *comparison) simulate(s *system, classes bisim.Classes) error {
	g := &simulationGame{system: s, number: map[position]int32{}, next: bisim.NewGraph(0, 0)}
	for _, side := range c.covered() {
		for _, v := range s.rootsOf(side) {
			for _, w := range s.rootsOf(side.other()) {
				g.visit(pair(v, w))
			}
			if len(g.positions) > maxPositions {
				return tooManyPositions()
			}
		}
	}
	// Two layers of the search are one round of the game.
	for layers, solvedAt := int32(1), 0; ; layers++ {
		for end := len(g.positions); g.next.Nodes() < end; {
			g.expand(g.positions[g.next.Nodes()])
			if len(g.positions) > maxPositions || len(g.next.State) > maxWeakSteps {
				return tooManyPositions()
			}
			if c.ctx.Err() != nil {
				return c.ctx.Err()
			}
		}
		isWhole := g.next.Nodes() == len(g.positions)
		if !isWhole && len(g.positions) < 2*solvedAt {
			continue
		}
		g.solve()
		solvedAt = len(g.positions)
		switch _, _, depth := s.unmatched(g.depth, c.covered()...); {
		case depth <= layers/2, isWhole && depth != bisim.Never:
			return c.tellApart(s, g, c.covered()...)
		case isWhole:
			c.relateBySimulation(g, c.members(classes))
			return nil
		}
	}
}

func (g *simulationGame) visit(p position) int32 {
	number := numberIn(g.number, p)
	if int(number) == len(g.positions) {
		g.positions = memory.Push(g.positions, p)
	}
	return number
}

// expand lists the moves of the first position that has none yet. The attacker has no use for
// any where she has won already, or faces her own node.
func (g *simulationGame) expand(p position) {
	switch {
	case !p.isPair():
		for _, w := range g.TargetsBy(p.defender, p.label) {
			g.next.Add(bisim.Edge{To: g.visit(pair(p.attacker, w))})
		}
	case p.attacker != p.defender && g.colour[p.attacker] == g.colour[p.defender]:
		for e := g.Start[p.attacker]; e < g.Start[p.attacker+1]; e++ {
			g.next.Add(bisim.Edge{To: g.visit(position{g.State[e], p.defender, g.Label[e]})})
		}
	}
	g.next.EndNode()
}

// solve ranks the positions, backwards from those that the attacker has won. She wins none that is not expanded.
func (g *simulationGame) solve() {
	g.rank = memory.Repeat[int32](bisim.Never, len(g.positions))
	start, before := g.next.Sources(len(g.positions))
	replies := memory.Make[int32](len(g.positions)) // that are not yet known to lose
	var pairs, moves []int32                        // won in this round, before the attacker's move and after it
	for i, p := range g.positions {
		switch {
		case p.isPair() && g.colour[p.attacker] != g.colour[p.defender]:
			g.rank[i], pairs = 0, append(pairs, int32(i))
		case !p.isPair() && i < g.next.Nodes():
			replies[i] = int32(len(g.next.Targets(int32(i))))
			if replies[i] == 0 {
				moves = append(moves, int32(i))
			}
		}
	}
	for round := int32(1); len(pairs)+len(moves) > 0; round++ {
		for _, won := range pairs {
			for _, i := range before[start[won]:start[won+1]] {
				replies[i]--
				if replies[i] == 0 {
					moves = append(moves, i)
				}
			}
		}
		pairs = pairs[:0]
		for _, won := range moves {
			g.rank[won] = round
			for _, i := range before[start[won]:start[won+1]] {
				if g.rank[i] == bisim.Never {
					g.rank[i], pairs = round, append(pairs, i)
				}
			}
		}
		moves = moves[:0]
	}
}

func (g *simulationGame) depth(v, w int32) int32 { return g.rank[g.number[pair(v, w)]] }

func (g *simulationGame) attacks(v, w int32) (attacks []attack) {
	for _, m := range g.movesFrom(nil, v, direct) {
		if g.rank[g.number[position{m.to, w, m.label}]] != g.depth(v, w) {
			continue
		}
		a := attack{move: m}
		for _, to := range g.TargetsBy(w, m.label) {
			a.replies = append(a.replies, move{m.label, direct, to})
		}
		attacks = append(attacks, a)
	}
	return attacks
}

// simulates reports whether the solved game shows that w simulates v.
func (g *simulationGame) simulates(w, v int32) bool {
	number, known := g.number[pair(v, w)]
	return v == w || known && g.rank[number] == bisim.Never
}

// relateBySimulation lists the pairs that the defender passes through, with one winning reply to each move.
func (c *comparison) relateBySimulation(g *simulationGame, members []Group) {
	c.result.Related = true
	for _, side := range c.covered() {
		var pairs []position
		listed := map[position]bool{}
		answer := func(v int32, replies []int32) {
			for _, w := range replies {
				if listed[pair(v, w)] {
					return
				}
			}
			for _, w := range replies {
				if g.simulates(w, v) {
					listed[pair(v, w)], pairs = true, append(pairs, pair(v, w))
					return
				}
			}
		}
		for _, v := range g.rootsOf(side) {
			answer(v, g.rootsOf(side.other()))
		}
		for i := 0; i < len(pairs); i++ {
			p := pairs[i]
			for _, m := range g.movesFrom(nil, p.attacker, direct) {
				answer(m.to, g.TargetsBy(p.defender, m.label))
			}
			left, right := p.attacker, p.defender
			if side == Right {
				left, right = right, left
			}
			c.result.Groups = append(c.result.Groups, Group{members[left].Left, members[right].Right, side.other()})
		}
	}
}
