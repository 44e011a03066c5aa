// Package bddgame is the game of package game, for a model whose states are not listed. The
// positions of one node of the automaton are a set of states, held as a decision diagram.
//
// It finds the winners by APT (apt.go), and then writes out as much of the winner's strategy as is
// small (unfold.go). That part is an ordinary game on an excerpt of the model, so it is verified
// and explained by the code that does so for any other.
//
// Everything here is for use within one run of the model's [symbolic.Machine].
package bddgame

import (
	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// A Board is a model, with what the games on it share. It lasts from one run to the next.
type Board struct {
	*symbolic.Machine
	model  program.Machine
	labels []string

	fairPaths map[string][]bdd.Node // see apt.go
}

// NewBoard returns that of a model whose moves have the given labels.
func NewBoard(model program.Machine, labels []string) *Board {
	return &Board{Machine: model.Sets(), model: model, labels: labels, fairPaths: map[string][]bdd.Node{}}
}

// A Game is the solved product of a model and an automaton.
type Game struct {
	*Board
	automaton *logic.Automaton
	nodes     []node

	// won has for each node the states in which the prover wins it. What it says of a state that is
	// not reachable means nothing.
	won []bdd.Node
}

// A node is a state of the automaton.
type node struct {
	*logic.State
	owner    game.Player
	relation *symbolic.Relation // of a modality
	truth    bdd.Node           // of a node with no successor
}

// Solve returns the game of an automaton.
func (b *Board) Solve(a *logic.Automaton) *Game {
	g := &Game{Board: b, automaton: a, nodes: make([]node, len(a.States))}
	relations := map[*logic.Action]*symbolic.Relation{}
	for q := range a.States {
		s := &a.States[q]
		g.nodes[q] = node{State: s, owner: game.OwnerOf(s.Op), truth: bdd.Constant(s.Op == logic.True)}
		switch {
		case s.Op == logic.Prop:
			g.nodes[q].truth = side(!s.Negated, b.model.Truth(s.Source.Name))
		case s.Op.IsModality():
			if relations[s.Action] == nil {
				relations[s.Action] = b.relationOf(s.Action)
			}
			g.nodes[q].relation = relations[s.Action]
		}
	}
	s := g.newSolver(make([]bdd.Node, len(g.nodes)))
	s.solve(g.all())
	g.won = s.won
	return g
}

// Satisfying returns the reachable states in which the property holds.
func (g *Game) Satisfying() bdd.Node { return g.And(g.won[0], g.Reachable()) }

// side turns the prover's set into a player's, or back.
func side(player game.Player, set bdd.Node) bdd.Node {
	if player == game.Prover {
		return set
	}
	return set.Not()
}

func (g *Game) all() []int32 {
	nodes := make([]int32, len(g.nodes))
	for q := range nodes {
		nodes[q] = int32(q)
	}
	return nodes
}

func (g *Game) next(q int32) []int32 { return g.nodes[q].Next }

// relationOf returns the steps that an action allows. Deadlocks need no rule of their own: if a
// model has one, its automata have no node for which a deadlock repeats.
func (b *Board) relationOf(action *logic.Action) *symbolic.Relation {
	if action == nil {
		return b.Steps(bdd.True)
	}
	defer b.Release(b.Mark())
	byMove := make([]bdd.Node, len(b.labels))
	for move, label := range b.labels {
		byMove[move] = b.truthOf(action.Condition(label))
	}
	return b.Steps(b.ByMove(byMove))
}

// truthOf returns where a formula with boolean operators only is true.
func (b *Board) truthOf(f *program.Formula) bdd.Node {
	truth := bdd.Constant(f.Op == program.True || f.Op == program.And || f.Op == program.Iff)
	if f.Op == program.Leaf {
		truth = b.model.Truth(f.Atom.Name)
	}
	for _, arg := range f.Args {
		switch operand := b.truthOf(arg); f.Op {
		case program.Not:
			truth = operand.Not()
		case program.And:
			truth = b.And(truth, operand)
		case program.Or:
			truth = b.Or(truth, operand)
		case program.Iff:
			truth = b.Hold(b.BDD.Iff(truth, operand))
		}
	}
	return truth
}
