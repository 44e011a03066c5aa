// Package session answers the playground page's requests. It runs in the browser
// as WebAssembly, and web/src/types.ts has the other side of each message.
package session

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/drawing"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/explain"
)

// The names by which diagnostics point into the two editors.
const (
	modelName = "model"
	specName  = "specification"
)

// Sources is what the user has typed.
type Sources struct {
	Model, Spec string
	Sorts       string // as for --sort, parted by blanks or semicolons
	Narrow      bool
	Notation    logic.Notation // empty for the default
}

// A request carries the sources each time, since the page may have replaced the
// worker to cancel a run.
type request struct {
	Op string
	Sources
	Property  int
	View      product.View   // evidence
	Full      bool           // evidence
	Method    explain.Method // explain
	Side      string         // play
	Moves     []int          // play
	Reference string         // compare
	Rules     string         // compare
	Name      string         // decode
	Data      []byte         // decode
}

// A Session remembers the last check, on which most requests build.
type Session struct {
	sources Sources
	states  job.States
	spec    *logic.Spec
	result  *product.Result
	err     error
}

// Handle answers a request with {"value": ...} or {"errors": [...]}.
func (s *Session) Handle(message string) string {
	var value any
	returned := false
	err := fault.Guard(func() (err error) {
		value, err = s.handle(message)
		returned = true
		return err
	})
	if !returned {
		*s = Session{} // nothing that a panic left behind can be trusted
	}
	reply := map[string]any{"value": value}
	if err != nil {
		reply = map[string]any{"errors": problems(err)}
	}
	encoded, err := json.Marshal(reply)
	if err != nil {
		return `{"errors":[{"message":"internal fault: the reply cannot be encoded"}]}`
	}
	return string(encoded)
}

func (s *Session) handle(message string) (any, error) {
	var r request
	if err := json.Unmarshal([]byte(message), &r); err != nil {
		return nil, err
	}
	ctx := context.Background()
	switch r.Op {
	case "decode":
		return decode(r.Name, r.Data)
	case "verify":
		return verify(ctx, r.Sources)
	}
	if s.load(ctx, r.Sources); r.Op == "check" {
		return s.summary(), nil
	}
	if s.err != nil {
		return nil, s.err
	}
	if r.Property < 0 || r.Property >= len(s.result.Verdicts) {
		return nil, fmt.Errorf("there is no property %d", r.Property+1)
	}
	switch v := s.result.Verdicts[r.Property]; r.Op {
	case "evidence":
		return s.evidence(v, product.DrawOptions{View: r.View, Full: r.Full})
	case "explain":
		return s.explain(ctx, v.Property, r.Method)
	case "subformulas":
		return s.subformulas(ctx, r.Property), nil
	case "play":
		return s.play(ctx, v.Property, r.Side, r.Moves)
	case "compare":
		return s.compare(ctx, r.Reference, r.Rules)
	}
	return nil, fmt.Errorf("there is no request named %q", r.Op)
}

// job returns the job of checking the sources.
func (s Sources) job() job.Job {
	sorts := strings.Fields(strings.NewReplacer(";", " ", ", ", ",", "--sort", "").Replace(s.Sorts))
	j := job.Job{
		Model:   job.Text(modelName, s.Model),
		Engine:  job.Auto,
		Specs:   []job.Input{job.Text(specName, s.Spec)},
		Reading: logic.Options{Sorts: sorts, NarrowBinders: s.Narrow, Notation: s.Notation},
	}
	if usesOwnProperties := strings.TrimSpace(s.Spec) == "" && text.StartsSMV([]byte(s.Model)); usesOwnProperties {
		j.Specs = nil
	}
	return j
}

// load checks the sources, unless they are those of the last check.
func (s *Session) load(ctx context.Context, sources Sources) {
	if sources == s.sources && (s.result != nil || s.err != nil) {
		return
	}
	j := sources.job()
	if sources.Model == s.sources.Model {
		j.Known = s.states
	}
	loaded, err := j.Load(ctx)
	*s = Session{sources: sources, states: loaded.States, spec: loaded.Spec, err: err}
	if err == nil {
		s.result, s.err = loaded.Check(ctx, nil)
	}
}

// A problem is a diagnostic with what an editor needs to underline it.
type problem struct {
	diag.Diagnostic
	Width   int  `json:"width"`
	Warning bool `json:"warning"`
}

func problems(err error) []problem {
	list := diag.From(err)
	if list == nil && err != nil {
		list = diag.List{diag.Errorf("%v", err)}
	}
	all := []problem{}
	for _, d := range list {
		all = append(all, problem{d, d.Width, d.Warning})
	}
	return all
}

type verdict struct {
	Name        string `json:"name"`
	Formula     string `json:"formula"`
	Holds       bool   `json:"holds"`
	Explanation string `json:"explanation"`
}

type summary struct {
	Problems []problem `json:"problems"`
	Verdicts []verdict `json:"verdicts"`
	Size     string    `json:"size"`  // of the model, in words; empty if it cannot be read
	Dot      string    `json:"dot"`   // empty for a model too large to draw
	Names    []string  `json:"names"` // of the states, if it is drawn
}

func (s *Session) summary() summary {
	out := summary{Problems: problems(s.err), Verdicts: []verdict{}, Names: []string{}}
	if s.err == nil {
		out.Problems = problems(diag.List(s.result.Warnings).Err())
		for _, v := range s.result.Verdicts {
			out.Verdicts = append(out.Verdicts, verdict{v.Property.Name, v.Property.Text, v.Holds, v.Explanation()})
		}
	}
	if s.states.Symbolic != nil {
		out.Size = english.CountHuge(s.states.Count(), "state")
	}
	if m := s.states.Model; m != nil {
		out.Size = english.Count(m.NumStates(), "state") + ", " + english.Count(m.NumTransitions(), "transition")
		if m.NumStates() <= drawing.MaxNodes && m.NumTransitions() <= drawing.MaxEdges {
			out.Dot = modelDot(m)
			for state := range int32(m.NumStates()) {
				out.Names = append(out.Names, m.StateName(state))
			}
		}
	}
	return out
}

func dot(write func(io.Writer) error) string {
	var b strings.Builder
	_ = write(&b) // a Builder takes every write
	return b.String()
}

func modelDot(m *kripke.Model) string {
	return dot(func(w io.Writer) error { return m.WriteDOT(w, nil) })
}

// decode returns the text of a local file, whether it belongs in the model's editor, and
// the notation that its name picks.
func decode(name string, data []byte) (any, error) {
	content, err := text.Decode(name, data)
	kind := text.Sniff(name, []byte(content))
	if err == nil && (kind == text.Game || kind == text.Solution) {
		err = diag.Errorf("%s looks like %v; the playground opens models and specifications", name, kind)
	}
	return map[string]any{"text": content, "isModel": kind.IsModel(), "notation": logic.NotationOf(name)}, err
}
