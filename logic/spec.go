// Package logic reads specifications in the modal µ-calculus, CTL, LTL and
// CTL*, and translates each property to an alternating parity automaton.
//
// The languages are described in docs/specifications.md. To check a [Spec] on a
// model, pass it to package product.
package logic

import (
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/vocabulary"
)

// A Diagnostic is an error or a warning, with its place in a file.
type Diagnostic = diag.Diagnostic

// Diagnostics is the type of the errors that bad input causes.
type Diagnostics = diag.List

// A Spec is the properties and fairness constraints of one run. It is safe for
// concurrent use.
type Spec struct {
	Properties []*Property

	reading *reading
}

// Select returns the specification with only the named properties. It keeps
// their order in s.
func (s *Spec) Select(names ...string) (*Spec, error) {
	var known []string
	for _, p := range s.Properties {
		known = append(known, p.Name)
	}
	chosen := map[string]bool{}
	for _, name := range names {
		if !slices.Contains(known, text.Normalize(name)) {
			return nil, noSuchProperty(name, known)
		}
		chosen[text.Normalize(name)] = true
	}
	selected := *s
	selected.Properties = slices.DeleteFunc(slices.Clone(s.Properties), func(p *Property) bool { return !chosen[p.Name] })
	return &selected, nil
}

func noSuchProperty(name string, known []string) error {
	d := diag.Errorf("there is no property named %s", diag.Code(name))
	if nearest, isTypo := diag.Nearest(name, known); isTypo {
		return d.WithHint("did you mean %s?", diag.Code(nearest))
	}
	quoted := make([]string, len(known))
	for i, other := range known {
		quoted[i] = diag.Code(other)
	}
	return d.WithHint("the properties are %s", english.List(quoted, 8))
}

// Fairness returns the property that holds in the states where a fair path
// starts, or nil if s has no fairness constraint.
func (s *Spec) Fairness() *Property {
	r := s.reading
	if r.FairPath == nil {
		return nil
	}
	return &Property{Name: "fair", Text: "E true", Formula: &r.formulas[r.FairPath.ID], reading: r}
}

// Warnings returns the warnings that need no model. Validate includes them.
func (s *Spec) Warnings() []Diagnostic { return s.reading.inOrder(s.reading.Warnings) }

// Vocabulary returns the propositions that s mentions, and for each action that
// it mentions a label which that action matches, both in order of first mention.
// A pattern gives a label with some value of its sort put in.
func (s *Spec) Vocabulary() (propositions, labels []string) { return vocabulary.Of(s.reading.Mentions) }

// Validate checks s against the propositions and the transition labels of a
// model. An unknown proposition is an error; an action that matches no label
// is a warning. It also returns the errors and warnings of parsing.
func (s *Spec) Validate(propositions, labels []string) (warnings []Diagnostic, err error) {
	r := s.reading
	errs, doubts := vocabulary.Check(r.Mentions, r.files, syntax.NewModel(propositions, labels))
	return r.inOrder(doubts, r.Warnings), r.inOrder(r.Errors, errs).Err()
}
