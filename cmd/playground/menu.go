package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/exercise"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/text"
)

// This file makes the page's menu from a folder. web/src/types.ts has the other side of its types.

// An entry is an example or an exercise.
type entry struct {
	ID    string `json:"id"`
	Group string `json:"group"`
	Work  work   `json:"work"`

	Pair     *pair `json:"pair,omitempty"` // to compare, at first
	Exercise *task `json:"exercise,omitempty"`
}

// A work is what the editors open with.
type work struct {
	Title     string `json:"title"`
	Model     string `json:"model"`
	ModelName string `json:"modelName"`
	Project   string `json:"project,omitempty"`
	From      string `json:"from,omitempty"`
	Spec      string `json:"spec"`
	SpecName  string `json:"specName,omitempty"`
	Notation  string `json:"notation,omitempty"`
	Data      string `json:"data,omitempty"`
	DataName  string `json:"dataName,omitempty"`
}

type task struct {
	Text          string            `json:"text"`
	Files         map[string]string `json:"files"`
	AnswerIsModel bool              `json:"answerIsModel"`
	IsGame        bool              `json:"isGame"`
}

// readMenu returns the examples in a folder and in those below it, and then the exercises.
func readMenu(ctx context.Context, root string) ([]entry, error) {
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s is no folder", root)
	}
	var examples, exercises []entry
	dir := os.DirFS(root)
	var visit func(folder string) error
	visit = func(folder string) error {
		files, folders, err := list(dir, folder)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(files, belongsToExercise) {
			e, err := readExercise(ctx, dir, folder)
			exercises = append(exercises, e)
			return err
		}
		found, err := readExamples(dir, folder, files)
		examples = append(examples, found...)
		for _, below := range folders {
			err = errors.Join(err, visit(path.Join(folder, below)))
		}
		return err
	}
	if err := visit("."); err != nil {
		return nil, fmt.Errorf("in %s:\n%s", filepath.Clean(root), withHints(err))
	}
	if len(examples)+len(exercises) == 0 {
		return nil, fmt.Errorf("%s has no model, and no folder with a task.md", root)
	}
	return append(examples, exercises...), nil
}

// list returns what a folder holds and does not hide, in natural order.
func list(dir fs.FS, folder string) (files, folders []string, err error) {
	entries, err := fs.ReadDir(dir, folder)
	for _, e := range entries {
		name := e.Name()
		switch info, failed := fs.Stat(dir, path.Join(folder, name)); {
		case strings.HasPrefix(name, "."):
		case failed != nil:
			return nil, nil, failed
		case info.IsDir():
			folders = append(folders, name)
		default:
			files = append(files, name)
		}
	}
	slices.SortFunc(folders, english.Compare)
	return files, folders, err
}

// belongsToExercise also takes a solution for a sign of one, so that none is published as an example.
func belongsToExercise(file string) bool {
	name := strings.ToLower(text.Unwrapped(file))
	return name == "task.md" || strings.HasPrefix(name, "solution.")
}

func readExercise(ctx context.Context, dir fs.FS, folder string) (entry, error) {
	e, err := exercise.Read(dir, folder)
	if err != nil {
		return entry{}, err
	}
	title := e.Title
	if number, _, _ := strings.Cut(path.Base(folder), "-"); number != "" && strings.Trim(number, "0123456789") == "" {
		title = cmp.Or(strings.TrimLeft(number, "0"), "0") + ". " + title
	}
	return entry{
		ID: folder, Group: groupOf("Exercises", path.Dir(folder)),
		Work:     work{Title: title, Model: e.Model, ModelName: e.ModelName, From: e.From, Spec: e.Spec},
		Exercise: &task{e.Task, e.Files, e.AnswerIsModel, e.IsGame},
	}, e.Check(ctx)
}

func groupOf(kind, folder string) string {
	if folder == "." {
		return kind
	}
	return kind + ": " + folder
}

// withHints words all the errors in a tree of them.
func withHints(err error) string {
	var lines []string
	if joined, isTree := err.(interface{ Unwrap() []error }); isTree {
		for _, part := range joined.Unwrap() {
			lines = append(lines, withHints(part))
		}
		return strings.Join(lines, "\n")
	}
	if problems := diag.From(err); len(problems) == 1 && problems[0].Hint != "" {
		return err.Error() + "\n    hint: " + diag.Printable(problems[0].Hint)
	}
	return err.Error()
}
