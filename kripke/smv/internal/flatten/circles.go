package flatten

import (
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// searchAllowance is how many more operators than MaxSize the search may visit. It can visit a define once for each process.
const searchAllowance = 4 * MaxSize

// findCircles is the third pass. As in NuSMV, it looks at each process on its own, and at the
// text alone, so a condition does not break a circle. The next value of a variable
// needs its `next` assignment, and its present value needs its `init` or plain one.
func (f *flattener) findCircles() {
	f.size = -searchAllowance
	byProcess := make([][]flat.Assignment, len(f.model.Processes))
	for _, a := range f.model.Assignments {
		byProcess[a.Process.Index] = append(byProcess[a.Process.Index], a)
	}
	for _, assignments := range byProcess {
		s := circleSearch{flattener: f, assignments: map[need]flat.Assignment{}, done: map[need]bool{}}
		for _, a := range assignments {
			s.assignments[need{variable: a.Variable, next: a.Moment == flat.OnStep}] = a
		}
		for _, a := range assignments {
			s.visit(need{variable: a.Variable, next: a.Moment == flat.OnStep}, a.Span)
		}
	}
}

// A need is the value of a variable or of an expression, in the present state or the next.
type need struct {
	variable *flat.Variable
	expr     *flat.Expr
	next     bool
}

type circleSearch struct {
	*flattener
	assignments map[need]flat.Assignment
	done        map[need]bool     // false while it is on the path
	path        []flat.Assignment // those that are being visited
}

// visit follows the assignment for a variable, which is used at a span.
func (s *circleSearch) visit(n need, at diag.Span) {
	a, assigned := s.assignments[n]
	done, seen := s.done[n]
	switch {
	case !assigned || done:
		return
	case seen:
		s.report(a, at)
		return
	}
	s.done[n], s.path = false, append(s.path, a)
	s.walk(a.Value, false)
	s.done[n], s.path = true, s.path[:len(s.path)-1]
}

func (s *circleSearch) walk(e *flat.Expr, next bool) {
	// From a `next` assignment, only the next state leads back to it.
	cannotReturn := s.path[len(s.path)-1].Moment == flat.OnStep && !next && e.Reads&flat.ReadsNext == 0
	if cannotReturn || s.gaveUp || s.done[need{expr: e, next: next}] || !s.descend(e.Span) {
		return
	}
	if e.Op == flat.Var {
		s.visit(need{variable: e.Variable, next: next}, e.Span)
	}
	for _, arg := range e.Args {
		s.walk(arg, next || e.Op == flat.Next)
	}
	if len(e.Args) > 0 {
		s.done[need{expr: e, next: next}] = true
		s.grow(1, e.Span)
	}
	s.depth--
}

func (s *circleSearch) report(a flat.Assignment, at diag.Span) {
	var names []string
	for _, link := range s.path[slices.Index(s.path, a):] {
		names = append(names, leftSide(link))
	}
	hint := circle(append(names, leftSide(a)), "needs")
	if hint == "" && a.Moment == flat.Always {
		hint = "to change a variable from step to step, assign " + diag.Code("next("+a.Variable.Name+")")
	}
	s.fail(at, hint, "%s is assigned in terms of itself", diag.Code(leftSide(a)))
}
