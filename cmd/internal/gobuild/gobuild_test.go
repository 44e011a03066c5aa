package gobuild

import (
	"slices"
	"testing"
)

func TestACommandHasTheSettingsOfARelease(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	cmd := Command("-o", "x", ".")
	if want := []string{"go", "build", "-trimpath", "-o", "x", "."}; !slices.Equal(cmd.Args, want) {
		t.Errorf("got %v, want %v", cmd.Args, want)
	}
	if !slices.Contains(cmd.Environ(), "CGO_ENABLED=0") {
		t.Error("cgo is not turned off")
	}
}
