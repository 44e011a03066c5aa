package buchi

import "slices"

// This file gives the past operators their meaning.
//
// Besides its obligations, a state remembers which formulas held one step earlier. An
// edge may vouch for any formula that its target could ask about, by taking it on as a
// further obligation. It need never vouch that one is false, since all formulas are in
// negation normal form. So an accepted run exists exactly when the run that vouches for
// all that is true is accepted.

// A memory is what a state knows of the step before it.
type memory struct {
	atStart bool // there was none
	held    set
}

// Before returns Y f for op Previous, and Z f for op WeakPrevious.
func (b *Builder) Before(op Op, f *Formula) *Formula {
	if op == Previous && f.Op == False || op == WeakPrevious && f.Op == True {
		return f
	}
	return b.intern(Formula{Op: op, Args: []*Formula{f}})
}

// recalledItself returns the formula that f's own operator asks about, if it is a past one.
func (f *Formula) recalledItself() set {
	switch f.Op {
	case Previous, WeakPrevious:
		return set{f.Args[0].id}
	case Since, Trigger:
		return set{f.id}
	}
	return nil
}

// recalledBy returns all that some formulas may ask about.
func recalledBy(formulas []*Formula) (all set) {
	for _, f := range formulas {
		all = append(all, f.recalls...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// expandPast is expand for a past operator. It unfolds f S g as g || f && Y (f S g), and
// f T g as g && (f || Z (f T g)).
func (t *tableau) expandPast(f *Formula) []term {
	var before []term // false
	isWeak := f.Op == WeakPrevious || f.Op == Trigger
	if t.memory.held.has(f.recalledItself()[0]) || isWeak && t.memory.atStart {
		before = []term{{}} // true
	}
	switch f.Op {
	case Since:
		return t.either(t.expand(f.Args[1]), t.both(t.expand(f.Args[0]), before))
	case Trigger:
		return t.both(t.expand(f.Args[1]), t.either(t.expand(f.Args[0]), before))
	}
	return before
}

// vouching returns the ways to satisfy u, each with what it vouches for to the next state.
func (t *tableau) vouching(u term) []term {
	terms := []term{u}
	for _, id := range recalledBy(t.formulas(u.next)) {
		vouched := t.both(t.expand(t.all[id]), []term{{held: set{id}}})
		terms = t.both(terms, t.either(vouched, []term{{}}))
	}
	return terms
}
