package partition

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestClassesComeInOrder(t *testing.T) {
	p := New(7)
	for _, pair := range [][2]int{{5, 6}, {3, 1}, {6, 3}, {4, 0}, {1, 5}} {
		p.Join(pair[0], pair[1])
	}
	if diff := cmp.Diff([][]int{{0, 4}, {1, 3, 5, 6}, {2}}, p.Classes()); diff != "" {
		t.Error(diff)
	}
}
