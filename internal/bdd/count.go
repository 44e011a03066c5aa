package bdd

import (
	"math/big"

	"github.com/mucheck/mucheck/internal/memory"
)

// Count returns the number of ways to make f true by the values of so many variables,
// which include all those of f.
func (m *Manager) Count(f Node, variables int) *big.Int {
	c := &counter{Manager: m, all: new(big.Int).Lsh(big.NewInt(1), uint(variables)), ends: []int{0, 0}}
	m.memo.begin()
	c.visit(f)
	return c.read(new(big.Int), f)
}

// A counter keeps the counts of all nodes in one array, since a number of its own for each would
// take longer to allocate than to work out. The memo has the place of each in ends.
type counter struct {
	*Manager
	all       *big.Int
	words     []big.Word
	ends      []int
	low, high big.Int // scratch
}

func (c *counter) visit(f Node) {
	f ^= f.sign()
	if _, isCounted := c.memo.get(f); isCounted || f == False {
		return
	}
	c.step()
	n := c.nodes[f.index()]
	c.visit(n.low)
	c.visit(n.high)
	// Neither cofactor depends on the variable, so half of the ways of each agree with it.
	ways := c.low.Add(c.read(&c.low, n.low), c.read(&c.high, n.high))
	c.words = memory.Extend(c.words, ways.Rsh(ways, 1).Bits(), 2)
	c.memo.put(f, Node(len(c.ends)-1))
	c.ends = memory.Push(c.ends, len(c.words))
}

// read sets a number to the count of a function that has been visited.
func (c *counter) read(into *big.Int, f Node) *big.Int {
	var place Node
	if !f.IsConstant() {
		place, _ = c.memo.get(f ^ f.sign())
	}
	into.SetBits(append(into.Bits()[:0], c.words[c.ends[place]:c.ends[place+1]]...))
	if f.sign() != 0 {
		into.Sub(c.all, into)
	}
	return into
}
