package decide_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/decide"
	"github.com/mucheck/mucheck/product/internal/producttest"
)

func TestValidity(t *testing.T) {
	const always, withoutDeadlocks, never = "valid", "valid without deadlocks", "not valid"
	for text, want := range map[string]string{
		"[]p <=> [a]p && [b]p":                never,
		"[]p <=> [a]p && [!a]p":               always,
		"<>true":                              withoutDeadlocks,
		"AF p <=> mu Y. p || []Y":             withoutDeadlocks,
		"AF p <=> mu Y. p || (<>true && []Y)": always,
		"[]false => (p <=> AX p) && (p <=> EG p) && (p <=> A F G p)": always,
		"<(a*)*>p <=> <a*>p":                                              always,
		"(nu X. mu Y. X && (Y || p)) <=> p":                               always,
		"(mu X. nu Y. X || (Y && p)) <=> p":                               always,
		"!mu X. nu Y. <>true && [](Y && X)":                               always,
		"!mu X. nu Y. <>true && [](X && Y)":                               always,
		"G (q -> Y O p) -> (!q W p)":                                      always,
		"G (q -> O p) -> G (q -> Y O p)":                                  never,
		"fair p; AF p":                                                    always,
		"fair p; fair q; EG true => EF (p && EF q)":                       always,
		"fair <a>true; EG true => <true*.a>true":                          always,
		"fair p; EF p":                                                    never,
		"[exists n: Nat. val(n > 5) && pay(n)]false":                      never,
		"[exists n: Nat. val(n > 5) && val(n < 6) && pay(n)]false":        always,
		"[exists n: Real. val(n > 5) && val(n < 6) && pay(n)]false":       never,
		"<exists n: Pos. pay(n)>p => <exists n: Nat. pay(n)>p":            always,
		"<exists n: Nat. pay(n)>p => <exists n: Pos. pay(n)>p":            never,
		`["send(1,2)"]p => [send(1,2)]p`:                                  never,
		`["a|b"]p => [a|b]p`:                                              never,
		`[send(1,2)]p => ["send(1, 2)"]p`:                                 always,
		`["a"]p <=> [a]p`:                                                 always,
		"[r({2, _}) && r({1, 2})]false":                                   never,
		"[r({1, 1})]false":                                                never,
		"[r({1, 2}, _, 7) && r({2, 1}, 5, _)]false":                       never,
		"(p = TRUE <=> p) && (p != FALSE <=> p) && (x != 1 <=> !(x = 1))": always,
		"[a(_, 1) && a(2, _)]false":                                       never,
		"<exists x, y: Nat. a(x, y) && val(x <= y) && val(y <= x)>p <=> <exists x: Nat. a(x, x)>p": always,
	} {
		got := always
		example, err := decide.Valid(t.Context(), producttest.Property(t, text), decide.Options{})
		if example != nil {
			got = never
		}
		if example != nil && example.NeedsDeadlock {
			got = withoutDeadlocks
		}
		if got != want || err != nil {
			t.Errorf("%s is %s, want %s; error %v", text, got, want, err)
		}
	}
}

func TestModelsAreSmall(t *testing.T) {
	for _, c := range []struct {
		text                string
		states, transitions int
	}{
		{"p", 1, 0},
		{"G p", 1, 1},
		{"<a>true && <b>true && [a][b]false", 2, 2},
		{"A F G p && !AF AG p", 3, 4},
		{"G F p && G F q && G F r && G !(p && q) && G !(q && r) && G !(p && r)", 3, 3},
		{counter(5), 32, 32},
	} {
		example, err := decide.Satisfiable(t.Context(), producttest.Property(t, c.text), decide.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if m := example.Model; m.NumStates() != c.states || m.NumTransitions() != c.transitions {
			t.Errorf("%s: %d states and %d transitions", c.text, m.NumStates(), m.NumTransitions())
		}
	}
}

func TestAModelHasAFairPathIfAnyDoes(t *testing.T) {
	for text, isUnfair := range map[string]bool{"fair p; G !p": true, "fair p; G (p -> X !p)": false, "fair p; AG AF q && !q": false} {
		example, err := decide.Satisfiable(t.Context(), producttest.Property(t, text), decide.Options{})
		if err != nil {
			t.Fatal(err)
		}
		hasFairPath := producttest.Check(t, example.Model, "fair p; EG true", nil).Holds()
		if example.IsUnfair != isUnfair || hasFairPath == isUnfair || len(example.Verdicts) != 1 {
			t.Errorf("%s: %+v", text, example)
		}
	}
}

// counter returns an LTL formula whose one model counts through all numbers of so many bits.
func counter(bits int) string {
	parts, carry := []string{}, "true"
	for i := range bits {
		parts = append(parts, fmt.Sprintf("!c%d && G (X c%[1]d <=> (c%[1]d <=> !(%s)))", i, carry))
		carry += fmt.Sprintf(" && c%d", i)
	}
	return strings.Join(parts, " && ")
}

func TestALimitIsNoAnswerAndNoBadInput(t *testing.T) {
	var responses []string
	for i := range 14 {
		responses = append(responses, fmt.Sprintf("G (p%d -> X F q%[1]d)", i))
	}
	for name, c := range map[string]struct {
		text   string
		effort float64
		memory int64
		want   string
	}{
		"work":      {counter(30), 0.005, 0, "too large"},
		"memory":    {counter(30), 1, 20e6, "2.5 MB of 20 MB"},
		"labels":    {"<exists a, b, c, d, e, f: Nat. go(a, b, c, d, e, f) && val(a < b)>true", 1, 0, "too many labels"},
		"automaton": {"E(" + strings.Join(responses, " && ") + ")", 1, 0, "Büchi automaton"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, err := decide.Satisfiable(memory.WithLimit(t.Context(), c.memory), producttest.Property(t, c.text), decide.Options{Effort: c.effort})
			_, isBadInput := errors.AsType[logic.Diagnostic](err)
			if !errors.Is(err, decide.ErrLimit) || isBadInput || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestBadArgumentsAreBadInput(t *testing.T) {
	p := producttest.Property(t, "p")
	var noContext context.Context
	for name, ask := range map[string]func() (*decide.Example, error){
		"no property": func() (*decide.Example, error) { return decide.Satisfiable(t.Context(), nil, decide.Options{}) },
		"a forged one": func() (*decide.Example, error) {
			return decide.Implies(t.Context(), p, new(logic.Property), decide.Options{})
		},
		"no context": func() (*decide.Example, error) { return decide.Valid(noContext, p, decide.Options{}) },
		"no effort":  func() (*decide.Example, error) { return decide.Valid(t.Context(), p, decide.Options{Effort: -1}) },
	} {
		_, err := ask()
		if _, isBadInput := errors.AsType[logic.Diagnostic](err); !isBadInput {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAQuestionEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := decide.Satisfiable(ctx, producttest.Property(t, counter(30)), decide.Options{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
