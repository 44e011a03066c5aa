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

func TestASpecificationIsReadWhileTheModelIsAwaited(t *testing.T) {
	const script = "mkfifo m s; (echo true > s; printf 'init a\\na -> a\\n' > m) & mucheck m s --timeout 1m"
	if code, output, _ := shell(t, nil, script); code != exitOK {
		t.Errorf("exit %d: %s", code, output)
	}
}
