package terms

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mucheck/mucheck/internal/parse"
)

// arguments reads a list through Data.Parse, and directArguments by the rules alone.
type (
	arguments struct {
		List []*Data `parser:"'(' @@ ( ',' @@ )* ')'"`
	}
	directArguments struct {
		List []*dataRule `parser:"'(' @@ ( ',' @@ )* ')'"`
	}
)

func TestDataIsReadAsByItsRulesAlone(t *testing.T) {
	nested, direct := parse.Grammar[arguments](), parse.Grammar[directArguments]()
	words := strings.Fields("name quoted number true + data( ( , )")
	accepted := 0
	var extend func(kinds []string)
	extend = func(kinds []string) {
		kind := func(i int) string { return kinds[i] }
		got, gotFault := parse.Kinds(nested(), len(kinds), kind)
		want, wantFault := parse.Kinds(direct(), len(kinds), kind)
		if gotFault != wantFault || (got == nil) != (want == nil) {
			t.Fatalf("%v: the fault is at %d, want %d", kinds, gotFault, wantFault)
		}
		if want != nil {
			accepted++
			var list []*Data
			for _, rule := range want.List {
				list = append(list, (*Data)(rule))
			}
			if diff := cmp.Diff(list, got.List); diff != "" {
				t.Fatalf("%v (-want +got):\n%s", kinds, diff)
			}
		}
		if mayGoOn := wantFault == len(kinds); mayGoOn && len(kinds) < 6 {
			for _, word := range words {
				extend(append(kinds, word))
			}
		}
	}
	extend([]string{"("})
	if accepted == 0 {
		t.Error("no list was accepted")
	}
}
