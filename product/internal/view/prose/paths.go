package prose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// This file words the grounds that are one path. A path that is part of the line
// is spoken of by the numbers of its steps. Any other is written out below its
// sentences, which name as few states as they can so that like paths share them.

// paths words reasons that each have a path.
func (w *writer) paths(reasons []*reason.Reason) (all []*paragraph) {
	if offset, onLine := w.Line.Offsets[reasons[0]]; onLine && len(reasons) == 1 {
		story := w.storyOf(reasons[0])
		story.offset, story.onLine = offset, true
		return []*paragraph{{reasons: reasons, findings: merged(reasons), sentences: story.sentences()}}
	}
	told := func(r *reason.Reason) string { return strings.Join(w.storyOf(r).sentences(), "\n") }
	for _, alike := range groupBy(reasons, told) {
		all = append(all, w.pathsAside(alike))
	}
	return all
}

// pathsAside words paths off the line that have the same story.
func (w *writer) pathsAside(reasons []*reason.Reason) *paragraph {
	p := &paragraph{reasons: reasons, findings: merged(reasons)}
	first, found := reasons[0], telling(p.findings)
	moves := func(r *reason.Reason) bool { return takesSteps(r) || r.Ground == reason.Loop }
	switch isOneStep := len(reasons) == 1 && first.Ground == reason.Step && first.Path.Len() == 1; {
	case len(found) > 0 && !slices.ContainsFunc(reasons, moves):
		p.say("already in %s, %s", w.origin(reasons), w.spot(found))
	case isOneStep:
		p.say("%s", with("there is the step "+w.row(first.Path), ", and after it ", w.spot(found)))
	default:
		story := w.storyOf(first)
		story.from = w.origin(reasons)
		if len(reasons) > w.room.states/2 {
			story.from = "these " + english.Count(len(reasons), "state")
		}
		if len(reasons) > 1 {
			story.from = "each of " + story.from
		}
		p.sentences = story.sentences()
		if slices.ContainsFunc(reasons, takesSteps) {
			p.rows = w.pathRows(reasons)
		}
	}
	return p
}

func takesSteps(r *reason.Reason) bool { return r.Path.Len() > 0 || r.Path.Deadlock }

func not[T any](test func(T) bool) func(T) bool { return func(x T) bool { return !test(x) } }

// pathRows lists the paths of some reasons, the shortest first.
func (w *writer) pathRows(reasons []*reason.Reason) (rows []string) {
	if len(reasons) == 1 {
		return []string{w.row(reasons[0].Path)}
	}
	isOneStep := func(r *reason.Reason) bool { return r.Ground == reason.Step && r.Path.Len() == 1 }
	if !slices.ContainsFunc(reasons, not(isOneStep)) {
		var steps []int32
		for _, r := range reasons {
			steps = append(steps, r.Path.Step(0))
		}
		return w.transitions(steps)
	}
	sorted := slices.SortedStableFunc(slices.Values(reasons), func(a, b *reason.Reason) int { return a.Path.Len() - b.Path.Len() })
	for _, same := range groupBy(sorted, func(r *reason.Reason) int { return r.Path.Len() }) {
		var paths []string
		for _, r := range same {
			paths = append(paths, w.row(r.Path))
		}
		switch length := same[0].Path.Len(); {
		case slices.ContainsFunc(same, func(r *reason.Reason) bool { return len(r.Path.Loop) > 0 || r.Path.Deadlock }):
			rows = append(rows, paths...)
		case length == 0:
			rows = append(rows, distance(0)+": "+w.bareNames(statesOf(same), "and"))
		default:
			for _, row := range pack(paths) {
				rows = append(rows, distance(length)+": "+row)
			}
		}
	}
	return rows
}

func distance(steps int) string {
	if steps == 0 {
		return "at once"
	}
	return "in " + english.Count(steps, "step")
}

// A story is the wording of one path.
type story struct {
	*writer
	*reason.Reason
	path     *evidence.Path
	findings []*reason.Finding // those worth telling
	from     string            // names where a path off the line starts
	onLine   bool
	offset   int // the steps of the line before the path
}

func (w *writer) storyOf(r *reason.Reason) *story {
	return &story{writer: w, Reason: r, path: r.Path, findings: telling(r.Plain())}
}

// at names the state after so many steps of the path.
func (s *story) at(steps int32) string {
	if s.onLine {
		return s.place(s.offset + int(steps))
	}
	return s.name(s.path.State(s.Model, s.path.Fold(int(steps))))
}

// in words the place of f after so many steps, which is the next step if f speaks of one.
func (s *story) in(f *reason.Finding, steps int32) string {
	switch {
	case !f.Formula.IsOnStep():
		return "in " + s.moment(f, steps)
	case s.onLine:
		return fmt.Sprintf("on step %d", s.Line.Path.Fold(s.offset+int(steps))+1)
	}
	return "on the step from " + s.at(steps)
}

// spot is that of the writer, for findings that may speak of the steps of the path.
func (s *story) spot(findings []*reason.Finding) string {
	return s.spotOn(findings, func(f *reason.Finding) int32 { return s.path.Step(s.path.Fold(int(f.Steps[0]))) })
}

// subject introduces the path: one on the line is known, and any other is about to
// be shown.
func (s *story) subject(onLine, offLine string) string {
	if s.onLine {
		return onLine
	}
	return "there is a path from " + s.from + " " + offLine
}

// already words findings at the start of the path.
func (s *story) already(findings []*reason.Finding) string {
	return "already in " + s.at(0) + ", " + s.spot(findings)
}

func (s *story) sentences() []string {
	var sentences []string
	switch op := s.Formula.Op; {
	case op.IsModality():
		sentences = []string{s.match()}
	case op.IsQuantifier():
		sentences = []string{s.temporal()}
		isNested := slices.ContainsFunc(s.Formula.Args[0].Args, (*logic.Formula).IsPath)
		if isNested && s.onLine && s.Ground != reason.Loop && !s.Endless {
			sentences = append(sentences, "how the path goes on makes no difference")
		}
	case s.Ground == reason.Loop:
		sentences = s.endlessUnfolding()
	default:
		sentences = []string{s.finiteUnfolding()}
	}
	// On the line, the last reason speaks for the fairness of the whole path.
	switch speaks := !s.onLine || s.Reason == s.Line.Last(); {
	case speaks && len(s.Fairness) > 0:
		sentences = append(sentences, s.fairness())
	case speaks && s.Endless && s.Ground == reason.Path:
		sentences = append(sentences, "the path goes on to a loop, since only infinite paths count")
	}
	if s.Paths.Compassion && s.Reason == s.Roots[0] {
		sentences = append(sentences, "the loop meets the COMPASSION constraints")
	}
	return sentences
}

// arrival words the place at which all findings lie, and them.
func (s *story) arrival(findings []*reason.Finding) string {
	if s.onLine {
		return s.at(findings[0].Steps[0]) + ", where " + s.spot(findings)
	}
	return "a state where " + s.spot(findings)
}

// atOnePlace reports whether there are findings, and all lie at the same place.
func atOnePlace(findings []*reason.Finding) bool {
	elsewhere := func(f *reason.Finding) bool {
		return f.When != reason.Once || f.Steps[0] != findings[0].Steps[0] || f.Formula.IsPath()
	}
	return len(findings) > 0 && !slices.ContainsFunc(findings, elsewhere)
}

// match words the path of a modality.
func (s *story) match() string {
	pattern := s.Formula.Steps()
	isAny := pattern == "" || pattern == "true" || pattern == "true*"
	switch {
	case !s.onLine:
		return s.matchAside(pattern, isAny)
	case s.path.Len() == 0 && isAny && len(s.findings) > 0:
		return s.already(s.findings)
	case s.path.Len() == 0:
		return with("the empty path matches "+code(pattern), ", and in "+s.at(0)+" ", s.spot(s.findings))
	case pattern == "true*" && len(s.findings) > 0:
		return "the path reaches " + s.arrival(s.findings)
	}
	steps, singular := s.stepRange()
	end := s.name(s.path.State(s.Model, s.path.Len()))
	switch {
	case isAny:
		return with(fmt.Sprintf("%s %s to %s", steps, verb("lead", singular), end), ", where ", s.spot(s.findings))
	case len(s.findings) == 0:
		return fmt.Sprintf("%s %s %s", steps, verb("match", singular), code(pattern))
	}
	return fmt.Sprintf("%s %s %s and %s to %s, where %s", steps, verb("match", singular), code(pattern), verb("lead", singular), end, s.spot(s.findings))
}

func (s *story) matchAside(pattern string, isAny bool) string {
	way, joint := "a path from "+s.from, " to "
	if s.Ground == reason.Step && s.path.Len() == 1 {
		way = "a step from " + s.from
	}
	if !isAny {
		way, joint = way+" that matches "+code(pattern), " and leads to "
	}
	if len(s.findings) == 0 {
		return "there is " + way
	}
	return "there is " + way + joint + s.arrival(s.findings)
}

// stepRange names the steps of the line that make up the path.
func (s *story) stepRange() (words string, singular bool) {
	line, count := s.Line.Path, s.path.Len()
	switch first := line.Fold(s.offset) + 1; {
	case count == 1:
		return fmt.Sprintf("step %d", first), true
	case first+count-1 > line.Len():
		return fmt.Sprintf("the %d steps from %s", count, s.at(0)), false
	case count == 2:
		return fmt.Sprintf("steps %d and %d", first, first+1), false
	default:
		return fmt.Sprintf("steps %d to %d", first, first+count-1), false
	}
}

func verb(plural string, singular bool) string {
	switch {
	case !singular:
		return plural
	case strings.HasSuffix(plural, "ch"):
		return plural + "es"
	}
	return plural + "s"
}

// temporal words the path of an A or an E.
func (s *story) temporal() string {
	findings := s.findings
	if len(findings) == 0 {
		findings = s.Plain() // for `AF false`, a constant is all that there is to say
	}
	switch {
	case len(findings) == 0 && s.Holds:
		return s.subject("this path", "that") + " satisfies " + quote(s.Formula.Args[0])
	case len(findings) == 0:
		return s.subject("this path", "that") + " violates " + quote(s.Formula.Args[0])
	case !atOnePlace(findings):
		return s.subject("on this path ", "on which ") + s.along(findings)
	case s.onLine && findings[0].Steps[0] == 0:
		return s.already(findings)
	}
	return s.subject("the path reaches ", "to ") + s.arrival(findings)
}

// along words findings that are spread over the path.
func (s *story) along(findings []*reason.Finding) string {
	var phrases []string
	for _, together := range groupBy(findings, s.when) {
		if f := together[0]; len(together) == 1 && f.When == reason.Onward {
			phrases = append(phrases, s.forever(f))
		} else {
			phrases = append(phrases, s.spot(together)+" "+s.when(f))
		}
	}
	return clauses(phrases)
}

func (s *story) forever(f *reason.Finding) string {
	words := quote(f.Formula) + " is never true"
	if f.Holds {
		words = quote(f.Formula) + " is always true"
	}
	if s.isFromStart(f) {
		return words
	}
	return words + " " + s.when(f)
}

// moment is at for a place of f. It names the round of the loop where that matters,
// as it does for how far a stretch goes and for a formula about the past.
func (s *story) moment(f *reason.Finding, steps int32) string {
	period := len(s.path.Loop)
	isLater := period > 0 && int(steps) >= s.path.Len() || s.path.Deadlock && int(steps) > s.path.Len()
	if !isLater || !f.Formula.IsPath() && f.When != reason.Stretch {
		return s.at(steps)
	}
	return fmt.Sprintf("%s after %s", s.name(s.path.State(s.Model, s.path.Fold(int(steps)))), english.Count(s.offset+int(steps), "step"))
}

// isFromStart reports whether f begins where the path that the reader sees does.
func (s *story) isFromStart(f *reason.Finding) bool { return f.Steps[0] == 0 && s.offset == 0 }

// when words the places at which f is found.
func (s *story) when(f *reason.Finding) string {
	first, last := s.moment(f, f.Steps[0]), s.moment(f, f.Steps[len(f.Steps)-1])
	switch {
	case f.When == reason.Once:
		return s.in(f, f.Steps[0])
	case f.When == reason.Stretch && f.Formula.IsOnStep():
		return "on each step from " + first + " to " + s.moment(f, f.Steps[len(f.Steps)-1]+1)
	case f.When == reason.Stretch && len(f.Steps) == 2:
		return "in " + first + " and " + last
	case f.When == reason.Stretch:
		return "all the way from " + first + " to " + last
	case f.When == reason.Onward && s.isFromStart(f):
		return "all along"
	case f.When == reason.Onward:
		return "from " + first + " on"
	case f.When == reason.Recurring:
		return "in every round, " + s.in(f, f.Steps[0])
	}
	return "in " + s.names(f.States, "and")
}

// fairness words why the loop meets the fairness constraints.
func (s *story) fairness() string {
	where := func(f *reason.Finding) string { return s.in(f, f.Steps[0]) }
	var phrases []string
	for _, together := range groupBy(s.Fairness, where) {
		var constraints []string
		for _, f := range together {
			constraints = append(constraints, quote(f.Formula))
		}
		phrases = append(phrases, english.List(constraints, 2*maxFacts)+" "+where(together[0]))
	}
	return "every round meets the fairness constraints: " + clauses(phrases)
}
