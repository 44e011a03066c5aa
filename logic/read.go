package logic

import (
	"cmp"
	"context"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/logic/internal/mu"
	"github.com/mucheck/mucheck/logic/internal/resolve"
	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/vocabulary"
)

// This file takes text through the stages, as far as formulas.

// A Source is the text of a specification, and the name that messages call it.
type Source struct{ Name, Text string }

// Options say how specifications are read. The zero value is the default.
type Options struct {
	// NarrowBinders makes mu and nu bind as tightly as negation.
	NarrowBinders bool
	// Sorts gives finite sorts for quantifiers, each as "D=d1,d2" or "Nat=0..3".
	Sorts []string
}

// Parse reads a specification from text, with the default options.
func Parse(text string) (*Spec, error) {
	return Options{}.Parse(context.Background(), Source{"<formula>", text})
}

// ReadFile reads a specification from a file, with the default options.
func ReadFile(path string) (*Spec, error) {
	name, content, err := text.Read(path)
	if err != nil {
		return nil, err
	}
	return Options{}.Parse(context.Background(), Source{name, content})
}

// Parse reads several sources as one specification: they share abbreviations,
// sorts and fairness constraints.
//
// With [Diagnostics] it may also return a Spec that cannot be checked, but whose
// Validate method lists those errors together with the ones that only a model
// shows.
func (o Options) Parse(ctx context.Context, sources ...Source) (*Spec, error) {
	in := input{options: o}
	for _, source := range sources {
		content, err := text.Decode(source.Name, []byte(source.Text))
		if err != nil {
			return nil, err
		}
		in.sources = append(in.sources, &diag.Source{Name: source.Name, Text: content})
	}
	var err error
	if in.sorts, err = resolve.ParseSorts(o.Sorts); err != nil {
		return nil, err
	}
	r, err := in.read(ctx)
	if err != nil {
		return nil, err
	}
	return r.spec(), r.faults().Err()
}

// An input is the decoded sources of one run, and how to read them.
type input struct {
	options Options
	sources []*diag.Source
	sorts   resolve.Sorts
}

// A reading is what an input says. All of its properties share it.
type reading struct {
	input
	*resolve.Spec
	files    []*syntax.File // without their statements
	formulas formulas
}

func (in input) read(ctx context.Context) (*reading, error) {
	files, err := mu.Parse(ctx, in.sources, mu.Options{NarrowBinders: in.options.NarrowBinders})
	if err != nil {
		return nil, err
	}
	for i, file := range files {
		if len(file.Errors) == 0 {
			continue
		}
		if err := text.Mistaken(in.sources[i].Name, []byte(in.sources[i].Text), text.Specification); err != nil {
			return nil, diag.From(err)
		}
	}
	r := &reading{input: in, Spec: resolve.Files(files, in.sorts), files: files}
	for _, file := range files {
		file.Statements = nil // the formulas have all that is needed of their trees
	}
	if len(r.Properties) == 0 && len(r.faults()) == 0 {
		r.Errors = diag.List{in.noProperty()}
	}
	r.formulas = make(formulas, r.Formulas)
	for _, constraint := range r.Fair {
		r.formulas.publish(constraint)
	}
	if r.FairPath != nil {
		r.formulas.publish(r.FairPath)
	}
	return r, nil
}

func (in input) noProperty() Diagnostic {
	d := diag.Errorf("there is no property to check").WithHint("a property is a formula, such as `[true*]<true>true` or `AG EF ready`")
	if len(in.sources) == 1 {
		d.File = in.sources[0].Name
	}
	return d
}

func (r *reading) spec() *Spec {
	s := &Spec{reading: r}
	for _, p := range r.Properties {
		s.Properties = append(s.Properties, &Property{Name: p.Name, Named: p.Named, Text: p.Text, Formula: r.formulas.publish(p.Formula), reading: r})
	}
	return s
}

// faults returns the errors that need no model.
func (r *reading) faults() diag.List {
	return r.inOrder(r.Errors, vocabulary.CheckAlone(r.Mentions))
}

// inOrder sorts diagnostics by their place, and keeps a screenful.
func (r *reading) inOrder(lists ...diag.List) diag.List {
	file := func(d Diagnostic) int {
		return slices.IndexFunc(r.sources, func(source *diag.Source) bool { return source.Name == d.File })
	}
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, func(a, b Diagnostic) int {
		return cmp.Or(file(a)-file(b), a.Line-b.Line, a.Column-b.Column)
	})
	return all[:min(len(all), diag.MaxErrors)]
}
