package engine

// This file is the algorithm of Di Stasio, Murano, Perelli and Vardi as it is
// defined. With N all nodes, α the sets of equal priority from the deciding
// end, and each player's own target written first:
//
//	force_i(X)        = { v of i : some successor in X } ∪ { v of 1−i : every successor in X }
//	Win_i(ε, V, A)    = force_i(V)
//	Win_i(F·α, V, A)  = μY. N \ Win_{1−i}(α, A ∪ (F \ Y), V ∪ (F ∩ Y))
//
// Time is O(m·n^d) for d sets, and memory is O(d·n) bits.

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
)

// MaxBasicLevels bounds the depth of the recursion, so that its stack stays
// within tens of megabytes. Its time doubles with nearly every level, so no
// game that it could finish comes close.
const MaxBasicLevels = 100_000

// A Layer is one set of α.
type Layer struct {
	Priority int32
	Nodes    bitset.Set
}

// An Observer is shown the recursion's steps. The sets are valid only during
// the call, and rest is the length of the α that Win was given.
type Observer interface {
	Begin(alpha []Layer)
	Call(player uint8, rest int, visiting, avoiding bitset.Set)
	Approximant(player uint8, rest, iteration int, y bitset.Set, stable bool)
	Force(player uint8, target, result bitset.Set)
}

type basic struct {
	*arena
	observer Observer // may be nil
}

// force is force_i(x).
func (b basic) force(i uint8, x bitset.Set) bitset.Set {
	result := bitset.New(b.Len())
	for v := range int32(b.Len()) {
		// Player i looks for a successor in x, the opponent for one outside it.
		mine, found := b.Owner[v] == i, false
		for _, w := range b.Successors(v) {
			found = x.Has(w) == mine
			if found {
				break
			}
		}
		if found == mine {
			result.Add(v)
		}
		b.tick(len(b.Successors(v)) + 1)
	}
	if b.observer != nil {
		b.observer.Force(i, x, result)
	}
	return result
}

// win is Win_i(alpha, visiting, avoiding).
func (b basic) win(i uint8, alpha []Layer, visiting, avoiding bitset.Set) bitset.Set {
	if len(alpha) == 0 {
		return b.force(i, visiting)
	}
	if b.observer != nil {
		b.observer.Call(i, len(alpha), visiting, avoiding)
	}
	f, y := alpha[0].Nodes, bitset.New(b.Len())
	for iteration, stable := 0, false; ; iteration++ {
		if b.observer != nil {
			b.observer.Approximant(i, len(alpha), iteration, y, stable)
		}
		if stable {
			return y
		}
		next := b.win(1-i, alpha[1:], union(avoiding, minus(f, y)), union(visiting, meet(f, y)))
		next.Complement(b.Len())
		y, stable = next, slices.Equal(next, y)
	}
}

func union(s, t bitset.Set) bitset.Set { return combine(s, bitset.Set.Union, t) }
func meet(s, t bitset.Set) bitset.Set  { return combine(s, bitset.Set.Intersect, t) }
func minus(s, t bitset.Set) bitset.Set { return combine(s, bitset.Set.Subtract, t) }

func combine(s bitset.Set, update func(s, t bitset.Set), t bitset.Set) bitset.Set {
	s = slices.Clone(s)
	update(s, t)
	return s
}

// alpha lists the nodes outside ended by priority, the deciding end first. An
// empty set stands between neighbours of one parity.
func (b basic) alpha(ended bitset.Set) []Layer {
	l := levelsOf(b.Priority)
	if l.count() > MaxBasicLevels {
		panic(abort{diag.Errorf("this game has %s, and apt-basic takes at most %s",
			english.Count(l.count(), "priority"), english.Number(MaxBasicLevels)).WithHint("use --solver zielonka")})
	}
	const setsPerLevel = 8 // F, Y, V and A, and as many for an empty neighbour
	b.reserve(setsPerLevel*int64(l.count())*int64(b.Len()/8), "solving this game with apt-basic")
	nodes, start := l.sorted()
	var alpha []Layer
	for level, priority := range slices.Backward(l.priority) {
		f := bitset.New(b.Len())
		for _, v := range nodes[start[level]:start[level+1]] {
			f.Put(v, !ended.Has(v))
		}
		b.tick(len(f))
		if f.Count() == 0 {
			continue
		}
		if last := len(alpha) - 1; last >= 0 && (alpha[last].Priority-priority)%2 == 0 {
			alpha = append(alpha, Layer{alpha[last].Priority - 1, bitset.New(b.Len())})
		}
		alpha = append(alpha, Layer{priority, f})
	}
	return alpha
}

// region returns the nodes that player 0 wins. The recursion starts with the
// player for whom the deciding set is bad.
func (b basic) region(visiting, avoiding bitset.Set) bitset.Set {
	alpha := b.alpha(union(visiting, avoiding))
	if b.observer != nil {
		b.observer.Begin(alpha)
	}
	if len(alpha) == 0 || alpha[0].Priority%2 == 1 {
		return b.win(0, alpha, visiting, avoiding)
	}
	region := b.win(1, alpha, avoiding, visiting)
	region.Complement(b.Len())
	return region
}

// Observe runs the recursion on an extended game, which may have dead ends,
// and returns the nodes that player 0 wins.
func Observe(ctx context.Context, g Game, visiting, avoiding bitset.Set, o Observer) (region bitset.Set, err error) {
	err = guard(ctx, g, func(a *arena) { region = basic{a, o}.region(visiting, avoiding) })
	return region, err
}

// solveBasic takes the regions from the recursion alone. That yields no
// strategies, so apt finds them inside each region.
func solveBasic(a *arena) Result {
	nothing := bitset.New(a.Len())
	region := basic{arena: a}.region(nothing, nothing)
	r := newResult(a.Len())
	for player := range uint8(2) {
		nodes := slices.Collect(region.All())
		inside := solveAPT(a.restrict(nodes, false))
		for i, v := range nodes {
			r.Winner[v], r.Strategy[v] = player, none
			if a.Owner[v] == player {
				r.Strategy[v] = nodes[inside.Strategy[i]]
			}
		}
		region.Complement(a.Len())
	}
	return r
}
