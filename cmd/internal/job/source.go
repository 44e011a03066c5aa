package job

import (
	"cmp"
	"context"
	"iter"
	"strings"
	"sync"

	"github.com/mucheck/mucheck/internal/caal"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/ccs"
)

// A modelFile is what the input of a model holds: the model, or definitions in CCS from which each
// process makes one. It is read once, however many jobs start from it.
type modelFile struct {
	states  States
	ccs     *ccs.File
	project *caal.Project // that the definitions come from, if any
}

// Open returns the job with its model's file read. Its copies, which may start elsewhere, do not read that again.
func (j Job) Open(ctx context.Context) (Job, error) {
	if j.file != nil || j.Known != (States{}) {
		return j, nil
	}
	if err := text.Ready(ctx); err != nil {
		return j, err
	}
	in, err := j.Model.open()
	if err != nil {
		return j, err
	}
	defer in.Close() //nolint:errcheck // nothing was written
	file := new(modelFile)
	isSMV := sync.OnceValue(func() bool { return isWrittenIn(ctx, in, text.SMV, text.StartsSMV) })
	switch {
	case j.Engine == Symbolic && !isSMV():
		err = errNotSMV(in.Name)
	case text.StartsCAAL(in.Head()) || text.Extension(in.Name) == ".caal" && strings.HasPrefix(strings.TrimSpace(string(in.Sample())), "{"):
		err = file.readProject(ctx, in)
	case isWrittenIn(ctx, in, text.CCS, text.StartsCCS):
		file.ccs, err = ccs.Read(ctx, in.Name, in)
	case isSMV():
		file.states, err = j.Engine.readSMV(ctx, in)
	default:
		file.states.Model, err = kripke.Read(ctx, in.Name, in)
	}
	if err == nil {
		j.file = file
	}
	return j, err
}

func (f *modelFile) readProject(ctx context.Context, in *text.Input) error {
	data, err := in.Verbatim()
	if err != nil {
		return err
	}
	if f.project, err = caal.Parse(in.Name, data); err != nil {
		return err
	}
	// Lines are counted as in CAAL's editor, and not as in the file.
	f.ccs, err = ccs.Read(ctx, in.Name+" (its CCS)", strings.NewReader(f.project.CCS))
	return err
}

// IsSymbolic reports whether a job has been opened, and holds its states as sets.
func (j Job) IsSymbolic() bool { return j.file != nil && j.file.states.Symbolic != nil }

// ProcessNames returns those that an opened file of CCS defines, and nil for any other.
func (j Job) ProcessNames() []string {
	if j.file == nil {
		return nil
	}
	return j.file.ccs.Names()
}

// StartProcesses returns the processes that an opened file of CCS starts as.
func (j Job) StartProcesses(ctx context.Context) ([]ccs.Process, error) {
	return j.file.ccs.Start(ctx, j.exploring())
}

func (j Job) exploring() ccs.Options { return ccs.Options{From: j.From, MaxStates: j.MaxStates} }

// start returns the states of a job whose file has been read.
func (j Job) start(ctx context.Context) (s States, err error) {
	switch {
	case j.file.ccs != nil && j.InRounds:
		for s.Model, err = range j.rounds(ctx) {
			break
		}
	case j.file.ccs != nil:
		s.Model, err = j.file.ccs.Explore(ctx, j.exploring())
	case len(j.From) > 0:
		s, err = j.file.states.from(ctx, j.From)
	default:
		s = j.file.states
	}
	return s, err
}

func (j Job) rounds(ctx context.Context) iter.Seq2[*kripke.Model, error] {
	return j.file.ccs.Rounds(ctx, j.exploring())
}

// roundsFrom is rounds where the first one is known. It explores only if that does not do.
func (j Job) roundsFrom(ctx context.Context, known *kripke.Model) iter.Seq2[*kripke.Model, error] {
	return func(yield func(*kripke.Model, error) bool) {
		if !yield(known, nil) {
			return
		}
		expanded := func(m *kripke.Model) int32 { return m.Detail().Expanded(m.NumStates()) }
		for m, err := range j.rounds(ctx) {
			if isNews := err != nil || expanded(m) > expanded(known); isNews && !yield(m, err) {
				return
			}
		}
	}
}

// inProperty places errors that have no line of a file in a property of a project.
func inProperty(err error, place string) error {
	problems := diag.From(err)
	if problems == nil {
		return err
	}
	for i := range problems {
		problems[i].File = place
		problems[i].Hint = cmp.Or(problems[i].Hint, "`-p NUMBER` checks another property alone")
	}
	return problems
}
