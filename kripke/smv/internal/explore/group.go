package explore

import (
	"math/big"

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
	known   bitset.Set

	reads, writes selection

	seen      *table   // the known bits
	ends      []int    // for each of those, where its solutions end
	solutions []uint64 // the unknown bits
	key       []uint64
	conjuncts []bdd.Node
}

// maxRemembered bounds the words that a group remembers. Its tables then stay in the
// processor's caches, even if it reads so much that they are never of use.
const maxRemembered = 1 << 14

// A selection is some bits of a valuation, word by word. It has at least one word.
type selection []selected

type selected struct {
	word int
	mask uint64
}

func selectionOf(bits bitset.Set) (s selection) {
	for word, mask := range bits {
		if mask != 0 {
			s = append(s, selected{word, mask})
		}
	}
	if s == nil {
		return selection{{}}
	}
	return s
}

// get appends the selected bits of a valuation.
func (s selection) get(values bitset.Set, to []uint64) []uint64 {
	for _, part := range s {
		to = append(to, values[part.word]&part.mask)
	}
	return to
}

// put writes into a valuation what get took from one.
func (s selection) put(values bitset.Set, from []uint64) {
	for i, part := range s {
		values[part.word] = values[part.word]&^part.mask | from[i]
	}
}

func newGroup(s *symbolic.System, parts []symbolic.Part) *group {
	g := &group{bdd: s.BDD, parts: parts, known: s.NewValuation(), ends: []int{0}}
	unknown := s.NewValuation()
	var functions []bdd.Node
	for _, part := range parts {
		functions, g.unknown = append(functions, part.Functions()...), append(g.unknown, part.Sets...)
	}
	for _, bit := range g.unknown {
		unknown.Add(bit)
	}
	for _, bit := range s.BDD.Support(functions...) {
		g.known.Put(bit, !unknown.Has(bit))
	}
	g.unknown = s.BDD.InOrder(g.unknown)
	g.reads, g.writes = selectionOf(g.known), selectionOf(unknown)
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

// list adds the solutions of a function of the unknown bits.
func (g *group) list(f bdd.Node, values bitset.Set, admit admission) (err error) {
	listed := 0
	g.bdd.Solve(f, g.unknown, values, func() bool {
		g.key = g.writes.get(values, g.key[:0])
		g.solutions = memory.Extend(g.solutions, g.key, 2)
		listed++
		if listed == few {
			err = admit(g.bdd.Count(f, len(g.unknown)), 8*int64(len(g.writes)))
		}
		return err == nil
	})
	return err
}

func (g *group) forget() {
	g.seen.empty()
	g.ends, g.solutions = g.ends[:1], g.solutions[:0]
}

// remainder returns what the parts ask of the unknown bits.
func (g *group) remainder(values bitset.Set) bdd.Node {
	g.conjuncts = g.conjuncts[:0]
	for _, part := range g.parts {
		for i, f := range part.Values {
			g.conjuncts = append(g.conjuncts, g.bdd.Iff(g.bdd.Variable(part.Sets[i]), g.bdd.Restrict(f, g.known, values)))
		}
		switch holds := g.bdd.Restrict(part.Holds, g.known, values); holds {
		case bdd.False:
			return bdd.False
		case bdd.True:
		default:
			g.conjuncts = append(g.conjuncts, holds)
		}
	}
	return g.bdd.All(g.conjuncts)
}
