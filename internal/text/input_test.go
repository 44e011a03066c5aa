package text

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/mucheck/mucheck/internal/diag"
)

func TestLineEndsAcrossChunks(t *testing.T) {
	for pad := range 3 {
		line := strings.Repeat("x", pad)
		got, err := Decode("f", []byte(line+strings.Repeat("é\r\n", chunkSize)))
		if got != line+strings.Repeat("é\n", chunkSize) || err != nil {
			t.Errorf("pad %d: %d bytes, %v", pad, len(got), err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"\xff\xfea\x00\r\x00", "e\u0301\r\r\n\xe9", packed("a"), "−\u200b>"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		once, err := Decode("f", data)
		if err != nil && diag.From(err) == nil {
			t.Fatalf("no diagnostic: %v", err)
		}
		if twice, err := Decode("f", []byte(once)); twice != once || err != nil || !utf8.ValidString(once) || strings.ContainsAny(once, "\r\x00") {
			t.Fatalf("%q decodes to %q, and that to %q (%v)", data, once, twice, err)
		}
		Sniff("f", []byte(once))
	})
}

func TestAReadersOwnErrorIsWrappedAndNotCalledDamage(t *testing.T) {
	long := strings.Repeat("line\n", chunkSize)
	for _, start := range []string{"", long, packed(long)[:600], utf16(unicode.LittleEndian, unicode.UseBOM, long)} {
		for _, cause := range []error{os.ErrPermission, context.Canceled, fmt.Errorf("lost: %w", io.EOF)} {
			in, err := NewInput("f", io.MultiReader(strings.NewReader(start), iotest.ErrReader(cause)))
			if err == nil {
				_, err = in.All()
			}
			if !errors.Is(err, cause) || diag.From(err) == nil || !strings.Contains(err.Error(), "f: error: cannot read this file") {
				t.Errorf("%v after %d bytes: got %v", cause, len(start), err)
			}
		}
	}
}

func TestAMissingFileWrapsErrNotExist(t *testing.T) {
	_, _, err := Read(filepath.Join(t.TempDir(), "absent.mu"))
	if d, ok := errors.AsType[diag.Diagnostic](err); !ok || d.Message != "no such file" || !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
