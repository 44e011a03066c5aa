package automaton

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
)

// This file shows a PathAutomaton to people, as text and as a drawing.

const acceptance = "A run is accepted if it passes accepting states infinitely often."

// WriteText lists the states of a, each with its edges.
func (a *PathAutomaton) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) {
		out.WriteString("  " + diag.Printable(fmt.Sprintf(format, args...)) + "\n")
	}
	if a.Sought.Negated {
		line("Büchi automaton of the negation, %s", a.subject(maxShown))
		line("It accepts the paths that violate the formula: those that satisfy %s", a.NormalForm(false))
	} else {
		line("Büchi automaton of the path formula itself, %s", a.subject(maxShown))
		line("It accepts the paths that satisfy %s", a.NormalForm(false))
	}
	line("%s, starting in %s. %s", english.Count(len(a.States), "state"), PathStateName(0), acceptance)
	for i, s := range a.States {
		name := PathStateName(i)
		if s.Accepting {
			name += " (accepting)"
		}
		line("%s: %s", name, strings.Join(a.Meaning(i).parts(), ", "))
		for _, e := range s.Edges {
			line("    to %s on %s", PathStateName(e.To), a.Guard(e))
		}
		if len(s.Edges) == 0 {
			line("    no transition")
		}
	}
	return out.Flush()
}

// The widths of formulas in a drawing, in characters.
const (
	titleWidth = 60
	labelWidth = 80
)

// WriteDOT draws a in Graphviz's language. A large automaton is cut, visibly.
func (a *PathAutomaton) WriteDOT(w io.Writer) error {
	g := drawing.New()
	g.Attrs("rankdir", "LR", "nodesep", "0.4")
	nodes := make([]dot.Node, min(len(a.States), drawing.MaxNodes))
	for i := range nodes {
		nodes[i] = a.drawState(g, i)
	}
	g.Edge(g.Node("start").Attr("shape", "point").Attr("label", ""), nodes[0])
	legend := []string{"", "Büchi automaton of " + a.subject(titleWidth)}
	if a.Sought.Negated {
		legend = append(legend, "This is the negation: it accepts the paths that violate the formula.")
	} else {
		legend = append(legend, "This is the path formula itself: it accepts the paths that satisfy it.")
	}
	legend = append(legend, "An accepted run passes a double border infinitely often.")
	if whole := a.drawEdges(g, nodes); !whole {
		legend = append(legend, "", fmt.Sprintf("CUT: only %s of %s, and only some edges, are shown.", english.Number(len(nodes)), english.Count(len(a.States), "state")))
	}
	g.Attr("label", drawing.Text(legend...))
	return drawing.Write(w, g)
}

func (a *PathAutomaton) drawState(g *dot.Graph, state int) dot.Node {
	lines := []string{PathStateName(state)}
	for _, part := range a.meaning(state, labelWidth).parts() {
		lines = append(lines, wrap(part)...)
	}
	node := g.Node(fmt.Sprintf("%04d", state))
	node.Attrs("shape", "box", "style", "filled,rounded", "fillcolor", "white", "label", drawing.Text(lines...))
	if a.States[state].Accepting {
		node.Attrs("peripheries", "2", "fillcolor", drawing.LightBlue)
	}
	return node
}

// wrap breaks a formula into short lines, before && and ||, so that a row of states stays narrow.
func wrap(formula string) (lines []string) {
	const width = 22
	breakable := strings.NewReplacer(" && ", "\n&& ", " || ", "\n|| ").Replace(diag.Printable(formula))
	for piece := range strings.SplitSeq(breakable, "\n") {
		if last := len(lines) - 1; last >= 0 && diag.Cells(lines[last]+piece) < width {
			lines[last] += " " + piece
		} else {
			lines = append(lines, piece)
		}
	}
	return lines
}

// drawEdges draws those between the nodes, and reports whether that is all of a. Edges
// with labels cost Graphviz more than others, so fewer are drawn.
func (a *PathAutomaton) drawEdges(g *dot.Graph, nodes []dot.Node) (whole bool) {
	whole, room := len(nodes) == len(a.States), drawing.MaxEdges/3
	for i := range nodes {
		for _, e := range a.States[i].Edges {
			if e.To >= len(nodes) || room == 0 {
				whole = false
				continue
			}
			room--
			g.Edge(nodes[i], nodes[e.To]).Attr("label", drawing.Text(wrap(a.ltl.formula(e.Guard).fit(labelWidth))...))
		}
	}
	return whole
}
