package bdd

import (
	"context"
	"math/big"
	"testing"
)

// equalHalves is exponential in the order of managerOf, and linear once the halves are interleaved.
func equalHalves(and func(f, g Node) Node, m *Manager, width int32) Node {
	f := True
	for i := range width {
		f = and(f, m.Iff(m.Variable(i), m.Variable(width+i)))
	}
	return f
}

func singles(count int32) (blocks [][]int32) {
	for variable := range count {
		blocks = append(blocks, []int32{variable})
	}
	return blocks
}

func TestSiftingFindsAnOrderThatIsLinear(t *testing.T) {
	const width = 12
	m := managerOf(2 * width)
	f := equalHalves(m.And, m, width)
	before := m.Size(f)
	m.Sift(singles(2*width), 1<<30, f)
	if after := m.Size(f); before < 1<<width || after > 3*width || m.live != after+1 {
		t.Errorf("%d nodes became %d, and %d are in use", before, after, m.live)
	}
	if equalHalves(m.And, m, width) != f {
		t.Error("the function is another Node")
	}
}

func TestSiftingStopsWithItsAllowanceAndItsContext(t *testing.T) {
	const width = 14
	m := managerOf(2 * width)
	f := equalHalves(m.And, m, width)
	size := int64(m.Size(f))
	if work := m.Sift(singles(2*width), 1, f); work > 10*size {
		t.Errorf("it looked at %d nodes of %d", work, size)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_ = m.Run(ctx, Unlimited, func() {
		cancel()
		if work := m.Sift(singles(2*width), 1<<30, f); work != 0 {
			t.Errorf("it looked at %d nodes after the end", work)
		}
	})
	if got := m.Count(f, 2*width).Int64(); got != 1<<width {
		t.Errorf("the function has %d solutions", got)
	}
}

func TestAWorkspaceReordersAndCollectsByItself(t *testing.T) {
	const width = 20 // in the order that it starts with, the result has three million nodes
	w := NewWorkspace(managerOf(2*width), singles(2*width))
	var f Node
	err := w.Manager.Run(t.Context(), Limits{Steps: 20_000_000, Nodes: 1 << 20}, func() {
		mark := w.Mark()
		f = equalHalves(func(f, g Node) Node { return w.Return(mark, w.And(f, g)) }, w.Manager, width)
	})
	if err != nil || w.Manager.Count(f, 2*width).Cmp(big.NewInt(1<<width)) != 0 {
		t.Errorf("got %v, and %v solutions", err, w.Manager.Count(f, 2*width))
	}
}
