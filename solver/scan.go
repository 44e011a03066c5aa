package solver

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
)

// This file holds what the readers of games and of solutions share. Both formats
// are statements of numbers that end in semicolons, usually one a line.

// A cursor reads the statements of a chunk, whose last byte is an LF.
type cursor struct {
	file   string
	data   []byte
	at     int
	line   int
	errors diag.List

	failed bool // the current statement has an error, or runs past the chunk
}

// skip passes blanks and line ends, and returns the next byte, or 0 at the end.
func (c *cursor) skip() byte {
	for ; c.at < len(c.data); c.at++ {
		if b := c.data[c.at]; b == '\n' {
			c.line++
		} else if b != ' ' && b != '\t' {
			return b
		}
	}
	return 0
}

// fail reports the first fault of a statement, at the cursor.
func (c *cursor) fail(message string) {
	if !c.failed && c.at < len(c.data) {
		start := bytes.LastIndexByte(c.data[:c.at], '\n') + 1
		line, _, _ := bytes.Cut(c.data[start:], []byte("\n"))
		_, size := utf8.DecodeRune(c.data[c.at:])
		c.errors = append(c.errors, diag.InLine(c.file, c.line, string(line), c.at-start, c.at-start+size, "%s", message))
	}
	c.failed = true
}

// number reads a whole number, described as what.
func (c *cursor) number(what string) int32 {
	if c.failed || c.skip()-'0' > 9 {
		c.fail("expected " + what + ", a whole number from 0")
		return 0
	}
	value, at := int64(0), c.at
	for ; c.data[at]-'0' <= 9 && value <= maxNumber; at++ {
		value = value*10 + int64(c.data[at]-'0')
	}
	if value > maxNumber {
		c.fail("this number passes the limit of " + english.Number(maxNumber))
		return 0
	}
	c.at = at
	return int32(value)
}

func (c *cursor) player(what string) uint8 {
	if b := c.skip(); c.failed || b != '0' && b != '1' || c.data[c.at+1]-'0' <= 9 {
		c.fail("expected " + what + ", which is 0 or 1")
		return 0
	}
	c.at++
	return c.data[c.at-1] - '0'
}

// keyword consumes a word if it is next, whatever its case.
func (c *cursor) keyword(word string) bool {
	end := c.at + len(word)
	if end >= len(c.data) || !bytes.EqualFold(c.data[c.at:end], []byte(word)) || c.data[end] > '9' {
		return false
	}
	c.at = end
	return true
}

// end reads the semicolon, and reports whether the statement is sound.
func (c *cursor) end(expected string) bool {
	at, line := c.at, c.line
	if b := c.skip(); !c.failed && b == ';' {
		c.at++
		return true
	} else if b != 0 && c.line > line {
		c.at, c.line, expected = at, line, "`;`"
	}
	c.fail("expected " + expected)
	return false
}

// A batch is the statements of one chunk.
type batch[T any] struct {
	cursor
	content T
	rest    text.Chunk // a statement that runs past the end
}

// A format reads one kind of file into values of T.
type format[T any] struct {
	kind      text.Kind
	reset     func(*T)
	statement func(*T, *cursor) // keeps nothing of one that fails
	merge     func(*T) error    // in file order
}

func (f format[T]) parse(b *batch[T], name string, chunk text.Chunk) {
	b.cursor, b.rest = cursor{file: name, data: chunk.Data, line: chunk.Line}, text.Chunk{}
	f.reset(&b.content)
	for c := &b.cursor; c.skip() != 0 && len(c.errors) < diag.MaxErrors; c.failed = false {
		start, line, faults := c.at, c.line, len(c.errors)
		f.statement(&b.content, c)
		switch {
		case !c.failed:
		case len(c.errors) == faults: // it runs past the chunk
			b.rest = text.Chunk{Data: c.data[start:], Line: line}
			return
		default:
			c.at += bytes.IndexByte(c.data[c.at:], '\n')
		}
	}
}

// maxSpanning bounds a statement that spans chunks, since it is parsed again as it grows.
const maxSpanning = text.MaxLine / 16

var errEnough = errors.New("too many errors")

// read parses chunks in parallel. One that continues a statement is parsed again,
// with the start of that before it.
func (f format[T]) read(ctx context.Context, in *text.Input) error {
	head := in.Sample()
	var faults diag.List
	var carried text.Chunk
	err := text.Chunks(ctx, in, func(b *batch[T], c text.Chunk) { f.parse(b, in.Name, c) }, func(b *batch[T], c text.Chunk) error {
		if len(carried.Data) > maxSpanning {
			return Diagnostic{File: in.Name, Line: carried.Line, Message: "a statement that spans lines may take at most " + memory.Format(maxSpanning), Hint: "put it on one line"}
		} else if carried.Data != nil {
			f.parse(b, in.Name, text.Chunk{Data: append(carried.Data, c.Data...), Line: carried.Line})
		}
		carried = text.Chunk{Data: slices.Clone(b.rest.Data), Line: b.rest.Line}
		faults = append(faults, b.errors...)
		if len(faults) >= diag.MaxErrors {
			return errEnough
		}
		return f.merge(&b.content)
	})
	if err == nil && carried.Data != nil {
		line, _, _ := bytes.Cut(carried.Data, []byte("\n"))
		faults = append(faults, diag.InLine(in.Name, carried.Line, string(line), len(line), len(line), "the file ends inside this statement").
			WithHint("a statement ends in `;`; the file may have been cut short"))
	}
	if errors.Is(err, errEnough) {
		err = nil
	}
	if len(faults) == 0 || ctx.Err() != nil {
		return cmp.Or(ctx.Err(), err)
	}
	faults = faults[:min(len(faults), diag.MaxErrors)]
	if mistake := text.Mistaken(in.Name, head, f.kind); mistake != nil {
		faults = diag.From(mistake)
	}
	if err != nil {
		return diag.Caused(err, append(faults, diag.From(err)...)...)
	}
	return faults
}

// withFile opens a file for read. The path "-" is standard input.
func withFile[T any](path string, read func(*text.Input) (*T, error)) (*T, error) {
	in, err := text.Open(path)
	if err != nil {
		return nil, err
	}
	defer in.Close() //nolint:errcheck // nothing was written
	return read(in)
}
