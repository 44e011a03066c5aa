package kripke

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
)

// namesPerLine is how many names WriteKS declares in one statement.
const namesPerLine = 10

// maxName is the longest name that is written. Even if each of its bytes needs an
// escape, a line of such names can be read.
const maxName = text.MaxLine / (2*namesPerLine + 1)

// WriteKS writes m as a .ks file that reads back the same, and without warnings.
// Of a model with variables, it writes [Model.WithoutVariables].
//
// A [Builder] accepts names that no file can hold, such as one with a line end or
// a curly quote. A model with one is refused, and nothing is written.
func (m *Model) WriteKS(w io.Writer) error {
	if err := cmp.Or(m.usable(), diag.NotNil("the writer", w)); err != nil {
		return err
	}
	if m.space != nil {
		return m.writeWithoutVariables(w, (*Model).WriteKS)
	}
	if err := m.fitsKS(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	name := func(s int32) string { return lexeme.Spell(m.StateName(s)) }
	declare := func(keyword string, names []string) {
		for line := range slices.Chunk(names, namesPerLine) {
			out.WriteString(keyword + " " + strings.Join(line, ", ") + "\n")
		}
	}
	var props, actions, initial []string
	for _, p := range m.props {
		if len(m.StatesWith(p)) == 0 {
			props = append(props, lexeme.Spell(p))
		}
	}
	endings := make([]string, len(m.labels)) // of a transition's line, by its label
	for i, used := range m.usedLabels() {
		if m.labels[i] == "" {
			continue
		}
		endings[i] = " : " + spellAction(m.labels[i])
		if !used {
			actions = append(actions, spellAction(m.labels[i]))
		}
	}
	for _, s := range m.initial {
		initial = append(initial, name(s))
	}
	declare("props", props)
	declare("actions", actions)
	// States keep the order of their first mention, so init comes after them.
	for s := range int32(m.NumStates()) {
		holding := m.PropsOf(s)
		for i, p := range holding {
			holding[i] = lexeme.Spell(p)
		}
		out.WriteString(name(s) + " {" + strings.Join(holding, ", ") + "}\n")
	}
	declare("init", initial)
	for s := range int32(m.NumStates()) {
		for e, from := m.forward.Start[s], name(s); e < m.forward.Start[s+1]; e++ {
			out.WriteString(from + " -> " + name(m.forward.State[e]) + endings[m.forward.Label[e]] + "\n")
		}
	}
	return out.Flush()
}

// WriteAUT writes m's transitions as an .aut file. That format numbers the states,
// and has no place for their names or propositions. It has one initial state, so
// a model with several is refused, and so is one with a label that no file can hold.
func (m *Model) WriteAUT(w io.Writer) error {
	if err := cmp.Or(m.usable(), diag.NotNil("the writer", w)); err != nil {
		return err
	}
	if m.space != nil {
		return m.writeWithoutVariables(w, (*Model).WriteAUT)
	}
	if err := m.fitsAUT(); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 1<<16)
	fmt.Fprintf(out, "des (%d,%d,%d)\n", m.initial[0], m.NumTransitions(), m.NumStates())
	var line []byte
	for s := range m.NumStates() {
		line = append(strconv.AppendInt(append(line[:0], '('), int64(s), 10), `,"`...)
		source := len(line)
		for e := m.forward.Start[s]; e < m.forward.Start[s+1]; e++ {
			line = append(append(line[:source], m.labels[m.forward.Label[e]]...), `",`...)
			line = append(strconv.AppendInt(line, int64(m.forward.State[e]), 10), ")\n"...)
			out.Write(line)
		}
	}
	return out.Flush()
}

func (m *Model) writeWithoutVariables(w io.Writer, write func(*Model, io.Writer) error) error {
	plain, err := m.WithoutVariables()
	if err != nil {
		return err
	}
	return write(plain, w)
}

// usedLabels reports for each label whether a transition has it.
func (m *Model) usedLabels() []bool {
	used := make([]bool, len(m.labels))
	for _, label := range m.forward.Label {
		used[label] = true
	}
	return used
}

// fitsKS returns an error unless m would read back from a .ks file.
func (m *Model) fitsKS() error {
	for _, label := range m.labels {
		if err := fitsFile("action", label); err != nil {
			return err
		}
	}
	for _, p := range m.props {
		if err := fitsFile("proposition", p); err != nil {
			return err
		}
	}
	for s := range int32(m.NumStates()) {
		if err := cmp.Or(fitsFile("state", m.StateName(s)), m.setFitsLine(s)); err != nil {
			return err
		}
	}
	return nil
}

// setFitsLine returns an error if a state has too many propositions for one statement.
func (m *Model) setFitsLine(s int32) error {
	const escapes = `"\` // a line with these is not plain, so its tokens are limited
	const punctuation = len(`"", `)
	props, name := m.holds.of(s), m.StateName(s)
	length, plain := 2*len(name)+punctuation, !strings.ContainsAny(name, escapes)
	for _, p := range props {
		length += 2*len(m.props[p]) + punctuation
		plain = plain && !strings.ContainsAny(m.props[p], escapes)
	}
	if length > text.MaxLine || !plain && 2*len(props)+2 > maxStatement {
		return diag.Errorf("the state %s has too many propositions for a line of a .ks file", diag.Code(name))
	}
	return nil
}

// fitsAUT returns an error unless m's transitions would read back from an .aut file.
func (m *Model) fitsAUT() error {
	if len(m.initial) > 1 {
		return diag.Errorf("an .aut file cannot hold several initial states").WithHint("write a .ks file")
	}
	if int64(m.NumStates()) > 2*int64(m.NumTransitions())+maxIsolated {
		return diag.Errorf("an .aut file is not read if it has over %s that no transition names", english.Count(maxIsolated, "state")).WithHint("write a .ks file")
	}
	for i, used := range m.usedLabels() {
		if err := fitsFile("action", m.labels[i]); used && err != nil {
			return err
		}
	}
	return nil
}

// fitsFile returns an error for a name that reading a file would change or refuse.
func fitsFile(what, name string) error {
	read := text.Normalize(name)
	quoted := func(s string) string { return diag.Clip(strconv.QuoteToASCII(s), 80) }
	switch {
	case len(name) > maxName:
		return diag.Errorf("the %s %s cannot be written: the limit for a name is %s", what, quoted(name), memory.Format(maxName))
	case strings.ContainsAny(read, "\n\x00"):
		return diag.Errorf("the %s %s cannot be written: no file can hold a name with a line end or a zero byte", what, quoted(name))
	case read != name:
		return diag.Errorf("the %s %s cannot be written: it would be read back as %s", what, quoted(name), quoted(read))
	}
	return nil
}
