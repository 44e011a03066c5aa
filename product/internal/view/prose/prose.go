// Package prose words a graph of reasons.
//
// It shows the graph's line as a numbered path. Then it gives the outer reason,
// with the inner ones indented under it. Sentences call typed subformulas true or
// false, so they read the same whoever wins and under any number of negations.
package prose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// By default, levels of reasons are added while the text has at most maxLines. The
// path counts for at most half of them, so that a long one still gets its reasons.
const maxLines = 25

// A room is how many of each kind of thing a paragraph names before it counts the rest.
type room struct{ states, rows, topics int }

var (
	tight = room{states: 8, rows: 6, topics: 4}
	ample = room{states: reason.MaxListed, rows: reason.MaxListed, topics: reason.MaxListed}
)

// Lines returns the reasons as lines that are safe to show on a terminal. With a
// positive depth it shows that many levels of them, and otherwise as many as fit.
func Lines(g *reason.Graph, depth int) []string {
	line := lineOf(g)
	var reasons []string
	if depth > 0 {
		reasons = levels(g, depth, ample).lines
	} else {
		reasons = fitting(g, maxLines-min(len(line), maxLines/2))
	}
	caveat := unverified(g)
	before, after := namingOf(g).frame(slices.Concat(reasons, caveat))
	lines := slices.Concat(line, before, reasons, caveat, after)
	if others := otherStarts(g); others != "" {
		lines = append(lines, others+"; `--from STATE` explains one.")
	}
	for i, line := range lines {
		lines[i] = diag.Printable(line)
	}
	return lines
}

// otherStarts says in how many further initial states the property holds, if any.
func otherStarts(g *reason.Graph) string {
	if g.Initial <= 1 {
		return ""
	}
	return "It holds in " + english.Count(g.Initial-1, "other initial state") + " too"
}

// fitting returns as many levels as fit in so many lines, and at least one.
func fitting(g *reason.Graph, room int) []string {
	best := levels(g, 1, tight)
	for depth := 2; best.deeper; depth++ {
		next := levels(g, depth, tight)
		height := 0
		for _, line := range next.lines {
			height += len(english.Wrap(line))
		}
		if height > room {
			break
		}
		best = next
	}
	return best.lines
}

// A writer words the reasons down to some depth.
type writer struct {
	*reason.Graph
	naming  *naming // nil unless the model has variables
	room    room
	isTight bool
	depth   int
	told    map[*reason.Reason]bool
	isTree  bool // the rows of the line are not shown, and so neither are their notes

	lines   []string
	deeper  bool // there are reasons below the depth
	unbuilt bool // some reasons above it were not built
}

func newWriter(g *reason.Graph, room room) *writer {
	naming := namingOf(g)
	w := &writer{Graph: g, naming: naming, room: naming.fit(room), isTight: room == tight, told: map[*reason.Reason]bool{}}
	if g.Model.Detail().HasTerms() && w.isTight {
		w.room.states = fewTerms
	}
	return w
}

func levels(g *reason.Graph, depth int, room room) *writer {
	w, root := newWriter(g, room), g.Roots[0]
	w.depth = depth
	if sentence := w.stepInvariant(root); sentence != "" {
		w.lines = []string{sentence}
		return w
	}
	w.tell(topic{Claim: root.Claim, reasons: []*reason.Reason{root}}, 1)
	w.lines = w.withTags(w.lines)
	switch {
	case w.deeper:
		w.lines = append(w.lines, fmt.Sprintf("… `--depth %d` shows the next level of reasons.", depth+1))
	case w.unbuilt && w.isTight:
		w.lines = append(w.lines, fmt.Sprintf("… `--depth %d` looks for the reasons that are left out.", depth+1))
	case w.unbuilt:
		w.lines = append(w.lines, "… Further reasons are left out, as there are too many.")
	}
	return w
}

// tell writes the paragraphs of a topic, each followed by the topics below it.
func (w *writer) tell(t topic, level int) {
	for _, r := range t.reasons {
		w.told[r] = true
	}
	paragraphs := w.paragraphs(t.reasons)
	for _, p := range paragraphs[:min(len(paragraphs), w.room.topics)] {
		w.write(t, p, level)
		w.tellBelow(p, level+1)
	}
	if rest := paragraphs[min(len(paragraphs), w.room.topics):]; len(rest) > 0 {
		var states []int32
		for _, p := range rest {
			states = append(states, statesOf(p.reasons)...)
		}
		w.lines = append(w.lines, bullet(level)+"… `--from STATE` explains "+w.names(states, "or")+".")
	}
}

func (w *writer) tellBelow(p *paragraph, level int) {
	shown, skipped := 0, 0
	for _, t := range p.topics() {
		untold := slices.DeleteFunc(slices.Clone(t.reasons), func(r *reason.Reason) bool { return w.told[r] })
		switch {
		case w.isTight && w.isTedious(t):
		case len(t.reasons) == 0:
			w.unbuilt = true
		case len(untold) == 0:
		case level > w.depth:
			w.deeper = true
		case shown == w.room.topics:
			skipped++
		default:
			shown++
			t.reasons = untold
			w.tell(t, level)
		}
	}
	if skipped > 0 {
		w.lines = append(w.lines, fmt.Sprintf("%s… and %s; `--depth %d` lists more.", bullet(level), english.Count(skipped, "more reason"), level))
	}
}

// isTedious reports whether the reasons for t would only list what is plain to see
// in many states: that each has a step, or which propositions it has.
func (w *writer) isTedious(t topic) bool {
	if len(t.reasons) == 0 {
		return false
	}
	ofPropositions := t.reasons[0].Ground == reason.Operands && !slices.ContainsFunc(merged(t.reasons), not(needsNoReason))
	return t.reasons[0].IsRoutine() || ofPropositions && t.states > w.room.states
}

// write adds a paragraph to the text. The outer one has a line for each sentence.
func (w *writer) write(t topic, p *paragraph, level int) {
	if level == 1 {
		w.lines = append(w.lines, p.inFull(t)...)
	} else {
		w.lines = append(w.lines, bullet(level)+strings.Join(p.inFull(t), " "))
	}
	for _, line := range w.lists(p) {
		w.lines = append(w.lines, strings.Repeat(" ", len(bullet(level)))+line)
	}
}

func bullet(level int) string {
	if level == 1 {
		return ""
	}
	return strings.Repeat("  ", level-2) + "- "
}
