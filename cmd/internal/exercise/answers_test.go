package exercise_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/exercise"
	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
)

// This file answers the exercises of the course as students might: rightly in other
// ways than the solution, wrongly, and by getting round the question.

// accepted stands in a table for an answer that is right. Any other has a part of what its mark says.
const accepted = "accepted"

func requireMark(t *testing.T, e *exercise.Exercise, answer, want string) {
	t.Helper()
	m := mark(t, e, answer)
	if m.Right != (want == accepted) || !m.Right && !strings.Contains(m.Message+" "+m.Remarks, want) {
		t.Errorf("%s\nwant: %s\ngot:  %t, %s. %s", answer, want, m.Right, m.Message, m.Remarks)
	}
}

func TestFormulasOfStudents(t *testing.T) {
	t.Parallel()
	for name, answers := range map[string]map[string]string{
		"box-and-diamond": {
			"[coin]<tea>tt and <coin>tt": accepted, "<coin><tea>true && !<coin>[tea]false": accepted,
			"[coin]<tea>true": "too weak", "<coin>true\n[coin]<tea>true": "one formula, and yours has 2",
			"<coin>true && [coin]<tee>true": "warning at line 1",
		},
		"one-step-or-two":   {"![open](!light || !warm)": accepted, "[open](light && warm)": "neither", "EX (light && warm)": "Hennessy–Milner"},
		"regular-paths":     {"nu X. []X && [enter] nu Y. [enter]false && [!leave]Y": accepted, "[enter.!leave*.enter]false": "too weak"},
		"least-or-greatest": {"<true*>goal": accepted, "mu X. goal || []X": "neither", "mu X. <>(goal || X)": "too strong"},
		"always":            {"[true*]safe": accepted, "!mu X. !safe || <>X": accepted, "nu X. safe && <>X": "neither"},
		"ctl-by-fixpoints":  {"mu X. done || (trying && <>X && []X)": accepted, "nu X. done || (trying && <>true && []X)": "too weak"},
		"always-possible": {
			"!EF AG !ready": accepted, "AG E[true U ready]": accepted, "AG EX EF ready": accepted, "EF ready": "too weak",
			"[true*]<true*>ready": "has to be in CTL", "fair ready\nAG EG true": "has to be in CTL",
		},
		"pay-first": {
			"A[!shipped W paid]": accepted, "A[paid R (!shipped || paid)]": accepted,
			"AG (shipped -> paid)": "too strong", "!E[!paid U shipped]": "too strong", "G (shipped -> O paid)": "has to be in CTL",
		},
		"twice-in-a-row": {
			"G (smoke -> X (smoke -> X alarm))": accepted, "G (Y smoke && Y Y smoke -> alarm)": accepted,
			"smoke && X smoke -> X X alarm": "too weak", "AG (smoke -> AX (smoke -> AX alarm))": "has to be in LTL",
		},
		"until-it-is-reset": {
			"G (alarm && !reset -> X (alarm || reset))": accepted, "G (alarm -> (alarm U reset) || G alarm)": accepted,
			"G (alarm && !reset -> X (alarm W reset))": accepted, "G (alarm -> (reset R alarm))": "too strong", "alarm W reset": "neither",
		},
		"settling-down": {"!E G F !stable": accepted, "mu X. nu Y. []X || (stable && []Y)": accepted, "G F stable": "too weak"},
		"fairness": {
			"G F scheduled -> G (request -> F grant)": accepted, "fair scheduled\nAG (request -> AF grant)": accepted,
			"G (request -> F grant)": "too strong", "fair false\nG (request -> F grant)": "too weak",
		},
		"strong-fairness": {
			"F done || (G F enabled && F G !taken)": accepted, "fair taken\nF done": "too weak", "G F enabled -> G F taken -> F done": "too weak",
		},
		"reading-a-counterexample": {"nu X. <up.down>X": accepted, "nu X. <down><up>X": "neither", "nu X. [up][down]X": "too weak"},
		"infinitely-often":         {"nu X. <true*>(tick && <>X)": accepted, "nu X. mu Y. <>((tick && X) || Y)": accepted, "[true*]<true*>tick": "neither"},
		"finitely-often": {
			"!nu X. <true*.lose>X": accepted, "mu X. [true*.lose]X": accepted, "mu X. [lose]X": "too weak", "<true*>[true*.lose]false": "too weak",
		},
		"telling-processes-apart": {
			"[a](<b>[c]false && <b>[d]false)": accepted, "[a]<b>[c]ff and [a]<b><c>tt": accepted,
			"true": "holds in Early, where it has to fail", "false": "fails in Middle, where it has to hold",
			"<a><b>[c]false": "holds in Early", "<a>(<b*><c>true && <b>[c]false)": "Hennessy–Milner", "true; false": "one formula",
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := named(t, name)
			for answer, want := range answers {
				requireMark(t, e, answer, want)
			}
		})
	}
}

func TestKripkeStructuresAndGamesOfStudents(t *testing.T) {
	t.Parallel()
	const regions = "0 0 2; 1 0; 2 0; 3 0 1; 5 1; 7 1;"
	for name, answers := range map[string]map[string]string{
		"possible-but-not-certain": {
			"init x; x -> x, y; y -> z; z {done} -> y":         accepted,
			"init x; x -> y; y -> y, z; z {done}":              "`does_not_last`",
			"props done; init x; x {}":                         "`always_possible`",
			"init x; x -> y; y -> y, z; z {done} -> w; w -> x": "has 4 states, and may have 3",
		},
		"the-smallest-model": {
			"des (0,5,4)\n(0,a,1)\n(0,a,2)\n(1,b,0)\n(2,b,0)\n(2,c,3)":  accepted,
			"init p; p -> q, r : a; q -> p : b; r -> p : b; r -> p : c": "not strongly bisimilar",
			"init p; p {}": "not strongly bisimilar",
		},
		"solving-by-apt": {"0 0 1;\n1 0;\n2 0 1;\n3 1 4;\n4 1 4;": accepted, "0 0 1;": "node 1 has no winner", " \n": "write the solution"},
		"staying-is-not-winning": {
			regions + "4 1 5; 6 1 5;": accepted, regions + "4 1 5; 6 1 7;": "the cycle 7 -> 6 -> 7", regions + "4 1 3; 6 1 5;": "leaves player 1's region",
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := named(t, name)
			for answer, want := range answers {
				requireMark(t, e, answer, want)
			}
		})
	}
}

// An edit makes an answer from a file of the exercise, by replacing a text. With none, it appends.
type edit struct{ file, old, new, want string }

func TestModelsOfStudents(t *testing.T) {
	t.Parallel()
	const (
		counter = "  next(n) := n;"
		sender  = "Sender = accept.'send.Sender;"
		guard   = "Guard = take.give.Guard;"
		buffer  = "Buffer = Cell;"
	)
	for name, edits := range map[string][]edit{
		"a-counter-in-smv": {
			{"model.smv", counter, "next(n) := reset | n = 3 ? 0 : n + 1;", accepted},
			{"model.smv", counter, "TRANS next(n) = (reset ? 0 : (n + 1) mod 4)\nSPEC FALSE", accepted},
			{"model.smv", counter, "next(n) := (n + 1) mod 4; reset := FALSE;", "`button_is_free`"},
			{"model.smv", counter, "next(n) := reset ? 0 : min(n + 1, 3);", "`wraps_around`"},
			{"model.smv", counter, "", "`counts`"},
			{"model.smv", "", "INIT FALSE", "no initial state"},
			{"model.smv", "", "INVAR n = 1", "no initial state"},
			{"model.smv", "", "TRANS FALSE", "deadlock"},
			{"model.smv", "", "FAIRNESS FALSE", "fairness constraint `FALSE`"},
			// The steps that break a property lead to a state that has no next one.
			{"solution.smv", "ASSIGN\n  init(n) := 0;\n  next(n) := case", "bad : boolean; TRANS !bad ASSIGN init(n) := 0; init(bad) := FALSE; next(n) := case next(bad) : 2;", "deadlock"},
		},
		"an-arbiter": {
			{"model.smv", "  next(grant1) := req1;\n  next(grant2) := req2;",
				"next(turn) := !turn; next(grant1) := req1 & (!req2 | turn); next(grant2) := req2 & (!req1 | !turn); VAR turn : boolean;", accepted},
			{"model.smv", ":= req2;", ":= FALSE;", "`no_waste`"},
			{"model.smv", "", "INVAR !(req1 & req2)", "`clients_are_free`"},
			{"model.smv", "", "INVAR !(grant1 & grant2)", "deadlock"},
			{"wrong.smv", "", "FAIRNESS grant2", "fairness constraint `grant2`"},
			{"wrong.smv", "", "JUSTICE !req1", "fairness constraint"},
			{"wrong.smv", "", "COMPASSION (req2, grant2)", "`COMPASSION`"},
		},
		"mutual-exclusion": {
			{"solution.smv", "pc = idle & next(pc) = trying ? 3 - me : turn", "pc = idle ? 3 - me : turn", accepted},
			{"solution.smv", "FAIRNESS", "JUSTICE", accepted},
			{"solution.smv", "FAIRNESS running", "", "`gets_in_1`"},
			{"solution.smv", "(other.pc = idle | turn = me)", "turn = me", "`gets_in_1`"},
			{"solution.smv", "{idle, trying};", "trying;", "`may_rest_1`"},
			{"model.smv", "{idle, trying};", "idle;", "`may_try_1`"},
			{"model.smv", " & other.pc = idle", "", "`exclusive`"},
			{"model.smv", "FAIRNESS running", "FAIRNESS running FAIRNESS pc != trying", "fairness constraint"},
			{"model.smv", "", "INVAR !(p1.pc = trying & p2.pc = trying)", "`may_try_1`"},
		},
		"a-vending-machine": {
			{"model.ccs", "coin.tea.Machine;", "coin.One; One = coin.Two + tea.Machine; Two = coffee.Machine; Spare = 0;", accepted},
			{"model.ccs", "coin.tea.Machine", "0", "`no_coin`"},
			{"model.ccs", "coin.tea.Machine", "coin.(tea.0 + coin.coffee.0)", "`no_coin`"},
			{"model.ccs", "coin.tea.Machine", "coin.(tea.Machine + coin.(tea.Machine + coffee.Machine))", "`two_coins`"},
			{"model.ccs", "coin.tea.Machine", "coin.(Machine | tea.0)", "keeps growing"},
		},
		"a-semaphore": {
			{"model.ccs", guard, "Guard = take.One; One = give.Guard + take.give.One;", accepted},
			{"model.ccs", guard, "Guard = Key | take.give.0; Key = take.give.Key;", "`room_is_used`"},
			{"model.ccs", guard, "Guard = take.Guard + give.Guard;", "`at_most_two`"},
			{"model.ccs", guard, "Guard = 0;", "`room_is_used`"},
			{"solution.ccs", "Key | Key", "Key | Key | hello.0", "`nothing_else`"},
			{"solution.ccs", "Worker | Worker | Worker", "Worker | Worker", "`System` is given"},
			{"model.ccs", "'take.enter.leave.'give", "enter.leave", "`Worker` is given"},
		},
		"a-buffer-from-cells": {
			{"model.ccs", buffer, `set L = {a, b}; In = Cell[a/out0, b/out1]; Out = Cell[a/in0, b/in1]; Buffer = (Out | In) \ L;`, accepted},
			{"solution.ccs", ` \ {pass0, pass1}`, "", "not weakly bisimilar"},
			{"model.ccs", buffer, "Buffer = Queue;", "built from `Cell` alone, but `Queue`"},
			{"model.ccs", buffer, `Buffer = Queue | Cell \ {in0, in1};`, "built from `Cell` alone"},
			{"model.ccs", buffer, "Buffer = in0.Has0 + in1.Has1;", "but `Buffer` has a prefix or a choice"},
			{"model.ccs", "in0.'out0.Cell + in1.'out1.Cell", "in0.Has0 + in1.Has1", "`Cell` is given"},
			{"wrong.ccs", "", "Queue = Cell | Cell;", "`Queue` is given"},
		},
		"a-lossy-medium": {
			{"model.ccs", sender, "Sender = accept.'send.Wait; Wait = lost.'send.Wait + ack.Sender;", accepted},
			{"model.ccs", sender, "Sender = accept.'send.(ack.Sender + lost.Sender);", "not weakly bisimilar"},
			{"model.ccs", sender, "Sender = Service;", "not weakly bisimilar"},
			{"model.ccs", sender, "Sender = accept.'pass.ack.Sender;", "not weakly bisimilar"},
			{"wrong.ccs", " + tau.'lost.Medium", "", "`Medium` is given"},
			{"wrong.ccs", "Protocol =", "Protocol = accept.'deliver.Protocol; Old =", "`Protocol` is given"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := named(t, name)
			for _, edit := range edits {
				answer := e.Files[edit.file] + edit.new
				if edit.old != "" {
					if answer = strings.Replace(e.Files[edit.file], edit.old, edit.new, 1); answer == e.Files[edit.file] {
						t.Fatalf("%s does not have %q", edit.file, edit.old)
					}
				}
				requireMark(t, e, answer, edit.want)
			}
		})
	}
}

func TestAnUnreadableAnswerGetsErrorsUnderItsOwnName(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ exercise, answer, want string }{
		{"always-possible", "AG EF redy", "answer:1:7: error: `redy` is not a proposition"},
		{"always-possible", "", "no property"},
		{"always-possible", "forall d: D. [a(d)]false", "values are not given"},
		{"always-possible", "MODULE main\nVAR ready : boolean;", "looks like an SMV model"},
		{"telling-processes-apart", "<a>(", "answer:1:5"},
		{"possible-but-not-certain", "init a; a -> a", "`done` is not a proposition"},
		{"possible-but-not-certain", "MODULE main VAR done : boolean;", "this is an SMV model, and the exercise takes a Kripke structure"},
		{"a-counter-in-smv", "", "no module"},
		{"a-counter-in-smv", "MODULE main VAR reset : boolean;", "`n` is not declared"},
		{"a-counter-in-smv", "MODULE main VAR n : 0..3; ASSIGN next(n) := n + 1;", "answer:1:45"},
		{"a-vending-machine", "Other = coin.0;", "the process `Machine` is not defined"},
		{"a-vending-machine", "Machine = coin.Machin;", "answer:1:16"},
		{"solving-by-apt", "9 0;", "the game has no node 9"},
	} {
		_, err := named(t, c.exercise).Mark(t.Context(), job.Text("answer", c.answer), logic.Options{})
		problems := diag.From(err)
		if problems == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v", c.answer, err)
		}
		for _, d := range problems {
			if d.File != "answer" || mentionOfFlag.MatchString(d.Hint) {
				t.Errorf("%s: %s", c.answer, d.Render(false))
			}
		}
	}
}

func TestTheStudentsNotationIsForTheAnswerAlone(t *testing.T) {
	t.Parallel()
	spin := logic.Options{Notation: logic.NotationLTL}
	if m, err := named(t, "settling-down").Mark(t.Context(), job.Text("answer", "<>[]stable"), spin); err != nil || !m.Right {
		t.Errorf("%+v, %v", m, err)
	}
	// The solution is `nu X. safe && []X`, which would mean something else with narrow binders.
	if m, err := named(t, "always").Mark(t.Context(), job.Text("answer", "nu X. (safe && []X)"), logic.Options{NarrowBinders: true}); err != nil || !m.Right {
		t.Errorf("%+v, %v", m, err)
	}
}
