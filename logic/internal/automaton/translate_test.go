package automaton_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestAutomataAreLinear(t *testing.T) {
	const n = 400
	chain := func(item, operator string) string { return strings.Repeat(item+operator, n-1) + item }
	shared := "let f0 = p\n"
	for i := range n {
		shared += fmt.Sprintf("let f%d = <>f%d && []f%[2]d\n", i+1, i)
	}
	for _, text := range []string{
		chain("p", " <=> "), chain("p", " => "), "[" + chain("(a+b)", ".") + "]p", "<" + chain("a+", " + ") + ">p",
		"<" + strings.Repeat("(", n) + "a" + strings.Repeat(")+", n) + ">p",
		strings.Repeat("A[p U ", n) + "q" + strings.Repeat("]", n), shared + fmt.Sprint("f", n),
	} {
		a := logictest.Automaton(t, text)
		if len(a.States) > 9*n || a.WriteText(io.Discard) != nil {
			t.Errorf("%.40s… has %d states", text, len(a.States))
		}
	}
	if a := logictest.Automaton(t, strings.Repeat("p && ", 20_000)+"p"); len(a.States[0].Next) != 20_001 {
		t.Error("a flat chain is not one state")
	}
}
