package product_test

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/producttest"
)

func warnings(t *testing.T, model, spec string) string {
	var all []string
	for _, w := range producttest.Check(t, producttest.Model(t, model), spec, nil).Warnings {
		all = append(all, fmt.Sprintf("%d: %s", w.Column, w.Message))
	}
	return strings.Join(all, "\n")
}

func TestVacuity(t *testing.T) {
	const model = "props never; actions z; init s; s {req} -> t : a; t {ack} -> u : b; u {late} -> u : c; lost {unreached} -> lost : y"
	for spec, want := range map[string]string{
		"AG (never -> AF ack)":                             "5: property `1` holds vacuously: `never` is never true",
		"G (unreached -> F ack)":                           "4: property `1` holds vacuously: `unreached`",
		"AG (late -> AG (req -> ack))":                     "17: property `1` holds vacuously: `req`",
		"G (late -> G (req -> X ack))":                     "15: property `1` holds vacuously: `req`",
		"G (never -> G (unreached -> F ack))":              "`never`",
		"[true*](req => ack => late)":                      "`req` and `ack` are never all true",
		"[true*.b.a]ack":                                   "no path matches `true*.b.a`",
		"<a>[z]ack":                                        "no path matches `z`",
		"G F never -> G F ack":                             "`G F never`",
		"AG (req -> AF ack)":                               "",
		"G (req -> F ack)":                                 "",
		"[true*.b.a]false":                                 "",
		"[true*.a]ack":                                     "",
		"AG (never -> false)":                              "",
		"AG (never -> ack) && late":                        "", // it fails
		"(never -> ack) || req":                            "",
		"EF (ack -> <b>true)":                              "",
		"nu X. [z]X && [a]X && !late":                      "",
		"!(never -> ack) || true":                          "",
		"let r(f) = AG (f -> EF late); r(never) && r(req)": "",
	} {
		if got := warnings(t, model, spec); !strings.Contains(got, want) || want == "" && got != "" || strings.Contains(got, "\n") {
			t.Errorf("%s: want %q, got %q", spec, want, got)
		}
	}
}

func TestDeadlockAndFairnessWarnings(t *testing.T) {
	const model = "init s, u; s {p} -> s, t; t {}; u {} -> u"
	for spec, want := range map[string]string{
		"AF p; EX p":   "1: the deadlock t is reachable, and temporal operators read it as repeating forever",
		"[true]p":      "",
		"fair p; <>p":  "6: `fair` has no effect here",
		"fair p; EG p": "6: no fair path starts in the initial state u",
	} {
		if got := warnings(t, model, spec); !strings.Contains(got, want) || want == "" && got != "" || strings.Count(got, "the deadlock") > 1 {
			t.Errorf("%s: want %q, got %q", spec, want, got)
		}
	}
	if got := warnings(t, "init s; s {p} -> s; t {}", "AG p"); got != "" {
		t.Errorf("an unreachable deadlock: %s", got)
	}
}

func TestLassosAreShort(t *testing.T) {
	// The first successor leads round a long loop; the second, to a short one.
	model := "init s0; s0 -> s1, t; t -> u; u -> t; s9 -> s0; props p\n"
	for s := 1; s < 9; s++ {
		model += fmt.Sprintf("s%d -> s%d\n", s, s+1)
	}
	for _, v := range producttest.Check(t, producttest.Model(t, model), "AF p; F p; G F p; mu X. p || []X; nu X. <>X; E F G !p", nil).Verdicts {
		if trace := v.Trace(); len(trace.Stem) != 1 || len(trace.Loop) != 2 {
			t.Errorf("%s: %+v", v.Property.Text, trace)
		}
	}
}

func TestNothingRecursesOverTheModel(t *testing.T) {
	m := shaped(t, "ring", 100_000)
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	result := producttest.Check(t, m, "[true*] mu Y. [!a]Y && <true>true; mu Y. [true]Y; G F p; F G p; EF false", nil)
	for i, v := range result.Verdicts {
		if v.Holds != (i == 0 || i == 2) || len(v.Trace().Loop) != 100_000 || strings.Count(v.Explanation(), "\n") > 50 {
			t.Errorf("%s: %v\n%.2000s", v.Property.Text, v.Holds, v.Explanation())
		}
	}
}

func TestCheckHonoursItsBounds(t *testing.T) {
	m := shaped(t, "ring", 100_000)
	spec, _ := logic.Parse("AG EF p; AG AF p")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := product.Check(ctx, m, spec, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled check: %v", err)
	}
	_, err := product.Check(t.Context(), m, spec, &product.Options{MaxMemory: 5e6})
	if d, ok := errors.AsType[logic.Diagnostic](err); !ok || !strings.Contains(d.Message, "the limit is 5 MB") {
		t.Errorf("a check that does not fit: %v", err)
	}
}

// The model is large enough for the properties to be shared among the cores.
func TestPropertiesTogetherGetWhatEachGetsAlone(t *testing.T) {
	const states = 2000
	var text strings.Builder
	text.WriteString("init s0; s7 {p}\n")
	for s := range states {
		fmt.Fprintf(&text, "s%d -> s%d, s%d\n", s, (s+1)%states, s*3%states)
	}
	model, properties := producttest.Model(t, text.String()), []string{"AG EF p", "AF p", "G !p", "E G F p"}
	together := producttest.Check(t, model, strings.Join(properties, "; "), nil).Verdicts
	for i, property := range properties {
		alone := producttest.Check(t, model, property, nil).Verdicts[0]
		if got := together[i]; got.Holds != alone.Holds || got.Explanation() != alone.Explanation() {
			t.Errorf("%s: among the others\n%s\nand alone\n%s", property, got.Explanation(), alone.Explanation())
		}
	}
}
