package solver_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/solver"
)

func TestStatementsThatSpanChunks(t *testing.T) {
	g, _ := solver.Random{Nodes: 30_000, Priorities: 5, MaxDegree: 6}.Game(t.Context())
	broken := strings.ReplaceAll(written(g), ",", ",\n")
	if written(read(t, broken)) != written(g) {
		t.Error("line breaks changed the game")
	}
	_, err := solver.Read(t.Context(), "g", strings.NewReader(broken+"x"))
	if want := fmt.Sprintf("g:%d:1:", strings.Count(broken, "\n")+1); err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("want %s, got %v", want, err)
	}
}
