package job

import (
	"context"
	"slices"
	"strconv"

	"github.com/mucheck/mucheck/internal/caal"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/kripke/equiv"
)

// A Question is a property that was saved in a project of CAAL's. It has a Check or a Pair.
type Question struct {
	Name    string // its position, from 1
	Claim   string // in words
	Comment string

	Check *Job
	Pair  *Pair
}

// place returns what messages call the question.
func (q Question) place(j Job) string { return j.Model.Name() + " (property " + q.Name + ")" }

// asksProject reports whether the job is to take its properties from a project. Its file must have been read.
func (j Job) asksProject() bool { return j.file != nil && j.file.project != nil && len(j.Specs) == 0 }

// HasQuestions reports whether a job has been opened, and its model is a project with saved properties.
func (j Job) HasQuestions() bool { return j.asksProject() && len(j.file.project.Properties) > 0 }

// loadProject is Load for a project's own properties.
func (j Job) loadProject(ctx context.Context) (Loaded, error) {
	questions, err := j.questions()
	switch {
	case err != nil:
		return Loaded{}, err
	case j.TakesQuestions:
		return Loaded{Questions: questions}, nil
	case len(questions) > 1:
		return Loaded{}, diag.Errorf("this takes one property of a project, and there are %d", len(questions)).WithHint("choose with -p NUMBER, from 1")
	case questions[0].Check == nil:
		pair := questions[0].Pair
		return Loaded{}, diag.Errorf("property %s compares two processes, and this needs a formula", questions[0].Name).
			WithHint("`mucheck equiv` compares and draws them, with `--left %q --right %q --relation %s`", pair.Left.From[0], pair.Right.From[0], pair.Options.Relation)
	}
	return questions[0].Check.Load(ctx)
}

// questions returns the chosen properties of the project.
func (j Job) questions() (questions []Question, err error) {
	saved := j.file.project.Properties
	switch {
	case len(saved) == 0:
		return nil, diag.Diagnostic{File: j.Model.Name(), Message: "this project has no saved property", Hint: "name a .mu file, or give a formula: -e '[true*]<true>true'"}
	case len(j.From) > 0:
		return nil, diag.Errorf("the properties of a project name their own processes, so --from needs a specification").WithHint("name a .mu file, or give a formula with -e")
	}
	for _, name := range j.Properties {
		if number, err := strconv.Atoi(name); err != nil || number < 1 || number > len(saved) || strconv.Itoa(number) != name {
			return nil, diag.Errorf("there is no property named %s", diag.Code(name)).WithHint("the project has %s, numbered from 1", english.Count(len(saved), "property"))
		}
	}
	var errs []error
	for i, p := range saved {
		q := Question{Name: strconv.Itoa(i + 1), Comment: p.Comment}
		if len(j.Properties) == 0 || slices.Contains(j.Properties, q.Name) {
			errs = append(errs, inProperty(j.pose(&q, p), q.place(j)))
			questions = append(questions, q)
		}
	}
	return questions, together(errs...)
}

// savedRelations has the strong relation and the weak one for each class.
var savedRelations = map[caal.Class][2]equiv.Relation{
	caal.Bisimulation:          {equiv.Strong, equiv.Weak},
	caal.Simulation:            {equiv.Simulation, equiv.WeakSimulation},
	caal.SimulationEquivalence: {equiv.Simulation, equiv.WeakSimulation},
	caal.TraceInclusion:        {equiv.Trace, equiv.WeakTrace},
	caal.TraceEquivalence:      {equiv.Trace, equiv.WeakTrace},
}

// pose gives a question its work.
func (j Job) pose(q *Question, p caal.Property) error {
	from := func(process string) Job {
		return Job{Model: j.Model, From: []string{process}, MaxStates: j.MaxStates, file: j.file, place: q.place(j)}
	}
	if p.Class == caal.HML {
		check := from(p.Process)
		check.Specs, check.InRounds = []Input{Text(q.place(j), q.Name+": "+p.Specification())}, j.InRounds
		q.Check, q.Claim = &check, p.Process+" satisfies "+p.Statement()
		return nil
	}
	relations, isKnown := savedRelations[p.Class]
	strength := slices.Index([]string{"strong", "weak"}, p.Type)
	switch {
	case !isKnown:
		return diag.Errorf("there is no kind of property named %s", diag.Code(string(p.Class)))
	case strength < 0:
		return diag.Errorf("the `type` of a relation is `strong` or `weak`, and not %s", diag.Code(p.Type))
	}
	options := equiv.Options{Relation: relations[strength], Preorder: p.Class == caal.Simulation || p.Class == caal.TraceInclusion}
	q.Pair, q.Claim = &Pair{Left: from(p.FirstProcess), Right: from(p.SecondProcess), Options: options}, Claim(options, p.FirstProcess, p.SecondProcess, true)
	return nil
}
