package smv

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/program"
)

// Alphabet reads the letters off the transitions.
func (x *explored) Alphabet(atoms []string) (program.Alphabet, bool) {
	g := x.graph
	letters, letterOf, fits := x.letters(atoms)
	if !fits {
		return program.Alphabet{}, false
	}
	leaving := make([][]int32, g.NumStates()) // the letters of each state's transitions
	for s := range leaving {
		leaving[s] = slices.Clip(slices.Compact(slices.Sorted(slices.Values(letterOf[g.Start[s]:g.Start[s+1]]))))
	}
	follows := make([]bitset.Set, len(letters))
	for i := range follows {
		follows[i] = bitset.New(len(letters))
	}
	for t, letter := range letterOf {
		for _, next := range leaving[g.Target[t]] {
			follows[letter].Add(next)
		}
	}
	alphabet := program.Alphabet{Letters: letters}
	for _, next := range follows {
		alphabet.Next = append(alphabet.Next, slices.Collect(next.All()))
	}
	return alphabet, true
}

// maxLetters bounds an alphabet. With more, it would spare the translation little.
const maxLetters = 5000

// letters returns those that occur and the index of each transition's, unless they are too many.
func (x *explored) letters(atoms []string) (letters [][]bool, letterOf []int32, fits bool) {
	truths := make([]bitset.Set, len(atoms))
	for i, atom := range atoms {
		truths[i] = x.Steps(atom)
	}
	letterOf = memory.Make[int32](len(x.graph.Target))
	index, key := map[string]int32{}, make([]byte, len(atoms))
	for t := range int32(len(letterOf)) {
		clear(key)
		for i, truth := range truths {
			if truth.Has(t) {
				key[i] = 1
			}
		}
		number, known := index[string(key)]
		if !known {
			if len(letters) == maxLetters {
				return nil, nil, false
			}
			letter := make([]bool, len(atoms))
			for i := range letter {
				letter[i] = key[i] == 1
			}
			number = int32(len(letters))
			index[string(key)], letters = number, append(letters, letter)
		}
		letterOf[t] = number
	}
	return letters, letterOf, true
}
