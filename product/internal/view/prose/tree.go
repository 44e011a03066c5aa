package prose

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file words the reasons as a tree, a level at a time. The text tells a shared reason
// once and the tree wherever it is needed, so the whole tree can be exponentially large.

// A Node is a paragraph that can be read without the others, apart from the numbered path.
type Node struct {
	Text  string
	Lines []string

	States, Transitions []int32
	Unfolds, Cut        bool
}

// A branch is a paragraph in its place.
type branch struct {
	topic
	*paragraph
}

// Unfold returns the nodes below the one that a path of indices leads to. The empty path gives the
// outer ones, followed by any remarks on the whole verdict.
func Unfold(g *reason.Graph, path []int) []Node {
	w, root := newWriter(g, tight), g.Roots[0]
	w.isTree, w.room.rows = true, reason.MaxListed
	if sentence := w.stepInvariant(root); sentence != "" && len(path) == 0 {
		return w.withRemarks([]Node{{Text: diag.Printable(sentence), States: []int32{root.State}}})
	}
	branches := w.branches([]topic{{Claim: root.Claim, reasons: []*reason.Reason{root}}})
	for _, i := range path {
		if i < 0 || i >= len(branches) {
			return nil
		}
		branches = w.branches(branches[i].topics())
	}
	nodes := make([]Node, len(branches))
	for i, b := range branches {
		nodes[i] = w.node(b)
	}
	if len(path) == 0 {
		return w.withRemarks(nodes)
	}
	return nodes
}

func (w *writer) branches(topics []topic) (all []branch) {
	for _, t := range topics {
		for _, p := range w.paragraphs(t.reasons) {
			all = append(all, branch{t, p})
		}
	}
	return all
}

func (w *writer) node(b branch) Node {
	lines := w.withTags(append([]string{strings.Join(b.inFull(b.topic), " ")}, w.lists(b.paragraph)...))
	lines = append(lines, w.naming.legend(lines)...)
	for i, line := range lines {
		lines[i] = diag.Printable(line)
	}
	n := Node{Text: lines[0], Lines: lines[1:]}
	for _, t := range b.topics() {
		n.Unfolds, n.Cut = n.Unfolds || len(t.reasons) > 0, n.Cut || len(t.reasons) == 0
	}
	for _, r := range b.paragraph.reasons {
		states, transitions := w.extent(r)
		n.States, n.Transitions = append(n.States, states...), append(n.Transitions, transitions...)
	}
	n.States, n.Transitions = distinct(n.States), distinct(n.Transitions)
	return n
}

// extent returns the part of the model that r's own ground covers.
func (w *writer) extent(r *reason.Reason) (states, transitions []int32) {
	states = []int32{r.State}
	if r.Area != nil {
		states, transitions = append(states, r.Area.States...), slices.Clone(r.Area.Transitions)
	}
	if r.Path != nil {
		for i := range r.Path.Len() {
			states, transitions = append(states, r.Path.State(w.Model, i+1)), append(transitions, r.Path.Step(i))
		}
	}
	return states, transitions
}

func (w *writer) withRemarks(nodes []Node) []Node {
	if caveat := unverified(w.Graph); caveat != nil {
		nodes = append(nodes, Node{Text: diag.Printable(strings.Join(caveat, " ")), Lines: w.naming.legend(caveat)})
	}
	if others := otherStarts(w.Graph); others != "" {
		nodes = append(nodes, Node{Text: others + "."})
	}
	return nodes
}
