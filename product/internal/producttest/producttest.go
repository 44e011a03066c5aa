// Package producttest holds what the tests of product and of the packages below it
// share. Only tests import it.
package producttest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// Model reads a .ks text that must be sound.
func Model(t testing.TB, text string) *kripke.Model {
	t.Helper()
	m, err := kripke.Read(t.Context(), "m.ks", strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, text)
	}
	return m
}

// Spec reads a specification that must be sound.
func Spec(t testing.TB, text string) *logic.Spec {
	t.Helper()
	spec, err := logic.Parse(text)
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, text)
	}
	return spec
}

// Property returns the first property of a specification that must be sound.
func Property(t testing.TB, text string) *logic.Property {
	t.Helper()
	return Spec(t, text).Properties[0]
}

// Check decides a specification, which must succeed.
func Check(t testing.TB, m *kripke.Model, text string, opts *product.Options) *product.Result {
	t.Helper()
	result, err := product.Check(t.Context(), m, Spec(t, text), opts)
	if err != nil {
		var model strings.Builder
		_ = m.WriteKS(&model)
		t.Fatalf("%v\nin\n%s\non\n%s", err, text, model.String())
	}
	return result
}

// Seeded is [corpus.Seeded], with the dice of package reference.
func Seeded(t *testing.T, cases int, test func(dice reference.Dice)) {
	corpus.Seeded(t, cases, func(dice func(n int) int) { test(dice) })
}

// Constraints returns up to two fairness constraints, and the lines that state them.
func Constraints(dice reference.Dice) (fair []*reference.Formula, text string) {
	for range dice(2) * (1 + dice(2)) {
		c := reference.Logic{Fixpoints: dice(4) == 0}.Random(dice, 1+dice(2))
		fair, text = append(fair, c), text+fmt.Sprintf("fair %v;\n", c)
	}
	return fair, text
}

// Alternating returns a formula whose fixpoints alternate deeply, as random ones seldom do.
func Alternating(dice reference.Dice) *reference.Formula {
	names := []string{"X", "Y", "Z", "V", "N", "M"}[:2+dice(5)]
	var f *reference.Formula
	for _, name := range names {
		step := reference.New([]string{"<>", "[]"}[dice(2)], reference.New(name))
		part := reference.New([]string{"&&", "||"}[dice(2)], reference.Logic{}.Random(dice, 1+dice(2)), step)
		if f != nil {
			part = reference.New([]string{"&&", "||"}[dice(2)], part, f)
		}
		f = part
	}
	parity := dice(2)
	for i, name := range names {
		f = &reference.Formula{Op: []string{"mu", "nu"}[(i+parity)%2], Name: name, Args: []*reference.Formula{f}}
	}
	return f
}

// AnyFormula returns a specification of one property in any of the logics.
func AnyFormula(dice reference.Dice) string {
	_, prelude := Constraints(dice)
	if dice(3) == 0 {
		return Alternating(dice).String()
	}
	return prelude + reference.Logic{Fixpoints: true, CTL: dice(2) == 0, Paths: dice(3) == 0}.Random(dice, 2+dice(9)).String()
}
