package explore

import (
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/symbolic"
)

// A fan is the last stages of a plan, if they do not read the state that is left. Free variables
// make one, and are why a small model can have a thousand steps from each state. The steps through
// a fan depend only on what is settled before it, so they are found once and then copied.
type fan struct {
	stages  []stage
	settled selection // the bits of the next state and of the step that it does not set

	seen   *table
	blocks []block // for each record of seen
	key    []uint64
}

// A block is a range of the graph's steps.
type block struct{ start, end int32 }

// leastFan is the number of bits that a fan must set to be worth a look-up.
const leastFan = 3

// splitFan takes the fan off the end of a plan, if it has one.
func (p *plan) splitFan(s *symbolic.System) {
	start, set := len(p.stages), s.NewValuation()
	for ; start > 0; start-- {
		parts := slices.Concat(p.stages[start-1].parts, p.stages[start-1].then)
		if slices.ContainsFunc(parts, func(part symbolic.Part) bool { return readsState(s, part) }) {
			break
		}
		for _, part := range parts {
			for _, bit := range part.Sets {
				set.Add(bit)
			}
		}
	}
	if set.Count() < leastFan {
		return
	}
	settled := set
	settled.Complement(len(settled) * wordBits)
	state, _, _ := s.Records(settled)
	clear(state)
	p.fan = &fan{stages: p.stages[start:], settled: selectionOf(slices.Collect(settled.All()))}
	p.fan.seen = newTable(len(p.fan.settled))
	p.stages = p.stages[:start]
}

func readsState(s *symbolic.System, part symbolic.Part) bool {
	return slices.ContainsFunc(s.BDD.Support(part.Functions()...), s.IsPresent)
}

// forget is for when steps are taken back.
func (f *fan) forget() {
	f.seen.empty()
	f.blocks = f.blocks[:0]
}

// spread records the steps through a fan.
func (x *explorer) spread(f *fan) {
	g := x.graph
	f.key = f.settled.get(x.values, f.key[:0])
	i, fresh := f.seen.intern(f.key)
	if fresh {
		start := len(g.Target)
		x.combine(f.stages, nil)
		f.blocks = memory.Push(f.blocks, block{int32(start), int32(len(g.Target))})
		return
	}
	b := f.blocks[i]
	g.Target = memory.Extend(g.Target, g.Target[b.start:b.end], 2)
	g.Label = memory.Extend(g.Label, g.Label[b.start:b.end], 2)
	x.advance(int(b.end - b.start))
}
