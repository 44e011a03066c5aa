package reason

import (
	"context"
	"slices"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file builds the graph breadth first, so that the deepest reasons are the
// ones that a limit leaves out.

type (
	position = game.Position
	move     = game.Move
)

// MaxListed is the number of states up to which a finding has a reason for each.
// Beyond it, a finding has one for its first state, as an example.
const MaxListed = 60

// Limits bound the work of building reasons. No limit applies to the length of
// the paths that make up the line.
type Limits struct {
	Reasons   int // in all
	Positions int // of the game, followed for all reasons together
	Each      int // positions followed for one reason
}

// LimitsFor returns limits that leave room for what is shown by default or, with
// deep set, for much more.
func LimitsFor(states int, deep bool) Limits {
	// In a large model, following a ground to its end would take as long as the check.
	const largeModel = 20_000
	switch {
	case deep:
		return Limits{Reasons: 5000, Positions: 1_000_000, Each: 200_000}
	case states > largeModel:
		return Limits{Reasons: 300, Positions: 1500, Each: 500}
	}
	return Limits{Reasons: 300, Positions: 50_000, Each: 20_000}
}

// A builder makes the reasons of one graph.
type builder struct {
	*game.Game
	graph  *Graph
	proof  *game.Proof
	left   Limits // what remains of Reasons and Positions
	visits int    // how many more may be made

	nodes       map[Claim]int32  // the node that claims a formula, or its negation
	begins      []bool           // by node: what game.BeginsClaim says
	constraints []int32          // a node for each fairness constraint
	hasOnStates bool             // the specification has such constraints
	onSteps     []*logic.Formula // the fairness constraints on steps, which have none
	scopes      map[int32]*scope
	values      map[key]truth

	// Positions outside the proof whose winners some reason relies on.
	borrowed   *game.Set
	unverified map[game.Player][]position
}

// Build returns the reasons for the verdict in some initial states, which proof
// starts from. Where they rely on a part of the solution that proof does not
// reach, it verifies that too.
func Build(ctx context.Context, g *game.Game, proof *game.Proof, property *logic.Property, initial []int32, limits Limits) (*Graph, error) {
	b := &builder{
		Game: g, proof: proof, left: limits, visits: maxVisits,
		graph: &Graph{Model: g.Model, Paths: pathsOf(g.Model, property), Initial: len(initial), HasOneStart: len(g.Model.Initial()) == 1, index: map[key]*Reason{}},
		nodes: make(map[Claim]int32, len(g.Automaton.States)), scopes: map[int32]*scope{}, values: map[key]truth{},
		borrowed: g.NewSet(), unverified: map[game.Player][]position{},
	}
	b.indexNodes()
	b.indexStepConstraints(property)
	for i, state := range initial[:b.countRoots(len(initial))] {
		if r := b.root(property.Formula, state, i == 0); r != nil {
			b.graph.Roots = append(b.graph.Roots, r)
		}
	}
	if err := b.descend(ctx); err != nil {
		return nil, err
	}
	b.graph.Line = mainLine(b.graph.Roots[0])
	for _, player := range []game.Player{game.Prover, game.Refuter} {
		if starts := b.unverified[player]; len(starts) > 0 {
			if _, err := g.VerifyFrom(ctx, player, starts); err != nil {
				return nil, err
			}
		}
	}
	return b.graph, nil
}

// countRoots returns how many of the initial states get a reason. A model with variables
// often has dozens that differ only in some that are left open.
func (b *builder) countRoots(initial int) int {
	const few = 3
	if evidence.HasVariables(b.Model) && initial > few {
		return 1
	}
	return examples(initial)
}

// examples returns how many of count like things get a reason.
func examples(count int) int {
	if count > MaxListed {
		return 1
	}
	return count
}

func (b *builder) indexNodes() {
	b.begins = make([]bool, len(b.Automaton.States))
	for q := range b.Automaton.States {
		node := &b.Automaton.States[q]
		b.begins[q] = game.BeginsClaim(node)
		isKnown := func(constraint int32) bool { return b.Automaton.States[constraint].Source == node.Source }
		switch {
		case node.Role == logic.Whole:
			b.nodes[Claim{node.Source, !node.Negated}] = int32(q)
		case node.Role == logic.Constraint && !slices.ContainsFunc(b.constraints, isKnown):
			b.constraints = append(b.constraints, int32(q))
			b.graph.Constraints = append(b.graph.Constraints, node.Source)
		}
	}
}

// root makes the reason for the whole property in a state.
func (b *builder) root(property *logic.Formula, state int32, leading bool) *Reason {
	start := position{State: state}
	if b.Node(start).Source == property {
		return b.reason(property, state, leading)
	}
	// The property is a negation, or means the same as its operand, as `A p` does.
	r := &Reason{Claim: Claim{property, b.Winner(start) == game.Prover}, State: state, Ground: Operands}
	r.Findings = []*Finding{{Claim: b.claimAt(start), States: []int32{state}}}
	r.Visits = []*Visit{visitOf(r, Nobody)}
	b.add(r)
	return r
}

// descend gives the findings of each reason their own reasons.
func (b *builder) descend(ctx context.Context) error {
	// A leading reason is about the one state that the reason above it names. Its
	// path may be part of the line, so it is followed however long it is.
	leading := map[*Reason]bool{b.graph.Roots[0]: true}
	for i := 0; i < len(b.graph.Reasons); i++ {
		r := b.graph.Reasons[i]
		for _, f := range r.Findings[:min(len(r.Findings), MaxListed)] {
			if r.Cut && b.proof.BreaksOff {
				b.pickExample(f)
			}
			leads := leading[r] && len(f.States) == 1
			for _, state := range f.States[:f.examples()] {
				below := b.reason(f.Formula, state, leads)
				if below == nil {
					break
				}
				f.Reasons = append(f.Reasons, below)
				leading[below] = leading[below] || leads
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *Finding) examples() int {
	switch {
	case f.Formula.IsPath():
		return 0
	case f.More:
		return 1
	}
	return examples(len(f.States))
}

// reason returns the reason for f's value in a state, which it makes if need be.
// It returns nil if that would pass a limit.
func (b *builder) reason(f *logic.Formula, state int32, leading bool) *Reason {
	if r := b.graph.Find(f, state); r != nil {
		return r
	}
	spent := b.left.Reasons <= 0 || b.left.Positions <= 0 && !leading
	value := b.value(f, state)
	if spent || value == unknown {
		return nil
	}
	r := &Reason{Claim: Claim{f, value == yes}, State: state}
	if !b.ground(r, leading) {
		return nil
	}
	b.add(r)
	return r
}

func (b *builder) add(r *Reason) {
	b.left.Reasons--
	b.graph.Reasons = append(b.graph.Reasons, r)
	b.graph.index[key{r.Formula, r.State}] = r
}

// ground finds the ground of r's claim. It reports false if that is a path which
// is too long for a reason that is not leading.
func (b *builder) ground(r *Reason, leading bool) bool {
	start, translated := b.position(r.Formula, r.State)
	switch {
	case r.IsAtom():
		r.Ground, r.Visits = Atom, []*Visit{visitOf(r, Nobody)}
	case translated && b.BreaksOff(start):
		return b.computed(r, start, leading)
	case !translated || r.Formula.Op.IsBoolean():
		b.operands(r)
	case b.isStuck(start):
		r.Ground, r.Missing = NoStep, b.Node(start).Action
		r.Visits = []*Visit{visitOf(r, b.chooser(start))}
	default:
		return b.unfold(r, start, leading)
	}
	return true
}

// unfold finds the ground of a modality, a fixpoint, an A or an E.
func (b *builder) unfold(r *Reason, start position, leading bool) bool {
	s := b.scopeOf(start.Node)
	if r.IsAboutOnePath() || r.Formula.Op.IsFixpoint() {
		switch w := b.walk(s, start, leading); w.outcome {
		case single:
			w.describe(r)
			return true
		case tooLong:
			return false
		case brokenOff:
			return b.computed(r, start, leading)
		}
	}
	if b.proof.BreaksOff {
		b.noteAnyBreak(r, s, start)
	}
	if r.Formula.Op.IsQuantifier() && b.everyPath(r, s) {
		return true
	}
	b.branching(r, s, start)
	return true
}

// operands gives r the operand that decides it, or all of them.
func (b *builder) operands(r *Reason) {
	r.Ground = Operands
	chooser := Nobody
	var claims []Claim
	if start, translated := b.position(r.Formula, r.State); translated && b.proof.Positions.Has(start) {
		chooser, claims = b.chooser(start), b.playedOperands(start)
	} else {
		claims = b.neededOperands(r.Formula, r.State)
	}
	var found findings
	for _, c := range claims {
		found.of(c).add(r.State)
	}
	r.Findings = found.list
	r.Visits = []*Visit{visitOf(r, chooser)}
}

// playedOperands returns the operands that the strategy reaches from a boolean operator.
func (b *builder) playedOperands(p position) (claims []Claim) {
	for _, m := range b.Plays(nil, p) {
		switch node := b.Node(m.To); {
		case node.Role == logic.Whole:
			claims = append(claims, b.claimAt(m.To))
		case node.Source == b.Node(p).Source: // one direction of an equivalence
			claims = append(claims, b.playedOperands(m.To)...)
		default: // the operand shares its node with a part of another formula
			return b.neededOperands(b.Node(p).Source, p.State)
		}
	}
	return claims
}

// neededOperands is playedOperands for an operator that the strategy does not pass.
func (b *builder) neededOperands(f *logic.Formula, state int32) (claims []Claim) {
	for i, operand := range f.Args {
		value := b.value(operand, state)
		if value == unknown {
			continue
		}
		c := Claim{operand, value == yes}.Bare()
		if value == deciding(f, i) {
			return []Claim{c}
		}
		claims = append(claims, c)
	}
	return claims
}

// findings collects findings, one for each claim, in the order of their discovery.
type findings struct {
	list    []*Finding
	byClaim map[Claim]*Finding
}

func (fs *findings) of(c Claim) *Finding {
	if fs.byClaim == nil {
		fs.byClaim = map[Claim]*Finding{}
	}
	if fs.byClaim[c] == nil {
		fs.byClaim[c] = &Finding{Claim: c}
		fs.list = append(fs.list, fs.byClaim[c])
	}
	return fs.byClaim[c]
}

// add notes a state, unless it is known or the list is full.
func (f *Finding) add(state int32) {
	switch {
	case f.More || slices.Contains(f.States, state):
	case len(f.States) == MaxListed:
		f.More = true
	default:
		f.States = append(f.States, state)
	}
}

// locate notes the states at f's steps on a path.
func (b *builder) locate(f *Finding, path *evidence.Path) {
	for i := 0; i < len(f.Steps) && !f.More; i++ {
		f.add(path.State(b.Model, path.Fold(int(f.Steps[i]))))
	}
}
