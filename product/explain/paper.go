package explain

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/logic"
)

// This file works fixpoints as a person would: the closed ones from the inside out, each
// once, so that an outer one uses their results like propositions.

// A worksheet is such an iteration.
type worksheet struct {
	*iteration
	visited map[*block]bool
	worked  map[sameFormula]*block
	shown   map[*block]bool
}

// sameFormula identifies the closed fixpoints that are one subformula, typed more than once.
type sameFormula struct {
	text    string
	negated bool
}

// iterateOnPaper returns the states of the formula.
func (e *explainer) iterateOnPaper(l *log) (bitset.Set, error) {
	w := &worksheet{e.newIteration(l), map[*block]bool{}, map[sameFormula]*block{}, map[*block]bool{}}
	w.heading = w.introduce
	for _, b := range e.top {
		w.settle(b)
	}
	result := w.evaluate(0, newRound(nil, 0))
	return result, w.err
}

// settle works the closed blocks in b, and then b if that is closed.
func (w *worksheet) settle(b *block) {
	if w.visited[b] || w.stopped() {
		return
	}
	w.visited[b] = true
	for _, inner := range b.within {
		// The product of an LTL part shows the fair paths by itself.
		if !w.isSystem(b) || w.States[inner.result].Role != logic.FairPath {
			w.settle(inner)
		}
	}
	switch {
	case w.isSystem(b):
		w.settled[b.result] = w.game.Satisfying(b.result)
	case b.isClosed():
		w.settled[b.result] = w.solve(b)
		w.shown[b] = true
	}
}

// solve works a closed block, unless the same formula has been worked already.
func (w *worksheet) solve(b *block) bitset.Set {
	if s := &w.States[b.result]; s.Role == logic.Whole {
		key := sameFormula{s.Source.Brief(maxFormula), s.Negated}
		earlier := w.worked[key]
		if earlier != nil && slices.Equal(w.settled[earlier.result], w.game.Satisfying(b.result)) {
			w.record(func() Step { return w.headingOf(b, 0) })
			w.recall(b, w.settled[earlier.result], "worked out above, as", lexeme.Spell(w.name[earlier.result]))
			return w.settled[earlier.result]
		}
		w.worked[key] = b
	}
	return w.evaluate(b.result, newRound(nil, 0))
}

// recall records the value of a block that is not worked here.
func (w *worksheet) recall(b *block, value bitset.Set, note, formula string) {
	w.record(func() Step { return Step{Name: w.name[b.result], Set: w.names(value), Note: note, For: formula} })
}

// introduce records the heading of a block. Under that of a closed one go the results that it uses.
func (w *worksheet) introduce(b *block, depth int) {
	w.record(func() Step { return w.headingOf(b, depth) })
	if !b.isClosed() {
		return
	}
	seen := map[*block]bool{}
	for queue := slices.Clone(b.within); len(queue) > 0; queue = queue[1:] {
		switch inner := queue[0]; {
		case seen[inner]:
		case w.shown[inner]:
			w.recall(inner, w.settled[inner.result], "closed, and worked out above", "")
		case !inner.isClosed():
			queue = append(queue, inner.within...)
		}
		seen[queue[0]] = true
	}
}

// headingOf returns the formula of a block, and where it comes from if the user did not type it.
func (w *worksheet) headingOf(b *block, depth int) Step {
	step := Step{Depth: depth, Heading: cutBetweenWords(w.text(b.result, b.free, asPaths), maxHeading)}
	s := &w.States[b.result]
	search, _ := w.Search(b.result)
	switch {
	case s.Source.Op.IsFixpoint():
	case search.AwaitsConstraint:
		step.Note, step.For = "for the fairness constraint", w.constraintAwaited(search)
	case s.Role == logic.FairPath && search.ByProver:
		step.Note = "for the states where a fair path starts"
	case s.Role == logic.FairPath:
		step.Note = "for the states where no fair path starts"
	case s.Role == logic.Whole:
		step.Note, step.For = "for", signed(s, maxHeading)
	default:
		step.Note, step.For = "for a part of", signed(s, maxHeading)
	}
	return step
}

// constraintAwaited returns that of a search in our own notation.
func (w *worksheet) constraintAwaited(search logic.Search) string {
	for _, c := range w.fairConstraints() {
		if c.Text == search.Awaited {
			return c.Formula.Brief(maxHeading)
		}
	}
	return search.Awaited // it was shortened, and so is in our notation already
}
