package main

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/mucheck/mucheck/cmd/internal/exercise"
	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/diag"
)

// A marking is the mark command and its flags.
type marking struct {
	*app
	input     inputFlags
	patience  time.Duration
	output    string
	json, csv bool
}

// A submission is one answer to an exercise, with its mark or its error.
type submission struct {
	path string
	exercise.Mark
	err error
}

func (s submission) exitCode() int { return exitCodeOf(s.err, !s.Right) }

func markCommand(a *app) *cobra.Command {
	m := &marking{app: a}
	cmd := &cobra.Command{
		Use:   "mark EXERCISE_FOLDER [ANSWER...]",
		Short: "Mark answers to an exercise, or show its task",
		Long: `Mark answers to the exercise in a folder. An answer is a formula, a model or the
solution of a parity game, as the task says. One answer gets the reasons for its
mark, and several get a row each. With no answer, the task is printed.

Exit codes: 2 if the exercise or an answer is unreadable, else 3 if an answer ran
out of time, else 1 if one is not accepted, else 0.`,
		Example: `  mucheck mark examples/course/07-always-possible
  mucheck mark examples/course/07-always-possible -e 'AG AF ready'
  mucheck mark examples/course/19-an-arbiter answers/*.smv --csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			return arguments("EXERCISE_FOLDER")(cmd, args[:min(len(args), 1)])
		},
		RunE: func(cmd *cobra.Command, args []string) error { return m.run(cmd.Context(), args[0], args[1:]) },
	}
	m.input.registerFormulas(cmd)
	m.input.registerNotation(cmd)
	registerPatience(cmd, &m.patience)
	flags := cmd.Flags()
	flags.BoolVar(&m.json, "json", false, "print the marks as JSON")
	flags.BoolVar(&m.csv, "csv", false, "print a row of CSV for each answer")
	flags.StringVarP(&m.output, "output", "o", "", "write the first drawing that a mark has to this `file` (.dot, .svg, .png, .pdf)")
	cmd.MarkFlagsMutuallyExclusive("json", "csv")
	return cmd
}

// A disk has the user's files under the paths that the user gives, so that messages repeat those.
// An os.DirFS would refuse a path that is absolute or starts with "..".
type disk struct{}

func (disk) Open(path string) (fs.File, error) { return os.Open(path) }

func (m *marking) checkFlags(hasAnswers bool) error {
	switch {
	case !hasAnswers && (m.json || m.csv || m.output != ""):
		return diag.Errorf("there is no answer to mark").WithHint("name a file after the folder, or give a formula with -e")
	case m.output == "-":
		return diag.Errorf("standard output has the marks, so the drawing needs a file")
	case m.output != "":
		return m.checkDrawing(m.output)
	}
	return nil
}

func (m *marking) run(ctx context.Context, folder string, files []string) error {
	answers := m.input.forSpec(files...).Specs
	if err := cmp.Or(m.reads(files...), m.checkFlags(len(answers) > 0)); err != nil {
		return err
	}
	e, err := exercise.Read(disk{}, filepath.ToSlash(folder))
	if err != nil {
		return err
	}
	if len(answers) == 0 {
		m.printTask(e, folder)
		return nil
	}
	marked := make([]submission, len(answers))
	mark := func(ctx context.Context, i int) { marked[i] = m.mark(ctx, e, answers[i]) }
	if err := forEachAnswer(ctx, "marking", len(answers), mark); err != nil {
		return err
	}
	code := exitOK
	for _, s := range marked {
		m.report(diag.From(s.err)...)
		code = worse(code, s.exitCode())
	}
	if err := m.drawFirst(ctx, marked); err != nil {
		return err
	}
	if err := m.print(marked); err != nil || code == exitOK {
		return err
	}
	return exitCode(code)
}

func (m *marking) mark(ctx context.Context, e *exercise.Exercise, answer job.Input) submission {
	s := submission{path: answer.Name()}
	s.err = attempt(ctx, m.patience, func(ctx context.Context) (err error) {
		s.Mark, err = e.Mark(ctx, answer, m.input.job.Reading)
		return err
	})
	return s
}

// drawFirst writes the first drawing, if one is asked for.
func (m *marking) drawFirst(ctx context.Context, marked []submission) error {
	if m.output == "" {
		return nil
	}
	first := slices.IndexFunc(marked, func(s submission) bool { return s.Dot != "" })
	if first < 0 {
		m.report(diag.Errorf("no mark has a drawing, so %s is not written", m.output).AsWarning())
		return nil
	}
	return m.draw(ctx, m.output, func(w io.Writer) error {
		_, err := io.WriteString(w, marked[first].Dot)
		return err
	})
}
