package equiv

import (
	"slices"
)

// A formula is a claim or its negation. Equal parts may be shared.
type formula struct {
	*claim
	negated bool
}

func (f formula) not() formula { return formula{f.claim, !f.negated} }

type kind uint8

const (
	proposition kind = iota
	conjunction      // true if it has no operand
	step             // an edge with the label leads to where the body holds
	// A delayedStep says that silent steps, along which within holds, lead to where the guard does. From
	// there an edge with the label leads to where the body holds; a silent one need not be taken.
	delayedStep
)

type claim struct {
	kind     kind
	name     string
	operands []formula

	label               int32
	within, guard, body formula

	size int // the operators in its text, or maxSize if there are more
}

// maxSize bounds the text of a formula, which can be exponential in its depth.
const maxSize = 100_000

func sizeOf(parts ...formula) int {
	size := 1
	for _, f := range parts {
		size += f.size
	}
	return min(size, maxSize)
}

func and(operands ...formula) formula {
	var flat []formula
	for _, f := range operands {
		if f.kind == conjunction && !f.negated {
			flat = append(flat, f.operands...)
		} else {
			flat = append(flat, f)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return formula{claim: &claim{kind: conjunction, operands: flat, size: sizeOf(flat...)}}
}

func stepTo(label int32, body formula) formula {
	return formula{claim: &claim{kind: step, label: label, body: body, size: sizeOf(body)}}
}

func (f formula) isTrue() bool { return f.kind == conjunction && len(f.operands) == 0 && !f.negated }

// An evaluator finds where formulas hold, and remembers it.
type evaluator struct {
	*system
	props [][]string // by colour
	known map[evaluation]bool
}

type evaluation struct {
	*claim
	node int32
}

func (e *evaluator) holds(f formula, v int32) bool {
	truth, known := e.known[evaluation{f.claim, v}]
	if !known {
		truth = e.evaluate(f.claim, v)
		e.known[evaluation{f.claim, v}] = truth
	}
	return truth != f.negated
}

func (e *evaluator) evaluate(c *claim, v int32) bool {
	switch c.kind {
	case proposition:
		return slices.Contains(e.props[e.colour[v]], c.name)
	case conjunction:
		return !slices.ContainsFunc(c.operands, func(f formula) bool { return !e.holds(f, v) })
	case step:
		return e.canStep(c, v)
	}
	// The silent steps of a branching quotient have no cycle within a colour, but may have one through several.
	pending, seen := []int32{v}, map[int32]bool{}
	for len(pending) > 0 {
		w := pending[0]
		pending = pending[1:]
		if seen[w] || !e.holds(c.within, w) {
			continue
		}
		seen[w] = true
		if e.holds(c.guard, w) && (e.canStep(c, w) || c.label == e.silent && e.holds(c.body, w)) {
			return true
		}
		pending = append(pending, e.TargetsBy(w, e.silent)...)
	}
	for w := range seen {
		e.known[evaluation{c, w}] = false
	}
	return false
}

func (e *evaluator) canStep(c *claim, v int32) bool {
	for edge := e.Start[v]; edge < e.Start[v+1]; edge++ {
		if e.Label[edge] == c.label && e.holds(c.body, e.State[edge]) {
			return true
		}
	}
	return false
}
