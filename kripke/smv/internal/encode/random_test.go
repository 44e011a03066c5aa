package encode

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke/smv/internal/eval"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
	"github.com/mucheck/mucheck/kripke/smv/internal/flatten"
)

const declarations = `MODULE main
VAR p : boolean; x : -3..3; y : 0..4; odd : {7, 1, -5}; s : {red, green, blue}; m : {red, 2, off};
    u : unsigned word[3]; v : unsigned word[3]; g : signed word[3]; h : signed word[3];
    long : unsigned word[64]; a : array -1..1 of 0..2;
IVAR i : 1..3;
`

// forms has, for each sort of expression, those that end a branch and then those that do not. A
// sort in angle brackets stands for an expression of it.
var forms = map[string][2][]string{
	"bool": {{"p", "next(p)", "TRUE", "FALSE", "x < y", "y = 0"}, {
		"!<bool>", "<bool> & <bool> & <bool>", "<bool> | <bool>", "<bool> -> <bool>", "<bool> <-> <bool>", "<bool> xor <bool>",
		"<bool> xnor <bool>", "<bool> = <bool>", "<int> = <int>", "<int> != <int>", "<int> < <int>", "<int> <= <int>",
		"<int> > <int>", "<int> >= <int>", "<symbol> = <symbol>", "m = <int>", "<symbol> != m", "<word> < <word>",
		"<signed> >= <signed>", "<word> = <word>", "<int> in <set>", "<set> in <set>", "m in {red, 2}", "bool(<int>)",
		"bool(<word>[1:1])", "case <bool> : <bool>; <bool> : <bool>; esac", "long + 0ud64_9 > 0uh64_8000000000000003",
	}},
	"int": {{"x", "y", "odd", "i", "next(x)", "1", "2", "-2", "2147483647", "a[0]"}, {
		"-<int>", "<int> + <int>", "<int> - <int>", "<int> * <int>", "<int> / (y - <int>)", "<int> mod (x + <int>)", "<int> / 2",
		"<int> mod 3", "abs(<int>)", "min(<int>, <int>)", "max(<int>, <int>)", "count(<bool>, <bool>, <bool>)", "toint(<bool>)",
		"toint(<word>)", "toint(<signed>)", "<bool> ? <int> : <int>", "case <bool> : <int>; <bool> : <int>; esac", "a[x + <int>]",
	}},
	"symbol": {{"s", "next(s)", "red", "blue"}, {"<bool> ? <symbol> : <symbol>", "case <bool> : <symbol>; esac"}},
	"set": {{"-1..2", "3..5", "{0, 2}"}, {
		"{<int>, <int>}", "<set> union <set>", "<set> union <int>", "<bool> ? <set> : <int>", "case <bool> : <set>; <bool> : <set>; esac",
	}},
	"word": {{"u", "v", "0ud3_5"}, {
		"!<word>", "-<word>", "<word> + <word>", "<word> - <word>", "<word> * <word>", "<word> / (u + <word>)", "<word> mod (v + <word>)",
		"<word> & <word>", "<word> | <word>", "<word> xor <word>", "<word> xnor <word>", "<word> -> <word>", "<word> << y",
		"<word> >> (u + <word>)", "(<signed> :: <word>)[4:2]", "unsigned(<signed>)", "resize(word1(<bool>), 3)", "resize(long >> y, 3)",
		"resize(extend(<word>, 2) * 0ud5_3, 3)", "<bool> ? <word> : <word>",
	}},
	"signed": {{"g", "h", "-0sd3_2"}, {
		"-<signed>", "!<signed>", "<signed> + <signed>", "<signed> * <signed>", "<signed> / (g + <signed>)", "<signed> mod (h + <signed>)",
		"<signed> >> x", "<signed> << y", "signed(<word>)", "resize(resize(<signed>, 2), 3)", "resize(extend(<signed>, 2) + 0sd5_3, 3)",
	}},
}

var hole = regexp.MustCompile(`<[a-z]+>`)

func randomExpr(r *rand.Rand, sort string, depth int) string {
	choices := forms[sort][0]
	if depth > 0 {
		choices = forms[sort][1]
	}
	return "(" + hole.ReplaceAllStringFunc(choices[r.IntN(len(choices))], func(inner string) string {
		return randomExpr(r, inner[1:len(inner)-1], depth-1-r.IntN(2))
	}) + ")"
}

func flattened(t *testing.T, text string) *flat.Model {
	t.Helper()
	model, err := flatten.Read(&diag.Source{Name: "m.smv", Text: text})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return model
}

// randomStep returns a step both as values and as bits.
func randomStep(r *rand.Rand, l *layout) (eval.Step, bitset.Set) {
	values := l.NewValuation()
	for _, v := range l.model.Variables {
		for _, when := range []time{present, afterStep} {
			code := r.Uint64()
			if code > v.Domain.Last() {
				code %= v.Domain.Last() + 1
			}
			for i, bit := range l.bits(v, when) {
				values.Put(bit, code>>i&1 != 0)
			}
		}
	}
	step := eval.Step{From: make(eval.Valuation, len(l.fields)), To: make(eval.Valuation, len(l.fields))}
	state, next, inputs := l.Records(values)
	l.ReadState(state, step.From)
	l.ReadState(next, step.To)
	l.ReadStep(inputs, step.From)
	return step, values
}

func TestCompiledExpressionsAgreeWithTheEvaluator(t *testing.T) {
	r := rand.New(rand.NewPCG(14, 1))
	text := declarations
	for i, sort := range slices.Repeat([]string{"bool", "bool", "int", "symbol", "word", "signed"}, 100) {
		e := randomExpr(r, sort, 1+i%7/2)
		if sort != "bool" {
			e += " = " + randomExpr(r, sort, 0)
		}
		text += fmt.Sprintf("TRANS %s\n", e)
	}
	model := flattened(t, text)
	l := layoutOf(model)
	groups := l.arranged()
	defined, undefined := 0, 0
	for _, constraint := range model.Trans {
		c := newCompiler(l, groups)
		for range 100 {
			step, values := randomStep(r, l)
			for _, e := range append([]*flat.Expr{constraint}, constraint.Args...) {
				if e.Type.Set {
					continue
				}
				got := c.compile(e, present)
				want, err := eval.Value(e, step)
				switch {
				case c.BDD.Holds(c.defined(got.faults), values) != (err == nil):
					t.Fatalf("%s on %v: the evaluator's error is %v, and the encoding disagrees", e, step, err)
				case err != nil:
					undefined++
				case c.At(got.number, values) != c.At(constant(want), nil):
					t.Fatalf("%s on %v: got %d, want %s", e, step, c.At(got.number, values), want)
				default:
					defined++
				}
			}
		}
	}
	if defined < 1000 || undefined < 1000 {
		t.Errorf("only %d values and %d faults were compared", defined, undefined)
	}
}
