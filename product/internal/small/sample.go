package small

import "math/rand/v2"

// MaxRandomStates is about as large as a student would want to read.
const MaxRandomStates = 12

// Sample tries so many random structures, and returns the first that is wanted, or nil.
func (s Search) Sample(count int, seed uint64) (*Structure, error) {
	rng := rand.New(rand.NewPCG(seed, 0))
	return s.first(func(yield func(*Structure) bool) {
		for range count {
			if !yield(s.random(rng)) {
				return
			}
		}
	})
}

// random varies the density of edges and of each proposition, since some
// differences need a long chain and others nearly everything true.
func (s Search) random(rng *rand.Rand) *Structure {
	const deadlockOdds, unusualOdds = 12, 5
	width, labels := len(s.Alphabet.Props), len(s.Alphabet.Labels)
	r := &Structure{States: 2 + rng.IntN(MaxRandomStates-1)}
	r.Holds = make([]bool, r.States*width)
	for p := range width {
		share := []float64{0.1, 0.5, 0.5, 0.9}[rng.IntN(4)]
		for state := range r.States {
			r.Holds[state*width+p] = rng.Float64() < share
		}
	}
	isChain, branching, usual := rng.IntN(2) == 0, rng.Float64()*0.6, rng.IntN(2*labels)
	for state := range r.States {
		if !s.Total && rng.IntN(deadlockOdds) == 0 {
			continue
		}
		for first := true; first || rng.Float64() < branching; first = false {
			e := Edge{state, rng.IntN(r.States), rng.IntN(labels)}
			if first && isChain && state+1 < r.States {
				e.To = state + 1
			}
			if usual < labels && rng.IntN(unusualOdds) > 0 {
				e.Label = usual
			}
			r.Edges = append(r.Edges, e)
		}
	}
	return r
}
