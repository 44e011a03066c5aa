package symbolic

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
)

// clusterSize is the number of nodes up to which parts are joined beforehand. Fewer and
// larger conjuncts mean fewer passes over a set of states, but each pass is dearer.
const clusterSize = 1000

// An image takes a set of states through one move. It conjoins the clusters one by one,
// and hides each variable once the last cluster that reads it is in.
type image struct {
	clusters []bdd.Node
	hidden   []bdd.Node // a cube for each cluster
}

func (s *System) imageOf(move Move) image {
	clusters := s.cluster(s.conjuncts(move))
	last := map[int32]int{}
	for _, part := range move.Parts {
		for _, variable := range part.Sets {
			last[s.Present(variable)] = 0
		}
	}
	for i, cluster := range clusters {
		for _, variable := range s.BDD.Support(cluster) {
			if _, hidden := last[variable]; hidden {
				last[variable] = i
			}
		}
	}
	variables := make([][]int32, len(clusters))
	for variable, i := range last {
		variables[i] = append(variables[i], variable)
	}
	im := image{clusters: clusters}
	for _, some := range variables {
		im.hidden = append(im.hidden, s.BDD.Cube(some))
	}
	return im
}

// conjuncts returns those of a move, from the bottom of the order to the top.
func (s *System) conjuncts(move Move) []bdd.Node {
	var all []bdd.Node
	for _, part := range move.Parts {
		all = part.Conjuncts(s.BDD, all)
	}
	all = slices.DeleteFunc(all, func(f bdd.Node) bool { return f == bdd.True })
	depth := map[bdd.Node]int32{}
	for _, f := range all {
		for _, variable := range s.BDD.Support(f) {
			if s.IsNext(variable) {
				depth[f] = s.BDD.Level(variable)
			}
		}
	}
	slices.SortStableFunc(all, func(f, g bdd.Node) int { return cmp.Compare(depth[g], depth[f]) })
	return all
}

// cluster joins neighbours while they stay small, and returns at least one function.
func (s *System) cluster(conjuncts []bdd.Node) []bdd.Node {
	clusters := []bdd.Node{bdd.True}
	for _, f := range conjuncts {
		last := &clusters[len(clusters)-1]
		if s.BDD.Size(*last) <= clusterSize && s.BDD.Size(f) <= clusterSize {
			if joined := s.BDD.And(*last, f); s.BDD.Size(joined) <= clusterSize {
				*last = joined
				continue
			}
		}
		clusters = append(clusters, f)
	}
	return clusters
}

// apply returns the states that the move leads to from the given ones.
func (s *System) apply(im image, states bdd.Node) bdd.Node {
	for i, cluster := range im.clusters {
		states = s.BDD.AndExists(states, cluster, im.hidden[i])
	}
	return s.BDD.Rename(states, s.Present)
}
