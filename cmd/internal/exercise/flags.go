package exercise

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/mucheck/mucheck/internal/diag"
)

// This file takes the offers of command-line flags out of what the checker says, since neither
// marking nor the page has those flags.

var (
	flagInText = lazily("(^|[ `])(--[a-z][a-z-]*[a-z]|-[a-z])($|[ `;,=])|`mucheck ")

	offerInLine = lazily("(?m)^[ -]*… `--(depth|from) .*\n?")
	// A line may have been wrapped at any blank.
	offerInClause = lazily(strings.ReplaceAll("; (--json lists them all|`--depth \\d+` lists more|`--from STATE` explains one)", " ", `\s+`))
)

// lazily keeps the compiling of a pattern out of the start of every run.
func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// withoutFlags drops the hints that offer a flag or a command.
func withoutFlags(err error) error {
	problems := slices.Clone(diag.From(err))
	if problems == nil {
		return err
	}
	for i, d := range problems {
		if flagInText().MatchString(d.Hint) {
			problems[i].Hint = ""
		}
	}
	return problems
}

// withoutOffers drops them from the explanation of a verdict, or from its drawing.
func withoutOffers(evidence string) string {
	evidence = offerInClause().ReplaceAllString(offerInLine().ReplaceAllString(evidence, ""), "")
	return strings.ReplaceAll(evidence, "… more with --full", "… some is left out")
}
