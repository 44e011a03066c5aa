package text

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/corpus"
	"github.com/mucheck/mucheck/internal/diag"
)

var foreignTexts = map[Kind][]string{
	dot:     {"digraph k { s0 [label=\"p\"]; s0 -> s0; }\n", "// made by a tool\nstrict digraph {\n a -> b\n}", "graph {\n a -- b }"},
	json:    {`{"states": ["s"], "edges": [["s", "s"]]}`, "[\n {\"from\": 0, \"to\": 1}]", "[[0, 1],\n [1, 0]]"},
	hoa:     {"HOA: v1\nStates: 1\nStart: 0\nAcceptance: 0 t\n--BODY--\nState: 0\n[t] 0\n--END--\n"},
	promela: {"bool p;\nactive proctype main() { do :: p = !p od }\nltl a { [] p }", "never {\nT0: if\n :: (p) -> goto T0\n fi;\n}", "init { do :: skip od }"},
	fsm:     {"b(2) Bool \"F\" \"T\"\nn(2) Nat \"1\" \"2\"\n---\n0 0\n0 1\n---\n1 2 \"on\"\n", "---\n---\n1 2 \"a\"\n"},
	table:   {"2 2\n0 1\n1 0\n", "3\n1\np\nEND\n2\nEND\n", "0 1 0 1\n1 0 1 0\n0 0 0 1\n1 1 1 0\n", "from,label,to\n0,a,1\n1,b,0\n", "0;1\n1;0\n"},
	mcl:     {"(* never *) [ true* . \"OPEN\" ] false\n", "macro AG (F) = [ true* ] (F) end_macro\nAG (true)"},
	mcrl2:   {"act a, b;\nproc P = a . b . P;\ninit P;\n", "sort D = struct d;\nproc P(n: Nat) = tau . P(n);"},
}

func TestForeignTextsAreNamedWhereverTheyAreGiven(t *testing.T) {
	for kind, texts := range foreignTexts {
		for _, want := range []Kind{KS, Specification, Game, Solution} {
			named := func(name, content string) {
				said := diag.From(Mistaken(name, []byte(content), want))
				if len(said) != 1 || !strings.Contains(said[0].Message, "looks like "+kind.String()) || said[0].Hint == "" || said[0].File != name {
					t.Errorf("%s as %v, holding %q: got %v, want %v", name, want, content, said, kind)
				}
			}
			for _, content := range texts {
				named("<stdin>", content)
				named("f"+descriptions[want].extensions[0], content)
			}
			for _, extension := range descriptions[kind].extensions {
				named("f"+extension+".txt.gz", "x ! y")
			}
		}
	}
}

func TestFaultyTextsOfTheWantedKindAreNotCalledAnythingElse(t *testing.T) {
	for want, texts := range map[Kind][]string{
		Specification: {
			"ltl safe { [] p", "ltl { p -> }", "#define p (x > 0)\nbool q;\nltl a { [] (p -> <> q) }\nltl b {",
			"X max= <a>X and;\nY min= [b]Y or X", "X = <a>tt;", "Inv = nuX.p", "[{a, b}]", `[{"a", "b"}] &&`, `["a", "b"]`, `[["a"]]`, "[1, 2]",
			`$\mu X. \langle a \rangle X \lor \text{p$`, "p -> ", "0 1", "1 AG p\n2 EF q", "act a;\nform <a>", "sort D = struct d;\nmap f: D;\n[a", "<(a*)>(",
		},
		KS:       {"graph {p} -> ", "init s;\nact -> proc\nproc {p", "0 -> 1\n1 2\n2 0", "s --a--> \ns -b- t", "parity -> ", "init {p} -> ->", "mtype {a} b"},
		Game:     {"0 0 0;", "0 0 0 0\n1 0 0 0;", "a game [2024]\n0 0 0 1;\n1 0 0 0;", "parity 1;\n0 0 0 1\n1 0 0 0", "x"},
		Solution: {"0 0 1;\n1 1;\n2 0 1 1;", "paritysol 1;\n0 0\n1 1", "0 2;"},
	} {
		for _, content := range texts {
			for _, name := range []string{"<stdin>", "f" + descriptions[want].extensions[0], "f.ltl"} {
				if name == "f.ltl" && want != Specification {
					continue
				}
				if err := Mistaken(name, []byte(content), want); err != nil {
					t.Errorf("%q as %v: %v", content, want, err)
				}
			}
		}
	}
}

func TestOurOwnFilesInTheWrongPlaceAreSentToTheRightOne(t *testing.T) {
	for _, c := range []struct {
		name, content string
		want          Kind
		said          string
	}{
		{"f", "ltl a { [] p }", KS, "a specification, not a model\n    hint: the model comes first"},
		{"f", "X max= p;", AUT, "a specification, not a model"},
		{"f.ctl", "p q", KS, "a specification, not a model"},
		{"f.ks", "s -a-> t", Specification, "a Kripke structure, not a specification\n    hint: the model comes first"},
		{"f", "-- a toggle\nMODULE main\nVAR p : boolean;\nSPEC AG p\n", Specification, "an SMV model, not a specification\n    hint: the model comes first"},
		{"f", "s -a-> t", Game, "`mucheck game MODEL SPEC`"},
		{"f", "0 0 0 0;", KS, "`mucheck solve GAME`"},
		{"f", "0 0 0 0;", Solution, "the game comes first"},
		{"f", "0 0 1;\n1 0;", Specification, "`mucheck verify GAME SOLUTION`"},
	} {
		said := diag.From(Mistaken(c.name, []byte(c.content), c.want))
		if len(said) != 1 || !strings.Contains(said[0].Render(false), c.said) {
			t.Errorf("%q as %v: got %v, want %q", c.content, c.want, said, c.said)
		}
	}
}

func TestMCLIsRefusedByItsName(t *testing.T) {
	for _, name := range []string{"p.mcl", "P.MCL", "p.mcl.gz", "p.mcl.txt.bz2", "p.mcl.gz.txt"} {
		if _, err := Decode(name, []byte("[true*]true")); err == nil || !strings.Contains(err.Error(), "CADP") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestOutsideFilesAreKnownByTheirContent(t *testing.T) {
	seen, missed := map[Kind]int{}, map[Kind]int{}
	err := filepath.WalkDir(corpus.Dir(t), func(path string, _ fs.DirEntry, err error) error {
		kind := Named(path)
		if err != nil || kind == Unknown || kind == table || seen[kind] == 40 {
			return err
		}
		raw, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		in, err := NewInput("f", strings.NewReader(string(raw)))
		if err != nil {
			return err
		}
		seen[kind]++
		if found := Sniff("", in.Head()); found == Unknown {
			missed[kind]++
		} else if found != kind {
			t.Errorf("%s is taken for %v", path, found)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for kind, files := range seen {
		if missed[kind] > files/10 {
			t.Errorf("%v: %d of %d files are not recognised", kind, missed[kind], files)
		}
	}
}

func FuzzMistaken(f *testing.F) {
	for _, texts := range foreignTexts {
		f.Add(texts[0])
	}
	f.Fuzz(func(t *testing.T, content string) {
		found := Sniff("f", []byte(content))
		for _, want := range []Kind{KS, Specification, Game, Solution} {
			said := diag.From(Mistaken("f", []byte(content), want))
			if said != nil && (found == want || said[0].Hint == "") {
				t.Fatalf("%q looks like %v, and as %v gets %+v", content, found, want, said)
			}
		}
	})
}
