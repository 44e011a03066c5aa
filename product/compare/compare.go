// Package compare looks for a Kripke structure on which two specifications
// differ. Finding none proves nothing, so the result says what was searched.
package compare

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/game"
)

// The default budget takes well under a second for formulas of a course's size.
const (
	defaultBudget = 100_000 // small structures
	randomShare   = 10      // one random structure for so many small ones
)

// Options adjust the search. The zero value is the default.
type Options struct {
	Models []*kripke.Model // tried first, in every state
	Total  bool            // leave out structures with deadlocks
	Budget int             // how many small structures to try; a tenth as many random ones follow
	Seed   uint64          // of the random structures
}

// An Outcome is the comparison of one property of the reference.
type Outcome struct {
	Name    string
	Missing bool // the answer has no property of this name

	// Structure is nil if no difference was found. Otherwise the two differ in its
	// one initial state, and it declares all that either specification mentions.
	Structure      *kripke.Model
	ReferenceHolds bool   // on Structure; the answer has the other verdict
	Source         string // the name of the given model that Structure is part of, if any

	Searched string // what was tried in vain, in words
}

// Specs compares each property of reference with the answer's of the same name.
// Two lone properties are compared even if only one has a name. It also returns
// warnings about the answer.
func Specs(ctx context.Context, reference, answer *logic.Spec, opts Options) ([]Outcome, []logic.Diagnostic, error) {
	if opts.Budget <= 0 {
		opts.Budget = defaultBudget
	}
	reference, _, err := onModels(ctx, reference, opts.Models)
	if err != nil {
		return nil, nil, err
	}
	answer, warnings, err := onModels(ctx, answer, opts.Models)
	if err != nil {
		return nil, nil, err
	}
	props, labels := reference.Vocabulary()
	moreProps, moreLabels := answer.Vocabulary()
	all := alphabet{union(props, moreProps), union(labels, moreLabels)}

	var outcomes []Outcome
	matched := map[*logic.Property]bool{}
	lone := len(reference.Properties) == 1 && len(answer.Properties) == 1
	for _, p := range reference.Properties {
		i := slices.IndexFunc(answer.Properties, func(q *logic.Property) bool { return q.Name == p.Name || lone && (!p.Named || !q.Named) })
		o := Outcome{Name: p.Name, Missing: i < 0}
		if !o.Missing {
			matched[answer.Properties[i]] = true
			if err := o.search(ctx, [2]*logic.Property{p, answer.Properties[i]}, all, opts); err != nil {
				return nil, nil, err
			}
		}
		outcomes = append(outcomes, o)
	}
	for _, q := range answer.Properties {
		if !matched[q] {
			warnings = append(warnings, q.Warningf("property %s is not compared: the reference has none of that name", diag.Code(q.Name)))
		}
	}
	return outcomes, warnings, nil
}

// onModels returns a specification as it reads on the first model, with its warnings, if
// it is valid on all of them.
func onModels(ctx context.Context, spec *logic.Spec, models []*kripke.Model) (*logic.Spec, []logic.Diagnostic, error) {
	if spec == nil || len(spec.Properties) == 0 || slices.Contains(spec.Properties, nil) {
		_, err := spec.Validate(nil, nil)
		return nil, nil, err
	}
	if len(models) == 0 {
		return spec, spec.Warnings(), nil
	}
	spec, warnings, err := admit.Spec(ctx, models[0], spec)
	if err != nil {
		return nil, nil, err
	}
	for _, m := range models[1:] {
		_, more, err := admit.Spec(ctx, m, spec)
		if err == nil {
			_, err = spec.Validate(m.Props(), m.Labels()) // it must read alike on each
		}
		if err != nil {
			return nil, nil, err
		}
		warnings = union(warnings, more)
	}
	return spec, warnings, nil
}

func union[T comparable](a, b []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(slices.Concat(a, b), func(x T) bool {
		repeated := seen[x]
		seen[x] = true
		return repeated
	})
}

// A pair is the automata of the reference and of the answer.
type pair [2]*logic.Automaton

// differences solves both on m, and returns the states in which they disagree.
func (p pair) differences(ctx context.Context, m *kripke.Model) ([]int32, error) {
	reference, err := game.Solved(ctx, m, p[0])
	if err != nil {
		return nil, err
	}
	answer, err := game.Solved(ctx, m, p[1])
	if err != nil {
		return nil, err
	}
	var states []int32
	for s := range int32(m.NumStates()) {
		if at := (game.Position{State: s}); reference.Winner(at) != answer.Winner(at) {
			states = append(states, s)
		}
	}
	return states, nil
}

func (o *Outcome) search(ctx context.Context, properties [2]*logic.Property, all alphabet, opts Options) (err error) {
	var p pair
	for i := range p {
		if p[i], err = properties[i].Automaton(ctx); err != nil {
			return err
		}
	}
	var searched []string
	for _, m := range opts.Models {
		states, err := p.differences(ctx, m)
		if err != nil {
			return err
		}
		if part := smallestPart(m, states, opts.Total); part != nil {
			o.Source = m.Name()
			return o.confirm(ctx, p, part)
		}
		searched = append(searched, "every state of "+m.Name())
		if opts.Total {
			searched[len(searched)-1] += " that reaches no deadlock"
		}
	}
	s := &searcher{ctx: ctx, pair: p, alphabet: all.narrow(p), total: opts.Total}
	size, small := s.enumerate(opts.Budget)
	random := s.sample(max(opts.Budget/randomShare, 1), opts.Seed)
	if s.err != nil {
		return s.err
	}
	if s.found != nil {
		return o.confirm(ctx, p, s.alphabet.model(all, s.found))
	}
	kind := "structure"
	if opts.Total {
		kind = "deadlock-free structure"
	}
	if size > 0 {
		searched = append(searched, fmt.Sprintf("every %s with up to %d states and transitions together", kind, size))
	}
	if small > 0 && size == 0 {
		searched = append(searched, english.Number(small)+" of those with one state and no transition")
	} else if small > 0 {
		searched = append(searched, english.Number(small)+" of the next size")
	}
	searched = append(searched, fmt.Sprintf("%s of up to %d states (seed %d)", english.Count(random, "random "+kind), maxRandomStates, opts.Seed))
	o.Searched = strings.Join(searched, "; ") + "; over " + s.alphabet.String()
	return nil
}

// confirm records a structure, once both verdicts on it are verified and differ.
func (o *Outcome) confirm(ctx context.Context, p pair, m *kripke.Model) error {
	var holds [2]bool
	for i, a := range p {
		g, err := game.Solved(ctx, m, a)
		if err == nil {
			err = g.VerifyEach(ctx, m.Initial())
		}
		if err != nil {
			return err
		}
		holds[i] = g.Failing() == nil
	}
	if holds[0] == holds[1] {
		return fmt.Errorf("%w (the structure found does not separate the two)", game.ErrUnverified)
	}
	o.Structure, o.ReferenceHolds = m, holds[0]
	return nil
}

// smallestPart returns what is reachable from one of the states: an initial one
// if there is any, and else the one that reaches least among the first few.
func smallestPart(m *kripke.Model, states []int32, total bool) *kripke.Model {
	const few = 20
	if total {
		doomed := reachesDeadlock(m)
		states = slices.DeleteFunc(states, func(s int32) bool { return doomed[s] })
	}
	for _, s := range m.Initial() {
		if _, differs := slices.BinarySearch(states, s); differs {
			states = []int32{s}
		}
	}
	var best *kripke.Model
	edges := m.Forward()
	for _, s := range states[:min(len(states), few)] {
		var transitions []int32
		seen := map[int32]bool{s: true}
		for queue := []int32{s}; len(queue) > 0; queue = queue[1:] {
			for e := edges.Start[queue[0]]; e < edges.Start[queue[0]+1]; e++ {
				if transitions = append(transitions, e); !seen[edges.State[e]] {
					seen[edges.State[e]], queue = true, append(queue, edges.State[e])
				}
			}
		}
		if best == nil || len(transitions) < best.NumTransitions() {
			best = m.Restrict([]int32{s}, transitions)
		}
	}
	return best
}

func reachesDeadlock(m *kripke.Model) []bool {
	doomed, forward, back := make([]bool, m.NumStates()), m.Forward(), m.Backward()
	var queue []int32
	for s := range int32(len(doomed)) {
		if doomed[s] = forward.Start[s] == forward.Start[s+1]; doomed[s] {
			queue = append(queue, s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, s := range back.State[back.Start[queue[0]]:back.Start[queue[0]+1]] {
			if !doomed[s] {
				doomed[s], queue = true, append(queue, s)
			}
		}
	}
	return doomed
}
