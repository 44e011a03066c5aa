package reason

import (
	"slices"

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

// mainLine follows the reasons from the root for as long as just one leads on.
func mainLine(root *Reason) Line {
	line := Line{Path: &evidence.Path{Start: root.State}, Offsets: map[*Reason]int{}}
	path := line.Path
	for r := root; r != nil; r = successor(r) {
		line.Reasons, line.Offsets[r] = append(line.Reasons, r), len(path.Stem)
		switch {
		case r.Path == nil:
			continue
		case path.Len() == 0:
			path.Stem, path.Loop = slices.Clip(r.Path.Stem), r.Path.Loop
		case len(r.Path.Loop) > 0:
			steps := slices.Concat(path.Stem, r.Path.Stem, r.Path.Loop)
			path.Stem, path.Loop = evidence.Tighten(steps, len(steps)-len(r.Path.Loop))
		default:
			path.Stem = append(path.Stem, r.Path.Stem...)
		}
		path.Deadlock = path.Deadlock || r.Path.Deadlock
	}
	return line
}

// successor returns the reason whose path goes on where r ends, provided that no
// other reason there has as much to say.
func successor(r *Reason) *Reason {
	if r.Area != nil || r.Path != nil && len(r.Path.Loop) > 0 {
		return nil
	}
	var onward []*Reason
	for _, f := range r.Plain() {
		atEnd := r.Path == nil || f.When == Once && int(f.Steps[0]) == r.Path.Len()
		if atEnd && len(f.Reasons) == 1 && !f.IsAtom() && f.Reasons[0].Ground != NoStep {
			onward = append(onward, f.Reasons[0])
		}
	}
	if len(onward) > 1 {
		onward = slices.DeleteFunc(onward, isAside)
	}
	if len(onward) == 1 {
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
