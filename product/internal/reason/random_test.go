package reason_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
	"github.com/mucheck/mucheck/product/internal/reason"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// This file holds the reasons for random formulas on random models against the
// reference evaluator. implies_test.go has the check of their grounds.

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// build returns the reasons for the one property of a specification, as Check finds them.
func build(t *testing.T, model, spec string) (*reason.Graph, *logic.Automaton) {
	t.Helper()
	ctx, parsed := t.Context(), must(logic.Parse(spec))
	m, property := must(kripke.Read(ctx, "m.ks", strings.NewReader(model))), parsed.Properties[0]
	g := must(game.Solved(ctx, m, must(property.Automaton(ctx))))
	roots := m.Initial()
	if failing := g.Failing(); len(failing) > 0 {
		roots = failing[:1]
	}
	if err := evidence.Shorten(ctx, g, roots); err != nil {
		t.Fatal(err)
	}
	proof := must(g.Verify(ctx, len(g.Failing()) == 0, roots))
	refined, err := evidence.Refine(ctx, g, proof, roots)
	if err != nil {
		t.Fatalf("%v\nfor %s\non\n%s", err, spec, model)
	}
	proof = cmp.Or(refined, proof)
	limits := reason.LimitsFor(m.NumStates(), false)
	return must(reason.Build(ctx, g, proof, property, roots, limits)), g.Automaton
}

// A trial is the reasons for one random case, with its twin in the reference.
type trial struct {
	*testing.T
	*reason.Graph
	spec       string
	model      *reference.Model
	fair       []*reference.Formula
	twin       map[*logic.Formula]*reference.Formula
	translated map[*logic.Formula]bool // the automaton has a node for it
}

func newTrial(t *testing.T, model *reference.Model, f *reference.Formula, fair []*reference.Formula) *trial {
	c := &trial{T: t, model: model, fair: fair, twin: map[*logic.Formula]*reference.Formula{}, translated: map[*logic.Formula]bool{}}
	for _, constraint := range fair {
		c.spec += fmt.Sprintf("fair %v;\n", constraint)
	}
	c.spec += f.String()
	var a *logic.Automaton
	c.Graph, a = build(t, model.String(), c.spec)
	c.pair(c.Roots[0].Formula, f)
	for _, node := range a.States {
		c.translated[node.Source] = c.translated[node.Source] || node.Role == logic.Whole
	}
	return c
}

func (c *trial) pair(f *logic.Formula, twin *reference.Formula) {
	if len(f.Args) != len(twin.Args) {
		c.Fatalf("%s is parsed in another shape than %v", f.Text(), twin)
	}
	c.twin[f] = twin
	for i, operand := range f.Args {
		c.pair(operand, twin.Args[i])
	}
}

func (c *trial) require(ok bool, r *reason.Reason, complaint string, args ...any) {
	c.Helper()
	if !ok {
		c.Fatalf("the reason why %s is %t in %s: %s\nfor %s\non\n%v",
			r.Formula.Text(), r.Holds, c.Model.StateName(r.State), fmt.Sprintf(complaint, args...), c.spec, c.model)
	}
}

// number returns the reference's number for a state.
func (c *trial) number(state int32) int { return must(strconv.Atoi(c.Model.StateName(state)[1:])) }

func (c *trial) edge(transition int32) reference.Edge {
	edges := c.Model.Forward()
	return reference.Edge{From: c.number(evidence.Source(c.Model, transition)), To: c.number(edges.State[transition]), Action: c.Model.Labels()[edges.Label[transition]]}
}

func (c *trial) holds(f *reference.Formula, state int32) bool {
	return c.model.Satisfying(f, c.fair...)[c.number(state)]
}

// literal returns a formula that is true where a claim is right.
func (c *trial) literal(claim reason.Claim) *reference.Formula {
	if claim.Holds {
		return c.twin[claim.Formula]
	}
	return reference.New("!", c.twin[claim.Formula])
}

func (c *trial) checkClaims(r *reason.Reason) {
	c.require(c.Find(r.Formula, r.State) == r, r, "the claim is made twice")
	c.require(!r.Formula.IsClosed() || c.holds(c.literal(r.Claim), r.State), r, "the claim is wrong")
	for _, f := range r.Findings {
		if f.Formula.IsPath() {
			continue
		}
		c.require(len(f.Reasons) == len(f.States) || len(c.Reasons) >= 300, r, "%s lacks a reason", f.Formula.Text())
		for i, below := range f.Reasons {
			c.require(below.Claim == f.Claim && below.State == f.States[i], r, "%s has the reason of another claim", f.Formula.Text())
		}
	}
}

// checkSteps checks that a path is one of the model, from r's state.
func (c *trial) checkSteps(r *reason.Reason, path *evidence.Path) {
	c.require(path.Start == r.State, r, "its path starts elsewhere")
	for i := range path.Len() {
		c.require(evidence.Source(c.Model, path.Step(i)) == path.State(c.Model, i), r, "step %d does not follow on", i+1)
	}
	end := path.State(c.Model, path.Len())
	c.require(len(path.Loop) == 0 || end == path.State(c.Model, len(path.Stem)), r, "its loop does not close")
	c.require(!path.Deadlock || c.holds(reference.New("[]", reference.New("false")), end), r, "it ends in no deadlock")
}

// checkPath is checkSteps for a path that is fair if it has to be.
func (c *trial) checkPath(r *reason.Reason, path *evidence.Path) {
	c.checkSteps(r, path)
	if !r.Formula.Op.IsQuantifier() || len(path.Loop) == 0 && !path.Deadlock {
		return
	}
	for _, constraint := range c.fair {
		met := false
		for i := len(path.Stem); i <= path.Len(); i++ {
			met = met || c.holds(constraint, path.State(c.Model, i))
		}
		c.require(met, r, "its loop never meets %v", constraint)
	}
}

// checkArea checks what the views say of an area besides its findings.
func (c *trial) checkArea(r *reason.Reason) {
	area := r.Area
	for _, state := range area.Unfair {
		c.require(!c.holds(reference.New("E", reference.New("true")), state), r, "a fair path starts in state %d", state)
	}
	for _, trap := range area.Traps {
		isMissed := func(constraint *reference.Formula) bool {
			return !slices.ContainsFunc(trap.States, func(s int32) bool { return c.holds(constraint, s) })
		}
		c.require(slices.ContainsFunc(c.fair, isMissed), r, "a trap is fair")
	}
	for _, sample := range area.Samples {
		c.checkPath(r, sample.Path)
		if sample.Cycle == nil {
			c.checkFindingsOnPath(r, sample.Path, sample.Findings)
		}
	}
	if area.Wait != nil {
		for _, layer := range area.Layers {
			for _, state := range layer.States {
				c.require(c.arrives(area.Wait, layer.Steps, state), r, "state %d takes more than %d steps", state, layer.Steps)
			}
		}
	}
}

// arrives reports whether all paths from a state come to the goal within so many steps.
func (c *trial) arrives(wait *reason.Wait, steps int, state int32) bool {
	goal := reference.New("true")
	for _, claim := range wait.Goals {
		goal = reference.New("&&", goal, c.literal(claim))
	}
	within := goal
	for range steps {
		within = reference.New("||", goal, reference.New("A", reference.New("X", within)))
	}
	return c.holds(within, state)
}

// checkLine checks that each reason on the line has its findings where the line says.
func (c *trial) checkLine() {
	path, last := c.Line.Path, c.Line.Last()
	c.checkSteps(c.Roots[0], path)
	for _, r := range c.Line.Reasons {
		at := func(steps int32) int32 { return path.State(c.Model, path.Fold(c.Line.Offsets[r]+int(steps))) }
		c.require(at(0) == r.State, r, "the line passes it elsewhere")
		findings := r.Findings
		if r == last {
			findings = slices.Concat(findings, r.Fairness)
		}
		for _, f := range findings {
			for _, steps := range f.Steps {
				c.require(slices.Contains(f.States, at(steps)), r, "the line does not pass %s after %d steps", f.Formula.Text(), steps)
			}
		}
	}
}

func (c *trial) check(grounds map[reason.Ground]int) {
	c.checkLine()
	for _, r := range c.Reasons {
		grounds[r.Ground]++
		c.checkClaims(r)
		if r.Path != nil {
			c.checkPath(r, r.Path)
			c.checkFindingsOnPath(r, r.Path, r.Findings)
		}
		if r.Area != nil {
			c.checkArea(r)
		}
		if r.Cycle != nil && r.Cycle.Decider.Formula == r.Formula && r.Formula.Op.IsFixpoint() {
			c.require(r.Cycle.Decider.Greatest == r.Holds, r, "the wrong kind of fixpoint decides")
		}
		if r.Formula.IsClosed() && r.Ground != reason.Atom {
			c.checkImplied(r)
		}
	}
}

// common returns a claim about all paths of one of the shapes that have grounds of their own.
func common(dice reference.Dice) *reference.Formula {
	op := reference.New
	p, q := reference.Logic{CTL: dice(3) == 0}.Random(dice, 1+dice(3)), reference.Logic{}.Random(dice, 1+dice(2))
	shapes := []*reference.Formula{
		op("F", op("G", p)), op("G", op("F", p)), op("G", op("=>", q, op("F", p))), op("G", op("||", q, op("U", op("r"), p))),
		op("!", op("F", p)), op("!", op("G", p)), op("!", op("W", p, q)), op("!", op("R", p, q)),
	}
	shape := shapes[dice(len(shapes))]
	if dice(2) == 0 {
		return op("E", op("!", shape))
	}
	return op("A", shape)
}

func aboutThePast(dice reference.Dice) *reference.Formula {
	path := reference.New([]string{"G", "F", "X", "!"}[dice(4)], reference.Logic{Past: true}.RandomPath(dice, 2+dice(5)))
	return reference.New([]string{"A", "E"}[dice(2)], path)
}

// alternating returns two or three fixpoints of alternating kinds that depend on each other.
func alternating(dice reference.Dice) *reference.Formula {
	names := []string{"X", "Y", "Z"}[:2+dice(2)]
	junction := func(a, b *reference.Formula) *reference.Formula {
		return reference.New([]string{"&&", "||"}[dice(2)], a, b)
	}
	f := reference.Logic{}.Random(dice, 1)
	for _, name := range names {
		step := reference.New([]string{"<>", "[]"}[dice(2)], reference.New(name))
		f = junction(junction(reference.Logic{}.Random(dice, 1), step), f)
	}
	parity := dice(2)
	for i, name := range names {
		f = &reference.Formula{Op: []string{"mu", "nu"}[(i+parity)%2], Name: name, Args: []*reference.Formula{f}}
	}
	return f
}

func TestReasonsAreTrueAndImplyTheirClaims(t *testing.T) {
	ofLogic := func(l reference.Logic, size int) func(reference.Dice) *reference.Formula {
		return func(dice reference.Dice) *reference.Formula { return l.Random(dice, 2+dice(size)) }
	}
	families := []func(reference.Dice) *reference.Formula{
		ofLogic(reference.Logic{Fixpoints: true}, 12),
		ofLogic(reference.Logic{Fixpoints: true, CTL: true}, 9),
		ofLogic(reference.Logic{CTL: true, Paths: true}, 8),
		aboutThePast,
		alternating,
		common,
	}
	cases := 2400
	if testing.Short() {
		cases /= 10
	}
	grounds := map[reason.Ground]int{}
	for seed := range cases {
		dice := rand.New(rand.NewPCG(uint64(seed), 12)).IntN
		var fair []*reference.Formula
		for range dice(2) * (1 + dice(2)) {
			fair = append(fair, reference.Logic{Fixpoints: dice(4) == 0}.Random(dice, 1+dice(2)))
		}
		newTrial(t, reference.RandomModel(dice, 6), families[seed%len(families)](dice), fair).check(grounds)
	}
	t.Log("reasons by ground:", grounds)
	if met := slices.Collect(maps.Keys(grounds)); len(met) != int(reason.Plays)+1 {
		t.Errorf("only the grounds %v occur", met)
	}
}
