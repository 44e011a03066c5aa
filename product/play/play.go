// Package play is the model-checking game between a person and the computer. It
// holds the rules and the words, and no terminal.
//
// The prover claims that a formula holds in a state, and moves at || and <>. The
// refuter doubts it, and moves at && and []. A play ends at an atom, with a
// player who cannot move, or when it closes a loop. At an LTL formula, or at a
// temporal operator under fairness, one of them builds a path and promises what
// holds on it, and the other may doubt each promise.
package play

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/evidence"
	"github.com/mucheck/mucheck/product/internal/game"
)

// A Side is one of the two players.
type Side string

// The sides. Loser asks [New] for whichever side loses with best play.
const (
	Prover  Side = "prover"
	Refuter Side = "refuter"
	Loser   Side = ""
)

func side(p game.Player) Side {
	if p == game.Prover {
		return Prover
	}
	return Refuter
}

// A Game is one play, from an initial state. It is always the user's turn, or over.
type Game struct {
	User  Side // the side that the person takes
	Holds bool // whether the property holds in the state where the play starts

	property *logic.Property
	board    *game.Game
	history  []played
	at       game.Position
	seen     map[game.Position]int // the index in history of the move made there
}

type played struct {
	from game.Position
	move game.Move
}

// A Turn is a position of the game.
type Turn struct {
	State     int32    `json:"state"`
	StateName string   `json:"state_name"`
	Claim     string   `json:"claim"`           // the subformula that the prover claims there
	Mover     Side     `json:"mover,omitempty"` // empty where a fixpoint merely unfolds
	Moves     []Move   `json:"moves"`           // the options; in the history, the one taken
	Outcome   *Outcome `json:"outcome,omitempty"`

	// Situation says in words what is promised or owed, where a player is building a path.
	// It is meant to be shown in place of Claim.
	Situation string `json:"situation,omitempty"`
	// Told says what happened at a turn of the history. It is empty if nothing is worth telling.
	Told string `json:"told,omitempty"`
}

// A Move is an option at a turn.
type Move struct {
	Text       string `json:"text"`
	State      int32  `json:"state"`      // where it leads
	Transition int32  `json:"transition"` // among the model's Forward edges; negative if it follows none
}

// NoTransition is the Transition of a move to a subformula.
const NoTransition = game.Stay

// An Outcome says who has won, and why.
type Outcome struct {
	Winner Side   `json:"winner"`
	Reason string `json:"reason"`
}

// New starts a play of p on m, in the first initial state where p fails, or else
// the first. The computer follows a verified strategy wherever it has one. It
// fails if p is not valid on m.
func New(ctx context.Context, m *kripke.Model, p *logic.Property, user Side) (*Game, error) {
	q, err := admit.Property(ctx, m, p)
	if err != nil {
		return nil, err
	}
	if user != Prover && user != Refuter && user != Loser {
		return nil, diag.Errorf("there is no side named %s", diag.Code(string(user))).WithHint("the sides are `prover` and `refuter`")
	}
	a, err := q.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	board, err := game.Solved(ctx, m, a)
	if err != nil {
		return nil, err
	}
	board.Initial = q.Initial
	start := slices.Concat(board.Failing(), q.Initial)[:1]
	if err := evidence.Shorten(ctx, board, start); err != nil {
		return nil, err
	}
	if err := board.VerifyEach(ctx, start); err != nil {
		return nil, err
	}
	g := &Game{User: user, property: q.Property, board: board, at: game.Position{State: start[0]}, seen: map[game.Position]int{}}
	g.Holds = board.Winner(g.at)
	if user == Loser {
		g.User = side(!g.Holds)
	}
	g.advance()
	return g, g.confirm(0)
}

// mover returns who chooses at p, or "" if there is nothing to choose.
func (g *Game) mover(p game.Position) Side {
	if n := g.board.Node(p); len(n.Next) < 2 && !n.Op.IsModality() {
		return ""
	}
	return side(g.board.Owner(p))
}

// options returns the moves at the current position, or none if the play is over.
func (g *Game) options() []game.Move {
	if _, looped := g.seen[g.at]; looped {
		return nil
	}
	return g.board.Moves(nil, g.at)
}

func (g *Game) move(m game.Move) {
	g.seen[g.at] = len(g.history)
	g.history, g.at = append(g.history, played{g.at, m}), m.To
}

// advance plays on until the user is to move.
func (g *Game) advance() {
	for moves := g.options(); len(moves) > 0 && g.mover(g.at) != g.User; moves = g.options() {
		g.move(moves[g.best(moves)])
	}
}

// best returns the strategy's move or, for a player who is lost, one that keeps
// the play going and, if possible, promises nothing false.
func (g *Game) best(moves []game.Move) int {
	if g.board.Owner(g.at) == g.board.Winner(g.at) {
		choice, _ := g.board.Choice(g.at)
		return slices.Index(moves, choice)
	}
	goesOn := func(m game.Move) bool {
		_, looped := g.seen[m.To]
		return !looped && len(g.board.Moves(nil, m.To)) > 0
	}
	isHonest := func(m game.Move) bool {
		_, _, isFalse := g.falsePromise(m.To)
		return goesOn(m) && !isFalse
	}
	if i := slices.IndexFunc(moves, isHonest); i >= 0 {
		return i
	}
	return max(slices.IndexFunc(moves, goesOn), 0)
}

// Play makes the user's move, by its index in the turn's Moves, and the
// computer's replies.
func (g *Game) Play(index int) error {
	moves := g.options()
	if len(moves) == 0 {
		return errors.New("the play is over")
	}
	if index < 0 || index >= len(moves) {
		return fmt.Errorf("there is no move %d", index+1)
	}
	before := len(g.history)
	g.move(moves[index])
	g.advance()
	return g.confirm(before)
}

// confirm checks the steps that have been played since an index of the history, and those
// on offer, against the source of a model with variables.
func (g *Game) confirm(since int) error {
	var steps []int32
	for _, p := range g.history[since:] {
		steps = append(steps, p.move.Transition)
	}
	for _, m := range g.options() {
		steps = append(steps, m.Transition)
	}
	return evidence.Confirm(g.board.Model, steps...)
}

// Undo takes back the user's last move and the replies to it. It reports false
// if the user has made none.
func (g *Game) Undo() bool {
	for i, p := range slices.Backward(g.history) {
		if g.mover(p.from) == g.User {
			for _, undone := range g.history[i:] {
				delete(g.seen, undone.from)
			}
			g.history, g.at = g.history[:i], p.from
			return true
		}
	}
	return false
}

// Hint returns the index of the best move, or -1 if the play is over, and
// whether the user can still force a win.
func (g *Game) Hint() (index int, winning bool) {
	moves := g.options()
	if len(moves) == 0 {
		return -1, g.outcome().Winner == g.User
	}
	return g.best(moves), side(g.board.Winner(g.at)) == g.User
}

// Turn returns the current position: the user's options, or the outcome.
func (g *Game) Turn() Turn {
	t := g.turn(g.at, g.options())
	if s, wasPromised := g.promisedBy(); wasPromised && t.Situation == "" {
		t.Situation = s.tested(g.at.Node, g.stateName(g.at), t.Claim)
	}
	if _, looped := g.seen[g.at]; looped && t.Situation != "" {
		t.Situation = fmt.Sprintf("In %s again, the same is at stake as before.", g.stateName(g.at))
	}
	if len(t.Moves) == 0 {
		t.Mover, t.Outcome = "", g.outcome()
	}
	return t
}

// History returns the turns played so far, from the one with the given index on,
// each with the one move that was made.
func (g *Game) History(from int) []Turn {
	turns := []Turn{}
	for _, p := range g.history[min(from, len(g.history)):] {
		t := g.turn(p.from, []game.Move{p.move})
		t.Told = g.told(p, t)
		turns = append(turns, t)
	}
	return turns
}

// Len returns the number of turns played so far.
func (g *Game) Len() int { return len(g.history) }
