package equiv_test

import (
	"slices"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/kripke/equiv"
)

func TestAQuotientIsRelatedToItsModelAndMinimal(t *testing.T) {
	corpus.Seeded(t, 600, func(dice func(int) int) {
		kind := relations[dice(3)]
		text := randomLTS(dice, 12).varied(dice).text(0, dice(4)/3*dice(9))
		m := model(t, text)
		quotient, err := equiv.Reduce(t.Context(), m, equiv.Options{Relation: kind})
		if err != nil {
			t.Fatal(err)
		}
		both, states := new(lts), quotient.NumStates()
		small, large := both.add(quotient), both.add(m)
		related := both.greatest(kind)
		if !related.covers(small, large) || !related.covers(large, small) {
			t.Fatalf("the %s quotient %v is not related to\n%s", kind, both.edges[:states], text)
		}
		for s := range states {
			named, _ := m.From(quotient.StateName(int32(s)))
			if slices.Index(related[s], true) != s || !related[s][states+int(named.Initial()[0])] || !both.reaches(small, s) {
				t.Fatalf("the state %d of the %s quotient %v is spare or misnamed, for\n%s", s, kind, both.edges[:states], text)
			}
		}
		// Silent cycles through several propositions may leave a weak quotient with spare transitions.
		if s := dice(states); len(both.edges[s]) > 0 && (kind != equiv.Weak || len(m.Props()) == 0) {
			at := dice(len(both.edges[s]))
			both.edges[s] = slices.Delete(both.edges[s], at, at+1)
			if related = both.greatest(kind); related.covers(small, large) && related.covers(large, small) {
				t.Fatalf("a transition of state %d of the %s quotient is spare, for\n%s", s, kind, text)
			}
		}
	})
}

func (l *lts) reaches(from []int, goal int) bool {
	states := slices.Clone(from)
	for i := 0; i < len(states); i++ {
		for _, e := range l.edges[states[i]] {
			if !slices.Contains(states, e.to) {
				states = append(states, e.to)
			}
		}
	}
	return slices.Contains(states, goal)
}
