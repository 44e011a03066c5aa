package bdd

// A Workspace works on the functions of a Manager for a long time. After any of its operations it
// may collect garbage, and reorder the variables.
//
// Every result is held until the caller gives it up, so to forget that wastes memory and does no
// other harm. A loop takes a [Workspace.Mark] at its start, and ends each round with
// [Workspace.Release] and what it still needs.
type Workspace struct {
	// Manager is for the operations that make no function. A result of any other is lost at the
	// next operation of the Workspace, unless it is passed to Hold or Keep.
	Manager *Manager

	held    []Node
	tracked []*[]Node

	reordering

	// Restless makes it collect after every operation and reorder after many, which shows a
	// test at once if a function is used after its release.
	Restless bool
}

// NewWorkspace returns one whose reordering moves the given blocks; see [Manager.Sift].
func NewWorkspace(m *Manager, blocks [][]int32) *Workspace {
	return &Workspace{Manager: m, reordering: reordering{blocks: blocks, siftAt: firstSifting}}
}

// A Mark is a point in the work, back to which results can be released.
type Mark struct{ held, tracked int }

// Mark returns the present point.
func (w *Workspace) Mark() Mark { return Mark{len(w.held), len(w.tracked)} }

// Release gives up all that was held or tracked since a mark, but for the needed functions.
func (w *Workspace) Release(since Mark, needed ...Node) {
	w.held, w.tracked = append(w.held[:since.held], needed...), w.tracked[:since.tracked]
}

// Return is Release for one function, which it returns.
func (w *Workspace) Return(since Mark, f Node) Node {
	w.Release(since, f)
	return f
}

// Track holds whatever a list has at any time.
func (w *Workspace) Track(list *[]Node) { w.tracked = append(w.tracked, list) }

// Keep holds a function for good, and returns it.
func (w *Workspace) Keep(f Node) Node {
	w.Manager.Keep(f)
	return f
}

// Hold returns a function, which it holds as it does the result of an operation.
func (w *Workspace) Hold(f Node) Node {
	w.held = append(w.held, f)
	if w.Manager.Crowded() || w.Restless {
		w.Tidy()
	}
	return f
}

// Attempt is [Manager.Try] for work that one can do without. It also reports false if the memory
// runs out. What the work held is then released.
func (w *Workspace) Attempt(steps int64, work func()) bool {
	m, mark, isDone := w.Manager, w.Mark(), false
	err := m.Run(m.ctx, Limits{Steps: m.lastStep - m.steps, Nodes: m.room}, func() { isDone = m.Try(steps, work) })
	if !isDone {
		m.look()
		w.Release(mark)
	}
	if err != nil {
		w.Tidy()
	}
	return isDone
}

// And returns the conjunction of f and g.
func (w *Workspace) And(f, g Node) Node { return w.Hold(w.Manager.And(f, g)) }

// Or returns the disjunction of f and g.
func (w *Workspace) Or(f, g Node) Node { return w.Hold(w.Manager.Or(f, g)) }

// AndExists is that of the Manager.
func (w *Workspace) AndExists(f, g, cube Node) Node { return w.Hold(w.Manager.AndExists(f, g, cube)) }

// Simplify is that of the Manager.
func (w *Workspace) Simplify(f, care Node) Node { return w.Hold(w.Manager.Simplify(f, care)) }

// Smaller returns whichever of f and g has fewer nodes, or else f.
func (w *Workspace) Smaller(f, g Node) Node {
	if f != g && w.Manager.Size(g) < w.Manager.Size(f) {
		return g
	}
	return f
}

// Meets reports whether f and g are true together somewhere.
func (w *Workspace) Meets(f, g Node) bool { return w.Manager.Meets(f, g) }

// Covers reports whether f is true wherever g is.
func (w *Workspace) Covers(f, g Node) bool { return !w.Manager.Meets(f.Not(), g) }
