package emptiness

import (
	"slices"

	"github.com/mucheck/mucheck/internal/progress"
)

// This file explores and solves in rounds, each as long as all before it. A round's game
// has the positions that are not decided, as far as the start reaches them through each
// other. Its frontier is those with moves that have not been played.

// firstRound is the steps of the first round, which decides most formulas of a course.
const firstRound = 20_000

// solve decides the goal of the claims, and returns its first position.
func (a *arena) solve() (*position, error) {
	start, _ := a.positionOf(a.goalOf(slices.Clone(a.roots)), tracker{})
	phase := progress.Begin(a.work.ctx, "deciding", 0, "positions")
	for counted := 0; !start.goal.isDecided(); counted = len(a.positions) {
		a.explore(a.undecided(start), a.work.steps+max(a.work.steps, firstRound))
		phase.Add(int64(len(a.positions) - counted))
		if a.work.isSpent() {
			return nil, a.work.err
		}
		if err := a.decide(a.undecided(start)); err != nil {
			return nil, err
		}
	}
	return start, nil
}

// undecided begins a round, and returns its positions breadth first.
func (a *arena) undecided(start *position) []*position {
	a.round++
	start.round, start.node = a.round, 0
	positions := []*position{start}
	for i := 0; i < len(positions); i++ {
		for _, play := range positions[i].plays {
			if play.isLost() {
				continue
			}
			for _, ways := range play {
				a.work.spend(4 * len(ways))
				for _, way := range ways {
					if to := way.to; to.round < a.round && !to.goal.isDecided() {
						to.round, to.node = a.round, int32(len(positions))
						positions = append(positions, to)
					}
				}
			}
		}
	}
	return positions
}

// isLost reports whether a play has a step that leads to lost goals only.
func (p play) isLost() bool {
	return slices.ContainsFunc(p, func(ways []arrival) bool {
		return !slices.ContainsFunc(ways, func(way arrival) bool { return !way.to.goal.isLost })
	})
}

// explore plays more moves, until the work has come to so many steps. A model needs only
// one move at each position, so it first follows the first moves to their end. But those
// may be bad ones, so that gets half of the work at most, and the rest goes to further
// moves near the start.
func (a *arena) explore(positions []*position, until int64) {
	var fresh, waiting []*position
	for _, p := range positions {
		if len(p.plays) == 0 {
			fresh = append(fresh, p)
		} else {
			waiting = append(waiting, p)
		}
	}
	found := func(p *position) { fresh = append(fresh, p) }
	half := (a.work.steps + until) / 2
	for len(fresh)+len(waiting) > 0 && a.work.steps < until && !a.work.isSpent() {
		queue := &waiting
		if len(fresh) > 0 && (a.work.steps < half || len(waiting) == 0) {
			queue = &fresh
		}
		p := (*queue)[0]
		*queue = (*queue)[1:]
		if p.goal.isDecided() || p.isExplored() {
			continue
		}
		a.widen(p, found)
		p.goal.isLost = p.goal.hasAllMoves && len(p.goal.moves) == 0
		waiting = append(waiting, p)
	}
}
