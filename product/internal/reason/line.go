package reason

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/product/internal/evidence"
)

// A Line is a path that several reasons follow in turn. Views number its steps.
type Line struct {
	Path *evidence.Path
	// Reasons are those on the line, outer ones first, and Offsets the number of
	// steps that come before each one's own path.
	Reasons []*Reason
	Offsets map[*Reason]int
}

// Last returns the innermost reason on the line.
func (l Line) Last() *Reason { return l.Reasons[len(l.Reasons)-1] }

// mainLine follows the reasons from the root for as long as just one leads on.
func mainLine(root *Reason) Line {
	line := Line{Path: &evidence.Path{Start: root.State}, Offsets: map[*Reason]int{}}
	for r := root; r != nil; {
		line.Reasons, line.Offsets[r] = append(line.Reasons, r), len(line.Path.Stem)
		next := successor(r)
		switch {
		case r.Path == nil:
		case next != nil && r.hasTail():
			for i := range r.arrival() {
				if step := r.Path.Fold(i); step < r.Path.Len() {
					line.Path.Stem = memory.Push(line.Path.Stem, r.Path.Step(step))
				}
			}
		default:
			extend(line.Path, r.Path)
		}
		r = next
	}
	return line
}

// extend appends to a finite path another that starts where it ends.
func extend(path, more *evidence.Path) {
	switch {
	case path.Len() == 0:
		path.Stem, path.Loop = slices.Clip(more.Stem), more.Loop
	case len(more.Loop) > 0:
		steps := append(append(memory.Reserve(slices.Clip(path.Stem), path.Len()+more.Len()), more.Stem...), more.Loop...)
		path.Stem, path.Loop = evidence.Tighten(steps, len(steps)-len(more.Loop))
	default:
		path.Stem = memory.Extend(path.Stem, more.Stem, 2)
	}
	path.Deadlock = path.Deadlock || more.Deadlock
}

// hasTail reports whether r's path goes on after it has made its point, only to show
// that it can do so forever, and fairly.
func (r *Reason) hasTail() bool { return r.Ground == Path && r.Endless }

// arrival returns the number of steps after which r's path has made its point.
func (r *Reason) arrival() (steps int) {
	if !r.hasTail() {
		return r.Path.Len()
	}
	for _, f := range r.Findings {
		steps = max(steps, int(f.Steps[len(f.Steps)-1]))
	}
	return steps
}

// successor returns the reason whose path goes on where r ends, provided that no
// other reason there has as much to say. Only a fair path can replace a tail.
func successor(r *Reason) *Reason {
	if r.Area != nil || r.Path != nil && len(r.Path.Loop) > 0 && !r.hasTail() {
		return nil
	}
	var onward []*Reason
	for _, f := range r.Plain() {
		atEnd := r.Path == nil || f.When == Once && int(f.Steps[0]) == r.arrival()
		if atEnd && len(f.Reasons) == 1 && !f.IsAtom() && f.Reasons[0].Ground != NoStep {
			onward = append(onward, f.Reasons[0])
		}
	}
	if len(onward) > 1 {
		onward = slices.DeleteFunc(onward, isAside)
	}
	if len(onward) == 1 && (!r.hasTail() || onward[0].Endless) {
		return onward[0]
	}
	return nil
}

// isAside reports whether r looks one step ahead and has no more to say, as the
// reason for `<a>true` does.
func isAside(r *Reason) bool {
	isDeep := func(f *Finding) bool { return !f.IsAtom() }
	return (r.Ground == Step || r.Ground == AllSteps) && !slices.ContainsFunc(r.Plain(), isDeep)
}

// Plain returns r's findings, with each boolean combination that is found at a
// single place replaced by the operands that settle it: "`p` is true and `q` is
// false" says more than "`p -> q` is false", and says it sooner.
func (r *Reason) Plain() (plain []*Finding) {
	if r.Area != nil {
		return r.Findings
	}
	for _, outer := range r.Findings {
		seen := map[Claim]bool{}
		var add func(f *Finding)
		add = func(f *Finding) {
			if seen[f.Claim] {
				return
			}
			seen[f.Claim] = true
			if len(f.States) == 1 && len(f.Reasons) == 1 && f.Reasons[0].Ground == Operands && outer.When == Once {
				for _, operand := range f.Reasons[0].Findings {
					add(operand)
				}
				return
			}
			placed := *f
			placed.When, placed.Steps = outer.When, outer.Steps
			plain = append(plain, &placed)
		}
		add(outer)
	}
	return plain
}
