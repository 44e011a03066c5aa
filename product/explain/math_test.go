package explain

import (
	"strings"
	"testing"
)

func TestFormulasAreSetAsMathematicsAndNamesAsText(t *testing.T) {
	for formula, want := range map[string]string{
		"nu X. mu Y'. (p && <>X) || []Y'": `\nu{X}.\,\mu{Y'}.\,(\name{p}\land\Diamond{X})\lor\Box{Y'}`,
		"nu X. AX X":                      `\nu{X}.\,\op{AX}\,{X}`,
		"X X <=> X":                       `\op{X}\,{X}\leftrightarrow{X}`,
		"A[!p U E(X [a]Y)]":               `\op{A}[\lnot\name{p}\mathbin{\op{U}}\op{E}\,(\op{X}\,[\name{a}]{Y})]`,
		"Y S Z Y":                         `{Y}\mathbin{\op{S}}\op{Z}\,{Y}`,
		"F T U q":                         `\op{F}\,{T}\mathbin{\op{U}}\name{q}`,
		"<a+ . (b + true*)>false":         `\langle\name{a}^{+}{}\cdot(\name{b}+\mathit{true}^{*}{})\rangle\mathit{false}`,
		"<val(n > 1) => mu>ok_2":          `\langle\name{val}(\name{n}>\name{1})\rightarrow\name{mu}\rangle\name{ok{\char95}2}`,
		`"mu" && "$ && \\x"`:              `\name{mu}\land\name{"{\char36}\{\char38}{\char38}\{\char92}{\char92}x"}`,
		"<<a>>[[b]]<><c>X":                `\langle\!\langle\name{a}\rangle\!\rangle[\![\name{b}]\!]\Diamond\langle\name{c}\rangle{X}`,
		"p && (q …":                       `\name{p}\land(\name{q}\ldots`,
	} {
		if got := strings.ReplaceAll(texFormula(formula), " ", ""); got != want {
			t.Errorf("%s:\n got %s\nwant %s", formula, got, want)
		}
	}
}
