package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/internal/scc"
)

// This file checks a solution against the rules of the game. It works on the game
// as given, and uses neither the solvers nor the reductions that they see.

// ErrWrong is wrapped by the error that [Verify] gives for a wrong solution.
var ErrWrong = errors.New("the solution is wrong")

// Unsolved is the Winner of a node that a solution's file leaves out.
const Unsolved Player = 2

func (p Player) isKnown() bool { return p == Even || p == Odd }

func wrong(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrWrong, fmt.Sprintf(format, args...))
}

// Verify checks that each winner's moves are legal and stay in its region, that the
// loser cannot leave that, and that every cycle which the loser can steer there has
// the winner's parity. Its error names the node or the cycle that is wrong.
func Verify(ctx context.Context, g *Game, s *Solution) error {
	if err := cmp.Or(diag.NotNil("the context", ctx), g.usable(), diag.NotNil("the solution", s)); err != nil {
		return err
	}
	n := g.NumNodes()
	if len(s.Winner) != n || len(s.Strategy) != n {
		return wrong("it is not for a game of %d nodes", n)
	}
	if err := g.arrays.Footprint().Check(ctx, "verifying this solution"); err != nil {
		return err
	}
	progress.Begin(ctx, "verifying", 0, "")
	if v := slices.IndexFunc(s.Winner, func(p Player) bool { return !p.isKnown() }); v >= 0 {
		return wrong("node %d has no winner", g.ID(int32(v)))
	}
	for v := range int32(n) {
		if v%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := g.checkMoves(s, v); err != nil {
			return err
		}
	}
	// A play ends where it enters a visiting or an avoiding node.
	plays := &graph{size: n, successors: func(v int32) []int32 {
		if _, ends := g.ends(v); ends {
			return nil
		} else if s.Winner[v] == g.Owner(v) {
			return s.Strategy[v : v+1]
		}
		return g.Successors(v)
	}}
	for plays.size > 0 {
		var err error
		plays, err = g.checkCycles(ctx, s, plays)
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *Game) checkMoves(s *Solution, v int32) error {
	winner := s.Winner[v]
	leaves := func(w int32) bool {
		if player, ends := g.ends(w); ends {
			return player != winner
		}
		return s.Winner[w] != winner
	}
	if g.Owner(v) != winner {
		for _, w := range g.Successors(v) {
			if leaves(w) {
				return wrong("node %d is given to player %d, but its owner can escape to node %d", g.ID(v), winner, g.ID(w))
			}
		}
		return nil
	}
	switch move := s.Strategy[v]; {
	case move == NoMove:
		return wrong("node %d is given to its owner, player %d, but has no move", g.ID(v), winner)
	case !slices.Contains(g.Successors(v), move):
		return wrong("the move at node %d is not one of its edges", g.ID(v))
	case leaves(move):
		return wrong("the move from node %d to node %d leaves player %d's region", g.ID(v), g.ID(move), winner)
	}
	return nil
}

// A graph is the moves that plays can make among some of the nodes.
type graph struct {
	size       int
	nodes      []int32 // the game's number for each; nil if they are the same
	successors func(int32) []int32
}

func (p *graph) node(v int32) int32 {
	if p.nodes == nil {
		return v
	}
	return p.nodes[v]
}

// checkCycles checks that the deciding priority of each component is its winner's.
// It returns what is left without the nodes that outrank all of the loser's
// priorities there, since every cycle through one of those is the winner's.
func (g *Game) checkCycles(ctx context.Context, s *Solution, p *graph) (*graph, error) {
	const none = -1
	calls := 0
	component, count := scc.Find(p.size, func(v int32) []int32 {
		calls++
		if calls > 1<<16 {
			if ctx.Err() != nil {
				return nil
			}
			calls = 0
		}
		return p.successors(v)
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	outranks := func(v, w int32) bool {
		if w == none {
			return true
		}
		a, b := g.Priority(p.node(v)), g.Priority(p.node(w))
		return a != b && a > b != g.minParity
	}
	inside := func(v int32) func(int32) bool { return func(w int32) bool { return component[w] == component[v] } }
	// For each component, the deciding node of the winner's parity and of the loser's.
	good, bad := memory.Repeat[int32](none, count), memory.Repeat[int32](none, count)
	var cyclic []int32
	for v := range int32(p.size) {
		if slices.ContainsFunc(p.successors(v), inside(v)) {
			best := &good[component[v]]
			if Player(g.Priority(p.node(v))%2) != s.Winner[p.node(v)] {
				best = &bad[component[v]]
			}
			cyclic = memory.Push(cyclic, v)
			if outranks(v, *best) {
				*best = v
			}
		}
	}
	var kept []int32
	number := memory.Make[int32](p.size) // among kept, plus one
	for _, v := range cyclic {
		worst := bad[component[v]]
		if v == worst && outranks(v, good[component[v]]) {
			return nil, g.wrongCycle(s, p, v)
		}
		if worst != none && !outranks(v, worst) {
			kept = memory.Push(kept, v)
			number[v] = int32(len(kept))
		}
	}
	first, edges := memory.Make[int](len(kept) + 1)[:1], []int32(nil)
	for i, v := range kept {
		for _, w := range p.successors(v) {
			if number[w] != 0 && component[w] == component[v] {
				edges = memory.Push(edges, number[w]-1)
			}
		}
		first, kept[i] = append(first, len(edges)), p.node(v)
	}
	return &graph{len(kept), kept, func(v int32) []int32 { return edges[first[v]:first[v+1]] }}, nil
}

// wrongCycle describes a shortest cycle through v, which decides its component.
func (g *Game) wrongCycle(s *Solution, p *graph, v int32) error {
	const shown = 20
	const unseen = -1
	parent, queue := memory.Repeat[int32](unseen, p.size), []int32{v}
	for i := 0; i < len(queue) && parent[v] == unseen; i++ {
		for _, w := range p.successors(queue[i]) {
			if parent[w] == unseen {
				parent[w], queue = queue[i], memory.Push(queue, w)
			}
		}
	}
	cycle := []int32{v}
	for w := v; len(cycle) == 1 || w != v; {
		w = parent[w]
		cycle = memory.Push(cycle, w)
	}
	slices.Reverse(cycle)
	var ids []string
	for _, w := range cycle[:min(len(cycle), shown)] {
		ids = append(ids, strconv.Itoa(g.ID(p.node(w))))
	}
	if len(cycle) > shown {
		ids = append(ids[:shown-2], "…", ids[0])
	}
	node := p.node(v)
	return wrong("in player %d's region the opponent can keep to the cycle %s, which the priority %d of node %d decides",
		s.Winner[node], strings.Join(ids, " -> "), g.Priority(node), g.ID(node))
}
