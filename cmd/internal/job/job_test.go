package job

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
)

func on(model string, specs ...Input) Job { return Job{Model: Text("m", model), Specs: specs} }

func TestTheErrorsOfAllInputsComeTogether(t *testing.T) {
	_, err := on("s {", File("absent.mu"), File("AG p")).Load(t.Context())
	problems := diag.From(err)
	if len(problems) != 3 || problems[0].File != "m" || !strings.Contains(problems[2].Hint, "goes after -e") {
		t.Errorf("got %v", err)
	}
	loaded, err := on("init s; s {p} -> s", Text("f", "a: p &&\nb: q")).Load(t.Context())
	if len(diag.From(err)) != 2 || loaded.Model == nil {
		t.Errorf("got %v", err)
	}
}

func TestACancellationIsNotBadInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := on("s {", Text("f", "p")).Load(ctx); !errors.Is(err, context.Canceled) || diag.From(err) != nil {
		t.Errorf("got %v", err)
	}
}

func TestAJobSelectsPropertiesAndStates(t *testing.T) {
	j := on("init s; s {p} -> t : a; t {q} -> t : a", Text("f", "one: p; two: q && <a>T"))
	j.From, j.Properties = []string{"t"}, []string{"two"}
	loaded, err := j.Load(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if result, err := loaded.Check(t.Context(), nil); err != nil || len(result.Verdicts) != 1 || !result.Holds() {
		t.Errorf("got %+v, %v", result, err)
	}
}
