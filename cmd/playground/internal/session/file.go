package session

import (
	"bytes"
	"context"

	"github.com/mucheck/mucheck/internal/caal"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/logic"
)

// This file reads a local file as the command line would.

type fileRequest struct {
	Name  string
	Bytes []byte
}

// A File is a text for the page.
type File struct {
	Name     string         `json:"name"` // without a .gz or the like, which no longer applies
	Text     string         `json:"text"`
	Role     string         `json:"role"` // "model", "specification" or "data"
	Notation logic.Notation `json:"notation"`
	Project  string         `json:"project"` // the JSON of CAAL's from which Text is taken, if any
}

// IsModel reports whether f belongs in the model's editor.
func (f File) IsModel() bool { return f.Role == modelName }

// IsData reports whether f is an mCRL2 model, of which the declarations are used.
func (f File) IsData() bool { return f.Role == dataName }

// Decode returns the text of a file, and where it belongs.
func Decode(name string, content []byte) (File, error) {
	in, err := text.NewInput(name, bytes.NewReader(content))
	if err != nil {
		return File{}, err
	}
	f := File{Name: text.Unwrapped(name), Role: specName, Notation: logic.NotationOf(name)}
	if text.StartsCAAL(in.Head()) || text.Extension(name) == ".caal" {
		return f.withProject(in)
	}
	if f.Text, err = in.All(); err != nil {
		return f, err
	}
	startsModel := text.StartsCCS([]byte(f.Text)) || text.StartsSMV([]byte(f.Text))
	switch kind := text.Sniff(name, []byte(f.Text)); {
	case text.Extension(name) == ".mcrl2":
		f.Role = dataName
	case kind == text.Game || kind == text.Solution:
		return f, diag.Errorf("%s looks like %v; the playground opens models and specifications", name, kind)
	case text.Named(name) == text.Specification:
	case kind.IsModel() || startsModel:
		f.Role = modelName
	case kind.IsForeign():
		return f, text.Mistaken(name, []byte(f.Text), text.KS)
	}
	return f, nil
}

func (f File) withProject(in *text.Input) (File, error) {
	data, err := in.Verbatim()
	if err != nil {
		return f, err
	}
	project, err := caal.Parse(in.Name, data)
	if err != nil {
		return f, err
	}
	f.Role, f.Text, f.Project = modelName, project.CCS, string(data)
	return f, nil
}

func (s *Session) decode(_ context.Context, r request) (any, error) { return Decode(r.Name, r.Bytes) }
