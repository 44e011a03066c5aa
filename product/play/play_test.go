package play_test

import (
	"testing"

	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
	"github.com/mucheck/mucheck/product/play"
)

func TestWhoeverCanWinAPlayDoes(t *testing.T) {
	producttest.Seeded(t, 3000, func(dice reference.Dice) {
		m, text := producttest.Model(t, reference.RandomModel(dice, 5).String()), producttest.AnyFormula(dice)
		v, user := producttest.Check(t, m, text, nil).Verdicts[0], []play.Side{play.Prover, play.Refuter}[dice(2)]
		g, err := play.New(t.Context(), m, v.Property, user)
		if err != nil {
			t.Fatal(err)
		}
		// The user either follows the hints or moves at random, now and then undoing.
		careful, lost := dice(3) == 0, v.Holds != (user == play.Prover)
		for turn := g.Turn(); turn.Outcome == nil; turn = g.Turn() {
			move, _ := g.Hint()
			if !careful {
				move = dice(len(turn.Moves))
			}
			if err := g.Play(move); err != nil {
				t.Fatal(err)
			}
			if dice(5) == 0 && (!g.Undo() || g.Turn().Claim != turn.Claim || g.Turn().State != turn.State) {
				t.Fatalf("%s: undo does not lead back", text)
			}
			_, winning := g.Hint()
			lost = lost || !winning && g.Turn().Outcome == nil
		}
		if won := g.Turn().Outcome.Winner == user; lost && won || !lost && careful && !won {
			t.Fatalf("%s: the user, as %s, won: %v (%s)", text, user, won, g.Turn().Outcome.Reason)
		}
	})
}
