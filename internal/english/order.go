package english

import (
	"cmp"
	"slices"
	"strings"
)

// Compare orders names as a reader expects: a run of digits counts as a number, so s2
// comes before s10.
func Compare(a, b string) int {
	for x, y := a, b; x != "" && y != ""; {
		m, n := leadingDigits(x), leadingDigits(y)
		var order int
		if m > 0 && n > 0 {
			order = compareNumbers(x[:m], y[:n])
		} else {
			m, n = 1, 1
			order = cmp.Compare(x[0], y[0])
		}
		x, y = x[m:], y[n:]
		if order = cmp.Or(order, cmp.Compare(min(len(x), 1), min(len(y), 1))); order != 0 {
			return order
		}
	}
	return cmp.Compare(a, b) // they differ in leading zeros, if at all
}

// Sorted returns a copy of names in the order of [Compare].
func Sorted(names []string) []string {
	sorted := slices.Clone(names)
	slices.SortFunc(sorted, Compare)
	return sorted
}

func leadingDigits(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }

func compareNumbers(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
