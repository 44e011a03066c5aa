package kripke

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/mucheck/mucheck/internal/memory"
)

// This file scans the lines that make up nearly all of a large .aut file:
// (FROM,"label",TO) as mCRL2 writes it, or with CADP's blank after each comma, and
// with a label that has been seen before. It takes eight bytes at a time, and
// leaves every other line, and so every error, to autChunk.transition.

const everyByte = 0x0101010101010101

// tight reads such lines from the front of data. It returns the rest, and how many it read.
func (p *autChunk) tight(data []byte, states int64) (rest []byte, lines int) {
	const lookahead = 16 // more than a word, with the punctuation around it
	var recent shortLabels
	sources, targets, labels := p.from, p.to, p.label
	for ; len(data) > 2*lookahead && data[0] == '('; lines++ {
		from, length := digits(data[1:])
		at := afterComma(data, 1+length)
		if length == 0 || at == 0 || data[at] != '"' {
			break
		}
		label := data[at+1:]
		word := binary.LittleEndian.Uint64(label)
		quotes := word ^ '"'*everyByte
		length = bits.TrailingZeros64((quotes-everyByte)&^quotes&(0x80*everyByte)) / 8
		if length == 8 {
			length = bytes.IndexByte(label, '"')
		}
		if length < 0 || len(label) <= length+lookahead {
			break
		}
		// No label that is known holds a line break, so this one ends on its line.
		id := recent.find(word, length)
		if id < 0 {
			id = p.labels.find(label[:length], keyOf(label[:length]))
			recent.keep(word, length, id)
		}
		at = afterComma(label, length+1)
		if id < 0 || at == 0 {
			break
		}
		to, length := digits(label[at:])
		at += length
		if length == 0 || label[at] != ')' || label[at+1] != '\n' || int64(max(from, to)) >= states {
			break
		}
		sources, targets, labels = memory.Push(sources, from), memory.Push(targets, to), memory.Push(labels, id)
		data = label[at+2:]
	}
	p.from, p.to, p.label = sources, targets, labels
	return data, lines
}

// shortLabels remembers the last label of each length under eight bytes, which spares
// most look-ups where a model has few. A word is the eight bytes from a label's start.
type shortLabels [8]struct {
	text uint64 // with its closing quote, so never zero
	id   int32
}

// find returns the number of a label, or -1.
func (s *shortLabels) find(word uint64, length int) int32 {
	if length < len(s) && s[length].text == word<<(56-8*uint(length)) {
		return s[length].id
	}
	return -1
}

func (s *shortLabels) keep(word uint64, length int, id int32) {
	if length < len(s) {
		s[length].text, s[length].id = word<<(56-8*uint(length)), id
	}
}

// afterComma skips a comma and perhaps a blank. It returns zero if there is no comma.
func afterComma(data []byte, at int) int {
	switch {
	case data[at] != ',':
		return 0
	case data[at+1] == ' ':
		return at + 2
	}
	return at + 1
}

// digits returns the number in up to eight digits at the front of data, and their count.
func digits(data []byte) (value int32, length int) {
	w := binary.LittleEndian.Uint64(data) ^ '0'*everyByte
	length = bits.TrailingZeros64((w+(0x80-10)*everyByte|w)&(0x80*everyByte)) / 8
	// With zeros in front, join neighbouring digits, then pairs, then fours.
	w = w << (64 - 8*uint(length)) * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	w = w * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return int32(w * (10000<<32 + 1) >> 32), length
}
