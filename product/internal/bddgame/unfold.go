package bddgame

import (
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/scc"
	"github.com/mucheck/mucheck/internal/symbolic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// This file writes out the winner's strategy, position by position, and lists the states and the
// steps that it needs. Where the winner moves it takes one move, and where the loser does it takes
// all. It does one claim after another, outer ones first, until it is done or has no more room.

type position = game.Position

// Room bounds what is written out.
type Room struct {
	Roots    int   // the states to start from
	Branches int   // the steps that the loser can pick
	Steps    int   // those that the winner picks
	Work     int64 // on the diagrams
}

// An unfolding is the work on one strategy.
type unfolding struct {
	*Game
	excerpt  *symbolic.Excerpt
	winner   game.Player
	left     Room
	branches int // that there was room for at the start
	longest  int // the rounds that a ladder may have

	component []int32        // by node
	goesOn    map[int32]bool // see recurring; any move that wins will do at the other nodes, so none is picked
	scopes    map[int32]*scope
	ladders   map[*scope]*ladder

	moves  map[position]choice // of the positions that are done
	claims []position          // that have been met
	isCut  bool
}

// A choice is the winner's move: to a node, or else by a step of the excerpt. The loser's positions have neither.
type choice struct {
	node int32
	step int
}

var noChoice = choice{-1, -1}

func (g *Game) newUnfolding(winner game.Player, room Room) *unfolding {
	u := &unfolding{Game: g, excerpt: g.NewExcerpt(), winner: winner, left: room, branches: room.Branches, longest: room.Steps + len(g.nodes),
		scopes: map[int32]*scope{}, ladders: map[*scope]*ladder{}, moves: map[position]choice{}}
	u.component, _ = scc.Find(len(g.nodes), g.next)
	u.goesOn = g.recurring(g.all())
	return u
}

func (u *unfolding) scopeAt(head int32) *scope {
	if u.scopes[head] == nil {
		u.scopes[head] = u.scopeOf(head, u.winner, u.component)
	}
	return u.scopes[head]
}

// ladderOf returns that of a scope. No release may follow that goes back past the first call.
func (u *unfolding) ladderOf(s *scope) *ladder {
	if u.ladders[s] == nil {
		u.ladders[s] = u.newLadder(s)
	}
	return u.ladders[s]
}

// wonAt returns the states in which the winner wins a node.
func (u *unfolding) wonAt(q int32) bdd.Node { return side(u.winner, u.won[q]) }

// nearest returns those of some states from which the winner's first path is shortest.
func (u *unfolding) nearest(states bdd.Node) bdd.Node {
	meets := func(set bdd.Node) bool { return u.Meets(set, states) }
	for q := int32(0); ; {
		s, n := u.scopeAt(q), &u.nodes[q]
		if len(s.members) > 1 || n.relation != nil {
			if l := u.ladderOf(s); s.isLinear && l.climb(q, u.longest, meets) {
				rung, _ := l.first(q, meets)
				return u.And(states, rung)
			}
			return states
		}
		// The claim is a boolean combination of others. Of those that it needs, the last is most often the path.
		i := len(n.Next) - 1
		if n.owner == u.winner {
			i = slices.IndexFunc(n.Next, func(next int32) bool { return meets(u.wonAt(next)) })
		}
		if i < 0 || n.Next[i] == q {
			return states
		}
		q = n.Next[i]
		states = u.And(states, u.wonAt(q))
	}
}

// unfold writes out the strategy from some states. Once a part has been left out, the evidence can no
// longer be verified. Each further claim is then shown only until it has taken a step, as an example.
func (u *unfolding) unfold(roots []int32) {
	const longestExample, widestExample = 300, 100
	for _, state := range roots {
		u.claims = append(u.claims, position{State: state})
	}
	isShown := map[int32]bool{}
	for i := 0; i < len(u.claims); i++ {
		start := u.claims[i]
		_, isDone := u.moves[start]
		if isDone || !u.goesOn[start.Node] || u.isCut && isShown[start.Node] {
			continue
		}
		if u.isCut {
			u.longest, u.left.Branches = min(u.longest, longestExample), min(u.branches, widestExample)
		}
		isShown[start.Node] = u.play(start) || isShown[start.Node]
	}
}

// A play is the work on one claim.
type play struct {
	*unfolding
	*scope
	guide *ladder // nil until the winner has a choice

	began           int64              // the step of the diagrams at which it did
	walked, retryAt int                // the steps that the winner has picked, and when to look for a way back
	visited         map[int32]bdd.Node // the states in which each of the winner's fixpoints has been passed
}

// play follows the plays from a position, until they leave its scope or come to positions that are done.
// It reports whether one has come to a modality.
func (u *unfolding) play(start position) (hasStepped bool) {
	p := &play{unfolding: u, scope: u.scopeAt(start.Node), began: u.BDD.Steps(), visited: map[int32]bdd.Node{}}
	for queue := []position{start}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if _, isDone := u.moves[at]; isDone {
			continue
		}
		if !p.has(at.Node) {
			u.claims = append(u.claims, at)
			continue
		}
		move, next, fits := p.movesAt(at)
		if !fits {
			u.isCut = true
			return true
		}
		u.moves[at], queue = move, append(queue, next...)
		hasStepped = hasStepped || u.nodes[at.Node].relation != nil
	}
	return hasStepped
}

// movesAt returns the move at a position if that is the winner's, and the positions that can follow.
func (p *play) movesAt(at position) (move choice, next []position, fits bool) {
	n := &p.nodes[at.Node]
	switch isWinners := n.owner == p.unfolding.winner; {
	case n.relation != nil && isWinners:
		return p.step(at)
	case n.relation != nil:
		targets, fits := p.excerpt.Expand(at.State, n.relation, p.left.Branches)
		for _, target := range targets {
			next = append(next, position{State: target, Node: n.Next[0]})
		}
		p.left.Branches -= len(targets)
		return noChoice, next, fits
	case isWinners && len(n.Next) > 1:
		q, fits := p.operand(at)
		return choice{q, -1}, []position{{State: at.State, Node: q}}, fits
	}
	if favoursWinner(p.level[at.Node]) && p.isLinear && p.top == 1 {
		p.seekWayBack(at)
	}
	for _, q := range n.Next {
		next = append(next, position{State: at.State, Node: q})
	}
	return noChoice, next, true
}

// isGuided makes sure that the guide has a position. It reports false if the way from there is too long.
func (p *play) isGuided(at position) bool {
	if p.guide == nil {
		p.guide = p.ladderOf(p.scope)
	}
	return p.guide.climb(at.Node, p.longest, p.test(at.State))
}

// test returns one for the sets that have a state.
func (u *unfolding) test(state int32) func(bdd.Node) bool {
	return func(set bdd.Node) bool { return u.excerpt.Has(set, state) }
}

// operand picks one for the winner. One that ends the claim, or is the only one that wins, needs no ladder.
func (p *play) operand(at position) (q int32, fits bool) {
	has := p.test(at.State)
	options := slices.DeleteFunc(slices.Clone(p.next(at.Node)), func(q int32) bool { return !has(p.wonAt(q)) })
	if i := slices.IndexFunc(options, func(q int32) bool { return !p.has(q) }); i >= 0 || len(options) == 1 {
		return options[max(i, 0)], true
	}
	if !p.isGuided(at) {
		return 0, false
	}
	return p.guide.earliest(at.Node, has), true
}

// step picks one for the winner.
func (p *play) step(at position) (move choice, next []position, fits bool) {
	if p.left.Steps == 0 || !p.isGuided(at) {
		return noChoice, nil, false
	}
	p.left.Steps--
	p.walked++
	n := &p.nodes[at.Node]
	defer p.Release(p.Mark())
	successors := p.excerpt.Successors(at.State, n.relation)
	rung, _ := p.guide.first(n.Next[0], func(set bdd.Node) bool { return p.Meets(set, successors) })
	i := p.excerpt.Follow(at.State, n.relation, p.And(successors, rung))
	return choice{-1, i}, []position{{State: p.excerpt.States[at.State].Steps[i].To, Node: n.Next[0]}}, true
}

// seekWayBack tries to close a path into a lasso, at a fixpoint that may recur forever. The ladder
// of the scope only keeps the path winning, and in a large model that could go on for ages. So the
// path looks for a way back to a place where it passed such a fixpoint. It does so whenever its
// length has doubled, not much farther than that length, and for not much longer than it has taken.
func (p *play) seekWayBack(at position) {
	if p.guide != nil && p.guide.isClosing {
		return
	}
	p.visited[at.Node] = p.Or(p.visited[at.Node], p.excerpt.Only(at.State))
	if p.walked < p.retryAt {
		return
	}
	const slack, leastWork = 8, 50_000
	p.retryAt = 2*p.walked + 1
	mark, back := p.Mark(), p.returning(p.scope, p.visited)
	rounds, isFound := 2*p.walked+slack+len(p.members)/2, false
	p.BDD.Try(leastWork+2*(p.BDD.Steps()-p.began), func() { isFound = back.climb(p.next(at.Node)[0], rounds, p.test(at.State)) })
	if isFound {
		p.guide = back
	} else {
		p.Release(mark)
	}
}
