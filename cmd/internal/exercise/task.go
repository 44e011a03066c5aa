package exercise

import (
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
)

// readTask returns the first line of task.md, without the marks of a heading, and the rest.
func readTask(f folder) (title, task string, err error) {
	if !f.has(taskFile) {
		return "", "", f.lacks(taskFile).WithHint("an exercise is a folder with a task.md, which has a heading and then the question")
	}
	source := f.source(taskFile)
	heading, rest, _ := strings.Cut(strings.TrimSpace(source.Text), "\n")
	title = strings.TrimSpace(strings.TrimLeft(heading, "#"))
	// Blanks at the start of the first line may begin an indented block, so only whole lines go.
	firstText := len(rest) - len(strings.TrimLeft(rest, " \t\n"))
	task = rest[strings.LastIndex(rest[:firstText], "\n")+1:]
	if title == "" || task == "" {
		return "", "", diag.Diagnostic{
			File: source.Name, Message: "a task needs a heading and a question",
			Hint: "the first line is `# TITLE`, and the question follows it",
		}
	}
	return title, task, nil
}
