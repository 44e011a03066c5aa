package equiv

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/bisim"
	"github.com/mucheck/mucheck/internal/memory"
)

// This file compares traces. It follows each trace on both sides at once, breadth first, and keeps the
// set of nodes that it leads to on each. That can be exponential, as the problem is PSPACE-complete.
//
// A trace has the colour of each node that it passes, so all the nodes of a pair of sets have one colour.

// A meeting is where a trace leads, on the left and on the right.
type meeting struct {
	sets   [2][]int32
	parent int32 // that of the trace without its last step, or noParent
	label  int32 // of that step
}

const noParent int32 = -1

// An arrival is a node that one more step reaches.
type arrival struct{ label, colour, side, node int32 }

func (c *comparison) compareTraces(s *system, classes bisim.Classes) error {
	var meetings []meeting
	seen := map[string]bool{}
	arrivals := s.arrivalsAfter(nil, meetings, noParent)
	for parent := noParent; ; {
		for _, m := range s.meetingsOf(arrivals, parent) {
			key := string(appendSet(appendSet(nil, m.sets[0]), m.sets[1]))
			if seen[key] || c.opts.Preorder && m.sets[0] == nil || c.addsNothing(m) {
				continue
			}
			seen[key], meetings = true, memory.Push(meetings, m)
			if m.sets[0] == nil || m.sets[1] == nil {
				c.tellTrace(s, meetings)
				return nil
			}
		}
		parent++
		switch {
		case int(parent) == len(meetings):
			c.relateByTraces(meetings, c.members(classes))
			return nil
		case len(meetings) > maxPositions:
			return tooManyPositions()
		case c.ctx.Err() != nil:
			return c.ctx.Err()
		}
		arrivals = arrivals[:0]
		if !c.isSettled(meetings[parent]) {
			arrivals = s.arrivalsAfter(arrivals, meetings, parent)
		}
	}
}

// addsNothing reports whether the last step of a trace is silent, and cannot show a change of colour.
func (c *comparison) addsNothing(m meeting) bool {
	return m.parent != noParent && m.label == c.silent && len(c.props) == 1
}

// isSettled reports whether the nodes of a meeting alone show that it hides no difference.
func (c *comparison) isSettled(m meeting) bool {
	if !c.opts.Preorder {
		return slices.Equal(m.sets[0], m.sets[1])
	}
	return !slices.ContainsFunc(m.sets[0], func(v int32) bool {
		_, found := slices.BinarySearch(m.sets[1], v)
		return !found
	})
}

// arrivalsAfter appends the successors of a meeting's nodes, or for noParent the roots.
func (s *system) arrivalsAfter(arrivals []arrival, meetings []meeting, parent int32) []arrival {
	for side := range int32(2) {
		if parent == noParent {
			for _, v := range s.roots[side] {
				arrivals = append(arrivals, arrival{bisim.NoLabel, s.colour[v], side, v})
			}
			continue
		}
		for _, v := range meetings[parent].sets[side] {
			for e := s.Start[v]; e < s.Start[v+1]; e++ {
				arrivals = append(arrivals, arrival{s.Label[e], s.colour[s.State[e]], side, s.State[e]})
			}
		}
	}
	return arrivals
}

// meetingsOf sorts arrivals by their label and their colour.
func (s *system) meetingsOf(arrivals []arrival, parent int32) (meetings []meeting) {
	slices.SortFunc(arrivals, func(a, b arrival) int {
		return int(cmp.Or(a.label-b.label, a.colour-b.colour, a.side-b.side, a.node-b.node))
	})
	arrivals = slices.Compact(arrivals)
	for i, a := range arrivals {
		if i == 0 || a.label != arrivals[i-1].label || a.colour != arrivals[i-1].colour {
			meetings = append(meetings, meeting{parent: parent, label: a.label})
		}
		set := &meetings[len(meetings)-1].sets[a.side]
		*set = append(*set, a.node)
	}
	return meetings
}

// tellTrace gives the formula for the trace of the last meeting, which only one side has. It names
// propositions only where the other side could otherwise follow by a node of another colour.
func (c *comparison) tellTrace(s *system, meetings []meeting) {
	m, side, own := meetings[len(meetings)-1], Left, int32(0)
	if m.sets[0] == nil {
		side, own = Right, 1
	}
	b, f := c.newBuilder(s, nil), and()
	for ; ; m = meetings[m.parent] {
		var others []int32
		for _, a := range s.arrivalsAfter(nil, meetings, m.parent) {
			if a.side != own && a.label == m.label {
				others = append(others, a.node)
			}
		}
		f = and(b.describe(m.sets[own][0], others), f)
		if m.parent == noParent {
			break
		}
		f = stepTo(m.label, f)
		c.result.Depth++
	}
	if c.result.Depth <= maxDepth {
		c.setFormula(b, f, side)
	}
}

func (c *comparison) relateByTraces(meetings []meeting, members []Group) {
	c.result.Related = true
	for _, m := range meetings {
		var g Group
		if c.opts.Preorder {
			g.Covers = Right
		}
		for _, v := range m.sets[0] {
			g.Left = append(g.Left, members[v].Left...)
		}
		for _, v := range m.sets[1] {
			g.Right = append(g.Right, members[v].Right...)
		}
		c.result.Groups = append(c.result.Groups, g)
	}
}
