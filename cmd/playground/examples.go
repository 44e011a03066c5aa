package main

import (
	"cmp"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/playground/internal/session"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
)

// This file pairs the models of one folder with its specifications.

// A pair is two processes to compare.
type pair struct {
	Left     string `json:"left"`
	Right    string `json:"right"`
	Relation string `json:"relation"`
}

// family is the part of a file's name before any dash or dot.
func family(f session.File) string { return f.Name[:strings.IndexAny(f.Name, "-.")] }

// readExamples gives each model an entry with each specification of its family. One that has none, or
// has properties of its own, also stands alone. A folder's only model takes all its specifications,
// and in a folder with no model they stand alone.
func readExamples(dir fs.FS, folder string, names []string) (entries []entry, err error) {
	var models, specs, data []session.File
	for _, name := range names {
		if kind := text.Named(name); !kind.IsModel() && kind != text.Specification && text.Extension(name) != ".mcrl2" {
			continue
		}
		f, err := readFile(dir, folder, name)
		switch {
		case err != nil:
			return nil, err
		case f.IsModel():
			models = append(models, f)
		case f.IsData():
			data = append(data, f)
		default:
			specs = append(specs, f)
		}
	}
	for i := 0; i < len(specs) && len(models) == 0; i++ {
		entries = append(entries, formulasAlone(folder, specs[i]))
	}
	for _, model := range models {
		alone := exampleOf(folder, model)
		if i := slices.IndexFunc(data, func(f session.File) bool { return family(f) == family(model) }); i >= 0 {
			alone.Work.Data, alone.Work.DataName = data[i].Text, data[i].Name
		}
		var paired []entry
		for _, spec := range specs {
			if family(spec) == family(model) || len(models) == 1 {
				paired = append(paired, alone.with(spec))
			}
		}
		if paired == nil || alone.Pair != nil || statesProperty.MatchString(model.Text) {
			entries = append(entries, alone)
		}
		entries = append(entries, paired...)
	}
	return entries, refuseUnpaired(folder, specs, entries)
}

func readFile(dir fs.FS, folder, name string) (session.File, error) {
	content, err := fs.ReadFile(dir, path.Join(folder, name))
	if err != nil {
		return session.File{}, err
	}
	f, err := session.Decode(path.Join(folder, name), content)
	f.Name = path.Base(f.Name)
	return f, err
}

func refuseUnpaired(folder string, specs []session.File, entries []entry) error {
	for _, spec := range specs {
		if !slices.ContainsFunc(entries, func(e entry) bool { return e.Work.SpecName == spec.Name }) {
			d := diag.Errorf("this specification goes with no model").WithHint("start its name as that of its model does, up to a dash or a dot")
			d.File = path.Join(folder, spec.Name)
			return d
		}
	}
	return nil
}

var (
	statesProperty = regexp.MustCompile(`(?m)^\s*(CTL|LTL|INVAR)?SPEC\b`)
	// A comment that shows a command is of no use in a page, and the blank comment before it goes with it.
	commands = regexp.MustCompile(`(?m)(^(\*|#|--)[ \t]*\n)?(^(\*|#|--)[ \t]+mucheck .*\n?)+`)
	formula  = regexp.MustCompile(` -e '([^']*)'`)
)

// exampleOf returns the entry of a model alone. The page opens on what the commands in its comments ask.
func exampleOf(folder string, model session.File) entry {
	e := entry{
		ID: path.Join(folder, model.Name), Group: groupOf("Examples", folder),
		Work: work{Title: model.Name, Model: commands.ReplaceAllString(model.Text, ""), ModelName: model.Name, Project: model.Project},
	}
	shown := strings.Join(commands.FindAllString(model.Text, -1), "")
	first := func(pattern *regexp.Regexp) string {
		if match := pattern.FindStringSubmatch(shown); match != nil {
			return match[1]
		}
		return ""
	}
	flag := func(name string) string { return first(regexp.MustCompile(` --` + name + ` (\S+)`)) }
	e.Work.From, e.Work.Spec = cmp.Or(flag("from"), flag("left")), first(formula)
	if flag("left") != "" {
		e.Pair = &pair{flag("left"), flag("right"), cmp.Or(flag("relation"), "strong")}
	}
	return e
}

func formulasAlone(folder string, spec session.File) entry {
	e := entry{Group: groupOf("Examples", folder)}.with(spec)
	e.ID, e.Work.Title = path.Join(folder, spec.Name), spec.Name+", with no model"
	return e
}

func (e entry) with(spec session.File) entry {
	e.ID, e.Work.Title, e.Pair = e.ID+"+"+spec.Name, e.Work.Title+" with "+spec.Name, nil
	e.Work.Spec, e.Work.SpecName, e.Work.Notation = commands.ReplaceAllString(spec.Text, ""), spec.Name, string(spec.Notation)
	return e
}
