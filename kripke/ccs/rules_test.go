package ccs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/ccs"
)

// This file holds the package against Milner's rules, applied to the text's own tree with no normal form.

type process struct {
	op          string // "0", a definition's name, ".", "+", "|", "\\" or "/"
	a, b        string // the action of a prefix, the label that is restricted, or the two that are swapped or merged
	left, right *process
}

func (p *process) String() string {
	switch p.op {
	case ".":
		return fmt.Sprintf("%s.(%v)", p.a, p.left)
	case "+", "|":
		return fmt.Sprintf("(%v) %s (%v)", p.left, p.op, p.right)
	case `\`:
		return fmt.Sprintf(`(%v) \ {%s}`, p.left, p.a)
	case "/":
		if p.a == "tau" || p.a < p.b {
			return fmt.Sprintf("(%v)[%s/%s]", p.left, p.a, p.b)
		}
		return fmt.Sprintf("(%v)[%s/%s, %[3]s/%[2]s]", p.left, p.a, p.b)
	}
	return p.op
}

// through returns what an action becomes under a restriction or a relabelling, or "".
func (p *process) through(action string) string {
	label := strings.TrimPrefix(action, "'")
	quote := strings.TrimSuffix(action, label)
	switch {
	case p.op == `\` && label == p.a:
		return ""
	case p.op == `\`:
	case label == p.b && p.a == "tau":
		return "tau"
	case label == p.b:
		return quote + p.a
	case label == p.a && p.a > p.b && p.a != "tau":
		return quote + p.b
	}
	return action
}

type step struct {
	action string
	to     *process
}

type definitions map[string]*process

func (d definitions) steps(p *process) (steps []step) {
	switch p.op {
	case "0":
	case ".":
		return []step{{p.a, p.left}}
	case "+":
		return append(d.steps(p.left), d.steps(p.right)...)
	case "|":
		beside := func(left, right *process) *process { return &process{op: "|", left: left, right: right} }
		rights := d.steps(p.right)
		for _, l := range d.steps(p.left) {
			steps = append(steps, step{l.action, beside(l.to, p.right)})
			for _, r := range rights {
				if l.action == "'"+r.action || r.action == "'"+l.action {
					steps = append(steps, step{"tau", beside(l.to, r.to)})
				}
			}
		}
		for _, r := range rights {
			steps = append(steps, step{r.action, beside(p.left, r.to)})
		}
	case `\`, "/":
		for _, s := range d.steps(p.left) {
			if action := p.through(s.action); action != "" {
				steps = append(steps, step{action, &process{op: p.op, a: p.a, b: p.b, left: s.to}})
			}
		}
	default:
		return d.steps(d[p.op])
	}
	return steps
}

// A behaviour is a text that two states share if so many steps cannot tell them apart.
func behaviour(parts []string) string {
	slices.Sort(parts)
	return "{" + strings.Join(slices.Compact(parts), " ") + "}"
}

func (d definitions) behaviour(p *process, depth int) string {
	if depth == 0 {
		return ""
	}
	var parts []string
	for _, s := range d.steps(p) {
		parts = append(parts, s.action+d.behaviour(s.to, depth-1))
	}
	return behaviour(parts)
}

// behaviourIn has a question mark if it needs a state that was not expanded.
func behaviourIn(m *kripke.Model, s int32, depth int) string {
	if depth == 0 {
		return ""
	} else if s >= m.Detail().Expanded(m.NumStates()) {
		return "?"
	}
	var parts []string
	edges := m.Forward()
	for e := edges.Start[s]; e < edges.Start[s+1]; e++ {
		parts = append(parts, m.Labels()[edges.Label[e]]+behaviourIn(m, edges.State[e], depth-1))
	}
	return behaviour(parts)
}

var names = []string{"P", "Q", "R"}

// randomProcess may call only the first few names before a prefix, so that recursion is guarded.
func randomProcess(dice func(int) int, size, callable int) *process {
	labels := []string{"a", "b", "c"}
	label := dice(3)
	switch op := []string{".", ".", ".", "+", "|", "|", `\`, "/"}[dice(8)]; {
	case size <= 0 && callable > 0 && dice(3) > 0:
		return &process{op: names[dice(callable)]}
	case size <= 0:
		return &process{op: ".", a: []string{"", "'"}[dice(2)] + labels[label], left: &process{op: []string{"0", "0", "P", "Q", "R"}[dice(5)]}}
	case op == ".":
		return &process{op: op, a: []string{"a", "'a", "b", "'b", "tau"}[dice(5)], left: randomProcess(dice, size-1, len(names))}
	case op == "+" || op == "|":
		share := dice(size)
		return &process{op: op, left: randomProcess(dice, share, callable), right: randomProcess(dice, size-1-share, callable)}
	case op == "/" && dice(4) == 0:
		return &process{op: op, a: "tau", b: labels[label], left: randomProcess(dice, size-1, callable)}
	default:
		return &process{op: op, a: labels[label], b: labels[(label+1+dice(2))%3], left: randomProcess(dice, size-1, callable)}
	}
}

func firstRound(t *testing.T, f *ccs.File, opts ccs.Options) *kripke.Model {
	for m, err := range f.Rounds(t.Context(), opts) {
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	return nil
}

func TestStepsAreThoseOfTheRulesAndANameIsItsState(t *testing.T) {
	corpus.Seeded(t, 500, func(dice func(int) int) {
		d, text := definitions{}, ""
		for i, name := range names {
			d[name] = randomProcess(dice, dice(4), i)
			text += fmt.Sprintf("%s = %v;\n", name, d[name])
		}
		const depth = 3
		f := read(t, text)
		m := firstRound(t, f, ccs.Options{From: []string{"R"}, MaxStates: 300})
		if got, want := behaviourIn(m, 0, depth), d.behaviour(d["R"], depth); got != want && !strings.Contains(got, "?") {
			t.Fatalf("%sgot  %s\nwant %s", text, got, want)
		}
		s := int32(dice(min(m.NumStates(), 30)))
		name := m.StateName(s)
		if strings.Contains(name, "×") {
			return
		}
		got, want := behaviourIn(firstRound(t, f, ccs.Options{From: []string{name}, MaxStates: 100}), 0, 2), behaviourIn(m, s, 2)
		if got != want && !strings.Contains(got+want, "?") {
			t.Fatalf("%sthe state named %s is another process", text, name)
		}
		if named, _ := m.From(name); named.Initial()[0] != s {
			t.Fatalf("%stwo states are named %s", text, name)
		}
	})
}
