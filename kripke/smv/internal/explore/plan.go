package explore

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/partition"
	"github.com/mucheck/mucheck/internal/symbolic"
)

// A plan is the order in which the parts of one move are solved, once the state is known.
// It never tries a value that it must take back.
//
// The functions that need only the state come first. The constraints come next, each together
// with all the choices that it depends on, in groups that are independent of each other. What is
// left cannot fail, and is taken part by part.
type plan struct {
	marks  bitset.Set // a valuation with the move's marks
	first  []symbolic.Part
	stages []stage
	fan    *fan // the stages after those, or nil

	constrained []*group // the groups of all stages that have constraints
}

// A stage is a choice, and the functions that can be worked out once it is made.
type stage struct {
	*group
	then []symbolic.Part
}

// Where a part stands in a plan, if not at the stage of that number.
const (
	beforeStages = -1
	unplaced     = -2
)

type planner struct {
	*plan
	system  *symbolic.System
	parts   []symbolic.Part
	needs   [][]int // for each part, those that set a variable that it reads
	place   []int
	scratch bitset.Set
}

func planFor(s *symbolic.System, move symbolic.Move) *plan {
	p := planner{plan: &plan{marks: s.NewValuation()}, system: s, parts: move.Parts, needs: needsOf(s, move.Parts)}
	p.scratch = s.NewValuation()
	for _, bit := range move.Marks {
		p.marks.Add(bit)
	}
	p.place = slices.Repeat([]int{unplaced}, len(p.parts))
	tried := make([]bool, len(p.parts))
	for i := range p.parts {
		p.placeFirst(i, tried)
	}
	p.placeConstraints()
	// The choices that functions wait for come early, so that those are worked out less often.
	for i, part := range p.parts {
		if part.IsFunction() {
			p.placeLate(i)
		}
	}
	for i := range p.parts {
		p.placeLate(i)
	}
	return p.plan
}

func needsOf(s *symbolic.System, parts []symbolic.Part) [][]int {
	setter := map[int32]int{}
	for i, part := range parts {
		for _, bit := range part.Sets {
			setter[bit] = i
		}
	}
	needs := make([][]int, len(parts))
	for i, part := range parts {
		reads := []bdd.Node{part.Holds}
		if part.IsFunction() {
			reads = part.Values
		}
		for _, bit := range s.BDD.Support(reads...) {
			if other, unknown := setter[bit]; unknown && (other != i || part.IsFunction()) {
				needs[i] = append(needs[i], other)
			}
		}
		slices.Sort(needs[i])
		needs[i] = slices.Compact(needs[i])
	}
	return needs
}

// placeFirst puts a part before the stages if it is a function that depends on no choice.
func (p *planner) placeFirst(i int, tried []bool) {
	if tried[i] || !p.parts[i].IsFunction() {
		return
	}
	tried[i] = true
	for _, need := range p.needs[i] {
		p.placeFirst(need, tried)
		if p.place[need] == unplaced {
			return
		}
	}
	p.first, p.place[i] = append(p.first, p.parts[i]), beforeStages
}

// placeConstraints makes a stage of each constraint with all that it needs, and joins those that
// need the same.
func (p *planner) placeConstraints() {
	linked, constrained := partition.New(len(p.parts)), make([]bool, len(p.parts))
	var include func(i int)
	include = func(i int) {
		if constrained[i] {
			return
		}
		constrained[i] = true
		for _, need := range p.needs[i] {
			if p.place[need] == unplaced {
				linked.Join(i, need)
				include(need)
			}
		}
	}
	circular := p.circles()
	for i, part := range p.parts {
		if part.IsConstraint() || circular[i] {
			include(i)
		}
	}
	for _, class := range linked.Classes() {
		if constrained[class[0]] {
			p.addStage(class...)
		}
	}
	for _, s := range p.stages {
		p.constrained = append(p.constrained, s.group)
	}
}

// circles marks a part of each circle of parts that need each other. Those may have no solution,
// or several, and so count as constraints.
func (p *planner) circles() (circular []bool) {
	circular = make([]bool, len(p.parts))
	entered, left := make([]bool, len(p.parts)), make([]bool, len(p.parts))
	var visit func(i int)
	visit = func(i int) {
		if entered[i] {
			circular[i] = circular[i] || !left[i]
			return
		}
		entered[i] = true
		for _, need := range p.needs[i] {
			visit(need)
		}
		left[i] = true
	}
	for i := range p.parts {
		visit(i)
	}
	return circular
}

// placeLate places a part after all that it needs.
func (p *planner) placeLate(i int) {
	if p.place[i] != unplaced {
		return
	}
	latest := beforeStages
	for _, need := range p.needs[i] {
		p.placeLate(need)
		latest = max(latest, p.place[need])
	}
	if !p.parts[i].IsFunction() {
		p.addStage(i)
		return
	}
	p.stages[latest].then, p.place[i] = append(p.stages[latest].then, p.parts[i]), latest
}

func (p *planner) addStage(members ...int) {
	var parts []symbolic.Part
	for _, i := range members {
		parts, p.place[i] = append(parts, p.parts[i]), len(p.stages)
	}
	p.stages = append(p.stages, stage{group: newGroup(p.system, parts, p.scratch)})
}
