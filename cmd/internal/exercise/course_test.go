package exercise_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/exercise"
	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/logic"
)

func course(t *testing.T) fs.FS {
	return os.DirFS(filepath.Join(corpus.Root(t), "examples", "course"))
}

// named returns an exercise of the course by the part of its folder's name after the number.
func named(t *testing.T, name string) *exercise.Exercise {
	t.Helper()
	folders, _ := fs.Glob(course(t), "[0-9][0-9]-"+name)
	if len(folders) != 1 {
		t.Fatalf("%d exercises are named %s", len(folders), name)
	}
	e, err := exercise.Read(course(t), folders[0])
	if err != nil {
		t.Fatal(err)
	}
	return e
}

var mentionOfFlag = regexp.MustCompile("--(depth|from|json|full|max-states|engine|sort|data|notation)\\b|`mucheck ")

// mark marks an answer that has to be readable.
func mark(t *testing.T, e *exercise.Exercise, answer string) exercise.Mark {
	t.Helper()
	m, err := e.Mark(t.Context(), job.Text("answer", answer), logic.Options{})
	if err != nil {
		t.Fatalf("%s\n%v", answer, err)
	}
	if flag := mentionOfFlag.FindString(m.Message + "\n" + m.Remarks + "\n" + m.Detail + "\n" + m.Dot); flag != "" {
		t.Errorf("the mark mentions %s: %+v", flag, m)
	}
	return m
}

func TestCourse(t *testing.T) {
	t.Parallel()
	folders, _ := fs.Glob(course(t), "*")
	if len(folders) < 25 {
		t.Fatalf("only %d exercises were found", len(folders))
	}
	for _, folder := range folders {
		t.Run(folder, func(t *testing.T) {
			_, name, _ := strings.Cut(folder, "-")
			read := named(t, name)
			e, err := exercise.New(folder, read.Files) // as the page does
			if err != nil || e.Right == "" || e.Wrong == "" {
				t.Fatalf("it needs a solution and a wrong answer: %v", err)
			}
			if err := e.Check(t.Context()); err != nil {
				t.Error(err)
			}
			if mentionOfFlag.MatchString(e.Task) {
				t.Errorf("the task speaks of the command line:\n%s", e.Task)
			}
			wrong := mark(t, e, e.Files[e.Wrong])
			if !strings.HasPrefix(wrong.Dot, "digraph") {
				t.Errorf("the wrong answer gets no drawing: %+v", wrong)
			}
			if strings.Contains(wrong.Message, "of a structure") {
				t.Errorf("the model does not show the mistake: %s", wrong.Message)
			}
			if e.AnswerIsModel && mark(t, e, e.Model).Right {
				t.Error("the starter is accepted")
			}
		})
	}
}

func TestCopyingTheQuestionIsNoAnswer(t *testing.T) {
	t.Parallel()
	for name, copied := range map[string]string{
		"least-or-greatest": "EF goal", "always": "AG safe", "ctl-by-fixpoints": "A[trying U done]", "infinitely-often": "E G F tick",
	} {
		if m := mark(t, named(t, name), copied); m.Right || !strings.Contains(m.Message, "has to be in the µ-calculus") {
			t.Errorf("%s: %+v", copied, m)
		}
	}
}
