package exercise

import (
	"regexp"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
)

// This file takes the offers of command-line flags out of what the checker says, since neither
// marking nor the page has those flags.

var (
	flagInText = regexp.MustCompile("(^|[ `])(--[a-z][a-z-]*[a-z]|-[a-z])($|[ `;,=])")

	offerInLine   = regexp.MustCompile("(?m)^[ -]*… `--(depth|from) .*\n?")
	offerInClause = regexp.MustCompile("; (--json lists them all|`--depth \\d+` lists more|`--from STATE` explains one)")
)

// withoutFlags drops the hints that offer a flag.
func withoutFlags(err error) error {
	problems := slices.Clone(diag.From(err))
	if problems == nil {
		return err
	}
	for i, d := range problems {
		if flagInText.MatchString(d.Hint) {
			problems[i].Hint = ""
		}
	}
	return problems
}

// withoutOffers drops them from the explanation of a verdict.
func withoutOffers(explanation string) string {
	return offerInClause.ReplaceAllString(offerInLine.ReplaceAllString(explanation, ""), "")
}
