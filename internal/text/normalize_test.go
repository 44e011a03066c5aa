package text

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestEveryWayOfSavingReadsAlike(t *testing.T) {
	const clean = "é -> \"a b\"\nfin'\n"
	for name, saved := range map[string]string{
		"mark":         "\ufeff" + clean,
		"CRLF":         strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":     utf16(unicode.LittleEndian, unicode.UseBOM, clean),
		"UTF-16BE":     utf16(unicode.BigEndian, unicode.UseBOM, clean),
		"Windows-1252": "\xe9\xa0-> \x93a b\x94\r\nfin\x92\r\n\x1a",
		"from a PDF":   "e\u0301\u00a0–> “a\u2009b”\u200b\nﬁn’\n",
		"gzip":         packed(utf16(unicode.LittleEndian, unicode.UseBOM, clean)),
	} {
		if got, err := Decode("f", []byte(saved)); got != clean || err != nil {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
}
