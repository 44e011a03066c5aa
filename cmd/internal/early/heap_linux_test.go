package early

import (
	"go/build"
	"slices"
	"testing"
)

func TestNoImportPutsOffTheInitialisation(t *testing.T) {
	own, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{"syscall", "unsafe"}; !slices.Equal(own.Imports, want) {
		t.Errorf("the imports are %v, want %v", own.Imports, want)
	}
}
