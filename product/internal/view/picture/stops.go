package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file turns the stops and passages of the strategy view into a sheet.

// The length of a formula's lines, and the most rows that a brief stop has.
const (
	rowLength    = 28
	maxBriefRows = 6
)

// marks show who chooses, round for the prover and square for the refuter as in
// the literature on games.
var marks = [...]struct{ sign, meaning string }{
	reason.Nobody:  {" ", ""},
	reason.Prover:  {"○", "○ prover picks"},
	reason.Refuter: {"□", "□ refuter picks"},
}

func (t *tour) sheet(page Page) *sheet {
	s := newSheet(t.Model, page, t.Roots[0].Holds)
	decisive := t.decisive()
	var states []int32
	for _, at := range t.stops {
		states = append(states, at.state)
	}
	heading := s.headingFor(states)
	boxes := map[*stop]*box{}
	for _, at := range t.stops {
		parent := int32(noParent)
		if at.parent != nil {
			parent = at.parent.state
		}
		boxes[at] = t.box(s, at, heading.of(at.state, parent), decisive)
		boxes[at].parent = boxes[at.parent]
		s.boxes = append(s.boxes, boxes[at])
	}
	for _, p := range t.passages {
		t.connect(s, boxes[p.from], boxes[p.to], p)
	}
	for _, at := range t.stops {
		if at.cut {
			s.ellipsis(boxes[at], "…")
			s.note(t.omission())
		}
	}
	if at := t.breakOff(); at != nil {
		s.ellipsis(boxes[at], "…")
		s.note("… the rest is too large to list")
	}
	if others := t.Initial - len(slices.DeleteFunc(slices.Clone(t.stops), func(at *stop) bool { return !at.initial })); others > 0 {
		s.note(english.Count(others, "initial state") + " left out")
	}
	slices.SortStableFunc(s.legend, func(a, b string) int { return legendOrder(a) - legendOrder(b) })
	return s
}

// breakOff returns the stop beyond which a symbolic strategy is not listed, if it would look like an end.
func (t *tour) breakOff() *stop {
	if r := t.BreaksOff; r != nil {
		if at := t.stopOf[claimAt{r.Formula, r.State}]; at != nil && !at.leaves && !at.cut {
			return at
		}
	}
	return nil
}

// legendOrder puts the players first, and what is left out last.
func legendOrder(meaning string) int {
	switch {
	case meaning == marks[reason.Prover].meaning:
		return 0
	case meaning == marks[reason.Refuter].meaning:
		return 1
	case strings.HasPrefix(meaning, "…"):
		return 3
	}
	return 2
}

func (d detail) omission() string {
	if d.full {
		return fmt.Sprintf("… CUT at %d boxes or %d arrows", drawing.MaxNodes, drawing.MaxEdges)
	}
	return "… more with --full"
}

func (t *tour) connect(s *sheet, from, to *box, p *passage) {
	var attributes []any
	switch {
	case p.loops:
		attributes = s.loopStyle()
	case p.aside:
		attributes = s.asideStyle("an inner reason")
	}
	switch {
	case p.transition == reason.Repeat:
		s.connect(from, to, "deadlock: stays", attributes...)
	case p.transition == reason.Skip:
		s.connect(from, to, skipLabel(p.number), append(attributes, "style", "dotted")...)
		if p.number > 0 {
			s.note(t.omission())
		}
	case p.number > 0:
		s.connectBy(p.transition, from, to, stepLabel(t.Model, p.transition, []string{strconv.Itoa(p.number)}), attributes...)
	default:
		s.connectBy(p.transition, from, to, actionOf(t.Model, p.transition), attributes...)
	}
}

// decisive returns the claims that settle the drawn reasons: the fixpoint that
// decides a loop, or else what the last reason on the line finds.
func (t *tour) decisive() map[claimAt]bool {
	decisive := map[claimAt]bool{}
	everywhere := func(f *logic.Formula) {
		for _, at := range t.stops {
			decisive[claimAt{f, at.state}] = true
		}
	}
	last := cmp.Or(focus(t.Graph), t.Line.Last())
	switch {
	case last.Cycle != nil && last.Formula.Op.IsFixpoint():
		everywhere(last.Cycle.Decider.Formula)
	case last.Area != nil && last.Area.Wait != nil:
		for _, goal := range last.Area.Wait.Goals {
			everywhere(goal.Formula)
		}
	case last.Ground == reason.Plays:
		for _, sample := range last.Area.Samples {
			everywhere(sample.Cycle.Decider.Formula)
		}
	case last.Ground == reason.Region && last.Area.Endless && last.Formula.Op.IsFixpoint():
		everywhere(last.Formula)
	case !last.Formula.Op.IsFixpoint() && last.Ground != reason.AllSteps:
		for _, f := range last.Plain() {
			if f.IsAtom() && f.When != reason.Stretch || last.Ground == reason.Loop || last.Ground == reason.Region {
				for _, state := range f.States {
					decisive[claimAt{f.Formula, state}] = true
				}
			}
		}
	}
	return decisive
}

// box draws a stop as a table.
func (t *tour) box(s *sheet, at *stop, name text, decisive map[claimAt]bool) *box {
	const padding, markWidth = 6, 20
	html := `<table border="1" cellborder="0" cellspacing="0" cellpadding="3">` +
		`<tr><td colspan="3" bgcolor="` + drawing.Mist + `">` + name.centred() + "</td></tr>"
	b := &box{initial: at.initial, height: name.height() + padding,
		attributes: []any{"shape", "plain", "class", fmt.Sprintf("rows at-s%d", at.state)}}
	var formulaWidth, valueWidth float64
	for _, row := range t.shownRows(s, at, decisive) {
		formula, value, fill := wrapped(t.rowText(row), rowLength), t.value(s, at, row), "white"
		words, valueWords := formula.flush(), " "+drawing.HTML(value)
		if t.decides(at, row, decisive) {
			words, valueWords, fill = "<b>"+words+"</b>", "<b>"+valueWords+"</b>", s.tint
			formula.width *= boldFactor
			s.note("bold: decides")
		}
		if row.Chooser != reason.Nobody {
			s.note(marks[row.Chooser].meaning)
		}
		cell := `<td align="left" bgcolor="` + fill + `">`
		html += "<tr>" + cell + marks[row.Chooser].sign + "</td>" + cell + words + "</td>" + cell + coloured(paletteOf(row.Holds).strong, valueWords) + "</td></tr>"
		formulaWidth, valueWidth = max(formulaWidth, formula.width), max(valueWidth, widthOf(" "+value)*boldFactor)
		b.height += formula.height() + padding
	}
	if at.gap != nil {
		gap := wrapped(gapText(at.gap), rowLength)
		html += `<tr><td colspan="3" bgcolor="` + s.tint + `"><b>` + gap.centred() + "</b></td></tr>"
		formulaWidth, b.height = max(formulaWidth, gap.width), b.height+gap.height()+padding
		s.note("bold: decides")
	}
	b.html = html + "</table>"
	b.width = max(name.width, markWidth+formulaWidth+valueWidth+2*padding) + padding
	return b
}

// rowText returns the formula of a row. A fairness constraint, which the title does not
// show, has its keyword.
func (t *tour) rowText(row reason.Row) string {
	if slices.Contains(t.Constraints, row.Formula) {
		return "fair " + formulaText(row.Formula)
	}
	return formulaText(row.Formula)
}

// decides reports whether a row stands out: it settles the line, or a play ends in it.
func (t *tour) decides(at *stop, row reason.Row, decisive map[claimAt]bool) bool {
	endsPlay := !at.leaves && !at.cut && (row.IsAtom() || t.isStuck(at, row))
	return decisive[claimAt{row.Formula, at.state}] && !row.IsConstant() || endsPlay
}

func (t *tour) isStuck(at *stop, row reason.Row) bool {
	r := t.Find(row.Formula, at.state)
	return r != nil && r.Ground == reason.NoStep
}

// value returns what a row says of its formula. It is marked if the plays that
// show it are not drawn.
func (t *tour) value(s *sheet, at *stop, row reason.Row) string {
	value := strconv.FormatBool(row.Holds)
	switch {
	case row.IsConstant() && len(row.Formula.Text()) <= len("false"):
		return "" // it is its own value
	case row.Formula.IsOnStep():
		s.note("→ on the next step")
		return value + " →"
	case t.isStuck(at, row):
		return value + ": no step"
	}
	if slices.ContainsFunc(t.pending, func(b branch) bool { return b.from == at && b.reason.Claim == row.Claim && !t.drawn[b.reason] }) {
		s.note(t.omission())
		return value + " …"
	}
	return value
}

// shownRows returns the rows of a stop. A brief one keeps what decides, and the closed
// formulas that the play has not just carried along from the stop before.
func (t *tour) shownRows(s *sheet, at *stop, decisive map[claimAt]bool) []reason.Row {
	if !t.brief {
		return at.rows
	}
	rows := slices.DeleteFunc(slices.Clone(at.rows), func(row reason.Row) bool {
		isRepeated := at.parent != nil && slices.Contains(at.parent.rows, row) && row.Chooser != reason.Nobody
		return (isRepeated || !row.Formula.IsClosed()) && !t.decides(at, row, decisive)
	})
	rows = rows[max(len(rows)-maxBriefRows, 0):]
	if len(rows) < len(at.rows) {
		s.note("… some rows are left out")
	}
	return rows
}
