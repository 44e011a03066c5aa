// Package bisim finds which nodes of a graph are bisimilar.
package bisim

import (
	"encoding/binary"
	"slices"
)

// An Edge leads to a node, with a label.
type Edge struct{ Label, To int32 }

// Blocks returns the coarsest partition in which the nodes of a block have one colour, and
// edges with the same labels into the same blocks. Blocks are numbered from 0 in the order
// of their first nodes.
//
// It looks again only at the nodes with an edge to one that has just changed its block.
func Blocks(colour []int32, edges [][]Edge) (block []int32, count int) {
	r := &refiner{edges: edges, before: make([][]int32, len(edges))}
	r.block, count = renumber(colour)
	r.size = make([]int, count)
	suspects := make([]int32, len(edges))
	for v, out := range edges {
		suspects[v] = int32(v)
		r.size[r.block[v]]++
		for _, e := range out {
			r.before[e.To] = append(r.before[e.To], int32(v))
		}
	}
	for len(suspects) > 0 {
		suspects = r.split(r.group(suspects))
	}
	return renumber(r.block)
}

type refiner struct {
	edges  [][]Edge
	before [][]int32
	block  []int32
	size   []int // of each block
}

// group sorts nodes by their block and by where their edges lead, the largest group last.
func (r *refiner) group(nodes []int32) (groups [][]int32) {
	index := map[string]int{}
	var targets []uint64
	var key []byte
	for _, v := range nodes {
		targets = targets[:0]
		for _, e := range r.edges[v] {
			targets = append(targets, uint64(e.Label)<<32|uint64(r.block[e.To]))
		}
		slices.Sort(targets)
		key = binary.AppendUvarint(key[:0], uint64(r.block[v]))
		for _, target := range slices.Compact(targets) {
			key = binary.AppendUvarint(key, target)
		}
		i, known := index[string(key)]
		if !known {
			i = len(groups)
			index[string(key)] = i
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], v)
	}
	slices.SortStableFunc(groups, func(a, b []int32) int { return len(a) - len(b) })
	return groups
}

// split gives each group a new block, unless it is all that is left of its own. It returns
// the nodes that have to be looked at again.
func (r *refiner) split(groups [][]int32) (suspects []int32) {
	for _, group := range groups {
		old := r.block[group[0]]
		if len(group) == r.size[old] {
			continue
		}
		r.size[old] -= len(group)
		for _, v := range group {
			r.block[v] = int32(len(r.size))
			suspects = append(suspects, r.before[v]...)
		}
		r.size = append(r.size, len(group))
	}
	slices.Sort(suspects)
	return slices.Compact(suspects)
}

// renumber numbers the different values from 0, in the order in which they come.
func renumber(values []int32) (numbers []int32, count int) {
	numberOf := map[int32]int32{}
	numbers = make([]int32, len(values))
	for i, value := range values {
		if _, known := numberOf[value]; !known {
			numberOf[value] = int32(len(numberOf))
		}
		numbers[i] = numberOf[value]
	}
	return numbers, len(numberOf)
}
