package compare

import (
	"errors"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file keeps the structures that are made up to the types of a model's variables. No
// valuation makes `x < 3` true and `x <= 2` false, so no such state may tell two answers apart.

// wellTyped returns the property that in each state from here some valuation gives the
// propositions their truths. It is nil if any truths will do.
func (p *pair) wellTyped(variables program.Program) (*logic.Property, error) {
	props := p.mentioned.Narrow(p.free.automata[:]...).Props
	expressions := make([]string, len(props))
	for i, name := range props {
		expressions[i] = program.Unwrap(name)
	}
	relations, err := variables.Relations(p.ctx, expressions)
	if errors.Is(err, program.ErrTooRelated) {
		return nil, diag.Errorf("%v", err).WithHint("compare the parts of the property one by one")
	}
	isFree := func(r program.Relation) bool { return len(r.Rows) == 1<<len(r.Conditions) }
	relations = slices.DeleteFunc(relations, isFree)
	if len(relations) == 0 {
		return nil, err
	}
	var conjuncts []string
	for _, r := range relations {
		conjuncts = append(conjuncts, asFormula(r, props))
	}
	spec, err := logic.Options{}.Parse(p.ctx, logic.Source{Text: "[true*](" + strings.Join(conjuncts, " && ") + ")"})
	if err != nil {
		return nil, err
	}
	return spec.Properties[0], nil
}

// asFormula returns a relation between some propositions as a disjunction of its rows.
func asFormula(r program.Relation, props []string) string {
	var rows []string
	for _, row := range r.Rows {
		literals := make([]string, len(row))
		for i, holds := range row {
			literals[i] = lexeme.Quote(props[r.Conditions[i]])
			if !holds {
				literals[i] = "!" + literals[i]
			}
		}
		rows = append(rows, strings.Join(literals, " && "))
	}
	return "(" + strings.Join(rows, " || ") + ")"
}

// wanted returns what a search of structures looks for: the states where the two sides
// differ and the assumption holds.
func (p *pair) wanted() (func(*kripke.Model) ([]int32, error), error) {
	if p.assumption == nil {
		return p.free.differences, nil
	}
	automaton, err := p.assumption.Automaton(p.ctx)
	return func(m *kripke.Model) ([]int32, error) {
		g, err := game.Solved(p.ctx, m, automaton)
		if err != nil {
			return nil, err
		}
		states, err := p.free.differences(m)
		return slices.DeleteFunc(states, func(s int32) bool { return !g.Satisfying(0).Has(s) }), err
	}, err
}
