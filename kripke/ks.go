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
	keyword  string // "init", "props", "actions" or "states"; or empty
	names    []word // what is declared, or the state
	labelled bool   // it has braces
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

type role uint8

const (
	onlyTarget role = iota
	onlyInitial
	declared
	labelled
)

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
}

func (r *reading) ks(fast bool) (*Model, error) {
	k := &ksReader{reading: r, sources: map[int32]string{}}
	k.slow.reader = k
	var st statement
	err := text.Chunks(r.ctx, r.in, (*plainChunk).scan, func(p *plainChunk, c text.Chunk) error {
		const perState, perProp = 70, 16
		other := perState*int64(len(k.notes)) + 2*int64(len(k.states.text)) + perProp*int64(len(k.holds.to))
		if err := cmp.Or(checkSize(int64(len(k.notes)), int64(len(k.holds.to))), r.makeRoom(&k.edges, c, p.transitions, maxTransitions, other)); err != nil {
			return err
		}
		for i, words := 0, p.words; i < len(p.lines) && len(r.errors) < diag.MaxErrors; i++ {
			const ahead = 128 // lines
			if i%ahead == 0 {
				k.states.warm(words[:min(len(words), 3*ahead)])
			}
			l := &p.lines[i]
			if source := c.Data[l.start:l.end]; !fast || !l.plain || k.slow.busy() {
				k.slow.line(source, c.Line+i)
			} else if l.words > 0 {
				l.fill(&st, words, source, c.Line+i)
				k.apply(&st)
			}
			words = words[l.words:]
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if k.slow.end(); len(r.errors) > 0 {
		return nil, r.ctx.Err()
	}
	if len(k.notes) == 0 {
		return nil, diag.Errorf("the model has no state").WithHint("a model is lines such as `s0 {p} -> s1 : action`")
	}
	warnings, initAssumed := k.doubts(), k.initial == nil
	k.notes, k.roles = nil, nil
	m, err := k.Model()
	if err == nil {
		m.warnings, m.initAssumed = warnings, initAssumed
	}
	return m, cmp.Or(err, r.ctx.Err())
}

func (k *ksReader) errorAt(w *word, format string, args ...any) Diagnostic {
	return diag.InLine(k.in.Name, w.line, string(w.source), w.start, w.end, format, args...)
}

// state returns the number of a state that is mentioned in some role.
func (k *ksReader) state(w *word, as role) int32 {
	s, fresh := k.states.intern(w.name, w.key)
	if fresh {
		k.notes, k.roles = memory.Push(k.notes, stateNote{int32(w.line), int32(w.start)}), memory.Push(k.roles, as)
		if (as < declared || s == 0) && w.line < shownLines && k.sources[int32(w.line)] == "" {
			k.sources[int32(w.line)] = string(w.source)
		}
	} else if as != onlyTarget {
		k.roles[s] = max(k.roles[s], as)
	}
	return s
}

func (k *ksReader) apply(st *statement) {
	for i := range st.names {
		switch w := &st.names[i]; st.keyword {
		case "init":
			k.Init(k.state(w, onlyInitial))
		case "props":
			k.props.intern(w.name, w.key)
		case "actions":
			k.labels.intern(w.name, w.key)
		case "states":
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
		if role >= declared || len(k.notes) == 1 {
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
			d.Hint = "the nearest name is " + diag.Code(nearest) + "; " + d.Hint
		}
		warnings = append(warnings, d)
	}
	return warnings
}
