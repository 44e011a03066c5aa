package kripke

import (
	"slices"
	"strconv"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/text"
)

// maxCandidates bounds the search for the state that a mistyped name meant.
const maxCandidates = 200_000

// From returns the same model with the named states as its initial ones, each
// once. The two models share their memory.
//
// A name is read as it would be in a file, with or without the double quotes of a
// .ks file. The states of an .aut file are named by their numbers. A name that no
// state has gives a [Diagnostic] that offers the nearest one.
//
// In a model with variables, a name is a condition such as "x=1, pc=idle" or "x > 2", and
// stands for all the states that meet it.
func (m *Model) From(names ...string) (*Model, error) {
	if err := m.usable(); err != nil {
		return nil, err
	}
	if len(names) == 0 {
		return nil, diag.Errorf("no state is named to start from")
	}
	states, err := m.find(names)
	if err != nil {
		return nil, err
	}
	moved := *m
	moved.initial = withoutRepeatedStates(states)
	if m.initAssumed {
		moved.initAssumed, moved.warnings = false, m.warnings[1:]
	}
	return &moved, nil
}

func (m *Model) find(names []string) ([]int32, error) {
	if m.space != nil {
		return m.statesWhere(names)
	}
	states := m.statesNamed(names)
	if at := slices.Index(states, noState); at >= 0 {
		return nil, m.unknownState(names[at])
	}
	return states, nil
}

const noState int32 = -1

// readings returns what a typed name may stand for, the most literal first.
func readings(typed string) []string {
	normal := text.Normalize(typed)
	all := []string{typed, normal}
	if isQuoted(normal) {
		value, _, _ := lexeme.String(normal)
		all = append(all, value)
	}
	return all
}

// statesNamed returns the state for each typed name, or noState. A model keeps no
// index of its names, so this passes over them once.
func (m *Model) statesNamed(typed []string) []int32 {
	byName := map[string]int32{}
	for _, name := range typed {
		for _, reading := range readings(name) {
			byName[reading] = m.numberedState(reading)
		}
	}
	if !m.isNumbered() {
		for s := range int32(m.NumStates()) {
			name := m.StateName(s)
			if _, wanted := byName[name]; wanted {
				byName[name] = s
			}
		}
	}
	states := make([]int32, len(typed))
	for i, name := range typed {
		for _, reading := range readings(name) {
			states[i] = byName[reading]
			if states[i] != noState {
				break
			}
		}
	}
	return states
}

// numberedState returns the state with that number, in a model whose states have
// no other names. Otherwise it returns noState.
func (m *Model) numberedState(name string) int32 {
	s, err := strconv.ParseUint(name, 10, 31)
	if !m.isNumbered() || err != nil || int(s) >= m.NumStates() {
		return noState
	}
	return int32(s)
}

func (m *Model) unknownState(typed string) Diagnostic {
	all := readings(typed)
	name := all[len(all)-1]
	d := diag.Errorf("the model has no state %s", diag.Code(lexeme.Spell(name)))
	d.File = m.name
	candidates := make([]string, min(m.NumStates(), maxCandidates))
	for s := range candidates {
		candidates[s] = m.StateName(int32(s))
	}
	nearest, _ := diag.Nearest(name, candidates)
	d.Hint = "the nearest name is " + diag.Code(lexeme.Spell(nearest))
	if m.isNumbered() {
		d = d.WithHint("%s; the states are numbered from 0 to %d", d.Hint, m.NumStates()-1)
	}
	return d
}

// withoutRepeatedStates keeps the first mention of each state, in place.
func withoutRepeatedStates(states []int32) []int32 {
	seen := map[int32]bool{}
	return slices.DeleteFunc(states, func(s int32) bool {
		repeated := seen[s]
		seen[s] = true
		return repeated
	})
}
