package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"reflect"
	"unicode/utf8"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/memory"
)

// writeJSON prints v, escaping also those control characters that JSON allows.
func (a *app) writeJSON(v any) error {
	// The encoder holds all the text, once compact and once indented, in buffers that grow.
	const copies = 4
	memory.Afford(copies*jsonSize(reflect.ValueOf(v), 0), "writing this result as JSON")
	enc := json.NewEncoder(escaper{a.stdout})
	enc.SetEscapeHTML(false)
	enc.SetIndent("", "  ")
	return enc.Encode(v)
}

// jsonSize estimates the bytes of a value as indented JSON, at some depth in its document.
func jsonSize(v reflect.Value, depth int64) (size int64) {
	const punctuationAndKey = 12
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return jsonSize(v.Elem(), depth)
	case reflect.String:
		size = int64(v.Len())
	case reflect.Slice:
		for i := range v.Len() {
			size += jsonSize(v.Index(i), depth+1)
		}
	case reflect.Map:
		for _, value := range v.Seq2() {
			size += jsonSize(value, depth+1)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanInterface() {
				size += jsonSize(v.Field(i), depth+1)
			}
		}
	}
	return size + 2*depth + punctuationAndKey
}

// An escaper passes on JSON with escapes for the characters that could drive a
// terminal. The encoder gives it a whole document at a time.
type escaper struct{ out *bufio.Writer }

func (e escaper) Write(document []byte) (int, error) {
	const del, lastWithFourDigits = 0x7f, 0xffff
	written := 0
	for at := 0; at < len(document); {
		r, size := utf8.DecodeRune(document[at:])
		if del <= r && r <= lastWithFourDigits && diag.Unprintable(r) {
			e.out.Write(document[written:at])
			fmt.Fprintf(e.out, `\u%04x`, r)
			written = at + size
		}
		at += size
	}
	n, err := e.out.Write(document[written:])
	return written + n, err
}
