package text

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/mucheck/mucheck/internal/diag"
)

func packed(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func utf16(order unicode.Endianness, mark unicode.BOMPolicy, text string) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

func TestRefusals(t *testing.T) {
	for saved, want := range map[string]string{
		"\x00\x8b\xaf\x83\x07":    "ltsconvert",
		"PK\x03\x04":              "zip archive",
		"{\\rtf1":                 "rich text",
		"a\nb\x00\x01\x02 cdefgh": "f:2: error: this file is not text",
		packed("a -> b")[:14]:     "cut short",
		packed(packed("a")):       "packed twice",
		utf16(unicode.LittleEndian, unicode.IgnoreBOM, "a -> b"): "UTF-16 without",
		packed(strings.Repeat("a\n", MaxText)):                   "larger than the limit",
	} {
		if _, err := Decode("f", []byte(saved)); err == nil || !strings.Contains(diag.From(err)[0].Render(false), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
