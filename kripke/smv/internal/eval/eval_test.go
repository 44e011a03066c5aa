package eval_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/eval"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/flatten"
)

func mustRead(t *testing.T, text string) *flat.Model {
	t.Helper()
	model, err := flatten.Read(&diag.Source{Text: text})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return model
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"-7 / 2": "-3", "-7 mod 2": "-1", "7 mod -2": "1", "2147483647 + x": "-2147483647",
		"abs(-x) * min(x, 5) - max(x, 5)": "-1", "count(TRUE, x = 2, x = 3)": "2", "bool(x)": "TRUE", "toint(x > 1)": "1",
		"bool(x = 2)": "TRUE", "swconst(123, 1)": "-0sd1_1", "uwconst(1, 0ud2_3)": "0ud3_1",
		"FALSE xnor (TRUE xor TRUE)": "TRUE", "(x = 2 ? on : 1) = 0": "FALSE", "next(x + 1)": "4",
		"0ud4_15 + 0ud4_2": "0ud4_1", "0sd4_7 + 0sd4_1": "-0sd4_8", "-0sd4_7 / 0sd4_2": "-0sd4_3", "-0sd4_7 mod 0sd4_2": "-0sd4_1",
		"0uh_ffffffffffffffff / 0ud64_2": "0ud64_9223372036854775807", "0uh_ffffffffffffffff > 0ud64_2": "TRUE", "0sb_11 < 0sb_01": "TRUE",
		"0sb_1000 >> x": "-0sd4_2", "0ub_1000 >> x": "0ud4_2", "0ub_0111 << x": "0ud4_12", "!0ub_01 -> 0ub_00": "0ud2_1",
		"0sb_10 :: 0ub_1": "0ud3_5", "0sb_0110[2:1]": "0ud2_3", "signed(0ub_10)": "-0sd2_2", "toint(0sb_110)": "-2", "word1(TRUE)": "0ud1_1",
		"extend(0sb_10, 2)": "-0sd4_2", "resize(0sb_0110, 2)": "0sd2_0", "resize(0sb_1001, 2)": "-0sd2_1", "resize(0ub_0110, 2)": "0ud2_2",
		"0..5 in 3..9 union {0, x} union 1": "TRUE", "0..5 in 3..9 union {0, x}": "FALSE", "0 in {on, 1}": "FALSE",
		"x in (x = 2 ? {1, 2} : 3)": "TRUE", "3 in next({x, 0})": "TRUE", "row[x - 1]": "20", "WRITE(row, x - 1, 7)[1]": "7",

		"row[x]": "the index is 2, and `row` has the indices 0..1", "x / (x - 2)": "this divides by zero",
		"case x = 0 : 1; esac": "no condition of this `case` holds", "0ub_1 << x": "this shifts a word of width 1 by 2",
		"row[x] = 0 & x = 0": "FALSE", "x = 2 | row[x] = 0": "TRUE", "row[x] = 0 -> x = 2": "TRUE", "x = 2 ? 1 : row[x]": "1",
		"x = 2 & 1 / 0 = 0": "this divides by zero", "x = 2 xor 1 / 0 = 0": "this divides by zero",
	} {
		model := mustRead(t, "MODULE main CONSTANTS on; VAR x : 0..3; DEFINE it := "+text+"; row := [10, 20];")
		v, err := eval.Value(model.Defines[0], eval.Step{From: eval.Valuation{flat.Int(2)}, To: eval.Valuation{flat.Int(3)}})
		got := v.String()
		if err != nil {
			got = diag.From(err)[0].Message
		}
		if got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

func TestSharedPartsAreEvaluatedOnce(t *testing.T) {
	var text strings.Builder
	text.WriteString("MODULE main VAR x : 0..1; INVAR d100 = x & x in s100 DEFINE d0 := x; s0 := {0, 1};")
	for i := range 100 {
		fmt.Fprintf(&text, "d%[2]d := d%[1]d * d%[1]d; s%[2]d := s%[1]d union s%[1]d;", i, i+1)
	}
	if err := eval.Initial(mustRead(t, text.String()), eval.Valuation{flat.Int(1)}); err != nil {
		t.Error(err)
	}
}

func TestStatesAndSteps(t *testing.T) {
	model := mustRead(t, `MODULE adder(x, by) ASSIGN next(x) := {x + by, 0};
		MODULE main IVAR by : 1..2; FROZENVAR f : 0..1; VAR x : 0..9; twice : 0..18; free : 0..3; p : process adder(x, by);
		ASSIGN init(x) := 1..2; twice := 2 * x; INIT free < 2 INVAR free != 3 TRANS next(free) >= free`)
	// The digits are the values of by, f, x, twice and free.
	valuation := func(digits string) (values eval.Valuation) {
		for _, digit := range digits {
			values = append(values, flat.Int(int64(digit-'0')))
		}
		return values
	}
	check := func(name string, err error, mentions string) {
		t.Helper()
		if (err == nil) != (mentions == "") || err != nil && !strings.Contains(err.Error(), mentions) {
			t.Errorf("%s: got %v, want %q", name, err, mentions)
		}
	}
	for state, mentions := range map[string]string{
		"00120": "", "01241": "", "00000": "does not give `x` the value 0", "00130": "`twice`", "00122": "does not hold", "02120": "`f` cannot be 2", "0": "1 values",
	} {
		check(state, eval.Initial(model, valuation(state)), mentions)
	}
	for _, c := range []struct {
		from, to string
		process  int
		mentions string
	}{
		{"20121", "00362", 1, ""}, {"20121", "00001", 1, ""}, {"10121", "00122", 0, ""},
		{"10121", "00362", 1, "does not give `x` the value 3"},
		{"10121", "00241", 0, "`x` cannot change in a step of `main`"},
		{"10121", "01241", 1, "`f` cannot change"},
		{"30121", "00481", 1, "`by` cannot be 3"},
		{"10121", "00221", 1, "`twice`"},
		{"10121", "00243", 1, "does not hold"},
		{"10121", "00240", 1, "does not hold"},
		{"10121", "00241", 2, "no process 2"},
	} {
		check(c.from+" to "+c.to, eval.Legal(model, eval.Step{From: valuation(c.from), To: valuation(c.to), Process: c.process}), c.mentions)
	}
}
