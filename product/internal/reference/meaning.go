package reference

import (
	"maps"
	"slices"
	"strings"
)

// A set says of each state whether it is a member.
type set = []bool

func each(n int, member func(int) bool) set {
	s := make(set, n)
	for i := range s {
		s[i] = member(i)
	}
	return s
}

// fixpoint iterates from the empty or the full set until nothing changes.
func fixpoint(n int, greatest bool, step func(set) set) set {
	for x := each(n, func(int) bool { return greatest }); ; {
		next := step(x)
		if slices.Equal(next, x) {
			return x
		}
		x = next
	}
}

// Satisfying says of each state whether f holds there, under fairness constraints.
func (m *Model) Satisfying(f *Formula, fair ...*Formula) []bool {
	e := &evaluator{Model: m, n: len(m.Props)}
	for _, c := range fair {
		e.fair = append(e.fair, e.state(c, nil))
	}
	return e.state(f, nil)
}

type evaluator struct {
	*Model
	n    int
	fair []set
}

func connective(op string, a, b bool) bool {
	switch op {
	case "!":
		return !a
	case "&&":
		return a && b
	case "||":
		return a || b
	case "=>":
		return !a || b
	}
	return a == b
}

func isConnective(op string) bool {
	return op == "!" || op == "&&" || op == "||" || op == "=>" || op == "<=>"
}

func (e *evaluator) not(x set) set { return each(e.n, func(s int) bool { return !x[s] }) }

func (e *evaluator) state(f *Formula, env map[string]set) set {
	switch {
	case env[f.Op] != nil && len(f.Args) == 0:
		return env[f.Op]
	case len(f.Args) == 0:
		return each(e.n, func(s int) bool { return f.Op == "true" || e.Props[s][f.Op] })
	case f.Name != "":
		return fixpoint(e.n, f.Op == "nu", func(x set) set {
			inner := map[string]set{}
			maps.Copy(inner, env)
			inner[f.Name] = x
			return e.state(f.Args[0], inner)
		})
	case f.Op == "<>":
		return e.before(f.Steps, e.state(f.Args[0], env))
	case f.Op == "[]":
		return e.not(e.before(f.Steps, e.not(e.state(f.Args[0], env))))
	case f.Op == "E":
		return e.somePath(f.Args[0], env)
	case f.Op == "A":
		return e.not(e.somePath(New("!", f.Args[0]), env))
	}
	a := e.state(f.Args[0], env)
	b := a
	if len(f.Args) > 1 {
		b = e.state(f.Args[1], env)
	}
	return each(e.n, func(s int) bool { return connective(f.Op, a[s], b[s]) })
}

// before returns the states from which a path that matches r leads into x.
func (e *evaluator) before(r *Formula, x set) set {
	union := func(a, b set) set { return each(e.n, func(s int) bool { return a[s] || b[s] }) }
	switch {
	case r == nil:
		return e.before(New("true"), x)
	case r.Op == "nil":
		return x
	case r.Op == ".":
		return e.before(r.Args[0], e.before(r.Args[1], x))
	case r.Op == "*":
		return fixpoint(e.n, false, func(y set) set { return union(x, e.before(r.Args[0], y)) })
	case r.Op == "+" && len(r.Args) == 1:
		return e.before(r.Args[0], e.before(New("*", r.Args[0]), x))
	case r.Op == "+":
		return union(e.before(r.Args[0], x), e.before(r.Args[1], x))
	}
	return each(e.n, func(s int) bool {
		return slices.ContainsFunc(e.Edges, func(t Edge) bool { return t.From == s && x[t.To] && matches(r, t.Action) })
	})
}

func matches(f *Formula, action string) bool {
	if len(f.Args) == 0 {
		return f.Op == "true" || f.Op == action
	}
	return connective(f.Op, matches(f.Args[0], action), matches(f.Args[len(f.Args)-1], action))
}

// somePath decides E f by the method of Lichtenstein and Pnueli. Each state is
// paired with a guess, for every temporal operator, of what holds at the next
// place; a path's guesses are right when they agree from step to step and no
// eventuality is put off forever. For a past operator the guess is of the place
// before, and at the start of the path it is known.
func (e *evaluator) somePath(f *Formula, env map[string]set) set {
	var temporal []*Formula
	atoms := map[*Formula]set{}
	var collect func(*Formula)
	collect = func(f *Formula) {
		isTemporal := len(f.Args) > 0 && slices.Contains([]string{"X", "F", "G", "U", "R", "W", "Y", "Z", "O", "H", "S", "T"}, f.Op)
		if isTemporal {
			temporal = append(temporal, f)
		} else if !isConnective(f.Op) {
			atoms[f] = e.state(f, env)
			return
		}
		for _, arg := range f.Args {
			collect(arg)
		}
	}
	collect(f)
	guesses := 1 << len(temporal)
	size := e.n * guesses
	var holds func(f *Formula, v int) bool
	holds = func(f *Formula, v int) bool {
		if atoms[f] != nil {
			return atoms[f][v/guesses]
		}
		a, b := holds(f.Args[0], v), holds(f.Args[len(f.Args)-1], v)
		if isConnective(f.Op) {
			return connective(f.Op, a, b)
		}
		return unfolded(f.Op, a, b, v>>slices.Index(temporal, f)&1 == 1)
	}

	// A pair v settles the future guesses of the pair before it, and the past guesses of
	// the pair after it. Both are in settled[v], and past marks the latter.
	settled, past, atStart := make([]int, size), 0, 0
	goals := []set{each(size, func(int) bool { return true })}
	for i, t := range temporal {
		subject, last := t, t.Args[len(t.Args)-1]
		if strings.ContainsAny(t.Op, "YZOHST") {
			past |= 1 << i
		}
		if strings.ContainsAny(t.Op, "ZHT") {
			atStart |= 1 << i
		}
		switch t.Op {
		case "X", "Y", "Z":
			subject = last
		case "F", "U":
			goals = append(goals, each(size, func(v int) bool { return !holds(t, v) || holds(last, v) }))
		case "G", "R":
			goals = append(goals, each(size, func(v int) bool { return holds(t, v) || !holds(last, v) }))
		case "W":
			goals = append(goals, each(size, func(v int) bool { return holds(t, v) || !holds(t.Args[0], v) }))
		}
		for v := range size {
			if holds(subject, v) {
				settled[v] |= 1 << i
			}
		}
	}
	for _, c := range e.fair {
		goals = append(goals, each(size, func(v int) bool { return c[v/guesses] }))
	}
	live := e.fairPairs(settled, past, goals)
	return each(e.n, func(s int) bool {
		for v := s * guesses; v < (s+1)*guesses; v++ {
			if live[v] && v&past == atStart && holds(f, v) {
				return true
			}
		}
		return false
	})
}

// unfolded returns the truth of a temporal operator from that of its first and last
// operand, and from the guess for the place next to this one.
func unfolded(op string, first, last, beside bool) bool {
	switch op {
	case "F", "O":
		return first || beside
	case "G", "H":
		return first && beside
	case "U", "W", "S":
		return last || first && beside
	case "R", "T":
		return last && (first || beside)
	}
	return beside
}

// fairPairs returns the pairs with a path that meets each goal infinitely often.
func (e *evaluator) fairPairs(settled []int, past int, goals []set) set {
	size := len(settled)
	guesses := size / e.n
	edges := slices.Clone(e.Edges)
	for s := range e.n {
		if !slices.ContainsFunc(e.Edges, func(t Edge) bool { return t.From == s }) {
			edges = append(edges, Edge{From: s, To: s})
		}
	}
	pre := func(x set) set {
		before := make(set, size)
		for _, t := range edges {
			// The two pairs agree on one set of bits: the future guesses of the first, and
			// the past guesses of the second.
			offered := make(set, guesses)
			for v := t.To * guesses; v < (t.To+1)*guesses; v++ {
				if x[v] {
					offered[settled[v]&^past|v&past] = true
				}
			}
			for u := t.From * guesses; u < (t.From+1)*guesses; u++ {
				before[u] = before[u] || offered[u%guesses&^past|settled[u]&past]
			}
		}
		return before
	}
	return fixpoint(size, true, func(z set) set {
		for _, goal := range goals {
			reach := fixpoint(size, false, func(y set) set { return pre(each(size, func(v int) bool { return y[v] || z[v] && goal[v] })) })
			z = each(size, func(v int) bool { return z[v] && reach[v] })
		}
		return z
	})
}
