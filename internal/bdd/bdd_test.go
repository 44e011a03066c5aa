package bdd

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/memory"
)

// A table is the truth table of a function of six variables: bit r is its value when
// the variables are the bits of r.
type table uint64

var six = []int32{0, 1, 2, 3, 4, 5}

func (t table) at(row uint64) bool { return t>>row&1 != 0 }

func tabulate(holds func(row uint64) bool) (t table) {
	for row := range uint64(64) {
		if holds(row) {
			t |= 1 << row
		}
	}
	return t
}

func (t table) exists(variable int32) table {
	return tabulate(func(row uint64) bool { return t.at(row) || t.at(row^1<<variable) })
}

// A twin is one function in both forms.
type twin struct {
	node  Node
	table table
}

func randomOperation(t *rapid.T, m *Manager, pool []twin) twin {
	pick := func() twin {
		f := rapid.SampledFrom(pool).Draw(t, "operand")
		if rapid.Bool().Draw(t, "negated") {
			return twin{f.node.Not(), ^f.table}
		}
		return f
	}
	f, g, h := pick(), pick(), pick()
	some := rapid.Uint64Range(0, 63)
	switch rapid.SampledFrom([]string{"and", "all", "or", "xor", "iff", "if", "product", "restrict", "rename"}).Draw(t, "operation") {
	case "and":
		return twin{m.And(f.node, g.node), f.table & g.table}
	case "all":
		return twin{m.All([]Node{f.node, g.node, h.node}), f.table & g.table & h.table}
	case "or":
		return twin{m.Or(f.node, g.node), f.table | g.table}
	case "xor":
		return twin{m.Xor(f.node, g.node), f.table ^ g.table}
	case "iff":
		return twin{m.Iff(f.node, g.node), ^(f.table ^ g.table)}
	case "if":
		return twin{m.If(f.node, g.node, h.node), f.table&g.table | ^f.table&h.table}
	case "product":
		hidden, want := slices.Collect(bitset.Set{some.Draw(t, "hidden")}.All()), f.table&g.table
		for _, variable := range hidden {
			want = want.exists(variable)
		}
		return twin{m.AndExists(f.node, g.node, m.Cube(hidden)), want}
	case "restrict":
		known, values := some.Draw(t, "known"), some.Draw(t, "values")
		want := tabulate(func(row uint64) bool { return f.table.at(row&^known | values&known) })
		return twin{m.Restrict(f.node, bitset.Set{known}, bitset.Set{values}), want}
	}
	to := rapid.SliceOfN(rapid.SampledFrom(six), 6, 6).Draw(t, "to")
	want := tabulate(func(row uint64) bool {
		var before uint64
		for variable, target := range to {
			before |= row >> target & 1 << variable
		}
		return f.table.at(before)
	})
	return twin{m.Rename(f.node, func(variable int32) int32 { return to[variable] }), want}
}

// checkQueries holds all that can be asked of a function against its table.
func checkQueries(t *rapid.T, m *Manager, f twin) {
	if got := tabulate(func(row uint64) bool { return m.Holds(f.node, bitset.Set{row}) }); got != f.table {
		t.Fatalf("the table is %x, want %x", got, f.table)
	}
	if got, want := m.Count(f.node, 6).Int64(), bits.OnesCount64(uint64(f.table)); got != int64(want) {
		t.Fatalf("the count is %d, want %d", got, want)
	}
	var solutions table
	values := bitset.New(6)
	m.Solve(f.node, m.InOrder(six), values, func() bool {
		solutions ^= 1 << values[0]
		return true
	})
	if solutions != f.table {
		t.Fatalf("the solutions are %x, want %x", solutions, f.table)
	}
	m.Satisfy(f.node, values)
	if f.node != False && !f.table.at(values[0]) {
		t.Fatalf("row %d does not satisfy %x", values[0], f.table)
	}
	values[0] = uint64(f.node) % 64
	wasSolution, before := f.table.at(values[0]), values[0]
	m.Approach(f.node, values)
	if f.node != False && !f.table.at(values[0]) || wasSolution && values[0] != before {
		t.Fatalf("row %d approaches %x as row %d", before, f.table, values[0])
	}
	known := bitset.New(6)
	rest := m.Settle(f.node, known, values)
	settled := tabulate(func(row uint64) bool { return (row^values[0])&known[0] == 0 && m.Holds(rest, bitset.Set{row}) })
	if settled != f.table {
		t.Fatalf("%x is %x once it is settled", f.table, settled)
	}
	support := slices.DeleteFunc(m.InOrder(six), func(variable int32) bool { return f.table.exists(variable) == f.table })
	if got := m.Support(f.node); !slices.Equal(got, support) {
		t.Fatalf("the support is %v, want %v", got, support)
	}
}

func TestOperationsAgreeWithTruthTablesAcrossCollectionAndReordering(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := New(rapid.Permutation(six).Draw(t, "order"))
		pool := []twin{{False, 0}}
		for _, variable := range six {
			pool = append(pool, twin{m.Variable(variable), tabulate(func(row uint64) bool { return row>>variable&1 != 0 })})
			m.Keep(m.Variable(variable))
		}
		kept := len(pool)
		for step := 1; step <= 150; step++ {
			f := randomOperation(t, m, pool)
			checkQueries(t, m, f)
			for _, g := range pool {
				if m.And(m.Simplify(f.node, g.node), g.node) != m.And(f.node, g.node) {
					t.Fatalf("%v changes within %v when it is simplified", f, g)
				}
				if m.Meets(f.node, g.node) != (f.table&g.table != 0) {
					t.Fatalf("it is misjudged whether %v meets %v", f, g)
				}
				if (f.node == g.node) != (f.table == g.table) {
					t.Fatalf("%v and %v are not canonical", f, g)
				}
			}
			pool = append(pool, f)
			if step%30 == 0 {
				pool = slices.Delete(pool, kept, kept+20)
				var needed []Node
				for _, g := range pool[kept:] {
					needed = append(needed, g.node)
				}
				m = m.Clone()
				m.Collect(needed...)
				m.Sift([][]int32{{0}, {1}, {2}, {3}, {4}, {5}}, rapid.Int64Range(0, 2000).Draw(t, "work"), needed...)
			}
		}
	})
}

func managerOf(variables int) *Manager {
	order := make([]int32, variables)
	for i := range order {
		order[i] = int32(i)
	}
	return New(order)
}

// queens returns the ways to place n queens, with a variable for each square.
func queens(m *Manager, n int32) Node {
	board := True
	for row := range n {
		some := False
		for column := range n {
			alone := m.Variable(row*n + column)
			for square := range n * n {
				down, across := square/n-row, square%n-column
				attacked := down == 0 || across == 0 || down == across || down == -across
				if attacked && square != row*n+column {
					alone = m.And(alone, m.Variable(square).Not())
				}
			}
			some = m.Or(some, alone)
		}
		board = m.And(board, some)
	}
	return board
}

func TestCollectionFreesAllButWhatIsNeeded(t *testing.T) {
	m := managerOf(81)
	board := queens(m, 9)
	if !m.Crowded() {
		t.Errorf("%d nodes are not a crowd", m.live)
	}
	m.Collect(board)
	if m.live != m.Size(board)+1 || m.Crowded() {
		t.Errorf("%d nodes are left for a function of %d", m.live, m.Size(board))
	}
	if again := queens(m, 9); again != board || m.Count(board, 81).Int64() != 352 {
		t.Errorf("the board has %v solutions, and is %d and then %d", m.Count(board, 81), board, again)
	}
}

func TestCountsAreExactPastMachineNumbers(t *testing.T) {
	m := managerOf(400)
	f := True
	for i := int32(398); i >= 0; i -= 2 {
		f = m.And(f, m.Or(m.Variable(i), m.Variable(i+1)))
	}
	if got, want := m.Count(f, 400), new(big.Int).Exp(big.NewInt(3), big.NewInt(200), nil); got.Cmp(want) != 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInterruptedWorkLeavesTheManagerUsable(t *testing.T) {
	ample := Limits{Steps: 1 << 40, Nodes: 1 << 30}
	for name, c := range map[string]struct {
		limits Limits
		memory int64
		cancel bool
		want   error
	}{
		"steps":   {limits: Limits{Steps: 10_000, Nodes: ample.Nodes}, want: ErrBudget},
		"nodes":   {limits: Limits{Steps: ample.Steps, Nodes: 10_000}, want: ErrBudget},
		"memory":  {limits: ample, memory: 1 << 20, want: ErrMemory},
		"context": {limits: ample, cancel: true, want: context.Canceled},
	} {
		ctx, cancel := context.WithCancel(memory.WithLimit(t.Context(), c.memory))
		m := managerOf(144)
		err := m.Run(ctx, c.limits, func() {
			if c.cancel {
				cancel()
			}
			queens(m, 12)
		})
		cancel()
		if !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
		if got := m.Count(queens(m, 6), 36).Int64(); got != 4 {
			t.Errorf("%s: six queens then have %d solutions", name, got)
		}
	}
}

func BenchmarkTenQueens(b *testing.B) {
	for b.Loop() {
		queens(managerOf(100), 10)
	}
}
