package solver

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/solver/internal/engine"
)

// A Step is one line of the APT recursion, worked on paper: a heading, or a set.
type Step struct {
	Depth  int
	Text   string          // the heading, or the name of the set
	Nodes  iter.Seq[int32] // nil for a heading; valid only while the step is being shown
	Stable bool            // an approximant that equals the one before
	Force  bool            // the result of a call of force
}

// Trace solves g by the algorithm apt-basic, with no optimisation, and shows each
// step. It returns each node's winner. With α the sets F of equal priority from
// the deciding end, and each player's own target first, the recursion is
//
//	Win_i(ε, V, A)   = force_i(V)
//	Win_i(F·α, V, A) = μY. N \ Win_{1−i}(α, A ∪ (F \ Y), V ∪ (F ∩ Y))
func Trace(ctx context.Context, g *Game, show func(Step)) ([]Player, error) {
	if err := cmp.Or(diag.NotNil("the context", ctx), g.usable(), diag.NotNil("the function that shows the steps", show)); err != nil {
		return nil, err
	}
	visiting, avoiding := g.visiting, g.avoiding
	if visiting == nil {
		visiting, avoiding = bitset.New(g.NumNodes()), bitset.New(g.NumNodes())
	}
	region, err := engine.Observe(ctx, g.maxParity(), visiting, avoiding, &tracer{game: g, show: show})
	if err != nil {
		return nil, err
	}
	winners := make([]Player, g.NumNodes())
	for v := range winners {
		if !region.Has(int32(v)) {
			winners[v] = Odd
		}
	}
	return winners, nil
}

type tracer struct {
	game       *Game
	show       func(Step)
	priorities []int32 // of α, as the game has them
}

func (t *tracer) Begin(alpha []engine.Layer) {
	top := t.game.mirror()
	for _, layer := range alpha {
		priority := layer.Priority
		if t.game.minParity {
			priority = top - priority
		}
		t.priorities = append(t.priorities, priority)
		t.show(Step{Text: fmt.Sprint("F", priority), Nodes: layer.Nodes.All()})
	}
}

func (t *tracer) Call(player uint8, rest int, visiting, avoiding bitset.Set) {
	depth := len(t.priorities) - rest
	alpha := fmt.Sprint("F", t.priorities[depth])
	if rest > 1 {
		alpha += fmt.Sprint("..F", t.priorities[len(t.priorities)-1])
	}
	t.show(Step{Depth: depth, Text: fmt.Sprintf("Win_%d(%s, V, A)", player, alpha)})
	t.show(Step{Depth: depth, Text: "V", Nodes: visiting.All()})
	t.show(Step{Depth: depth, Text: "A", Nodes: avoiding.All()})
}

func (t *tracer) Approximant(_ uint8, rest, iteration int, y bitset.Set, stable bool) {
	depth := len(t.priorities) - rest
	t.show(Step{Depth: depth, Text: fmt.Sprintf("Y%d_%d", t.priorities[depth], iteration), Nodes: y.All(), Stable: stable})
}

func (t *tracer) Force(player uint8, target, result bitset.Set) {
	t.show(Step{Depth: len(t.priorities), Text: "V", Nodes: target.All()})
	t.show(Step{Depth: len(t.priorities), Text: fmt.Sprintf("force_%d(V)", player), Nodes: result.All(), Force: true})
}
