package fault

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/internal/diag"
)

func TestAnErrorPassesUnchanged(t *testing.T) {
	if err := <-Go(func() error { return io.EOF }); !errors.Is(err, io.EOF) || err.Error() != "EOF" {
		t.Errorf("got %v", err)
	}
}

func TestAPanicIsAFaultAndNeverBadInput(t *testing.T) {
	err := <-Go(func() error { panic(diag.Errorf("lost")) })
	if err == nil || !strings.HasPrefix(err.Error(), "internal fault") || !strings.Contains(err.Error(), "lost") || diag.From(err) != nil {
		t.Errorf("got %v", err)
	}
}
