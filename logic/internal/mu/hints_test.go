package mu_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

// Each text is a mistake, with its hint and what the user has after following that.
func TestHintsLeadToWhatWasMeant(t *testing.T) {
	for _, c := range []struct{ text, hint, mended, meant string }{
		{"p until q", "is written `U`", "p U q", "A[p U q]"},
		{"eventually p", "is written `F`", "F p", "AF p"},
		{"p implies q", "is written `->`", "p -> q", "p => q"},
		{"p M q", "`q U (p && q)`", "q U (p && q)", "A[q U (p && q)]"},
		{"ag p", "in capitals: `AG`", "AG p", "AG p"},
		{"FY p", "`F Y`", "F Y p", "AF (Y p)"},
		{"pUq", "did you mean `p U q`?", "p U q", "A[p U q]"},
		{"AGEFp", "did you mean `AGEF p`?", "AGEF p", "AG (EF p)"},
		{"CTLSPEC AG p", "leave out `CTLSPEC`", "AG p", "AG p"},
		{"-- note\np", "a comment starts with `#`", "# note\np", "p"},
		{"p ^ q", "`xor`", "p xor q", "p <=> (!q)"},
		{"AG !deadlock", "write `[]false`", "AG ![]false", "AG (!([]false))"},
		{"p U 1", "write `true`", "p U true", "A[p U true]"},
		{"NIL", "`<\"NIL\">true`", "<\"NIL\">true", "<\"NIL\">true"},
		{"<<>>p", "write `tau`", "<<tau>>p", "<<tau>>p"},
		{"X max= <a>X", "such as `X;`", "X max= <a>X\nX;", "nu X. (<a>X)"},
		{"[]p", "write `[true]p`", "[true]p", "[true]p"},
	} {
		if _, faults := logictest.Read("f.mu", c.text); !strings.Contains(faults, c.hint) {
			t.Errorf("%q: no %q in\n%s", c.text, c.hint, faults)
		}
		if got, faults := logictest.Read("f.mu", c.mended); got != c.meant || faults != "" {
			t.Errorf("%q reads as %s\n%s", c.mended, got, faults)
		}
	}
}

func TestNoHintWhereTheMeaningIsUnclear(t *testing.T) {
	for _, text := range []string{"p v q", "g p", "⊨ p", "p ∘ q", "X_{1}"} {
		if _, faults := logictest.Read("f.mu", text); !strings.HasSuffix(faults, " ()\n") {
			t.Errorf("%q: %s", text, faults)
		}
	}
}
