// Package scc finds the strongly connected components of a directed graph, by
// Tarjan's algorithm and without recursion.
package scc

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
)

// Find numbers the components of the graph on 0 to n-1, so that no edge leads
// to a higher number. The slices that successors returns must stay valid.
func Find(n int, successors func(v int32) []int32) (component []int32, count int) {
	const unassigned = -1
	type frame struct{ node, next, index int32 }
	component = memory.Make[int32](n)
	for v := range component {
		component[v] = unassigned
	}
	low := memory.Make[int32](n) // zero until visited
	var path []frame
	var stack []int32
	visited := int32(0)
	enter := func(v int32) {
		visited++
		low[v] = visited
		path, stack = push(path, frame{v, 0, visited}, n), push(stack, v, n)
	}
	for root := range int32(n) {
		if low[root] == 0 {
			enter(root)
		}
	descend:
		for len(path) > 0 {
			top := &path[len(path)-1]
			v := top.node
			for out := successors(v); int(top.next) < len(out); top.next++ {
				if w := out[top.next]; low[w] == 0 {
					enter(w)
					continue descend
				} else if component[w] == unassigned {
					low[v] = min(low[v], low[w])
				}
			}
			if low[v] == top.index {
				for component[v] == unassigned {
					component[stack[len(stack)-1]] = int32(count)
					stack = stack[:len(stack)-1]
				}
				count++
			}
			path = path[:len(path)-1]
		}
	}
	return component, count
}

// push appends to a stack that never has more than n elements. Doubling would leave more garbage
// after a deep search than the graph itself takes, so it grows in larger strides.
func push[T any](stack []T, element T, n int) []T {
	const stride = 8
	if len(stack) == cap(stack) {
		stack = memory.Reserve(stack, min(stride*(len(stack)+1), n))
	}
	return append(stack, element)
}

// Cycles returns those of the Components that contain a cycle.
func Cycles(nodes []int32, successors func(v int32) []int32) [][]int32 {
	return slices.DeleteFunc(Components(nodes, successors), func(c []int32) bool { return !IsCycle(c, successors) })
}

// IsCycle reports whether a component contains one.
func IsCycle(component []int32, successors func(v int32) []int32) bool {
	return len(component) > 1 || slices.Contains(successors(component[0]), component[0])
}

// Components returns those of the subgraph induced by nodes, so that no edge leads to a
// later one. Each keeps the order of nodes.
func Components(nodes []int32, successors func(v int32) []int32) [][]int32 {
	index := make(map[int32]int32, len(nodes))
	for i, v := range nodes {
		index[v] = int32(i)
	}
	inside := make([][]int32, len(nodes))
	for i, v := range nodes {
		for _, w := range successors(v) {
			if j, ok := index[w]; ok {
				inside[i] = append(inside[i], j)
			}
		}
	}
	component, count := Find(len(nodes), func(i int32) []int32 { return inside[i] })
	groups := make([][]int32, count)
	for i, c := range component {
		groups[c] = append(groups[c], nodes[i])
	}
	return groups
}
