package symbolic

import "github.com/mucheck/mucheck/internal/bdd"

// This file grows a set to its closure under a relation.
//
// There are two ways, and either can be a thousand times faster than the other. Saturation suits
// processes that move by themselves, and long runs of a counter. Taking steps from the whole set
// suits a model in which everything changes at once. So the two race, and count their work. The one
// that won the machine's last races gets the larger share of it.

// Closure returns a set with all that any number of steps lead to from it or, backward, into it,
// through states of within. The set has only reachable states.
func (r *Relation) Closure(set, within bdd.Node, d bdd.Direction) bdd.Node {
	m := r.machine
	if d == bdd.Forward && r.condition == bdd.True && m.Covers(set, m.initial) && m.Covers(within, m.Reachable()) {
		return m.Reachable()
	}
	mark, s := m.Mark(), r.newSearch(set, within, d)
	m.Track(&s.sets)
	for s.advance() {
	}
	return m.Return(mark, s.reached())
}

// A search is such a race. It can be interrupted, and taken up again.
type search struct {
	*Relation
	within    bdd.Node
	direction bdd.Direction

	// sets has what saturation has reached, then what stepping has, and then for each move the
	// states that stepping has taken through it.
	sets        []bdd.Node
	spent       [2]int64 // by each of the two
	turn, turns int
	idle        int // the turns in a row that have found nothing

	winner runner
	isDone bool
}

// A runner is one of the two ways, and the index of its set.
type runner int

const (
	saturating runner = iota
	stepping
)

func (r *Relation) newSearch(set, within bdd.Node, d bdd.Direction) *search {
	s := &search{Relation: r, within: within, direction: d, turns: len(r.moves), sets: make([]bdd.Node, 2+len(r.moves))}
	s.sets[saturating], s.sets[stepping], s.isDone = set, set, set == bdd.False || len(r.moves) == 0
	return s
}

// reached returns the closure or, until that is known, a part of it.
func (s *search) reached() bdd.Node { return s.sets[s.winner] }

const (
	// firstPiece is the least work for one turn of a runner. Later ones grow with its work so far.
	firstPiece = 20_000
	// maxTurns is the most moves that take turns, if there is a whole relation to stand for them all.
	maxTurns = 16
	// firstLead is the advantage of saturation in the first race. It is seldom far behind, and often far ahead.
	firstLead = 2
	// maxLead bounds the advantage of a runner, as a power of two.
	maxLead = 4
)

// advance does a piece of the work, and reports whether more is left.
func (s *search) advance() bool {
	if s.isDone {
		return false
	}
	m := s.machine
	defer m.Release(m.Mark())
	lead := &m.lead // that of saturation
	s.winner = stepping
	if s.join() && s.spent[saturating]<<max(-*lead, 0) <= s.spent[stepping]<<max(*lead, 0) {
		s.winner = saturating
	}
	before, piece := m.BDD.Steps(), firstPiece+s.spent[s.winner]/2
	m.BDD.Try(2*piece, func() {
		if s.winner == saturating {
			s.saturate(piece)
			return
		}
		for !s.isDone && m.BDD.Steps() < before+piece {
			s.step()
		}
	})
	s.spent[s.winner] += m.BDD.Steps() - before
	s.work += m.BDD.Steps() - before
	if wasRace := s.spent[saturating] > 0 && s.spent[stepping] > 0; s.isDone && wasRace {
		if s.winner == saturating {
			*lead = min(max(*lead+1, 1), maxLead)
		} else {
			*lead = max(min(*lead-1, -1), -maxLead)
		}
	}
	return !s.isDone
}

func (s *search) saturate(steps int64) {
	m := s.machine
	s.sets[saturating], s.isDone = m.BDD.Saturate(s.sets[saturating], s.whole, s.within, s.direction, steps)
	m.Hold(s.sets[saturating])
}

// step takes the states that are new since a move's last turn through that move. With turns, far
// fewer rounds are needed than in a search by distance. A whole relation counts as one move.
func (s *search) step() {
	m := s.machine
	defer m.Release(m.Mark())
	if s.isWhole && s.turns > maxTurns {
		s.turns, s.turn, s.idle = 1, 0, 0
		clear(s.sets[2:])
	}
	reached, started := s.sets[stepping], &s.sets[2+s.turn]
	found := m.Frontier(reached, *started)
	if s.turns == 1 {
		found = s.image(found, s.within, s.direction)
	} else {
		found = m.through(s.moves[s.turn], found, s.within, s.direction)
	}
	*started, s.sets[stepping] = reached, m.Or(reached, found)
	s.idle++
	if s.sets[stepping] != reached {
		s.idle = 0
	}
	s.turn, s.isDone = (s.turn+1)%s.turns, s.idle == s.turns
}

// Frontier returns a part of a set that has all its states which an older part lacks. It has others
// too if that makes its diagram smaller.
func (m *Machine) Frontier(set, older bdd.Node) bdd.Node {
	fresh := m.And(set, older.Not())
	if fresh == set || fresh == bdd.False {
		return fresh
	}
	return m.Smaller(fresh, m.Simplify(set, older.Not()))
}
