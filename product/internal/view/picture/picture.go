// Package picture draws evidence in Graphviz's language.
//
// The strategy view and the model view walk a graph of reasons. Each makes sheets
// with less and less detail, and draws the first that it expects to pass the slide
// test: scaled to fit its page, which is 1280×720 by default, no text is smaller than 11 pixels.
package picture

import (
	"fmt"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// A palette is the colours of a verdict.
type palette struct{ strong, tint string }

func paletteOf(holds bool) palette {
	if holds {
		return palette{drawing.Blue, drawing.LightBlue}
	}
	return palette{drawing.Red, drawing.LightRed}
}

// A text is lines for an HTML label, with the room that they need.
type text struct {
	lines []string // escaped
	width float64  // in points
}

// The room for a character and for a line, in points. Where Helvetica is missing,
// Graphviz often takes DejaVu Sans, which is wider, so these are the widths of that.
const (
	narrowWidth = 0.40 * fontSize
	letterWidth = 0.63 * fontSize
	wideWidth   = 0.88 * fontSize
	boldFactor  = 1.13
	lineHeight  = 1.22 * fontSize
)

func widthOf(line string) (width float64) {
	for _, r := range line {
		switch {
		case strings.ContainsRune(" !'(),./:;I[]fijlrt|-", r):
			width += narrowWidth
		case strings.ContainsRune("&<=>+@MWmw%", r) || r > 127:
			width += wideWidth * float64(max(diag.Cells(string(r)), 1))
		default:
			width += letterWidth
		}
	}
	return width
}

// wrapped breaks words into lines of about so many characters.
func wrapped(words string, length int) text { return textOf(breakLines(words, length)) }

func textOf(lines []string) (t text) {
	for _, line := range lines {
		t.lines, t.width = append(t.lines, drawing.HTML(line)), max(t.width, widthOf(line))
	}
	return t
}

// breakLines breaks at blanks, and in a word that is too long after a full stop or
// a comma, as between the parts of a regular formula.
func breakLines(words string, length int) []string {
	lines := []string{""}
	for i, word := range strings.Split(words, " ") {
		for j, piece := range pieces(word, length) {
			last := &lines[len(lines)-1]
			switch {
			case *last != "" && diag.Cells(*last+piece) >= length:
				lines = append(lines, piece)
			case i > 0 && j == 0:
				*last += " " + piece
			default:
				*last += piece
			}
		}
	}
	return lines
}

func pieces(word string, length int) (parts []string) {
	if diag.Cells(word) <= length {
		return []string{word}
	}
	var part []rune
	for _, r := range word {
		part = append(part, r)
		if strings.ContainsRune(".,]", r) || len(part) == length {
			parts, part = append(parts, string(part)), nil
		}
	}
	return append(parts, string(part))
}

func (t text) height() float64 { return float64(len(t.lines)) * lineHeight }

// centred and flush join the lines.
func (t text) centred() string { return strings.Join(t.lines, "<br/>") }
func (t text) flush() string {
	return strings.Join(t.lines, `<br align="left"/>`) + `<br align="left"/>`
}

// padded is centred, with room at both ends so that no arrow touches the words.
func (t text) padded() string { return "  " + strings.Join(t.lines, "  <br/>  ") + "  " }

func coloured(colour, html string) string { return `<font color="` + colour + `">` + html + "</font>" }

// formulaText returns a formula as typed. A fixpoint is called by its variable,
// since the title has all of it.
func formulaText(f *logic.Formula) string {
	if f.Op.IsFixpoint() && f.FirstInstance() == nil {
		return f.Op.String() + " " + f.Name
	}
	return f.Text()
}

func claimText(c reason.Claim) string {
	return fmt.Sprintf("%s is %t", formulaText(c.Formula), c.Holds)
}

// gapText says that a kind of step is missing.
func gapText(action *logic.Action) string {
	switch text := action.String(); {
	case action == nil:
		return "no step"
	case strings.ContainsAny(text, "!&|:"):
		return "no step matches " + text
	default:
		return "no " + text + " step"
	}
}

func actionOf(m *kripke.Model, transition int32) string {
	return diag.Clip(evidence.Action(m, transition), 60)
}

// stepLabel returns the label of a transition with the numbers of the steps that take it.
func stepLabel(m *kripke.Model, transition int32, numbers []string) string {
	const most = 4
	if len(numbers) > most {
		numbers = append(numbers[:most-1:most-1], "…")
	}
	number, action := strings.Join(numbers, ", "), actionOf(m, transition)
	if number == "" || action == "" {
		return number + action
	}
	return number + ": " + action
}

// skipLabel labels the arrow for some steps that are not drawn. Their number is zero
// where it does not matter.
func skipLabel(steps int) string {
	if steps == 0 {
		return "later"
	}
	return "… " + english.Count(steps, "step") + " …"
}

// focus returns the reason with an area that a drawing shows beside the line, or nil.
// It is the last on the line or, if that needs several operands, the first of theirs.
func focus(g *reason.Graph) *reason.Reason {
	last := g.Line.Last()
	if last.Area != nil {
		return last
	}
	for _, f := range last.Plain() {
		if last.Ground == reason.Operands && len(f.Reasons) > 0 && f.Reasons[0].Area != nil && f.Reasons[0].Ground != reason.AllSteps {
			return f.Reasons[0]
		}
	}
	return nil
}
