package prose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file words the grounds of a mu or a nu: first those that are one path, and then
// those with many plays.

// finiteUnfolding words the path of a fixpoint that comes to an end.
func (s *story) finiteUnfolding() string {
	unfolding := s.subject("along the path, unfolding ", "along which unfolding ") + binder(s.Formula)
	var before, end []*reason.Finding
	for _, f := range s.findings {
		last := f.Steps[len(f.Steps)-1]
		if int(last) == s.path.Len() {
			atEnd := *f
			atEnd.Steps = []int32{last}
			end = append(end, &atEnd)
		} else if isDecisive(f) {
			before = append(before, f)
		}
	}
	switch {
	case len(end) == 0 && s.path.Len() == 0:
		return "unfolding " + binder(s.Formula) + " comes to an end at once"
	case len(end) == 0:
		return unfolding + " comes to an end in " + s.at(int32(s.path.Len()))
	case s.path.Len() == 0 && s.onLine:
		return s.already(end)
	}
	sentence := unfolding + " leads to " + s.arrival(end)
	for _, f := range s.findings {
		if last := len(f.Steps) - 1; last > 0 && int(f.Steps[last]) == s.path.Len() && isDecisive(f) {
			before = append(before, withoutLast(f))
		}
	}
	return with(sentence, "; before that, ", s.along(before))
}

// withoutLast returns f without the last of its several places.
func withoutLast(f *reason.Finding) *reason.Finding {
	earlier := *f
	earlier.Steps = f.Steps[:len(f.Steps)-1]
	if len(earlier.Steps) == 1 {
		earlier.When = reason.Once
	}
	return &earlier
}

// isDecisive reports whether f is worth telling even where the play goes on. That
// a box with a free variable has no step to take is not, and nor is each val(...) on the way.
func isDecisive(f *reason.Finding) bool {
	return !f.Formula.IsEvaluated() && (f.Formula.IsClosed() || f.Formula.Op != logic.Box)
}

// endlessUnfolding words the loop of a fixpoint.
func (s *story) endlessUnfolding() []string {
	cycle := s.Cycle
	opening := s.subject("on this loop", "with a loop on which")
	if len(s.path.Loop) == 0 && !s.path.Deadlock {
		opening = "with no step taken from " + cmp.Or(s.from, s.at(0)) + ","
	}
	sentence := fmt.Sprintf("%s %s is unfolded forever", opening, binder(cycle.Decider.Formula))
	if cycle.Action != nil {
		sentence += ", by " + code(cycle.Action.String()) + " steps"
	} else if cycle.Via != nil && len(cycle.Inner) > 0 {
		sentence += ", through " + quote(cycle.Via)
	}
	var kept, missed []string
	var others []*reason.Finding
	for _, f := range s.findings {
		switch throughout := f.When == reason.Onward && f.Steps[0] == 0 && f.Formula.IsClosed(); {
		case throughout && f.Holds:
			kept = append(kept, quote(f.Formula))
		case throughout:
			missed = append(missed, quote(f.Formula))
		case isDecisive(f) || f.Formula.IsEvaluated() && !cycle.Decider.Greatest: // it is a way out that is missed
			others = append(others, f)
		}
	}
	if len(missed) > 0 {
		sentence += ", without reaching " + strings.Join(missed[:min(len(missed), maxFacts)], " or ")
	}
	if len(kept) > 0 {
		sentence += ", with " + english.List(kept, maxFacts) + " true each time"
	}
	if len(others) > 0 {
		sentence += "; " + s.along(others)
	}
	return []string{sentence, whyItDecides(s.Formula, cycle)}
}

// whyItDecides says why the outermost fixpoint of a loop settles the formula.
func whyItDecides(f *logic.Formula, cycle *reason.Cycle) string {
	decider := binder(cycle.Decider.Formula)
	switch {
	case len(cycle.Inner) > 0:
		return fmt.Sprintf("%s recurs too, but %s lies outside it and decides: %s", binder(cycle.Inner[0].Formula), decider, law(cycle.Decider))
	case cycle.Decider.Formula != f:
		return fmt.Sprintf("the loop never returns to %s, so %s decides: %s", binder(f), decider, law(cycle.Decider))
	}
	return law(cycle.Decider)
}

// law says what an endless unfolding means for a fixpoint.
func law(f reason.Fixpoint) string {
	if f.Greatest {
		return "a greatest fixpoint may go on forever"
	}
	return "a least fixpoint has to come to an end"
}

// sayUnfoldingStays words the region of a true nu or a false mu.
func (s *survey) sayUnfoldingStays() {
	stays, outcome := "stays", "finds no way out"
	if s.Steered {
		stays = "can be kept"
	}
	if s.Holds {
		outcome = "runs into nothing false"
	}
	s.say("%s", with(fmt.Sprintf("the unfolding of %s from %s %s within %s, and %s", binder(s.Formula), s.from, stays, s.extent(), outcome), ": ", s.details()))
	switch {
	case s.Endless && s.Holds && s.Formula.Op == logic.Nu:
		s.say("the loops there do no harm, since %s", law(reason.Fixpoint{Greatest: true}))
	case s.Endless && !s.Holds && s.Formula.Op == logic.Mu:
		s.say("the loops there do not help, since %s", law(reason.Fixpoint{Greatest: false}))
	}
	if !s.Steered {
		s.listTrap()
	}
}

// sayUnfoldingEnds words the bound of a true mu or a false nu.
func (s *survey) sayUnfoldingEnds() {
	outcome := "runs into something false"
	if s.Holds {
		outcome = "comes to an end"
	}
	sentence := fmt.Sprintf("whichever way it goes from %s, the unfolding of %s %s", s.from, binder(s.Formula), outcome)
	if s.Steered {
		sentence = fmt.Sprintf("with the right choices from %s, the unfolding of %s always %s", s.from, binder(s.Formula), outcome)
	}
	if s.cut {
		s.say("%s: it passes %s, but no loop", sentence, s.extent())
		s.nameAll = true
		return
	}
	if len(s.found) > 0 {
		s.say("%s", s.among(s.found, nil))
		sentence = "so " + sentence
	}
	s.say("%s, in at most %s", sentence, english.Count(s.Longest, "step"))
	s.listLayers()
}

// sayPlays words a choice among the loops of alternating fixpoints.
func (s *survey) sayPlays() {
	loops := fmt.Sprintf("every loop that the unfolding can take from %s", s.from)
	if s.Steered {
		loops = "with the right choices, " + loops
	}
	samples := groupBy(s.Samples, func(sample *reason.Sample) reason.Fixpoint { return sample.Cycle.Decider })
	if s.cut || len(samples) == 0 {
		s.say("on %s, the outermost fixpoint that recurs is of the right kind: %s", loops, law(reason.Fixpoint{Greatest: s.Holds}))
		s.nameAll = true
	} else {
		s.sayDeciders(loops, samples)
	}
	for _, same := range samples {
		// Two plays along one path would read as the same example twice.
		paths := groupBy(same[:min(len(same), 2)], func(sample *reason.Sample) string { return s.row(sample.Path) })
		for _, plays := range paths {
			sample := plays[0]
			unfolded := []string{binder(sample.Cycle.Decider.Formula)}
			for _, inner := range sample.Cycle.Inner {
				unfolded = append(unfolded, binder(inner.Formula))
			}
			s.rows = append(s.rows, s.row(sample.Path)+" (unfolding "+english.List(unfolded, maxFacts)+")")
		}
	}
	s.rows = distinct(s.rows)
	if len(s.rows) > 0 {
		s.say("for example")
	}
}

func (s *survey) sayDeciders(loops string, samples [][]*reason.Sample) {
	var gates, deciders []string
	for _, same := range samples {
		cycle := same[0].Cycle
		deciders = append(deciders, binder(cycle.Decider.Formula))
		differs := func(other *reason.Sample) bool { return other.Cycle.Via != cycle.Via }
		if cycle.Via != nil && !slices.ContainsFunc(same, differs) {
			gates = append(gates, quote(cycle.Via))
		} else {
			gates = append(gates, binder(cycle.Decider.Formula))
		}
	}
	sentence := loops + " passes through " + strings.Join(gates, " or ")
	if found := slices.DeleteFunc(slices.Clone(s.found), not(isDecisive)); len(found) > 0 {
		sentence = s.among(found, nil) + ", so " + sentence
	}
	s.say("%s", sentence)
	s.say("%s is the outermost fixpoint on such a loop, so it decides: %s", strings.Join(deciders, " or "), law(samples[0][0].Cycle.Decider))
}
