package kripke

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestTightLinesReadAsAllOthers(t *testing.T) {
	pieces := []string{" ", "\n", `"`, ",", "(", ")", "0", "7", "00000000", "/", ":", "é", "\t"}
	labels := []string{"a", "", "seven_7", "eight__8", "send(d1, 2)", `x"y`, `a",1)`}
	sound := 0
	for seed := range uint64(3000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		states, body := []int{3, 30, 1100}[rng.IntN(3)], ""
		for range 20 {
			format := []string{"(%d,\"%s\",%d)\n", "(%d, \"%s\", %d)\n", "(%07d,\"%s\",%08d)\n"}[rng.IntN(3)]
			line := fmt.Sprintf(format, rng.IntN(states), labels[rng.IntN(len(labels))], rng.IntN(states))
			if at := rng.IntN(len(line)); rng.IntN(20) == 0 {
				line = line[:at] + pieces[rng.IntN(len(pieces))] + line[at+rng.IntN(2):]
			}
			body += line
		}
		content := fmt.Sprintf("des (0,20,%d)\n%s", states, body)
		m, fast := outcome(t, content, true)
		if _, slow := outcome(t, content, false); fast != slow {
			t.Fatalf("%q reads in two ways:\n%s", content, cmp.Diff(slow, fast))
		}
		if m != nil {
			sound++
		}
	}
	if sound < 500 || sound > 2500 {
		t.Errorf("%d of the 3000 texts were models", sound)
	}
}

func TestDigits(t *testing.T) {
	for content, want := range map[string][2]int{"0,": {0, 1}, "12345678": {12345678, 8}, "999999999": {99999999, 8}, "0090:": {90, 4}, "/1": {0, 0}, "7é": {7, 1}} {
		if value, length := digits([]byte(content + "        ")); int(value) != want[0] || length != want[1] {
			t.Errorf("%q: %d in %d digits", content, value, length)
		}
	}
}
