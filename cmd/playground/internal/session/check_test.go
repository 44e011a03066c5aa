package session

import "testing"

func TestACheckFollowsEachChangeOfItsSources(t *testing.T) {
	const holds, fails = `"result":"holds"`, `"result":"fails"`
	converse(t, "check", []exchange{
		{fields{"model": chain, "spec": "[]p"}, holds},
		{fields{"model": chain, "spec": "[]p", "notation": "ltl"}, fails},
		{fields{"model": chain, "spec": "[]p", "from": "t"}, fails},
		{fields{"model": chain, "spec": "[]p", "from": " "}, holds},
		{fields{"model": "init s; s {p} -> s", "spec": "[]p", "notation": "ltl"}, holds},
		{fields{"model": chain, "spec": "<a>T"}, holds},
		{fields{"model": "init s; s -> s : a; props T", "spec": "<a>T"}, fails},
		{fields{"model": two, "spec": "[c]<t>true", "from": "Fair"}, holds},
		{fields{"model": two, "spec": "[c]<t>true", "from": "Fickle"}, fails},
		{fields{"model": counter, "spec": "<up.up.down>true"}, holds},
		{fields{"model": counter, "spec": "<down>true"}, fails},
		{fields{"model": toggle}, `"formula":"AG p",` + fails},
		{fields{"model": toggle, "spec": "AG EF p"}, `"formula":"AG EF p",` + holds},
		{fields{"model": toggle, "spec": "p", "from": "p"}, holds},
		{fields{"model": wide, "spec": "AG EF x = 0ud40_5"}, `"size":"1,099,511,627,776 states"`},
		{fields{"model": "init s; s -> s : a(1)", "spec": "<a(N)>true", "data": "map N: Nat; eqn N = 1;"}, holds},
		{fields{"model": "init s; s -> s : a(1)", "spec": "<a(N)>true", "data": "map N: Nat; eqn N = 2;"}, fails},
	})
}

func TestAProblemNamesItsEditor(t *testing.T) {
	converse(t, "check", []exchange{
		{fields{"model": chain, "spec": "AG q"}, `"file":"specification","line":1,"column":4`},
		{fields{"model": "init s; s {", "spec": "p &&"}, `"file":"model"`},
		{fields{"model": "init s; s {", "spec": "p &&"}, `"file":"specification"`},
		{fields{"model": "VAR x : boolean;", "modelName": "a.SMV"}, `"file":"model","line":1`},
		{fields{"model": "VAR x : boolean;", "modelName": "a.SMV"}, `"language":"smv"`},
		{fields{"model": "desk -> desk"}, `"language":"ks"`},
		{fields{"model": " des (0, 0, 1)"}, `"language":"aut"`},
		{fields{"model": two, "from": "Fiar"}, `"file":"start"`},
		{fields{"model": chain, "from": "jammed"}, `"file":"start"`},
		{fields{"model": two}, `"hint":"choose one under “Start in”, above the model"`},
		{fields{"model": two}, `"starts":["Fair","Fickle"]`},
		{fields{"model": chain}, `"verdicts":[],"problems":[],"language":"ks","size":"3 states, 3 transitions"`},
		{fields{"op": "model", "model": chain, "spec": "("}, `"names":["s","t","u"]`},
	})
}

func TestAProjectHasARowForEachSavedProperty(t *testing.T) {
	const project = `{"ccs": "P = a.P; Q = a.a.Q; R = 0;", "properties": [
		{"className": "Bisimulation", "options": {"type": "weak", "firstProcess": "P", "secondProcess": "Q"}},
		{"className": "HML", "options": {"process": "R", "topFormula": "<a>tt;", "definitions": ""}}]}`
	converse(t, "check", []exchange{
		{fields{"model": project}, `"result":"holds","pair":{"left":"P","right":"Q","relation":"weak"`},
		{fields{"model": project}, `{"name":"2","formula":"R satisfies <a>tt","result":"fails"}`},
		{fields{"op": "model", "model": project, "property": 1}, `"names":["R"]`},
		{fields{"op": "reasons", "model": project, "property": 1}, "no step at all from R"},
		{fields{"model": project, "spec": "<a>tt", "from": "Q"}, `"verdicts":[{"name":"1","formula":"<a>tt","result":"holds"}]`},
	})
}
