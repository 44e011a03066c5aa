package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product/internal/small"
)

// randomShare says that one random structure is tried for so many small ones.
const randomShare = 10

// A finding is a structure that separates the two sides, or else what was searched.
type finding struct {
	structure *kripke.Model
	isGiven   bool   // it is part of a given model
	source    string // the name of that model
	sides     sides  // as they read on it
	searched  string
}

// search returns the best structure to show: part of a given model, or else the smallest
// that the proof or a search finds.
func (p *pair) search(proof proof) (finding, error) {
	var searched []string
	for _, m := range p.Models {
		sides, err := p.given.on(m)
		if err != nil {
			return finding{}, err
		}
		states, err := sides.differences(m)
		if err != nil {
			return finding{}, err
		}
		if part := smallestPart(m, states, p.Total); part != nil {
			return finding{structure: part, isGiven: true, source: m.Name(), sides: sides}, nil
		}
		whole := "every state of " + m.Name()
		if p.Total {
			whole += " that reaches no deadlock"
		}
		searched = append(searched, whole)
	}
	if proof.isEquivalence() {
		return finding{searched: "every " + p.kindOfStructure() + ", by a proof"}, nil
	}
	found, err := p.searchSmall(proof.smallest())
	found.sides, found.searched = p.free, strings.Join(append(searched, found.searched), "; ")
	return found, err
}

// searchSmall tries small structures, and then random ones. If one that separates is known
// already, it returns that unless it finds one as small.
func (p *pair) searchSmall(known *kripke.Model) (finding, error) {
	wanted, err := p.wanted()
	if err != nil {
		return finding{}, err
	}
	search := small.Search{Alphabet: p.mentioned.Narrow(p.free.automata[:]...), Total: p.Total, Wanted: wanted}
	largest, samples := math.MaxInt, max(p.Budget/randomShare, 1)
	if known != nil {
		largest = size(known)
	}
	found, extent, err := search.Enumerate(p.Budget, largest)
	if found == nil && err == nil && extent.Size < largest-1 {
		found, err = search.Sample(samples, p.Seed)
		if found != nil {
			found, err = search.Shrink(found, math.MaxInt)
		}
	}
	switch {
	case err != nil:
		return finding{}, err
	case found != nil && found.Size() <= largest:
		return finding{structure: search.Alphabet.Model(p.mentioned, found)}, nil
	case known != nil:
		return finding{structure: known}, nil
	}
	random := fmt.Sprintf("%s of up to %d states (seed %d)", english.Count(samples, "random "+p.kindOfStructure()), small.MaxRandomStates, p.Seed)
	return finding{searched: strings.Join(slices.Concat(p.inWords(extent), []string{random, "over " + search.Alphabet.String()}), "; ")}, nil
}

func (p *pair) kindOfStructure() string {
	if p.Total {
		return "deadlock-free structure"
	}
	return "structure"
}

// inWords says how far an enumeration got.
func (p *pair) inWords(e small.Extent) (parts []string) {
	next := "of those with one state and no transition"
	if e.Size > 0 {
		parts = append(parts, fmt.Sprintf("every %s with up to %d states and transitions together", p.kindOfStructure(), e.Size))
		next = "of the next size"
	}
	if e.More > 0 {
		parts = append(parts, english.Number(e.More)+" "+next)
	}
	return parts
}
