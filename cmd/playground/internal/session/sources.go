package session

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/logic"
)

// This file turns what the user has typed into jobs.

// The names by which diagnostics point into the sources. That of the model keeps its file's extension.
const (
	modelName = "model"
	specName  = "specification"
	dataName  = "data"
	startName = "start" // the process or the state that was chosen
)

// Sources is what the user has typed or opened.
type Sources struct {
	start
	Spec     string
	Data     string // an mCRL2 model, for its declarations
	Sorts    string // as for --sort, parted by blanks or semicolons
	Narrow   bool
	Total    bool           // a question with no model leaves out the structures that have deadlocks
	Notation logic.Notation // empty for the default
}

// A start is a model, and where in it to begin.
type start struct {
	modelSource
	From string // empty for its initial states
}

type modelSource struct {
	Model     string
	ModelName string // of its file, if it came from one
}

func isBlank(s string) bool { return strings.TrimSpace(s) == "" }

// unlessBlank returns the one name that a field of the page holds, or none.
func unlessBlank(field string) []string {
	if isBlank(field) {
		return nil
	}
	return []string{strings.TrimSpace(field)}
}

func (m modelSource) input() job.Input {
	return job.Text(modelName+text.Extension(m.ModelName), m.Model)
}

var autHeader = regexp.MustCompile(`^\s*des\s*\(`)

// language returns what a model is written in, as far as its beginning and its name tell.
func (m modelSource) language() string {
	const headSize = 1 << 16
	head := []byte(m.Model[:min(len(m.Model), headSize)])
	switch named := text.Named(m.ModelName); {
	case text.StartsSMV(head):
		return "smv"
	case text.StartsCCS(head) || text.StartsCAAL(head):
		return "ccs"
	case autHeader.Match(head), named == text.AUT:
		return "aut"
	case named == text.SMV:
		return "smv"
	case named == text.CCS:
		return "ccs"
	}
	return "ks"
}

func (s Sources) reading() logic.Options {
	sorts := strings.Fields(strings.NewReplacer(";", " ", ", ", ",", "--sort", "").Replace(s.Sorts))
	return logic.Options{Sorts: sorts, NarrowBinders: s.Narrow, Notation: s.Notation}
}

// withSpec returns a job with the specification, unless that is blank.
func (s Sources) withSpec(j job.Job) job.Job {
	if j.Reading = s.reading(); !isBlank(s.Spec) {
		j.Specs = []job.Input{job.Text(specName, s.Spec)}
	}
	if s.Data != "" {
		j.Data = job.Text(dataName, s.Data)
	}
	return j
}

// open returns a job that has read the model's text.
func (s *Session) open(ctx context.Context, m modelSource) (job.Job, error) {
	return s.opened.get(m, func() (job.Job, error) {
		return job.Job{Model: m.input(), Engine: job.Auto, InRounds: true, TakesQuestions: true}.Open(ctx)
	})
}

// begin returns a job that also has the states, or for a large process the first of them.
func (s *Session) begin(ctx context.Context, at start) (job.Job, error) {
	j, err := s.open(ctx, at.modelSource)
	if err != nil {
		return j, err
	}
	j.From = unlessBlank(at.From)
	j.Known, err = s.started.get(at, func() (job.States, error) { return j.ReadStates(ctx) })
	if faults := slices.Clone(diag.From(err)); faults != nil && j.From != nil {
		for i := range faults {
			faults[i].File = startName // since the model itself has been read
		}
		return j, faults
	}
	return j, err
}

// readAlone reads the specification with no model in mind.
func (s *Session) readAlone(ctx context.Context, sources Sources) (*logic.Spec, error) {
	sources.start = start{}
	return s.formulas.get(sources, func() (*logic.Spec, error) { return sources.withSpec(job.Job{}).ReadSpec(ctx) })
}
