package game

// This file lets a game take its solution from the symbolic engine. The model is then an excerpt
// of a larger one, and the winner's strategy may break off where the excerpt does.

// Adopt sets the winners in place of solving. The strategy breaks off at the positions that are
// not finished, which then have no moves. At the others the winner's move is still to be chosen.
func (g *Game) Adopt(winner func(Position) Player, isFinished func(Position) bool) {
	g.unfinished = g.NewSet()
	for q := range int32(len(g.nodes)) {
		for s := range int32(g.states) {
			p := Position{s, q}
			g.nodes[q].won.Put(s, winner(p))
			if g.nodes[q].truth == nil && !isFinished(p) {
				g.unfinished.Add(p)
			}
		}
	}
}

// BreaksOff reports whether the strategy does so at p, so that only the symbolic engine vouches for p's winner.
func (g *Game) BreaksOff(p Position) bool { return g.unfinished != nil && g.unfinished.Has(p) }
