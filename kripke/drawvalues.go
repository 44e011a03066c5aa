package kripke

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/program"
)

// This file draws what only a model with variables has: valuations, and inputs.

// The lengths of the lines in a box and in the heading.
const (
	boxWidth     = 24
	headingWidth = 100
)

// prepareValues picks the variables that the boxes of some states show. It returns the
// lines of the heading, which has those that are the same in all of them.
func (p *picture) prepareValues(states []int32) []string {
	p.parallel, p.varies = map[[2]int32]*bundle{}, program.Varying(p.space, states)
	if len(states) == 1 {
		p.varies = slices.Repeat([]bool{true}, len(p.varies))
	}
	same := p.space.Values(states[0]).Where(p.varies, false)
	if len(same) == 0 {
		return nil
	}
	lines := valueLines(same, headingWidth)
	lines[0] = "In every state shown: " + lines[0]
	return lines
}

// valueLines breaks some values into lines of HTML.
func valueLines(values program.Valuation, width int) []string {
	lines := english.WrapList("", "", values.String(), width)
	for i, line := range lines {
		lines[i] = drawing.HTML(strings.TrimSpace(line))
	}
	return lines
}

// A bundle is one arrow for the transitions that have the same ends, and differ in their
// process or their inputs.
type bundle struct {
	edge   dot.Edge
	labels []string
}

func (p *picture) startBundle(edge dot.Edge, from, e int32) {
	b := &bundle{edge: edge}
	if !p.marked.Has(e) && !p.loop.Has(e) {
		p.parallel[[2]int32{from, p.forward.State[e]}] = b
	}
	p.extend(b, from, e)
}

// joinsBundle adds a transition to an arrow that is already drawn, if there is a fitting one.
func (p *picture) joinsBundle(from, e int32) bool {
	b := p.parallel[[2]int32{from, p.forward.State[e]}]
	if b == nil || p.marked.Has(e) || p.loop.Has(e) {
		return false
	}
	p.extend(b, from, e)
	return true
}

func (p *picture) extend(b *bundle, from, e int32) {
	const most = 4
	switch label := program.Action(p.labels[p.forward.Label[e]], p.space.Inputs(e)); {
	case len(b.labels) > most:
		return
	case len(b.labels) == most:
		b.labels = append(b.labels, "…")
	case label != "":
		b.labels = append(b.labels, " "+label+" ")
	}
	p.err = cmp.Or(p.err, p.space.Confirm(program.Place{State: from, Transition: e}))
	var lines []string
	for _, label := range b.labels {
		lines = append(lines, english.WrapList("", "", label, boxWidth)...)
	}
	if lines != nil {
		b.edge.Attr("label", drawing.Text(lines...))
	}
}
