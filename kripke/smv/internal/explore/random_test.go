package explore

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/encode"
	"github.com/mucheck/mucheck/kripke/smv/internal/eval"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/flatten"
)

// A writer makes small models of the variables v0 to v2, each from 0 to 2. An assignment reads
// only lower variables of the state that it assigns, so there is no circle.
type writer struct {
	*rand.Rand
	operands []string // what the expression in hand may read
	flags    []string
}

var hole = regexp.MustCompile(`[BN]\b`)

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

// fill replaces each B by a boolean, and each N by a number from 0 to 2.
func (w writer) fill(form string, depth int) string {
	return hole.ReplaceAllStringFunc(form, func(sort string) string {
		switch {
		case sort == "N" && depth <= 0:
			return w.pick(append([]string{"0", "1", "2"}, slices.Repeat(w.operands, 2)...)...)
		case sort == "N":
			return w.fill(w.pick("N", "((N + N) mod 3)", "(B ? N : N)", "(2 - N)"), depth-1)
		case depth <= 0:
			return w.fill(w.pick(append([]string{"(N = N)", "(N != N)", "(N <= N)"}, w.flags...)...), 0)
		}
		return w.fill(w.pick("B", "(B | B)", "(B -> B)", "(B & B | B)", "(N in {N, N})"), depth-1)
	})
}

func (w writer) reading(operands ...[]string) writer {
	w.operands = slices.Concat(operands...)
	return w
}

func (w writer) value() string {
	return w.fill(w.pick("N", "N", "{N, N}", "case B : {N, N}; B : 1..2; TRUE : N; esac"), 1)
}

func (w writer) model() string {
	state, next := []string{"v0", "v1", "v2"}, []string{"next(v0)", "next(v1)", "next(v2)"}
	var inputs []string
	var main, worker strings.Builder
	main.WriteString("MODULE main\n")
	worker.WriteString("MODULE worker(v0, v1, v2, i)\n")
	if w.IntN(3) == 0 {
		inputs = []string{"i"}
		main.WriteString("IVAR i : 0..2;\n")
	} else {
		main.WriteString("DEFINE i := 0;\n")
	}
	stepping := w
	for p := range w.IntN(3) {
		fmt.Fprintf(&main, "VAR p%d : process worker(v0, v1, v2, %s);\n", p, w.pick("i", "1", "2"))
		stepping.flags = []string{"running"}
	}
	for k, v := range state {
		role := w.pick("free", "frozen", "always", "main", "main", "worker", "worker", "both")
		section := "VAR"
		if role == "frozen" {
			section = "FROZENVAR"
		}
		fmt.Fprintf(&main, "%s %s : %s;\n", section, v, w.pick("0..2", "{2, 0, 1}"))
		if role == "always" {
			fmt.Fprintf(&main, "ASSIGN %s := %s;\n", v, w.reading(state[:k]).value())
		} else if w.IntN(4) > 0 {
			fmt.Fprintf(&main, "ASSIGN init(%s) := %s;\n", v, w.reading(state[:k]).value())
		}
		if role == "main" || role == "both" {
			fmt.Fprintf(&main, "ASSIGN next(%s) := %s;\n", v, stepping.reading(state, inputs, next[:k]).value())
		}
		if role == "worker" || role == "both" {
			fmt.Fprintf(&worker, "ASSIGN next(%s) := %s;\n", v, stepping.reading(state, []string{"i"}, next[:k]).value())
		}
	}
	for range w.IntN(4) {
		if section := w.pick("INIT", "INVAR", "TRANS", "TRANS"); section == "TRANS" {
			fmt.Fprintf(&main, "TRANS %s\n", stepping.reading(state, inputs, next).fill("B", 1))
		} else {
			fmt.Fprintf(&main, "%s %s\n", section, w.reading(state).fill("B", 1))
		}
	}
	return main.String() + worker.String()
}

func encoded(t testing.TB, text string) (*flat.Model, *encode.Encoding) {
	t.Helper()
	model, err := flatten.Read(&diag.Source{Name: "m.smv", Text: text})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	encoding, err := encode.Model(t.Context(), model)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return model, encoding
}

// extended returns base with all values of its inputs, or of its other variables.
func extended(model *flat.Model, base eval.Valuation, inputs bool) []eval.Valuation {
	all := []eval.Valuation{base}
	for _, v := range model.Variables {
		if inputs != (v.Role == flat.Input) {
			continue
		}
		var longer []eval.Valuation
		for _, values := range all {
			for code := range v.Domain.Last() + 1 {
				values[v.Index] = v.Domain.At(code)
				longer = append(longer, slices.Clone(values))
			}
		}
		all = longer
	}
	return all
}

// A listing has a line for each initial state and each reachable step, and how often it occurs.
type listing map[string]int

// byTryingAll asks the evaluator about every state and step that there could be.
func byTryingAll(model *flat.Model) (lines listing, states int) {
	lines = listing{}
	all := extended(model, make(eval.Valuation, len(model.Variables)), false)
	var reached []int
	for s, state := range all {
		if eval.Initial(model, state) == nil {
			lines[fmt.Sprint(state)]++
			reached = append(reached, s)
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, from := range extended(model, slices.Clone(all[reached[i]]), true) {
			for process := range model.Processes {
				for s, to := range all {
					if eval.Legal(model, eval.Step{From: from, To: to, Process: process}) != nil {
						continue
					}
					lines[fmt.Sprint(from, process, to)]++
					if !slices.Contains(reached, s) {
						reached = append(reached, s)
					}
				}
			}
		}
	}
	return lines, len(reached)
}

func listingOf(model *flat.Model, g *Graph) listing {
	valuation := func(s int32) eval.Valuation {
		values := make(eval.Valuation, len(model.Variables))
		g.State(s, values)
		return values
	}
	lines := listing{}
	for _, s := range g.Initial {
		lines[fmt.Sprint(valuation(s))]++
	}
	for s := range int32(g.NumStates()) {
		for e := g.Start[s]; e < g.Start[s+1]; e++ {
			from := valuation(s)
			process := g.Step(g.Label[e], from)
			lines[fmt.Sprint(from, process, valuation(g.Target[e]))]++
		}
	}
	return lines
}

func TestRandomModelsHaveTheStepsThatTheEvaluatorAllows(t *testing.T) {
	for seed := range uint64(300) {
		text := writer{Rand: rand.New(rand.NewPCG(seed, 14))}.model()
		model, encoding := encoded(t, text)
		want, states := byTryingAll(model)
		size, err := newExplorer(t.Context(), encoding.System).measure(largest)
		if err != nil || !size.Exact || size.States.Int64() != int64(states) {
			t.Fatalf("counted %v states (%v), want %d, in\n%s", size, err, states, text)
		}
		g, err := Reachable(t.Context(), encoding)
		if err != nil {
			t.Fatal(err)
		}
		if size.Transitions.Int64() != int64(len(g.Target)) {
			t.Fatalf("counted %v transitions, and found %d, in\n%s", size.Transitions, len(g.Target), text)
		}
		if got := listingOf(model, g); !maps.Equal(got, want) || g.NumStates() != states {
			t.Fatalf("%d states, want %d, in\n%s%s", g.NumStates(), states, text, cmp.Diff(want, got))
		}
	}
}
