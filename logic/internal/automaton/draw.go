package automaton

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic/internal/formula"
	"github.com/mucheck/mucheck/logic/internal/mu"
)

// transition returns the transition function at a state: "q1 && q2", "<a>q3".
func (s *State) transition() string {
	names := make([]string, len(s.Next))
	for i, q := range s.Next {
		names[i] = "q" + strconv.Itoa(int(q))
	}
	switch {
	case s.Op == formula.Prop && s.Source.IsExpression:
		return formula.Fit(maxLabel, func(p *formula.Pen) { p.Signed(s.Source, false) })
	case s.Op == formula.Prop && s.Source.Negated:
		return "!" + mu.Spell(s.Source.Name)
	case s.Op == formula.Prop:
		return mu.Spell(s.Source.Name)
	case s.Op.IsConstant():
		return s.Op.String()
	case s.Op.IsModality():
		return s.modality() + names[0]
	}
	return strings.Join(names, " "+s.Op.String()+" ")
}

// WriteText writes a as a table, with a row for each state.
func (a *Automaton) WriteText(w io.Writer) error {
	const widest = 40 // a longer cell pushes its own row out, and no other
	rows := [][]string{{"state", "priority", "transition", "claim"}}
	widths := make([]int, 3)
	for q := range a.States {
		s := &a.States[q]
		rows = append(rows, []string{"q" + strconv.Itoa(q), strconv.Itoa(int(s.Priority)), diag.Printable(s.transition()), diag.Printable(a.Label(int32(q)))})
	}
	for _, row := range rows {
		for i := range widths {
			widths[i] = max(widths[i], min(diag.Cells(row[i]), widest))
		}
	}
	out := bufio.NewWriter(w)
	for _, row := range rows {
		for i, width := range widths {
			out.WriteString("  " + row[i] + strings.Repeat(" ", max(width-diag.Cells(row[i]), 0)))
		}
		out.WriteString("  " + row[3] + "\n")
	}
	return out.Flush()
}

// WriteDOT draws a in Graphviz's language, as the automaton of a property with that text.
func (a *Automaton) WriteDOT(w io.Writer, property string) error {
	g := drawing.New()
	nodes := make([]dot.Node, min(len(a.States), drawing.MaxNodes))
	for q := range nodes {
		nodes[q] = a.drawState(g, int32(q))
	}
	g.Edge(g.Node("start").Attr("shape", "point").Attr("label", ""), nodes[0])
	legend := []string{"", "Automaton of " + property, "",
		"Round: the prover chooses. Square: the refuter chooses. No border: decided by the model.",
		"A double border marks a fixpoint. The highest priority met infinitely often decides; even accepts."}
	if whole := a.drawEdges(g, nodes); !whole {
		legend = append(legend, "", fmt.Sprintf("CUT: only %s of %s, and only some edges, are shown.", english.Number(len(nodes)), english.Count(len(a.States), "state")))
	}
	g.Attr("label", drawing.Text(legend...))
	return drawing.Write(w, g)
}

var fixpointNames = map[formula.Op]string{formula.Mu: "least", formula.Nu: "greatest"}

func (a *Automaton) drawState(g *dot.Graph, q int32) dot.Node {
	s := &a.States[q]
	title := "q" + strconv.Itoa(int(q))
	node := g.Node(fmt.Sprintf("%04d", q))
	node.Attrs("shape", "box", "style", "filled,rounded", "fillcolor", drawing.LightBlue)
	switch s.Op {
	case formula.True, formula.False, formula.Prop:
		node.Attrs("shape", "plaintext", "fillcolor", drawing.Paper)
	case formula.And, formula.Box:
		node.Attrs("style", "filled", "fillcolor", drawing.LightRed)
	case formula.Mu, formula.Nu:
		node.Attr("fillcolor", "white")
	}
	if Decides(s.Op, int(s.Priority)) {
		title += fmt.Sprintf(": %s, priority %d", fixpointNames[s.Op], s.Priority)
		node.Attr("peripheries", "2")
	}
	return node.Attr("label", drawing.Text(append([]string{title}, drawing.Wrap(a.Label(q))...)...))
}

// drawEdges draws those between the nodes, and reports whether that is all of a.
func (a *Automaton) drawEdges(g *dot.Graph, nodes []dot.Node) (whole bool) {
	whole, room := len(nodes) == len(a.States), drawing.MaxEdges
	for q := range nodes {
		s := &a.States[q]
		for _, next := range s.Next {
			if int(next) >= len(nodes) || room == 0 {
				whole = false
				continue
			}
			room--
			edge := g.Edge(nodes[q], nodes[next])
			if s.Op.IsModality() {
				edge.Attrs("label", drawing.Text(" "+s.modality()), "penwidth", "2")
			}
		}
	}
	return whole
}
