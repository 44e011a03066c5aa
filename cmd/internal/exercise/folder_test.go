package exercise_test

import (
	"maps"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/mucheck/mucheck/cmd/internal/exercise"
	"github.com/mucheck/mucheck/internal/diag"
)

type files = map[string]string

// absent stands for a file that is taken away.
const absent = "absent"

var (
	ofFormula = files{"task.md": "# Soon\n\nSay it.\n", "model.ks": "init a; a -> b; b {p} -> b", "solution.mu": "AF p", "wrong.mu": "EF p"}
	ofProcess = files{"task.md": "# Tick\n\nDo it.\n", "model.ccs": "P = 0; Spec = a.Spec;", "solution.rules": "from P\nrelation strong\nreference Spec"}
	ofSMV     = files{"task.md": "# On\n\nDo it.\n", "model.smv": "MODULE main VAR p : boolean;", "properties.mu": "G F p"}
	ofGame    = files{"task.md": "# Game\n\nSolve it.\n", "game.pg": "0 0 0 0;"}
)

// read reads the folder "ex", which has some files with some changes.
func read(base, changes files) (*exercise.Exercise, error) {
	all, fsys := maps.Clone(base), fstest.MapFS{}
	maps.Copy(all, changes)
	for name, content := range all {
		if content != absent {
			fsys["ex/"+name] = &fstest.MapFile{Data: []byte(content)}
		}
	}
	return exercise.Read(fsys, "ex")
}

func mustRead(t *testing.T, base, changes files) *exercise.Exercise {
	t.Helper()
	e, err := read(base, changes)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestATeachersMistakeIsNamedWithItsPlace(t *testing.T) {
	t.Parallel()
	rules := func(text string) files { return files{"solution.rules": text} }
	for _, c := range []struct {
		base, changes files
		want          string
	}{
		{files{}, nil, "ex: error: cannot read this as the folder of an exercise"},
		{ofFormula, files{"task.md": absent}, "ex: error: this exercise has no task.md"},
		{ofFormula, files{"task.md": "# Only a heading\n"}, "ex/task.md: error: a task needs a heading and a question"},
		{ofFormula, files{"task.md": "# Soon\n\n\xd1\xea\xe0\xe6\xe8"}, "ex/task.md:3: error: this line is not in UTF-8"},
		{ofFormula, files{"model.ks": absent}, "has no model"},
		{ofFormula, files{"model.ccs": "P = 0;"}, "both model.ks and model.ccs"},
		{ofFormula, files{"model.ks": "a -> "}, "ex/model.ks:1:"},
		{ofFormula, files{"solution.mu": absent}, "has no solution.mu"},
		{ofFormula, files{"solution.mu": "AF q"}, "ex/solution.mu:1:4: error: `q` is not a proposition"},
		{ofFormula, files{"solution.mu.txt": "AG p"}, "both stand for solution.mu"},
		{ofFormula, files{"wrong.ks": "a -> a"}, "ex/wrong.ks: error: this is no answer to the exercise"},
		{ofFormula, files{"task.rules": "total"}, "ex/task.rules: error: rules under this name would have no effect"},
		{ofFormula, files{"rules.txt": "total"}, "would have no effect"},
		{ofFormula, rules("total\nlogik ctl"), "ex/solution.rules:2:1: error: `logik` is no rule"},
		{ofFormula, rules("# first\nlogic pdl"), "ex/solution.rules:2:1: error: there is no logic named `pdl`"},
		{ofFormula, rules("logic"), "written `logic NAME`"},
		{ofFormula, rules("total\ntotal"), "a second rule"},
		{ofFormula, rules("max-states 3"), "`max-states` has no effect where the answer is a formula"},
		{ofFormula, rules("holds-in a"), "go together"},
		{ofFormula, rules("holds-in a\nfails-in c"), "ex/solution.rules:2:1: error:"},
		{ofFormula, files{"model.ks": absent, "model.ccs": "P = 0; Q = 0;"}, "the rule `from NAME`"},
		{ofProcess, rules("relation strong"), "no rule `from NAME`"},
		{ofProcess, rules("from Q\nrelation strong"), "ex/model.ccs: error: the process `Q` is not defined"},
		{ofProcess, rules("from P\nrelation wek"), "ex/solution.rules:2:1: error:"},
		{ofProcess, rules("from P\nrelation weak\nreference Spek"), "ex/solution.rules:3:1: error: the process `Spek` is not defined"},
		{ofProcess, rules("from P\nrelation weak\nedit Q"), "ex/solution.rules:3:1: error: the model does not define `Q`"},
		{ofProcess, rules("from P\nrelation weak\nbuilt-from Q"), "does not define `Q`"},
		{ofProcess, rules("from P\nrelation weak\nmax-states 0"), "a whole number from 1"},
		{ofProcess, files{"model.ccs": "P = 0; Spec = a.(Spec | b.0);"}, "keeps growing"},
		{ofSMV, files{"properties.mu": "G ("}, "ex/properties.mu:1:4"},
		{ofSMV, files{"properties.mu": "# none yet"}, "ex/properties.mu: error: there is no property"},
		{ofSMV, files{"model.smv": "MODULE main VAR p : boolean; COMPASSION (p, p)"}, "cannot have `COMPASSION`"},
		{ofSMV, rules("relation weak"), "no effect where the answer is an SMV model"},
		{ofGame, files{"game.pg": "0 0 0 1;"}, "ex/game.pg"},
		{ofGame, rules("total"), "no effect"},
		{ofGame, files{"properties.mu": "true"}, "has no properties"},
	} {
		_, err := read(c.base, c.changes)
		problems := diag.From(err)
		if problems == nil || !strings.Contains(problems[0].Error()+problems[0].Hint, c.want) || mentionOfFlag.MatchString(problems[0].Hint) {
			t.Errorf("%v\nwant: %s\ngot:  %v", c.changes, c.want, err)
		}
	}
}

func TestCheckHoldsTheTeacherToTheirOwnAnswers(t *testing.T) {
	t.Parallel()
	for want, e := range map[string]*exercise.Exercise{
		"ex/wrong.mu: error: this answer is meant to be wrong": mustRead(t, ofFormula, files{"wrong.mu": "F p"}),
		"ex/wrong.mu:1:": mustRead(t, ofFormula, files{"wrong.mu": "EF ("}),
		"ex/solution.mu: error: this solution is not accepted": mustRead(t, ofFormula, files{"solution.rules": "logic mu"}),
		"ex/solution.ccs: error: this solution is not":         mustRead(t, ofProcess, files{"solution.ccs": "P = a.0;"}),
	} {
		if err := e.Check(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
}

func TestFilesMayBeSavedAsOnWindows(t *testing.T) {
	t.Parallel()
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune("\r\n# Bald µ\r\n\r\n    a block\r\n\r\nSay it.\r\n")) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	e := mustRead(t, ofFormula, files{
		"task.md": string(wide), "solution.mu": absent, "Solution.mu.txt": "\ufeffAF p\r\n", "solution.rules.txt": "\ufefflogic ctl\r\n", "notes.pdf": "\x00",
	})
	if e.Title != "Bald µ" || e.Task != "    a block\n\nSay it." || e.Files[e.Right] != "AF p\n" {
		t.Errorf("%q, %q, %q", e.Title, e.Task, e.Files)
	}
	requireMark(t, e, "F p", "has to be in CTL")
}

func TestTheExercisesOwnFairnessCannotBeMadeImpossible(t *testing.T) {
	t.Parallel()
	const hidden = "no fair path starts"
	structure := mustRead(t, files{"task.md": ofSMV["task.md"], "model.ks": "props p, bad; init a; a -> a", "properties.mu": "fair p\nG !bad"}, nil)
	requireMark(t, structure, "props bad; init a; a {p} -> a", accepted)
	requireMark(t, structure, "init a; a {p} -> a, b; b {bad} -> b", hidden)

	program := mustRead(t, ofSMV, files{"model.smv": "MODULE main VAR p : boolean; FAIRNESS p"})
	requireMark(t, program, program.Model, accepted)
	requireMark(t, program, program.Model+" INVAR !p", hidden)
	requireMark(t, program, program.Model+" ASSIGN next(p) := p;", "an initial state in which "+hidden)
	requireMark(t, program, program.Model+" ASSIGN init(p) := TRUE; TRANS next(p) -> p", "can reach a state in which "+hidden)
}

func TestTheReferenceIsTheExercisesOwn(t *testing.T) {
	t.Parallel()
	e := mustRead(t, ofProcess, nil)
	requireMark(t, e, "P = a.a.P;", accepted)
	requireMark(t, e, "P = 0; Spec = 0;", "your P and the given Spec are not strongly bisimilar")
}

func TestEachPropertyOfASolutionIsAskedFor(t *testing.T) {
	t.Parallel()
	e := mustRead(t, ofFormula, files{"solution.mu": "soon: AF p\nmay: EF p"})
	requireMark(t, e, "may: EF p\nsoon: F p", accepted)
	requireMark(t, e, "soon: F p", "may: your answer has no property of this name")
	requireMark(t, e, "soon: EF p\nmay: EF p", "soon: the intended formula fails")
}

func TestAModelTooLargeToListIsMarkedToo(t *testing.T) {
	t.Parallel()
	const large = "MODULE main VAR p : boolean; noise : array 0..40 of boolean; "
	e := mustRead(t, ofSMV, nil)
	requireMark(t, e, large+"ASSIGN next(p) := !p;", accepted)
	requireMark(t, e, large+"ASSIGN next(p) := p;", "fails in your model")
	requireMark(t, e, large+"TRANS p & next(p)", "deadlock")
}

func TestLongEvidenceOffersNoFlag(t *testing.T) {
	t.Parallel()
	for property, model := range map[string]string{
		"AG n < 300":                       "MODULE main VAR n : 0..300; ASSIGN init(n) := 0; next(n) := (n + 1) mod 301;",
		"EX AX EX AX EX AX EX AX EX n > 9": "MODULE main VAR n : 0..9; ASSIGN next(n) := {(n + 1) mod 10, (n + 3) mod 10};",
	} {
		requireMark(t, mustRead(t, ofSMV, files{"properties.mu": property}), model, "fails in your model")
	}
}
