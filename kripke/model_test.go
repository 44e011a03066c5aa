package kripke

import (
	"bytes"
	"context"
	"io"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
)

func TestRestrict(t *testing.T) {
	m, _ := outcome(t, "init a; a {p} -> b : x; b {q} -> c : y; b -> a : z; c {r}", true)
	if part := m.Restrict([]int32{1}, []int32{2}); describe(part) != ">b a[p] b[q]-z>a" || len(part.Props()) != 3 || len(part.Labels()) != 3 {
		t.Errorf("got %s", describe(part))
	}
}

func TestNilAndZeroValuesAreRefused(t *testing.T) {
	var noContext context.Context
	sound := modelOf(t, "m", "init a")
	second := func(_ *Model, err error) error { return err }
	errs := []error{
		second(Read(noContext, "m", strings.NewReader("init a"))), second(ReadFileContext(noContext, "m")),
		second(Read(t.Context(), "m", nil)), second(Read(t.Context(), "m", (*bytes.Buffer)(nil))),
		second((*Builder)(nil).Model()), sound.WriteKS(nil), sound.WriteAUT(nil), sound.WriteDOT(nil, nil),
	}
	for _, m := range []*Model{nil, {}, sound.Restrict(nil, nil), sound.Restrict([]int32{1}, nil), sound.Restrict([]int32{0}, []int32{0})} {
		errs = append(errs, m.WriteKS(io.Discard), m.WriteAUT(io.Discard), m.WriteDOT(io.Discard, nil), second(m.From("a")))
		content := m.NumStates() + m.NumTransitions() + len(m.Name()) + len(m.Warnings()) + len(m.Initial()) + len(m.Forward().State) +
			len(m.Backward().State) + len(m.Labels()) + len(m.Props()) + len(m.StatesWith("p")) + len(m.PropsOf(0))
		if content != 0 {
			t.Errorf("%+v is not empty", m)
		}
	}
	for i, err := range errs {
		if diag.From(err) == nil {
			t.Errorf("call %d: %v", i, err)
		}
	}
}
