package exercise

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/logic"
)

// The files of an exercise. Its folder may have others, which are left alone.
const (
	taskFile       = "task.md"
	rulesFile      = "solution.rules"
	propertiesFile = "properties.mu"
	gameFile       = "game.pg"
)

var (
	modelFiles  = []string{"model.ks", "model.smv", "model.ccs", gameFile}
	answerFiles = []string{
		"solution.mu", "solution.ks", "solution.smv", "solution.ccs", "solution.sol",
		"wrong.mu", "wrong.ks", "wrong.smv", "wrong.ccs", "wrong.sol",
	}
	knownFiles = slices.Concat([]string{taskFile, rulesFile, propertiesFile}, modelFiles, answerFiles)
)

// standardName returns a file's name without the capitals and the ".txt" that an editor may have added.
func standardName(name string) string { return strings.ToLower(text.Unwrapped(name)) }

// Read reads the exercise in a folder. For a mistake in it, the error has diagnostics that name the file.
func Read(fsys fs.FS, folder string) (*Exercise, error) {
	entries, err := fs.ReadDir(fsys, folder)
	if err != nil {
		return nil, errorIn(folder, "cannot read this as the folder of an exercise: %v", cause(err))
	}
	files := map[string]string{}
	for _, entry := range entries {
		name, place := entry.Name(), path.Join(folder, entry.Name())
		if isMisnamedRules(name) {
			return nil, errorIn(place, "rules under this name would have no effect").WithHint("name the file %s", rulesFile)
		}
		if !slices.Contains(knownFiles, standardName(name)) {
			continue
		}
		data, err := fs.ReadFile(fsys, place)
		if err != nil {
			return nil, errorIn(place, "cannot read this file: %v", cause(err))
		}
		files[name] = string(data)
	}
	return New(folder, files)
}

// isMisnamedRules reports whether a file looks meant for the rules. Passing over it would accept wrong answers.
func isMisnamedRules(name string) bool {
	standard := standardName(name)
	isHidden := strings.HasPrefix(name, ".")
	extension := path.Ext("." + standard)
	return standard != rulesFile && !isHidden && (extension == ".rules" || extension == ".rule")
}

// cause returns an error of the file system without its path, which the message has already.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}

// A folder is the files of an exercise, decoded.
type folder struct {
	path  string
	files map[string]string // the texts, by name
	names map[string]string // those names, by their standard forms
}

func newFolder(place string, files map[string]string) (f folder, err error) {
	f = folder{path: place, files: map[string]string{}, names: map[string]string{}}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		standard := standardName(name)
		if f.has(standard) {
			return f, errorIn(f.pathOf(name), "this file and %s both stand for %s", f.names[standard], standard).WithHint("remove one of them")
		}
		f.names[standard] = name
		if standard == taskFile {
			if err := refuseCodePage(f.pathOf(name), files[name]); err != nil {
				return f, err
			}
		}
		if f.files[name], err = text.Decode(f.pathOf(name), []byte(files[name])); err != nil {
			return f, err
		}
	}
	return f, nil
}

func (f folder) pathOf(name string) string { return path.Join(f.path, name) }

func (f folder) has(standard string) bool { return f.names[standard] != "" }

// source returns a file by its standard name. One that is missing has no text.
func (f folder) source(standard string) logic.Source {
	if !f.has(standard) {
		return logic.Source{Name: f.pathOf(standard)}
	}
	return logic.Source{Name: f.pathOf(f.names[standard]), Text: f.files[f.names[standard]]}
}

// lacks returns the error for a missing file.
func (f folder) lacks(what string) diag.Diagnostic {
	return errorIn(f.path, "this exercise has no %s", what)
}

// modelName returns the standard name of the one model.
func (f folder) modelName() (string, error) {
	present := slices.DeleteFunc(slices.Clone(modelFiles), func(name string) bool { return !f.has(name) })
	switch {
	case len(present) == 0:
		return "", f.lacks("model").WithHint("add model.ks, model.smv, model.ccs or %s", gameFile)
	case len(present) > 1:
		return "", errorIn(f.path, "an exercise has one model, and this has both %s and %s", present[0], present[1])
	case present[0] == gameFile && f.has(propertiesFile):
		return "", errorIn(f.source(propertiesFile).Name, "an exercise on a parity game has no properties")
	}
	return present[0], nil
}

// refuseOtherAnswers returns an error for a solution or a wrong answer of another kind than the exercise takes.
func (f folder) refuseOtherAnswers(extension string) error {
	for _, name := range answerFiles {
		if f.has(name) && path.Ext(name) != extension {
			return errorIn(f.source(name).Name, "this is no answer to the exercise, which takes a %s file", extension).
				WithHint("the answer is a model, in the language of the given one, if there is %s or the rule `relation`", propertiesFile)
		}
	}
	return nil
}
