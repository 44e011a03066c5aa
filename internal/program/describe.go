package program

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
)

// This file reads the conditions by which a user picks the states to start in.

// Describing returns the atom for a condition on the states of a program in some file. A comma
// outside brackets means "and", so that the name of a state is a condition too.
func Describing(p Program, file, condition string) (Atom, error) {
	atom, err := p.Atom(asConjunction(condition))
	if problems := diag.From(err); problems != nil {
		d := diag.Errorf("%s does not describe states of the model: %s", diag.Code(condition), problems[0].Message)
		d.File, d.Hint = file, problems[0].Hint
		if d.Hint == "" {
			d.Hint = "give the values of some variables or of all, as in `x=1, pc=idle`, or any other condition on them"
		}
		return Atom{}, d
	}
	if err == nil && atom.OnStep {
		err = diag.Diagnostic{File: file, Message: diag.Code(condition) + " speaks of a step, so it describes no state"}
	}
	return atom, err
}

// NeverMet returns the error for a condition that picks no state.
func NeverMet(file, condition string) error {
	return diag.Diagnostic{File: file, Message: "the model has no reachable state in which " + diag.Code(condition) + " is true"}
}

func asConjunction(condition string) string {
	condition = strings.TrimSpace(condition)
	if len(condition) > 1 && slices.Contains([]string{"{}", `""`}, condition[:1]+condition[len(condition)-1:]) {
		condition = condition[1 : len(condition)-1]
	}
	var conjunction strings.Builder
	depth := 0
	for _, r := range condition {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && depth == 0:
			conjunction.WriteString(") & (")
			continue
		}
		conjunction.WriteRune(r)
	}
	return "(" + conjunction.String() + ")"
}
