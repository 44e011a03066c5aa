package text

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"

	"golang.org/x/text/encoding/unicode"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/outfile"
)

// signatureSize is how much of a file's start is examined.
const signatureSize = 512

const saveAsText = "save it as plain text in UTF-8"

// unwrap sets in.source to r's bytes, unpacked and out of UTF-16.
func (in *Input) unwrap(r io.Reader) error {
	source := bufio.NewReaderSize(r, signatureSize) // larger reads go past its buffer
	head, err := source.Peek(signatureSize)
	if isEnd(err) {
		// A terminal would wait for more if it were read again.
		source = bufio.NewReaderSize(bytes.NewReader(head), signatureSize)
	} else if err != nil {
		return in.readError(err)
	}
	switch {
	case in.packing == "" && hasPrefix(head, "\x1f\x8b"):
		in.packing, in.Size = ".gz", 0
		unpacked, err := gzip.NewReader(bufio.NewReader(source))
		if err != nil {
			return in.readError(err)
		}
		return in.unwrap(unpacked)
	case in.packing == "" && isBzip2(head):
		in.packing, in.Size = ".bz2", 0
		return in.unwrap(bzip2.NewReader(bufio.NewReader(source)))
	}
	if err := refuseSigned(in.Name, head); err != nil {
		return err
	}
	if hasPrefix(head, "\xff\xfe") || hasPrefix(head, "\xfe\xff") {
		in.source = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(source)
		in.Size /= 2
		return nil
	}
	in.source = source
	return refuseBinary(in.Name, head)
}

func hasPrefix(data []byte, prefix string) bool {
	return len(data) >= len(prefix) && string(data[:len(prefix)]) == prefix
}

// isBzip2 also asks for the start of a block, since "BZh9" could be a name.
func isBzip2(head []byte) bool {
	return len(head) > 4 && hasPrefix(head, "BZh") && (hasPrefix(head[4:], "1AY&SY") || hasPrefix(head[4:], "\x17rE8P"))
}

// A watched reader remembers that it failed, which tells that from damage that
// unpacking finds in what it gave.
type watched struct {
	io.Reader
	failure error
}

func (w *watched) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if err != nil && !isEnd(err) {
		w.failure = err
	}
	return n, err
}

// isEnd reports whether err is the proper end of a stream. An error that only
// wraps io.EOF is a failure, such as a lost connection.
func isEnd(err error) bool { return err == io.EOF } //nolint:errorlint // as io.Reader demands

func (in *Input) readError(err error) error {
	if in.raw.failure != nil || in.packing == "" {
		err = cmp.Or(in.raw.failure, err)
		return diag.Caused(err, fileErrorf(in.Name, "cannot read this file: %v", outfile.Cause(err)))
	}
	problem := "damaged"
	if errors.Is(err, io.ErrUnexpectedEOF) {
		problem = "cut short"
	}
	return diag.Caused(err, fileErrorf(in.Name, "this %s file is %s", in.packing, problem).WithHint("copy or download it again"))
}

// A foreign format is one that users bring by mistake.
type foreign struct{ signature, extension, what, hint string }

var foreigners = [...]foreign{
	{"\x00\x8b\xaf", ".lts", "a binary mCRL2 .lts file", "convert it with mCRL2's `ltsconvert FILE.lts FILE.aut`"},
	{"", ".bcg", "a binary CADP .bcg file", "convert it with CADP's `bcg_io FILE.bcg FILE.aut`"},
	{"", ".lps", "a binary mCRL2 linear process", "generate its state space with mCRL2's `lps2lts FILE.lps FILE.aut`"},
	{"", ".pbes", "a binary mCRL2 equation system", "give the state space (.aut) and the formula (.mcf) that it was made from"},
	{"", ".docx", "a Word document", saveAsText},
	{"", ".odt", "an OpenDocument text", saveAsText},
	{"", ".xlsx", "an Excel workbook", saveAsText},
	{"\xd0\xcf\x11\xe0", "", "a Word or Excel document", saveAsText},
	{"{\\rtf", "", "a rich text (.rtf) document", saveAsText + " (in TextEdit: Format, Make Plain Text)"},
	{"%PDF-1.", "", "a PDF document", "copy its text into a plain text file"},
	{"%PDF-2.", "", "a PDF document", "copy its text into a plain text file"},
	{"PK\x03\x04", "", "a zip archive", "unpack it first; only .gz and .bz2 are read directly"},
	{"\xfd7zXZ", "", "packed with xz", "unpack it first with `xz -d`; only .gz and .bz2 are read directly"},
	{"\x28\xb5\x2f\xfd", "", "packed with zstd", "unpack it first with `zstd -d`; only .gz and .bz2 are read directly"},
	{"7z\xbc\xaf", "", "a 7-Zip archive", "unpack it first; only .gz and .bz2 are read directly"},
	{"\x1f\x8b", "", "packed twice", "unpack it first"},
	{"\x89PNG", "", "a PNG picture", ""},
	{"\xff\xd8\xff", "", "a JPEG picture", ""},
	{"\xff\xfe\x00\x00", "", "in UTF-32", saveAsText},
	{"\x00\x00\xfe\xff", "", "in UTF-32", saveAsText},
}

func (f foreign) refuse(name string) error {
	d := fileErrorf(name, "this file is %s, which cannot be read", f.what)
	d.Hint = f.hint
	return d
}

// refuseSigned names a foreign format by its first bytes. Several formats
// share one container, and then the extension says which it is.
func refuseSigned(name string, head []byte) error {
	if isBzip2(head) {
		return foreign{what: "packed twice", hint: "unpack it first"}.refuse(name)
	}
	for _, f := range foreigners {
		if f.signature != "" && hasPrefix(head, f.signature) {
			if named, ok := byExtension(name); ok {
				f = named
			}
			return f.refuse(name)
		}
	}
	return nil
}

func byExtension(name string) (foreign, bool) {
	ext := Extension(name)
	for _, f := range foreigners {
		if ext != "" && f.extension == ext {
			return f, true
		}
	}
	return foreign{}, false
}

// refuseBinary explains a head with zero bytes, which no text has.
func refuseBinary(name string, head []byte) error {
	if bytes.IndexByte(head, 0) < 0 {
		return nil
	}
	if f, ok := byExtension(name); ok {
		return f.refuse(name)
	}
	if len(head) > 257 && hasPrefix(head[257:], "ustar") {
		return foreign{what: "a tar archive", hint: "unpack it first"}.refuse(name)
	}
	// In UTF-16 every other byte of ASCII text is zero.
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if most, least := max(zeros[0], zeros[1]), min(zeros[0], zeros[1]); most > len(head)/4 && least <= most/8 {
		return foreign{what: "in UTF-16 without a byte-order mark", hint: saveAsText}.refuse(name)
	}
	return binaryAt(name, 1+bytes.Count(head[:bytes.IndexByte(head, 0)], newline))
}

func binaryAt(name string, line int) error {
	return diag.Diagnostic{File: name, Line: line, Message: "this file is not text: it has a zero byte", Hint: saveAsText}
}
