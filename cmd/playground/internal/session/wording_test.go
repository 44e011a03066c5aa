package session

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
)

var (
	forCommandLine = regexp.MustCompile("(^|[ `])(--[a-z][a-z-]*[a-z]|-[eop])($|[ `;,=])|`mucheck ")
	verb           = regexp.MustCompile(`%(\[\d\])?[sqdv]`)
)

// neverShown are parts of the texts that the page has no way to bring about.
var neverShown = []string{
	// It chooses no engine, solver or limit, and gives no file's name for a notation.
	"`--engine`", "`--engine explicit`", "--solver", "--max-memory", "so `--notation",
	// It has no files, and takes all the properties of a project or none.
	"on the command line goes after -e", "-p NUMBER, from 1", "`mucheck equiv` compares and draws", "so --from needs", "name a .mu file, or give a formula with -e",
	// It reads a game only where that is one.
	"the game comes first", "a model is checked by `mucheck MODEL SPEC`",
	// It shows reasons as a tree, and package exercise takes these out of its marks.
	"`--depth ", "`--from STATE`",
}

// texts returns the strings in the source of the checker that speak to users of the command line.
func texts(t *testing.T) (all []string) {
	for _, folder := range []string{"internal", "kripke", "logic", "product", "solver", "cmd/internal/job", "cmd/internal/report", "cmd/internal/sides"} {
		err := filepath.WalkDir(filepath.Join(corpus.Root(t), folder), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			for node := range ast.Preorder(file) {
				if literal, is := node.(*ast.BasicLit); is && literal.Kind == token.STRING {
					if text, _ := strconv.Unquote(literal.Value); forCommandLine.MatchString(text) {
						all = append(all, verb.ReplaceAllString(text, "X"))
					}
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all
}

func TestNoTextTellsABrowserUserToPassAFlag(t *testing.T) {
	all := texts(t)
	for _, text := range all {
		isShown := !slices.ContainsFunc(neverShown, func(part string) bool { return strings.Contains(text, part) })
		if reworded := inPage(text); isShown && forCommandLine.MatchString(reworded) {
			t.Errorf("the page would say: %s", reworded)
		}
	}
	for _, pattern := range patterns() {
		if !slices.ContainsFunc(all, pattern.MatchString) {
			t.Errorf("no text is matched by %s", pattern)
		}
	}
}
