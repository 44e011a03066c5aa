package picture

import (
	"slices"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file finds what the model view marks: the line, a frame around the area in
// which the line ends, and the steps of the reasons below them.

// By default a state has at most maxNotes remarks, each of at most maxNote characters. A remark
// on anything but the last reason of the line has to be a shortNote.
const (
	maxNotes  = 2
	maxNote   = 60
	shortNote = 32
)

// An arrowKind says why a transition is marked. Of several, the last one counts.
type arrowKind uint8

const (
	inArea arrowKind = iota
	aside            // it belongs to a reason below the line
	onStem
	onLoop
)

type markedState struct {
	state, parent           int32 // the parent is -1 if there is none
	notes                   []string
	onLine, framed, decides bool
}

type markedTransition struct {
	index int32
	kind  arrowKind
	steps []int // of the line that take it
}

// A skip stands for the middle of a long line.
type skip struct {
	from, to int32
	steps    int
	kind     arrowKind
}

// markings are the part of the model that some reasons use.
type markings struct {
	*reason.Graph
	detail
	states       []*markedState // each after its parent
	transitions  []*markedTransition
	stateAt      map[int32]*markedState
	transitionAt map[int32]*markedTransition
	skips        []skip

	caption string         // of the frame, if there is one
	asides  []reason.Claim // what the steps aside show

	partial bool // of several operands, only the first is shown
	cut     bool
	cutAt   []int32 // the states after which something is left out
	unshown string  // what there was no room for, apart from the skips
}

func mark(g *reason.Graph, d detail) *markings {
	m := &markings{Graph: g, detail: d, stateAt: map[int32]*markedState{}, transitionAt: map[int32]*markedTransition{}}
	m.markLine()
	shown := slices.Clone(g.Line.Reasons)
	if r := focus(g); r != nil {
		m.markArea(r)
		if last := len(shown) - 1; r != shown[last] && !d.full {
			shown[last], m.partial = r, true
		}
	}
	for i, r := range slices.Backward(shown) {
		m.noteFindings(r, i == len(shown)-1)
	}
	m.markAsides(shown)
	switch {
	case m.cutAt == nil:
		m.cutAt = []int32{m.states[len(m.states)-1].state}
	case m.unshown == "":
		m.unshown = "and more"
	}
	return m
}

func (m *markings) addState(state, parent int32) *markedState {
	if m.stateAt[state] == nil {
		m.stateAt[state] = &markedState{state: state, parent: parent}
		m.states = append(m.states, m.stateAt[state])
	}
	return m.stateAt[state]
}

func (m *markings) addTransition(t int32, kind arrowKind) *markedTransition {
	if m.transitionAt[t] == nil {
		m.transitionAt[t] = &markedTransition{index: t}
		m.transitions = append(m.transitions, m.transitionAt[t])
	}
	m.transitionAt[t].kind = max(m.transitionAt[t].kind, kind)
	return m.transitionAt[t]
}

// extend marks a transition from a marked state, if there is room for it.
func (m *markings) extend(t int32, kind arrowKind) {
	from, to := evidence.Source(m.Model, t), m.Model.Forward().State[t]
	switch {
	case m.stateAt[from] == nil:
	case m.stateAt[to] == nil && len(m.states) >= m.stops, m.transitionAt[t] == nil && len(m.transitions) >= m.moves:
		m.cut = true
		if !slices.Contains(m.cutAt, from) {
			m.cutAt = append(m.cutAt, from)
		}
	default:
		m.addState(to, from)
		m.addTransition(t, kind)
	}
}

func (m *markings) markLine() {
	path := m.Line.Path
	places := linePlaces(path, m.stops)
	if len(path.Loop) > 0 {
		places = append(places, path.Len())
	}
	m.addState(path.Start, -1).onLine = path.Len() > 0
	for i, place := range places[1:] {
		before, kind := places[i], onStem
		if len(path.Loop) > 0 && before >= len(path.Stem) {
			kind = onLoop
		}
		from, to := path.State(m.Model, before), path.State(m.Model, place)
		m.addState(to, from).onLine = true
		if place > before+1 {
			m.skips, m.cut = append(m.skips, skip{from, to, place - before, kind}), true
			continue
		}
		t := m.addTransition(path.Step(before), kind)
		t.steps = append(t.steps, place)
	}
	if path.Deadlock {
		m.remark(path.State(m.Model, path.Len()), "deadlock: stays forever")
	}
}

// markArea marks the area of the last reason on the line, and frames it.
func (m *markings) markArea(r *reason.Reason) {
	area := r.Area
	// The area of a repeated wait need not begin where the reason does.
	for _, v := range r.Visits {
		for _, hop := range v.Hops {
			switch {
			case hop.Transition >= 0:
				m.extend(hop.Transition, inArea)
			case hop.Transition == reason.Skip && len(m.states) < m.stops && m.stateAt[v.State] != nil:
				m.addState(hop.To.State, v.State)
				m.skips = append(m.skips, skip{v.State, hop.To.State, 0, inArea})
			}
		}
	}
	for _, t := range area.Transitions {
		m.extend(t, inArea)
	}
	if r.Ground == reason.AllSteps {
		return
	}
	shown := 0
	for _, state := range area.States {
		if s := m.stateAt[state]; s != nil {
			s.framed = true
			shown++
		}
	}
	switch {
	case area.Count > shown:
		m.unshown = english.Count(area.Count-shown, "more state")
	case r.Cut:
		m.unshown = "many more states"
	}
	m.cut = m.cut || m.unshown != ""
	if shown > 0 {
		m.caption = caption(r, m.Paths)
	}
	for _, layer := range area.Layers {
		for _, state := range layer.States {
			if layer.Steps > 0 {
				m.remark(state, "within "+english.Count(layer.Steps, "step"))
			} else if s := m.stateAt[state]; s != nil {
				s.decides = true
			}
		}
	}
	if isPattern(r.Formula) && len(r.Findings) == 0 {
		for _, gap := range area.Gaps {
			for _, state := range gap.States {
				m.remark(state, gapText(gap.Action))
			}
		}
	}
	for _, trap := range area.Traps {
		for _, state := range trap.States {
			m.remark(state, "unfair to stay")
		}
	}
}

func (m *markings) remark(state int32, words string) {
	s := m.stateAt[state]
	switch {
	case s == nil || len(words) > maxNote || slices.Contains(s.notes, words):
	case len(s.notes) < maxNotes || m.full:
		s.notes = append(s.notes, words)
	case len(s.notes) == maxNotes:
		s.notes = append(s.notes, "…")
	}
}

// noteOn words a claim about a state. Of a modality that has no step, it says just that.
func (m *markings) noteOn(c reason.Claim, state int32) string {
	if r := m.Find(c.Formula, state); r != nil && r.Ground == reason.NoStep {
		return gapText(r.Missing)
	}
	return claimText(c)
}

// noteFindings remarks on the states in which r finds something. If r is the last
// reason on the line, the places where it comes to an end stand out.
func (m *markings) noteFindings(r *reason.Reason, last bool) {
	if r.Ground == reason.NoStep || r.Ground == reason.Atom {
		m.remark(r.State, m.noteOn(r.Claim, r.State))
	}
	if r.Cycle != nil && r.Formula.Op.IsFixpoint() {
		m.remark(r.Path.State(m.Model, len(r.Path.Stem)), formulaText(r.Cycle.Decider.Formula)+" recurs forever")
	}
	for _, f := range r.Plain() {
		routine := len(f.Reasons) > 0 && f.Reasons[0].IsRoutine() && f.When != reason.Once
		if coversArea(f, r) || routine || !f.Formula.IsClosed() && r.Ground != reason.Path {
			continue
		}
		decides := last && isDecisive(f, r)
		isVisible := f.Formula.Op == logic.Prop && f.Holds && !m.brief // among the state's propositions
		for _, state := range f.States {
			words := m.noteOn(f.Claim, state)
			if !f.IsConstant() && (decides || !isVisible) && (last || len(words) <= shortNote) {
				m.remark(state, words)
			}
			if s := m.stateAt[state]; s != nil && decides {
				s.decides = true
			}
		}
	}
}

// isDecisive reports whether r comes to its point where f is found.
func isDecisive(f *reason.Finding, r *reason.Reason) bool {
	switch {
	case r.Area != nil:
		return isGoal(f, r.Area) || isPattern(r.Formula) || r.Ground == reason.AllSteps
	case r.Path == nil:
		return f.IsAtom()
	}
	return f.When != reason.Onward && f.When != reason.Stretch
}

func isGoal(f *reason.Finding, area *reason.Area) bool {
	return area.Wait != nil && slices.Contains(area.Wait.Goals, f.Claim)
}

// markAsides marks the steps of the reasons below those shown, level by level.
func (m *markings) markAsides(shown []*reason.Reason) {
	seen := map[*reason.Reason]bool{}
	level := slices.Clone(shown)
	for _, r := range level {
		seen[r] = true
	}
	for range m.levels {
		var next []*reason.Reason
		for i := 0; i < len(level); i++ {
			for _, f := range level[i].Findings {
				for _, below := range f.Reasons {
					switch {
					case seen[below] || m.stateAt[below.State] == nil || below.IsRoutine():
					case below.Path == nil && below.Area == nil:
						level = append(level, below) // it takes no step, so it is no level of its own
					default:
						m.markAside(below)
						next = append(next, below)
					}
					seen[below] = true
				}
			}
		}
		level = next
	}
}

func (m *markings) markAside(r *reason.Reason) {
	var steps []int32
	if r.Area != nil {
		steps = r.Area.Transitions
	} else {
		steps = slices.Concat(r.Path.Stem, r.Path.Loop)
	}
	for _, t := range steps[:min(len(steps), 2*m.moves)] {
		m.extend(t, aside)
	}
	if len(steps) > 0 && !slices.Contains(m.asides, r.Claim) {
		m.asides = append(m.asides, r.Claim)
	}
	for _, f := range r.Plain() {
		isEnd := r.Area == nil && f.When == reason.Once || r.Ground == reason.AllSteps
		if isEnd && !f.IsConstant() && f.Formula.IsClosed() && len(claimText(f.Claim)) <= shortNote {
			for _, state := range f.States {
				m.remark(state, m.noteOn(f.Claim, state))
			}
		}
	}
}

// asideMeaning says what the steps aside show.
func (m *markings) asideMeaning() string {
	const longest = 40
	if len(m.asides) == 1 && len(claimText(m.asides[0])) <= longest {
		return "why " + claimText(m.asides[0])
	}
	return "the inner reasons"
}
