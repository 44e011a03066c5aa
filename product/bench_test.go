package product_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/producttest"
)

// shaped returns a ring with one a-step, or a random model, with p in every tenth state.
func shaped(tb testing.TB, shape string, n int) *kripke.Model {
	var b kripke.Builder
	for s := range n {
		if id := b.State(strconv.Itoa(s)); s%10 == 9 {
			b.Prop(id, "p")
		}
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for s := range int32(n) {
		if shape == "ring" {
			b.Transition(s, (s+1)%int32(n), map[bool]string{true: "a", false: "b"}[int(s) == n-1])
			continue
		}
		for range 1 + rng.IntN(5) {
			b.Transition(s, rng.Int32N(int32(n)), map[bool]string{true: "a", false: "b"}[rng.IntN(10) == 0])
		}
	}
	m, err := b.Model()
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

// BenchmarkCheck reports each phase per state, so linear time shows as equal
// figures at the two sizes.
func BenchmarkCheck(b *testing.B) {
	for _, c := range [][2]string{
		{"safety", "[true*]<true>true"},
		{"inevitable", "[true*] mu Y. [!a]Y && <true>true"},
		{"recurrence", "nu X. mu Y. <a>X || <!a>Y"},
		{"fairness", "[true*] nu X. mu Y. nu Z. [a]X && ([a]false || [!a]Y) && [!a]Z"},
		{"ctl", "AG (p -> EX E[!p U p] || AF p)"},
	} {
		for _, shape := range []string{"ring", "random"} {
			for _, n := range []int{100_000, 1_000_000} {
				b.Run(fmt.Sprint(c[0], "/", shape, "/", n), func(b *testing.B) {
					m, phases := shaped(b, shape, n), map[string]time.Duration{}
					for b.Loop() {
						s := producttest.Check(b, m, c[1], nil).Verdicts[0].Stats
						phases["solve"], phases["verify"], phases["evidence"] = phases["solve"]+s.Solve, phases["verify"]+s.Verify, phases["evidence"]+s.Evidence
					}
					for name, total := range phases {
						b.ReportMetric(float64(total)/float64(b.N*n), name+"-ns/state")
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/state")
				})
			}
		}
	}
}

func BenchmarkSixFairnessAssumptions(b *testing.B) {
	var model bytes.Buffer
	var assumptions []string
	for i := range 6 {
		fmt.Fprintf(&model, "s%d {a%[1]d} -> s%d, t; t {b} -> s0\n", i, (i+1)%6)
		assumptions = append(assumptions, fmt.Sprint("G F a", i))
	}
	m := producttest.Model(b, model.String())
	for b.Loop() {
		producttest.Check(b, m, "("+strings.Join(assumptions, " && ")+") -> G F b", &product.Options{})
	}
}
