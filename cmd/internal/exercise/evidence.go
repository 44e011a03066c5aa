package exercise

import (
	"io"
	"strings"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/product"
)

// shown returns the mark for a wrong answer, with the evidence of the verdict that shows it to be wrong.
func shown(v *product.Verdict, message string) Mark {
	draw := func(w io.Writer) error { return v.Draw(w, product.DrawOptions{View: product.ModelView}) }
	return Mark{Message: message, Verdict: v, Detail: reasonsFor(v), Dot: withoutOffers(drawn(draw))}
}

// reasonsFor returns the explanation of a verdict, wrapped.
func reasonsFor(v *product.Verdict) string {
	var reasons strings.Builder
	for line := range strings.Lines(withoutOffers(v.Explanation())) {
		for _, part := range english.Wrap(strings.TrimSuffix(line, "\n")) {
			reasons.WriteString(part + "\n")
		}
	}
	return reasons.String()
}

// drawn returns what write writes, or nothing if it fails: a mark stands without its drawing.
func drawn(write func(io.Writer) error) string {
	var source strings.Builder
	if write(&source) != nil {
		return ""
	}
	return source.String()
}

// indented sets some lines off from their heading.
func indented(text string) string {
	const margin = "    "
	var lines strings.Builder
	for line := range strings.Lines(text) {
		lines.WriteString(margin + line)
	}
	return lines.String()
}
