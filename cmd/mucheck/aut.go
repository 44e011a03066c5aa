package main

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/kripke"
)

// writeAUT writes a model as an .aut file, with a warning if mCRL2 cannot read that.
func (a *app) writeAUT(path string, m *kripke.Model) error {
	if err := a.warn(mcrl2Warnings(path, m)...); err != nil {
		return err
	}
	return a.write(path, m.WriteAUT)
}

// mcrl2Warnings names the first label in use for each reason that mCRL2 has to refuse one.
func mcrl2Warnings(path string, m *kripke.Model) (warnings []diag.Diagnostic) {
	seen, said := make([]bool, len(m.Labels())), map[string]bool{}
	for _, index := range m.Forward().Label {
		if seen[index] {
			continue
		}
		seen[index] = true
		label := m.Labels()[index]
		problem := mcrl2Objection(label)
		if problem == "" || said[problem] {
			continue
		}
		said[problem] = true
		d := diag.Errorf("mCRL2 cannot read this file, because the label %s %s", diag.Code(lexeme.Quote(label)), problem).
			WithHint("mucheck reads it; for mCRL2, give those transitions another action in the model").AsWarning()
		d.File = path
		warnings = append(warnings, d)
	}
	return warnings
}

// mcrl2Objection says why mCRL2 202607.0 refuses a label, if it does. Its reader ends
// a label at the first quote, and splits it into actions at each "|" outside brackets.
func mcrl2Objection(label string) string {
	depth := 0
	for _, r := range label {
		switch {
		case r == '"':
			return "has a quote in it"
		case r == '(':
			depth++
		case r == ')' && depth == 0:
			return "closes a bracket that is not open"
		case r == ')':
			depth--
		}
	}
	switch {
	case label == "":
		return "of a transition with no action is empty"
	case depth == 0 && strings.HasSuffix(label, "|"):
		return "ends in `|`"
	}
	return ""
}
