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

// First returns the start of what [Sorted] does, up to a positive length. It is quick for a short start.
func First(names []string, length int) []string {
	var first []string
	for _, name := range names {
		if len(first) == length && Compare(name, first[length-1]) >= 0 {
			continue
		}
		i, _ := slices.BinarySearchFunc(first, name, Compare)
		first = slices.Insert(first, i, name)
		first = first[:min(len(first), length)]
	}
	return first
}

func leadingDigits(s string) (count int) {
	for count < len(s) && s[count] >= '0' && s[count] <= '9' {
		count++
	}
	return count
}

func compareNumbers(a, b string) int {
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
