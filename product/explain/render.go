package explain

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
)

// This file lays workings and outlines out on a page of any format.

// CheckFormat returns an error unless [Write] knows a format.
func CheckFormat(format string) error { return Write(io.Discard, format) }

// Write writes workings as "text", "markdown" or "latex". The last is a whole
// document for pdflatex.
func Write(w io.Writer, format string, workings ...*Working) error {
	var named []State
	return write(w, format, workings, func(working *Working, p page) {
		if !slices.Equal(working.States, named) {
			working.writeStates(p)
			named = working.States
		}
		working.write(p)
	})
}

// WriteOutlines is [Write] for outlines.
func WriteOutlines(w io.Writer, format string, outlines ...*Outline) error {
	return write(w, format, outlines, (*Outline).write)
}

func write[T any](w io.Writer, format string, items []*T, layOut func(*T, page)) error {
	if err := diag.NotNil("the writer", w); err != nil {
		return err
	}
	if slices.Contains(items, nil) {
		return diag.Errorf("a working or an outline to be written is nil")
	}
	out := bufio.NewWriter(w)
	var p page
	switch format {
	case "text":
		p = &plain{Writer: out}
	case "markdown":
		p = markdown{out}
	case "latex":
		p = latex{out}
	default:
		return diag.Errorf("there is no format named %s", diag.Code(format)).WithHint("the formats are text, markdown and latex")
	}
	p.begin()
	for _, item := range items {
		layOut(item, p)
	}
	p.end()
	return out.Flush()
}

// writeForms starts a property with its forms and depths.
func (o *Outline) writeForms(p page) {
	own, typed := cmp.Or(o.brief, o.Bracketed), o.Formula
	if utf8.RuneCountInString(typed) > 2*maxHeading {
		typed = own
	}
	p.title(words("Property "), maths(stateName(o.Name)), words(": "), typedFormula(typed, own))
	p.section("The formula")
	p.line(0, words("Fully bracketed: "), formula(o.Bracketed))
	if o.MuCalculus != "" {
		p.line(0, words("In the µ-calculus: "), formula(o.MuCalculus))
	}
	p.line(0, words("Negation normal form: "), formula(o.NormalForm))
}

func (o *Outline) writeDepths(p page) {
	p.line(0, words("Nesting depth %d, alternation depth %d, dependent alternation depth %d", o.NestingDepth, o.AlternationDepth, o.DependentAlternationDepth))
	// A property that is LTL and CTL at once has its fixpoint in the normal form.
	if slices.ContainsFunc(o.LTL, func(part LTLPart) bool { return !part.isCTL }) {
		p.line(0, words("In these, an LTL part counts as the fixpoints that search its product for a lasso."))
	}
}

func (o *Outline) write(p page) {
	o.writeForms(p)
	o.writeDepths(p)
	if o.hasSteps {
		p.line(0, words("These forms are for a model without deadlocks."))
	}
	for _, c := range o.Constraints {
		p.line(0, words("A path is fair only if "), quoted(c), words(" holds on it infinitely often."))
	}
	if o.Tree != nil {
		p.section("Parse tree")
		o.Tree.write(p, nil)
	}
	writeLTL(p, o.LTL, len(o.Constraints) > 0)
}

func (t *Tree) write(p page, more []bool) {
	p.branch(more, t.symbol(), words("  (%s)", t.Kind))
	for i, operand := range t.Operands {
		operand.write(p, append(slices.Clone(more), i+1 < len(t.Operands)+t.Omitted))
	}
	if t.Omitted > 0 {
		p.branch(append(slices.Clone(more), false), cutMarker(t.Omitted, "operand"))
	}
}

func (t *Tree) symbol() span {
	if t.op.IsTemporal() || t.op.IsQuantifier() {
		return maths(term{t.op.String(), `\op{` + t.op.String() + `}`})
	}
	return formula(t.Symbol)
}

func (w *Working) write(p page) {
	// A Working that was not made here may have only the full record.
	paper, equations := w.OnPaper, []string(nil)
	if paper == nil {
		paper, equations = &Paper{w.Bracketed, w.NormalForm, w.Steps, w.Omitted, w.Iterations}, w.Equations
	}
	forms := &Outline{
		Name: w.Name, Formula: w.Formula, brief: w.brief, Bracketed: paper.Bracketed, MuCalculus: w.MuCalculus, NormalForm: paper.NormalForm,
		NestingDepth: w.NestingDepth, AlternationDepth: w.AlternationDepth, DependentAlternationDepth: w.DependentAlternationDepth, LTL: w.LTL,
	}
	forms.writeForms(p)
	for _, equation := range equations {
		p.line(1, words("where "), formula(equation))
	}
	forms.writeDepths(p)

	if w.infinite {
		p.line(0, words("The model has a deadlock, and only infinite paths count."))
	}
	if len(w.Fairness) > 0 {
		p.section("Fairness")
		p.line(0, words("Only fair paths count: those on which each of these holds infinitely often."))
		writeSubformulas(p, w.Fairness)
	}
	if len(w.Subformulas) > 0 {
		p.section("Where the closed subformulas hold")
		writeSubformulas(p, w.Subformulas)
	}
	cut(p, w.OmittedSubformulas, "more subformula")
	writeLTL(p, w.LTL, len(w.Fairness) > 0)
	paper.write(p, w.Method)

	p.section("Result")
	p.line(0, words("Satisfying states: "), maths(set(w.Satisfying)))
	if w.ignored > 0 {
		p.line(0, words("No path that counts starts in %s, so the verdict is about the others.", english.Count(w.ignored, "initial state")))
	}
	if w.Holds {
		p.line(0, words("The property holds: every initial state is among them."))
	} else {
		p.line(0, words("The property fails. Initial states that are not among them: "), maths(set(w.FailingInitial)))
	}
}

func writeSubformulas(p page, subformulas []Subformula) {
	for _, f := range subformulas {
		if f.OnSteps {
			p.line(0, f.shown(), words(" is met by a step, and not by a state"))
			continue
		}
		p.line(0, f.shown(), words(" holds in "), maths(set(f.Satisfying)))
	}
}

// shown returns f in the user's words, unless they were cut short.
func (f Subformula) shown() span {
	if len(f.Occurrences) == 0 {
		return maths(name(f.Text))
	}
	own := f.Occurrences[0].Brief(2 * maxHeading)
	if strings.HasSuffix(f.Text, "…") {
		return formula(own)
	}
	return typedFormula(f.Text, own)
}

var methodNames = map[Method]string{Naive: "naive", EmersonLei: "Emerson-Lei"}

func (paper *Paper) write(p page, method Method) {
	if len(paper.Steps) == 0 {
		return
	}
	unit, show := "iteration", fixpointStep
	if method == APT {
		unit, show = "force step", aptStep
		p.section("APT on the product game")
	} else {
		p.section(fmt.Sprintf("Approximants, by the %s method", methodNames[method]))
	}
	for i, s := range paper.Steps {
		if isClosed := s.Name == "" && s.Depth == 0; isClosed && i > 0 && method != APT {
			p.gap()
		}
		spans := show(s)
		if s.Stable {
			spans = append(spans, words(" (no change: the fixpoint)"))
		}
		p.line(s.Depth, spans...)
	}
	cut(p, paper.Omitted, "more step")
	p.line(0, words("%s in all", english.Count(paper.Iterations, unit)))
}

func fixpointStep(s Step) []span {
	switch {
	case s.Name == "" && s.For != "":
		return []span{formula(s.Heading), words(", %s ", s.Note), quoted(s.For)}
	case s.Name == "" && s.Note != "":
		return []span{formula(s.Heading), words(", %s", s.Note)}
	case s.Name == "":
		return []span{formula(s.Heading)}
	case s.For != "":
		return []span{maths(approximant(s), equals, set(s.Set)), words(" (%s ", s.Note), quoted(s.For), words(")")}
	case s.Note != "":
		return []span{maths(approximant(s), equals, set(s.Set)), words(" (%s)", s.Note)}
	}
	return []span{maths(approximant(s), equals, set(s.Set))}
}

func aptStep(s Step) []span {
	if s.Name != "" {
		return []span{maths(term{s.Name, texAPT(s.Name)}, equals, set(s.Set))}
	}
	state, rest, isState := strings.Cut(s.Heading, ", priority ")
	if !isState {
		return []span{maths(term{s.Heading, texAPT(s.Heading)})}
	}
	priority, claim, _ := strings.Cut(rest, ": ")
	return []span{maths(name(state)), words(", priority %s: ", priority), typedFormula(claim, cmp.Or(s.claim, claim))}
}

func cut(p page, omitted int, noun string) {
	if omitted > 0 {
		p.line(0, cutMarker(omitted, noun))
	}
}

func cutMarker(omitted int, noun string) span {
	return words("[CUT: %s left out; raise the limit to see more]", english.Count(omitted, noun))
}
