package logic_test

import (
	"strings"
	"testing"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestASpecOfOthersPropertiesIsValidatedAsTheyAre(t *testing.T) {
	one, other := logictest.Parse(t, "fair p; AG !nosuch"), logictest.Parse(t, "<b>q")
	both := &logic.Spec{Properties: append(one.Properties, other.Properties...)}
	warnings, err := both.Validate([]string{"p", "q"}, []string{"a"})
	if err == nil || !strings.Contains(err.Error(), "`nosuch`") || len(warnings) != 1 {
		t.Errorf("got %v, %v", warnings, err)
	}
	if propositions, labels := both.Vocabulary(); strings.Join(append(propositions, labels...), " ") != "p nosuch q b" || both.Fairness() == nil {
		t.Errorf("got %v and %v", propositions, labels)
	}
}

func TestForKeepsTheSelection(t *testing.T) {
	spec, err := logictest.Parse(t, "a: <x>F; b: <x>T; c: p").Select("b")
	if err != nil {
		t.Fatal(err)
	}
	for proposition, want := range map[string]string{"T": "<x>T", "F": "<x>true"} {
		onModel, err := spec.For(t.Context(), []string{proposition, "p"}, []string{"x"})
		if err != nil || logictest.Bracketed(onModel) != want || onModel.Properties[0].Name != "b" {
			t.Errorf("with %s: got %s, %v", proposition, logictest.Bracketed(onModel), err)
		}
	}
	if _, err := spec.Validate([]string{"F", "p"}, []string{"x"}); err == nil {
		t.Error("T passes as a proposition that the model lacks")
	}
}

func TestEmptyValuesGiveErrors(t *testing.T) {
	for _, spec := range []*logic.Spec{nil, {}, {Properties: []*logic.Property{nil}}, {Properties: []*logic.Property{{}}}} {
		_, invalid := spec.Validate(nil, nil)
		_, unselected := spec.Select("1")
		if invalid == nil || unselected == nil || spec.Fairness() != nil || spec.Warnings() != nil {
			t.Errorf("%+v: got %v and %v", spec, invalid, unselected)
		}
	}
	a := logictest.Automaton(t, "p")
	if a.WriteText(nil) == nil || a.WriteDOT(nil) == nil || new(logic.Automaton).WriteText(new(strings.Builder)) == nil {
		t.Error("something was written to nothing, or of nothing")
	}
}
