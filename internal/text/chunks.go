package text

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/internal/progress"
)

// maxWorkers is where reading and merging, which are serial, become the limit.
const maxWorkers = 4

// A slot carries one chunk at a time from the file, through parse, to merge.
type slot[T any] struct {
	buffer
	chunk  Chunk
	result T
	err    error
	parsed chan struct{}
}

// Chunks reads all of in, in bounded memory. It calls parse on several chunks
// at once, and merge on each parsed chunk in file order, on the caller's
// goroutine. It stops at the first error from merge, from in or from ctx.
//
// Every chunk ends in LF, even if the file does not. A *T starts as the zero
// value and is used again, with the chunk's Data, once merge has returned; so
// parse resets it, and may keep buffers and caches in it.
//
// Chunks begins the progress phase "reading NAME".
func Chunks[T any](ctx context.Context, in *Input, parse func(*T, Chunk), merge func(*T, Chunk) error) error {
	phase := progress.Begin(ctx, "reading "+in.Name, in.Size, "bytes")
	finish := func(s *slot[T]) error {
		if err := cmp.Or(ctx.Err(), s.err); err != nil || len(s.chunk.Data) == 0 {
			return err
		}
		phase.Add(int64(len(s.chunk.Data)))
		return merge(&s.result, s.chunk)
	}
	// The first chunk is at hand, and most files have no other.
	first := &slot[T]{buffer: in.held, chunk: in.ahead}
	in.held, in.ahead = buffer{}, Chunk{}
	first.parse(parse)
	err := finish(first)
	if err == nil {
		err = in.err
	}
	if err == nil {
		err = pipeline(in, first, parse, finish)
	}
	if isEnd(err) {
		return nil
	}
	return err
}

func (s *slot[T]) parse(parse func(*T, Chunk)) {
	data := s.chunk.Data
	if len(data) == 0 {
		return
	}
	if data[len(data)-1] != '\n' {
		s.chunk.Data = append(s.chunk.Data, '\n')
	}
	s.err = cmp.Or(s.err, fault.Guard(func() error {
		parse(&s.result, s.chunk)
		return nil
	}))
}

// pipeline runs until finish fails, at the latest with io.EOF.
func pipeline[T any](in *Input, first *slot[T], parse func(*T, Chunk), finish func(*slot[T]) error) error {
	workers := min(runtime.GOMAXPROCS(0), maxWorkers)
	slots := 2 * workers // so that one slow chunk holds nobody up
	free, ordered := make(chan *slot[T], slots), make(chan *slot[T], slots)
	for s := first; len(free) < slots; s = new(slot[T]) {
		s.parsed = make(chan struct{}, 1)
		free <- s
	}
	var (
		reading sync.Mutex // makes the order of slots that of the file
		stopped atomic.Bool
		running sync.WaitGroup
	)
	defer func() {
		stopped.Store(true)
		close(free)
		running.Wait()
	}()
	for range workers {
		running.Go(func() {
			for s := range free {
				if stopped.Load() {
					return
				}
				reading.Lock()
				s.chunk, s.err = in.cut(&s.buffer)
				ordered <- s
				reading.Unlock()
				s.parse(parse)
				s.parsed <- struct{}{}
			}
		})
	}
	for {
		s := <-ordered
		<-s.parsed
		if err := finish(s); err != nil {
			return err
		}
		free <- s
	}
}
