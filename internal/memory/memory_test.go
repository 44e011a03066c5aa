package memory

import (
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	ctx := WithLimit(t.Context(), 1e6)
	if err := Exactly(1e6).Check(ctx, "this"); err != nil {
		t.Error(err)
	}
	if err := Exactly(2.5e6).Check(ctx, "this"); err == nil || !strings.Contains(err.Error(), "about 2.5 MB of memory, and the limit is 1 MB") {
		t.Errorf("got %v", err)
	}
	if Exactly(1e17).Check(t.Context(), "this") == nil {
		t.Error("100 PB fit by default")
	}
}

func TestWithoutAGuardTheUpperBoundMustFit(t *testing.T) {
	err := Need{Least: 1, Most: 1_010_000}.Check(WithLimit(t.Context(), 1e6), "this")
	if err == nil || !strings.Contains(err.Error(), "about 1.1 MB") {
		t.Errorf("got %v", err)
	}
}
