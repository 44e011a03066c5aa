package solver_test

import (
	"testing"

	"github.com/mucheck/mucheck/solver"
)

func BenchmarkPhases(b *testing.B) {
	for name, family := range map[string]solver.Random{
		"dense":           {Nodes: 4000, Priorities: 5},
		"sparse":          {Nodes: 1_000_000, Priorities: 11, MaxDegree: 3},
		"many-priorities": {Nodes: 200_000, Priorities: 200_000, MaxDegree: 3},
	} {
		g, _ := family.Game(b.Context())
		text, s := written(g), solve(b, g, solver.Options{})
		for phase, run := range map[string]func(){
			"read":     func() { read(b, text) },
			"apt":      func() { _, _ = solver.Solve(b.Context(), g, solver.Options{}) },
			"zielonka": func() { _, _ = solver.Solve(b.Context(), g, solver.Options{Algorithm: "zielonka"}) },
			"verify":   func() { _ = solver.Verify(b.Context(), g, s) },
		} {
			b.Run(name+"/"+phase, func(b *testing.B) {
				for b.Loop() {
					run()
				}
			})
		}
	}
}
