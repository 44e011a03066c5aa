package session

import (
	"strings"
	"testing"
)

func TestReasonsUnfoldAndComeWithTheirPath(t *testing.T) {
	deep := strings.Repeat("[a]", 400) + "true"
	converse(t, "reasons", []exchange{
		{fields{"model": chain, "spec": "EF AG !p"}, `"states":[0,1,2],"transitions":[0,1],"unfolds":true`},
		{fields{"model": chain, "spec": "EF AG !p", "path": []int{0}}, `"states":[2]`},
		{fields{"model": chain, "spec": "AG p"}, `"action":"a","values":[],"name":"t","props":["p"]`},
		{fields{"model": toggle, "spec": "G F (p && X p)", "from": "p"}, `"values":[["p","FALSE"]]`},
		{fields{"model": toggle + " FAIRNESS FALSE"}, `vacuously`},
		{fields{"model": toggle + " FAIRNESS FALSE"}, `"stops":[]`},
		{fields{"model": chain, "spec": deep, "path": make([]int, 350)}, `"paragraphs":[]`},
		{fields{"model": chain, "spec": deep, "path": make([]int, 350), "deep": true}, `"unfolds":true`},
	})
}
