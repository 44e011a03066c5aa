package encode

import (
	"slices"

	"github.com/mucheck/mucheck/internal/partition"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// The size of a diagram depends on the order of its variables. This order starts from that of
// the declarations, where what belongs together usually stands together.

// wide is the number of bits from which a variable is worth interleaving.
const wide = 4

// order returns the diagrams' variables from top to bottom. The process that runs comes first,
// higher bits come before lower ones, and each bit of the next state follows its present one.
func (l *layout) order() []int32 {
	order := l.processBits()
	slices.Reverse(order)
	for _, group := range l.groups() {
		for place := flat.MaxWidth - 1; place >= 0; place-- {
			for _, v := range group {
				if f := l.fields[v.Index]; place < f.width {
					bit := int32(f.offset + place)
					if v.Role == flat.Input {
						order = append(order, l.Step(bit))
					} else {
						order = append(order, bit, l.Next(bit))
					}
				}
			}
		}
	}
	return order
}

// groups returns the variables in order, with those whose bits are interleaved together.
func (l *layout) groups() (groups [][]*flat.Variable) {
	m := meetings{l, partition.New(len(l.fields)), map[*flat.Expr]int{}}
	for _, a := range l.model.Assignments {
		m.meet(m.ifWide(a.Variable), m.flow(a.Value))
	}
	for _, e := range slices.Concat(l.model.Init, l.model.Invar, l.model.Trans, l.model.Justice) {
		m.flow(e)
	}
	for _, p := range l.model.Properties {
		for _, e := range atomsOf(p.Formula) {
			m.flow(e)
		}
	}
	for _, class := range m.classes.Classes() {
		var group []*flat.Variable
		for _, i := range class {
			group = append(group, l.model.Variables[i])
		}
		groups = append(groups, group)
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
