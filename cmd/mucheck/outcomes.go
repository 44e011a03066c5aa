package main

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/product/compare"
)

// This file prints the results of the compare command.

func (a answer) result() string {
	return [...]string{exitOK: report.NoDifference, exitFails: report.Differs, exitBadInput: "error", exitNoAnswer: report.NoAnswer}[a.exitCode()]
}

// isProved reports whether an answer is proved to be equivalent in each property.
func (a answer) isProved() bool {
	return a.err == nil && !slices.ContainsFunc(a.outcomes, func(o compare.Outcome) bool { return !o.Proved })
}

// detail sums an answer up in one line.
func (a answer) detail() string {
	if a.err != nil {
		return firstLine(a.err)
	}
	var parts []string
	differs := slices.ContainsFunc(a.outcomes, compare.Outcome.Differs)
	for _, o := range a.outcomes {
		if o.Differs() == differs {
			parts = append(parts, lexeme.Spell(o.Name)+": "+inBrief(o))
		}
	}
	return diag.Printable(strings.Join(parts, " | "))
}

// inBrief is what the row of an answer says of one property, beside the row's result.
func inBrief(o compare.Outcome) string {
	switch {
	case o.Proved:
		return "equivalent"
	case !o.Differs():
		return "not proved; searched " + o.Searched
	}
	text := report.Summary(o)
	if o.Direction == compare.TooWeak || o.Direction == compare.TooStrong {
		text += "; the answer is " + string(o.Direction)
	}
	if o.NeedsDeadlock {
		text += "; it is right but for deadlocks"
	}
	return text
}

func (c *comparison) print(answers []answer) error {
	switch {
	case c.json:
		return c.printJSON(answers)
	case c.csv:
		return c.printCSV(answers)
	case len(answers) == 1 && answers[0].err == nil:
		for _, o := range answers[0].outcomes {
			c.printOutcome(o)
		}
		return nil
	}
	var rows []row
	for _, a := range answers {
		rows = append(rows, row{a.path, a.result(), a.detail()})
	}
	c.printRows(rows, len(report.NoDifference))
	return nil
}

func (c *comparison) printOutcome(o compare.Outcome) {
	c.printf("%s: %s\n", diag.Printable(lexeme.Spell(o.Name)), diag.Printable(report.Summary(o)))
	switch {
	case o.Structure != nil:
		c.printStructure(o.Structure, indent)
		c.printIndented(strings.Join(report.Remarks(o), "\n"))
	case o.Proved && c.options.Total:
		c.printIndented("The proof is for the structures without deadlocks.")
	case !o.Proved && !o.Differs():
		c.printIndented("Searched " + diag.Printable(o.Searched) + ".\nThe proof passed its limit, so a larger structure may still tell them apart.")
	}
}

func (c *comparison) printJSON(answers []answer) error {
	type entry struct {
		File       string           `json:"file"`
		Result     string           `json:"result"`
		Detail     string           `json:"detail"`
		Properties []report.Outcome `json:"properties"`
		Warnings   diag.List        `json:"warnings"`
		Proved     bool             `json:"proved"`
	}
	var result struct {
		Answers []entry   `json:"answers"`
		Errors  diag.List `json:"errors,omitempty"`
	}
	for _, a := range answers {
		r := entry{a.path, a.result(), a.detail(), []report.Outcome{}, append(diag.List{}, a.warnings...), a.isProved()}
		for _, o := range a.outcomes {
			r.Properties = append(r.Properties, report.NewOutcome(o))
		}
		result.Answers, result.Errors = append(result.Answers, r), append(result.Errors, diag.From(a.err)...)
	}
	return c.writeJSON(result)
}

func (c *comparison) printCSV(answers []answer) error {
	rows := [][]string{{"file", "result", "properties", "no_difference", "detail", "proved"}}
	for _, a := range answers {
		same := 0
		for _, o := range a.outcomes {
			if !o.Differs() {
				same++
			}
		}
		rows = append(rows, []string{cell(a.path), a.result(), fmt.Sprint(len(a.outcomes)), fmt.Sprint(same), cell(a.detail()), fmt.Sprint(a.isProved())})
	}
	return csv.NewWriter(c.stdout).WriteAll(rows)
}
