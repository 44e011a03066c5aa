package picture

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file draws the evidence on the model. markings.go finds what to mark.

// Beyond these, the grey rest of a model would drown the part that is marked.
const (
	maxContextStates      = 12
	maxContextTransitions = 18
)

// More marked states or transitions than these may fit a slide, but cannot be followed there.
const (
	maxMarkedStates      = 24
	maxMarkedTransitions = 30
)

// Of an area that does not fit, a sample of this many states says as much as a larger one.
const sampleStates = 10

// Context is drawn only if the sheet needs no shrinking with it.
const contextScale = 1.0

// captionLength is the length of the lines in the caption of a frame.
const captionLength = 56

// A context says how much of the unmarked model is drawn.
type context uint8

const (
	wholeModel context = iota
	neighbours         // what the marked states lead to in one step
	noContext
)

// Model draws the reasons on the model. With full set it draws all of the model, up
// to the cap on drawings, and otherwise what fits the page.
func Model(w io.Writer, g *reason.Graph, page Page, full bool) error {
	if full {
		marked := mark(g, detail{levels: len(g.Reasons), stops: drawing.MaxNodes, moves: drawing.MaxEdges, full: true})
		s := marked.plot(page, wholeModel).sheet
		s.fit()
		return s.write(w)
	}
	for levels := maxSideLevels; levels >= 0; levels-- {
		marked := mark(g, detail{levels: levels, stops: maxMarkedStates, moves: maxMarkedTransitions})
		for c := wholeModel; c <= noContext && !marked.cut; c++ {
			if p := marked.plot(page, c); !p.crowded && p.fit() && (c == noContext || p.scale() >= contextScale) {
				return p.write(w)
			}
		}
	}
	var p *plot
	for states := maxMarkedStates; states > 0; states-- {
		for _, brief := range []bool{false, true} {
			p = mark(g, detail{stops: states, moves: maxMarkedTransitions, brief: brief}).plot(page, noContext)
			if p.fit() && (p.unshown == "" || states <= sampleStates) {
				return p.write(w)
			}
		}
	}
	return p.write(w)
}

// A plot is a sheet of the model view.
type plot struct {
	*sheet
	*markings
	boxOf   map[int32]*box
	order   []int32 // the states of the boxes
	drawn   int     // the number of transitions
	crowded bool    // it has more context than helps
}

func (m *markings) plot(page Page, c context) *plot {
	p := &plot{sheet: newSheet(m.Model, page, m.Roots[0].Holds), markings: m, boxOf: map[int32]*box{}}
	for _, s := range m.states {
		p.addState(s.state, s.parent, s)
	}
	for _, t := range m.transitions {
		p.addMarked(t)
	}
	for _, skip := range m.skips {
		p.connect(p.boxOf[skip.from], p.boxOf[skip.to], skipLabel(skip.steps), append(p.style(skip.kind), "style", "dotted")...)
	}
	if m.caption != "" {
		p.frame = wrapped(m.caption, page.lineLength(captionLength, fontSize))
	}
	if m.unshown != "" {
		p.addRest()
	}
	p.addContext(c)
	p.addHeadings()
	p.noteTheRest()
	return p
}

// addRest adds a box for what there was no room for. Every state that has lost a step
// leads there, or it would look like a deadlock.
func (p *plot) addRest() {
	last := len(p.cutAt) - 1
	rest := p.ellipsis(p.boxOf[p.cutAt[last]], "… "+p.unshown)
	for _, state := range p.cutAt[:last] {
		p.connect(p.boxOf[state], rest, "", "style", "dotted")
	}
}

// addState adds a state's box. It is grey if it has no marking.
func (p *plot) addState(state, parent int32, marking *markedState) {
	const length, maxProps = 20, 8
	b := &box{parent: p.boxOf[parent], initial: slices.Contains(p.Model.Initial(), state)}
	if b.parent != nil && evidence.HasVariables(p.Model) {
		b.initial = false // a variable without init() makes most states initial, and their marks would be clutter
	}
	addLines := func(t text, html string) {
		b.html, b.width, b.height = b.html+"<br/>"+html, max(b.width, t.width), b.height+t.height()
	}
	if props := p.propositions(state); len(props) > 0 {
		if len(props) > maxProps {
			props = append(props[:maxProps], "…")
		}
		t := wrapped("{"+strings.Join(props, ", ")+"}", length)
		addLines(t, t.centred())
	}
	b.attributes = []any{"id", fmt.Sprintf("s%d", state), "shape", "box", "style", "rounded,filled", "fillcolor", "white", "margin", "0.12,0.06", "width", "0.5"}
	if marking == nil {
		b.attributes = append(b.attributes, "color", drawing.Grey, "fontcolor", drawing.Grey)
	} else {
		for _, note := range marking.notes {
			t := wrapped(note, length)
			addLines(t, coloured(p.strong, "<i>"+t.centred()+"</i>"))
		}
		b.framed = marking.framed && p.caption != ""
		if marking.onLine {
			b.attributes = append(b.attributes, "color", p.strong, "penwidth", "2")
		}
		if marking.decides {
			b.attributes = append(b.attributes, "color", p.strong, "penwidth", "2", "fillcolor", p.tint)
			p.note("shaded: decides")
		}
	}
	p.boxes, p.boxOf[state], p.order = append(p.boxes, b), b, append(p.order, state)
}

// propositions returns those that a state's box lists.
func (p *plot) propositions(state int32) []string {
	if p.brief || evidence.HasVariables(p.Model) {
		return nil
	}
	return p.Model.PropsOf(state)
}

// addHeadings completes the boxes of the states. That comes last, since a valuation
// is shortened by what the others show.
func (p *plot) addHeadings() {
	const margin, smallest = 10, 36
	heading, stateOf := p.headingFor(p.order), map[*box]int32{nil: noParent}
	for _, state := range p.order {
		b := p.boxOf[state]
		name := heading.of(state, stateOf[b.parent])
		b.html, stateOf[b] = name.centred()+b.html, state
		b.width, b.height = max(max(b.width, name.width)+2*margin, smallest), max(b.height+name.height()+margin, smallest)
	}
}

func (p *plot) addMarked(t *markedTransition) {
	var numbers []string
	for _, step := range t.steps {
		numbers = append(numbers, strconv.Itoa(step))
	}
	p.addTransition(t.index, numbers, p.style(t.kind)...)
}

func (p *plot) addTransition(t int32, numbers []string, attributes ...any) {
	from, to := p.boxOf[evidence.Source(p.Model, t)], p.boxOf[p.Model.Forward().State[t]]
	p.drawn++
	p.connectBy(t, from, to, stepLabel(p.Model, t, numbers), attributes...)
}

// style returns the attributes of a kind of arrow, and notes it in the legend.
func (p *plot) style(kind arrowKind) []any {
	switch kind {
	case onStem:
		return []any{"color", p.strong, "fontcolor", p.strong, "penwidth", "1.8"}
	case onLoop:
		return p.loopStyle()
	case aside:
		return p.asideStyle(p.asideMeaning())
	}
	return nil
}

// addContext adds the unmarked part of the model, in grey.
func (p *plot) addContext(c context) {
	switch c {
	case neighbours:
		for _, state := range slices.Clone(p.order) {
			p.addStepsFrom(state)
		}
	case wholeModel:
		// The states that nothing drawn leads to come last.
		for i, other := 0, int32(0); !p.crowded && (i < len(p.order) || int(other) < p.Model.NumStates()); {
			if i < len(p.order) {
				p.addStepsFrom(p.order[i])
				i++
				continue
			}
			p.addGrey(other, -1)
			other++
		}
	}
}

func (p *plot) addStepsFrom(state int32) {
	most := maxContextTransitions
	if p.full {
		most = drawing.MaxEdges
	}
	edges := p.Model.Forward()
	for t := edges.Start[state]; t < edges.Start[state+1] && !p.crowded; t++ {
		if p.transitionAt[t] != nil {
			continue
		}
		p.crowded = p.drawn >= most
		p.addGrey(edges.State[t], state)
		if !p.crowded {
			p.addTransition(t, nil, "color", drawing.Grey, "fontcolor", drawing.Grey, "penwidth", "0.8")
			p.straight = true
			p.note("grey: not needed")
		}
	}
}

// addGrey adds a state as context, unless it is there or there is no room.
func (p *plot) addGrey(state, parent int32) {
	most := maxContextStates
	if p.full {
		most = drawing.MaxNodes
	}
	if p.boxOf[state] != nil {
		return
	}
	p.crowded = p.crowded || len(p.order) >= most
	if !p.crowded {
		p.addState(state, parent, nil)
		p.note("grey: not needed")
	}
}

// noteTheRest says in the legend what is not drawn.
func (p *plot) noteTheRest() {
	switch states := p.Model.NumStates() - len(p.order); {
	case p.crowded || p.cut || p.partial:
		p.note(p.omission())
	case evidence.IsPartial(p.Model):
		p.note("… more states, which were not all listed")
	case states > 0:
		p.note("… " + english.Count(states, "more state"))
	case p.drawn < p.Model.NumTransitions():
		p.note("… " + english.Count(p.Model.NumTransitions()-p.drawn, "other transition") + " not drawn")
	}
}
