package reason_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// This file checks that a ground implies its claim. It asks the reference for the
// claim's value when nothing is known of the subformulas except the findings: each
// of them counts against the claim wherever no finding says otherwise.

// A sceptic rewrites a formula so that it knows only some findings.
type sceptic struct {
	*trial
	known map[reason.Claim]string // the proposition that is true where a claim is found
	world *reference.Model
}

func (c *trial) newSceptic(world *reference.Model) *sceptic {
	return &sceptic{trial: c, known: map[reason.Claim]string{}, world: world}
}

func (s *sceptic) learn(claim reason.Claim, place int) {
	if s.known[claim] == "" {
		s.known[claim] = fmt.Sprint("known", len(s.known))
	}
	s.world.Props[place][s.known[claim]] = true
}

// bound returns a formula that implies f if wanted is true, and otherwise one that f implies.
func (s *sceptic) bound(f *logic.Formula, wanted, top bool) *reference.Formula {
	unaided := s.unaided(f, wanted, top)
	name := s.known[reason.Claim{Formula: f, Holds: wanted}]
	switch {
	case name == "" || top:
		return unaided
	case wanted:
		return reference.New("||", reference.New(name), unaided)
	}
	return reference.New("&&", reference.New("!", reference.New(name)), unaided)
}

// unaided is bound without the findings about f itself.
func (s *sceptic) unaided(f *logic.Formula, wanted, top bool) *reference.Formula {
	twin := *s.twin[f]
	operand := func(i int, wanted bool) *reference.Formula { return s.bound(f.Args[i], wanted, false) }
	isLeaf := !top && f.IsClosed() && s.translated[f] && (f.Op.IsFixpoint() || f.Op.IsModality() || f.Op.IsQuantifier())
	switch {
	case f.Op == logic.Prop || isLeaf:
		return reference.New(fmt.Sprint(!wanted))
	case f.Op == logic.Not:
		return reference.New("!", operand(0, !wanted))
	case f.Op == logic.Implies:
		return reference.New("=>", operand(0, !wanted), operand(1, wanted))
	case f.Op == logic.Iff:
		return reference.New("&&", reference.New("=>", operand(0, !wanted), operand(1, wanted)), reference.New("=>", operand(1, !wanted), operand(0, wanted)))
	}
	twin.Args = nil
	for i := range f.Args {
		twin.Args = append(twin.Args, operand(i, wanted))
	}
	return &twin
}

func (c *trial) checkImplied(r *reason.Reason) {
	searched := r.Ground == reason.Region && len(r.Findings) == 0 && r.Formula.Args[0].IsPath()
	if r.Cut || searched {
		return // the first lacks findings, and says so; the second rests on the model alone
	}
	if r.Path != nil && r.IsAboutOnePath() {
		c.checkImpliedOnPath(r)
		return
	}
	world := &reference.Model{Edges: c.model.Edges}
	for _, props := range c.model.Props {
		world.Props = append(world.Props, maps.Clone(props))
	}
	s := c.newSceptic(world)
	for _, f := range r.Findings {
		for _, state := range f.States {
			s.learn(f.Claim, c.number(state))
		}
	}
	doubted := s.bound(r.Formula, r.Holds, true)
	c.require(isTooHard(doubted) || world.Satisfying(doubted, c.fair...)[c.number(r.State)] == r.Holds, r, "its findings do not imply it")

	// Nor may a fixpoint need a step that its ground does not have. Temporal operators
	// are left out, as they would see deadlocks where steps are taken away.
	var steps []int32
	if r.Area != nil {
		steps = r.Area.Transitions
	} else if r.Path != nil {
		steps = slices.Concat(r.Path.Stem, r.Path.Loop)
	}
	world.Edges = nil
	for _, t := range steps {
		world.Edges = append(world.Edges, c.edge(t))
	}
	if !has(r.Formula, logic.Op.IsQuantifier) {
		c.require(world.Satisfying(doubted)[c.number(r.State)] == r.Holds, r, "it needs other steps than its own")
	}
}

// isTooHard reports whether f has so many temporal operators that the reference, which
// is exponential in them, would take too long. Rewriting nested <=> can lead to that.
func isTooHard(f *reference.Formula) bool {
	const most = 9
	operators := 0
	for word := range strings.FieldsSeq(strings.ReplaceAll(f.String(), "(", " ")) {
		if len(word) == 1 && strings.ContainsAny(word, "XFGURWYZOHST") {
			operators++
		}
	}
	return operators > most && strings.ContainsAny(f.String(), "AE")
}

// has reports whether f has an operator of some kind.
func has(f *logic.Formula, kind func(logic.Op) bool) bool {
	return kind(f.Op) || slices.ContainsFunc(f.Args, func(operand *logic.Formula) bool { return has(operand, kind) })
}

// rounds is how often a loop is written out, which is more than the past operators
// of any formula here can tell apart.
const rounds = 8

// wordOf returns a model with a state for each place of a path, and those states.
func (c *trial) wordOf(path *evidence.Path) (*reference.Model, []int32) {
	word, period := new(reference.Model), max(len(path.Loop), 1)
	endless := len(path.Loop) > 0 || path.Deadlock
	places := path.Len() + 1
	if endless {
		places = len(path.Stem) + rounds*period
	}
	states := make([]int32, places)
	for i := range places {
		states[i] = path.State(c.Model, path.Fold(i))
		word.Props = append(word.Props, map[string]bool{})
		edge := reference.Edge{From: i, To: i + 1}
		if path.Fold(i) < path.Len() {
			edge.Action = c.edge(path.Step(path.Fold(i))).Action
		}
		if endless && i == places-1 {
			edge.To = places - period
		}
		word.Edges = append(word.Edges, edge)
	}
	// A finite path goes on into a state of which nothing is known.
	word.Props = append(word.Props, map[string]bool{})
	return word, states
}

// placesOf returns the places of a word at which a finding claims something. Unless it
// looks into the past, what is so at a place of the loop is so there in every round.
func placesOf(f *reason.Finding, path *evidence.Path, count int) (places []int) {
	first := int(f.Steps[0])
	for i := range count {
		repeats := slices.ContainsFunc(f.Steps, func(step int32) bool { return path.Fold(int(step)) == path.Fold(i) })
		goesOn := i >= first && (f.When == reason.Onward || f.When == reason.Recurring && repeats)
		if goesOn || slices.Contains(f.Steps, int32(i)) || repeats && !has(f.Formula, logic.Op.IsPast) {
			places = append(places, i)
		}
	}
	return places
}

// checkImpliedOnPath evaluates the claim on its path alone.
func (c *trial) checkImpliedOnPath(r *reason.Reason) {
	word, states := c.wordOf(r.Path)
	if r.Formula.Op.IsModality() {
		word.Edges = word.Edges[:r.Path.Len()]
	}
	s := c.newSceptic(word)
	for _, f := range r.Findings {
		for _, place := range placesOf(f, r.Path, len(states)) {
			s.learn(f.Claim, place)
		}
	}
	doubted := s.bound(r.Formula, r.Holds, true)
	c.require(isTooHard(doubted) || word.Satisfying(doubted)[0] == r.Holds, r, "its path and findings do not imply it")
}

// checkFindingsOnPath checks each closed finding at all the places that it covers.
func (c *trial) checkFindingsOnPath(r *reason.Reason, path *evidence.Path, findings []*reason.Finding) {
	word, states := c.wordOf(path)
	s := c.newSceptic(word)
	var onWord func(f *logic.Formula) *reference.Formula
	onWord = func(f *logic.Formula) *reference.Formula {
		twin := *c.twin[f]
		if !f.IsPath() {
			truth, claim := c.model.Satisfying(&twin, c.fair...), reason.Claim{Formula: f, Holds: true}
			s.learn(claim, len(states))
			for i, state := range states {
				word.Props[i][s.known[claim]] = truth[c.number(state)]
			}
			return reference.New(s.known[claim])
		}
		twin.Args = nil
		for _, operand := range f.Args {
			twin.Args = append(twin.Args, onWord(operand))
		}
		return &twin
	}
	for i, f := range findings {
		if !f.Formula.IsClosed() {
			continue
		}
		formula, covered := onWord(f.Formula), fmt.Sprint("covered", i)
		if !f.Holds {
			formula = reference.New("!", formula)
		}
		for _, place := range placesOf(f, path, len(states)) {
			word.Props[place][covered] = true
		}
		// The past of a place is that of the whole word, so this is asked at its start.
		everywhere := reference.New("A", reference.New("G", reference.New("=>", reference.New(covered), formula)))
		c.require(word.Satisfying(everywhere)[0], r, "%s is not %t wherever it is said to be", f.Formula.Text(), f.Holds)
	}
}
