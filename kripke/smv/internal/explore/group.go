package explore

import (
	"math/big"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/symbolic"
)

// A group is some parts that are solved together. With the known bits put in, what is left of
// each is a small diagram, and the solutions are read off their conjunction.
//
// A group often reads only a few bits of the state, so it remembers its solutions by those.
type group struct {
	bdd     *bdd.Manager
	parts   []symbolic.Part
	unknown []int32 // in the diagrams' order

	reads, writes selection

	seen      *table   // the known bits
	ends      []int    // for each of those, where its solutions end
	solutions []uint64 // the unknown bits

	// These serve one call.
	key     []uint64
	settled bitset.Set // the known bits, and the unknown ones that have only one value; groups share it
	open    []int32    // the other unknown ones
	pending []bdd.Node
}

// maxRemembered bounds the words that a group remembers. Its tables then stay in the
// processor's caches, even if it reads so much that they are never of use.
const maxRemembered = 1 << 14

func newGroup(s *symbolic.System, parts []symbolic.Part, scratch bitset.Set) *group {
	g := &group{bdd: s.BDD, parts: parts, settled: scratch, ends: []int{0}}
	var functions []bdd.Node
	for _, part := range parts {
		functions, g.unknown = append(functions, part.Functions()...), append(g.unknown, part.Sets...)
	}
	slices.Sort(g.unknown)
	known := slices.DeleteFunc(s.BDD.Support(functions...), func(bit int32) bool {
		_, unknown := slices.BinarySearch(g.unknown, bit)
		return unknown
	})
	slices.Sort(known)
	g.reads, g.writes = selectionOf(known), selectionOf(g.unknown)
	g.unknown = s.BDD.InOrder(g.unknown)
	g.seen = newTable(len(g.reads))
	return g
}

// An admission decides whether so many solutions, of so many bytes each, may be listed.
type admission func(solutions *big.Int, bytes int64) error

// few is the number of solutions that are listed without being counted first.
const few = 1 << 12

// solve returns the solutions under the known bits of a valuation, end to end. They last until
// the next call. It may change the unknown bits.
func (g *group) solve(values bitset.Set, admit admission) ([]uint64, error) {
	g.key = g.reads.get(values, g.key[:0])
	i, fresh := g.seen.intern(g.key)
	if !fresh {
		return g.solutions[g.ends[i]:g.ends[i+1]], nil
	}
	if i > 0 && len(g.solutions)+len(g.seen.words) > maxRemembered {
		g.forget()
		return g.solve(values, admit)
	}
	if err := g.list(g.remainder(values), values, admit); err != nil {
		g.forget()
		return nil, err
	}
	g.ends = append(g.ends, len(g.solutions))
	return g.solutions[g.ends[i]:], nil
}

// list adds the solutions of a function of the bits that are not settled.
func (g *group) list(f bdd.Node, values bitset.Set, admit admission) (err error) {
	g.open = slices.DeleteFunc(append(g.open[:0], g.unknown...), g.settled.Has)
	listed := 0
	g.bdd.Solve(f, g.open, values, func() bool {
		g.key = g.writes.get(values, g.key[:0])
		g.solutions = memory.Extend(g.solutions, g.key, 2)
		listed++
		if listed == few {
			err = admit(g.bdd.Count(f, len(g.open)), 8*int64(len(g.writes)))
		}
		return err == nil
	})
	return err
}

func (g *group) forget() {
	g.seen.empty()
	g.ends, g.solutions = g.ends[:1], g.solutions[:0]
}

// remainder settles the unknown bits that some part leaves no choice for, and returns what the parts
// ask of the others. Each bit that is settled shrinks the parts after it, so that often no
// conjunction is left to build.
func (g *group) remainder(values bitset.Set) bdd.Node {
	for _, part := range g.writes {
		g.settled[part.word] &^= part.mask
	}
	for _, part := range g.reads {
		g.settled[part.word] |= part.mask
	}
	g.pending = g.pending[:0]
	for i := range g.parts {
		part := &g.parts[i]
		for j, f := range part.Values {
			g.pending = append(g.pending, g.bdd.Iff(g.bdd.Variable(part.Sets[j]), g.bdd.Restrict(f, g.settled, values)))
		}
		g.pending = append(g.pending, part.Holds)
	}
	for again := true; again; {
		again = false
		left := g.pending[:0]
		for _, f := range g.pending {
			f = g.bdd.Restrict(f, g.settled, values)
			rest := g.bdd.Settle(f, g.settled, values)
			if rest == bdd.False {
				return bdd.False
			}
			again = again || rest != f && len(left) > 0
			if rest != bdd.True {
				left = append(left, rest)
			}
		}
		g.pending = left
	}
	return g.bdd.All(g.pending)
}
