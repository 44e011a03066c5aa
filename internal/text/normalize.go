package text

import (
	"bytes"
	"encoding/binary"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// isPlain reports whether data is only printable ASCII, tabs and LFs, which
// need no normalising.
func isPlain(data []byte) bool {
	for ; len(data) >= 32; data = data[32:] {
		le := binary.LittleEndian
		if (unusual(le.Uint64(data))|unusual(le.Uint64(data[8:]))|
			unusual(le.Uint64(data[16:]))|unusual(le.Uint64(data[24:])))&(0x80*everyByte) != 0 {
			return false
		}
	}
	for _, b := range data {
		if unusual(uint64(b))&0x80 != 0 {
			return false
		}
	}
	return true
}

const everyByte = 0x0101010101010101

// unusual sets the top bit of a byte if one of w's eight is not plain. Adding
// 0x80-n to an ASCII byte sets its top bit exactly when it is at least n.
func unusual(w uint64) uint64 {
	printable := w + (0x80-' ')*everyByte
	tabOrLF := (w + (0x80-'\t')*everyByte) &^ (w + (0x80-'\n'-1)*everyByte)
	return w | ^(printable | tabOrLF)
}

// Normalize returns s as it would come out of a file.
func Normalize(s string) string {
	for i := range len(s) {
		if s[i] < ' ' || s[i] >= utf8.RuneSelf {
			return string(appendNormal(nil, []byte(s)))
		}
	}
	return s
}

// appendNormal normalises line by line, so that the result does not depend on
// where chunks are cut.
func appendNormal(out, data []byte) []byte {
	for line := range bytes.Lines(data) {
		line, ended := bytes.CutSuffix(line, newline)
		if ended {
			line = bytes.TrimSuffix(line, []byte{'\r'})
			line = bytes.TrimSuffix(line, []byte{'\r'}) // CRLF that was converted again
		}
		for {
			part, rest, more := bytes.Cut(line, []byte{'\r'})
			out, line = appendLine(out, part), rest
			if !more {
				break
			}
			out = append(out, '\n')
		}
		if ended {
			out = append(out, '\n')
		}
	}
	return out
}

func appendLine(out, line []byte) []byte {
	if isPlain(line) {
		return append(out, line...)
	}
	start := len(out)
	line = bytes.TrimPrefix(line, []byte("\ufeff"))
	if utf8.Valid(line) {
		for len(line) > 0 {
			r, size := utf8.DecodeRune(line)
			out, line = appendRune(out, r), line[size:]
		}
	} else {
		for _, b := range line {
			out = appendRune(out, charmap.Windows1252.DecodeByte(b))
		}
	}
	if !norm.NFC.IsNormal(out[start:]) {
		out = append(out[:start], norm.NFC.Bytes(out[start:])...)
	}
	return out
}

// appendRune undoes what word processors and PDFs do to typed text.
func appendRune(out []byte, r rune) []byte {
	switch r {
	case '\u00ad', '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff', '\x1a':
		// Invisible, and no part of any spelling; the last ends DOS files.
		// Joiners stay, since Persian and Indic words depend on them.
		return out
	case '\f', '\v':
		r = ' '
	case '\u0085', '\u2028', '\u2029':
		r = '\n'
	case '“', '”', '„', '‟':
		r = '"'
	case '‘', '’', '‚', '‛', '′':
		r = '\''
	case 'ﬀ', 'ﬁ', 'ﬂ', 'ﬃ', 'ﬄ':
		return append(out, norm.NFKC.String(string(r))...)
	case '>':
		// A typeset dash is mended only in an arrow, so labels keep theirs.
		if last, size := utf8.DecodeLastRune(out); last == '−' || '\u2010' <= last && last <= '\u2014' {
			out = append(out[:len(out)-size], '-')
		}
	default:
		if r >= utf8.RuneSelf && unicode.Is(unicode.Zs, r) {
			r = ' '
		}
	}
	return utf8.AppendRune(out, r)
}
