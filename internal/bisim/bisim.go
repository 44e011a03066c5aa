// Package bisim finds which nodes of a graph are bisimilar, strongly or up to silent edges.
//
// Each node has a colour, which is a small number from 0. Nodes of
// different colours are never bisimilar.
package bisim

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// Classes is a partition of the nodes.
type Classes struct {
	Of    []int32 // by node, from 0
	Count int
}

// Firsts returns the lowest node of each class.
func (c Classes) Firsts() []int32 {
	firsts := memory.Make[int32](c.Count)
	for v, class := range slices.Backward(c.Of) {
		firsts[class] = int32(v)
	}
	return firsts
}

// Then returns the partition in which the classes of c are merged as coarser says.
func (c Classes) Then(coarser Classes) Classes {
	return inOrder(len(c.Of), coarser.Count, func(v int) int32 { return coarser.Of[c.Of[v]] })
}

// inOrder numbers the classes in the order of their first nodes. They come with numbers below bound.
func inOrder(nodes, bound int, classOf func(v int) int32) Classes {
	c := Classes{Of: memory.Make[int32](nodes)}
	number := memory.Make[int32](bound) // plus one
	for v := range c.Of {
		known := &number[classOf(v)]
		if *known == 0 {
			c.Count++
			*known = int32(c.Count)
		}
		c.Of[v] = *known - 1
	}
	return c
}

// Blocks is [Strong] for a small graph, with any numbers as its colours. It returns the class of each node.
func Blocks(colour []int32, edges [][]Edge) (block []int32, count int) {
	g, numbers, numberOf := NewGraph(len(edges), 0), make([]int32, len(colour)), map[int32]int32{}
	for v, out := range edges {
		for _, e := range out {
			g.Add(e)
		}
		g.EndNode()
		if _, known := numberOf[colour[v]]; !known {
			numberOf[colour[v]] = int32(len(numberOf))
		}
		numbers[v] = numberOf[colour[v]]
	}
	levels, _ := Strong(context.Background(), g, numbers) // only the context can make it fail
	return levels.Of, levels.Count
}

// A pace looks now and then whether a context has ended.
type pace struct {
	ctx  context.Context
	work int
}

func (p *pace) spend(work int) error {
	const interval = 1 << 16
	p.work += work + 1
	if p.work < interval {
		return nil
	}
	p.work = 0
	return p.ctx.Err()
}
