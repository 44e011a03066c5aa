package picture

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/product/internal/evidence"
)

// This file heads the box of a state. In a model with variables, the first box has them all.
// With few variables, so does every other. With more, the others have those that differ
// somewhere in the drawing or, if those are many too, what has changed since the box before.

// fewVariables are shown in every box.
const fewVariables = 6

// noParent is the parent of a box that no other leads to.
const noParent = -1

// A heading writes the states of one drawing.
type heading struct {
	*sheet
	first  int32
	varies []bool // by variable; nil if every box has them all
}

// headingFor returns the heading for the boxes of some states, the first of which starts the drawing.
func (s *sheet) headingFor(states []int32) heading {
	h := heading{sheet: s, first: states[0]}
	if space := s.model.Space(); space != nil && len(space.Values(h.first)) > fewVariables {
		h.varies = program.Varying(space, states)
	}
	return h
}

// of returns the heading of a box, given the state of the box that leads to it. What has
// changed since then is bold, as is a plain name.
func (h heading) of(state, parent int32) text {
	const length, longest = 36, 100
	space := h.model.Space()
	if space == nil {
		return wrapped(diag.Clip(h.model.StateName(state), longest), length).bold()
	}
	all := space.Values(state)
	if parent == noParent && state == h.first {
		return valuation(all, nil)
	}
	var changed program.Valuation
	if parent != noParent {
		changed = all.Since(space.Values(parent))
	}
	if h.varies == nil {
		return h.marking(all, changed)
	}
	if varying := all.Where(h.varies, true); len(varying) <= fewVariables && len(varying) > 0 {
		h.note("other values: as in the first box")
		return h.marking(varying, changed)
	}
	if parent == noParent {
		return valuation(all, nil)
	}
	h.note("other values: as in the box before")
	if len(changed) == 0 {
		return wrapped("no change", length)
	}
	return valuation(changed, nil)
}

func (h heading) marking(values, changed program.Valuation) text {
	if len(changed) > 0 {
		h.note("bold value: changed")
	}
	return valuation(values, changed)
}

// valuation lays some values out in a block, with the changed ones in bold.
func valuation(values, changed program.Valuation) (t text) {
	const shortest, longestValue = 24, 60
	length := shortest
	for length*length < 5*len(values.String()) { // about twice as wide as high
		length++
	}
	var plain, html string
	flush := func() {
		t.lines, t.width = append(t.lines, html), max(t.width, widthOf(plain)*boldFactor)
		plain, html = "", ""
	}
	for i, b := range values {
		word := diag.Clip(b.String(), longestValue)
		if i < len(values)-1 {
			word += ","
		}
		if plain != "" && len(plain)+len(word) >= length {
			flush()
		}
		marked := drawing.HTML(strings.Repeat(" ", min(len(plain), 1)) + word)
		if slices.Contains(changed, b) {
			marked = "<b>" + marked + "</b>"
		}
		plain, html = strings.TrimLeft(plain+" "+word, " "), html+marked
	}
	if html == "" {
		html = drawing.HTML("no variables")
	}
	flush()
	return t
}

// bold returns t in bold type.
func (t text) bold() text {
	lines := slices.Clone(t.lines)
	lines[0] = "<b>" + lines[0]
	lines[len(lines)-1] += "</b>"
	return text{lines, t.width * boldFactor}
}

// confirm checks the transitions of s against the source of a model with variables.
func (s *sheet) confirm() error {
	for _, a := range s.arrows {
		if err := evidence.Confirm(s.model, a.transitions...); err != nil {
			return err
		}
	}
	return nil
}
