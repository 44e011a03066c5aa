package text

import (
	"strings"
	"testing"
	"unicode/utf8"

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
