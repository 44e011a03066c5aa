package session

import "testing"

func TestAnAnswerIsMarkedInItsOwnNotationAndNotOnAnEditedModel(t *testing.T) {
	files := map[string]string{"task.md": "# Always\n\nSay it.", "model.ks": chain, "solution.mu": "AG p"}
	converse(t, "mark", []exchange{
		{fields{"files": files, "spec": "[]p", "notation": "ltl", "model": "{"}, `"right":true`},
		{fields{"files": files, "spec": "[]p", "notation": "mu"}, `"right":false`},
		{fields{"files": files, "spec": "AG q", "model": "init s; s {q}"}, `"file":"specification","line":1,"column":4`},
	})
}
