package explain

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic"
)

// This file writes a formula in its other forms, which need no model.

// The widths of printed formulas, in characters.
const (
	maxFormula = 2000
	maxHeading = 200
)

// A reader knows all about a property that needs no model.
type reader struct {
	*shape
	ctx       context.Context
	property  *logic.Property
	limit     int
	deadlocks bool // each temporal step needs a further term

	parts []*logic.Formula
	buchi map[*logic.Formula]*logic.BuchiAutomaton // of the parts, unless that is too large
}

func newReader(ctx context.Context, p *logic.Property, a *logic.Automaton, opts Options) (*reader, error) {
	r := &reader{shape: newShape(a), ctx: ctx, property: p, limit: opts.limit(), parts: p.LTLParts(), buchi: map[*logic.Formula]*logic.BuchiAutomaton{}}
	for _, part := range r.parts {
		b, err := p.Buchi(ctx, part)
		if isLimit := diag.From(err) != nil; err != nil && !isLimit {
			return nil, err
		}
		r.buchi[part] = b
	}
	return r, nil
}

// fairConstraints returns those that bear on the property.
func (r *reader) fairConstraints() []*logic.Property {
	if !r.property.Temporal() {
		return nil
	}
	return r.property.Constraints()
}

// cutBetweenWords cuts a text that is longer than width at the last blank before that.
func cutBetweenWords(text string, width int) string {
	clipped := diag.Clip(text, width)
	if blank := strings.LastIndexByte(clipped, ' '); clipped != text && blank > 0 {
		return clipped[:blank+1] + "…"
	}
	return clipped
}

// bracketedApart keeps the A of an LTL property apart, so that F G p does not look like CTL's AF.
func (r *reader) bracketedApart() string {
	f := r.property.Formula
	if slices.Contains(r.parts, f) {
		return cutBetweenWords(f.Op.String()+"("+f.Args[0].String()+")", maxFormula)
	}
	return cutBetweenWords(f.String(), maxFormula)
}

func (r *reader) muCalculus() string {
	text, _ := r.property.MuCalculus(r.deadlocks)
	return cutBetweenWords(text, maxFormula)
}

// An ltlStyle is a way to write the LTL parts of a normal form.
type ltlStyle int

const (
	asPaths     ltlStyle = iota // A or E, and a path formula
	asEquations                 // a variable of a system of equations
)

// normalForm returns the negation normal form, in which LTL parts stay LTL.
func (r *reader) normalForm() string { return r.text(0, nil, asPaths) }

// equations returns the negation normal form, and the equations of its LTL parts.
func (r *reader) equations() (formula string, equations []string) {
	for _, q := range slices.Sorted(maps.Keys(r.blocks)) {
		for b := r.blocks[q]; b != nil && r.isSystem(b); b = b.inner {
			for _, v := range b.variables {
				equations = append(equations, b.op.String()+" "+r.name[v]+" = "+r.text(r.States[v].Next[0], nil, asEquations))
			}
		}
	}
	if len(equations) > r.limit {
		equations = append(equations[:r.limit], "…")
	}
	return r.text(0, nil, asEquations), equations
}

// text returns the formula at q, in which the given variables are free.
func (r *reader) text(q int32, free map[int32]bool, style ltlStyle) string {
	w := &formWriter{reader: r, style: style, bound: map[int32]bool{}}
	maps.Copy(w.bound, free)
	w.write(q, false)
	return cutBetweenWords(w.String(), maxFormula)
}

// A formWriter writes the formula that an automaton's state stands for.
type formWriter struct {
	*reader
	strings.Builder
	style ltlStyle
	bound map[int32]bool
}

// startsLTL reports whether s is an A or an E that is checked by a Büchi automaton.
func (s *shape) startsLTL(state *logic.State) bool {
	return state.Role == logic.Whole && state.Source.Op.IsQuantifier() && len(state.Next) == 1 && s.States[state.Next[0]].Role == logic.Buchi
}

func (w *formWriter) write(q int32, isOperand bool) {
	s := &w.States[q]
	isJunction := s.Op == logic.And || s.Op == logic.Or
	isVariable := w.bound[q] || s.Op.IsFixpoint() && s.Role == logic.Buchi
	isPlainStep := s.Op.IsModality() && (!s.Temporal || !w.deadlocks)
	switch {
	case w.Len() > 4*maxFormula:
	case w.style == asPaths && w.startsLTL(s):
		w.WriteString(w.pathFormula(s))
	case isJunction && len(s.Next) == 1:
		w.write(s.Next[0], isOperand)
	case isVariable:
		w.WriteString(lexeme.Spell(w.name[q]))
	case s.Op.IsConstant():
		w.WriteString(s.Op.String())
	case s.Op == logic.Prop:
		w.WriteString(signed(s, maxFormula))
	case isPlainStep:
		w.WriteString(modality(s))
		w.write(s.Next[0], true)
	case isOperand:
		w.WriteString("(")
		w.write(q, false)
		w.WriteString(")")
	case s.Temporal:
		w.WriteString(s.Op.String())
		w.write(s.Next[0], true)
		w.WriteString(repeatingTerms[s.Op])
		w.write(s.Next[0], true)
		w.WriteString(")")
	case s.Op.IsFixpoint():
		w.WriteString(s.Op.String() + " " + lexeme.Spell(w.name[q]) + ". ")
		w.bound[q] = true
		w.write(s.Next[0], true)
		delete(w.bound, q)
	default:
		for i, next := range s.Next {
			if i > 0 {
				w.WriteString(" " + s.Op.String() + " ")
			}
			w.write(next, true)
		}
	}
}

// repeatingTerms start the further term that makes a deadlock repeat.
var repeatingTerms = map[logic.Op]string{logic.Diamond: " || ([]false && ", logic.Box: " && (<>true || "}

// pathFormula returns the LTL part that starts at s, with the negations pushed in as far
// as its state formulas.
func (w *formWriter) pathFormula(s *logic.State) string {
	b := w.buchi[s.Source]
	if b == nil {
		return signed(s, maxFormula)
	}
	quantifier := logic.AllPaths
	if (s.Source.Op == logic.SomePath) != s.Negated {
		quantifier = logic.SomePath
	}
	return quantifier.String() + "(" + b.NormalForm(s.Negated) + ")"
}

// modality returns the operator of a Diamond or a Box, with its action.
func modality(s *logic.State) string {
	return s.Op.String()[:1] + s.Action.String() + s.Op.String()[1:]
}

// signed returns the formula that s comes from, or its negation if s comes from that.
func signed(s *logic.State, width int) string {
	if s.Negated {
		return negation(s.Source, width)
	}
	return s.Source.Brief(width)
}

func negation(f *logic.Formula, width int) string {
	if len(f.Args) == 0 {
		return "!" + f.Brief(width)
	}
	return "!(" + f.Brief(width) + ")"
}
