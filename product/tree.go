package product

import "github.com/mucheck/mucheck/product/internal/view/prose"

// A Paragraph words some reasons that are alike. It may name the steps of [Verdict.Line] by their numbers.
type Paragraph struct {
	Text  string   // sentences, with formulas in backquotes
	Lines []string // lists and remarks that follow them

	// States and Transitions are the part of the model that it speaks of, by the indices of a [Step].
	States, Transitions []int32
	// Unfolds says that there are paragraphs below it.
	Unfolds bool
	// Cut says that some reasons below it were not built. Options.Depth builds many more.
	Cut bool
}

// Unfold returns a level of the explanation as a tree. With no argument that is the outer level,
// and Unfold(0, 2) is what lies below the third paragraph below the first. A path that leads
// nowhere has none.
func (v *Verdict) Unfold(path ...int) (level []Paragraph) {
	switch {
	case v.vacuous == nil:
		for _, node := range prose.Unfold(v.reasons, path) {
			level = append(level, Paragraph(node))
		}
	case len(path) == 0:
		level = []Paragraph{{Text: v.whyVacuous()}}
	}
	return level
}
