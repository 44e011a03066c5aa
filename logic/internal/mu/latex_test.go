package mu_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestLaTeX(t *testing.T) {
	logictest.WantReadings(t, "f.mu", map[string]string{
		`$\mu X. p \lor \Diamond X$`:                                       "mu X. (p || (<>X))",
		`$$\nu X.\,\Box X \wedge \neg q$$`:                                 "nu X. (([]X) && (!q))",
		`\[ \langle a \rangle \top \to \left[ a \right] \bot \]`:           "(<a>true) => ([a]false)",
		`\(\forall \Box \exists \lozenge p\)`:                              "AG (EF p)",
		`\mathsf{AG}\,\mathit{ready} \iff \mathbf{E}(p \;\mathcal{U}\; q)`: "(AG ready) <=> (E[p U q])",
		`\langle a^* \cdot a^{+} \rangle p`:                                "<(a*) . (a+)>p",
		`\llbracket \tau \rrbracket p`:                                     "[[tau]]p",
		`let \mathit{a\_b} = p; a_b \oplus q`:                              "p <=> (!q)",
		"a: $p$\nb: $q$ % c":                                               "p; q",
		`p \/ q /\p`:                                                       "p || (q && p)",
	})
}

func TestLaTeXThatIsNotGuessed(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		`\mu X.~p \lor <>X`: {"1:7 this `~` may be a negation"},
		`\mathsf{F}~p`:      {"this `~`"},
		`p \models q`:       {"1:3 the LaTeX command `\\models`"},
		"$p":                {"1:1 this `$` is never closed (add `$`)"},
		"$p && $q":          {"1:7 expected a formula"},
	})
}
