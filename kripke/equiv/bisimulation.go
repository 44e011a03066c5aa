package equiv

import (
	"context"
	"encoding/binary"
	"slices"
	"sort"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/memory"
)

// A bisimulationGame lets the attacker move on either side. It is solved by a sequence of
// partitions, in which nodes share a class as long as so many rounds cannot tell them apart.
type bisimulationGame struct {
	levels
	moves func(v int32) []move
}

type levels interface {
	Depth(v, w int32) int32
	ClassAt(v, depth int32) int32
}

func (g bisimulationGame) depth(v, w int32) int32 { return g.Depth(v, w) }

func (g bisimulationGame) attacks(v, w int32) []attack {
	ofFirst, ofSecond, rest := g.moves(v), g.moves(w), g.Depth(v, w)-1
	return append(g.unanswered(ofFirst, ofSecond, rest, false), g.unanswered(ofSecond, ofFirst, rest, true)...)
}

// unanswered returns the moves for which no reply ends in the same classes, at some depth.
func (g bisimulationGame) unanswered(moves, replies []move, depth int32, isSwapped bool) (attacks []attack) {
	classesOf := func(m move) move {
		if m.via != direct {
			m.via = g.ClassAt(m.via, depth)
		}
		return move{m.label, m.via, g.ClassAt(m.to, depth)}
	}
	settled, byLabel := map[move]bool{}, map[int32][]move{}
	for _, r := range replies {
		settled[classesOf(r)], byLabel[r.label] = true, append(byLabel[r.label], r)
	}
	for _, m := range moves {
		if classes := classesOf(m); !settled[classes] {
			settled[classes], attacks = true, append(attacks, attack{m, byLabel[m.label], isSwapped})
		}
	}
	return attacks
}

// movesFrom appends the edges of v, as moves.
func (s *system) movesFrom(moves []move, v, via int32) []move {
	for e := s.Start[v]; e < s.Start[v+1]; e++ {
		moves = append(moves, move{s.Label[e], via, s.State[e]})
	}
	return moves
}

func strongGame(s *system, levels *bisim.Levels) game {
	return bisimulationGame{levels, func(v int32) []move { return s.movesFrom(nil, v, direct) }}
}

// newBranchingGame returns the game in which a move is any silent steps within a colour, and then one step
// or none. The attacker goes on from before that step or after it. The system must be a branching quotient.
func newBranchingGame(ctx context.Context, s *system) (game, error) {
	levels, err := branchingLevels(ctx, s)
	if err != nil {
		return nil, err
	}
	closure := s.newClosure()
	return bisimulationGame{levels, func(v int32) (moves []move) {
		for _, via := range closure.extend([]int32{v}, func(w int32) bool { return s.colour[w] == s.colour[v] }) {
			moves = append(s.movesFrom(moves, via, via), move{s.silent, via, via})
		}
		return moves
	}}, nil
}

// branchingLevels solves that game. If there are silent steps, partition refinement does not pass through its
// levels, so they take a pass over the system each. That ends when the roots differ, or when it has taken too long.
func branchingLevels(ctx context.Context, s *system) (levels, error) {
	if !slices.Contains(s.Label, s.silent) {
		return bisim.Strong(ctx, s.Graph, s.colour)
	}
	const maxWork = 200_000_000 // moves that are looked at, which is some seconds
	rounds := &branchingRounds{system: s, order: bisim.SilentCycles(s.Graph, s.colour, s.silent).Firsts(), history: history{s.colour}}
	for rounds.work < maxWork && s.hasSameRoots(bisim.Classes{Of: rounds.last()}) {
		if err := rounds.refine(ctx, maxWork); err != nil {
			return nil, err
		}
	}
	return rounds.history, nil
}

// A history has the class of each node at each depth.
type history [][]int32

func (h history) last() []int32 { return h[len(h)-1] }

func (h history) ClassAt(v, depth int32) int32 { return h[depth][v] }

func (h history) Depth(v, w int32) int32 {
	if h.last()[v] == h.last()[w] {
		return bisim.Never
	}
	return int32(sort.Search(len(h), func(depth int) bool { return h[depth][v] != h[depth][w] }))
}

type branchingRounds struct {
	*system
	history
	order []int32 // each node after those that its silent steps reach within its colour
	work  int
}

// refine adds a depth to the history, unless the work passes a limit.
func (r *branchingRounds) refine(ctx context.Context, maxWork int) error {
	const workOfNode = 8
	old, class := r.last(), memory.Make[int32](r.Nodes())
	moveNumber, classNumber := map[move]int32{}, map[string]int32{}
	var movesOf [][]int32 // by class, the numbers of its moves between the old classes
	var moves []move
	var all []int32
	var key []byte
	for _, v := range r.order {
		all = all[:0]
		moves = append(r.movesFrom(moves[:0], v, v), move{r.silent, v, v})
		for _, m := range moves {
			all = append(all, numberIn(moveNumber, move{m.label, old[v], old[m.to]}))
			if m.label == r.silent && m.to != v && r.colour[m.to] == r.colour[v] {
				all = append(all, movesOf[class[m.to]]...)
			}
		}
		r.work += workOfNode + len(all)
		if r.work >= maxWork || ctx.Err() != nil {
			return ctx.Err()
		}
		slices.Sort(all)
		all = slices.Compact(all)
		key = appendSet(binary.AppendUvarint(key[:0], uint64(old[v])), all)
		class[v] = numberIn(classNumber, string(key))
		if int(class[v]) == len(movesOf) {
			movesOf = append(movesOf, slices.Clone(all))
		}
	}
	r.history = append(r.history, class)
	return nil
}

// numberIn numbers keys from 0, in the order in which it first sees them.
func numberIn[K comparable](numbers map[K]int32, key K) int32 {
	number, known := numbers[key]
	if !known {
		number = int32(len(numbers))
		numbers[key] = number
	}
	return number
}

// appendSet appends some numbers to the key of a map, so that more can follow.
func appendSet(key []byte, set []int32) []byte {
	key = binary.AppendUvarint(key, uint64(len(set)))
	for _, number := range set {
		key = binary.AppendUvarint(key, uint64(number))
	}
	return key
}
