package product_test

import (
	"testing"

	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

func TestPastOperatorsAgreeWithTheirDefinition(t *testing.T) {
	producttest.Seeded(t, 1200, func(dice reference.Dice) {
		fair, prelude := producttest.Constraints(dice)
		path := reference.Logic{Past: true, CTL: dice(4) == 0}.RandomPath(dice, 3+dice(6))
		path = reference.New([]string{"G", "F", "X", "!"}[dice(4)], path)
		agree(t, reference.RandomModel(dice, 5), reference.New([]string{"A", "E"}[dice(2)], path), fair, prelude, "")
	})
}

// These verdicts are worked out from the textbook meaning, on the one path p, q, r, q, r, ...
func TestPastOperatorsOnOnePath(t *testing.T) {
	m := producttest.Model(t, "init u; u {p} -> v; v {q} -> w; w {r} -> v")
	for text, want := range map[string]bool{
		"Y true": false, "Z false": true, "X Z false": false, "X Y p": true, "O q": false, "H p": true, "X H p": false,
		"G O p": true, "G (q -> Y p)": false, "G (q -> Y (p || r))": true, "F G (q -> Y Y q)": true, "G (q -> Y Y q)": false,
		"G (!p S p)": true, "G (q S p)": false, "X (q S p)": true, "G (r -> (q T !p))": true, "G (r -> (false T !p))": false,
		"F (r && O (p && X X r))": true, "G (r -> H F q)": true, "F Y G !p": true,
	} {
		if got := producttest.Check(t, m, text, nil).Holds(); got != want {
			t.Errorf("%s is %v", text, got)
		}
	}
}
