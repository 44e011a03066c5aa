package solver

import (
	"context"
	"io"
	"slices"

	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/solver/internal/engine"
)

// ReadFile reads a game in PGSolver's format, which may be packed with gzip or
// bzip2. The path "-" is standard input. Bad input gives an error that lists the
// faults, and wraps each as a [Diagnostic]. If the file cannot be read, the error wraps
// the cause too, such as [os.ErrNotExist].
func ReadFile(ctx context.Context, path string) (*Game, error) {
	if err := text.Ready(ctx); err != nil {
		return nil, err
	}
	return withFile(path, func(in *text.Input) (*Game, error) { return readGame(ctx, in) })
}

// Read is [ReadFile] for the content of r, which messages call by name.
func Read(ctx context.Context, name string, r io.Reader) (*Game, error) {
	if err := text.Ready(ctx); err != nil {
		return nil, err
	}
	in, err := text.NewInput(name, r)
	if err != nil {
		return nil, err
	}
	return readGame(ctx, in)
}

// A listing is the statements of a game's file, or of one chunk of it.
type listing struct {
	Game       // with ids as successors, and nodes in file order
	id, line   []int32
	directives []directive
	bytes      int64
}

// A directive is "parity N;" or "start N;".
type directive struct {
	word        string
	value, line int32
}

const (
	headerWord = "parity"
	startWord  = "start"
)

func (l *listing) reset() {
	a := l.arrays
	*l = listing{id: l.id[:0], line: l.line[:0], Game: Game{nameText: l.nameText[:0], nameEnds: l.nameEnds[:0],
		arrays: engine.Game{First: append(a.First[:0], 0), Edges: a.Edges[:0], Priority: a.Priority[:0], Owner: a.Owner[:0]}}}
}

func (l *listing) statement(c *cursor) {
	line := int32(c.line)
	if l.bytes == 0 {
		l.arrays.Edges = memory.Reserve(l.arrays.Edges, len(c.data)/3)
	}
	l.bytes = int64(len(c.data))
	if c.data[c.at] > '9' && l.directive(c) {
		return
	}
	a := &l.arrays
	id, priority, owner := c.number("a node's id"), c.number("a priority"), c.player("the owner")
	a.Edges = c.successors(a.Edges)
	name := c.name()
	if !c.end("`,`, a name in quotes or `;`") {
		a.Edges = a.Edges[:a.First[a.Len()]]
		return
	}
	l.setName(int32(a.Len()), name)
	l.id, l.line = memory.Push(l.id, id), memory.Push(l.line, line)
	a.First, a.Priority, a.Owner = memory.Push(a.First, int32(len(a.Edges))), memory.Push(a.Priority, priority), memory.Push(a.Owner, owner)
}

// directive reads one, and reports false if none starts at the cursor.
func (l *listing) directive(c *cursor) bool {
	line := int32(c.line)
	for _, word := range []string{headerWord, startWord} {
		if !c.keyword(word) {
			continue
		}
		value := c.number("a node's id")
		if c.end("`;`") {
			l.directives = append(l.directives, directive{word, value, line})
		}
		return true
	}
	return false
}

// name reads a node's name, if it has one.
func (c *cursor) name() []byte {
	at, line := c.at, c.line
	if c.skip() != '"' || c.failed {
		c.at, c.line = at, line
		return nil
	}
	rest := c.data[c.at+1:]
	length := slices.IndexFunc(rest, func(b byte) bool { return b == '"' || b == '\n' })
	if rest[length] != '"' {
		c.fail("this name has no closing `\"`")
		return nil
	}
	c.at += length + 2
	return rest[:length]
}

// successors appends a list of numbers. This is where nearly all bytes go, so the
// usual case, digits and a comma, has a loop of its own.
func (c *cursor) successors(edges []int32) []int32 {
	for !c.failed {
		data, at, value, start := c.data, c.at, int32(0), c.at
		for ; ; at++ {
			if digit := data[at] - '0'; digit <= 9 {
				value = value*10 + int32(digit)
			} else if data[at] == ',' && uint(at-start-1) < 9 {
				edges, value, start = memory.Push(edges, value), 0, at+1
			} else {
				break
			}
		}
		c.at = start
		edges = memory.Push(edges, c.number("a successor"))
		if at, line := c.at, c.line; c.failed || c.skip() != ',' {
			c.at, c.line = at, line
			break
		}
		c.at++
	}
	return edges
}

func readGame(ctx context.Context, in *text.Input) (*Game, error) {
	all := new(listing)
	all.reset()
	err := format[listing]{
		kind:      text.Game,
		reset:     (*listing).reset,
		statement: (*listing).statement,
		merge:     func(part *listing) error { return all.extend(ctx, part, in.Size) },
	}.read(ctx, in)
	if err != nil {
		return nil, err
	}
	return all.link(in.Name)
}

// The bytes that reading takes. At most, the arrays have grown several times because
// the file's size was not known, and are then copied because the nodes were out of order.
var (
	readNode       = memory.Need{Least: 12, Most: 110}
	readEdge       = memory.Need{Least: 3, Most: 18}
	readByteOfName = memory.Need{Least: 1, Most: 8}
)

// extend appends a chunk's statements. It sizes the arrays by the share of the file
// that has been read, if the file's size is known, and refuses a game that will not fit.
func (l *listing) extend(ctx context.Context, part *listing, fileSize int64) error {
	a, p := &l.arrays, &part.arrays
	l.bytes += part.bytes
	growth, room := 1.0, 1.5
	if fileSize > l.bytes && l.bytes > 0 {
		growth = float64(fileSize) / float64(l.bytes)
		room = growth * 1.1
	}
	nodes, edges := int64(a.Len()+p.Len()), int64(len(a.Edges)+len(p.Edges))
	if nodes > maxNumber || edges > maxEdges {
		return tooLarge()
	}
	whole := func(sofar int64) int64 { return int64(growth * float64(sofar)) }
	need := readNode.Times(whole(nodes)).Plus(readEdge.Times(whole(edges))).Plus(readByteOfName.Times(whole(int64(len(l.nameText) + len(part.nameText)))))
	if err := need.Check(ctx, "reading this game"); err != nil {
		return err
	}
	for v := range int32(len(part.nameEnds)) {
		l.setName(int32(a.Len())+v, part.name(v))
	}
	for v := range p.First {
		p.First[v] += int32(len(a.Edges))
	}
	a.First, a.Edges = memory.Extend(a.First, p.First[1:], room), memory.Extend(a.Edges, p.Edges, room)
	a.Priority, a.Owner = memory.Extend(a.Priority, p.Priority, room), memory.Extend(a.Owner, p.Owner, room)
	l.id, l.line = memory.Extend(l.id, part.id, room), memory.Extend(l.line, part.line, room)
	l.directives = append(l.directives, part.directives...)
	return nil
}
