package picture_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/kripke/smv"
	"github.com/mucheck/mucheck/product"
)

func TestFortyVariablesFitASlideAndAreAllInTheFirstBox(t *testing.T) {
	const variables = 40
	source := "MODULE main VAR t : 0..9; ASSIGN init(t) := 0; next(t) := (t + 1) mod 10; INVARSPEC t < 8\n"
	for i := range variables {
		source += fmt.Sprintf("VAR button_%d : boolean; ASSIGN button_%[1]d := t > %d;\n", i, i%20)
	}
	m := must(must(smv.Read(t.Context(), "m.smv", strings.NewReader(source))).Explore(t.Context()))
	v := must(product.Check(t.Context(), m, nil, nil)).Verdicts[0]
	for _, view := range []product.View{product.StrategyView, product.ModelView} {
		drawing := draw(t, v, product.DrawOptions{View: view})
		if got := strings.Count(drawing, "=FALSE"); got != variables || !strings.Contains(drawing, "button_7=TRUE") {
			t.Errorf("%s: %d variables are shown false, or the last change is missing\n%s", view, got, drawing)
		}
		if got := smallestText(t, drawing, 1280, 720); got < 11 {
			t.Errorf("%s: the smallest text has %.1f pixels", view, got)
		}
	}
}
