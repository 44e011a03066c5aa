package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestStartupIsComparedOnlyWithAProgramThatChecksTheExample(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	var out strings.Builder
	b := &bench{out: &out, work: t.TempDir(), runs: 1, mucheck: program(t), against: program(t)}
	b.startupAgainst()
	rows := regexp.MustCompile(`\| (wall|processor) time \| .+s \| .+s \| [0-9.]+× \|`).FindAllString(out.String(), -1)
	if b.err != nil || len(rows) != 2 {
		t.Errorf("got %v and\n%s", b.err, out.String())
	}

	fakePeers(t, "true", "other")
	b.against = "other"
	b.startupAgainst()
	if b.err == nil || !strings.Contains(b.err.Error(), "other does not give the example's verdicts") {
		t.Errorf("got %v", b.err)
	}
}
