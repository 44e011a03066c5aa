package mcrl2_test

import (
	"testing"

	"github.com/mucheck/mucheck/logic/internal/logictest"
)

func TestWhatMCRL2WouldRefuseIsReadAsMu(t *testing.T) {
	logictest.WantReadings(t, "f.mcf", map[string]string{
		"[a] mu Y. true && <a>Y":                         "[a](mu Y. (true && (<a>Y)))",
		"nu X. !mu Y. false && !X":                       "nu X. (!(mu Y. (false && (!X))))",
		"[!exists d: D. send(d, 1) || send(d, 2)]false":  "[!exists d: D. send(d, 1) || send(d, 2)]false",
		"<a> mu Y. <send(_, _)>Y || true":                "<a>(mu Y. ((<send(_, _)>Y) || true))",
		"forall b: Bool. val(b == tt)":                   "false && true",
		"AG(p && q)":                                     "AG (p && q)",
		"<a>true # note":                                 "<a>true",
		"one: true\ntwo: false":                          "true; false",
		"sort N = struct 1 | 2; forall n: N. val(n < 2)": "true && false",
	})
}

func TestAKeywordThatMCRL2WouldTakeForAnAction(t *testing.T) {
	logictest.WantFaultsIn(t, "f.mcf", map[string][]string{
		"[nil]false": {"1:2 mCRL2 would take `nil` for an action"},
		"<NIL>true":  nil,
	})
}
