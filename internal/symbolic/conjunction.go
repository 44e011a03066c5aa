package symbolic

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/bitset"
)

// This file takes a set of states through one move, without building the move's relation.

// clusterSize is the number of nodes up to which parts are joined beforehand. Fewer and
// larger conjuncts mean fewer passes over a set of states, but each pass is dearer.
const clusterSize = 2000

// A conjunction is a move as a few clusters, which are kept from collection.
type conjunction struct {
	Move
	index     int // among the system's moves
	clusters  []bdd.Node
	sets      bitset.Set // the variables of the next state and of the step that it gives a value
	inputs    []int32    // those of the step
	schedules [2][]stage // by direction, once they are needed
}

// A stage conjoins a cluster, and hides the variables that no later one reads.
type stage struct{ cluster, hidden bdd.Node }

// move returns the conjunction of the move with an index.
func (m *Machine) move(i int) *conjunction {
	if m.moves[i] == nil {
		m.moves[i] = m.conjunctionOf(m.Moves[i])
		m.moves[i].index = i
	}
	return m.moves[i]
}

func (m *Machine) conjunctionOf(move Move) *conjunction {
	defer m.Release(m.Mark())
	c := &conjunction{Move: move, sets: m.NewValuation(), clusters: m.cluster(m.conjuncts(move))}
	for _, part := range move.Parts {
		for _, variable := range part.Sets {
			c.sets.Add(variable)
		}
	}
	c.inputs = slices.DeleteFunc(slices.Collect(c.sets.All()), m.IsNext)
	m.BDD.Keep(c.clusters...)
	return c
}

// conjuncts returns those of a move, from the bottom of the order to the top.
func (m *Machine) conjuncts(move Move) []bdd.Node {
	var all []bdd.Node
	for _, part := range move.Parts {
		all = part.Conjuncts(m.BDD, all)
	}
	all = slices.DeleteFunc(all, func(f bdd.Node) bool { return f == bdd.True })
	m.Track(&all)
	depth := map[bdd.Node]int32{}
	for _, f := range all {
		for _, variable := range m.BDD.Support(f) {
			if m.IsNext(variable) {
				depth[f] = m.BDD.Level(variable)
			}
		}
	}
	slices.SortStableFunc(all, func(f, g bdd.Node) int { return cmp.Compare(depth[g], depth[f]) })
	return all
}

// cluster joins neighbours while they stay small, and returns at least one function.
func (m *Machine) cluster(conjuncts []bdd.Node) []bdd.Node {
	clusters, size := []bdd.Node{bdd.True}, 0
	m.Track(&clusters)
	mark := m.Mark()
	for _, f := range conjuncts {
		last, own := &clusters[len(clusters)-1], m.BDD.Size(f)
		if size+own <= clusterSize || *last == bdd.True {
			joined := m.And(*last, f)
			m.Release(mark)
			if together := m.BDD.Size(joined); together <= max(clusterSize, own) {
				*last, size = joined, together
				continue
			}
		}
		clusters, size = append(clusters, f), own
	}
	return clusters
}

// under returns a move's conjunction for the steps on which a condition holds, or nil if there are none.
func (m *Machine) under(i int, condition bdd.Node) *conjunction {
	selector, marks := m.NewValuation(), m.marks(m.Moves[i])
	for _, variable := range m.Selector {
		selector.Add(variable)
	}
	condition = m.Hold(m.BDD.Restrict(condition, selector, marks))
	if condition == bdd.False {
		return nil
	}
	c := m.move(i)
	if condition == bdd.True {
		return c
	}
	condition = m.Keep(m.BDD.Rename(condition, func(variable int32) int32 {
		if c.sets.Has(variable) {
			return variable
		}
		return m.Present(variable)
	}))
	return &conjunction{Move: c.Move, index: i, sets: c.sets, inputs: c.inputs, clusters: append(slices.Clip(c.clusters), condition)}
}

// marks returns the valuation in which just the marks of a move are true.
func (m *Machine) marks(move Move) bitset.Set {
	marks := m.NewValuation()
	for _, variable := range move.Marks {
		marks.Add(variable)
	}
	return marks
}

// after returns the states that a move leads to from a set.
func (m *Machine) after(c *conjunction, states bdd.Node) bdd.Node {
	if c.schedules[bdd.Forward] == nil {
		var hidden []int32
		for variable := range c.sets.All() {
			hidden = append(hidden, m.Present(variable))
		}
		c.schedules[bdd.Forward] = m.schedule(c.clusters, hidden)
	}
	return m.Hold(m.BDD.Rename(m.follow(c.schedules[bdd.Forward], states), m.Present))
}

// before returns a function that has, of the reachable states, those from which a move leads into a
// set. What the diagrams say of other states does not matter, so they can be made smaller.
func (m *Machine) before(c *conjunction, states bdd.Node) bdd.Node {
	shrunk := func(f bdd.Node) bdd.Node {
		if len(c.clusters) == 1 { // then the image is one pass, and no cheaper than this
			return f
		}
		const worthwhile = 100_000 // steps
		m.BDD.Try(worthwhile, func() { f = m.Smaller(f, m.Simplify(f, m.Reachable())) })
		return f
	}
	if c.schedules[bdd.Backward] == nil {
		var clusters []bdd.Node
		for _, f := range c.clusters {
			clusters = append(clusters, m.Keep(shrunk(f)))
		}
		c.schedules[bdd.Backward] = m.schedule(clusters, slices.Collect(c.sets.All()))
	}
	moved := func(variable int32) int32 {
		if c.sets.Has(m.Next(variable)) {
			return m.Next(variable)
		}
		return variable
	}
	return m.follow(c.schedules[bdd.Backward], m.Hold(m.BDD.Rename(shrunk(states), moved)))
}

// through is Relation.Image for one move.
func (m *Machine) through(c *conjunction, states, within bdd.Node, d bdd.Direction) bdd.Node {
	if d == bdd.Forward {
		return m.And(m.after(c, states), within)
	}
	return m.And(m.before(c, states), within)
}

// follow takes a function through some stages.
func (m *Machine) follow(stages []stage, f bdd.Node) bdd.Node {
	mark := m.Mark()
	for _, s := range stages {
		f = m.Return(mark, m.AndExists(f, s.cluster, s.hidden))
	}
	return f
}

// schedule orders some clusters so that few variables are alive at a time. It always takes the
// one that lets most be hidden, and brings in fewest.
func (m *Machine) schedule(clusters []bdd.Node, hidden []int32) (stages []stage) {
	readers, isHidden, isAlive := map[int32]int{}, m.NewValuation(), m.NewValuation()
	supports := make([][]int32, len(clusters))
	for i, cluster := range clusters {
		supports[i] = m.BDD.Support(cluster)
		for _, variable := range supports[i] {
			readers[variable]++
		}
	}
	var unread []int32
	for _, variable := range hidden {
		isHidden.Add(variable)
		isAlive.Put(variable, m.IsPresent(variable) || m.IsNext(variable))
		if readers[variable] == 0 {
			unread = append(unread, variable)
		}
	}
	growth := func(support []int32) (variables int) {
		for _, variable := range support {
			if !isAlive.Has(variable) {
				variables++
			}
			if isHidden.Has(variable) && readers[variable] == 1 {
				variables--
			}
		}
		return variables
	}
	for clusters = slices.Clone(clusters); len(clusters) > 0; {
		best, least := 0, growth(supports[0])
		for i, support := range supports {
			if g := growth(support); g < least {
				best, least = i, g
			}
		}
		done := unread
		for _, variable := range supports[best] {
			isAlive.Add(variable)
			readers[variable]--
			if isHidden.Has(variable) && readers[variable] == 0 {
				done = append(done, variable)
			}
		}
		stages, unread = append(stages, stage{clusters[best], m.Keep(m.BDD.Cube(done))}), nil
		clusters, supports = slices.Delete(clusters, best, best+1), slices.Delete(supports, best, best+1)
	}
	return stages
}
