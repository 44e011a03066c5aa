package logic_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestTextThatIsNoSpecification(t *testing.T) {
	logictest.WantFaults(t, map[string][]string{
		"":                           {"no property"},
		"des (0,1,1)\n(0,\"a\",0)\n": {"looks like an .aut model"},
	})
}
