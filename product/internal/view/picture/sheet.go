package picture

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/emicklei/dot"

	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/kripke"
)

// The sizes of text, in points. Nothing on a sheet is smaller than fontSize.
const (
	fontSize  = 14
	titleSize = 18
)

// A sheet is a drawing that has not been written yet.
type sheet struct {
	palette
	model  *kripke.Model
	page   Page
	legend []string
	boxes  []*box // each after its parent
	arrows []*arrow
	frame  text // the caption of a frame around the framed boxes

	straight bool // it must not be wrapped
	wrapped  bool
}

// A box is a node of the drawing.
type box struct {
	html          string
	width, height float64
	attributes    []any
	initial       bool
	framed        bool
	parent        *box // the box that first leads to it, if any

	rank   int
	column int // in a wrapped sheet
}

// An arrow is an edge of the drawing.
type arrow struct {
	from, to    *box
	labels      []string
	label       text
	transitions []int32 // that it stands for
	attributes  []any
}

func newSheet(m *kripke.Model, page Page, holds bool) *sheet {
	return &sheet{model: m, page: page, palette: paletteOf(holds)}
}

// Remark draws a verdict that has no evidence, but only some words.
func Remark(w io.Writer, page Page, words string) error {
	const length = 40
	s := newSheet(nil, page, true)
	s.boxes = []*box{{html: wrapped(words, length).centred(), attributes: []any{"shape", "plaintext"}}}
	return s.write(w)
}

// note adds a mark's meaning to the legend, once.
func (s *sheet) note(meaning string) {
	if !slices.Contains(s.legend, meaning) {
		s.legend = append(s.legend, meaning)
	}
}

// connect adds an arrow that is no transition.
func (s *sheet) connect(from, to *box, label string, attributes ...any) *arrow {
	a := &arrow{from: from, to: to, attributes: attributes}
	a.addLabel(label)
	s.arrows = append(s.arrows, a)
	return a
}

// connectBy adds the arrow of a transition. Parallel ones that look alike share it.
func (s *sheet) connectBy(transition int32, from, to *box, label string, attributes ...any) {
	i := slices.IndexFunc(s.arrows, func(a *arrow) bool {
		return a.from == from && a.to == to && a.transitions != nil && slices.Equal(a.attributes, attributes)
	})
	if i < 0 {
		s.connect(from, to, label, attributes...).transitions = []int32{transition}
		return
	}
	s.arrows[i].addLabel(label)
	s.arrows[i].transitions = append(s.arrows[i].transitions, transition)
}

// loopStyle and asideStyle return the attributes of two kinds of arrow, and explain
// them in the legend.
func (s *sheet) loopStyle() []any {
	s.note("thick: repeats forever")
	return []any{"color", s.strong, "fontcolor", s.strong, "penwidth", "4"}
}

func (s *sheet) asideStyle(meaning string) []any {
	s.note("dashed: " + meaning)
	return []any{"color", s.strong, "fontcolor", s.strong, "penwidth", "1.6", "style", "dashed"}
}

// addLabel gives an arrow a further label, on lines of its own.
func (a *arrow) addLabel(label string) {
	const length, most = 18, 4
	if label == "" || slices.Contains(a.labels, label) || len(a.labels) > most {
		return
	}
	a.labels = append(a.labels, label)
	if len(a.labels) > most {
		label = "…"
	}
	t := wrapped(label, length)
	a.label = text{append(a.label.lines, t.lines...), max(a.label.width, t.width)}
}

// ellipsis adds a box that stands for what is left out after another.
func (s *sheet) ellipsis(after *box, words string) *box {
	t := wrapped(words, 14)
	b := &box{html: t.centred(), width: t.width + 10, height: t.height() + 8, parent: after, framed: after.framed,
		attributes: []any{"shape", "plaintext", "width", "0", "height", "0", "margin", "0.05"}}
	s.boxes = append(s.boxes, b)
	s.connect(after, b, "", "style", "dotted")
	return b
}

func (s *sheet) heading() (title, legend text) {
	const titleLength = 90
	const gap = "  ·  "
	lines := []string{""}
	for _, meaning := range s.legend {
		switch last := &lines[len(lines)-1]; {
		case *last == "":
			*last = meaning
		case widthOf(*last+gap+meaning) > s.page.width():
			lines = append(lines, meaning)
		default:
			*last += gap + meaning
		}
	}
	return wrapped(s.page.Title, s.page.lineLength(titleLength, titleSize)), textOf(lines)
}

// titleGap keeps the underscores of a title off the legend.
const titleGap = 3

// label returns the title above the legend.
func (s *sheet) label() dot.HTML {
	title, legend := s.heading()
	const layout = `<table border="0" cellpadding="0" cellspacing="%d"><tr><td><font point-size="%d"><b>%s</b></font></td></tr><tr><td>%s<br/> </td></tr></table>`
	return dot.HTML(fmt.Sprintf(layout, titleGap, titleSize, title.centred(), coloured(drawing.Slate, legend.centred())))
}

// write writes the sheet as it was last arranged.
func (s *sheet) write(w io.Writer) error {
	if err := s.confirm(); err != nil {
		return err
	}
	g := drawing.New()
	g.Attrs("labelloc", "t", "fontsize", fontSize, "label", s.label())
	if s.wrapped {
		g.Attrs("ranksep", inches(wrappedRankGap), "nodesep", inches(wrappedBoxGap))
	} else {
		g.Attrs("rankdir", "LR", "ranksep", inches(rankGap), "nodesep", inches(boxGap))
	}
	frame := g
	if s.frame.lines != nil {
		frame = g.Subgraph("frame", dot.ClusterOption{})
		frame.Attrs("label", dot.HTML(s.frame.centred()), "labelloc", "b", "fontname", drawing.Font, "fontsize", fontSize, "style", "rounded,dashed", "color", s.strong, "fontcolor", s.strong, "penwidth", "1.6", "margin", "14")
	}
	nodes := map[*box]dot.Node{}
	for i, b := range s.boxes {
		within := g
		if b.framed {
			within = frame
		}
		node := within.Node(fmt.Sprintf("%04d", i))
		node.Attrs("label", dot.HTML(b.html), "fontname", drawing.Font, "fontsize", fontSize, "color", drawing.Ink, "fontcolor", drawing.Ink)
		node.Attrs(b.attributes...)
		nodes[b] = node
		if b.initial {
			start := g.Node(fmt.Sprintf("start%04d", i)).Attr("shape", "point").Attr("label", "")
			if edge := g.Edge(start, node).Attr("weight", 10); s.wrapped {
				edge.Attr("minlen", 0)
			}
		}
	}
	s.writeArrows(g, nodes)
	return drawing.Write(w, g)
}

func inches(points float64) string { return fmt.Sprintf("%.2f", points/72) }

// isBackward reports whether an arrow points against the order of the ranks, or to
// the left within a row.
func (s *sheet) isBackward(a *arrow) bool {
	if s.wrapped && a.from.rank == a.to.rank {
		return a.to.column < a.from.column
	}
	return a.to.rank < a.from.rank
}

func (s *sheet) writeArrows(g *dot.Graph, nodes map[*box]dot.Node) {
	followed, looped := map[*box]bool{}, map[*box]bool{}
	for _, a := range s.arrows {
		// Each arrow is written forward and with its exact length, so that Graphviz
		// finds the ranks that were chosen.
		from, to := a.from, a.to
		if s.isBackward(a) {
			from, to = to, from
		}
		edge := g.Edge(nodes[from], nodes[to])
		edge.Attrs("fontname", drawing.Font, "fontsize", fontSize, "color", drawing.Ink, "fontcolor", drawing.Ink)
		if s.isBackward(a) {
			edge.Attr("dir", "back")
		}
		if from == to && looped[from] {
			edge.Attrs("tailport", "s", "headport", "s") // clear of the first loop
		}
		looped[from] = looped[from] || from == to
		leadsOn := a.to.parent == a.from
		if length := to.rank - from.rank; length == 0 && !leadsOn {
			edge.Attr("constraint", "false")
		} else if length != 1 {
			edge.Attr("minlen", length)
		}
		if leadsOn && !followed[a.from] {
			followed[a.from] = true
			edge.Attr("weight", 10) // keeps a path straight
		}
		if a.label.lines != nil {
			edge.Attr(labelAttribute(a), dot.HTML(a.label.padded()))
		}
		if len(a.transitions) > 0 {
			edge.Attr("class", classes(a.transitions))
		}
		edge.Attrs(a.attributes...)
	}
}

// labelAttribute returns "xlabel" for an arrow that may pass other boxes of its rank.
// Graphviz 2.43 corrupts its memory when it makes room for a label on such a one.
func labelAttribute(a *arrow) string {
	isShort := a.from == a.to || a.from.parent == a.to || a.to.parent == a.from
	if a.from.rank == a.to.rank && !isShort {
		return "xlabel"
	}
	return "label"
}

// classes lets a page find the arrow of a transition.
func classes(transitions []int32) string {
	names := make([]string, len(transitions))
	for i, t := range transitions {
		names[i] = fmt.Sprintf("t%d", t)
	}
	return strings.Join(names, " ")
}
