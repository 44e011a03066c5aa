package game

import (
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// This file estimates the memory of a check. The least is the arrays that every check
// makes. The most adds what depends on the answer: how deep the verifier's search goes,
// and how far that for evidence. Those arrays grow by doubling, so with what they leave
// behind they take up to four times their content. The sizes are in bytes, and
// TestEstimatesBoundRealPeaks in cmd/mucheck holds them to measured peaks.

// MaxExplored bounds the positions that the search for short evidence meets.
const MaxExplored = 1 << 23

var (
	// A model has its arrays by source and by target, and room left over from reading.
	perState      = memory.Need{Least: 4, Most: 16}
	perTransition = memory.Need{Least: 8, Most: 20}
	// A name has its place in a list, and a proposition in a state is like a transition.
	perName        = memory.Need{Least: 0, Most: 16}
	perByteOfName  = memory.Need{Least: 0, Most: 2}
	perProposition = memory.Need{Least: 0, Most: 24}
	// A state with variables is packed, and is listed for each proposition that it has.
	perValuation = memory.Need{Least: 0, Most: 100}

	perNode = memory.Need{Least: 400, Most: 1200}
	// A position has a bit for its winner, and one in each of several sets.
	perEightPositions = memory.Need{Least: 1, Most: 16}
	// The search for evidence numbers every position of a node that it meets.
	perPosition = memory.Need{Least: 0, Most: 4}
	// On a cycle of the automaton, a position may have a move, and has a place in a
	// queue, and a mark and a frame in the verifier.
	perChoice         = memory.Need{Least: 4, Most: 4}
	perCyclicPosition = memory.Need{Least: 0, Most: 24}
	// The search for evidence keeps the graph that it has met, and finds its components.
	perExplored     = memory.Need{Least: 0, Most: 100}
	perExploredMove = memory.Need{Least: 0, Most: 12}
)

// ModelFootprint estimates the memory of a model while it is being checked.
func ModelFootprint(m *kripke.Model) memory.Need {
	const samples = 64
	states := int64(m.NumStates())
	if m.Space() != nil {
		// The game may have its own labels, in both directions.
		return perState.Plus(perValuation).Times(states).Plus(perTransition.Times(2 * int64(m.NumTransitions())))
	}
	var sampled memory.Need
	for i := range int64(samples) {
		s := int32(i * states / samples)
		sampled = sampled.Plus(perByteOfName.Times(int64(len(m.StateName(s))))).Plus(perProposition.Times(int64(len(m.PropsOf(s)))))
	}
	return perState.Plus(perName).Times(states).Plus(sampled.Times(states/samples + 1)).Plus(perTransition.Times(int64(m.NumTransitions())))
}

// Footprint estimates the memory that checking an automaton takes beside the model:
// solving it with one of package solver's algorithms, verifying that, and finding evidence.
func Footprint(m *kripke.Model, a *logic.Automaton, algorithm string) memory.Need {
	p := sizeOf(m, a)
	explored := min(p.inner, MaxExplored)
	exploredMoves := int64(float64(p.moves) * float64(explored) / float64(max(p.inner, 1)))
	need := perNode.Times(int64(len(a.States))).
		Plus(perEightPositions.Times(p.positions / 8)).
		Plus(perPosition.Times(p.positions)).
		Plus(perChoice.Times(p.choices)).
		Plus(perCyclicPosition.Times(p.cyclic)).
		Plus(perExplored.Times(explored)).
		Plus(perExploredMove.Times(exploredMoves))
	if !isImplicit(algorithm) {
		// The stored game is garbage by the time that the search begins.
		stored := p.stored()
		need = memory.Need{Least: need.Least + stored.Least, Most: max(need.Most, stored.Most) + min(need.Most, stored.Most)/2}
	}
	return need
}

// A productSize counts the parts of a product.
type productSize struct {
	positions, moves int64 // all of them, reachable or not
	inner            int64 // the positions that are not atoms
	cyclic, choices  int64 // the positions on a cycle of the automaton, and those of them with a choice
	certainMoves     int64 // the moves that no label can rule out
}

func sizeOf(m *kripke.Model, a *logic.Automaton) productSize {
	states := int64(m.NumStates())
	component, count := scc.Find(len(a.States), func(q int32) []int32 { return a.States[q].Next })
	members := make([]int, count)
	for _, c := range component {
		members[c]++
	}
	p := productSize{positions: states * int64(len(a.States))}
	for q := range a.States {
		n := &a.States[q]
		if len(n.Next) > 0 {
			p.inner += states
		}
		modal := n.Op == logic.Diamond || n.Op == logic.Box
		if modal {
			p.moves += int64(m.NumTransitions())
		} else {
			p.moves += states * int64(len(n.Next))
			p.certainMoves += states * int64(len(n.Next))
		}
		if members[component[q]] > 1 {
			p.cyclic += states
			if modal || len(n.Next) > 1 {
				p.choices += states
			}
		}
	}
	return p
}

// stored estimates the product as a stored game, with its numbering and a solver's arrays.
func (p productSize) stored() memory.Need {
	const leastPerNode, mostPerNode, leastPerEdge, mostPerEdge = 40, 150, 4, 32
	return memory.Need{
		Least: leastPerNode*p.positions + leastPerEdge*p.certainMoves,
		Most:  mostPerNode*p.positions + mostPerEdge*p.moves,
	}
}
