package term

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
)

const (
	// maxText is the length in bytes at which the text of a term is cut. It can be exponential in what is stored.
	maxText = 2_000
	// maxCopies is how many copies of a process in parallel are written out. More are counted: "7 × P".
	maxCopies = 4
)

// A binding says how tightly the place of a term binds it.
type binding uint8

const (
	free binding = iota
	inParallel
	afterPrefix
	beforeSuffix
)

type printer struct {
	*Store
	text strings.Builder
}

// Text returns a state as it would be written, with the names of definitions where they fit.
// The texts of different terms differ.
func (s *Store) Text(t Term) string {
	p := &printer{Store: s}
	p.state(t, free)
	if p.isCut() {
		return diag.Clip(p.text.String(), maxText/2) + " (term " + strconv.Itoa(int(t)) + ")"
	}
	return p.text.String()
}

func (p *printer) isCut() bool { return p.text.Len() > maxText }

func (p *printer) state(t Term, place binding) {
	if name := p.names[t]; name != "" {
		p.text.WriteString(name)
	} else {
		p.term(t, place, p.state)
	}
}

// written prints a term of the text, which has its own names.
func (p *printer) written(t Term, place binding) { p.term(t, place, p.written) }

func (p *printer) term(t Term, place binding, operand func(Term, binding)) {
	if p.isCut() {
		return
	}
	n := p.nodes[t]
	hasSuffix := n.kind == group && filter(n.detail) != transparent
	if p.needsBrackets(t, place) {
		p.text.WriteByte('(')
		defer p.text.WriteByte(')')
	}
	switch {
	case n.kind == nothing:
		p.text.WriteByte('0')
	case n.kind == call:
		p.text.WriteString(p.file.Definitions[n.detail].Name.Text())
	case n.kind == prefix:
		p.text.WriteString(p.Spell(Action(n.detail)) + ".")
		p.written(p.parts[n.first].term, afterPrefix)
	case n.kind == choice:
		p.operands(t, " + ", inParallel, operand)
	case !hasSuffix:
		p.operands(t, " | ", afterPrefix, operand)
	case n.count == 1 && p.parts[n.first].copies == 1:
		operand(p.parts[n.first].term, beforeSuffix)
		p.suffix(p.images[n.detail])
	default:
		p.text.WriteByte('(')
		p.operands(t, " | ", afterPrefix, operand)
		p.text.WriteByte(')')
		p.suffix(p.images[n.detail])
	}
}

func (p *printer) needsBrackets(t Term, place binding) bool {
	switch n := p.nodes[t]; n.kind {
	case prefix:
		return place == beforeSuffix
	case choice:
		return place != free
	case group:
		return filter(n.detail) == transparent && (place == afterPrefix || place == beforeSuffix)
	}
	return false
}

// operands prints the parts of a term in about the order of the text, so that a process keeps
// its place from one state to the next.
func (p *printer) operands(t Term, operator string, place binding, operand func(Term, binding)) {
	parts := slices.Clone(p.partsOf(t))
	slices.SortStableFunc(parts, func(a, b part) int { return slices.Compare(p.position(a.term), p.position(b.term)) })
	for i, each := range parts {
		if i > 0 {
			p.text.WriteString(operator)
		}
		if each.copies > maxCopies {
			p.text.WriteString(strconv.Itoa(int(each.copies)) + " × ")
			each.copies = 1
		}
		for range each.copies - 1 {
			operand(each.term, place)
			p.text.WriteString(operator)
		}
		operand(each.term, place)
		if p.isCut() {
			return
		}
	}
}

// position returns where a term comes from: its outermost filter, and then its first prefix.
func (p *printer) position(t Term) []int32 {
	const deepest = 8
	outermost := transparent
	if p.nodes[t].kind == group {
		outermost = filter(p.nodes[t].detail)
	}
	for range deepest {
		if k := p.nodes[t].kind; k == choice || k == group {
			t = p.partsOf(t)[0].term
		}
	}
	return []int32{int32(outermost), int32(t)}
}

// suffix prints a filter as a restriction and then a relabelling.
func (p *printer) suffix(m image) {
	var hidden, renames []string
	for label, result := range m {
		if result == blocked {
			hidden = append(hidden, p.labels[label])
		} else if result != int32(label) {
			renames = append(renames, p.labels[result]+"/"+p.labels[label])
		}
	}
	if len(hidden) > 0 {
		p.text.WriteString(` \ ` + p.set(hidden))
	}
	if len(renames) > 0 {
		p.text.WriteString("[" + strings.Join(renames, ", ") + "]")
	}
}

// set returns the name of a set that has just some labels, or else lists them.
func (p *printer) set(labels []string) string {
	if name := p.setNames[setKey(labels)]; name != "" {
		return name
	}
	return "{" + strings.Join(labels, ", ") + "}"
}

func setKey(labels []string) string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(labels))), ",")
}
