package program

import (
	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/symbolic"
)

// A Machine is a program whose reachable states are known as a set, and are not listed. Its
// moves are the processes.
type Machine interface {
	// Sets returns what works on its diagrams. The other methods are for use within a run of that.
	Sets() *symbolic.Machine
	// Initial returns the states to start in.
	Initial() bdd.Node
	// Truth returns the states or the steps on which an atom is true.
	Truth(atom string) bdd.Node
	// Space returns that of an excerpt. It numbers the transitions state by state.
	Space(x *symbolic.Excerpt) Space
}
