package emptiness

import (
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/solver"
)

// The prover is player Even of a stored game.
const (
	prover  = solver.Even
	refuter = solver.Odd
)

// A round is the undecided positions as a stored parity game. The positions are its first
// nodes, and the ends come next. Then there is a node for each play, where the refuter
// picks a step; for each step with several ways, where the prover picks one; and for each
// event on the way to a position, which has the priority.
type round struct {
	positions  []*position
	won, lost  int32 // where the other player cannot move
	frontier   int32 // where a move leads that has not been played
	isComplete bool  // there is no such move

	owners     []solver.Player
	events     []event
	successors [][]int32
	eventNodes map[arrival]int32
}

func newRound(positions []*position) *round {
	r := &round{positions: positions, isComplete: true, eventNodes: map[arrival]int32{}}
	for range positions {
		r.add(prover, quiet)
	}
	r.won, r.lost, r.frontier = r.add(refuter, quiet), r.add(prover, quiet), r.add(prover, quiet)
	for i, p := range positions {
		moves := make([]int32, len(p.plays), len(p.plays)+1)
		for j, play := range p.plays {
			moves[j] = r.nodeOfPlay(play)
		}
		if !p.isExplored() {
			moves, r.isComplete = append(moves, r.frontier), false
		}
		r.successors[i] = moves
	}
	return r
}

func (r *round) add(owner solver.Player, e event, successors ...int32) int32 {
	r.owners, r.events, r.successors = append(r.owners, owner), append(r.events, e), append(r.successors, successors)
	return int32(len(r.owners) - 1)
}

func (r *round) nodeOfPlay(p play) int32 {
	if p.isLost() {
		return r.lost
	}
	steps := make([]int32, len(p))
	for i, ways := range p {
		steps[i] = r.nodeOfStep(ways)
	}
	return r.add(refuter, quiet, steps...)
}

func (r *round) nodeOfStep(ways []arrival) int32 {
	if len(ways) == 1 {
		return r.nodeOfArrival(ways[0])
	}
	arrivals := make([]int32, len(ways))
	for i, way := range ways {
		arrivals[i] = r.nodeOfArrival(way)
	}
	return r.add(prover, quiet, arrivals...)
}

func (r *round) nodeOfArrival(way arrival) int32 {
	switch {
	case way.to.goal.isWon():
		return r.won
	case way.to.goal.isLost:
		return r.lost
	case way.event == quiet:
		return way.to.node
	}
	way.label = 0
	if _, known := r.eventNodes[way]; !known {
		r.eventNodes[way] = r.add(prover, way.event, way.to.node)
	}
	return r.eventNodes[way]
}

// solve returns the verified solution, where a play that reaches the frontier is lost by one player.
func (r *round) solve(work *budget, loser solver.Player) (*solver.Solution, error) {
	const nodeSteps, edgeSteps = 60, 10
	top := event(0)
	for _, e := range r.events {
		if e != quiet {
			top = max(top, e+2-e%2)
		}
	}
	r.owners[r.frontier] = loser
	var b solver.Builder
	for v, successors := range r.successors {
		b.Add(int(max(top-r.events[v], 0)), r.owners[v], "", successors...)
		work.spend(nodeSteps + edgeSteps*len(successors))
	}
	game, err := b.Game()
	if err != nil {
		return nil, Limit(err.Error())
	}
	solution, err := solver.Solve(work.ctx, game, solver.Options{})
	if err != nil {
		return nil, err
	}
	if err := solver.Verify(work.ctx, game, solution); err != nil {
		return nil, fmt.Errorf("verifying the solution of the game: %w", err)
	}
	return solution, nil
}

// decide marks the goals that a player wins wherever the frontier leads.
func (a *arena) decide(positions []*position) error {
	r := newRound(positions)
	solution, err := r.solve(a.work, prover)
	if err != nil {
		return err
	}
	for _, p := range positions {
		if solution.Winner[p.node] == prover {
			r.recordStrategy(p, solution.Strategy)
		}
	}
	if positions[0].goal.isWon() {
		return nil
	}
	if !r.isComplete {
		solution, err = r.solve(a.work, refuter)
		if err != nil {
			return err
		}
	}
	for _, p := range positions {
		if solution.Winner[p.node] == refuter {
			p.goal.isLost = true
		}
	}
	return nil
}

// recordStrategy notes how the prover wins from a position.
func (r *round) recordStrategy(p *position, strategy []int32) {
	playNode := strategy[p.node]
	index := slices.Index(r.successors[p.node], playNode)
	p.winningMove, p.winning = p.goal.moves[index], p.plays[index]
	for i, stepNode := range r.successors[playNode] {
		if ways := p.winning[i]; len(ways) > 1 {
			best := slices.Index(r.successors[stepNode], strategy[stepNode])
			p.winning[i] = ways[best : best+1]
		}
	}
	if !p.goal.isWon() {
		p.goal.witness = p
	}
}
