package main

import (
	"testing"
)

func TestFormulasForMLSolver(t *testing.T) {
	for _, c := range []struct {
		text, logic string
		isTotal     bool
		want        string
	}{
		{"A[p W q] => EX true", "ctl", true, "ctl ((A ((q) R ((p) | (q)))) ==> ((E (X tt))))"},
		{"p U G q", "ltl", true, "ltmc ((mu Y1. ((nu Y2. ((q) & (() Y2))) | ((p) & (() Y1)))))"},
		{"<a*>p && [b]false", "mu", false, "lmmc ((mu Y1. (p | (((<l0> Y1))))) & ((([l1] ff))))"},
		{"[!a]p", "mu", true, "lmmc (([l0] p)) & (nu Live. (((<l0> tt) | ((<l1> tt))) & (([l0] Live) & (([l1] Live)))))"},
	} {
		procedure, formula, err := mlsolverInput(c.text, c.logic, c.isTotal)
		if got := procedure + " " + formula; got != c.want || err != nil {
			t.Errorf("%s: got %s, %v", c.text, got, err)
		}
	}
}
