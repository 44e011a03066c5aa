//go:build linux

package main

import (
	"testing"
)

func TestTimeoutEndsABlockedRead(t *testing.T) {
	if code, output, _ := shell(t, nil, "mkfifo f; mucheck f -e true --timeout 100ms"); code != exitNoAnswer {
		t.Errorf("exit %d: %s", code, output)
	}
}
