package small

import (
	"slices"
	"strconv"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// An Alphabet is the propositions and the labels that structures are made of.
type Alphabet struct{ Props, Labels []string }

// Mentioned returns what the specifications of some properties mention.
func Mentioned(properties ...*logic.Property) Alphabet {
	props, labels := (&logic.Spec{Properties: properties}).Vocabulary()
	return Alphabet{props, labels}
}

// Narrow returns the propositions that some automata look at, and one of a's labels for
// each way in which their actions sort those. The last label is the empty one, which
// stands for the actions that nobody mentions.
func (a Alphabet) Narrow(automata ...*logic.Automaton) Alphabet {
	var narrowed Alphabet
	var actions []*logic.Action
	isProp, isAction := map[string]bool{}, map[*logic.Action]bool{nil: true}
	for _, automaton := range automata {
		for _, s := range automaton.States {
			switch {
			case s.Op == logic.Prop && !isProp[s.Source.Name]:
				isProp[s.Source.Name] = true
				narrowed.Props = append(narrowed.Props, s.Source.Name)
			case !isAction[s.Action]:
				isAction[s.Action] = true
				actions = append(actions, s.Action)
			}
		}
	}
	seen := map[string]bool{}
	for _, label := range append([]string{""}, a.Labels...) {
		var signature []byte
		for _, action := range actions {
			signature = strconv.AppendBool(signature, action.Matches(label))
		}
		if !seen[string(signature)] {
			seen[string(signature)] = true
			narrowed.Labels = append(narrowed.Labels, label)
		}
	}
	// Named actions make the clearer example, so they are tried first.
	narrowed.Labels = append(narrowed.Labels[1:], "")
	return narrowed
}

// String words an alphabet that Narrow has returned.
func (a Alphabet) String() string {
	const most = 12
	props := "no proposition"
	if len(a.Props) > 0 {
		var names []string
		for _, p := range a.Props {
			names = append(names, lexeme.Spell(p))
		}
		props = english.Count(len(names), "proposition") + " (" + english.List(names, most) + ")"
	}
	if len(a.Labels) == 1 {
		return props + " and one kind of step"
	}
	return props + " and the actions " + english.List(append(slices.Clone(a.Labels[:len(a.Labels)-1]), "any other"), most)
}

// Model returns the structures side by side in one model, in order, which also
// declares all of another alphabet. Its initial state is the first root.
func (a Alphabet) Model(declared Alphabet, structures ...*Structure) *kripke.Model {
	var b kripke.Builder
	for _, p := range declared.Props {
		b.DeclareProp(p)
	}
	for _, label := range declared.Labels {
		b.DeclareAction(label)
	}
	first := 0
	for _, s := range structures {
		for state := range s.States {
			id := b.State("s" + strconv.Itoa(first+state))
			for p, holds := range s.props(state) {
				if holds {
					b.Prop(id, a.Props[p])
				}
			}
		}
		for _, e := range s.Edges {
			b.Transition(int32(first+e.From), int32(first+e.To), a.Labels[e.Label])
		}
		first += s.States
	}
	b.Init(0)
	m, _ := b.Model() // fails only for a model with no state, or past 32 bits
	return m
}
