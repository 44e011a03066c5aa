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

func TestRoomCoversASmallNeedAndOtherwiseIsTheLimit(t *testing.T) {
	ctx := t.Context()
	if room := Exactly(small).Room(ctx); room < small {
		t.Errorf("a small job has room for %d bytes", room)
	}
	if room := Exactly(small + 1).Room(ctx); room != Limit(ctx) {
		t.Errorf("a larger job has room for %d bytes, want %d", room, Limit(ctx))
	}
	if room := Exactly(1).Room(WithLimit(ctx, 1e6)); room != 1e6 {
		t.Errorf("a limit of 1 MB leaves room for %d bytes", room)
	}
}
