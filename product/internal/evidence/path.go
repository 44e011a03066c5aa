package evidence

import (
	"slices"

	"github.com/mucheck/mucheck/kripke"
)

// A Path is transitions, as indices into the model's Forward edges: a stem, and a
// loop that repeats forever unless it is empty.
type Path struct {
	Start      int32
	Stem, Loop []int32
	Deadlock   bool // it ends in a deadlock, which is read as repeating forever
}

// Len returns the number of transitions in the stem and one round of the loop.
func (p *Path) Len() int { return len(p.Stem) + len(p.Loop) }

// Step returns transition i of the stem and one round of the loop.
func (p *Path) Step(i int) int32 {
	if i < len(p.Stem) {
		return p.Stem[i]
	}
	return p.Loop[i-len(p.Stem)]
}

// State returns the state after so many steps, which is at most Len.
func (p *Path) State(m *kripke.Model, steps int) int32 {
	if steps == 0 {
		return p.Start
	}
	return m.Forward().State[p.Step(steps-1)]
}

// Fold returns the least number of steps that leads to the same place on the path.
func (p *Path) Fold(steps int) int {
	switch {
	case steps < p.Len():
		return steps
	case len(p.Loop) == 0:
		return p.Len()
	}
	return len(p.Stem) + (steps-len(p.Stem))%len(p.Loop)
}

// Tighten returns the shortest stem and loop that spell the same infinite path as
// steps looping back to an index. A play may go round the model's loop several
// times before the automaton repeats too.
func Tighten(steps []int32, from int) (stem, loop []int32) {
	period := len(steps) - from
	for d := 1; d <= period/2; d++ {
		if period%d == 0 && slices.Equal(steps[from:len(steps)-d], steps[from+d:]) {
			period = d
			break
		}
	}
	for period > 0 && from > 0 && steps[from-1] == steps[from-1+period] {
		from--
	}
	return steps[:from:from], steps[from : from+period]
}
