package job

import (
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

func (in Input) model(ctx context.Context) (*kripke.Model, error) {
	if in.isFile {
		return kripke.ReadFileContext(ctx, in.name)
	}
	return kripke.Read(ctx, in.name, strings.NewReader(in.content))
}

func (in Input) source(ctx context.Context, reading logic.Options) (logic.Source, error) {
	if !in.isFile {
		return logic.Source{Name: in.name, Text: in.content}, nil
	}
	name, content, err := text.Read(in.name)
	if problems := diag.From(err); problems != nil && in.isFormula(ctx, reading) {
		err = problems[0].WithHint("a formula on the command line goes after -e")
	}
	return logic.Source{Name: name, Text: content}, err
}

// isFormula reports whether what was given as a file's name is really a formula.
func (in Input) isFormula(ctx context.Context, reading logic.Options) bool {
	if _, err := os.Stat(in.name); err == nil || text.Named(in.name) != text.Unknown {
		return false
	}
	_, err := reading.Parse(ctx, logic.Source{Text: in.name})
	return err == nil
}
