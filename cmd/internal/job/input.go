package job

import (
	"bytes"
	"context"
	"os"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
)

// An Input is a file, or a text with the name that messages call it by.
type Input struct {
	name    string
	content string
	isFile  bool
}

// File returns the input at a path. The path "-" is standard input.
func File(path string) Input { return Input{name: path, isFile: true} }

// Text returns an input that is already at hand.
func Text(name, content string) Input { return Input{name: name, content: content} }

// Name returns the path of a file, or the name of a text.
func (in Input) Name() string { return in.name }

func (in Input) open() (*text.Input, error) {
	if in.isFile {
		return text.Open(in.name)
	}
	return text.NewInput(in.name, strings.NewReader(in.content))
}

// isWrittenIn reports whether a model is to be read in a language, which has a test for how it starts.
// The content decides, and the name only where the content is no other model either.
func isWrittenIn(ctx context.Context, in *text.Input, language text.Kind, starts func(head []byte) bool) bool {
	if startsSo := starts(in.Head()); startsSo || text.Named(in.Name) != language {
		return startsSo
	}
	_, err := kripke.Read(ctx, in.Name, bytes.NewReader(in.Head()))
	return err != nil && text.Sniff(in.Name, in.Head()) != text.AUT && !text.StartsSMV(in.Head())
}

// Content returns the whole of a small input, and the name that messages call it.
func (in Input) Content() (logic.Source, error) {
	if !in.isFile {
		return logic.Source{Name: in.name, Text: in.content}, nil
	}
	name, content, err := text.Read(in.name)
	return logic.Source{Name: name, Text: content}, err
}

// source is text for a specification.
func (in Input) source(ctx context.Context, reading logic.Options) (logic.Source, error) {
	source, err := in.Content()
	if problems := diag.From(err); problems != nil && in.isFormula(ctx, reading) {
		err = problems[0].WithHint("a formula on the command line goes after -e")
	}
	return source, err
}

// isFormula reports whether what was given as a file's name is really a formula.
func (in Input) isFormula(ctx context.Context, reading logic.Options) bool {
	if _, err := os.Stat(in.name); err == nil || text.Named(in.name) != text.Unknown {
		return false
	}
	_, err := reading.Parse(ctx, logic.Source{Text: in.name})
	return err == nil
}
