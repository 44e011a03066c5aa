package picture_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func draw(t *testing.T, v *product.Verdict, opts product.DrawOptions) string {
	t.Helper()
	var source strings.Builder
	if err := v.Draw(&source, opts); err != nil {
		t.Fatal(err)
	}
	return source.String()
}

// verdictOn checks the one property of a text.
func verdictOn(t *testing.T, model, spec string) *product.Verdict {
	m := must(kripke.Read(t.Context(), "m.ks", strings.NewReader(model)))
	return must(product.Check(t.Context(), m, must(logic.Parse(spec)), nil)).Verdicts[0]
}

var (
	size     = regexp.MustCompile(`<svg width="(\d+)pt" height="(\d+)pt"`)
	fontSize = regexp.MustCompile(`font-size="([\d.]+)"`)
)

// smallestText lays a drawing out, and returns the pixels of its smallest text when it
// is scaled to fit a page.
func smallestText(t *testing.T, source string, width, height float64) float64 {
	t.Helper()
	if _, err := exec.LookPath("dot"); err != nil && os.Getenv("CI") == "" {
		t.Skip("Graphviz is not installed")
	}
	var complaints bytes.Buffer
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	dot.Stdin, dot.Stderr = strings.NewReader(source), &complaints
	svg, err := dot.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("dot: %v %s\n%s", err, &complaints, source)
	}
	number := func(text []byte) float64 { return must(strconv.ParseFloat(string(text), 64)) }
	sides, sizes := size.FindSubmatch(svg), fontSize.FindAllSubmatch(svg, -1)
	smallest := number(sizes[0][1])
	for _, match := range sizes {
		smallest = min(smallest, number(match[1]))
	}
	return smallest * min(width/number(sides[1]), height/number(sides[2]))
}

func requireSlides(t *testing.T, v *product.Verdict) {
	t.Helper()
	for _, view := range []product.View{product.StrategyView, product.ModelView} {
		if pixels := smallestText(t, draw(t, v, product.DrawOptions{View: view}), 1280, 720); pixels < 11 {
			t.Errorf("the %s view of %s has text of %.1f pixels", view, v.Property.Text, pixels)
		}
	}
}

// examples returns each specification among the examples with each model that it is for:
// those in its folder of the course, or those whose names begin with the same word.
func examples(t *testing.T) (pairs [][2]string) {
	folder := filepath.Join(corpus.Root(t), "examples")
	for _, model := range must(filepath.Glob(filepath.Join(folder, "course", "*", "model.ks"))) {
		for _, spec := range must(filepath.Glob(filepath.Join(filepath.Dir(model), "*.mu"))) {
			pairs = append(pairs, [2]string{model, spec})
		}
	}
	for _, spec := range must(filepath.Glob(filepath.Join(folder, "*.mu"))) {
		word, _, _ := strings.Cut(strings.TrimSuffix(filepath.Base(spec), ".mu"), "-")
		for _, extension := range []string{".ks", ".aut"} {
			for _, model := range must(filepath.Glob(filepath.Join(folder, word+"*"+extension))) {
				pairs = append(pairs, [2]string{model, spec})
			}
		}
	}
	if len(pairs) < 28 {
		t.Fatalf("only %d examples were found", len(pairs))
	}
	return pairs
}

func TestEveryExampleFitsASlide(t *testing.T) {
	for _, pair := range examples(t) {
		t.Run(filepath.Base(filepath.Dir(pair[0]))+"/"+filepath.Base(pair[0])+"/"+filepath.Base(pair[1]), func(t *testing.T) {
			t.Parallel()
			for _, v := range must(product.Check(t.Context(), must(kripke.ReadFile(pair[0])), must(logic.ReadFile(pair[1])), nil)).Verdicts {
				requireSlides(t, v)
			}
		})
	}
}

func ring(states int) string {
	model := "init s0; props p\n"
	for s := range states {
		model += fmt.Sprintf("s%d -> s%d : step(%d)\n", s, (s+1)%states, s)
	}
	return model
}

func TestLongPathsAndWideRegionsFitASlide(t *testing.T) {
	t.Parallel()
	fan := "init hub; props p\n"
	for s := range 300 {
		fan += fmt.Sprintf("hub -> spoke%d : go(%[1]d)\n", s)
	}
	for _, c := range [][2]string{{ring(12), "AF p"}, {ring(1000), "mu X. p || []X"}, {ring(1000), "AG !p"}, {fan, "[]!p"}, {fan, "EF p"}} {
		requireSlides(t, verdictOn(t, c[0], c[1]))
	}
}

func TestADrawingFitsThePageThatItIsMadeFor(t *testing.T) {
	t.Parallel()
	const branching = "init a; a -> b, c : left_or_right; b -> d : onward; c -> d : onward; d {p} -> a : once_more"
	for _, c := range [][2]string{{ring(8) + "s7 {p}", "AG !p"}, {ring(40), "AF p"}, {branching, "AF p"}} {
		for _, size := range [][2]int{{400, 700}, {800, 360}} {
			source := draw(t, verdictOn(t, c[0], c[1]), product.DrawOptions{View: product.ModelView, Width: size[0], Height: size[1]})
			if pixels := smallestText(t, source, float64(size[0]), float64(size[1])); pixels < 11 {
				t.Errorf("%s on %v has text of %.1f pixels", c[1], size, pixels)
			}
		}
	}
}

func TestWhatIsLeftOutIsMarkedAndFullDrawsIt(t *testing.T) {
	v := verdictOn(t, ring(60), "AF p")
	for _, view := range []product.View{product.StrategyView, product.ModelView} {
		usual, full := draw(t, v, product.DrawOptions{View: view}), draw(t, v, product.DrawOptions{View: view, Full: true})
		if strings.Contains(usual, "s30") || !strings.Contains(usual, "steps …") || !strings.Contains(usual, "--full") {
			t.Errorf("the %s view by default:\n%s", view, usual)
		}
		if !strings.Contains(full, "s30") || strings.Contains(full, "…") {
			t.Errorf("the full %s view:\n%s", view, full)
		}
	}
}

func TestATransitionTakenTwiceShowsBothNumbers(t *testing.T) {
	channel := string(must(os.ReadFile(filepath.Join(corpus.Root(t), "examples", "channel.aut"))))
	v := verdictOn(t, channel, "[true*.deliver(d1).!accept(_)*.deliver(d1)]false")
	if source := draw(t, v, product.DrawOptions{View: product.ModelView}); !strings.Contains(source, "3, 7: deliver(d1)") {
		t.Error(source)
	}
}

func TestARegionIsFramedAndNotColoured(t *testing.T) {
	source := draw(t, verdictOn(t, ring(4), "AG !p"), product.DrawOptions{View: product.ModelView})
	if !strings.Contains(source, "subgraph cluster") || !strings.Contains(source, "No step leads out, and p is false throughout.") || strings.Contains(source, `penwidth="2"`) {
		t.Error(source)
	}
}

func TestTheLegendNamesOnlyMarksThatOccur(t *testing.T) {
	for formula, want := range map[string]string{"<>true": "○ prover picks  ·  bold: decides<", "AF p": "□ refuter picks  ·  bold: decides  ·  thick: repeats forever<"} {
		if source := draw(t, verdictOn(t, ring(2), formula), product.DrawOptions{}); !strings.Contains(source, ">"+want) {
			t.Errorf("%s:\n%s", formula, source)
		}
	}
}

func TestNoStateOfACutRegionLooksLikeADeadlock(t *testing.T) {
	tree := "init s1\n"
	for s := 1; s < 64; s++ {
		tree += fmt.Sprintf("s%d -> s%d, s%d\n", s, 2*s%63+1, (2*s+1)%63+1)
	}
	source := draw(t, verdictOn(t, tree, "[true*]<true>true"), product.DrawOptions{View: product.ModelView})
	states := regexp.MustCompile(`(n\d+)\[.*id="s\d+"`).FindAllStringSubmatch(source, -1)
	if len(states) < 5 || !strings.Contains(source, "more") {
		t.Fatal(source)
	}
	for _, state := range states {
		if !strings.Contains(source, state[1]+"->") {
			t.Errorf("no arrow leaves %s in\n%s", state[1], source)
		}
	}
}

func TestRowsSayWhatTheTitleDoesNot(t *testing.T) {
	for formula, want := range map[string]string{
		"fair q; G F !q": "fair q",
		"[a*.(!a)]false": "no step matches",
	} {
		if source := draw(t, verdictOn(t, "init s; actions b; s {q} -> s : a", formula), product.DrawOptions{}); !strings.Contains(source, want) {
			t.Errorf("%s lacks %q:\n%s", formula, want, source)
		}
	}
}
