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

// readFile returns the job with its model's file read.
func (j Job) readFile(ctx context.Context) (Job, error) {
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
