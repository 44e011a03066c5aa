package automaton

import (
	"errors"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic/internal/buchi"
	"github.com/mucheck/mucheck/logic/internal/formula"
)

// An embedding puts the Büchi automaton of a path formula into the alternating
// automaton, as the claim that some path of the model has an accepted run.
//
// The prover picks the Büchi transition, the refuter may doubt its guard, and the prover
// picks the step of the model. In an accepting component a counter awaits each condition
// in turn. Each time that it wraps, the play passes a Nu that outranks all else. Every
// other state is a Mu.
type embedding struct {
	site
	ltl *ltl

	top    int32 // the rank of the accepting states
	guards map[*buchi.Formula]int32
	places map[place]int32
	moves  map[move]int32
	queue  []place
}

// A place is a Büchi state and how many conditions have been met. The conditions are the
// fairness constraints, then the component's Recurring, and then its Promises.
type place struct {
	state *buchi.State
	met   int
}

// A move is a step to a place, which meets a condition unless that is nil.
type move struct {
	by *formula.Regular
	to place
}

// wrapped is the count of the place where the counter has just gone round.
const wrapped = -1

func (s site) embed(path *formula.Formula) int32 {
	s.role = Buchi
	unmet := func(f formula.Signed) bool { return s.Unmet[f.Formula] && f.Negated == s.dual }
	e := &embedding{site: s, ltl: newLTL(unmet), guards: map[*buchi.Formula]int32{}, places: map[place]int32{}, moves: map[move]int32{}}
	sought := formula.Signed{Formula: path, Negated: s.source.Op == formula.AllPaths}
	goal := e.ltl.convert(sought)
	if s.hasCompassion() {
		if len(s.Compassion) > maxCompassion {
			s.err = diag.List{s.Compassion[maxCompassion][0].Span().Errorf("an LTL property can be checked under at most %d COMPASSION constraints", maxCompassion).
				WithHint("each one doubles the work; FAIRNESS constraints do not")}
			return s.add(formula.False)
		}
		goal = e.ltl.Junction(buchi.And, goal, e.ltl.compassionate(s.Compassion))
	}
	initial, err := e.translate(goal)
	if err != nil {
		s.err = explained(err, path)
		return s.add(formula.False)
	}
	e.top = int32(len(s.draft.States) - 1)
	root := e.stateOf(place{initial, 0})
	for i := 0; i < len(e.queue) && s.err == nil; i++ {
		e.stage = s.at(e.places[e.queue[i]]).stage
		body := e.body(e.queue[i])
		s.at(e.places[e.queue[i]]).Next = []int32{body}
	}
	// A state of its own, since the initial place may be met again on the way.
	s.stage = s.at(root).stage
	return s.add(formula.Or, root)
}

// translate returns the Büchi automaton of a formula. Of a large one, it tries to make only
// the part that the paths of the task's program need.
func (e *embedding) translate(goal *buchi.Formula) (*buchi.State, error) {
	var atoms []string
	for _, atom := range e.ltl.atoms {
		if atom.Op.IsProposition() {
			atoms = append(atoms, atom.Name)
		}
	}
	if e.Program == nil || len(atoms) < len(e.ltl.atoms) {
		return e.ltl.Translate(e.ctx, goal)
	}
	initial, err := e.ltl.TranslateWithin(e.ctx, goal, buchi.Slight)
	if !errors.Is(err, buchi.ErrTooLarge) {
		return initial, err
	}
	if alphabet, isKnown := e.Program.Alphabet(atoms); isKnown {
		initial, err = e.ltl.TranslateFor(e.ctx, goal, alphabet)
	}
	if errors.Is(err, buchi.ErrTooLarge) {
		return e.ltl.Translate(e.ctx, goal)
	}
	return initial, err
}

// stateOf returns the state of a place. Its body is made later.
func (e *embedding) stateOf(p place) int32 {
	q, known := e.places[p]
	if known {
		return q
	}
	if p.met == wrapped {
		q = e.add(formula.Nu)
		e.at(q).rank = e.top
	} else {
		q = e.add(formula.Mu)
	}
	ltl, dual := e.ltl, e.dual
	e.at(q).label = func(pen *formula.Pen) { ltl.describe(pen, p.state, dual) }
	e.at(q).stage = e.stageOf(p)
	e.places[p] = q
	e.queue = append(e.queue, p)
	return q
}

// stageOf returns what the seeker owes at a place.
func (e *embedding) stageOf(p place) *stage {
	c, path := p.state.Component, e.ltl.conjunction(p.state.Obligations)
	var s site
	switch {
	case !c.Accepting:
		s = e.seeking(path, e.ltl.formula(c.Unkept))
	case p.met == wrapped:
		s = e.seeking(path, nil)
	case p.met < len(e.Fair):
		s = e.awaitingConstraint(path, p.met)
	default:
		s = e.seeking(path, e.ltl.formula(c.Condition(p.met-len(e.Fair))))
	}
	s.stage.before = e.ltl.conjunction(p.state.Held)
	return s.stage
}

// tests returns how many of a component's conditions are met in a state or on a step of the model, and not by an edge.
func (e *embedding) tests(c *buchi.Component) int { return len(e.Fair) + len(c.Recurring) }

func (e *embedding) body(p place) int32 {
	if p.met == wrapped {
		return e.stateOf(place{p.state, 0})
	}
	var options []int32
	var onStep []way // the ways to meet the awaited condition that take a step
	if c := p.state.Component; c.Accepting && p.met < e.tests(c) {
		var here []int32
		here, onStep = e.test(c, p.met)
		for _, test := range here {
			options = append(options, e.add(formula.And, test, e.stateOf(place{p.state, p.met + 1})))
		}
	}
	for _, edge := range p.state.Edges {
		for _, w := range e.ways(edge.Guard...) {
			for _, test := range onStep {
				if edge.To.Component == p.state.Component && len(edge.To.Obligations) > 0 {
					options = append(options, e.follow(w.and(test), e.after(place{p.state, p.met + 1}, edge)))
				}
			}
			options = append(options, e.follow(w, e.after(p, edge)))
		}
	}
	return e.join(formula.Or, options...)
}

// follow returns the claim that a way is open, and leads on to a place.
func (e *embedding) follow(w way, to place) int32 {
	guards, by := e.all(w.here), e.ltl.step(w.onStep)
	switch {
	case len(to.state.Obligations) > 0:
		return e.join(formula.And, append(guards, e.stepTo(move{by, to}))...)
	case by != nil:
		return e.join(formula.And, append(guards, e.nextBy(by, e.andFair()))...)
	}
	return e.andFair(guards...)
}

// test returns the ways to meet one of a component's tests: in the present state, or by a step.
func (e *embedding) test(c *buchi.Component, i int) (here []int32, onStep []way) {
	var condition *buchi.Formula
	switch {
	case i >= len(e.Fair):
		condition = c.Recurring[i-len(e.Fair)]
	case e.Fair[i].IsOnStep():
		condition = e.ltl.convert(formula.Signed{Formula: e.Fair[i]})
		return nil, []way{{onStep: []*buchi.Formula{condition}}}
	default:
		return e.fairConditions()[i : i+1], nil
	}
	for _, w := range e.ways(condition) {
		if len(w.onStep) > 0 {
			onStep = append(onStep, w)
		} else {
			here = append(here, e.join(formula.And, e.all(w.here)...))
		}
	}
	return here, onStep
}

// after returns the place that an edge leads to, counting the promises that it keeps.
func (e *embedding) after(p place, edge buchi.Edge) place {
	c := p.state.Component
	if !c.Accepting || edge.To.Component != c {
		return place{edge.To, 0}
	}
	kept := p.met - e.tests(c)
	for kept >= 0 && kept < len(c.Promises) && edge.Keeps(c.Promises[kept]) {
		kept++
	}
	if kept == len(c.Promises) {
		return place{edge.To, wrapped}
	}
	return place{edge.To, e.tests(c) + kept}
}

func (e *embedding) stepTo(m move) int32 {
	if _, known := e.moves[m]; !known {
		e.moves[m] = e.nextBy(m.by, e.stateOf(m.to))
	}
	return e.moves[m]
}

// all returns the state of each guard.
func (e *embedding) all(guards []*buchi.Formula) (states []int32) {
	for _, f := range guards {
		states = append(states, e.guard(f))
	}
	return states
}

// guard returns the state for a formula without temporal operators.
func (e *embedding) guard(f *buchi.Formula) int32 {
	if f.Op == buchi.Atom {
		return e.state(e.ltl.literal(f, e.dual))
	}
	if _, known := e.guards[f]; !known {
		next := e.all(f.Args)
		plain := e.site
		plain.stage = nil // a guard is a formula like any other
		e.guards[f] = plain.join(formula.And.When(f.Op == buchi.Or || f.Op == buchi.False), next...)
	}
	return e.guards[f]
}
