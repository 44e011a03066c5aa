package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestReadings(t *testing.T) {
	for want, spellings := range map[string][]string{
		"p && q":                               {"p & q", `p /\ q`, "p and q", "p AND q", "p ∧ q", "p\n&& q", "p &&\nq", "(p /* x */ && q) % y", "form p && q;"},
		"p || q":                               {"p | q", `p \/ q`, "p or q", "p ∨ q"},
		"p => (q => r)":                        {"p -> q -> r", "p ==> q → r", "p ⇒ q => r", "p –> (q => r)"},
		"p <=> q":                              {"p <-> q", "p ↔ q", "p ⇔ q", "(p\n<-> q)"},
		"!(!p)":                                {"~¬p", "not NOT p"},
		"true && false":                        {"tt && ff", "⊤ ∧ ⊥", "TRUE && False"},
		"<>([]p)":                              {"◇□p", "◊[-]p", "<->[ ]p"},
		"<a>p":                                 {"⟨a⟩p"},
		"mu X. (nu Y. (X || Y))":               {"μX.νY.X∨Y", "µ X . ν Y . X | Y", "MU X. Nu Y. X || Y"},
		"p && (mu X. (q || (<>X)))":            {"p && mu X. q || <>X"},
		"((!p) && q) || r":                     {"!p && q || r"},
		"(p || q) <=> (r => s)":                {"p || q <=> r => s"},
		"[(a . (b*)) + (c+)]p":                 {"[a.b* + c+]p"},
		"[(a+) + b]p":                          {"[a+ + b]p"},
		"[(!a)*]p":                             {"[!a*]p"},
		"[(exists d: D. a(d)) . b]p":           {"[exists d: D. a(d).b]p"},
		"AG (EF p)":                            {"AGEF p", "A G E F p", "AG\nEF p"},
		"AG (p => (F q))":                      {"G (p -> F q)"},
		"A[p U (q U r)]":                       {"p U q U r", "A[p U q U r]", "A(p U q U r)"},
		"A(p && (q U r))":                      {"p && q U r"},
		"E[(p && q) W r]":                      {"E[p && q W r]", "E [p && q W r]"},
		`E["A" U B]`:                           {"E[A U B]"},
		"nu X. (p && (AX X))":                  {"nu X. p && AX X"},
		"F; G":                                 {"F\nG", "F; G;"},
		"p; q && r; [a]p; !p; R":               {"p\n(q && r)\n[a]p\n!p\nR"},
		`"fair" && "let"; "mu"`:                {"fair && let\nmu"},
		`"a b" || p'; μs`:                      {"“a b” || p’\r\nμs"},
		"mu X. (nu X'. (X && ([]X')))":         {"let always(f) = nu X. f && []X\nmu X. always(X)"},
		"nu X. (p && ([]X))":                   {"let AG(f) = nu X. f && []X\nAG(p)", "safe; let safe = nu X. p && []X"},
		"(<a(false)>true) || (<a(true)>false)": {"exists b: Bool. <a(b)>val(!b)"},
		"(false && true) && (false && false)":  {"sort D = struct x | y; forall c, d: D. val(c < d)"},
	} {
		for _, text := range append(spellings, want) {
			if got := logictest.Bracketed(logictest.Parse(t, text)); got != want {
				t.Errorf("%q reads as %s, want %s", text, got, want)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"let a(f) = nu X. f && []X\n\"n m\": a([p(t)] mu Y. s || (<>true && []Y))\nAG EF r", "fair p; G (p -> F q) && E[p U q W r]",
		"sort D = struct x | y; form forall d, e: D. [true*.a(d)|b(_, [1, -2]) + !exists n: Nat. c(n) && val(n >= 2)+]val(d != e);",
		"μX.⟨-a, b⟩X ∨ □¬p ↔ q /* c */", "p\n<-> q", "E(p && q U r)", "X; X max= [[a]]Y and [{a, b}]X; Y min= <<->>T or ⟪tau⟫Y;",
		"max(X. AU(p, X) & AG[q xor F])", "G (q -> Y (p S O q))", `$\mu X.\, \mathit{p\_1} \lor \langle a^{*} \rangle X$`,
	} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, text string, narrow bool) {
		logictest.Survive(t, logic.Options{NarrowBinders: narrow}, text)
	})
}
