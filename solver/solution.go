package solver

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
)

// ReadSolutionFile reads a solution of g in PGSolver's format, by the ids of g's
// file. It checks the form only; [Verify] says whether the solution is right.
func (g *Game) ReadSolutionFile(ctx context.Context, path string) (*Solution, error) {
	if err := cmp.Or(text.Ready(ctx), g.usable()); err != nil {
		return nil, err
	}
	return withFile(path, func(in *text.Input) (*Solution, error) { return g.readSolution(ctx, in) })
}

// ReadSolution is ReadSolutionFile for the content of r, which messages call by name.
func (g *Game) ReadSolution(ctx context.Context, name string, r io.Reader) (*Solution, error) {
	if err := cmp.Or(text.Ready(ctx), g.usable()); err != nil {
		return nil, err
	}
	in, err := text.NewInput(name, r)
	if err != nil {
		return nil, err
	}
	return g.readSolution(ctx, in)
}

// A claim is one statement of a solution.
type claim struct {
	id, move int32
	winner   Player
	line     int
}

func readClaim(claims *[]claim, c *cursor) {
	if c.keyword("paritysol") {
		c.number("the highest id") // or the count, as some tools have it; nothing depends on it
		c.end("`;`")
		return
	}
	next := claim{line: c.line, move: NoMove}
	next.id, next.winner = c.number("a node's id"), Player(c.player("the winner"))
	if at, line := c.at, c.line; c.skip()-'0' <= 9 && c.line == line {
		next.move = c.number("a move")
	} else {
		c.at, c.line = at, line
	}
	if c.end("a move or `;`") {
		*claims = append(*claims, next)
	}
}

// accept enters a claim in s, or says what is wrong with it.
func (g *Game) accept(s *Solution, c claim) (problem string) {
	v, defined := g.Node(int(c.id))
	switch {
	case !defined:
		return fmt.Sprintf("the game has no node %d", c.id)
	case s.Winner[v] != Unsolved:
		return fmt.Sprintf("node %d is listed twice", c.id)
	}
	s.Winner[v] = c.winner
	// Some tools also give the loser a move.
	if c.move != NoMove && c.winner == g.Owner(v) {
		s.Strategy[v], defined = g.Node(int(c.move))
		if !defined {
			s.Strategy[v] = int32(g.NumNodes()) // no edge, as Verify will say
		}
	}
	return ""
}

func (g *Game) readSolution(ctx context.Context, in *text.Input) (*Solution, error) {
	n := g.NumNodes()
	s := &Solution{Winner: memory.Repeat(Unsolved, n), Strategy: memory.Repeat[int32](NoMove, n)}
	var faults diag.List
	err := format[[]claim]{
		kind:      text.Solution,
		reset:     func(claims *[]claim) { *claims = (*claims)[:0] },
		statement: readClaim,
		merge: func(claims *[]claim) error {
			for _, c := range *claims {
				if problem := g.accept(s, c); problem != "" && len(faults) < diag.MaxErrors {
					faults = append(faults, Diagnostic{File: in.Name, Line: c.line, Message: problem})
				}
			}
			return nil
		},
	}.read(ctx, in)
	switch {
	case err != nil:
		return nil, err
	case faults != nil:
		return nil, faults
	case !slices.ContainsFunc(s.Winner, Player.isKnown):
		return nil, Diagnostic{File: in.Name, Message: "the solution lists no node", Hint: "a line is `ID WINNER MOVE;`, with a move only where the owner wins"}
	}
	return s, nil
}

// WriteSolution writes s in PGSolver's format, by the ids of g's file. It leaves out
// the nodes that are Unsolved, and any move of an owner who does not win. It does
// not verify s, but refuses one that is not for a game like g or has no winner at all.
func (g *Game) WriteSolution(w io.Writer, s *Solution) error {
	if err := cmp.Or(g.usable(), diag.NotNil("the writer", w), diag.NotNil("the solution", s)); err != nil {
		return err
	}
	if err := g.fits(s); err != nil {
		return err
	}
	if !slices.ContainsFunc(s.Winner, Player.isKnown) {
		return diag.Errorf("the solution gives no node a winner")
	}
	out := bufio.NewWriterSize(w, 1<<16)
	n := int32(g.NumNodes())
	fmt.Fprintf(out, "paritysol %d;\n", g.ID(n-1))
	for v := range n {
		if s.Winner[v] == Unsolved {
			continue
		}
		line := strconv.AppendInt(out.AvailableBuffer(), int64(g.ID(v)), 10)
		line = append(line, ' ', '0'+byte(s.Winner[v]))
		if move := g.winningMove(s, v); move != NoMove {
			line = strconv.AppendInt(append(line, ' '), int64(g.ID(move)), 10)
		}
		out.Write(append(line, ";\n"...))
	}
	return out.Flush()
}

// winningMove returns the move that s has at v if v's owner wins, and else NoMove.
func (g *Game) winningMove(s *Solution, v int32) int32 {
	if s.Winner[v] != g.Owner(v) {
		return NoMove
	}
	return s.Strategy[v]
}

// fits returns an error unless s has the form of a solution of g, right or wrong.
func (g *Game) fits(s *Solution) error {
	n := g.NumNodes()
	if len(s.Winner) != n || len(s.Strategy) != n {
		return diag.Errorf("the solution is not for a game of %s", english.Count(n, "node"))
	}
	for v := range int32(n) {
		if winner := s.Winner[v]; !winner.isKnown() && winner != Unsolved {
			return diag.Errorf("the winner of node %d is %d, which is no player", g.ID(v), winner)
		}
		if move := g.winningMove(s, v); move != NoMove && (move < 0 || int(move) >= n) {
			return diag.Errorf("the move at node %d leads to no node", g.ID(v))
		}
	}
	return nil
}
