package prose

import (
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file sorts reasons into paragraphs, of which both the text and the tree are made.

// A topic is a claim to be explained in some states.
type topic struct {
	reason.Claim
	reasons []*reason.Reason
	states  int  // in which the claim was found
	named   bool // its paragraphs must say which claim they are about
	example bool // there are other states, which go without a reason
}

// A paragraph explains some reasons that are alike.
type paragraph struct {
	reasons   []*reason.Reason
	sentences []string // without their capitals and full stops
	rows      []string // a list that follows the last sentence
	findings  []*reason.Finding
	nameAll   bool // the sentences do not state the findings
}

func (p *paragraph) say(format string, args ...any) {
	p.sentences = append(p.sentences, fmt.Sprintf(format, args...))
}

// topics returns what p leaves to be explained. A topic has no reasons if they were not built.
func (p *paragraph) topics() (topics []topic) {
	findings := slices.DeleteFunc(slices.Clone(telling(p.findings)), needsNoReason)
	for _, f := range findings {
		topics = append(topics, topic{
			Claim: f.Claim, reasons: f.Reasons, states: len(f.States),
			named: p.nameAll || len(findings) > 1, example: f.More || len(f.Reasons) < len(f.States),
		})
	}
	return topics
}

// needsNoReason reports whether the sentence that states f says all that there is to say.
func needsNoReason(f *reason.Finding) bool {
	return f.IsAtom() || f.Formula.IsPath() || !f.Formula.IsClosed()
}

// paragraphs sorts reasons for one claim by their grounds, and words each kind.
func (w *writer) paragraphs(reasons []*reason.Reason) (all []*paragraph) {
	for _, alike := range groupBy(reasons, kindOf) {
		switch first := alike[0]; {
		case first.Path != nil:
			all = append(all, w.paths(alike)...)
		case first.Area != nil:
			all = append(all, w.area(alike))
		default:
			all = append(all, w.local(alike))
		}
	}
	return all
}

// A kind is what reasons have in common if they can share their sentences.
type kind struct {
	ground reason.Ground
	alone  *reason.Reason // set if the sentences are about its state only
}

func kindOf(r *reason.Reason) kind {
	switch {
	case r.Path != nil:
		return kind{ground: reason.Path}
	case r.Area != nil && (r.Cut || r.Area.Wait != nil && r.Area.Wait.Repeated):
		return kind{r.Ground, r}
	}
	return kind{ground: r.Ground}
}

// inFull returns the sentences of p, as they stand in a text about t.
func (p *paragraph) inFull(t topic) []string {
	sentences := slices.Clone(p.sentences)
	if t.named {
		sentences[0] = is(t.Claim) + " because " + sentences[0]
	}
	if t.example {
		sentences[0] = "for example, " + sentences[0]
	}
	for i, sentence := range sentences {
		if i == len(sentences)-1 && len(p.rows) > 0 {
			sentences[i] = capital(sentence) + ":"
		} else {
			sentences[i] = capital(sentence) + "."
		}
	}
	return sentences
}

// listIndent sets the rows of a list off from the sentence before it.
const listIndent = "    "

// lists returns the lines that follow the sentences of p.
func (w *writer) lists(p *paragraph) (lines []string) {
	for i, row := range p.rows {
		if rest := len(p.rows) - i; i == w.room.rows-1 && rest > 1 {
			lines = append(lines, listIndent+"… and "+english.Count(rest, "more line"))
			break
		}
		lines = append(lines, listIndent+row)
	}
	return append(lines, w.instances(p)...)
}

// groupBy parts items by a key, in the order in which the keys first occur.
func groupBy[T any, K comparable](items []T, key func(T) K) (groups [][]T) {
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, known := index[k]; !known {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

// merged returns the plain findings of some reasons, with one for each claim.
func merged(reasons []*reason.Reason) (findings []*reason.Finding) {
	var all []*reason.Finding
	for _, r := range reasons {
		all = append(all, r.Plain()...)
	}
	for _, same := range groupBy(all, func(f *reason.Finding) reason.Claim { return f.Claim }) {
		sum := &reason.Finding{Claim: same[0].Claim}
		for _, f := range same {
			sum.States, sum.Reasons, sum.More = append(sum.States, f.States...), append(sum.Reasons, f.Reasons...), sum.More || f.More
		}
		sum.States, sum.Reasons = distinct(sum.States), distinct(sum.Reasons)
		findings = append(findings, sum)
	}
	return findings
}

// distinct returns the first copy of each item.
func distinct[T comparable](items []T) (firsts []T) {
	seen := make(map[T]bool, len(items))
	for _, item := range items {
		if !seen[item] {
			seen[item], firsts = true, append(firsts, item)
		}
	}
	return firsts
}

func statesOf(reasons []*reason.Reason) []int32 {
	states := make([]int32, len(reasons))
	for i, r := range reasons {
		states[i] = r.State
	}
	return states
}
