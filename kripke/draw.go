package kripke

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
)

// Beyond these, the grey rest of a model would drown the part that is marked.
const (
	maxContextStates      = 25
	maxContextTransitions = 80
)

// A Highlight marks part of a model in a drawing. Transitions are given by their
// indices in Forward.
type Highlight struct {
	Title       string
	Holds       bool    // it is a witness, not a counterexample
	States      []int32 // the most important first
	Transitions []int32
	Loop        []int32          // those of Transitions that repeat forever
	Notes       map[int32]string // a remark on some of States
}

// A picture is a model being drawn.
type picture struct {
	*Model
	graph        *dot.Graph
	mark         *Highlight
	colour, tint string
	nodes        map[int32]dot.Node
	marked, loop bitset.Set           // of transitions
	varies       []bool               // in a model with variables, those that a box shows
	parallel     map[[2]int32]*bundle // and the arrows, by their ends
	err          error
}

// WriteDOT draws m in Graphviz's language. With a mark, that part is in colour and
// the rest grey, or left out if m is large. Past 150 states or 450 transitions the
// drawing is cut, visibly. State i has the id "si", and transition i the id "ti".
func (m *Model) WriteDOT(w io.Writer, mark *Highlight) error {
	if err := cmp.Or(m.usable(), diag.NotNil("the writer", w)); err != nil {
		return err
	}
	p := &picture{Model: m, graph: drawing.New(), mark: mark, colour: drawing.Red, tint: drawing.LightRed, nodes: map[int32]dot.Node{},
		marked: bitset.New(m.NumTransitions()), loop: bitset.New(m.NumTransitions())}
	p.graph.Attrs("rankdir", "LR", "nodesep", "0.35", "ranksep", "0.45", "labelloc", "t")
	var heading []string
	states, alone := m.nearestStates(), false
	total := m.NumStates()
	if mark != nil {
		heading = p.prepareMark()
		if alone = total > maxContextStates || m.NumTransitions() > maxContextTransitions; alone {
			states, total = mark.States[:min(len(mark.States), drawing.MaxNodes)], len(mark.States)
			heading = append(heading, "The rest of the model ("+english.Count(m.NumStates(), "state")+" in all) is left out.")
		}
	}
	if m.space != nil && len(states) > 0 {
		heading = append(heading, p.prepareValues(states)...)
	}
	for i, s := range states {
		p.state(i, s)
	}
	if whole := p.transitions(states, alone); !whole || len(states) < total {
		heading = append(heading, fmt.Sprintf("<b>CUT at “…”: %d of %s are shown, and at most %d transitions.</b>", len(states), m.detail.Count(total), drawing.MaxEdges))
	}
	if p.err != nil {
		return p.err
	}
	if heading != nil {
		p.graph.Attr("label", dot.HTML(`<font point-size="10">`+strings.Join(heading, "<br/>")+"<br/> </font>"))
	}
	return drawing.Write(w, p.graph)
}

// nearestStates returns as many states as fit, breadth first from the initial ones.
func (m *Model) nearestStates() (states []int32) {
	add := func(s int32) {
		if len(states) < drawing.MaxNodes && !slices.Contains(states, s) {
			states = append(states, s)
		}
	}
	for _, s := range m.initial {
		add(s)
	}
	for i, rest := 0, int32(0); len(states) < min(m.NumStates(), drawing.MaxNodes); {
		if i == len(states) {
			add(rest)
			rest++
			continue
		}
		for _, s := range m.forward.of(states[i]) {
			add(s)
		}
		i++
	}
	return states
}

// prepareMark returns the lines of the heading.
func (p *picture) prepareMark() []string {
	legend := "Shaded states and bold arrows are the counterexample."
	if p.mark.Holds {
		p.colour, p.tint, legend = drawing.Blue, drawing.LightBlue, "Shaded states and bold arrows are the witness."
	}
	for _, e := range p.mark.Transitions {
		p.marked.Add(e)
	}
	for _, e := range p.mark.Loop {
		p.loop.Add(e)
	}
	if len(p.mark.Loop) > 0 {
		legend += " Double arrows repeat forever."
	}
	return []string{`<font point-size="16"><b>` + drawing.HTML(p.mark.Title) + "</b></font>", " ", legend}
}

// content returns what the box of a state says of it, in HTML.
func (p *picture) content(s int32) string {
	if p.space != nil {
		return strings.Join(valueLines(p.space.Values(s).Where(p.varies, true), boxWidth), "<br/>")
	}
	return drawing.State(p.StateName(s), p.PropsOf(s))
}

func (p *picture) state(order int, s int32) {
	label := p.content(s)
	node := p.graph.Node(fmt.Sprintf("%04d", order))
	node.Attrs("id", fmt.Sprintf("s%d", s), "shape", "box", "style", "rounded,filled", "fillcolor", drawing.Paper, "margin", "0.14,0.08", "width", "0.5")
	switch {
	case p.mark == nil:
	case slices.Contains(p.mark.States, s):
		node.Attrs("color", p.colour, "fillcolor", p.tint, "penwidth", "2")
		if note := p.mark.Notes[s]; note != "" {
			for _, line := range drawing.Wrap(note) {
				label += `<br/><font point-size="10" color="` + p.colour + `"><i>` + drawing.HTML(line) + "</i></font>"
			}
		}
	default:
		node.Attrs("color", drawing.Grey, "fontcolor", drawing.Grey, "fillcolor", "white")
	}
	p.nodes[s] = node.Attr("label", dot.HTML(label))
	if slices.Contains(p.initial, s) {
		p.graph.Edge(p.graph.Node(fmt.Sprintf("start%04d", order)).Attr("shape", "point").Attr("label", ""), node)
	}
}

// transitions draws those among states, and reports whether none was left out.
func (p *picture) transitions(states []int32, markedOnly bool) (whole bool) {
	whole, room := true, drawing.MaxEdges
	for i, s := range states {
		cut := s >= p.detail.Expanded(p.NumStates())
		for e := p.forward.Start[s]; e < p.forward.Start[s+1]; e++ {
			switch to, drawn := p.nodes[p.forward.State[e]]; {
			case markedOnly && !p.marked.Has(e):
			case drawn && p.joinsBundle(s, e):
			case !drawn || room == 0:
				cut = true
			default:
				room--
				p.transition(p.graph.Edge(p.nodes[s], to), s, e)
			}
		}
		if cut {
			whole = false
			drawing.Cut(p.graph, p.nodes[s], i)
		}
	}
	return whole
}

func (p *picture) transition(edge dot.Edge, from, e int32) {
	edge.Attr("id", fmt.Sprintf("t%d", e))
	if p.space != nil {
		p.startBundle(edge, from, e)
	} else if label := p.detail.Action(p.labels[p.forward.Label[e]], e); label != "" {
		edge.Attr("label", drawing.Text(" "+label+" "))
	}
	switch {
	case p.mark == nil:
	case p.loop.Has(e):
		edge.Attrs("color", p.colour+":white:"+p.colour, "fontcolor", p.colour, "penwidth", "1.8", "arrowsize", "1.1")
	case p.marked.Has(e):
		edge.Attrs("color", p.colour, "fontcolor", p.colour, "penwidth", "2.2")
	default:
		edge.Attrs("color", drawing.Grey, "fontcolor", drawing.Grey, "penwidth", "0.8")
	}
}
