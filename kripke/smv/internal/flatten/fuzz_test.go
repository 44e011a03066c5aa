package flatten

import (
	"slices"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/eval"
)

// FuzzRead checks that any text gives diagnostics or a model, and that the model's constraints
// mean the same when they are printed and read again.
func FuzzRead(f *testing.F) {
	f.Add(`MODULE user(other, turn) VAR pc : {idle, busy, 2}; ASSIGN init(pc) := idle;
		next(pc) := case pc = idle & other.pc != busy : {idle, busy}; TRUE : 2; esac; next(turn) := !turn; FAIRNESS running
		MODULE main VAR t : boolean; p : process user(q, t); q : process user(p, t);
		SPEC NAME safe := AG !(p.pc = busy) & E [ t BU 0..2 EX t ] LTLSPEC G [1,2] t U [0,1] Y t COMPASSION (t, !t)`)
	f.Add(`MODULE main IVAR i : -1..1; FROZENVAR f : {3}; VAR a : array 0..1 of array 1..f of 0..3; CONSTANTS c;
		DEFINE d := [[1, 2], [3, 4]]; TRANS next(a[0]) = a[i] & d[i][1] mod 2 in -1..2 union {abs(i), count(i > 0)} INVARSPEC TRUE IN self`)
	f.Add(`MODULE m VAR w : signed word[4]; MODULE main ISA m VAR r : array word[1] of boolean; /-- words --/
		INVAR (w[3:2] :: word1(TRUE)) << 1 > resize(unsigned(w), 3) ? bool(toint(w / swconst(-2, 4))) : READ(WRITE(r, 0ub_1, FALSE), 0ub1_0)
		INIT r = CONSTARRAY(typeof(r), -extend(w, 4) < 0sh_f0) PSLSPEC always r[0]`)
	f.Fuzz(func(t *testing.T, text string) {
		model, err := Read(&diag.Source{Text: text})
		if err != nil {
			for _, d := range diag.From(err) {
				d.Render(false)
			}
			if diag.From(err) == nil {
				t.Fatalf("%v is no diagnostic", err)
			}
			return
		}
		var step eval.Step
		for _, v := range model.Variables {
			step.From, step.To = append(step.From, v.Domain.At(v.Domain.Last())), append(step.To, v.Domain.At(0))
		}
		for _, e := range slices.Concat(model.Init, model.Invar, model.Trans, model.Justice) {
			want, undefined := eval.Holds(e, step)
			again, err := model.Main.Condition(whole(e.String()))
			if err != nil {
				continue // A name from another instance may clash in main, and a very long text is cut.
			}
			if got, err := eval.Holds(again, step); got != want || (err == nil) != (undefined == nil) {
				t.Fatalf("%s is %v (%v), but printed as %s it is %v (%v)", e.Span.Text(), want, undefined, e, got, err)
			}
		}
	})
}
