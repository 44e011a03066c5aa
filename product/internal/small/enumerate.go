package small

// An Extent says how far an enumeration got.
type Extent struct {
	Size int // it tried all structures up to this size
	More int // and so many of the next
}

// Enumerate tries structures by rising size, up to a largest one, until it has tried a
// budget of them. It returns the first that is wanted, or else nil and how far it got.
func (s Search) Enumerate(budget, largest int) (*Structure, Extent, error) {
	// Shapes with deadlocks that are passed over cost little, but not nothing.
	e := &enumeration{Search: s, budget: budget, skippable: 100 * budget}
	found, err := s.first(func(yield func(*Structure) bool) {
		e.yield = yield
		for e.Size < largest && e.allOfSize(e.Size+1) {
			e.Extent = Extent{Size: e.Size + 1}
		}
	})
	return found, e.Extent, err
}

// An enumeration's methods report whether it is to go on.
type enumeration struct {
	Search
	Extent
	budget, skippable int
	yield             func(*Structure) bool
}

func (e *enumeration) allOfSize(size int) bool {
	for states := 1; 2*states-1 <= size; states++ {
		shape := &Structure{States: states, Holds: make([]bool, states*len(e.Alphabet.Props))}
		if !e.shapes(shape, size-states, 1) {
			return false
		}
	}
	return true
}

// shapes goes through each way to add so many edges that all states are reachable. Edges
// come in order and states are numbered as they are first reached, which leaves out most
// mere renumberings.
func (e *enumeration) shapes(shape *Structure, edges, reached int) bool {
	if edges < shape.States-reached {
		return true
	}
	if edges == 0 {
		return e.valuations(shape)
	}
	labels, slot := len(e.Alphabet.Labels), 0
	if n := len(shape.Edges); n > 0 {
		last := shape.Edges[n-1]
		slot = (last.From*shape.States+last.To)*labels + last.Label + 1
	}
	for ; slot < reached*shape.States*labels && slot+edges <= shape.States*shape.States*labels; slot++ {
		edge := Edge{slot / labels / shape.States, slot / labels % shape.States, slot % labels}
		if edge.To > reached {
			continue
		}
		shape.Edges = append(shape.Edges, edge)
		goOn := e.shapes(shape, edges-1, max(reached, edge.To+1))
		shape.Edges = shape.Edges[:len(shape.Edges)-1]
		if !goOn {
			return false
		}
	}
	return true
}

// valuations goes through each way to put propositions on a shape.
func (e *enumeration) valuations(shape *Structure) bool {
	if e.Total && !shape.IsTotal() {
		e.skippable--
		return e.skippable > 0
	}
	for more := true; more; more = count(shape.Holds) {
		if e.budget == 0 || !e.yield(shape.clone()) {
			return false
		}
		e.budget--
		e.More++
	}
	return true
}

// count steps bits on as a binary number, and reports false when they wrap.
func count(bits []bool) bool {
	for i := range bits {
		bits[i] = !bits[i]
		if bits[i] {
			return true
		}
	}
	return false
}
