package solver_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/solver"
)

func TestNilAndZeroValuesAreRefused(t *testing.T) {
	var noContext context.Context
	ctx, g := t.Context(), read(t, paperFigure)
	s, show := solve(t, g, solver.Options{}), func(solver.Step) {}
	errs := []error{
		errorOf(solver.Read(noContext, "g", strings.NewReader(paperFigure))), errorOf(solver.Read(ctx, "g", nil)), errorOf(solver.ReadFile(noContext, "g")),
		errorOf(g.ReadSolution(noContext, "s", strings.NewReader("0 0;"))), errorOf(g.ReadSolution(ctx, "s", nil)), errorOf(g.ReadSolutionFile(noContext, "s")),
		errorOf(solver.Solve(noContext, g, solver.Options{})), errorOf(solver.Trace(noContext, g, show)), errorOf(solver.Trace(ctx, g, nil)),
		solver.Verify(noContext, g, s), solver.Verify(ctx, g, nil),
		g.WritePG(nil), g.WriteDOT(nil, nil), g.WriteSolution(nil, s), g.WriteSolution(io.Discard, nil), g.WriteDOT(io.Discard, new(solver.Solution)),
		errorOf(solver.Random{Nodes: 1, Priorities: 1}.Game(noContext)), errorOf((*solver.Builder)(nil).Game()),
	}
	for _, empty := range []*solver.Game{nil, {}, (*solver.Game)(nil).MinParity()} {
		errs = append(errs,
			errorOf(solver.Solve(ctx, empty, solver.Options{})), errorOf(solver.Trace(ctx, empty, show)), solver.Verify(ctx, empty, new(solver.Solution)),
			errorOf(empty.Extend(nil, nil)), errorOf(empty.ReadSolution(ctx, "s", strings.NewReader("0 0;"))), errorOf(empty.ReadSolutionFile(ctx, "s")),
			empty.WritePG(io.Discard), empty.WriteDOT(io.Discard, nil), empty.WriteSolution(io.Discard, new(solver.Solution)))
		_, hasStart := empty.Start()
		_, hasNode := empty.Node(0)
		if hasStart || hasNode || empty.NumNodes()+empty.NumEdges() != 0 || !solver.DefaultOptimisations(empty).Compress {
			t.Errorf("%+v is not empty", empty)
		}
	}
	for i, err := range errs {
		if diag.From(err) == nil {
			t.Errorf("call %d: %v", i, err)
		}
	}
}
