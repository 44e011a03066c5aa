package explain

import (
	"maps"
	"slices"

	"github.com/mucheck/mucheck/logic"
)

// A block is fixpoints of one kind that are computed together. An ordinary binder
// is a block of one. The Büchi automaton of an LTL part is a system of equations:
// a block of its accepting states around a block of the others.
type block struct {
	op        logic.Op
	variables []int32
	inner     *block // of a system's outer block
	result    int32  // the variable that stands for the whole

	within []*block       // those directly in its bodies
	free   map[int32]bool // the variables of other blocks that it depends on
}

// A shape reads an automaton as a formula in negation normal form, in which an
// edge back to an enclosing binder is a variable.
type shape struct {
	*logic.Automaton
	whole  map[*logic.Formula]int32
	blocks map[int32]*block // by the node that starts them
	top    []*block         // the outermost ones
	name   map[int32]string // of each variable
	taken  map[string]bool
}

// isClosed reports whether b depends on no variable around it.
func (b *block) isClosed() bool { return len(b.free) == 0 }

// isSystem reports whether b belongs to the system of equations of an LTL part.
func (s *shape) isSystem(b *block) bool { return s.States[b.result].Role == logic.Buchi }

func newShape(a *logic.Automaton) *shape {
	s := &shape{Automaton: a, whole: map[*logic.Formula]int32{}, blocks: map[int32]*block{}, name: map[int32]string{}, taken: map[string]bool{}}
	for q, state := range a.States {
		if state.Role == logic.Whole {
			s.whole[state.Source] = int32(q)
		}
		if state.Op == logic.Prop {
			s.taken[state.Source.Name] = true
		}
	}
	// The user's variables get their names first.
	for q, state := range a.States {
		if state.Source.Op.IsFixpoint() {
			name := state.Source.Name
			for s.taken[name] {
				name += "'"
			}
			s.name[int32(q)], s.taken[name] = name, true
		}
	}
	root := &block{free: map[int32]bool{}}
	s.scan(0, root, map[int32]bool{}, map[int32]bool{})
	s.top = root.within
	return s
}

// invent names a generated variable. No name ends in a digit, as its approximants do.
func (s *shape) invent(q int32) {
	for i := max(len(s.name)-26, 0); s.name[q] == ""; i++ {
		name := "ZYWVT"[i%5 : i%5+1]
		for n := i / 5; n > 0; n = (n - 1) / 26 {
			name += string(rune('a' + (n-1)%26))
		}
		if !s.taken[name] {
			s.name[q], s.taken[name] = name, true
		}
	}
}

// scan finds the blocks and the free variables below q, for the block around it.
func (s *shape) scan(q int32, around *block, bound, seen map[int32]bool) {
	switch {
	case bound[q]:
		around.free[q] = true
	case seen[q]:
	case s.States[q].Op.IsFixpoint():
		b := s.blocks[q]
		if b == nil {
			b = s.blockAt(q)
			s.blocks[q] = b
			s.enter(b, bound)
		}
		around.within = append(around.within, b)
		maps.Copy(around.free, b.free)
	default:
		for _, next := range s.States[q].Next {
			s.scan(next, around, bound, seen)
		}
	}
	seen[q] = true
}

func (s *shape) enter(b *block, bound map[int32]bool) {
	b.free = map[int32]bool{}
	for _, q := range b.variables {
		s.invent(q)
		bound[q] = true
	}
	if b.inner != nil {
		s.enter(b.inner, bound)
		b.within, b.free = []*block{b.inner}, maps.Clone(b.inner.free)
	} else {
		seen := map[int32]bool{}
		for _, q := range b.variables {
			s.scan(s.States[q].Next[0], b, bound, seen)
		}
	}
	for _, q := range b.variables {
		delete(bound, q)
		delete(b.free, q)
	}
}

func (s *shape) blockAt(q int32) *block {
	first := &s.States[q]
	b := &block{op: first.Op, variables: []int32{q}, result: q}
	if first.Role != logic.Buchi {
		return b
	}
	// A system is entered at a state that is not accepting.
	outer := &block{inner: b, result: q}
	for i := range s.States {
		state := &s.States[i]
		isSameSystem := state.Role == logic.Buchi && state.Source == first.Source && state.Negated == first.Negated
		switch {
		case int32(i) == q || !isSameSystem || !state.Op.IsFixpoint():
		case state.Op == first.Op:
			b.variables = append(b.variables, int32(i))
		default:
			outer.op = state.Op
			outer.variables = append(outer.variables, int32(i))
		}
	}
	if outer.variables == nil {
		return b
	}
	return outer
}

// A depth is the three measures that docs/teaching.md defines.
type depth struct{ nesting, alternation, dependent int }

func (d depth) max(e depth) depth {
	return depth{max(d.nesting, e.nesting), max(d.alternation, e.alternation), max(d.dependent, e.dependent)}
}

// depths returns those of the whole formula.
func (s *shape) depths() (nesting, alternation, dependent int) {
	known := map[*block]depth{}
	var d depth
	for _, b := range s.top {
		d = d.max(b.depth(known))
	}
	return d.nesting, d.alternation, d.dependent
}

func (b *block) depth(known map[*block]depth) depth {
	if d, done := known[b]; done {
		return d
	}
	d := depth{1, 1, 1}
	for _, c := range b.descendants() {
		inner := c.depth(known)
		inner.nesting++
		alternates := c.op != b.op
		if alternates {
			inner.alternation++
		}
		if alternates && slices.ContainsFunc(b.variables, func(q int32) bool { return c.free[q] }) {
			inner.dependent++
		}
		d = d.max(inner)
	}
	known[b] = d
	return d
}

// descendants returns all the blocks inside b.
func (b *block) descendants() []*block {
	seen := map[*block]bool{}
	all := []*block{b}
	for i := 0; i < len(all); i++ {
		for _, c := range all[i].within {
			if !seen[c] {
				seen[c] = true
				all = append(all, c)
			}
		}
	}
	return all[1:]
}
