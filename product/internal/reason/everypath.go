package reason

import (
	"slices"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file finds grounds for the claims about all paths whose plays would tell a
// user nothing, because they run through a Büchi automaton or count fairness
// constraints. It looks at the model itself, with the verified values of the state
// formulas. Each of the common shapes checks its own argument there, and reports
// false if that does not go through. Any other formula gets an example.

// everyPath finds the ground of a true A or a false E. It reports false if the
// plays make a better one.
func (b *builder) everyPath(r *Reason, s *scope) bool {
	countsConstraints := b.graph.Paths.Fair && s.alternates()
	if !s.buchi && !countsConstraints {
		return false
	}
	path := Claim{r.Formula.Args[0], r.Holds}.Bare()
	if wait, ok := waitOf(path); ok {
		if w, arrives := b.arrives(r, wait, []position{{State: r.State}}); arrives {
			b.stateVisits(r, w)
			return true
		}
	}
	all := b.explore([]position{{State: r.State}}, b.modelSteps)
	if !all.cut && (b.staysSo(r, path, all) || b.settlesDown(r, path, all) || b.responds(r, path, all)) {
		return true
	}
	r.Ground, r.Cut, r.Area = Region, all.cut, areaOf(all)
	// The translation leaves the constraints out where no path can do, fair or not.
	knowsConstraints := b.hasOnStates == (len(b.constraints) > 0) && !b.graph.Paths.Compassion
	if !all.cut && knowsConstraints {
		r.Area.Samples = b.example(path, all)
		if r.Area.Samples == nil {
			r.Area.Unfair = []int32{r.State}
		}
	}
	b.stateVisits(r, all)
	return true
}

// modelSteps appends the steps from p's state, as a temporal operator sees them.
func (b *builder) modelSteps(steps []move, p position) ([]move, bool) {
	if evidence.IsOpen(b.Model, p.State) {
		return steps, false
	}
	edges := b.Model.Forward()
	for t := edges.Start[p.State]; t < edges.Start[p.State+1]; t++ {
		steps = append(steps, move{To: position{State: edges.State[t]}, Transition: t})
	}
	if len(steps) == 0 && !b.graph.Paths.Infinite {
		return append(steps, move{To: p, Transition: game.Repeat}), true
	}
	return steps, true
}

func areaOf(w *web) *Area {
	a := &Area{States: w.states(w.where(anywhere)), Transitions: w.taken()}
	if !w.cut {
		a.Count = len(a.States)
	}
	return a
}

// holdsIn reports whether a claim is right in all of some states.
func (b *builder) holdsIn(c Claim, states []int32) bool {
	return !c.Formula.IsPath() && !slices.ContainsFunc(states, func(s int32) bool { return !b.is(c, s) })
}

// staysSo handles G p.
func (b *builder) staysSo(r *Reason, path Claim, all *web) bool {
	invariant, ok := Always(path)
	area := areaOf(all)
	if !ok || !b.holdsIn(invariant, area.States) {
		return false
	}
	r.Ground, r.Area, r.Findings = Region, area, []*Finding{{Claim: invariant, States: area.States}}
	b.stateVisits(r, all)
	return true
}

// settlesDown handles F G p. Every path ends up in one strongly connected part of
// the model, and a fair path in one that meets all constraints.
func (b *builder) settlesDown(r *Reason, path Claim, all *web) bool {
	later, ok := eventually(path)
	invariant, stays := Always(later)
	if !ok || !stays {
		return false
	}
	area := &Area{Final: true, Transitions: all.taken()}
	for _, part := range all.cycles(all.where(anywhere)) {
		states := all.states(part)
		if b.holdsIn(invariant, states) {
			area.States = append(area.States, states...)
		} else if trap, unfair := b.trap(states); unfair {
			area.Traps = append(area.Traps, trap)
		} else {
			return false
		}
	}
	area.Count = len(area.States)
	r.Ground, r.Area = Region, area
	if area.Count > 0 {
		r.Findings = []*Finding{{Claim: invariant, States: area.States}}
	}
	b.stateVisits(r, all)
	return true
}

// trap reports whether staying in some states forever is unfair, and why.
func (b *builder) trap(states []int32) (Trap, bool) {
	for _, constraint := range b.constraints {
		if !slices.ContainsFunc(states, func(s int32) bool { return b.meets(constraint, s) }) {
			return Trap{states, b.Automaton.States[constraint].Source}, true
		}
	}
	for _, constraint := range b.onSteps {
		if !b.isMetAmong(constraint, states) {
			return Trap{states, constraint}, true
		}
	}
	return Trap{}, false
}

// responds handles G F q, G (p -> F q) and G (p -> r U q).
func (b *builder) responds(r *Reason, path Claim, all *web) bool {
	each, ok := Always(path)
	if !ok {
		return false
	}
	var triggers, demands []Claim
	for _, option := range options(each) {
		if option.Formula.IsPath() {
			demands = append(demands, option)
		} else {
			triggers = append(triggers, option.opposite())
		}
	}
	if len(demands) != 1 {
		return false
	}
	wait, ok := waitOf(demands[0])
	if !ok {
		return false
	}
	var found findings
	var starts []position
	for _, p := range all.positions {
		claims := triggers
		if i := slices.IndexFunc(triggers, func(c Claim) bool { return !b.is(c, p.State) }); i >= 0 {
			claims = []Claim{triggers[i].opposite()} // nothing is asked here
		} else {
			starts, wait.Starts = append(starts, p), append(wait.Starts, p.State)
		}
		for _, c := range claims {
			if !b.is(c, p.State) {
				return false
			}
			found.of(c).States = append(found.of(c).States, p.State)
		}
	}
	w, arrives := b.arrives(r, wait, starts)
	if !arrives {
		return false
	}
	wait.Repeated, wait.Triggers = true, triggers
	r.Findings = append(r.Findings, found.list...)
	b.stateVisits(r, w)
	return true
}

// options returns claims of which any one makes c right, and c needs one.
func options(c Claim) (claims []Claim) {
	f := c.Formula
	isChoice := f.Op == logic.And && !c.Holds || (f.Op == logic.Or || f.Op == logic.Implies) && c.Holds
	if !isChoice {
		return []Claim{c}
	}
	for i, operand := range f.Args {
		claims = append(claims, Claim{operand, deciding(f, i) == yes}.Bare())
	}
	return claims
}

// waitOf reports whether c says that a path arrives somewhere, and has state
// formulas as its operands.
func waitOf(c Claim) (*Wait, bool) {
	f := c.Formula
	if len(f.Args) == 0 || slices.ContainsFunc(f.Args, (*logic.Formula).IsPath) {
		return nil, false
	}
	left, right := Claim{f.Args[0], c.Holds}.Bare(), Claim{f.Args[len(f.Args)-1], c.Holds}.Bare()
	switch _, sometime := eventually(c); {
	case sometime:
		return &Wait{Goals: []Claim{right}}, true
	case f.Op == logic.Until && c.Holds, f.Op == logic.Release && !c.Holds:
		return &Wait{Goals: []Claim{right}, Conditions: []Claim{left}}, true
	case f.Op == logic.WeakUntil && !c.Holds:
		return &Wait{Goals: []Claim{left, right}, Conditions: []Claim{right}}, true
	}
	return nil, false
}

// arrives shows that every path from the starts comes to the end of a wait: within
// a bound, or else because each loop on the way is unfair. It returns the states on the way.
func (b *builder) arrives(r *Reason, wait *Wait, starts []position) (*web, bool) {
	isGoal := func(p position) bool {
		return !slices.ContainsFunc(wait.Goals, func(c Claim) bool { return !b.is(c, p.State) })
	}
	w := b.explore(starts, func(buffer []move, p position) ([]move, bool) {
		if isGoal(p) {
			return buffer, true
		}
		return b.modelSteps(buffer, p)
	})
	if w.cut {
		return nil, false
	}
	area, waiting := areaOf(w), w.where(func(p position) bool { return !isGoal(p) })
	var found []*Finding
	for _, c := range wait.Conditions {
		if !b.holdsIn(c, w.states(waiting)) {
			return nil, false
		}
		found = append(found, &Finding{Claim: c, States: w.states(waiting)})
	}
	for _, c := range wait.Goals {
		found = append(found, &Finding{Claim: c, States: w.states(w.where(isGoal))})
	}
	for _, part := range w.cycles(waiting) {
		trap, unfair := b.trap(w.states(part))
		if !unfair {
			return nil, false
		}
		area.Traps = append(area.Traps, trap)
	}
	r.Ground, r.Area, area.Wait = Plays, area, wait
	r.Findings = slices.DeleteFunc(found, func(f *Finding) bool { return len(f.States) == 0 })
	if area.Traps == nil {
		steps := w.longest()
		r.Ground, area.Layers = Bound, w.layers(w.where(func(p position) bool { return !b.isDeadEnd(r, p) }), steps)
		for _, n := range steps {
			area.Longest = max(area.Longest, n)
		}
	}
	return w, true
}

// example returns one path, which is fair if need be, and why the path formula
// has its value on that. It returns none if there is no such path.
func (b *builder) example(path Claim, all *web) []*Sample {
	for _, part := range all.cycles(all.where(anywhere)) {
		if loop := b.fairLoop(all, part); loop != nil {
			sample := &Sample{Path: all.lasso(loop)}
			sample.Findings, _ = b.settle(sample.Path, path, true)
			return []*Sample{sample}
		}
	}
	return nil
}

// fairLoop returns a cycle in a strongly connected part of the model that meets
// every constraint, or nil.
func (b *builder) fairLoop(all *web, part []int32) []arc {
	l := &loops{web: all, member: map[int32]bool{}}
	for _, v := range part {
		l.member[v] = true
	}
	leave := func(v int32) arc {
		i := slices.IndexFunc(all.successors[v], func(next int32) bool { return l.member[next] })
		return arc{v, all.successors[v][i], all.transitions[v][i]}
	}
	var arcs []arc
	for _, constraint := range b.constraints {
		i := slices.IndexFunc(part, func(v int32) bool { return b.meets(constraint, all.positions[v].State) })
		if i < 0 {
			return nil
		}
		arcs = append(arcs, leave(part[i]))
	}
	for _, constraint := range b.onSteps {
		a, found := l.find(part, func(a arc) bool { return b.isMetOn(constraint, all.positions[a.from].State, a.transition) })
		if !found {
			return nil
		}
		arcs = append(arcs, a)
	}
	if arcs == nil {
		arcs = []arc{leave(part[0])}
	}
	return l.through(slices.Compact(arcs)...)
}
