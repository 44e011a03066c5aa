package picture

import (
	"io"
	"slices"

	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file gathers the visits of the reasons into the stops of the strategy view.
// The line comes first, with a stop for each of its places. The plays of the other
// reasons branch off where their claims are rows.

// More stops or moves than these may fit a slide, but nobody follows them there.
const (
	maxStops = 16
	maxMoves = 26
)

// Of plays that do not fit, a sample of this many stops says as much as a larger one.
const sampleStops = 7

// maxSideLevels is how deep below the line reasons are drawn by default.
const maxSideLevels = 3

// Strategy draws the plays that the reasons consist of. With full set it draws all
// of them, up to the cap on drawings, and otherwise what fits the page.
func Strategy(w io.Writer, g *reason.Graph, page Page, full bool) error {
	if full {
		s := gather(g, detail{levels: len(g.Reasons), stops: drawing.MaxNodes, moves: drawing.MaxEdges, full: true}).sheet(page)
		s.fit()
		return s.write(w)
	}
	for levels := maxSideLevels; levels > 0; levels-- {
		if t := gather(g, detail{levels: levels, stops: maxStops, moves: maxMoves}); !t.cut {
			if s := t.sheet(page); s.fit() {
				return s.write(w)
			}
		}
	}
	var s *sheet
	for stops := maxStops; stops > 0; stops-- {
		for _, brief := range []bool{false, true} {
			t := gather(g, detail{stops: stops, moves: maxMoves, brief: brief})
			isSample := slices.ContainsFunc(t.stops, func(at *stop) bool { return at.cut })
			s = t.sheet(page)
			if s.fit() && (!isSample || stops <= sampleStops) {
				return s.write(w)
			}
		}
	}
	return s.write(w)
}

// A detail says how much of the reasons to draw.
type detail struct {
	levels       int // of reasons below those on the line
	stops, moves int
	brief        bool // with as little in each box as will do
	full         bool
}

// A stop is a box of the strategy view.
type stop struct {
	state   int32
	rows    []reason.Row
	parent  *stop
	initial bool
	cut     bool          // some moves from it are left out
	gap     *logic.Action // a kind of step for lack of which the play ends here
	leaves  bool          // some move from it is drawn
}

// A passage is an arrow of the strategy view.
type passage struct {
	from, to   *stop
	transition int32 // as in a reason.Hop
	number     int   // of a step of the line; of a Skip, how many steps it stands for
	loops      bool
	aside      bool // it belongs to the path of a reason below an area or a loop
}

// A claimAt is a formula in a state.
type claimAt struct {
	formula *logic.Formula
	state   int32
}

// A tour is the stops and passages of some reasons.
type tour struct {
	*reason.Graph
	detail
	stops    []*stop
	passages []*passage
	cut      bool

	drawn   map[*reason.Reason]bool
	stopOf  map[claimAt]*stop // where a claim is first a row
	pending []branch
}

// A branch is a reason that is still to be drawn, from a stop.
type branch struct {
	reason *reason.Reason
	from   *stop
	level  int
}

func gather(g *reason.Graph, d detail) *tour {
	t := &tour{Graph: g, detail: d, drawn: map[*reason.Reason]bool{}, stopOf: map[claimAt]*stop{}}
	t.followLine()
	for _, root := range g.Roots[1:] {
		t.addRoot(root)
	}
	for i := 0; i < len(t.pending); i++ {
		if b := t.pending[i]; b.level <= d.levels && !t.drawn[b.reason] {
			t.follow(b)
		}
	}
	return t
}

func (t *tour) addRoot(root *reason.Reason) {
	at := t.newStop(root.State, nil)
	if at == nil {
		return
	}
	at.initial = true
	t.pending = append(t.pending, branch{root, at, 0})
}

// newStop returns nil if there is no room for one.
func (t *tour) newStop(state int32, parent *stop) *stop {
	if len(t.stops) >= t.detail.stops {
		t.cut = true
		return nil
	}
	t.stops = append(t.stops, &stop{state: state, parent: parent})
	return t.stops[len(t.stops)-1]
}

// followLine makes the stops of the line, and fills them from the reasons on it.
func (t *tour) followLine() {
	path := t.Line.Path
	at := map[int]*stop{}
	var last *stop
	lastPlace := 0
	for _, place := range linePlaces(path, t.detail.stops) {
		here := &stop{state: path.State(t.Model, place), parent: last, initial: last == nil}
		if last != nil {
			t.linePassage(last, here, lastPlace, place)
		}
		t.stops, at[place], last, lastPlace = append(t.stops, here), here, here, place
	}
	switch {
	case len(path.Loop) > 0:
		t.linePassage(last, at[len(path.Stem)], lastPlace, path.Len())
	case path.Deadlock:
		t.pass(&passage{from: last, to: last, transition: reason.Repeat, loops: true})
	}
	for _, r := range t.Line.Reasons {
		t.drawn[r] = r.Area == nil
	}
	for _, r := range t.Line.Reasons {
		offset := t.Line.Offsets[r]
		if r.Area != nil {
			break
		}
		for _, v := range r.Visits {
			if here := at[path.Fold(offset+v.Step)]; here != nil && here.state == v.State {
				t.addRows(here, v, r, 0)
			}
		}
	}
	if r := focus(t.Graph); r != nil {
		t.pending = slices.Insert(t.pending, 0, branch{r, last, 0})
	}
}

func (t *tour) linePassage(from, to *stop, fromPlace, toPlace int) {
	path := t.Line.Path
	p := &passage{from: from, to: to, transition: path.Step(fromPlace), number: toPlace}
	p.loops = len(path.Loop) > 0 && fromPlace >= len(path.Stem)
	if toPlace > fromPlace+1 {
		p.transition, p.number, t.cut = reason.Skip, toPlace-fromPlace, true
	}
	t.pass(p)
}

// pass adds a passage, unless the same step is drawn already.
func (t *tour) pass(p *passage) {
	isSame := func(q *passage) bool { return q.from == p.from && q.to == p.to && q.transition == p.transition }
	if i := slices.IndexFunc(t.passages, isSame); i >= 0 {
		known := t.passages[i]
		known.aside = known.aside || p.aside && known.number == 0
		return
	}
	t.passages, p.from.leaves = append(t.passages, p), true
}

// addRows puts the rows of a visit of r into a stop. The rows of a reason that takes
// no step follow its claim at once, and any other reason waits for its turn.
func (t *tour) addRows(at *stop, v *reason.Visit, r *reason.Reason, level int) {
	for _, row := range v.Rows {
		if i := slices.IndexFunc(at.rows, func(known reason.Row) bool { return known.Claim == row.Claim }); i >= 0 {
			at.rows[i].Chooser = max(at.rows[i].Chooser, row.Chooser)
			continue
		}
		at.rows = append(at.rows, row)
		if key := (claimAt{row.Formula, at.state}); t.stopOf[key] == nil {
			t.stopOf[key] = at
		}
		switch below := t.Find(row.Formula, at.state); {
		case below == nil || row.Formula == r.Formula:
		case below.Path == nil && below.Area == nil:
			t.addRows(at, below.Visits[0], below, level)
		case t.full || !below.IsRoutine():
			t.pending = append(t.pending, branch{below, at, level + 1})
		}
	}
}

// follow draws the plays of a reason that is not part of the line's path.
func (t *tour) follow(b branch) {
	r := b.reason
	t.drawn[r] = true
	stops := map[*reason.Visit]*stop{r.Visits[0]: b.from}
	var ends [][2]*reason.Visit // each with its twin
	for _, v := range r.Visits {
		here := stops[v]
		if here == nil {
			continue
		}
		t.addRows(here, v, r, b.level)
		here.cut = here.cut || v.Cut
		here.noteGaps(v, r)
		for _, hop := range v.Hops {
			if twin, shared := twinOf(hop, v); shared {
				ends = append(ends, [2]*reason.Visit{hop.To, twin})
				continue
			}
			if stops[hop.To] == nil && len(t.passages) < t.moves {
				stops[hop.To] = t.stopFor(hop.To, r, here)
			}
			if stops[hop.To] == nil || len(t.passages) >= t.moves {
				here.cut, t.cut = true, true
				continue
			}
			t.pass(t.passageOf(b, v, hop, stops))
		}
	}
	for _, pair := range ends {
		if here := stops[pair[1]]; here != nil {
			t.addRows(here, pair[0], r, b.level)
			here.noteGaps(pair[0], r)
		}
	}
}

// passageOf returns the passage for a hop from a visit of a branch.
func (t *tour) passageOf(b branch, v *reason.Visit, hop reason.Hop, stops map[*reason.Visit]*stop) *passage {
	r := b.reason
	p := &passage{from: stops[v], to: stops[hop.To], transition: hop.Transition}
	p.loops = r.Ground == reason.Loop && v.Step >= len(r.Path.Stem)
	// A path is set apart only if the line has arrows of its own.
	hasLine := t.Line.Path.Len() > 0 || t.Line.Last().Area != nil
	p.aside = b.level > 0 && r.Path != nil && hasLine
	if hop.Transition == reason.Skip {
		p.number = hop.To.Step - v.Step
	}
	return p
}

// twinOf reports whether a hop from v leads to the end of a play, while another play
// takes the same step and goes on. If so it returns that one's visit, whose stop
// they share.
func twinOf(hop reason.Hop, v *reason.Visit) (*reason.Visit, bool) {
	i := slices.IndexFunc(v.Hops, func(other reason.Hop) bool {
		return other.Transition == hop.Transition && len(other.To.Hops) > 0
	})
	if i < 0 || hop.Transition < 0 || len(hop.To.Hops) > 0 || hop.To.Cut {
		return nil, false
	}
	return v.Hops[i].To, true
}

// noteGaps says which step is missing where no path matches a regular formula.
func (at *stop) noteGaps(v *reason.Visit, r *reason.Reason) {
	if r.Area == nil || !isPattern(r.Formula) || len(r.Findings) > 0 && len(v.Rows)+len(v.Hops) > 0 {
		return
	}
	for _, gap := range r.Area.Gaps {
		if at.gap == nil && slices.Contains(gap.States, v.State) {
			at.gap = gap.Action
		}
	}
}

// stopFor returns the stop for a visit of r. Where r's own claim is a row in that
// state already, the play goes on as it does from there, so the stop is shared.
func (t *tour) stopFor(v *reason.Visit, r *reason.Reason, parent *stop) *stop {
	if len(v.Rows) > 0 {
		first := v.Rows[0]
		known := t.stopOf[claimAt{first.Formula, v.State}]
		sameEnd := known != nil && len(v.Hops) == 0 && known.rows[0].Claim == first.Claim
		if known != nil && first.Formula == r.Formula || sameEnd {
			return known
		}
	}
	return t.newStop(v.State, parent)
}
