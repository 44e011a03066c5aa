package kripke

import (
	"cmp"
	"slices"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/memory"
	"github.com/mucheck/mucheck/internal/text"
)

// This file gives .ks statements their meaning. They come from the grammar
// (grammar.go), or for plain lines from a scanner that runs in parallel (plain.go).

// A word is a name in a statement. Its text is only valid until the next.
type word struct {
	name       []byte
	key        uint64
	line       int
	source     []byte // the line
	start, end int    // in source
}

// A statement is a declaration, or a state with its propositions and transitions.
type statement struct {
	keyword  tokenKind // or noToken
	names    []word    // what is declared, or the state
	labelled bool      // it has braces
	props    []word
	targets  []word
	action   word
}

// A stateNote is what the reader remembers of a state for its diagnostics.
type stateNote struct {
	// For a state with a label set, the line of that and the index of its first
	// proposition in holds. For any other, where it was first mentioned.
	line, at int32
}

// A role is the most that a file says of a state. Each implies more than the one before.
type role uint8

const (
	onlyTarget role = iota
	onlyInitial
	declared
	labelled
)

// doubtful reports whether a state with no more than this role may be a typing slip.
func (r role) doubtful() bool { return r == onlyTarget || r == onlyInitial }

// Warnings about doubtful states show their line if it is among the first
// shownLines. Keeping every line that might turn out doubtful would cost too much.
const shownLines = 20_000

type ksReader struct {
	*reading
	Builder
	notes   []stateNote
	roles   []role           // apart from notes, as they are looked at on every line
	sources map[int32]string // by line
	set     []int32          // scratch
	slow    tokenizer

	// Any list of words is a list of states. An arrow, a brace or a keyword shows that
	// a model is meant.
	meant bool
}

func (r *reading) ks(fast bool) (*Model, error) {
	k := &ksReader{reading: r, sources: map[int32]string{}}
	k.slow.reader = k
	err := text.Chunks(r.ctx, r.in, (*plainChunk).scan, func(p *plainChunk, c text.Chunk) error {
		if err := k.makeRoomFor(p, c); err != nil {
			return err
		}
		k.merge(p, c, fast)
		return nil
	})
	if err != nil {
		return nil, err
	}
	k.slow.end()
	switch {
	case len(r.errors) > 0 || r.ctx.Err() != nil:
		return nil, r.ctx.Err()
	case len(k.notes) == 0:
		return nil, diag.Errorf("the model has no state").WithHint(modelsAre)
	case !k.meant && text.Named(r.in.Name) != text.KS:
		r.fail(Diagnostic{File: r.in.Name, Message: "this file is no model: it has no arrow, brace or keyword", Hint: modelsAre})
		return nil, nil
	}
	warnings, initAssumed := k.doubts(), k.initial == nil
	k.notes, k.roles = nil, nil
	m, err := k.Model()
	if err != nil {
		return nil, err
	}
	m.warnings, m.initAssumed = warnings, initAssumed
	return m, r.ctx.Err()
}

const modelsAre = "a model is lines such as `s0 {p} -> s1 : action`"

func (k *ksReader) makeRoomFor(p *plainChunk, c text.Chunk) error {
	states, props := int64(len(k.notes)), int64(len(k.holds.to))
	other := k.states.footprint().Plus(k.labels.footprint()).Plus(readTransition.Times(props))
	other = other.Plus(readWord.Times(int64(len(p.words))))
	return cmp.Or(checkSize(states, props), k.makeRoom(&k.edges, c, p.transitions, maxTransitions, other))
}

// merge applies the lines of a chunk: the plain ones as they were scanned, and the
// others through the grammar.
func (k *ksReader) merge(p *plainChunk, c text.Chunk, fast bool) {
	const ahead = 128 // lines
	var st statement
	words := p.words
	for i := 0; i < len(p.lines) && !k.hasEnoughErrors(); i++ {
		if i%ahead == 0 {
			k.states.warm(words[:min(len(words), 3*ahead)])
		}
		l := &p.lines[i]
		source := c.Data[l.start:l.end]
		if !fast || !l.plain || k.slow.busy() {
			k.slow.line(source, c.Line+i)
		} else if l.words > 0 {
			l.fill(&st, words, source, c.Line+i)
			k.apply(&st)
		}
		words = words[l.words:]
	}
}

func (k *ksReader) errorAt(w *word, format string, args ...any) Diagnostic {
	return diag.InLine(k.in.Name, w.line, string(w.source), w.start, w.end, format, args...)
}

// state returns the number of a state that is mentioned in some role.
func (k *ksReader) state(w *word, as role) int32 {
	s, fresh := k.states.intern(w.name, w.key)
	if fresh {
		k.notes, k.roles = memory.Push(k.notes, stateNote{int32(w.line), int32(w.start)}), memory.Push(k.roles, as)
		if (as.doubtful() || s == 0) && w.line < shownLines && k.sources[int32(w.line)] == "" {
			k.sources[int32(w.line)] = string(w.source)
		}
	} else if as != onlyTarget {
		k.roles[s] = max(k.roles[s], as)
	}
	return s
}

func (k *ksReader) apply(st *statement) {
	k.meant = k.meant || st.keyword != noToken || st.labelled || len(st.targets) > 0
	for i := range st.names {
		w := &st.names[i]
		switch st.keyword {
		case initKeyword:
			k.Init(k.state(w, onlyInitial))
		case propsKeyword:
			k.props.intern(w.name, w.key)
		case actionsKeyword:
			k.labels.intern(w.name, w.key)
		case statesKeyword:
			k.state(w, declared)
		default:
			k.describe(k.state(w, declared), st)
		}
	}
}

func (k *ksReader) describe(s int32, st *statement) {
	if st.labelled {
		k.label(s, st)
	}
	if len(st.targets) > 0 {
		label, _ := k.labels.intern(st.action.name, st.action.key)
		for i := range st.targets {
			k.edges.add(s, k.state(&st.targets[i], onlyTarget), label)
		}
	}
}

func (k *ksReader) label(s int32, st *statement) {
	k.set = k.set[:0]
	for i := range st.props {
		p, _ := k.props.intern(st.props[i].name, st.props[i].key)
		k.set = append(k.set, p)
	}
	slices.Sort(k.set)
	k.set = slices.Compact(k.set)
	note := &k.notes[s]
	if k.roles[s] != labelled {
		// The label of each of these pairs is the size of its set.
		*note, k.roles[s] = stateNote{int32(st.names[0].line), int32(len(k.holds.to))}, labelled
		for _, p := range k.set {
			k.holds.add(s, p, int32(len(k.set)))
		}
		if len(k.set) == 0 {
			note.at = -1
		}
		return
	}
	var earlier []int32
	if note.at >= 0 {
		earlier = k.holds.to[note.at : note.at+k.holds.label[note.at]]
	}
	if !slices.Equal(earlier, k.set) {
		k.fail(k.errorAt(&st.names[0], "the state %s has one set of propositions on line %d and another on line %d",
			diag.Code(string(st.names[0].name)), note.line, st.names[0].line).WithHint("list all of a state's propositions in one pair of braces"))
	}
}

// doubts warns of a missing init, and of states that look like typing slips.
func (k *ksReader) doubts() (warnings []Diagnostic) {
	warn := func(s int32, format string) Diagnostic {
		note, name := k.notes[s], string(k.states.at(s))
		d := diag.InLine(k.in.Name, int(note.line), k.sources[note.line], int(note.at), int(note.at)+len(name), format, diag.Code(name)).AsWarning()
		if k.roles[s] == labelled || d.Source == "" {
			d.Source, d.Column = "", 1
		}
		return d
	}
	if k.initial == nil {
		warnings = append(warnings, warn(0, "there is no `init`, so the first state, %s, is initial").WithHint("add the line `init %s`", lexeme.Spell(string(k.states.at(0)))))
	}
	var names []string
	for s := int32(0); int(s) < len(k.notes) && len(warnings) < diag.MaxErrors; s++ {
		role := k.roles[s]
		if !role.doubtful() || len(k.notes) == 1 {
			continue
		}
		for t := int32(len(names)); int(t) < min(len(k.notes), shownLines); t++ {
			names = append(names, string(k.states.at(t)))
		}
		d := warn(s, "the state %s is only ever a target, so it is a deadlock with no propositions")
		if role == onlyInitial {
			d = warn(s, "the initial state %s has no line of its own, so it is a deadlock with no propositions")
		}
		name := string(k.states.at(s))
		d.Hint = "if the deadlock is meant, add the line `" + lexeme.Spell(name) + " {}`"
		if nearest, _ := diag.Nearest(name, names); nearest != "" {
			d.Hint = "the nearest name is " + diag.Code(lexeme.Spell(nearest)) + "; " + d.Hint
		}
		warnings = append(warnings, d)
	}
	return warnings
}
