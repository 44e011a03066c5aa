package equiv

import (
	"cmp"
	"context"
	"slices"
)

// This file reads a formula off a game that the attacker wins. Her move becomes a diamond, and
// under it stands a conjunction that refutes each of the defender's replies. Always taking a move
// that wins in the fewest rounds gives the least depth. The least size is NP-hard to find, so it is only
// sought: a few moves are tried, and a conjunct is left out if the others do its work.

// A game says in how many rounds one node can be told from another, and how.
type game interface {
	// depth returns the least depth of a formula that holds in v and fails in w, or bisim.Never.
	depth(v, w int32) int32
	// attacks returns some moves that win in that many rounds, which must be one or more.
	attacks(v, w int32) []attack
}

// A move takes an edge. In the branching game silent steps come first, and lead to the node via.
type move struct{ label, via, to int32 }

// direct is the via of a move in any other game.
const direct int32 = -1

// An attack is a move and all the replies to it.
type attack struct {
	move
	replies   []move
	isSwapped bool // it is a move of the second node
}

const (
	// maxDepth is the deepest formula that is built. Checking one takes a pass over the model for each level.
	maxDepth = 10_000
	// triedAttacks is how many moves are tried for each pair, until so many pairs have a formula.
	triedAttacks, carefulPairs = 6, 20_000
	// Past maxEvaluations no conjunct is left out, and past maxPairs no formula is given.
	maxEvaluations, maxPairs = 4_000_000, 500_000
)

type builder struct {
	evaluator
	ctx      context.Context
	game     game
	unshared []string // the propositions that one of the models lacks
	built    map[[2]int32]formula
	literals map[string]formula
	confined map[int32]formula // by colour
}

func (c *comparison) newBuilder(s *system, g game) *builder {
	return &builder{
		evaluator: evaluator{s, c.props, map[evaluation]bool{}}, ctx: c.ctx, game: g, unshared: slices.Concat(c.unshared(0), c.unshared(1)),
		built: map[[2]int32]formula{}, literals: map[string]formula{}, confined: map[int32]formula{},
	}
}

func (b *builder) hasGivenUp() bool { return len(b.built) > maxPairs || b.ctx.Err() != nil }

// separate returns a formula of the least depth that holds in v and fails in w.
func (b *builder) separate(v, w int32) formula {
	if b.colour[v] != b.colour[w] {
		return b.literal(b.colour[v], b.colour[w])
	}
	best, known := b.built[[2]int32{v, w}]
	if known {
		return best
	}
	if b.hasGivenUp() {
		return and()
	}
	attacks := b.game.attacks(v, w)
	slices.SortStableFunc(attacks, func(a, b attack) int { return len(a.replies) - len(b.replies) })
	for i, a := range attacks[:min(len(attacks), triedAttacks)] {
		if i > 0 && len(b.built) > carefulPairs {
			break
		}
		f := b.formulaOf(a, b.game.depth(v, w))
		if i == 0 || f.size < best.size {
			best = f
		}
	}
	b.built[[2]int32{v, w}] = best
	return best
}

// separateAll returns a formula that holds in v and in none of the others.
func (b *builder) separateAll(v int32, others []int32) formula {
	replies := make([]move, len(others))
	for i, w := range others {
		replies[i] = move{via: direct, to: w}
	}
	_, body := b.refute(move{via: direct, to: v}, replies, maxDepth+1)
	return body
}

func (b *builder) formulaOf(a attack, depth int32) formula {
	guard, body := b.refute(a.move, a.replies, depth)
	f := stepTo(a.label, body)
	if a.via != direct {
		f.kind, f.guard, f.within = delayedStep, guard, b.confinement(a.via)
		f.size = sizeOf(guard, body)
	}
	f.negated = a.isSwapped
	return f
}

// A conjunct is part of what holds before an edge is taken, or after it.
type conjunct struct {
	formula
	isGuard bool
}

// refute returns what holds before a move and after it, such that each reply misses one of
// the two. Both are less deep than bound.
func (b *builder) refute(m move, replies []move, bound int32) (guard, body formula) {
	// A formula for a reply that is hard to tell apart often does for the easier ones too.
	slices.SortStableFunc(replies, func(x, y move) int { return cmp.Compare(b.game.depth(m.to, y.to), b.game.depth(m.to, x.to)) })
	var conjuncts []conjunct
	for _, r := range replies {
		switch {
		case b.isRefuted(r, conjuncts):
		case b.game.depth(m.to, r.to) < bound:
			conjuncts = append(conjuncts, conjunct{b.separate(m.to, r.to), false})
		default:
			conjuncts = append(conjuncts, conjunct{b.separate(m.via, r.via), true})
		}
	}
	var before, after []formula
	for _, c := range b.withoutSpare(conjuncts, replies) {
		if c.isGuard {
			before = append(before, c.formula)
		} else {
			after = append(after, c.formula)
		}
	}
	return and(before...), and(after...)
}

// isRefuted reports whether a reply is known to miss one of the conjuncts.
func (b *builder) isRefuted(reply move, conjuncts []conjunct) bool {
	return slices.ContainsFunc(conjuncts, func(c conjunct) bool {
		node := reply.to
		if c.isGuard {
			node = reply.via
		}
		return len(b.known) < maxEvaluations && !b.holds(c.formula, node)
	})
}

// withoutSpare drops the conjuncts that later ones have made needless.
func (b *builder) withoutSpare(conjuncts []conjunct, replies []move) []conjunct {
	const most = 50 // the time is quadratic in their number
	for i := 0; i < len(conjuncts)-1 && len(conjuncts) <= most; i++ {
		others := slices.Delete(slices.Clone(conjuncts), i, i+1)
		if !slices.ContainsFunc(replies, func(r move) bool { return !b.isRefuted(r, others) }) {
			conjuncts = others
			i--
		}
	}
	return conjuncts
}

// literal returns a proposition or its negation that one colour has and another lacks. It
// prefers one that both models know, so that the formula can be checked on their files.
func (b *builder) literal(colour, other int32) (f formula) {
	for _, owner := range []int32{colour, other} {
		for _, name := range b.props[owner] {
			if slices.Contains(b.props[colour], name) && slices.Contains(b.props[other], name) {
				continue
			}
			if b.literals[name].claim == nil {
				b.literals[name] = formula{claim: &claim{kind: proposition, name: name, size: 1}}
			}
			f = formula{b.literals[name].claim, owner == other}
			if !slices.Contains(b.unshared, name) {
				return f
			}
		}
	}
	return f
}

// describe returns literals that hold in v, and of which one fails in each of the others that has another colour.
func (b *builder) describe(v int32, others []int32) formula {
	var literals []formula
	for _, w := range others {
		isExcluded := func(f formula) bool { return !b.holds(f, w) }
		if b.colour[w] != b.colour[v] && !slices.ContainsFunc(literals, isExcluded) {
			literals = append(literals, b.literal(b.colour[v], b.colour[w]))
		}
	}
	return and(literals...)
}

// confinement returns what keeps silent steps within the colour of v.
func (b *builder) confinement(v int32) formula {
	f, known := b.confined[b.colour[v]]
	if !known {
		var exits []int32
		for w, colour := range b.colour {
			if colour == b.colour[v] {
				exits = append(exits, b.TargetsBy(int32(w), b.silent)...)
			}
		}
		f = b.describe(v, exits)
		b.confined[b.colour[v]] = f
	}
	return f
}
