package product

import (
	"encoding/json"
	"iter"
	"strings"

	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
)

// Values gives some variables of a model their values. It has none where the model has no variables.
type Values struct {
	space program.Space
	at    program.Place // a state for its variables, or a transition for its inputs
}

func valuesAt(m *kripke.Model, at program.Place) Values {
	if m.Space() == nil {
		return Values{}
	}
	return Values{m.Space(), at}
}

func (v Values) list() program.Valuation {
	switch {
	case v.space == nil:
		return nil
	case v.at.Transition == program.NoTransition:
		return v.space.Values(v.at.State)
	}
	return v.space.Inputs(v.at.Transition)
}

// IsZero reports whether v has no variable.
func (v Values) IsZero() bool { return len(v.list()) == 0 }

// Equal reports whether v and other give the same variables the same values.
func (v Values) Equal(other Values) bool { return v.list().String() == other.list().String() }

// All yields each variable and its value as the model spells it, in the order of their declarations.
func (v Values) All() iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		for _, b := range v.list() {
			if !yield(b.Name, b.Value) {
				return
			}
		}
	}
}

// MarshalJSON writes an object in that order. Booleans and integers are JSON's own, and other values are strings.
func (v Values) MarshalJSON() ([]byte, error) {
	var members []string
	quoted := func(s string) string {
		text, _ := json.Marshal(s) // every string has an encoding
		return string(text)
	}
	for _, b := range v.list() {
		value := strings.ToLower(b.Value)
		if b.Type == program.Symbol {
			value = quoted(b.Value)
		}
		members = append(members, quoted(b.Name)+":"+value)
	}
	return []byte("{" + strings.Join(members, ",") + "}"), nil
}
