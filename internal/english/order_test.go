package english

import (
	"cmp"
	"slices"
	"testing"
)

func TestNumbersInNamesAreOrderedByValue(t *testing.T) {
	names := []string{"", "2", "10", "99999999999999999999999", "a", "s", "s02", "s2", "s2_q3", "s2_q10", "s10", "sa", "é"}
	for i, a := range names {
		for j, b := range names {
			if got := Compare(a, b); got != cmp.Compare(i, j) {
				t.Errorf("%q against %q gives %d", a, b, got)
			}
		}
	}
}

func TestFirstIsTheStartOfTheSortedNames(t *testing.T) {
	names := []string{"s10", "s3", "s1", "s20", "s2"}
	for length := 1; length <= 6; length++ {
		if got, want := First(names, length), Sorted(names)[:min(length, 5)]; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
