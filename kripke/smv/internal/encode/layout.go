package encode

import (
	"math/bits"

	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

const wordBits = 64

// A field is the place of a number in a record. It lies within one word.
type field struct{ offset, width int }

func (f field) read(record []uint64) uint64 {
	if f.width == 0 {
		return 0
	}
	return record[f.offset/wordBits] >> (f.offset % wordBits) & (1<<f.width - 1)
}

// A packer hands out the fields of one record.
type packer struct{ used int }

// add returns a field for the numbers from 0 to last.
func (p *packer) add(last uint64) field {
	width := bits.Len64(last)
	if p.used%wordBits+width > wordBits {
		p.used = p.words() * wordBits
	}
	p.used += width
	return field{p.used - width, width}
}

func (p *packer) words() int { return max((p.used+wordBits-1)/wordBits, 1) }

// A layout says where each variable's number in its domain is kept: that of an input in
// the step's record, beside the process that runs, and any other in the state's.
type layout struct {
	symbolic.Layout
	model   *flat.Model
	fields  []field // by variable
	process field
}

func layoutOf(model *flat.Model) *layout {
	var state, step packer
	l := &layout{model: model, process: step.add(uint64(len(model.Processes) - 1))}
	for _, v := range model.Variables {
		record := &state
		if v.Role == flat.Input {
			record = &step
		}
		l.fields = append(l.fields, record.add(v.Domain.Last()))
	}
	l.Layout = symbolic.Layout{StateWords: state.words(), StepWords: step.words()}
	return l
}

// A time says in which state an expression is read.
type time uint8

const (
	present time = iota
	afterStep
)

// bits returns the diagrams' variables for v, lowest bit first.
func (l *layout) bits(v *flat.Variable, when time) []int32 {
	switch {
	case v.Role == flat.Input:
		return l.fields[v.Index].bits(l.Step(0))
	case when == afterStep:
		return l.fields[v.Index].bits(l.Next(0))
	}
	return l.fields[v.Index].bits(0)
}

func (l *layout) processBits() []int32 { return l.process.bits(l.Step(0)) }

// bits returns the variables of f in the record that starts at the given one.
func (f field) bits(record int32) []int32 {
	variables := make([]int32, f.width)
	for i := range variables {
		variables[i] = record + int32(f.offset+i)
	}
	return variables
}

func (l *layout) read(v *flat.Variable, record []uint64) flat.Value {
	return v.Domain.At(l.fields[v.Index].read(record))
}

// ReadState writes the value of each variable of a packed state at its Index.
func (l *layout) ReadState(state []uint64, into []flat.Value) {
	for _, v := range l.model.Variables {
		if v.Role != flat.Input {
			into[v.Index] = l.read(v, state)
		}
	}
}

// ReadStep writes the value of each input of a packed step at its Index, and returns the
// index of the process that runs.
func (l *layout) ReadStep(step []uint64, into []flat.Value) (process int) {
	for _, v := range l.model.Variables {
		if v.Role == flat.Input {
			into[v.Index] = l.read(v, step)
		}
	}
	return int(l.process.read(step))
}
