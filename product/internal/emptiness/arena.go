package emptiness

import (
	"encoding/binary"
	"slices"
)

// A goal is some states of the automaton that have to hold together. Whether they can does
// not depend on the tracker, so all positions with one goal have one winner.
type goal struct {
	id          int
	states      []int32 // sorted
	moves       []*move // those found so far
	hasAllMoves bool

	witness *position // one from which the prover's strategy is known, if the prover wins
	isLost  bool
}

func (g *goal) isWon() bool { return g.witness != nil }

func (g *goal) isDecided() bool { return g.isWon() || g.isLost }

// A position is where the prover picks a move.
type position struct {
	goal    *goal
	tracker tracker
	plays   []play // of the first moves of its goal

	// The prover's strategy, if it is known here. The play has one way for each step.
	winningMove *move
	winning     play

	round int   // the last in which it was part of the game
	node  int32 // its number in that game
}

// isExplored reports whether all of a position's moves have been played.
func (p *position) isExplored() bool { return p.goal.hasAllMoves && len(p.plays) == len(p.goal.moves) }

// A play says where a move leads from a position: for each step that the refuter may ask
// for, where each way to take it arrives.
type play [][]arrival

type arrival struct {
	to    *position
	event event
	label int32
}

// An arena is the part of the game that has been explored.
type arena struct {
	*problem
	work     *budget
	board    *board
	follower follower

	goals     map[string]*goal
	positions map[string]*position
	key       []byte
	round     int
}

func newArena(p *problem, work *budget) *arena {
	return &arena{
		problem: p, work: work, board: newBoard(p, work), follower: follower{problem: p},
		goals: map[string]*goal{}, positions: map[string]*position{},
	}
}

// lookupSteps is the cost of finding something in a large table.
const lookupSteps = 40

// goalOf returns the goal of some states, which it takes over.
func (a *arena) goalOf(states []int32) *goal {
	states = slices.DeleteFunc(states, func(q int32) bool { return a.states[q].kind == truth })
	slices.Sort(states)
	states = slices.Compact(states)
	a.key = a.key[:0]
	for _, q := range states {
		a.key = binary.AppendUvarint(a.key, uint64(q))
	}
	a.work.spend(lookupSteps + 4*len(states))
	g := a.goals[string(a.key)]
	if g == nil {
		g = &goal{id: len(a.goals), states: states}
		a.goals[string(a.key)] = g
		a.work.keep(130 + len(a.key) + 4*cap(states))
	}
	return g
}

// positionOf returns the position of a goal with a tracker, which it copies if it is new.
func (a *arena) positionOf(g *goal, t tracker) (p *position, isNew bool) {
	a.key = t.appendKey(binary.AppendUvarint(a.key[:0], uint64(g.id)))
	a.work.spend(lookupSteps + len(a.key))
	if p = a.positions[string(a.key)]; p != nil {
		return p, false
	}
	p = &position{goal: g, tracker: tracker{slices.Clone(t.parents), slices.Clone(t.traces)}}
	a.positions[string(a.key)] = p
	a.work.keep(170 + len(a.key) + 4*len(t.parents) + 12*len(t.traces))
	return p, true
}

// firstMoves is how many moves a goal is first searched for, so that one is picked among several.
const firstMoves = 4

// widen plays the first move of a position, or else about as many more as it has played.
// It tells found of each position that is new.
func (a *arena) widen(p *position, found func(*position)) {
	g := p.goal
	if len(p.plays) == len(g.moves) && !g.hasAllMoves {
		a.board.findMoves(g, max(firstMoves, 3*len(g.moves)))
	}
	wanted := min(len(g.moves), 2*len(p.plays)+1)
	for len(p.plays) < wanted && !a.work.isSpent() {
		p.plays = append(p.plays, a.play(p, g.moves[len(p.plays)], found))
	}
}

func (a *arena) play(p *position, m *move, found func(*position)) play {
	if m.steps == nil && !m.isDeadlock {
		m.steps = a.stepsOf(m)
	}
	result := make(play, len(m.steps))
	for i, ways := range m.steps {
		a.work.keep(48 + 16*len(ways))
		result[i] = make([]arrival, len(ways))
		for j, way := range ways {
			a.work.spend(10 * (len(m.links) + len(p.tracker.parents)))
			next, happened := a.follower.after(p.tracker, m, way)
			if way.goal.isDecided() {
				next = tracker{}
			}
			to, isNew := a.positionOf(way.goal, next)
			result[i][j] = arrival{to, happened, way.label}
			if isNew {
				found(to)
			}
		}
	}
	return result
}

// stepsOf returns the ways to take each step that a move asks for.
func (a *arena) stepsOf(m *move) (steps [][]step) {
	for _, served := range a.diamonds(m.modalities, nil) {
		ways := a.waysToStep(served, m.modalities, a.work)
		for i, way := range ways {
			operands := make([]int32, len(way.taken))
			for j, modality := range way.taken {
				operands[j] = a.states[modality].next[0]
			}
			ways[i].goal = a.goalOf(operands)
			a.work.keep(64 + 4*cap(way.taken))
		}
		steps = append(steps, ways)
	}
	return steps
}
