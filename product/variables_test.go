package product_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

func explored(t *testing.T, source string) *kripke.Model {
	t.Helper()
	m, err := smv.Read(t.Context(), "m.smv", strings.NewReader(source))
	if err != nil {
		t.Fatal(err)
	}
	states, err := m.Explore(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return states
}

// verdictsOn checks a specification, or for "" the model's own properties.
func verdictsOn(t *testing.T, m *kripke.Model, text string) []*product.Verdict {
	t.Helper()
	var spec *logic.Spec
	if text != "" {
		var err error
		if spec, err = logic.Parse(text); err != nil {
			t.Fatal(err)
		}
	}
	result, err := product.Check(t.Context(), m, spec, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return result.Verdicts
}

func randomPathFormula(r *rand.Rand, depth int) string {
	atoms := []string{"i", "!i", "x = 0", "x != 1", "(i xor x < 2)", "(i || EF x = 2)"}
	if depth == 0 {
		return atoms[r.IntN(len(atoms))]
	}
	left, right := randomPathFormula(r, depth-1), randomPathFormula(r, r.IntN(depth))
	if prefixes := []string{"!", "X", "F", "G", "G F", "F G"}; r.IntN(2) == 0 {
		return fmt.Sprintf("%s (%s)", prefixes[r.IntN(len(prefixes))], left)
	}
	infixes := []string{"&&", "||", "U", "R"}
	return fmt.Sprintf("((%s) %s (%s))", left, infixes[r.IntN(len(infixes))], right)
}

// On a path, an input is like a variable that is free in every state. That reading needs
// no condition on any step, so it checks those that the automaton has for inputs.
func TestAnInputOnAPathIsLikeAFreeVariable(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	outcomes := map[bool]int{}
	for _, constraints := range []string{"", "FAIRNESS i", "FAIRNESS i & x = 1 FAIRNESS !i FAIRNESS x = 0", "TRANS x = 1 -> i FAIRNESS i", "COMPASSION (x = 1, i)"} {
		// The value 2 can be reached from everywhere, whatever the input is.
		const model = "MODULE main %s i : boolean; VAR x : 0..2; ASSIGN init(x) := 0; next(x) := i ? (x + 1) mod 3 : {x, 0}; %s"
		onSteps, inStates := explored(t, fmt.Sprintf(model, "IVAR", constraints)), explored(t, fmt.Sprintf(model, "VAR", constraints))
		for range 25 {
			text := "X " + randomPathFormula(r, 3)
			got, want := verdictsOn(t, onSteps, text)[0], verdictsOn(t, inStates, text)[0]
			if got.Holds != want.Holds {
				t.Errorf("%s under %q: got %t, want %t\n%s", text, constraints, got.Holds, want.Holds, got.Explanation())
			}
			outcomes[got.Holds]++
		}
	}
	if outcomes[true] < 10 || outcomes[false] < 10 {
		t.Errorf("the formulas are too one-sided: %v", outcomes)
	}
}

func TestManyAssumptionsGetAVerdict(t *testing.T) {
	const model = "MODULE main VAR t : 0..31; ASSIGN init(t) := 0; next(t) := {t, (t + 1) mod 32};"
	var assumptions []string
	for i := range 16 {
		assumptions = append(assumptions, fmt.Sprintf("G (t = %d -> F t = %d)", 2*i, 2*i+1))
	}
	all := strings.Join(assumptions, " & ")
	verdicts := verdictsOn(t, explored(t, fmt.Sprintf("%s LTLSPEC %s -> G F t mod 2 = 1 LTLSPEC %[2]s -> G F t = 0", model, all)), "")
	if !verdicts[0].Holds || verdicts[1].Holds {
		t.Errorf("got %t and %t, want true and false", verdicts[0].Holds, verdicts[1].Holds)
	}
}

func TestTheFormulaOfEachReasonCanBeCheckedAgain(t *testing.T) {
	m := explored(t, `MODULE m(a) VAR y : boolean; ASSIGN init(y) := a; next(y) := !y; SPEC AG (y -> a)
		MODULE main IVAR i : boolean; VAR x : 0..2; p : m(x = 0); ASSIGN init(x) := 0; next(x) := i ? (x + 1) mod 3 : x;
		SPEC (x = 1) = FALSE & EBF 1..2 (x in {2} xor p.y) LTLSPEC G (i -> X x = 1) INVARSPEC next(x) >= x`)
	for _, v := range verdictsOn(t, m, "") {
		for _, reason := range v.Reasons() {
			from, err := m.From(reason.State)
			if err != nil || len(from.Initial()) != 1 {
				t.Fatalf("%q names no one state: %v", reason.State, err)
			}
			if again := verdictsOn(t, from, reason.Formula)[0]; again.Holds != reason.Holds {
				t.Errorf("%s in %s: got %t, and the reason says %t", reason.Formula, reason.State, again.Holds, reason.Holds)
			}
		}
	}
}

// A doubter is a space whose text allows no step.
type doubter struct{ program.Space }

func (doubter) Confirm(at program.Place) error {
	if at.Transition != program.NoTransition {
		return errors.New("no such step")
	}
	return nil
}

func TestAStepThatTheTextDoesNotAllowIsNeverShown(t *testing.T) {
	m := explored(t, "MODULE main VAR x : boolean; ASSIGN init(x) := FALSE; next(x) := TRUE; INVARSPEC !x")
	wrong := kripke.Graph{Initial: m.Initial(), Forward: m.Forward(), Labels: m.Labels(), Props: m.Props()}.In(doubter{m.Space()})
	if _, err := product.Check(t.Context(), wrong, nil, nil); err == nil || diag.From(err) != nil {
		t.Errorf("checking gives %v, want a fault", err)
	}
	if err := wrong.WriteDOT(io.Discard, nil); err == nil {
		t.Error("the model is drawn")
	}
	// This verdict rests on no step, but its drawing shows some in grey.
	if err := verdictsOn(t, wrong, "!x")[0].DrawModel(io.Discard); err == nil {
		t.Error("the evidence is drawn")
	}
}

func TestThePropertiesOfOneModelAreRefusedOnAnother(t *testing.T) {
	const source = "MODULE main VAR x : boolean; SPEC AG x"
	own, err := (*logic.Spec)(nil).On(t.Context(), explored(t, source))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := product.Check(t.Context(), explored(t, source+" FAIRNESS x"), own, nil); diag.From(err) == nil {
		t.Errorf("got %v", err)
	}
}
