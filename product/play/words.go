package play

import (
	"fmt"
	"strings"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file words the rules, the positions and the moves.

// The widths of formulas, in characters.
const (
	usualWidth = 160
	fullWidth  = 100_000 // for moves that would otherwise read alike
)

func quoted(formula string) string { return "`" + formula + "`" }

// typed returns f in the user's words, or shortened if they are long.
func typed(f *logic.Formula) string {
	if text := f.Text(); len([]rune(text)) <= usualWidth {
		return text
	}
	return f.Brief(usualWidth)
}

// Rules returns, a sentence or two at a time, the rules that matter for this property.
func (g *Game) Rules() []string {
	rules := []string{
		"The prover claims that a formula holds in a state, and chooses at || and <>.",
		"The refuter doubts it, and chooses at && and []. Whoever cannot move loses.",
	}
	var temporal, inWords bool
	for q := range g.board.Automaton.States {
		if search, found := g.board.Automaton.Search(int32(q)); found {
			temporal, inWords = true, !search.Textbook
		}
		if inWords {
			break
		}
	}
	if inWords {
		rules = append(rules,
			"At a temporal formula, one player builds a path and promises what holds on it.",
			"The other may doubt a promise, or accept it. No promise may be put off forever.")
	} else if temporal {
		rules = append(rules, "At EX the prover chooses the next state, and at AX the refuter does.")
	}
	var constraints []string
	for _, c := range g.property.Constraints() {
		constraints = append(constraints, quoted(typed(c.Formula)))
	}
	if temporal && len(constraints) > 0 {
		rules = append(rules, fmt.Sprintf("Only fair paths count: those on which %s infinitely often.", holding(constraints)))
	}
	if temporal && evidence.PathsMayEnd(g.board.Model) {
		rules = append(rules, "A path that ends in a deadlock does not count as fair.")
	}
	return rules
}

// holding writes "a holds" or "a and b hold".
func holding(formulas []string) string {
	const most = 12
	if len(formulas) == 1 {
		return formulas[0] + " holds"
	}
	return english.List(formulas, most) + " hold"
}

func (g *Game) claim(node int32) string { return g.board.Automaton.Claim(node, false, usualWidth) }

// stateName returns that of p as it stands in a sentence.
func (g *Game) stateName(p game.Position) string { return evidence.InWords(g.board.Model, p.State) }

// turn describes a position, with some of its moves.
func (g *Game) turn(p game.Position, moves []game.Move) Turn {
	t := Turn{State: p.State, StateName: evidence.StateName(g.board.Model, p.State), Claim: g.claim(p.Node), Mover: g.mover(p), Moves: []Move{}}
	if s, found := g.search(p.Node); found {
		t.Situation = s.situation(evidence.State(g.board.Model, p.State))
	}
	alike := map[string]int{}
	for _, move := range moves {
		text := g.moveText(p, move, usualWidth)
		alike[text]++
		t.Moves = append(t.Moves, Move{text, move.To.State, move.Transition})
	}
	for i, move := range t.Moves {
		if alike[move.Text] > 1 && strings.Contains(move.Text, "…") {
			t.Moves[i].Text = g.moveText(p, moves[i], fullWidth)
		}
	}
	return t
}

func (g *Game) moveText(p game.Position, move game.Move, width int) string {
	m := g.board.Model
	switch {
	case move.Transition >= 0:
		return evidence.Arrow(m, move.Transition) + " " + evidence.Arrival(m, move.Transition)
	case move.Transition == game.Repeat:
		return "stay in " + g.stateName(p) + ", a deadlock"
	}
	if s, found := g.search(p.Node); found {
		s.width = width
		return s.option(move.To.Node)
	}
	return g.board.Automaton.Claim(move.To.Node, false, width)
}

// told returns a sentence on the one move of t, or "" if that is only bookkeeping.
func (g *Game) told(p played, t Turn) string {
	if s, found := g.search(p.from.Node); found {
		return s.told(t, g.stateName(p.from), p.move.To.Node)
	}
	state := g.stateName(p.from)
	switch {
	case g.board.Node(p.from).Role == logic.Constraint:
		return ""
	case t.Mover == "":
		return fmt.Sprintf("In %s, %s unfolds.", state, quoted(t.Claim))
	case p.move.Transition == NoTransition:
		return fmt.Sprintf("In %s, at %s, the %s picks %s.", state, quoted(t.Claim), t.Mover, quoted(t.Moves[0].Text))
	}
	return fmt.Sprintf("In %s, at %s, the %s moves: %s", state, quoted(t.Claim), t.Mover, t.Moves[0].Text)
}
