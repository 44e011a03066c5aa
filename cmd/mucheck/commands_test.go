package main

import (
	"strings"
	"testing"
)

func TestEachCommandIsListedByItsOwnName(t *testing.T) {
	for name, command := range commands {
		if own := command(new(app)).Name(); own != name {
			t.Errorf("%s is listed as %s", own, name)
		}
	}
}

func TestACommandLineGetsTheCommandsThatItCanUseOrList(t *testing.T) {
	all := len(commands)
	for line, want := range map[string]int{
		"m.ks s.mu": 0, "models/m -e sat": 0, "sat -e p": 1,
		"": all, "m.ks --help": all, "m.ks -qh": all, "help sat": all, "completion bash": all, "__complete s": all,
		"slove g.pg": all, "--timeout=0.5 sat -e p": all,
	} {
		if got := len(commandsFor(strings.Fields(line))); got != want {
			t.Errorf("%q gets %d commands, want %d", line, got, want)
		}
	}
}
