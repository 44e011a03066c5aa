package equiv

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/bisim"
)

// This file takes a comparison through its stages. Bisimilarity is cheap and implies the other relations,
// so it comes first, and the dearer ones work on its quotient.

type comparison struct {
	*union
	ctx    context.Context
	opts   Options
	result *Result
}

func (c *comparison) decide() error {
	if c.silent == bisim.NoLabel {
		return c.decideOn(&c.system, func(classes bisim.Classes) bisim.Classes { return classes })
	}
	branching, err := bisim.Branching(c.ctx, c.Graph, c.colour, c.silent)
	if err != nil {
		return err
	}
	if c.hasSameRoots(branching) {
		c.relateClasses(branching)
		return nil
	}
	reduced := c.quotient(branching, c.silent)
	if c.opts.relation() == Branching {
		game, err := newBranchingGame(c.ctx, reduced)
		if err != nil {
			return err
		}
		return c.tellApart(reduced, game, Left, Right)
	}
	weak, err := reduced.saturated(c.ctx)
	if err != nil {
		return err
	}
	return c.decideOn(weak, branching.Then)
}

// decideOn compares the roots of a system by its edges, none of which is treated as silent.
// ofUnion says what classes of its nodes mean for the nodes of the union.
func (c *comparison) decideOn(s *system, ofUnion func(bisim.Classes) bisim.Classes) error {
	levels, err := bisim.Strong(c.ctx, s.Graph, s.colour)
	switch {
	case err != nil:
		return err
	case s.hasSameRoots(levels.Classes):
		c.relateClasses(ofUnion(levels.Classes))
		return nil
	case c.opts.relation().isBisimilarity():
		return c.tellApart(s, strongGame(s, levels), Left, Right)
	}
	reduced, classes := s.quotient(levels.Classes, bisim.NoLabel), ofUnion(levels.Classes)
	if r := c.opts.relation(); r == Trace || r == WeakTrace {
		return c.compareTraces(reduced, classes)
	}
	return c.simulate(reduced, classes)
}

func (c *comparison) relateClasses(classes bisim.Classes) {
	c.result.Related, c.result.Groups = true, c.members(classes)
}

// covered returns the sides that the other one has to cover.
func (c *comparison) covered() []Side {
	if c.opts.Preorder {
		return []Side{Left}
	}
	return []Side{Left, Right}
}

func (s *system) rootsOf(side Side) []int32 {
	if side == Left {
		return s.roots[0]
	}
	return s.roots[1]
}

// unmatched returns the root, on one of some sides, that differs from all those of the
// other side in the fewest steps. The depth is bisim.Never if each has a match.
func (s *system) unmatched(depthOf func(v, w int32) int32, sides ...Side) (side Side, root, depth int32) {
	depth = bisim.Never
	for _, candidate := range sides {
		for _, v := range s.rootsOf(candidate) {
			deepest := int32(0)
			for _, w := range s.rootsOf(candidate.other()) {
				deepest = max(deepest, depthOf(v, w))
				if deepest >= depth {
					break
				}
			}
			if deepest < depth {
				side, root, depth = candidate, v, deepest
			}
		}
	}
	return side, root, depth
}

// tellApart finds the formula for models that are not related, unless the game is too long for that.
func (c *comparison) tellApart(s *system, g game, sides ...Side) error {
	side, root, depth := s.unmatched(g.depth, sides...)
	if depth == bisim.Never {
		return nil
	}
	c.result.Depth = int(depth)
	if depth > maxDepth {
		return nil
	}
	b := c.newBuilder(s, g)
	f := b.separateAll(root, s.rootsOf(side.other()))
	if c.ctx.Err() != nil {
		return c.ctx.Err()
	}
	if !b.hasGivenUp() {
		c.setFormula(b, f, side)
	}
	return nil
}

// setFormula takes a formula that holds in some root of a side, and in none of the other.
func (c *comparison) setFormula(b *builder, f formula, side Side) {
	holdsInAll := func(f formula, side Side) bool {
		return len(b.rootsOf(side)) == 1 || !slices.ContainsFunc(b.rootsOf(side), func(v int32) bool { return !b.holds(f, v) })
	}
	// A formula that claims a step is the easier one to follow.
	claimsNoStep := f.negated && c.opts.relation().isBisimilarity()
	if claimsNoStep || !holdsInAll(f, side) {
		f, side = f.not(), side.other()
	}
	if text, fits := c.print(f); fits {
		c.result.Formula, c.result.HoldsIn = text, side
	}
}
