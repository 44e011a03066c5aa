package play_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
	"github.com/mucheck/mucheck/product/play"
)

// played returns the game after the user has made the moves whose texts have the given parts.
func played(t *testing.T, model, spec string, user play.Side, moves ...string) *play.Game {
	t.Helper()
	g, err := play.New(t.Context(), producttest.Model(t, model), producttest.Property(t, spec), user)
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range moves {
		turn := g.Turn()
		if g.Play(slices.IndexFunc(turn.Moves, func(m play.Move) bool { return strings.Contains(m.Text, part) })) != nil {
			t.Fatalf("%s: no move %q at %+v", spec, part, turn)
		}
	}
	return g
}

func TestAnOutcomeSaysWhatWasPromised(t *testing.T) {
	const model = "init a; a {p} -> a; props q"
	for _, c := range []struct {
		spec  string
		user  play.Side
		moves []string
		want  string
	}{
		{"E G F q", play.Prover, []string{"`q` holds here"}, "`q` is false in a, so the prover's promise is broken."},
		{"E G F q", play.Prover, []string{"the rest", "a"}, "The prover has promised that `q` comes true, and on this loop puts that off forever."},
		{"F G p", play.Refuter, []string{"the rest", "a"}, "The refuter has promised that `!p` comes true"},
		{"fair q; EG p", play.Prover, []string{"promise that the rest", "a"}, "never shows that the fairness constraint `q` is met, so the path does not count as fair."},
		{"fair p; AF q", play.Prover, []string{"accept", "accept"}, "The refuter has shown a fair path from a that satisfies `G !q`: each fairness constraint is met"},
		{"fair p; AF q", play.Prover, []string{"accept", "doubt that the fairness constraint `p`"}, "`p` is true in a, so the refuter's promise is kept."},
		{"fair p; AG q", play.Prover, []string{"a fair path starts here", "accept"}, "The refuter has shown a fair path from a:"},
		{"F p", play.Prover, []string{"accept"}, "only because the prover did not doubt, in a, that `!p` holds."},
		{"AF q", play.Prover, []string{"AX AF q"}, "a least fixpoint, which has to come to an end. The refuter has shown a path from a that satisfies `G !q`."},
		{"G p || F !p", play.Refuter, nil, "No path of any model satisfies that"},
		{"!p", play.Prover, nil, "`p` is true in a, so `!p` is false."},
	} {
		if outcome := played(t, model, c.spec, c.user, c.moves...).Turn().Outcome; outcome == nil || !strings.Contains(outcome.Reason, c.want) {
			t.Errorf("%s ends in %+v", c.spec, outcome)
		}
	}
}

func TestAPromiseSaysWhatIsRememberedOfThePast(t *testing.T) {
	turn := played(t, "init a; a {p} -> a; props q", "E F (q && Y p)", play.Prover).Turn()
	const want = "promise that `p` holds here, and that the rest of the path satisfies `F (q && Y p)`, with `p` true one step before it"
	if !slices.ContainsFunc(turn.Moves, func(m play.Move) bool { return m.Text == want }) {
		t.Errorf("%+v", turn)
	}
}

func TestMovesThatWouldBeShortenedAlikeAreGivenInFull(t *testing.T) {
	deep := strings.Repeat("<step>", 40)
	turn := played(t, "init a; props p, q", deep+"p || "+deep+"q", play.Prover).Turn()
	if turn.Moves[0].Text != deep+"p" || turn.Moves[1].Text != deep+"q" || !strings.HasSuffix(turn.Claim, ">…") {
		t.Errorf("%+v", turn)
	}
}

var (
	quoted  = regexp.MustCompile("`[^`]+`")
	garbled = regexp.MustCompile("%!|`| [,:]| \\.$|  |that$")
	// internal finds the remarks that only the automaton's labels have.
	internal = regexp.MustCompile(`awaiting|path is fair\)|with an end|with no end|one step after`)
)

func TestEverythingShownIsInWholeWordsOfTheUser(t *testing.T) {
	producttest.Seeded(t, 1500, func(dice reference.Dice) {
		spec := producttest.AnyFormula(dice)
		if dice(2) == 0 {
			_, prelude := producttest.Constraints(dice)
			spec = prelude + reference.Logic{CTL: dice(3) == 0, Past: dice(3) == 0}.RandomPath(dice, 2+dice(6)).String()
		}
		g := played(t, reference.RandomModel(dice, 4).String(), spec, []play.Side{play.Prover, play.Refuter}[dice(2)])
		shown := g.Rules()
		for turn := g.Turn(); ; turn = g.Turn() {
			if turn.Situation == "" {
				turn.Situation = "`" + turn.Claim + "`"
			}
			shown = append(shown, turn.Situation)
			if turn.Outcome != nil {
				shown = append(shown, turn.Outcome.Reason)
				break
			}
			for _, move := range turn.Moves {
				shown = append(shown, move.Text)
			}
			_ = g.Play(dice(len(turn.Moves)))
		}
		for _, turn := range g.History(0) {
			shown = append(shown, turn.Told)
		}
		for _, text := range shown {
			if garbled.MatchString(quoted.ReplaceAllString(text, "F")) || internal.MatchString(text) {
				t.Fatalf("%s shows %q", spec, text)
			}
		}
	})
}
