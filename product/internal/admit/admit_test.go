package admit_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/compare"
	"github.com/mucheck/mucheck/product/explain"
	"github.com/mucheck/mucheck/product/play"
)

func last[T any](_ T, err error) error { return err }

// ask puts a question to each exported function that takes a model and a property.
func ask(ctx context.Context, m *kripke.Model, p *logic.Property) map[string]error {
	spec := &logic.Spec{Properties: []*logic.Property{p}}
	_, _, compared := compare.Specs(ctx, spec, spec, compare.Options{Models: []*kripke.Model{m}, Budget: 1})
	return map[string]error{
		"Check": last(product.Check(ctx, m, spec, nil)), "Game": last(product.Game(ctx, m, p)), "compare": compared,
		"explain": last(explain.Property(ctx, m, p, explain.Options{})), "play": last(play.New(ctx, m, p, play.Loser)),
	}
}

func model(t *testing.T) *kripke.Model {
	m, err := kripke.Read(t.Context(), "m.ks", strings.NewReader("init s; s {p} -> s"))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func property(t *testing.T, text string) *logic.Property {
	spec, err := logic.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return spec.Properties[0]
}

func TestEveryFunctionRefusesWhatCouldGiveAWrongVerdict(t *testing.T) {
	m, p := model(t), property(t, "AG p")
	for name, err := range ask(t.Context(), m, p) {
		if err != nil {
			t.Errorf("%s, on sound arguments: %v", name, err)
		}
	}
	var noContext context.Context
	for want, errs := range map[string]map[string]error{
		"`nosuch` is not a proposition": ask(t.Context(), m, property(t, "AG !nosuch")),
		"the model is nil":              ask(t.Context(), nil, p),
		"has no state":                  ask(t.Context(), new(kripke.Model), p),
		"the context":                   ask(noContext, m, p),
		"a property must be":            ask(t.Context(), m, nil),
		"Parse or ReadFile":             ask(t.Context(), m, &logic.Property{Formula: &logic.Formula{Op: logic.True}}),
	} {
		for name, err := range errs {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: want %q, got %v", name, want, err)
			}
		}
	}
}

func TestASpecWithNoPropertyDoesNotHold(t *testing.T) {
	sound := &logic.Spec{Properties: []*logic.Property{property(t, "p")}}
	for _, spec := range []*logic.Spec{nil, {}} {
		_, _, asReference := compare.Specs(t.Context(), spec, sound, compare.Options{})
		_, _, asAnswer := compare.Specs(t.Context(), sound, spec, compare.Options{})
		for _, err := range []error{last(product.Check(t.Context(), model(t), spec, nil)), asReference, asAnswer} {
			if d, ok := errors.AsType[logic.Diagnostic](err); !ok || !strings.Contains(d.Message, "no property") {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestCheckReadsASpecForItsModel(t *testing.T) {
	spec := &logic.Spec{Properties: []*logic.Property{property(t, "<>T"), property(t, "fair !p; EG true")}}
	result, err := product.Check(t.Context(), model(t), spec, nil)
	if err != nil || !result.Verdicts[0].Holds || result.Verdicts[1].Holds {
		t.Errorf("got %+v, %v", result, err)
	}
}
