package exercise

import (
	"strings"
	"unicode/utf8"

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

// refuseCodePage returns an error for a task in a legacy code page. Other files are then read as Western
// European, which at worst garbles a comment, but a task is prose that students have to read.
func refuseCodePage(name, content string) error {
	if isWideOrPacked := strings.Contains(content, "\x00"); isWideOrPacked {
		return nil
	}
	for i, line := range strings.Split(content, "\n") {
		if !utf8.ValidString(line) {
			return diag.Diagnostic{File: name, Line: i + 1, Message: "this line is not in UTF-8, so its letters would be a guess", Hint: "save the file as UTF-8"}
		}
	}
	return nil
}
