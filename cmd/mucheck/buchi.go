package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic"
)

// This file is `automaton --buchi`.

// An ltlPart is a part of a property that has a Büchi automaton.
type ltlPart struct {
	property      *logic.Property
	formula       *logic.Formula
	number, count int // among the parts of the property
	automaton     *logic.BuchiAutomaton
}

func (a *app) showBuchi(ctx context.Context, spec *logic.Spec, view automatonView) error {
	parts, doubts, err := chooseParts(spec, view.part)
	if err != nil {
		return err
	}
	if view.format == asDrawing && len(parts) > 1 {
		return tooManyToDraw(spec, parts)
	}
	if spec.Fairness() != nil {
		doubts = append(doubts, diag.Errorf("the fairness constraints are no part of a Büchi automaton").
			WithHint("to have one in it, write it in the formula: `G F c -> f`").AsWarning())
	}
	if err := a.warn(doubts...); err != nil {
		return err
	}
	for i, part := range parts {
		if parts[i].automaton, err = part.property.Buchi(ctx, part.formula); err != nil {
			return err
		}
	}
	if view.format == asDrawing {
		return a.drawAutomaton(ctx, view.output, parts[0].automaton.WriteDOT)
	}
	return a.write(view.output, func(w io.Writer) error {
		for i, part := range parts {
			if err := part.write(w, view.format, i == 0); err != nil {
				return err
			}
		}
		return nil
	})
}

// chooseParts returns the parts with a number, or all for 0. A property that has none
// gets a warning, unless that leaves nothing to show.
func chooseParts(spec *logic.Spec, number int) (parts []ltlPart, doubts []logic.Diagnostic, err error) {
	for _, p := range spec.Properties {
		formulas := p.LTLParts()
		if len(formulas) == 0 && readsAsLTL(p.Formula) {
			formulas = []*logic.Formula{p.Formula}
		}
		switch {
		case len(formulas) == 0:
			doubts = append(doubts, p.Warningf("property %s has no LTL part, and so no Büchi automaton", diag.Code(p.Name)).
				WithHint("without --buchi, its alternating parity automaton is shown"))
		case number > len(formulas):
			doubts = append(doubts, p.Warningf("property %s has only %s", diag.Code(p.Name), english.Count(len(formulas), "LTL part")))
		}
		for i, f := range formulas {
			if number == 0 || number == i+1 {
				parts = append(parts, ltlPart{property: p, formula: f, number: i + 1, count: len(formulas)})
			}
		}
	}
	if len(parts) == 0 {
		refusal := doubts[0]
		refusal.Warning = false
		return nil, nil, refusal
	}
	return parts, doubts, nil
}

// readsAsLTL reports whether f has only propositions, and boolean and temporal operators,
// below at most one A or E at its top.
func readsAsLTL(f *logic.Formula) bool {
	seen := map[*logic.Formula]bool{}
	var isBeyond func(*logic.Formula) bool
	isBeyond = func(part *logic.Formula) bool {
		if seen[part] {
			return false
		}
		seen[part] = true
		isBranching := part.Op.IsModality() || part.Op.IsFixpoint() || part.Op.IsQuantifier() && part != f
		return isBranching || slices.ContainsFunc(part.Args, isBeyond)
	}
	return !isBeyond(f)
}

func tooManyToDraw(spec *logic.Spec, parts []ltlPart) error {
	if _, err := only(spec); err != nil {
		return err
	}
	var choices []string
	for _, part := range parts {
		choices = append(choices, fmt.Sprintf("%d for `%s`", part.number, part.formula.Brief(60)))
	}
	return diag.Errorf("a drawing takes one LTL part, and the property has %d", len(parts)).
		WithHint("choose with --part: %s", english.List(choices, 8))
}

func (p ltlPart) write(w io.Writer, format automatonFormat, isFirst bool) error {
	if format == asHOA {
		return p.automaton.WriteHOA(w)
	}
	heading := diag.Printable(lexeme.Spell(p.property.Name) + ": " + titleOf(p.property))
	if p.count > 1 || p.formula != p.property.Formula {
		heading += diag.Printable(fmt.Sprintf(", LTL part %d of %d: %s", p.number, p.count, p.formula.Brief(titleWidth)))
	}
	if !isFirst {
		heading = "\n" + heading
	}
	if _, err := fmt.Fprintln(w, heading); err != nil {
		return err
	}
	return p.automaton.WriteText(w)
}
