package main

import (
	"io/fs"
	"os"
	"path"
	"strings"
)

// An entry is an example or an exercise in the page's menu.
type entry struct {
	ID    string `json:"id"`
	Title string `json:"title"`
	Model string `json:"model"`
	Spec  string `json:"spec"` // empty for an exercise

	Task      string `json:"task,omitempty"`
	Reference string `json:"reference,omitempty"`
	Rules     string `json:"rules,omitempty"`
	Game      bool   `json:"game,omitempty"` // the model is a parity game
}

// family is the part of a file's name before any dash or dot.
func family(name string) string { return name[:strings.IndexAny(name, "-.")] }

// readMenu pairs each model with each specification of its family, and adds a
// course exercise for each folder with a task.md.
func readMenu(examples string) (menu []entry, err error) {
	dir := os.DirFS(examples)
	glob := func(pattern string) []string {
		names, _ := fs.Glob(dir, pattern) // fails only for a bad pattern
		return names
	}
	read := func(name string) string {
		data, failed := fs.ReadFile(dir, name)
		if failed != nil {
			err = failed
		}
		return string(data)
	}
	for _, model := range append(glob("*.ks"), glob("*.aut")...) {
		for _, spec := range glob("*.mu") {
			if family(model) == family(spec) {
				menu = append(menu, entry{ID: model + "+" + spec, Title: model + " with " + spec, Model: read(model), Spec: read(spec)})
			}
		}
	}
	for _, task := range glob("course/*/task.md") {
		folder := path.Dir(task)
		title, text, _ := strings.Cut(read(task), "\n")
		number, _, _ := strings.Cut(path.Base(folder), "-")
		e := entry{ID: folder, Title: strings.TrimLeft(number, "0") + ". " + strings.Trim(title, "# \r"), Task: strings.TrimSpace(text)}
		if e.Game = glob(folder+"/game.pg") != nil; e.Game {
			e.Model = read(folder + "/game.pg")
		} else {
			e.Model, e.Reference = read(folder+"/model.ks"), read(folder+"/solution.mu")
		}
		for _, rules := range glob(folder + "/solution.rules") {
			e.Rules = read(rules)
		}
		menu = append(menu, e)
	}
	return menu, err
}
