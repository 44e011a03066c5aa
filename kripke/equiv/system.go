package equiv

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/kripke"
)

// A system is a graph in which a colour stands for a set of propositions.
type system struct {
	bisim.Graph
	colour []int32
	silent int32      // bisim.NoLabel if every step is seen
	roots  [2][]int32 // the nodes of the initial states, left and right
}

// reachable returns the states that a model can reach: the initial ones, and then the others in order.
func reachable(m *kripke.Model) []int32 {
	g, seen := bisim.Graph(m.Forward()), bitset.New(m.NumStates())
	states := memory.Reserve(slices.Clone(m.Initial()), m.NumStates())
	for _, s := range states {
		seen.Add(s)
	}
	for i := 0; i < len(states); i++ {
		for _, t := range g.Targets(states[i]) {
			if !seen.Has(t) {
				seen.Add(t)
				states = append(states, t)
			}
		}
	}
	for _, s := range m.Initial() {
		seen.Remove(s)
	}
	return slices.AppendSeq(states[:len(m.Initial())], seen.All())
}

// quotient returns the system of the classes, with its edges in order. It leaves out
// the edges within a class that have the label hidden.
func (s *system) quotient(c bisim.Classes, hidden int32) *system {
	q := &system{Graph: s.Quotient(c, hidden), colour: memory.Make[int32](c.Count), silent: s.silent, roots: s.rootsIn(c)}
	for v, class := range c.Of {
		q.colour[class] = s.colour[v]
	}
	return q
}

// rootsIn returns the classes of the roots, each once and in order.
func (s *system) rootsIn(c bisim.Classes) (roots [2][]int32) {
	for side, nodes := range s.roots {
		for _, v := range nodes {
			roots[side] = append(roots[side], c.Of[v])
		}
		slices.Sort(roots[side])
		roots[side] = slices.Compact(roots[side])
	}
	return roots
}

// hasSameRoots reports whether the roots of both sides lie in the same classes.
func (s *system) hasSameRoots(c bisim.Classes) bool {
	roots := s.rootsIn(c)
	return slices.Equal(roots[0], roots[1])
}

// A closure finds what silent steps lead to. The edges of its system must be in order.
type closure struct {
	*system
	seen bitset.Set
}

func (s *system) newClosure() *closure { return &closure{s, bitset.New(s.Nodes())} }

// extend appends to some different nodes all that silent steps reach from them. It
// enters only the nodes that admits accepts, or any if that is nil.
func (c *closure) extend(nodes []int32, admits func(v int32) bool) []int32 {
	for _, v := range nodes {
		c.seen.Add(v)
	}
	for i := 0; i < len(nodes); i++ {
		for _, w := range c.TargetsBy(nodes[i], c.silent) {
			if !c.seen.Has(w) && (admits == nil || admits(w)) {
				c.seen.Add(w)
				nodes = append(nodes, w)
			}
		}
	}
	for _, v := range nodes {
		c.seen.Remove(v)
	}
	return nodes
}

// Edges are numbered in 32 bits. Weak steps can be quadratic in the states, and so many of them take 5 GB.
const (
	maxSteps     = 2_000_000_000
	maxWeakSteps = 200_000_000
)

// saturated returns the system of the weak steps, with its edges in order. A weak step is one that is
// seen, with any silent ones before and after it, or else any number of silent ones, even none.
// The edges of s must be in order too.
func (s *system) saturated(ctx context.Context) (*system, error) {
	weak := &system{Graph: bisim.NewGraph(s.Nodes(), len(s.State)), colour: s.colour, silent: s.silent, roots: s.roots}
	closure := s.newClosure()
	var nodes []int32
	var firsts, steps []uint64
	for v := range int32(s.Nodes()) {
		firsts = append(firsts[:0], bisim.Edge{Label: s.silent, To: v}.Key())
		nodes = closure.extend(append(nodes[:0], v), nil)
		for _, w := range nodes {
			for e := s.Start[w]; e < s.Start[w+1]; e++ {
				if s.Label[e] != s.silent {
					firsts = append(firsts, bisim.Edge{Label: s.Label[e], To: s.State[e]}.Key())
				}
			}
		}
		slices.Sort(firsts)
		steps = steps[:0]
		for rest := slices.Compact(firsts); len(rest) > 0; {
			label := bisim.EdgeOf(rest[0]).Label
			for nodes = nodes[:0]; len(rest) > 0 && bisim.EdgeOf(rest[0]).Label == label; rest = rest[1:] {
				nodes = append(nodes, bisim.EdgeOf(rest[0]).To)
			}
			nodes = closure.extend(nodes, nil)
			for _, w := range nodes {
				steps = append(steps, bisim.Edge{Label: label, To: w}.Key())
			}
		}
		if len(weak.State)+len(steps) > maxWeakSteps {
			return nil, diag.Errorf("there are over %s, which is the limit", english.Count(maxWeakSteps, "weak step")).
				WithHint("branching bisimilarity needs none of them, and models that it relates are weakly bisimilar too")
		}
		weak.AddNode(steps)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return weak, nil
}
