package term

import (
	"encoding/binary"

	"github.com/mucheck/mucheck/kripke/ccs/internal/syntax"
)

// An Action is twice the number of its label, plus one for an output.
type Action int32

// Tau is the silent action. Its label has the number 0.
const Tau Action = 0

func (a Action) label() int32 { return int32(a >> 1) }

func (a Action) isOutput() bool { return a&1 == 1 }

// An alphabet numbers labels.
type alphabet struct {
	labels  []string
	numbers map[string]int32
}

func (a *alphabet) number(label string) int32 {
	number, known := a.numbers[label]
	if !known {
		number = int32(len(a.labels))
		a.numbers[label], a.labels = number, append(a.labels, label)
	}
	return number
}

func (a *alphabet) action(written syntax.Action) Action {
	action := Action(2 * a.number(written.Label))
	if written.IsOutput {
		action++
	}
	return action
}

// Actions returns a bound on the numbers of all actions.
func (a *alphabet) Actions() int { return 2 * len(a.labels) }

// Spell returns an action as it is written.
func (a *alphabet) Spell(action Action) string {
	if action.isOutput() {
		return "'" + a.labels[action.label()]
	}
	return a.labels[action.label()]
}

// A filter is any sequence of restrictions and relabellings. A file has finitely many.
type filter int32

const transparent filter = 0

// An image gives each label the one that it becomes, or blocked. The labels beyond it stay as they are.
type image []int32

const blocked int32 = -1

func (m image) of(label int32) int32 {
	if label == blocked || int(label) >= len(m) {
		return label
	}
	return m[label]
}

// with returns the image in which one more label is changed. It may change m.
func (m image) with(label, result int32) image {
	for len(m) <= int(label) {
		m = append(m, int32(len(m)))
	}
	m[label] = result
	return m
}

// apply returns what an action becomes, and whether it passes at all.
func (m image) apply(a Action) (result Action, passes bool) {
	label := m.of(a.label())
	if label == Tau.label() {
		return Tau, true
	}
	return Action(2*label) | a&1, label != blocked
}

type filters struct {
	images      []image
	byImage     map[string]filter
	composed    map[[2]filter]filter
	filterBytes int64
}

func (fs *filters) filterOf(m image) filter {
	var key []byte
	for label, result := range m {
		if result != int32(label) {
			key = binary.AppendVarint(binary.AppendUvarint(key, uint64(label)), int64(result))
		}
	}
	f, known := fs.byImage[string(key)]
	if !known {
		const inMaps = 150
		f = filter(len(fs.images))
		fs.byImage[string(key)], fs.images = f, append(fs.images, m)
		fs.filterBytes += bytesOf(m) + int64(len(key)) + inMaps
	}
	return f
}

// compose returns the filter that does what one inside another does.
func (fs *filters) compose(outer, inner filter) filter {
	f, known := fs.composed[[2]filter{outer, inner}]
	if !known {
		m := make(image, max(len(fs.images[outer]), len(fs.images[inner])))
		for label := range m {
			m[label] = fs.images[outer].of(fs.images[inner].of(int32(label)))
		}
		f = fs.filterOf(m)
		fs.composed[[2]filter{outer, inner}] = f
	}
	return f
}
