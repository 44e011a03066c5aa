package resolve

import (
	"cmp"
	"strconv"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/logic/internal/formula"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// This file takes in the formulas that a program has of its own.

var adopted = map[program.Op]formula.Op{
	program.Leaf: formula.Prop, program.True: formula.True, program.False: formula.False,
	program.Not: formula.Not, program.And: formula.And, program.Or: formula.Or, program.Implies: formula.Implies, program.Iff: formula.Iff,
	program.AllPaths: formula.AllPaths, program.SomePath: formula.SomePath,
	program.Next: formula.Next, program.Finally: formula.Finally, program.Globally: formula.Globally,
	program.Until: formula.Until, program.Release: formula.Release,
	program.Previous: formula.Previous, program.WeakPrevious: formula.WeakPrevious, program.Once: formula.Once,
	program.Historically: formula.Historically, program.Since: formula.Since, program.Trigger: formula.Trigger,
}

// adopt returns a formula of the program's as one of ours.
func (r *resolver) adopt(own *program.Formula) *formula.Formula {
	if f := r.adopted[own]; f != nil {
		return f
	}
	f := r.node(adopted[own.Op], textAt(own.Span).Reworded(own.Text))
	f.Tight = own.Tight
	if own.Op == program.Leaf {
		setAtom(f, own.Atom)
	}
	for _, arg := range own.Args {
		f.Args = append(f.Args, r.adopt(arg))
	}
	r.adopted[own] = r.finish(f)
	return r.adopted[own]
}

// textAt returns a text that has a place, and is yet to be worded.
func textAt(span diag.Span) formula.Text {
	list := token.NewList(span.Source, 1)
	list.Add(token.Token{Span: span})
	return formula.Text{Tokens: list.Range(0, 0)}
}

// adoptPaths takes in what the program says of its paths.
func (r *resolver) adoptPaths() {
	paths := r.program.Paths()
	r.spec.MayEnd = paths.MayEnd
	for _, constraint := range paths.Justice {
		r.spec.Fair = append(r.spec.Fair, r.adopt(constraint))
	}
	for _, pair := range paths.Compassion {
		r.spec.Compassion = append(r.spec.Compassion, [2]*formula.Formula{r.adopt(pair[0]), r.adopt(pair[1])})
	}
}

func (r *resolver) adoptProperties() {
	all, err := r.program.Properties()
	r.spec.Errors = append(r.spec.Errors, diag.From(err)...)
	for i, own := range all {
		p := Property{Name: cmp.Or(own.Name, strconv.Itoa(i+1)), Named: own.Name != "", Text: own.Text, Kind: own.Kind, Formula: r.adopt(own.Formula)}
		switch own.Kind {
		case program.LTL:
			p.Formula = r.onAllPaths(p.Formula)
		case program.Invariant:
			p.Formula = r.invariant(p.Formula)
		}
		r.spec.Properties = append(r.spec.Properties, p)
	}
}

// invariant returns [true*]f, which sees every step, fair or not. For an f that speaks of a
// step, it returns [true*][val(!f)]false.
func (r *resolver) invariant(f *formula.Formula) *formula.Formula {
	if f.IsPath() {
		denial := formula.Signed{Formula: f, Negated: true}
		violation := &formula.Regular{Op: formula.Step, Action: denial.OnStep(), Text: f.Text.Reworded("val(" + denial.Claim(false) + ")"), Violates: f}
		never := r.finish(r.node(formula.False, f.Text.Reworded(formula.False.String())))
		f = r.box(violation, never, "on each step", f)
	}
	anyStep := &formula.Regular{Op: formula.Step, Text: f.Text.Reworded(formula.True.String())}
	return r.box(&formula.Regular{Op: formula.AnyTimes, Args: []*formula.Regular{anyStep}, Text: f.Text.Reworded("true*")}, f, "always", f)
}

// box returns one that nobody typed. It is shown as a formula with some words before it, since
// it may be false where that formula is true.
func (r *resolver) box(steps *formula.Regular, operand *formula.Formula, words string, shown *formula.Formula) *formula.Formula {
	text := shown.Text.Whole()
	if !shown.Tight {
		text = "(" + text + ")"
	}
	f := r.node(formula.Box, shown.Text.Reworded(words+" "+text), operand)
	f.Steps, f.Tight = steps, true
	return r.finish(f)
}
