package action

import (
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/lexeme"
)

// A Label is the text of a transition, taken apart.
type Label struct {
	Text  string   // as written
	Parts []string // the actions of a multi-action, without blanks

	// Holds gives the truth of a proposition on the transition. If it is nil, none is true.
	Holds func(proposition string) bool
}

// NewLabel takes text apart. The empty text is a transition with no action.
func NewLabel(text string) Label {
	return Label{Text: text, Parts: lexeme.Split(lexeme.Squeeze(text), '|')}
}

// A Term is a pattern for an action or for one of its arguments.
type Term struct {
	Any      bool      // `_`
	Variable *Variable // a quantifier's variable

	// Otherwise the text is Open, the Args with commas between them, and Close.
	Open, Close string
	Args        []*Term
}

// String returns the text of t, without blanks.
func (t *Term) String() string {
	switch {
	case t.Any:
		return "_"
	case t.Variable != nil:
		return t.Variable.Name
	}
	return t.Open + join(t.Args, ",", (*Term).String) + t.Close
}

// fits reports whether text has the shape of t, and asks accept about the text
// in the place of each variable.
func (t *Term) fits(text string, accept func(*Variable, string) bool) bool {
	switch {
	case t.Any:
		return true
	case t.Variable != nil:
		return accept(t.Variable, text)
	}
	inside, opens := strings.CutPrefix(text, t.Open)
	inside, closes := strings.CutSuffix(inside, t.Close)
	if !opens || !closes {
		return false
	}
	args := lexeme.Split(inside, ',')
	if t.Open == "{" && t.isGround() {
		return t.fitsAsSet(args)
	}
	if len(args) != len(t.Args) {
		return false
	}
	for i, arg := range args {
		if !t.Args[i].fits(arg, accept) {
			return false
		}
	}
	return true
}

func (t *Term) isGround() bool {
	return !t.Any && t.Variable == nil && !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !arg.isGround() })
}

// fitsAsSet reports whether a ground set has exactly some elements, in any order.
func (t *Term) fitsAsSet(elements []string) bool {
	found := make([]bool, len(elements))
	for _, arg := range t.Args {
		i := slices.IndexFunc(elements, func(element string) bool { return arg.fits(element, nil) })
		if i < 0 {
			return false
		}
		found[i] = true
	}
	return !slices.Contains(found, false)
}

func (t *Term) mentions(v *Variable) bool {
	for _, arg := range t.Args {
		if arg.mentions(v) {
			return true
		}
	}
	return t.Variable == v
}

// pairUp reports whether terms and parts can be matched one to one, by
// augmenting paths, since `a(_)|a(1)` must not spend `a(1)` on its first term.
func pairUp(terms []*Term, parts []string, accept func(*Variable, string) bool) bool {
	if len(terms) != len(parts) {
		return false
	}
	if len(terms) == 1 {
		return terms[0].fits(parts[0], accept)
	}
	partner := make([]*Term, len(parts))
	tried := make([]bool, len(parts))
	var place func(t *Term) bool
	place = func(t *Term) bool {
		for i, part := range parts {
			if !tried[i] && t.fits(part, accept) {
				if tried[i] = true; partner[i] == nil || place(partner[i]) {
					partner[i] = t
					return true
				}
			}
		}
		return false
	}
	for _, t := range terms {
		if clear(tried); !place(t) {
			return false
		}
	}
	return true
}
