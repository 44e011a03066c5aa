package emptiness

import "github.com/mucheck/mucheck/product/internal/small"

// model returns the structure that the prover's strategy builds from a position whose goal
// is won. It has a state for each position that the strategy reaches.
func (a *arena) model(start *position) *small.Structure {
	var reached []*position
	number := map[*position]int32{}
	stateOf := func(p *position) int {
		// The goal was won in an earlier round, so a play makes this jump only so often.
		if p.winningMove == nil {
			p = p.goal.witness
		}
		return int(numbered(p, &reached, number))
	}
	s := new(small.Structure)
	for stateOf(start); s.States < len(reached); s.States++ {
		p := reached[s.States]
		holds := make([]bool, len(a.props))
		for _, prop := range p.winningMove.props {
			holds[prop] = true
		}
		s.Holds = append(s.Holds, holds...)
		for _, ways := range p.winning {
			s.Edges = append(s.Edges, small.Edge{From: s.States, To: stateOf(ways[0].to), Label: int(ways[0].label)})
		}
	}
	return s
}
