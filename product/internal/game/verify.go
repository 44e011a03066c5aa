package game

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/progress"
	"github.com/mucheck/mucheck/internal/scc"
)

// This file checks a strategy against the rules of the game alone. It takes
// from the solver nothing but the moves: not its winners, nor its components.

// ErrUnverified is wrapped by the error for a strategy that does not win.
var ErrUnverified = errors.New("internal fault: the strategy failed its check, so no verdict is given")

// A Proof is what a verified strategy reaches.
type Proof struct {
	Positions   *Set
	Transitions bitset.Set // by index among the model's Forward edges
	BreaksOff   bool       // at some of the positions, which are then taken on trust
}

type verifier struct {
	*Game
	ctx    context.Context
	phase  *progress.Phase
	player Player
	proof  *Proof
	ticks  int
}

// Verify checks that player wins the whole property from each of the states by
// following the strategy: that it always has a legal move, wherever the opponent
// goes, and that every cycle the opponent can steer has player's parity.
func (g *Game) Verify(ctx context.Context, player Player, states []int32) (*Proof, error) {
	return g.verify(ctx, player, func(yield func(Position) bool) {
		for _, s := range states {
			if !yield(Position{s, 0}) {
				return
			}
		}
	})
}

// VerifyFrom is Verify for any positions.
func (g *Game) VerifyFrom(ctx context.Context, player Player, starts []Position) (*Proof, error) {
	return g.verify(ctx, player, slices.Values(starts))
}

func (g *Game) verify(ctx context.Context, player Player, starts iter.Seq[Position]) (*Proof, error) {
	v := &verifier{Game: g, ctx: ctx, phase: progress.Begin(ctx, "verifying", 0, "positions"), player: player,
		proof: &Proof{Positions: g.NewSet(), Transitions: bitset.New(len(g.edges.State))}}
	if err := v.reach(starts); err != nil {
		return nil, err
	}
	var nodes []int32
	for q := range int32(len(g.nodes)) {
		if v.proof.Positions.States(q) != nil {
			nodes = append(nodes, q)
		}
	}
	return v.proof, v.checkCycles(nodes)
}

func (v *verifier) tick(positions int) error {
	if v.ticks += positions; v.ticks < 1<<16 {
		return nil
	}
	v.phase.Add(int64(v.ticks))
	v.ticks = 0
	return v.ctx.Err()
}

func (v *verifier) reject(p Position, why string) error {
	return fmt.Errorf("%w (in state %s at `%s`, %s)", ErrUnverified, v.Model.StateName(p.State), v.Automaton.Label(p.Node), why)
}

// reach walks all plays, and checks that none ends with the player to move.
func (v *verifier) reach(starts iter.Seq[Position]) error {
	reached, pending := v.proof.Positions, v.newQueue()
	visit := func(p Position) {
		if reached.Add(p) {
			pending.push(p.Node, p.State)
		}
	}
	for p := range starts {
		visit(p)
	}
	for !pending.empty() {
		q, batch := pending.pop()
		if err := v.avoidFrontier(q, batch); err != nil {
			return err
		}
		batch, err := v.finished(q, batch)
		if err != nil {
			return err
		}
		n := &v.nodes[q]
		switch {
		case n.truth != nil:
			if i := slices.IndexFunc(batch, func(s int32) bool { return n.truth.Has(s) != v.player }); i >= 0 {
				return v.reject(Position{batch[i], q}, "the atom favours the opponent")
			}
		case n.owner == v.player && n.chooses():
			for _, s := range batch {
				m, legal := v.Choice(Position{s, q})
				if !legal {
					return v.reject(Position{s, q}, "it has no legal move")
				}
				if visit(m.To); m.Transition >= 0 {
					v.proof.Transitions.Add(m.Transition)
				}
			}
		case n.modal:
			v.followAll(n, batch, pending)
		default:
			for _, next := range n.next {
				seen := reached.of(next)
				for _, s := range batch {
					if !seen.Has(s) {
						seen.Add(s)
						pending.push(next, s)
					}
				}
			}
		}
		if err := v.tick(len(batch)); err != nil {
			return err
		}
	}
	return nil
}

// finished removes from a batch the states in which the strategy breaks off, and notes that it does.
func (v *verifier) finished(q int32, batch []int32) ([]int32, error) {
	if v.unfinished == nil {
		return batch, nil
	}
	rest := batch[:0]
	for _, s := range batch {
		switch p := (Position{s, q}); {
		case !v.BreaksOff(p):
			rest = append(rest, s)
		case v.Winner(p) != v.player:
			return nil, v.reject(p, "it breaks off where the opponent wins")
		default:
			v.proof.BreaksOff = true
		}
	}
	return rest, nil
}

// followAll makes all of the opponent's moves at a modal node.
func (v *verifier) followAll(n *node, batch []int32, pending *queue) {
	next, seen := n.next[0], v.proof.Positions.of(n.next[0])
	for _, s := range batch {
		first, end := v.edges.Start[s], v.edges.Start[s+1]
		if first == end && n.temporal && !seen.Has(s) {
			seen.Add(s)
			pending.push(next, s)
		}
		for e := first; e < end; e++ {
			if n.matches == nil || n.matches[v.edges.Label[e]] {
				v.proof.Transitions.Add(e)
				if t := v.edges.State[e]; !seen.Has(t) {
					seen.Add(t)
					pending.push(next, t)
				}
			}
		}
	}
}

// checkCycles checks the cycles of plays that keep to some nodes. Each projects
// to a cycle of the automaton. In each component of that, those through the
// highest priority are the opponent's only if the priority is; the rest avoid it.
func (v *verifier) checkCycles(nodes []int32) error {
	priority := func(q int32) int { return v.Automaton.States[q].Priority }
	for _, component := range scc.Cycles(nodes, func(q int32) []int32 { return v.nodes[q].next }) {
		top := priority(slices.MaxFunc(component, func(p, q int32) int { return priority(p) - priority(q) }))
		if Favours(top) != v.player {
			if err := v.forbidCycles(component, top); err != nil {
				return err
			}
		}
		if err := v.checkCycles(slices.DeleteFunc(component, func(q int32) bool { return priority(q) == top })); err != nil {
			return err
		}
	}
	return nil
}

// forbidCycles checks that no play within the component returns to a position of
// the given priority. It is the path-based search for strong components
// (Gabow, 2000), which sees each cycle as it closes and can stop there.
func (v *verifier) forbidCycles(component []int32, priority int) error {
	const done = -1
	type frame struct {
		at   Position
		next int32 // the candidate move to try next
	}
	// A position's mark is zero until it is met, then its height on stack.
	marks := make([][]int32, len(v.nodes))
	for _, q := range component {
		// Most counterexamples touch few pages of these, and the others cost nothing.
		if v.proof.Positions.States(q).Count() > v.states/256 {
			marks[q] = memory.Make[int32](v.states)
		} else {
			marks[q] = memory.MakeSparse[int32](v.states)
		}
	}
	var path []frame
	var stack []Position
	var starts []int32    // the heights at which the unfinished components start
	var forbidden []int32 // the heights on path that have the priority
	enter := func(p Position) {
		path, stack = memory.Push(path, frame{p, 0}), memory.Push(stack, p)
		height := int32(len(stack))
		marks[p.Node][p.State], starts = height, memory.Push(starts, height)
		if v.Node(p).Priority == priority {
			forbidden = memory.Push(forbidden, height)
		}
	}
	explore := func() error {
		for len(path) > 0 {
			top := &path[len(path)-1]
			to, ok := v.successor(top.at, &top.next, marks)
			switch {
			case ok && marks[to.Node][to.State] == 0:
				enter(to)
			case ok:
				// All from there up is on one cycle.
				height := marks[to.Node][to.State]
				if len(forbidden) > 0 && forbidden[len(forbidden)-1] >= height {
					return v.reject(stack[forbidden[len(forbidden)-1]-1], "the opponent wins a cycle")
				}
				for starts[len(starts)-1] > height {
					starts = starts[:len(starts)-1]
				}
			default:
				height := marks[top.at.Node][top.at.State]
				path = path[:len(path)-1]
				if len(forbidden) > 0 && forbidden[len(forbidden)-1] == height {
					forbidden = forbidden[:len(forbidden)-1]
				}
				if starts[len(starts)-1] == height {
					for _, p := range stack[height-1:] {
						marks[p.Node][p.State] = done
					}
					stack, starts = stack[:height-1], starts[:len(starts)-1]
				}
				if err := v.tick(1); err != nil {
					return err
				}
			}
		}
		return nil
	}
	for _, q := range component {
		if v.Automaton.States[q].Priority != priority {
			continue
		}
		// Transitions mostly lead to higher numbers, so from the last state down the
		// search finds its successors done, and stays shallow.
		for s, reached := int32(v.states)-1, v.proof.Positions.States(q); s >= 0; s-- {
			if reached.Has(s) && marks[q][s] == 0 {
				enter(Position{s, q})
				if err := explore(); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// successor returns the next position after p, counting from *next, that a play
// can move to and whose mark exists and is not negative.
func (v *verifier) successor(p Position, next *int32, marks [][]int32) (Position, bool) {
	n := &v.nodes[p.Node]
	live := func(to Position) bool { return marks[to.Node] != nil && marks[to.Node][to.State] >= 0 }
	if n.owner == v.player && n.chooses() {
		if *next++; *next > 1 {
			return p, false
		}
		m, legal := v.Choice(p) // it is, unless the strategy breaks off
		return m.To, legal && live(m.To)
	}
	for count := v.candidates(p); *next < count; {
		m, legal := v.candidate(p, *next)
		if *next++; legal && live(m.To) {
			return m.To, true
		}
	}
	return p, false
}
