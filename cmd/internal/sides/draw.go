package sides

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
)

// A side is cut at so many states and transitions.
const maxStates, maxTransitions = 30, 60

// tints tell the first classes apart. Their numbers do that too.
var tints = []string{"#dcebfa", "#fdebc8", "#d9f2dc", "#f0dff5", "#fbe3e0", "#d5f1f0", "#f5f3c4", "#e4e7eb"}

// A half is one model in the drawing.
type half struct {
	*kripke.Model
	cluster *dot.Graph
	prefix  string // of the ids of its nodes
	states  []int32
	nodes   map[int32]dot.Node

	rows map[int32][]int // by state, the rows of the relation that it is in

	colour, tint string // of the evidence, if there is any
	shaded       int    // how many of the states belong to that
	bold         map[int32]bool
}

// Draw writes the two models side by side in Graphviz's language. If they are related, each state has the
// numbers of its rows in the relation. If not, each model has the evidence for the formula's verdict marked.
func Draw(w io.Writer, c *job.Compared) error {
	g := drawing.New()
	g.Attrs("nodesep", "0.35", "ranksep", "0.4", "labelloc", "t", "newrank", "true")
	for i, side := range c.Sides {
		h := &half{Model: side.Model, prefix: []string{"left", "right"}[i], nodes: map[int32]dot.Node{}, rows: map[int32][]int{}, bold: map[int32]bool{}}
		h.cluster = g.Subgraph(h.prefix, dot.ClusterOption{})
		title := "<b>" + drawing.HTML(side.Name) + "</b>"
		if side.Verdict != nil {
			title += h.markEvidence(side)
		}
		h.addNearest()
		h.noteRows(c, i)
		if isWhole := h.draw(c); !isWhole {
			title += fmt.Sprintf(`<br/><font point-size="10">CUT at “…”: %d of %s are shown</font>`, len(h.states), h.Detail().Count(h.NumStates()))
		}
		h.cluster.Attrs("label", dot.HTML(title), "style", "rounded", "color", drawing.Grey, "fontname", drawing.Font, "fontsize", "14", "margin", "14")
	}
	g.Attr("label", dot.HTML(strings.Join(heading(c), "<br/>")+"<br/> "))
	return drawing.Write(w, g)
}

func heading(c *job.Compared) []string {
	const longestFormula = 400
	var lines []string
	for _, line := range english.Wrap(c.Summary()) {
		lines = append(lines, `<font point-size="16"><b>`+drawing.HTML(line)+"</b></font>")
	}
	lines = append(lines, " ")
	small := func(text string) string { return `<font point-size="10">` + drawing.HTML(text) + "</font>" }
	switch {
	case c.Formula != "":
		for _, line := range english.Wrap(diag.Clip(c.Formula, longestFormula)) {
			lines = append(lines, `<font point-size="14">`+drawing.HTML(line)+"</font>")
		}
		return append(lines, " ", small("Shaded states and bold arrows are what each verdict rests on."))
	case !c.Related:
		return lines
	case isOfTraces(c):
		return append(lines, small("The states that share a number on one side match the traces of those with it on the other."))
	case c.Groups[0].Covers != "":
		return append(lines, small("With n <= a state is simulated by those across that have n, and with n >= it simulates them."))
	}
	return append(lines, small("States with the same number are bisimilar."))
}

// markEvidence chooses the states of the evidence, nearest first, and returns a remark for the title.
// The evidence is a model of its own, whose states have the names that they have here.
func (h *half) markEvidence(side job.Side) string {
	word := "fails"
	h.colour, h.tint = drawing.Red, drawing.LightRed
	if side.Verdict.Holds {
		word, h.colour, h.tint = "holds", drawing.Blue, drawing.LightBlue
	}
	evidence := side.Verdict.Evidence()
	var twins []int32 // of h.states, in the evidence
	add := func(s, twin int32) {
		if len(h.states) < maxStates && !slices.Contains(h.states, s) {
			h.states, twins = append(h.states, s), append(twins, twin)
		}
	}
	for _, twin := range evidence.Initial()[:min(len(evidence.Initial()), maxStates)] {
		at := slices.IndexFunc(h.Initial(), func(s int32) bool { return h.StateName(s) == evidence.StateName(twin) })
		add(h.Initial()[at], twin)
	}
	type arrow struct {
		label  int32
		target string
	}
	ours, theirs := h.Forward(), evidence.Forward()
	for i := 0; i < len(h.states); i++ {
		taken := map[arrow]int32{}
		for t := theirs.Start[twins[i]]; t < theirs.Start[twins[i]+1]; t++ {
			taken[arrow{theirs.Label[t], evidence.StateName(theirs.State[t])}] = theirs.State[t]
		}
		for t := ours.Start[h.states[i]]; t < ours.Start[h.states[i]+1]; t++ {
			if twin, isTaken := taken[arrow{ours.Label[t], h.StateName(ours.State[t])}]; isTaken {
				h.bold[t] = true
				add(ours.State[t], twin)
			}
		}
	}
	h.shaded = len(h.states)
	return `<br/><font color="` + h.colour + `">the formula ` + word + "</font>"
}

// addNearest fills the room that is left, breadth first. Around evidence there is less, so that it stands out.
func (h *half) addNearest() {
	room := maxStates
	if h.shaded > 0 && h.NumStates() > maxStates {
		room = max(maxStates/2, h.shaded)
	}
	add := func(states []int32) {
		for _, s := range states {
			if len(h.states) < room && !slices.Contains(h.states, s) {
				h.states = append(h.states, s)
			}
		}
	}
	add(h.Initial())
	edges := h.Forward()
	for i := 0; i < len(h.states); i++ {
		add(edges.State[edges.Start[h.states[i]]:edges.Start[h.states[i]+1]])
	}
}

func (h *half) noteRows(c *job.Compared, side int) {
	for row, g := range c.Groups {
		for _, s := range [2][]int32{g.Left, g.Right}[side] {
			if slices.Contains(h.states, s) {
				h.rows[s] = append(h.rows[s], row)
			}
		}
	}
}

// draw reports whether nothing had to be left out.
func (h *half) draw(c *job.Compared) (isWhole bool) {
	for i, s := range h.states {
		h.drawState(i, s, h.badge(c, s))
	}
	edges, room := h.Forward(), maxTransitions
	isWhole = true
	for i, s := range h.states {
		isCut := s >= h.Detail().Expanded(h.NumStates())
		for t := edges.Start[s]; t < edges.Start[s+1]; t++ {
			to, isDrawn := h.nodes[edges.State[t]]
			if !isDrawn || room <= 0 && !h.bold[t] || room <= -maxTransitions {
				isCut = true
				continue
			}
			room--
			h.drawTransition(h.cluster.Edge(h.nodes[s], to), t)
		}
		if isCut {
			isWhole = false
			more := h.cluster.Node(fmt.Sprintf("%s-more%03d", h.prefix, i)).Attr("shape", "plaintext").Attr("label", "…")
			h.cluster.Edge(h.nodes[s], more).Attr("style", "dotted")
		}
	}
	return isWhole
}

// badge returns the rows of the relation that a state is in, with its role in a simulation.
func (h *half) badge(c *job.Compared, s int32) string {
	const most = 6
	var marks []string
	for _, row := range h.rows[s] {
		mark := strconv.Itoa(row + 1)
		switch covers := string(c.Groups[row].Covers); {
		case covers == "" || isOfTraces(c):
		case covers == h.prefix:
			mark += " >="
		default:
			mark += " <="
		}
		marks = append(marks, mark)
	}
	if len(marks) > most {
		marks = append(marks[:most], "…")
	}
	return strings.Join(marks, ", ")
}

func (h *half) drawState(order int, s int32, badge string) {
	label := drawing.State(h.StateName(s), h.PropsOf(s))
	node := h.cluster.Node(fmt.Sprintf("%s%03d", h.prefix, order))
	node.Attrs("shape", "box", "style", "rounded,filled", "fillcolor", drawing.Paper, "margin", "0.14,0.08", "width", "0.5")
	node.Attr("class", fmt.Sprintf("%s-s%d", h.prefix, s)) // lets a page find it
	switch rows := h.rows[s]; {
	case order < h.shaded:
		node.Attrs("color", h.colour, "fillcolor", h.tint, "penwidth", "2")
	case h.shaded > 0:
		node.Attrs("color", drawing.Grey, "fontcolor", drawing.Grey, "fillcolor", "white")
	case len(rows) == 1 && rows[0] < len(tints):
		node.Attr("fillcolor", tints[rows[0]])
	}
	if badge != "" {
		label += `<br/><font point-size="11" color="` + drawing.Blue + `">(` + drawing.HTML(badge) + ")</font>"
	}
	h.nodes[s] = node.Attr("label", dot.HTML(label))
	if slices.Contains(h.Initial(), s) {
		h.cluster.Edge(h.cluster.Node(fmt.Sprintf("%s-start%03d", h.prefix, order)).Attr("shape", "point").Attr("label", ""), node)
	}
}

func (h *half) drawTransition(edge dot.Edge, t int32) {
	edge.Attr("class", fmt.Sprintf("%s-t%d", h.prefix, t))
	if label := h.Detail().Action(h.Labels()[h.Forward().Label[t]], t); label != "" {
		edge.Attr("label", drawing.Text(" "+label+" "))
	}
	switch {
	case h.bold[t]:
		edge.Attrs("color", h.colour, "fontcolor", h.colour, "penwidth", "2.2")
	case h.shaded > 0:
		edge.Attrs("color", drawing.Grey, "fontcolor", drawing.Grey, "penwidth", "0.8")
	}
}
