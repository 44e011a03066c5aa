package encode

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/partition"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// The size of a diagram depends on the order of its variables. This order starts from that of
// the declarations, where what belongs together usually stands together, and mends the two
// things that make that one exponential: wide numbers that meet while their bits are apart, and a
// variable that picks among others while it stands below them.

// An arrangement has the variables from top to bottom, in groups whose bits are interleaved.
type arrangement [][]*flat.Variable

// asDeclared is NuSMV's own order, for which some models are written.
func (l *layout) asDeclared() arrangement { return slices.Collect(slices.Chunk(l.model.Variables, 1)) }

func (l *layout) arranged() arrangement {
	groups, rank := l.interleaved(), l.ranks()
	byRank := func(a, b *flat.Variable) int { return cmp.Compare(rank[a.Index], rank[b.Index]) }
	slices.SortStableFunc(groups, func(a, b []*flat.Variable) int {
		return byRank(slices.MinFunc(a, byRank), slices.MinFunc(b, byRank))
	})
	return groups
}

// blocks returns the diagrams' variables from top to bottom, in the blocks that a reordering moves.
// The process that runs comes first, higher bits come before lower ones, and each bit of the next
// state follows its present one. A variable is one block, unless its bits are interleaved.
func (l *layout) blocks(groups arrangement) (blocks [][]int32) {
	blocks = append(blocks, l.processBits())
	slices.Reverse(blocks[0])
	for _, group := range groups {
		var block []int32
		for place := l.widest(group) - 1; place >= 0; place-- {
			for _, v := range group {
				block = append(block, l.bitAt(v, place)...)
			}
			if len(group) > 1 || place == 0 {
				blocks, block = append(blocks, block), nil
			}
		}
	}
	return slices.DeleteFunc(blocks, func(block []int32) bool { return len(block) == 0 })
}

// bitAt returns the diagrams' variables for one bit of a variable, if that is so wide.
func (l *layout) bitAt(v *flat.Variable, place int) []int32 {
	f := l.fields[v.Index]
	switch bit := int32(f.offset + place); {
	case place >= f.width:
		return nil
	case v.Role == flat.Input:
		return []int32{l.Step(bit)}
	default:
		return []int32{bit, l.Next(bit)}
	}
}

func (l *layout) widest(group []*flat.Variable) (width int) {
	for _, v := range group {
		width = max(width, l.fields[v.Index].width)
	}
	return width
}

// conditions returns the boolean expressions of a model, outside its assignments.
func (l *layout) conditions() []*flat.Expr {
	all := slices.Concat(l.model.Init, l.model.Invar, l.model.Trans, l.model.Justice)
	for _, p := range l.model.Properties {
		all = append(all, atomsOf(p.Formula)...)
	}
	return all
}

const (
	// wide is the number of bits from which a variable is worth interleaving.
	wide = 4
	// veryWide is the number from which that is the only hope.
	veryWide = 10
)

// interleaved groups the wide variables that meet. Apart, they cost exponentially in their width,
// and interleaved in their number, so a crowd of fairly narrow ones stays apart.
func (l *layout) interleaved() (groups arrangement) {
	m := meetings{l, partition.New(len(l.fields)), map[*flat.Expr]int{}}
	for _, a := range l.model.Assignments {
		m.meet(m.ifWide(a.Variable), m.flow(a.Value))
	}
	for _, e := range l.conditions() {
		m.flow(e)
	}
	for _, class := range m.classes.Classes() {
		var group []*flat.Variable
		for _, i := range class {
			group = append(group, l.model.Variables[i])
		}
		if width := l.widest(group); len(group) <= 2*width || width >= veryWide {
			groups = append(groups, group)
		} else {
			groups = slices.AppendSeq(groups, slices.Chunk(group, 1))
		}
	}
	return groups
}

// meetings finds the wide variables that meet in arithmetic, a comparison or an assignment.
type meetings struct {
	*layout
	classes partition.Partition
	flows   map[*flat.Expr]int
}

// nobody stands where there is no wide variable.
const nobody = -1

func (m meetings) ifWide(v *flat.Variable) int {
	if m.fields[v.Index].width < wide || v.Domain.Type.Kind == flat.Symbolic {
		return nobody
	}
	return v.Index
}

func (m meetings) meet(a, b int) int {
	if a != nobody && b != nobody {
		m.classes.Join(a, b)
	}
	return max(a, b)
}

// flow returns one of the wide variables whose bits make up the value of an expression.
func (m meetings) flow(e *flat.Expr) int {
	if e.Op == flat.Var {
		return m.ifWide(e.Variable)
	}
	source, known := m.flows[e]
	if known {
		return source
	}
	source = nobody
	for i, arg := range e.Args {
		if from := m.flow(arg); e.Op != flat.Index || i > 0 {
			source = m.meet(source, from)
		}
	}
	if e.Type.Kind == flat.Boolean {
		source = nobody
	}
	m.flows[e] = source
	return source
}
