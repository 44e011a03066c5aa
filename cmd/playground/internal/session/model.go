package session

import (
	"context"
	"io"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/cmd/playground/internal/walk"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke"
)

// This file shows the model itself: its size, its drawing and its steps.

func size(states job.States) string {
	switch m := states.Model; {
	case states.Symbolic != nil:
		return english.CountHuge(states.Count(), "state")
	case m == nil:
		return ""
	case m.Detail().IsPartial():
		return m.Detail().Count(m.NumStates())
	default:
		return english.Count(m.NumStates(), "state") + ", " + english.Count(m.NumTransitions(), "transition")
	}
}

// starts returns the first processes or states of a job's model, as they would be typed.
func starts(j job.Job) []string {
	const most = 200
	names := append([]string{}, j.ProcessNames()...)
	if m := j.Known.Model; m != nil && len(names) == 0 {
		for state := range int32(min(m.NumStates(), most)) {
			names = append(names, m.StateName(state))
		}
	}
	return names[:min(len(names), most)]
}

// shownModel returns the job of the model that goes with a request. In a project, each property has its own.
func (s *Session) shownModel(ctx context.Context, r request) (job.Job, error) {
	if chosen, err := s.chosenRow(ctx, r); err == nil {
		return chosen.model, nil
	}
	return s.begin(ctx, r.start)
}

type drawnModel struct {
	Dot   string   `json:"dot"`   // empty for a model too large to draw
	Names []string `json:"names"` // of the states, if it is drawn
}

func (s *Session) drawModel(ctx context.Context, r request) (any, error) {
	j, err := s.shownModel(ctx, r)
	m, drawn := j.Known.Model, drawnModel{Names: []string{}}
	if err != nil || m == nil || m.NumStates() > drawing.MaxNodes || m.NumTransitions() > drawing.MaxEdges {
		return drawn, err
	}
	for state := range int32(m.NumStates()) {
		drawn.Names = append(drawn.Names, m.StateName(state))
	}
	drawn.Dot, err = modelDot(m)
	return drawn, err
}

func dot(write func(io.Writer) error) (string, error) {
	var source strings.Builder
	err := write(&source)
	return inPage(source.String()), err
}

func modelDot(m *kripke.Model) (string, error) {
	return dot(func(w io.Writer) error { return m.WriteDOT(w, nil) })
}

type walkRequest struct{ Key, Where string }

func (s *Session) walk(ctx context.Context, r request) (any, error) {
	j, err := s.shownModel(ctx, r)
	if err != nil {
		return nil, err
	}
	return walk.Model{States: j.Known, Processes: j.StartProcesses}.Next(ctx, r.Key, r.Where)
}
