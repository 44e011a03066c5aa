package symbolic

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
)

// A Relation is the steps of a machine on which one condition holds.
//
// It starts as a conjunction for each move. If it can be built as one diagram of moderate size,
// an image can be one pass over a set, and sets can be saturated.
type Relation struct {
	machine   *Machine
	condition bdd.Node
	moves     []*conjunction

	enabled bdd.Node // the reachable states that have such a step, once they have been asked for

	whole   bdd.Node
	isWhole bool

	work, joinAt int64    // the steps on the diagrams that it has taken, and after which joining is worth a try
	habits       [2]habit // by direction
}

// A habit says which form of a relation has made the cheaper images.
type habit struct {
	prefersParts          bool
	work, dearest, raceAt int64 // of all images, of one, and when the forms race again
}

// Steps returns the relation of the steps on which a condition holds. That may read both states,
// and the step's record.
func (m *Machine) Steps(condition bdd.Node) *Relation {
	if r := m.relations[condition]; r != nil {
		return r
	}
	defer m.Release(m.Mark())
	r := &Relation{machine: m, condition: m.Keep(condition)}
	for i := range m.Moves {
		if c := m.under(i, condition); c != nil {
			r.moves = append(r.moves, c)
		}
	}
	m.relations[condition] = r
	return r
}

// ByMove returns the condition on steps that is another for each move.
func (m *Machine) ByMove(conditions []bdd.Node) bdd.Node {
	if !slices.ContainsFunc(conditions, func(c bdd.Node) bool { return c != conditions[0] }) {
		return conditions[0]
	}
	mark, union := m.Mark(), bdd.False
	for i, condition := range conditions {
		if condition != bdd.False {
			union = m.Return(mark, m.Or(union, m.And(m.Hold(m.BDD.Minterm(m.Selector, m.marks(m.Moves[i]))), condition)))
		}
	}
	return union
}

// Before returns the reachable states from which a step leads into a set.
func (r *Relation) Before(set bdd.Node) bdd.Node {
	m := r.machine
	if set != m.Reachable() {
		return r.Image(set, m.Reachable(), bdd.Backward)
	}
	if r.enabled == bdd.False {
		r.enabled = m.Keep(r.Image(bdd.True, m.Reachable(), bdd.Backward))
	}
	return r.enabled
}

// Image returns the states of within that one step leads to from a set or, backward, those from
// which one leads into it. Backward, within has only reachable states.
func (r *Relation) Image(set, within bdd.Node, d bdd.Direction) bdd.Node {
	if set == bdd.False {
		return bdd.False
	}
	before := r.machine.BDD.Steps()
	image := r.image(set, within, d)
	r.work += r.machine.BDD.Steps() - before
	if r.work > firstTry {
		r.join()
	}
	return image
}

// image takes the form of the relation that has been cheaper. The two race whenever the work on
// images has doubled, and whenever one image takes far longer than those before it.
func (r *Relation) image(set, within bdd.Node, d bdd.Direction) (image bdd.Node) {
	if !r.isWhole {
		return r.imageBy(false, set, within, d)
	}
	const leastPatience, challenge = 4000, 4 // the other form has to be so many times cheaper
	m, h := r.machine, &r.habits[d]
	if set == bdd.True { // the parts then only have their variables hidden, which is most often quick
		h = &habit{prefersParts: true}
	}
	before, patience := m.BDD.Steps(), leastPatience*int64(len(r.moves))
	if h.work < h.raceAt {
		patience += 4 * h.dearest
	} else {
		h.raceAt = 3 * (h.work + patience)
	}
	by := func(whole bool) func() { return func() { image = r.imageBy(whole, set, within, d) } }
	for ; !m.BDD.Try(patience, by(!h.prefersParts)); patience *= 2 {
		if m.BDD.Try(patience/challenge, by(h.prefersParts)) {
			h.prefersParts = !h.prefersParts
			break
		}
	}
	h.work, h.dearest = h.work+m.BDD.Steps()-before, max(h.dearest, m.BDD.Steps()-before)
	return image
}

func (r *Relation) imageBy(whole bool, set, within bdd.Node, d bdd.Direction) bdd.Node {
	m := r.machine
	if whole {
		return m.Hold(m.BDD.Image(set, r.whole, within, d))
	}
	mark, image := m.Mark(), bdd.False
	for _, c := range r.moves {
		image = m.Return(mark, m.Or(image, m.through(c, set, within, d)))
	}
	return image
}
