// Package text turns files, however they were saved, into clean UTF-8 whose
// lines end in LF. Every reader in the module gets its input here.
//
// Bytes pass through three stages: unpacking and UTF-16 (container.go), cutting
// into whole lines (this file), and normalising those lines (normalize.go).
package text

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
)

// MaxLine is the longest line, in bytes. A line is held whole, and this is
// room for several million successors of one state.
const MaxLine = 64_000_000

// MaxText is the most bytes that Read and Decode return. Specifications are
// parsed in memory at some hundred times their size, and a few kilobytes of
// .gz can unpack to gigabytes.
const MaxText = 16_000_000

// Padding is the spare capacity after every Chunk's Data, so that a scanner
// may load whole words at its end. The bytes there mean nothing.
const Padding = 64

// chunkSize keeps a chunk and what is made of it in a core's own cache.
const chunkSize = 256 << 10

// An Input is a stream of normalised text. Read it with Read or with Chunks,
// not both. Every error but io.EOF wraps a diag.Diagnostic, and any cause.
type Input struct {
	Name string
	Size int64 // about how many bytes the text has, or 0 if that is not known

	raw     watched   // the bytes as they are stored
	source  io.Reader // those unpacked, and in UTF-8
	closer  io.Closer
	packing string // ".gz", ".bz2" or ""
	lines   int    // how many have been cut
	rest    []byte // read from source, but not yet a whole line
	err     error  // what follows the last chunk
	ahead   Chunk  // cut but not yet handed out
	held    buffer // ahead's memory
}

// A Chunk is a run of whole lines.
type Chunk struct {
	Data []byte
	Line int // the number of its first line, from 1
}

// A buffer is the reusable memory of one Chunk.
type buffer struct{ raw, clean []byte }

// NewInput returns the text that r holds. Closing the Input does not close r.
// If r is an Input that has not been read, that is the result, so a caller can look at a text's
// Head and then pass it to the reader of its format.
func NewInput(name string, r io.Reader) (*Input, error) {
	if err := diag.NotNil("the reader", r); err != nil {
		return nil, err
	}
	if in, isInput := r.(*Input); isInput {
		return in, nil
	}
	in := &Input{Name: name, Size: sizeOf(r), raw: watched{Reader: r}}
	if err := in.unwrap(&in.raw); err != nil {
		return nil, err
	}
	first, err := in.cut(&in.held)
	if err != nil && !isEnd(err) {
		return nil, err
	}
	in.ahead = first
	// Again, because a byte-order mark may have hidden the signature.
	if err := refuseSigned(name, in.ahead.Data); err != nil {
		return nil, err
	}
	return in, nil
}

// Head returns the first lines of the text, which are all of a small one. It
// is valid until the Input is first read.
func (in *Input) Head() []byte { return in.ahead.Data }

// Sample returns a copy of as much of the Head as Sniff and Mistaken look at.
func (in *Input) Sample() []byte { return slices.Clone(in.Head()[:min(len(in.Head()), sniffSize)]) }

// Read implements io.Reader.
func (in *Input) Read(p []byte) (n int, err error) {
	for len(in.ahead.Data) == 0 {
		in.ahead, err = in.cut(&in.held)
		if err != nil {
			return 0, err
		}
	}
	n = copy(p, in.ahead.Data)
	in.ahead.Data = in.ahead.Data[n:]
	return n, nil
}

// Close closes the file that Open opened.
func (in *Input) Close() error {
	if in.closer == nil {
		return nil
	}
	return in.closer.Close()
}

// cut returns the next lines, normalised, in b's memory.
func (in *Input) cut(b *buffer) (Chunk, error) {
	if in.err != nil {
		return Chunk{}, in.err
	}
	data, err := in.fill(b)
	in.err = err
	if err != nil && !isEnd(err) {
		return Chunk{}, err
	}
	if !isPlain(data) {
		b.clean = appendNormal(slices.Grow(b.clean[:0], len(data)+Padding+1), data)
		b.clean = slices.Grow(b.clean, Padding+1)
		data = b.clean
		if at := bytes.IndexByte(data, 0); at >= 0 {
			in.err = binaryAt(in.Name, in.lines+1+bytes.Count(data[:at], newline))
			return Chunk{}, in.err
		}
	}
	chunk := Chunk{Data: data, Line: in.lines + 1}
	in.lines += bytes.Count(data, newline)
	return chunk, nil
}

var newline = []byte{'\n'}

// fill reads whole lines into b.raw. With the last of them it returns io.EOF.
func (in *Input) fill(b *buffer) ([]byte, error) {
	size := chunkSize
	if in.lines == 0 && in.Size > 0 {
		size = int(min(in.Size+1, chunkSize))
	}
	b.raw = append(b.raw[:0], in.rest...)
	for size = max(size, len(b.raw)+1); ; size = min(2*size, MaxLine+2) {
		b.raw = memory.Reserve(b.raw, size+Padding+1)
		for len(b.raw) < size {
			n, err := in.source.Read(b.raw[len(b.raw):size])
			b.raw = b.raw[:len(b.raw)+n]
			if isEnd(err) {
				return b.raw, io.EOF
			} else if err != nil {
				return nil, in.readError(err)
			}
		}
		if end := lastLineEnd(b.raw); end > 0 {
			in.rest = append(in.rest[:0], b.raw[end:]...)
			return b.raw[:end], nil
		}
		if size > MaxLine+1 {
			return nil, diag.Diagnostic{
				File: in.Name, Line: in.lines + 1,
				Message: "this line is longer than the limit of " + memory.Format(MaxLine),
				Hint:    "if it holds several statements, put each on a line of its own",
			}
		}
	}
}

// lastLineEnd returns the length of data's whole lines. A CR at the very end
// does not count, as it may be half of a CRLF.
func lastLineEnd(data []byte) int {
	if at := bytes.LastIndexByte(data, '\n'); at >= 0 {
		return at + 1
	}
	return bytes.LastIndexByte(data[:len(data)-1], '\r') + 1
}

// Read returns the whole of a small text, and the name that messages call it.
func Read(path string) (name, content string, err error) {
	in, err := Open(path)
	if err != nil {
		return path, "", err
	}
	defer in.Close() //nolint:errcheck // nothing was written
	content, err = in.All()
	return in.Name, content, err
}

// ReadSource is Read for the content of r, which messages call by name, once ctx is [Ready].
func ReadSource(ctx context.Context, name string, r io.Reader) (*diag.Source, error) {
	if err := Ready(ctx); err != nil {
		return nil, err
	}
	in, err := NewInput(name, r)
	if err != nil {
		return nil, err
	}
	content, err := in.All()
	if err != nil {
		return nil, err
	}
	return &diag.Source{Name: in.Name, Text: content}, nil
}

// Decode returns data as normalised text. Decoding that again changes nothing.
// Like Read it is for specifications, and refuses CADP's .mcl by its name.
func Decode(name string, data []byte) (string, error) {
	in, err := NewInput(name, bytes.NewReader(data))
	if err != nil {
		return "", err
	}
	return in.All()
}

// All returns the rest of a small text, as Read does.
func (in *Input) All() (string, error) {
	if err := refuseByName(in.Name); err != nil {
		return "", err
	}
	data, err := io.ReadAll(io.LimitReader(in, MaxText+1))
	if err != nil {
		return "", err
	}
	if len(data) > MaxText {
		d := fileErrorf(in.Name, "this text is larger than the limit of %s", memory.Format(MaxText))
		if kind := Sniff(in.Name, data); kind != Unknown && kind != Specification {
			d = d.WithHint("it looks like %v; %s", kind, wayIn(kind, Specification))
		}
		return "", d
	}
	// Again, because any number of invisible characters may have come first.
	if err := refuseSigned(in.Name, data); err != nil {
		return "", err
	}
	return string(data), nil
}
