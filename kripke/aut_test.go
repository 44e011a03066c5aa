package kripke

import (
	"fmt"
	"strings"
	"testing"
)

func TestAUTLines(t *testing.T) {
	checkReadings(t, map[string]string{
		"des (1, 3, 2)\n(1, a, 0)\n\n ( 0 ,\"s(a, b)\", 1 ) \n(1,\"a\",0)": ">1 0[]-s(a, b)>1 1[]-a>0",
		"\n DES(0,1,3)\n(0,\"\",2)":                                        ">0 0[]->2 1[] 2[]",
	})
}

func TestAUTMistakes(t *testing.T) {
	checkMistakes(t, map[string][]string{
		"des (0,2,2)\n(0,a,1)":                          {"m:1:1:", "promises 2 transitions, but the file has 1"},
		"des (0,0,2)\n(0,a,1)":                          {"promises 0", "the header is `des (0, 1, 2)`"},
		"des (0,2,2)\n(0,a,2)\n(1,\"b":                  {"m:2:6: error: this state is out of range", "m:3:"},
		"des (0,1,2)\n(0,\"a,1)":                        {"a quote at one end"},
		"des (0,1,2)\n(18446744073709551616,a,1)":       {"out of range"},
		"des (2,0,2)":                                   {"initial state 2 is out of range"},
		"des (0,1)":                                     {"expected the header"},
		"des (0 1/2 1,0,2)":                             {"probabilistic"},
		"des (0,1,2)\n(0,a,0 1/2 1)":                    {"probabilistic"},
		"des (0,1,900000000)\n(0,a,1)":                  {"claims 900,000,000 states"},
		"des (0,1999999999,999999999)\n(999999998,a,1)": {"but the file has 1"},
		"des (0,1,99999999999)":                         {"too large"},
	})
}

func FuzzAUT(f *testing.F) {
	f.Add("0, 2, 3)\n(0,\"a(1, 2)|b\",1)\n( 2 , tau , 0 )\n")
	f.Add("0,9,12)\n" + strings.Repeat("(0,\"a\",1)\n(10, \"a_long_label\", 11)\n(1,\"\",0)\n", 3))
	f.Fuzz(func(t *testing.T, content string) { checkText(t, "des ("+content) })
}

func TestLabelsThatLookAlikeStayApartOnTheFastPath(t *testing.T) {
	labels := []string{"a", "b", "", "aa", "ab", "seven_1", "seven_2", "eight__1", "eight__2", "a"}
	var lines strings.Builder
	for i := range 100 {
		fmt.Fprintf(&lines, "(%d,\"%s\",0)\n", i, labels[i%len(labels)])
	}
	m, err := Read(t.Context(), "m.aut", strings.NewReader("des (0,100,100)\n"+lines.String()))
	if err != nil {
		t.Fatal(err)
	}
	for i, id := range m.Forward().Label {
		if got, want := m.Labels()[id], labels[i%len(labels)]; got != want {
			t.Errorf("line %d: got %q, want %q", i+2, got, want)
		}
	}
}
