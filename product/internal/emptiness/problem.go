package emptiness

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/small"
)

// A problem is a graph that is ready for the game, with all that is known of it beforehand.
type problem struct {
	*graph
	hazards
	total    bool
	alphabet small.Alphabet

	matches []bitset.Set // by action, the labels that it matches
	// isPlain says of each state whether it speaks of propositions alone.
	isPlain []bool
	// mayLoop says of each state whether a trace can come back to it without a step.
	mayLoop []bool
	// entailed has for a modality some states that its operand leads to without a choice.
	entailed [][]int32
}

// stateBytes is about what a state of the graph takes, with all its tables.
const stateBytes = 400

func newProblem(g *graph, total bool, work *budget) (*problem, error) {
	work.keep(len(g.states) * stateBytes)
	if work.isSpent() {
		return nil, work.err
	}
	p := &problem{graph: g, total: total}
	if err := p.sortLabels(work); err != nil {
		return nil, err
	}
	g.share()
	p.hazards = newHazards(g)
	p.findPlainAndLooping()
	p.entailed = make([][]int32, len(g.states))
	for q, s := range g.states {
		switch {
		case s.kind == disjunction:
			slices.SortStableFunc(s.next, func(a, b int32) int { return cmp.Compare(p.cost(int32(q), a), p.cost(int32(q), b)) })
		case s.kind.isModal():
			p.entailed[q] = p.conjuncts(s.next[0])
		}
	}
	return p, nil
}

// sortLabels finds the alphabet, and numbers the actions by the labels that they match.
func (p *problem) sortLabels(work *budget) error {
	labels, err := logic.LabelClasses(work.ctx, p.actions)
	if problems := diag.From(err); problems != nil {
		return Limit(problems[0].Message)
	} else if err != nil {
		return err
	}
	p.alphabet = small.Alphabet{Props: p.props, Labels: labels}
	var distinct []string
	number, numbers := map[string]int32{}, make([]int32, len(p.actions))
	for i, action := range p.actions {
		matched, key := bitset.New(len(labels)), make([]byte, len(labels))
		for l, label := range labels {
			if action.Matches(label) {
				matched.Add(int32(l))
				key[l] = 1
			}
		}
		numbers[i] = numbered(string(key), &distinct, number)
		if len(distinct) > len(p.matches) {
			p.matches = append(p.matches, matched)
		}
		work.spend(len(labels) * matchSteps)
		if work.isSpent() {
			return work.err
		}
	}
	for q := range p.states {
		s := &p.states[q]
		s.action = numbers[s.action]
		s.temporal = s.temporal && !p.total
	}
	return nil
}

// matchSteps is the cost of holding a label against an action.
const matchSteps = 20

func (p *problem) findPlainAndLooping() {
	component, count := scc.Find(len(p.states), p.localSuccessors)
	members := make([][]int32, count)
	for q, c := range component {
		members[c] = append(members[c], int32(q))
	}
	p.isPlain, p.mayLoop = make([]bool, len(p.states)), make([]bool, len(p.states))
	for _, states := range members { // successors first
		for _, q := range states {
			s := p.states[q]
			p.mayLoop[q] = len(states) > 1 || slices.Contains(p.localSuccessors(q), q)
			p.isPlain[q] = !s.kind.isModal() && !slices.ContainsFunc(s.next, func(n int32) bool { return !p.isPlain[n] })
		}
	}
}

// localSuccessors returns those that a trace may reach without a step of the structure.
func (p *problem) localSuccessors(q int32) []int32 {
	if s := p.states[q]; s.kind.isModal() && !s.temporal {
		return nil
	}
	return p.states[q].next
}

// cost ranks the operands of a disjunction by what they commit the prover to.
func (p *problem) cost(q, operand int32) int {
	const nothing, laterStates, aTraceInDanger = 0, 1, 2
	switch {
	case p.isPlain[operand]:
		return nothing
	case p.isSafe(q, operand):
		return laterStates
	}
	return aTraceInDanger
}

// conjuncts returns q and the nearest states that it leads to without a choice.
func (p *problem) conjuncts(q int32) []int32 {
	const enough = 32
	states := []int32{q}
	for i := 0; i < len(states); i++ {
		if s := p.states[states[i]]; s.kind == conjunction || s.kind == binder {
			states = append(states, s.next[:min(len(s.next), enough-len(states))]...)
		}
	}
	return states
}
