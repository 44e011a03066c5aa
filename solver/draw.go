package solver

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
)

// WriteDOT draws g in Graphviz's language, with the regions and strategies of s
// unless that is nil. Past 150 nodes or 450 edges the drawing is cut, visibly.
func (g *Game) WriteDOT(w io.Writer, s *Solution) error {
	if err := cmp.Or(g.usable(), diag.NotNil("the writer", w)); err != nil {
		return err
	}
	if s != nil {
		if err := g.fits(s); err != nil {
			return err
		}
	}
	graph := drawing.New()
	graph.Attrs("labelloc", "t", "ranksep", "0.35")
	nodes := make([]dot.Node, min(g.NumNodes(), drawing.MaxNodes))
	for v := range int32(len(nodes)) {
		nodes[v] = g.drawNode(graph.Node(fmt.Sprintf("%04d", v)), v, s)
	}
	if g.start != noStart && int(g.start) < len(nodes) {
		graph.Edge(graph.Node("start").Attr("shape", "point").Attr("label", ""), nodes[g.start])
	}
	room, whole := drawing.MaxEdges, len(nodes) == g.NumNodes()
	for v := range int32(len(nodes)) {
		cut := false
		for _, to := range g.Successors(v) {
			if int(to) >= len(nodes) || room == 0 {
				cut, whole = true, false
				continue
			}
			room--
			edge := graph.Edge(nodes[v], nodes[to])
			switch {
			case s == nil || g.winningMove(s, v) == NoMove:
			case s.Strategy[v] == to:
				edge.Attrs("penwidth", "2.6", "color", [...]string{Even: drawing.Blue, Odd: drawing.Red}[s.Winner[v]])
			default:
				edge.Attrs("style", "dashed", "color", drawing.Grey)
			}
		}
		if cut {
			drawing.Cut(graph, nodes[v], int(v))
		}
	}
	deciding := "highest"
	if g.minParity {
		deciding = "lowest"
	}
	legend := []string{"Round: player 0 moves. Square: player 1 moves. The large number is the priority.",
		"The " + deciding + " priority seen infinitely often decides; even is good for player 0."}
	if s != nil {
		legend = append(legend, "Single border, blue: won by player 0. Double border, red: won by player 1.", "Thick: a winning move. Dashed: a move that the winner does not take.")
	}
	if !whole {
		legend = append(legend, fmt.Sprintf("<b>CUT at “…”: %d of %s are shown, and at most %d edges.</b>", len(nodes), english.Count(g.NumNodes(), "node"), drawing.MaxEdges))
	}
	graph.Attr("label", dot.HTML(`<font point-size="10">`+strings.Join(legend, "<br/>")+"<br/> </font>"))
	return drawing.Write(w, graph)
}

func (g *Game) drawNode(node dot.Node, v int32, s *Solution) dot.Node {
	label := fmt.Sprintf(`<font point-size="16"><b>%d</b></font>`, g.Priority(v))
	lines := drawing.Wrap(g.Name(v))
	if winner, ends := g.ends(v); ends {
		lines = append(lines, [...]string{"(visit)", "(avoid)"}[winner])
	}
	for _, line := range lines {
		label += `<br/><font point-size="10">` + drawing.HTML(line) + "</font>"
	}
	node.Attrs("shape", [...]string{"ellipse", "box"}[g.Owner(v)], "style", "filled", "fillcolor", drawing.Paper, "width", "0.6", "height", "0.6", "margin", "0.04")
	if s != nil && s.Winner[v] == Even {
		node.Attrs("color", drawing.Blue, "fillcolor", drawing.LightBlue)
	} else if s != nil && s.Winner[v] == Odd {
		node.Attrs("color", drawing.Red, "fillcolor", drawing.LightRed, "peripheries", "2")
	}
	return node.Attr("label", dot.HTML(label))
}
