package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/solver"
)

// The example of Di Stasio, Murano, Perelli and Vardi.
func TestThePapersWorkedValues(t *testing.T) {
	g := read(t, paperFigure).MinParity()
	var first []string
	winners, err := solver.Trace(t.Context(), g, func(s solver.Step) {
		if s.Depth == 5 && len(first) < 2 {
			first = append(first, fmt.Sprint(s.Text, slices.Collect(s.Nodes)))
		}
	})
	if got := strings.Join(first, " "); err != nil || got != "V[0 1 2 5] force_1(V)[0 1 5 6]" || slices.Contains(winners, solver.Odd) {
		t.Errorf("the innermost call is %s and the winners are %v (%v)", got, winners, err)
	}
	// With every other node visiting, player 1 wins just force_1({q6}).
	g, _ = g.Extend([]int32{0, 1, 2, 3, 4, 5}, []int32{6})
	winners, _ = solver.Trace(t.Context(), g, func(solver.Step) {})
	if !slices.Equal(winners, []solver.Player{0, 0, 1, 0, 1, 0, 1}) {
		t.Errorf("force_1({q6}) is not {q2, q4, q6}: %v", winners)
	}
}
