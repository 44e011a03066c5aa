package product

import (
	"io"
	"math/big"
	"strings"
	"time"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/reason"
	"github.com/mucheck/mucheck/product/internal/view/picture"
	"github.com/mucheck/mucheck/product/internal/view/prose"
)

// A Verdict is the answer for one property, with its evidence: a
// counterexample if it fails, and a witness if it holds.
type Verdict struct {
	Property       *logic.Property
	Holds          bool     // in every initial state
	FailingInitial []string // the initial states in which it does not; the first hundred, in a symbolic check
	Failing        *big.Int // how many those are
	Satisfying     []string // all states in which it holds, if Options.States asks
	Stats          Stats

	// Verified says that all of the evidence has been checked against the rules of the game. Only
	// [CheckSymbolic] gives verdicts whose evidence is too large for that.
	Verified bool

	evidence         *evidence.Evidence
	whole            func() *evidence.Path // the path that is all of the evidence; either may be nil
	reasons          *reason.Graph
	depth            int
	usesPropositions bool

	vacuous *vacancy // in place of all evidence, if no initial state counts
}

// A vacancy is a model in which no initial state counts for a property.
type vacancy struct {
	model      *kripke.Model
	hasInitial bool
}

// Stats are the sizes and the times of one check.
type Stats struct {
	AutomatonStates, Priorities, AlternationDepth int

	Solver string // the algorithm that finished the job

	Translate, Solve, Verify, Evidence time.Duration
}

// A Trace is a path of the model: a stem, and a loop that repeats forever. A
// finite path has an empty loop.
type Trace struct {
	Start  string `json:"start"`
	Values Values `json:"values,omitzero"` // in Start
	Stem   []Step `json:"stem"`
	Loop   []Step `json:"loop"`
	// Deadlock says that the stem ends in a deadlock, which a temporal operator
	// reads as repeating forever.
	Deadlock bool `json:"deadlock,omitempty"`

	State int32 `json:"-"` // the index of Start; see Step
}

// A Step is one transition. Its Action is empty if it has none, and in a model with variables
// is the process that runs.
type Step struct {
	From   string `json:"from"`
	Action string `json:"action"`
	To     string `json:"to"`
	// Handshake is the action on which two processes of CCS meet in a silent step.
	Handshake string `json:"handshake,omitempty"`

	Inputs Values `json:"inputs,omitzero"`
	Values Values `json:"values,omitzero"` // in To

	// The index of the step among the model's Forward edges, and that of To among its states. Drawings use
	// the same. In a symbolic check they count within the excerpt that is the evidence.
	Transition int32 `json:"-"`
	State      int32 `json:"-"`
}

// Trace returns the evidence if that is a single path, and otherwise nil.
func (v *Verdict) Trace() *Trace {
	if v.whole == nil {
		return nil
	}
	return traceOf(v.evidence.Model, v.whole())
}

// Line returns the path whose steps Explanation and the drawings number: the one that
// the outer reasons follow. It has no step if they branch from the start, and it
// is nil if no initial state counts for the property.
func (v *Verdict) Line() *Trace {
	if v.vacuous != nil {
		return nil
	}
	return traceOf(v.reasons.Model, v.reasons.Line.Path)
}

func traceOf(m *kripke.Model, path *evidence.Path) *Trace {
	if path == nil {
		return nil
	}
	steps := memory.MakeSparse[Step](path.Len())
	start := m.StateName(path.Start)
	for i, from := 0, start; i < len(steps); i++ {
		t := path.Step(i)
		to := m.Forward().State[t]
		steps[i] = Step{From: from, Action: m.Labels()[m.Forward().Label[t]], To: m.StateName(to), Transition: t, State: to,
			Handshake: m.Detail().HandshakeOf(t),
			Inputs:    valuesAt(m, program.Place{State: path.State(m, i), Transition: t}), Values: valuesAt(m, program.In(to))}
		from = steps[i].To
	}
	stem := len(path.Stem)
	return &Trace{Start: start, State: path.Start, Values: valuesAt(m, program.In(path.Start)), Stem: steps[:stem:stem], Loop: steps[stem:], Deadlock: path.Deadlock}
}

// Explanation returns the reasons as lines of text: the path that they follow, if
// there is one, and then the outer reason with the inner ones indented under it.
// Options.Depth says how many levels. Long parts are cut, with a marker, and control
// characters are escaped.
func (v *Verdict) Explanation() string {
	if v.vacuous != nil {
		return v.whyVacuous() + "\n"
	}
	return strings.Join(prose.Lines(v.reasons, v.depth), "\n") + "\n"
}

// Evidence returns the part of the model that the verdict rests on. The property
// has the same verdict there. It is nil if the verdict is not Verified.
func (v *Verdict) Evidence() *kripke.Model {
	switch {
	case !v.Verified:
		return nil
	case v.vacuous != nil:
		return v.vacuous.model
	}
	return v.evidence.SubModel()
}

func (v *Verdict) whyVacuous() string {
	why := "It holds vacuously: " + admit.WhyNoStart(v.vacuous.hasInitial) + "."
	if !v.Verified {
		why += " Not verified, since the evidence is too large to list."
	}
	return why
}

// UsesPropositions reports whether checking the property looks at any
// proposition, so that its evidence cannot do without them.
func (v *Verdict) UsesPropositions() bool { return v.usesPropositions }

// A View is a way to draw evidence.
type View string

// The views.
const (
	StrategyView  View = "strategy"  // a box for each visit to a state, with subformulas as its rows
	ModelView     View = "model"     // the evidence marked on the model
	PositionsView View = "positions" // a node for each position of the game
)

// Validate reports whether there is such a view.
func (view View) Validate() error {
	if view != StrategyView && view != ModelView && view != PositionsView {
		return diag.Errorf("there is no view named %s", diag.Code(string(view))).WithHint("the views are `strategy`, `model` and `positions`")
	}
	return nil
}

// DrawOptions adjust [Verdict.Draw].
type DrawOptions struct {
	View View // the default is StrategyView
	// Full draws up to 150 nodes. Without it, the strategy view and the model view
	// draw what can be read on a slide, and mark what they leave out.
	Full bool
	// Width and Height are the pixels that those views are fitted to, in place of a slide's 1280 by 720.
	Width, Height int
}

// Draw writes the evidence in Graphviz's language.
func (v *Verdict) Draw(w io.Writer, opts DrawOptions) error {
	if opts.Width < 0 || opts.Height < 0 {
		return diag.Errorf("a drawing cannot have %d by %d pixels", opts.Width, opts.Height)
	}
	page := picture.Page{Title: v.title(), Width: opts.Width, Height: opts.Height}
	if v.vacuous != nil {
		return picture.Remark(w, page, v.whyVacuous())
	}
	switch opts.View {
	case "", StrategyView:
		return picture.Strategy(w, v.reasons, page, opts.Full)
	case ModelView:
		return picture.Model(w, v.reasons, page, opts.Full)
	case PositionsView:
		return picture.Positions(w, v.evidence, page)
	}
	return opts.View.Validate()
}

// DrawStrategy is Draw with the strategy view.
func (v *Verdict) DrawStrategy(w io.Writer) error { return v.Draw(w, DrawOptions{View: StrategyView}) }

// DrawModel is Draw with the model view.
func (v *Verdict) DrawModel(w io.Writer) error { return v.Draw(w, DrawOptions{View: ModelView}) }

func (v *Verdict) title() string {
	const longest = 300
	outcome := "Fails"
	if v.Holds {
		outcome = "Holds"
	}
	if !v.Verified {
		outcome += " (not verified)"
	}
	if v.Property.Named {
		outcome = v.Property.Name + " " + strings.ToLower(outcome)
	}
	return diag.Clip(outcome+": "+v.Property.Text, longest)
}
