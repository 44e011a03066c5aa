package logic_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
)

// patterns makes random action formulas, and random labels that are near them.
type patterns struct {
	*rand.Rand
	// Nested arguments and fractions together would pass the limit.
	nests bool
}

// nested returns an argument inside f( ), if those are in use.
func (p patterns) nested(argument string) string {
	if p.nests {
		return "f(" + argument + ")"
	}
	return argument
}

func (p patterns) pick(options ...string) string { return options[p.IntN(len(options))] }

func (p patterns) action(argument func() string) string {
	one := func() string {
		return p.pick("b", "a("+argument()+")", "a("+argument()+")", "c("+argument()+","+argument()+")", "c("+argument()+","+argument()+")")
	}
	if p.IntN(6) == 0 {
		return "a(" + argument() + ")|" + one()
	}
	return one()
}

func (p patterns) formula() string {
	loose := func() string { return p.pick("_", "_", "1", "3", "d1", p.nested("_"), "f(1)") }
	bound := func() string { return p.pick("x", "x", "y", p.nested("x"), loose()) }
	sort := p.pick("Nat", "Pos", "Int", "D", "Unknown")
	if !p.nests {
		sort = p.pick(sort, sort, "Real")
	}
	condition := p.pick("true", "x == y", "x != y")
	if sort != "D" && sort != "Unknown" {
		condition = p.pick(condition, "x < y", "x > 2", "x <= 0", "x > 1 && y < 3 && x < y")
	}
	switch p.IntN(4) {
	case 0:
		return p.action(loose)
	case 1:
		return fmt.Sprintf("exists x: %s. c(x, %s)", sort, p.pick("x", p.nested("x"), loose()))
	case 2:
		return fmt.Sprintf("exists x: D. exists y: D. !%s && val(x != y)", p.action(bound))
	}
	return fmt.Sprintf("exists x: %s. exists y: %[1]s. %s && val(%s)", sort, p.pick("c(x, y)", "c("+p.nested("x")+", y)", "a(x)|a(y)"), condition)
}

func (p patterns) label() string {
	value := func() string { return p.pick("-1", "0", "1", "2", "3", "4", "9", "3/2", "7/4", "d1", "d2", "z") }
	return p.action(func() string { return p.pick(value(), value(), "f("+value()+")", "f(f("+value()+"))") })
}

func TestEveryLabelIsInOneOfTheClasses(t *testing.T) {
	refused := 0
	for seed := range uint64(100) {
		p := patterns{rand.New(rand.NewPCG(seed, 0)), seed%2 == 0}
		var boxes []string
		for range 1 + p.IntN(3) {
			boxes = append(boxes, "["+p.formula()+"]false")
		}
		text := "sort D = struct d1 | d2;\n" + strings.Join(boxes, " && ")
		spec, err := logic.Parse(text)
		if err != nil {
			t.Fatalf("%v\nin %s", err, text)
		}
		automaton, err := spec.Properties[0].Automaton(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		var actions []*logic.Action
		for _, s := range automaton.States {
			actions = append(actions, s.Action)
		}
		classOf := func(label string) (class string) {
			for _, a := range actions {
				class += fmt.Sprint(a.Matches(label))
			}
			return class
		}
		members, err := logic.LabelClasses(t.Context(), actions)
		if err != nil {
			refused++
			continue
		}
		classes := map[string]bool{}
		for _, label := range members {
			classes[classOf(label)] = true
		}
		if len(classes) != len(members) || members[0] != "" {
			t.Fatalf("%s: got %q", text, members)
		}
		for range 200 {
			if label := p.label(); !classes[classOf(label)] {
				t.Fatalf("%s: none of %q stands for %s", text, members, label)
			}
		}
	}
	if refused > 3 {
		t.Errorf("%d cases passed the limit", refused)
	}
}
