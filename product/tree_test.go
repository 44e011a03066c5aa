package product_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/product"
	"github.com/mucheck/mucheck/product/internal/producttest"
)

// faultInTree follows the first paragraph that unfolds on each level, and describes what is wrong on the way.
func faultInTree(v *product.Verdict) string {
	for path := []int{}; len(path) < 50; {
		level := v.Unfold(path...)
		if len(level) == 0 {
			return fmt.Sprint("there is nothing at ", path)
		}
		for i, p := range level {
			if garbled.MatchString(quoted.ReplaceAllString(p.Text, "F")) {
				return "a paragraph is " + p.Text
			}
			if !p.Unfolds && len(v.Unfold(append(path, i)...)) > 0 {
				return "there is more below " + p.Text
			}
		}
		next := slices.IndexFunc(level, func(p product.Paragraph) bool { return p.Unfolds })
		if next < 0 {
			return ""
		}
		path = append(path, next)
	}
	return "the tree has no end"
}

func TestAParagraphHasThePartOfTheModelThatItSpeaksOf(t *testing.T) {
	m := producttest.Model(t, oven)
	v := producttest.Check(t, m, "AF AG !Heat", nil).Verdicts[0]
	for _, c := range []struct {
		path        []int
		text        string
		states      []string
		transitions int
	}{
		{nil, "On this path `AG !Heat` is never true.", []string{"1", "3"}, 2},
		{[]int{0}, "There is a path from each of states 1 and 3", []string{"1", "3", "6", "7"}, 3},
	} {
		p := v.Unfold(c.path...)[0]
		var states []string
		for _, s := range p.States {
			states = append(states, m.StateName(s))
		}
		if slices.Sort(states); !strings.HasPrefix(p.Text, c.text) || !slices.Equal(states, c.states) || len(p.Transitions) != c.transitions {
			t.Errorf("at %v: %+v, in %v", c.path, p, states)
		}
	}
	for _, nowhere := range [][]int{{1}, {-1}, {0, 0, 0, 0}} {
		if level := v.Unfold(nowhere...); level != nil {
			t.Errorf("at %v: %+v", nowhere, level)
		}
	}
}

func TestReasonsThatWereNotBuiltAreMarkedAndDepthBuildsThem(t *testing.T) {
	const levels = 400
	m, formula := producttest.Model(t, "init s; s {p} -> s : a"), strings.Repeat("[a]", levels)+"p"
	for depth, wantsCut := range map[int]bool{0: true, 1: false} {
		v := producttest.Check(t, m, formula, &product.Options{Depth: depth}).Verdicts[0]
		path := []int{}
		for v.Unfold(path...)[0].Unfolds {
			path = append(path, 0)
		}
		if last := v.Unfold(path...)[0]; last.Cut != wantsCut {
			t.Errorf("with depth %d, level %d is %+v", depth, len(path), last)
		}
	}
}
