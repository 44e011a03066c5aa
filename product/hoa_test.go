package product_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/product/internal/producttest"
	"github.com/mucheck/mucheck/product/internal/reference"
)

// This file reads the HOA of logic's Büchi automata back, by the grammar of that format,
// and runs it on lassos. It is here because the reference evaluator is.

var hoaToken = regexp.MustCompile(`\A\s*("(?:\\.|[^\\"])*"|--BODY--|--END--|[a-zA-Z_][0-9a-zA-Z_-]*:?|@[0-9a-zA-Z_-]+|0|[1-9][0-9]*|[!&|()\[\]{}])`)

// A hoaLabel says whether a letter, the propositions that are true, allows an edge.
type hoaLabel func(letter map[string]bool) bool

type hoaEdge struct {
	label hoaLabel
	to    int
}

// A hoa is a Büchi automaton with its acceptance on states, and the reader that makes it.
type hoa struct {
	t       *testing.T
	tokens  []string
	aliases map[string]hoaLabel

	start     int
	atoms     []string
	accepting []bool
	edges     [][]hoaEdge
}

func readHOA(t *testing.T, text string) *hoa {
	h := &hoa{t: t, aliases: map[string]hoaLabel{}}
	for rest := text; strings.TrimSpace(rest) != ""; {
		match := hoaToken.FindStringSubmatch(rest)
		if match == nil {
			t.Fatalf("no token at %q", rest)
		}
		h.tokens, rest = append(h.tokens, match[1]), rest[len(match[0]):]
	}
	h.header()
	for state := range h.edges {
		h.expect("State:", strconv.Itoa(state))
		h.text()
		if h.take("{") {
			h.expect("0", "}")
			h.accepting[state] = true
		}
		for h.take("[") {
			label := h.disjunction()
			h.expect("]")
			h.edges[state] = append(h.edges[state], hoaEdge{label, h.number()})
		}
	}
	h.expect("--END--")
	return h
}

func (h *hoa) header() {
	h.expect("HOA:", "v1")
	for !h.take("--BODY--") {
		switch item := h.next(); item {
		case "name:", "tool:":
			h.text()
		case "States:":
			count := h.number()
			h.accepting, h.edges = make([]bool, count), make([][]hoaEdge, count)
		case "Start:":
			h.start = h.number()
		case "AP:":
			for range h.number() {
				h.atoms = append(h.atoms, h.text())
			}
		case "Alias:":
			name := h.next()
			h.aliases[name] = h.disjunction()
		case "acc-name:":
			h.expect("Buchi", "Acceptance:", "1", "Inf", "(", "0", ")")
		case "properties:":
			h.expect("trans-labels", "explicit-labels", "state-acc", "no-univ-branch")
		default:
			h.t.Fatalf("no header item %s", item)
		}
	}
}

func (h *hoa) next() string {
	token := h.tokens[0]
	h.tokens = h.tokens[1:]
	return token
}

func (h *hoa) take(token string) bool { return h.tokens[0] == token && h.next() == token }

func (h *hoa) expect(tokens ...string) {
	for _, token := range tokens {
		if !h.take(token) {
			h.t.Fatalf("no %s at %v", token, h.tokens)
		}
	}
}

func (h *hoa) number() int {
	n, err := strconv.Atoi(h.next())
	if err != nil {
		h.t.Fatal(err)
	}
	return n
}

func (h *hoa) text() string {
	text, err := strconv.Unquote(h.next())
	if err != nil {
		h.t.Fatal(err)
	}
	return text
}

func (h *hoa) disjunction() hoaLabel {
	left := h.conjunction()
	if !h.take("|") {
		return left
	}
	right := h.disjunction()
	return func(letter map[string]bool) bool { return left(letter) || right(letter) }
}

func (h *hoa) conjunction() hoaLabel {
	left := h.literal()
	if !h.take("&") {
		return left
	}
	right := h.conjunction()
	return func(letter map[string]bool) bool { return left(letter) && right(letter) }
}

func (h *hoa) literal() hoaLabel {
	switch token := h.tokens[0]; {
	case h.take("t"), h.take("f"):
		return func(map[string]bool) bool { return token == "t" }
	case h.take("!"):
		operand := h.literal()
		return func(letter map[string]bool) bool { return !operand(letter) }
	case h.take("("):
		defer h.expect(")")
		return h.disjunction()
	case h.aliases[token] != nil:
		return h.aliases[h.next()]
	}
	atom := h.atoms[h.number()]
	return func(letter map[string]bool) bool { return letter[atom] }
}

// accepts reports whether some run on a lasso comes back to an accepting state at one place.
func (h *hoa) accepts(lasso *reference.Model) bool {
	type place struct{ letter, state int }
	after := func(from place) (all []place) {
		for queue := []place{from}; len(queue) > 0; queue = queue[1:] {
			at := queue[0]
			for _, e := range h.edges[at.state] {
				next := place{lasso.Edges[at.letter].To, e.to}
				if e.label(lasso.Props[at.letter]) && !slices.Contains(all, next) {
					all, queue = append(all, next), append(queue, next)
				}
			}
		}
		return all
	}
	return slices.ContainsFunc(after(place{0, h.start}), func(p place) bool { return h.accepting[p.state] && slices.Contains(after(p), p) })
}

func randomLasso(dice reference.Dice, propositions ...string) *reference.Model {
	m, length := new(reference.Model), 1+dice(5)
	for i := range length {
		letter := map[string]bool{}
		for _, p := range propositions {
			letter[p] = dice(2) == 0
		}
		m.Props, m.Edges = append(m.Props, letter), append(m.Edges, reference.Edge{From: i, To: i + 1})
	}
	m.Edges[length-1].To = dice(length)
	return m
}

func hoaOf(t *testing.T, spec string) string {
	p := producttest.Property(t, spec)
	b, err := p.Buchi(t.Context(), p.Formula)
	var text strings.Builder
	if err != nil || b.WriteHOA(&text) != nil {
		t.Fatalf("%s: %v", spec, err)
	}
	return text.String()
}

func TestTheHOAOfAnEAcceptsItsPathsAndThatOfAnAAllOthers(t *testing.T) {
	producttest.Seeded(t, 1000, func(dice reference.Dice) {
		path := reference.Logic{Past: dice(3) == 0}.RandomPath(dice, 1+dice(8))
		if dice(4) == 0 {
			recurring := func() *reference.Formula {
				return reference.New("G", reference.New("F", reference.Logic{}.Random(dice, 1+dice(3))))
			}
			path = reference.New("&&", reference.New("&&", recurring(), recurring()), reference.Logic{}.RandomPath(dice, 1+dice(4)))
		}
		itself, negation := readHOA(t, hoaOf(t, "E ("+path.String()+")")), readHOA(t, hoaOf(t, "A ("+path.String()+")"))
		for range 6 {
			lasso := randomLasso(dice, "p", "q", "r")
			holds := lasso.Satisfying(reference.New("E", path))[0]
			if itself.accepts(lasso) != holds || negation.accepts(lasso) == holds {
				t.Fatalf("%v is %v on\n%v", path, holds, lasso)
			}
		}
	})
}

func TestAChainOfEquivalencesStaysSmallAsHOA(t *testing.T) {
	var names []string
	for i := range 32 {
		names = append(names, fmt.Sprint("p", i))
	}
	text := hoaOf(t, "E G F ("+strings.Join(names, " <=> ")+")")
	if len(text) > 20_000 || !strings.Contains(text, "Alias:") {
		t.Fatalf("%d bytes", len(text))
	}
	h := readHOA(t, text)
	producttest.Seeded(t, 100, func(dice reference.Dice) {
		lasso := randomLasso(dice, names...)
		isEven := func(letter map[string]bool) bool {
			return len(slices.DeleteFunc(slices.Clone(names), func(p string) bool { return letter[p] }))%2 == 0
		}
		if loop := lasso.Props[lasso.Edges[len(lasso.Edges)-1].To:]; h.accepts(lasso) != slices.ContainsFunc(loop, isEven) {
			t.Fatalf("wrong on %v", lasso.Props)
		}
	})
}

func TestTheAtomsOfHOAAllDiffer(t *testing.T) {
	h := readHOA(t, hoaOf(t, `G (EF p -> X EF p || X "EF p" || "a\"b\\")`))
	if want := []string{"EF p'", "EF p", `a"b\`}; !slices.Equal(h.atoms, want) {
		t.Errorf("got %q, want %q", h.atoms, want)
	}
}
