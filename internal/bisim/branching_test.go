package bisim_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/corpus"
)

// bySignatures refines all the classes in each round, by what each node can do after silent edges within its
// class. It returns the classes of each round, numbered in the order of their first nodes.
func bySignatures(g bisim.Graph, colour []int32, silent int32) (rounds [][]int32) {
	for class := colour; len(rounds) < 2 || !slices.Equal(class, rounds[len(rounds)-2]); class = rounds[len(rounds)-1] {
		var next []int32
		numbers := map[string]int32{}
		for v := range int32(g.Nodes()) {
			var edges []uint64
			for i, inert := 0, []int32{v}; i < len(inert); i++ {
				for e := g.Start[inert[i]]; e < g.Start[inert[i]+1]; e++ {
					if w := g.State[e]; g.Label[e] != silent || class[w] != class[v] {
						edges = append(edges, bisim.Edge{Label: g.Label[e], To: class[w]}.Key())
					} else if !slices.Contains(inert, w) {
						inert = append(inert, w)
					}
				}
			}
			slices.Sort(edges)
			key := fmt.Sprint(class[v], slices.Compact(edges))
			if _, known := numbers[key]; !known {
				numbers[key] = int32(len(numbers))
			}
			next = append(next, numbers[key])
		}
		rounds = append(rounds, next)
	}
	return rounds
}

// randomGraph has mostly short edges and few labels, so that it takes many rounds and keeps large classes.
func randomGraph(dice func(int) int) (g bisim.Graph, colour []int32) {
	n, labels, reach, degree, colours := 2+dice(60), 1+dice(3), 1+dice(8), 1+dice(4), 1+dice(3)/2
	g = bisim.NewGraph(0, 0)
	for v := range n {
		for range min(dice(12), 1) * (1 + dice(degree)) {
			to := min(v+1+dice(reach), n-1)
			if dice(25) == 0 {
				to = dice(n)
			}
			g.Add(bisim.Edge{Label: int32(dice(labels)), To: int32(to)})
		}
		g.EndNode()
		colour = append(colour, int32(dice(colours)*dice(colours)))
	}
	return g, colour
}

func TestBranchingAgreesWithPlainSignatures(t *testing.T) {
	corpus.Seeded(t, 600, func(dice func(int) int) {
		g, colour := randomGraph(dice)
		got, err := bisim.Branching(t.Context(), g, colour, 0)
		if rounds := bySignatures(g, colour, 0); err != nil || !slices.Equal(got.Of, rounds[len(rounds)-1]) {
			t.Fatalf("%v with the colours %v: got %v and %v", g, colour, got, err)
		}
	})
}

func TestLevelsAreTheRoundsOfPlainSignatures(t *testing.T) {
	corpus.Seeded(t, 300, func(dice func(int) int) {
		g, colour := randomGraph(dice)
		levels, err := bisim.Strong(t.Context(), g, colour)
		rounds := append([][]int32{colour}, bySignatures(g, colour, bisim.NoLabel)...)
		if err != nil || !slices.Equal(levels.Of, rounds[len(rounds)-1]) {
			t.Fatalf("%v with the colours %v: got %v and %v", g, colour, levels.Of, err)
		}
		for range 50 {
			v, w, depth := int32(dice(g.Nodes())), int32(dice(g.Nodes())), int32(dice(len(rounds)))
			if same := rounds[depth][v] == rounds[depth][w]; same != (levels.Depth(v, w) > depth) || same != (levels.ClassAt(v, depth) == levels.ClassAt(w, depth)) {
				t.Fatalf("%v with the colours %v: %d and %d at the depth %d", g, colour, v, w, depth)
			}
		}
	})
}
