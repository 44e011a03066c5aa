package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
)

// bracketed writes an expression with each operator first in its own brackets.
func bracketed(e *Expr) string {
	if len(e.Args) == 0 {
		return e.Text
	}
	parts := []string{e.Op.String() + e.Text}
	switch e.Op {
	case Element, Bits:
		parts[0] = "[]"
	case Set:
		parts[0] = "{}"
	case EU, AU:
		parts[0] = e.Op.String()[:1] + "U"
	}
	for _, bound := range e.Bounds {
		parts[0] += "_" + bound.Span.Text()
	}
	for _, arg := range e.Args {
		parts = append(parts, bracketed(arg))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

func TestOperatorsGroupAsInNuSMV(t *testing.T) {
	for text, want := range map[string]string{
		"a -> b -> c":                      "(-> a (-> b c))",
		"a <-> b <-> c -> d":               "(-> (<-> (<-> a b) c) d)",
		"a ? b -> c : d ? e : f <-> g":     "(<-> (? a (-> b c) (? d e f)) g)",
		"a | b xor c & d & e | f":          "(| (xor (| a b) (& c d e)) f)",
		"(a & b) & c":                      "(& (& a b) c)",
		"a & b U c V d":                    "(& a (V (U b c) d))",
		"!X x = 1 U G[1,2] y":              "(U (! (X (= x 1))) (G_1_2 y))",
		"a S [0,3] b":                      "(S_0_3 a b)",
		"AG x < y = a & b":                 "(& (AG (= (< x y) a)) b)",
		"!x = 1":                           "(= (! x) 1)",
		"E [ a & b U c -> d ]":             "(EU (& a b) (-> c d))",
		"A [ a BU 1..2 EBF 0..3 -x < 0 ]":  "(AU_1_2 a (EBF_0_3 (< (- x) 0)))",
		"x + 1 in -1..2 union {y, +3} = b": "(= (in (+ x 1) (union (.. (- 1) 2) ({} y 3))) b)",
		"-a * b mod c - d << 1":            "(<< (- (mod (* (- a) b) c) d) 1)",
		"!a :: b[3:2] * c":                 "(* (:: (! a) ([] b 3 2)) c)",
		"p.q[i + 1].r.2":                   "(.2 (.r ([] (.q p) (+ i 1))))",
		"x-1 - y$#--c -- a comment":        "(- x-1 y$#--c)",
		"a /-- one\ntwo --/ & \"b c\"":     `(& a "b c")`,
		"case a : b; c : d; e : f; esac":   "(case a b c d e f)",
		"count(a, b, c) = next(0ub2_01)":   "(= (count a b c) (next 0ub2_01))",
	} {
		e, errors := ParseExpr(diag.Span{Source: &diag.Source{Text: text}, End: len(text)})
		if e == nil {
			t.Errorf("%s: %v", text, errors)
		} else if got := bracketed(e); got != want {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
}

// In each text, ^ marks where the first error points.
func TestMistakesAreExplained(t *testing.T) {
	for _, c := range []struct{ text, mentions string }{
		{"VAR x : boolean^\n y : boolean;", "expected `;`, found `y`"},
		{"VAR x^, y : boolean;", "each variable on its own"},
		{"VAR x : ^bool;", "write `boolean`"},
		{"VAR x : array^[4] of boolean;", "array 0..3 of boolean"},
		{"VAR x : ^array of boolean;", "without bounds"},
		{"VAR x : ^1 + 2;", "not a type"},
		{"VAR x : 0..^{{ size }};", "cannot be a set"},
		{"SPEC AG x^\n some words", "expected an operator"},
		{"VAR x : 0..^1.5;", "real number"},
		{"VAR x : {^INIT, DONE};", "`INIT` is a reserved word"},
		{"VAR x : {^A, B};", "`A` is a reserved word"},
		{"VAR ^count : 0..3;", "`count` is a reserved word"},
		{"VAR a^ño : boolean;", "a name cannot have"},
		{"VAR x : boolean;\n ^init(x) := TRUE;", "in an `ASSIGN` section"},
		{"VAR x : boolean;\n^assign\n x := TRUE;", "did you mean `ASSIGN`?"},
		{"VAR x : boolean;\n^LTLSEPC G x", "did you mean `LTLSPEC`?"},
		{"^x : boolean;", "declarations stand in a section"},
		{"ASSIGN init(x) ^= 0;", "`:=` assigns"},
		{"ASSIGN x := 1; ^;", "one too many"},
		{"ASSIGN x := case a : 1; TRUE : 0 ^esac;", "the last one too"},
		{"ASSIGN x := case a : 1^\n TRUE : 0; esac;", "expected `;`"},
		{"ASSIGN x := case a : 1;^\n y := 0;", "the `case` at line 2, column 13 is still open"},
		{"ASSIGN x := case\n a = 0 ^:= 1; esac;", "`condition : value;`"},
		{"ASSIGN x := case a -> 1^; esac;", "`condition : value;`"},
		{"ASSIGN x := ^if a then 1 else 0;", "condition ? a : b"},
		{"ASSIGN x := ^{0, 1} + 1;", "a set cannot be an operand of `+`"},
		{"ASSIGN x := ^min(1);", "takes 2 arguments, not 1"},
		{"TRANS ^init(x) = 0", "only on the left of `:=`"},
		{"INIT x ^:= 0", "takes a condition"},
		{"INIT x;\n ^y;", "write `INIT` again"},
		{"SPEC p ^:= AG x", "SPEC NAME"},
		{"SPEC AG (x ^== 0)", "write `=`"},
		{"SPEC AG (x ^and y)", "write `&`"},
		{"SPEC AG (x -> AF y^", "the `(` at line 2, column 9 is still open"},
		{"SPEC AG x -> AF y^)", "one too many"},
		{"SPEC AG^", "expected an expression"},
		{"SPEC A ^(x U y)", "square brackets"},
		{"SPEC ^A G x", "one word"},
		{"SPEC ^A [ G x ]", "expected `U`"},
		{"SPEC x ^BU 1..2 y", "must stand inside"},
		{"LTLSPEC ^GF x", "`G F`"},
		{"LTLSPEC x ^W y", "no weak until"},
		{"^// a comment", "starts with `--`"},
		{"^# a comment", "starts with `--`"},
		{"^/-- a comment", "never closed"},
		{"^#include \"other.smv\"", "`#include` is for the C preprocessor"},
		{"^FUN f : boolean -> boolean;", "uninterpreted function"},
	} {
		before, after, _ := strings.Cut("MODULE main\n"+c.text, "^")
		source := &diag.Source{Text: before + after}
		want := diag.Span{Source: source, Start: len(before), End: len(before)}.Errorf("")
		_, errors := Parse(source)
		if len(errors) != 1 {
			t.Errorf("%s: got %d errors, want 1: %v", c.text, len(errors), errors)
			continue
		}
		if got := errors[0]; got.Line != want.Line || got.Column != want.Column || !strings.Contains(got.Render(false), c.mentions) {
			t.Errorf("%s: want an error at the mark that mentions %q, got\n%s", c.text, c.mentions, got.Render(false))
		}
	}
}

func TestStatementsAroundAMistakeAreKept(t *testing.T) {
	file, errors := Parse(&diag.Source{Text: "MODULE main VAR a : boolean; b : ; c : boolean; SPEC ( PSLSPEC always {a;b}; COMPUTE MIN[a,c] INIT a"})
	if len(errors) != 2 || len(file.Modules[0].Declarations) != 3 || !file.Unread["b"] || len(file.Warnings) != 2 {
		t.Errorf("got the errors %v, and %+v", errors, file)
	}
}

func TestPropertyTextIsOneLine(t *testing.T) {
	file, _ := Parse(&diag.Source{Text: "MODULE main SPEC NAME p := AG (a -- why\n\t-> b) IN m;"})
	if got := file.Modules[0].Declarations[0].(*PropertyDecl).Text; got != "AG (a -> b)" {
		t.Errorf("got %q", got)
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, c := range []struct {
		open, end string
		times     int
	}{
		{"(", ")", MaxNesting}, {"a[", "]", MaxNesting}, {"{", "}", MaxNesting}, {"a ? ", " : a", MaxNesting},
		{"case a : ", "; esac", MaxNesting}, {"!", "", 100 * MaxDepth}, {"a -> ", "", MaxDepth}, {"", " + a", MaxDepth}, {"", ".a", MaxDepth},
	} {
		text := fmt.Sprintf("MODULE main INIT %sa%s", strings.Repeat(c.open, c.times+1), strings.Repeat(c.end, c.times+1))
		if _, errors := Parse(&diag.Source{Text: text}); len(errors) != 1 || !strings.Contains(errors[0].Message, "nested too deeply") {
			t.Errorf("%sa%s, many times over: got %v", c.open, c.end, errors)
		}
	}
}
