package picture

import (
	"fmt"
	"io"
	"slices"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// Positions draws the winner's strategy with a node for each position of the game,
// round where the prover moves and square where the refuter does.
func Positions(w io.Writer, e *evidence.Evidence, page Page) error {
	s := newSheet(e.Model, page, e.Holds)
	g := drawing.New()
	g.Attrs("ranksep", "0.32", "nodesep", "0.3", "labelloc", "t")
	nodes := make([]dot.Node, len(e.Strategy.Nodes))
	for i, name := range positionHeadings(s, e.Strategy) {
		nodes[i] = g.Node(fmt.Sprintf("%04d", i))
		drawPosition(s, e, nodes[i], e.Strategy.Nodes[i], name)
	}
	for i := range e.Strategy.Roots {
		g.Edge(g.Node(fmt.Sprintf("start%04d", i)).Attr("shape", "point").Attr("label", ""), nodes[i])
	}
	cut := e.Strategy.Roots < len(e.Initial)
	for i, n := range e.Strategy.Nodes {
		for _, m := range n.Moves {
			if err := evidence.Confirm(e.Model, m.Transition); err != nil {
				return err
			}
			drawMove(s, e, g.Edge(nodes[i], nodes[m.To]), m)
		}
		if n.Cut {
			cut = true
			drawing.Cut(g, nodes[i], i)
		}
	}
	if cut {
		s.note(fmt.Sprintf("… CUT at %d nodes", len(nodes)))
	}
	g.Attr("label", s.label())
	return drawing.Write(w, g)
}

// positionHeadings returns the state of each node, in HTML.
func positionHeadings(s *sheet, strategy *evidence.Strategy) (names []string) {
	var states []int32
	for _, n := range strategy.Nodes {
		states = append(states, n.State)
	}
	heading, parents := s.headingFor(states), slices.Repeat([]int32{noParent}, len(states))
	for i, n := range strategy.Nodes {
		switch {
		case !evidence.HasVariables(s.model):
			names = append(names, "<b>"+drawing.HTML(s.model.StateName(n.State))+"</b>")
		case parents[i] == n.State && heading.varies != nil:
			names = append(names, "the same state")
		default:
			names = append(names, heading.of(n.State, parents[i]).centred())
		}
		for _, m := range n.Moves {
			if parents[m.To] == noParent && int(m.To) >= strategy.Roots {
				parents[m.To] = n.State
			}
		}
	}
	return names
}

func drawPosition(s *sheet, e *evidence.Evidence, node dot.Node, n evidence.StrategyNode, label string) {
	for _, line := range drawing.Wrap(n.Claim) {
		label += "<br/>" + drawing.HTML(line)
	}
	node.Attrs("style", "filled", "fillcolor", "white", "class", fmt.Sprintf("at-s%d", n.State))
	if n.Owner == game.Prover {
		node.Attrs("shape", "ellipse", "margin", "0.02,0.02")
		s.note("round: the prover moves")
	} else {
		node.Attrs("shape", "box", "margin", "0.14,0.06")
		s.note("square: the refuter moves")
	}
	if n.Outcome != evidence.Undecided {
		label += "<br/>" + coloured(s.strong, "<i>"+outcomeText(n.Outcome, e.Holds)+"</i>")
		node.Attrs("peripheries", "2", "color", s.strong, "fillcolor", s.tint)
	}
	node.Attr("label", dot.HTML(label))
}

func outcomeText(outcome evidence.Outcome, holds bool) string {
	switch outcome {
	case evidence.Least:
		return "put off forever: false"
	case evidence.Greatest:
		return "kept up forever: true"
	case evidence.NoStep:
		return fmt.Sprintf("no such step: %t here", holds)
	}
	return fmt.Sprintf("%t here", holds)
}

func drawMove(s *sheet, e *evidence.Evidence, edge dot.Edge, m evidence.StrategyMove) {
	switch m.Transition {
	case game.Stay:
		edge.Attr("style", "dashed")
		s.note("dashed: on to a subformula")
	case game.Repeat:
		edge.Attr("label", " (deadlock repeats)")
	default:
		edge.Attr("class", fmt.Sprintf("t%d", m.Transition))
		if label := evidence.Action(e.Model, m.Transition); label != "" {
			edge.Attr("label", drawing.Text(" "+label))
		}
	}
	if m.Loop {
		edge.Attrs("penwidth", "2.4", "color", s.strong)
		s.note("thick: a loop")
	}
}
