package text

import "testing"

func TestCCSIsKnownByItsFirstDefinition(t *testing.T) {
	for head, want := range map[string]bool{
		"* a machine\n\nVM' = coin.VM'": true,
		"agent\tSys-1=(A | B) \\ {a};":  true,
		"# labels\nset L = {a};":        true,
		"S = {p}":                       false,
		"agent -> Other : a":            false,
		"setS = {a}":                    false,
		"Idle {ready} -> Busy":          false,
		"* only a comment":              false,
	} {
		if StartsCCS([]byte(head)) != want {
			t.Errorf("%q: got %t", head, !want)
		}
	}
}
