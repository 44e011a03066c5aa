package term

import (
	"slices"

	"github.com/mucheck/mucheck/kripke/ccs/internal/syntax"
)

// A Program is the terms of a file, as seen from some processes.
type Program struct {
	*Store
	// Starts are the states of those processes. They mean nothing if the store IsFull.
	Starts  []Term
	written []Term
}

// Compile makes terms of a file and of some processes over its names. The store may grow to about limit bytes.
func Compile(file *syntax.File, starts []*syntax.Process, limit int64) *Program {
	s := &Store{
		file: file, nodes: []node{{kind: nothing}}, slots: make([]Term, 1<<8), names: map[Term]string{}, setNames: map[string]string{}, Limit: limit,
		alphabet: alphabet{numbers: map[string]int32{}},
		filters:  filters{byImage: map[string]filter{}, composed: map[[2]filter]filter{}},
	}
	s.number(syntax.Silent)
	s.filterOf(nil)
	for _, set := range slices.Backward(file.Sets) {
		s.setNames[setKey(set.Labels)] = set.Name.Text()
	}
	for _, d := range file.Definitions {
		s.bodies = append(s.bodies, s.compile(d.Body))
	}
	p := &Program{Store: s}
	for _, start := range starts {
		p.written = append(p.written, s.compile(start))
	}
	s.active = make([]Term, len(s.nodes))
	for _, t := range p.written {
		p.Starts = append(p.Starts, s.stateOf(t))
	}
	p.chooseNames()
	return p
}

func (s *Store) compile(p *syntax.Process) Term {
	operands := make([]Term, len(p.Operands))
	for _, action := range p.Actions {
		s.number(action.Label) // so that labels are numbered in the order of the text
	}
	for i, operand := range p.Operands {
		operands[i] = s.compile(operand)
	}
	switch p.Op {
	case syntax.Nil:
		return stopped
	case syntax.Call:
		return s.intern(call, int32(s.file.Index(p.Name.Text())), nil)
	case syntax.Choice:
		return s.choiceOf(operands)
	case syntax.Prefix:
		t := operands[0]
		for _, action := range slices.Backward(p.Actions) {
			t = s.intern(prefix, int32(s.action(action)), []part{{t, 1}})
		}
		return t
	}
	var parts []part
	for _, t := range operands {
		parts = s.beside(parts, t, 1)
	}
	return s.groupOf(s.filterIn(p), parts)
}

// filterIn returns the filter of a restriction or a relabelling. For processes in parallel it is transparent.
func (s *Store) filterIn(p *syntax.Process) filter {
	labels := p.Labels
	if p.NamesSet() {
		labels = s.file.Set(p.Name.Text()).Labels
	}
	var m image
	for _, label := range labels {
		m = m.with(s.number(label), blocked)
	}
	for _, r := range p.Renames {
		m = m.with(s.number(r.Old), s.number(r.New))
	}
	return s.filterOf(m)
}

// stateOf returns a term of the text with its definitions put in, wherever no prefix guards them.
// So a name and what it stands for are one state.
func (s *Store) stateOf(t Term) Term {
	if s.active[t] == 0 {
		s.active[t] = s.unfold(t) + 1
	}
	return s.active[t] - 1
}

func (s *Store) unfold(t Term) Term {
	switch n := s.nodes[t]; {
	case s.IsFull():
		return stopped
	case n.kind == call:
		return s.stateOf(s.bodies[n.detail])
	case n.kind == choice:
		var operands []Term
		for _, p := range s.partsOf(t) {
			operands = append(operands, s.stateOf(p.term))
		}
		return s.choiceOf(operands)
	case n.kind == group:
		var parts []part
		for _, p := range s.partsOf(t) {
			parts = s.beside(parts, s.stateOf(p.term), p.copies)
		}
		return s.groupOf(filter(n.detail), parts)
	}
	return t
}

// inside returns what a term of the text is made of: its parts, or the body that it calls.
func (s *Store) inside(t Term) (terms []Term) {
	if n := s.nodes[t]; n.kind == call {
		return []Term{s.bodies[n.detail]}
	}
	for _, p := range s.partsOf(t) {
		terms = append(terms, p.term)
	}
	return terms
}

// within returns some terms of the text, and all that they are made of. It looks inside only
// those that enters accepts, or all if that is nil.
func (s *Store) within(terms []Term, enters func(Term) bool) (all []Term) {
	seen := map[Term]bool{}
	for pending := slices.Clone(terms); len(pending) > 0; pending = pending[1:] {
		t := pending[0]
		if seen[t] {
			continue
		}
		seen[t], all = true, append(all, t)
		if enters == nil || enters(t) {
			pending = append(pending, s.inside(t)...)
		}
	}
	return all
}

// chooseNames gives each state the name of a definition that stands for it. Where several do, it
// takes the one that is nearest to the start.
func (p *Program) chooseNames() {
	for i, t := range p.within(p.written, nil) {
		n := p.nodes[t]
		if n.kind != call {
			continue
		}
		state := p.stateOf(t)
		if isStart := i < len(p.written); p.names[state] == "" && (state != stopped || isStart) {
			p.names[state] = p.file.Definitions[n.detail].Name.Text()
		}
	}
}
