package session

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/internal/report"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/compare"
	"github.com/mucheck/mucheck/product/explain"
	"github.com/mucheck/mucheck/product/play"
	"github.com/mucheck/mucheck/solver"
)

// Nobody steps through more of a trace or a play than this, or points into more properties.
const (
	maxSteps      = 1000
	maxProperties = 50
)

type step struct {
	product.Step
	Transition int32 `json:"transition"`
	State      int32 `json:"state"` // where it leads
	Loop       bool  `json:"loop"`
}

// An evidence is a drawing of a verdict's reasons, and the steps that it numbers.
type evidence struct {
	Dot   string `json:"dot"`
	Start int32  `json:"start"`
	Steps []step `json:"steps"`
}

func (s *Session) evidence(v *product.Verdict, opts product.DrawOptions) (evidence, error) {
	var source strings.Builder
	if err := v.Draw(&source, opts); err != nil {
		return evidence{}, err
	}
	out, line := evidence{Dot: source.String(), Steps: []step{}}, v.Line()
	if line == nil || len(line.Stem)+len(line.Loop) > maxSteps {
		return out, nil
	}
	out.Start = line.State
	for i, t := range slices.Concat(line.Stem, line.Loop) {
		out.Steps = append(out.Steps, step{t, t.Transition, t.State, i >= len(line.Stem)})
	}
	return out, nil
}

// listed returns the model, for a view that needs each of its states.
func (s *Session) listed() (*kripke.Model, error) {
	if s.states.Model == nil {
		return nil, diag.Errorf("the model has %s, which are too many for this view", english.CountHuge(s.states.Count(), "state"))
	}
	return s.states.Model, nil
}

func (s *Session) explain(ctx context.Context, p *logic.Property, method explain.Method) (*explain.Working, error) {
	m, err := s.listed()
	if err != nil {
		return nil, err
	}
	return explain.Property(ctx, m, p, explain.Options{Method: method, PaperOnly: true})
}

type subformula struct {
	explain.Subformula
	From [2]int `json:"from"`
	To   [2]int `json:"to"`
}

// subformulas lists those of all properties that can be worked out, the chosen one's first.
func (s *Session) subformulas(ctx context.Context, chosen int) []subformula {
	all := []subformula{}
	for _, v := range slices.Concat(s.result.Verdicts[chosen:chosen+1], s.result.Verdicts[:min(len(s.result.Verdicts), maxProperties)]) {
		if w, err := s.explain(ctx, v.Property, explain.EmersonLei); err == nil {
			for _, f := range w.Subformulas {
				for _, occurrence := range f.Occurrences {
					_, from, to := occurrence.Place()
					all = append(all, subformula{f, from, to})
				}
			}
		}
	}
	return all
}

// play replays the user's moves, so that undoing one is leaving it out.
func (s *Session) play(ctx context.Context, p *logic.Property, side string, moves []int) (any, error) {
	m, err := s.listed()
	if err != nil {
		return nil, err
	}
	g, err := play.New(ctx, m, p, play.Side(side))
	for i := 0; err == nil && i < len(moves); i++ {
		err = g.Play(moves[i])
	}
	if err != nil {
		return nil, err
	}
	hint, winning := g.Hint()
	return map[string]any{"user": g.User, "turn": g.Turn(), "history": g.History(max(g.Len()-maxSteps, 0)), "hint": hint, "winning": winning}, nil
}

var inExercise = strings.NewReplacer(
	"they differ: ", "", "the reference", "the intended formula", "the answer", "yours", "The answer", "Yours", "of "+modelName, "of the model")

// A mark is the result of an exercise.
type mark struct {
	Right   bool   `json:"right"`
	Message string `json:"message"`
	Remarks string `json:"remarks"` // further sentences
	Detail  string `json:"detail"`
	Dot     string `json:"dot"`
}

func (s *Session) compare(ctx context.Context, referenceText, rules string) (any, error) {
	reference, err := job.Job{Specs: []job.Input{job.Text("the exercise's solution", referenceText)}}.ReadSpec(ctx)
	if err != nil {
		return nil, err
	}
	opts, err := job.ParseRules("the exercise's rules", rules)
	if err != nil {
		return nil, err
	}
	m, err := s.listed()
	if err != nil {
		return nil, err
	}
	// The student may have edited the model so that the solution no longer fits it.
	if _, err := reference.Validate(m.Props(), m.Labels()); err == nil {
		opts.Models = []*kripke.Model{m}
	}
	opts.Seed = 1
	outcomes, _, err := compare.Specs(ctx, reference, s.spec, opts)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(outcomes, compare.Outcome.Differs); i >= 0 {
		return wrongMark(outcomes[i]), nil
	}
	if slices.ContainsFunc(outcomes, func(o compare.Outcome) bool { return !o.Proved }) {
		return mark{Message: "no difference was found, but your formula is too large for a proof, so try a simpler one"}, nil
	}
	everywhere := "They agree in every state of every structure."
	if opts.Total {
		everywhere = "They agree in every state of every structure without deadlocks."
	}
	return mark{Right: true, Message: "yours is proved to be equivalent to the intended formula", Detail: everywhere}, nil
}

func wrongMark(o compare.Outcome) mark {
	m := mark{Message: inExercise.Replace(report.Summary(o))}
	if o.Structure != nil {
		m.Remarks = inExercise.Replace(strings.Join(report.Remarks(o), " "))
		m.Detail, m.Dot = report.AsKS(o.Structure), modelDot(o.Structure)
	}
	return m
}

// verify marks an exercise whose model is a parity game, and whose answer is a solution.
func verify(ctx context.Context, sources Sources) (any, error) {
	g, err := solver.Read(ctx, modelName, strings.NewReader(sources.Model))
	if err != nil {
		return nil, err
	}
	m := mark{Message: "write the solution, a line `ID WINNER MOVE;` for each node", Dot: dot(func(w io.Writer) error { return g.WriteDOT(w, nil) })}
	if strings.TrimSpace(sources.Spec) == "" {
		return m, nil
	}
	solution, err := g.ReadSolution(ctx, specName, strings.NewReader(sources.Spec))
	if err != nil {
		return nil, err
	}
	if err = solver.Verify(ctx, g, solution); errors.Is(err, solver.ErrWrong) {
		m.Message = err.Error()
		return m, nil
	}
	return mark{Right: true, Message: "both strategies win", Dot: dot(func(w io.Writer) error { return g.WriteDOT(w, solution) })}, err
}
