package emptiness

// A hazard is an odd loop of the automaton. The prover loses a play exactly if some trace
// stays in a hazard forever, and passes its alarms again and again. The alarms are the
// states that are in none of its inner loops.
type hazard struct {
	depth int // how many hazards lie around it
	// isWeak says that all its states are alarms, as in CTL and wherever a least fixpoint
	// has no greatest one inside it that depends on it.
	isWeak bool
}

// noHazard stands for none where a hazard's number is expected.
const noHazard = -1

// hazards are those of one graph.
type hazards struct {
	all     []hazard
	around  [][]int32 // by state, those that it is in, the outermost first
	alarmOf []int32   // by state
}

func newHazards(g *graph) hazards {
	h := hazards{around: make([][]int32, len(g.states)), alarmOf: make([]int32, len(g.states))}
	for q := range h.alarmOf {
		h.alarmOf[q] = noHazard
	}
	h.add(g.loops())
	return h
}

func (h *hazards) add(loops []*loop) {
	for _, l := range loops {
		number := int32(noHazard)
		if l.isOdd {
			number = int32(len(h.all))
			h.all = append(h.all, hazard{depth: len(h.around[l.states[0]]), isWeak: len(l.inner) == 0})
		}
		for _, q := range l.states {
			h.alarmOf[q] = number
			if l.isOdd {
				h.around[q] = append(h.around[q], number)
			}
		}
		h.add(l.inner)
	}
}

// contains reports whether a state is in a hazard.
func (h *hazards) contains(hazard, q int32) bool {
	depth := h.all[hazard].depth
	return depth < len(h.around[q]) && h.around[q][depth] == hazard
}

// isSafe reports whether a trace that goes from one state to another stays in no hazard.
func (h *hazards) isSafe(from, to int32) bool {
	return len(h.around[from]) == 0 || !h.contains(h.around[from][0], to)
}
