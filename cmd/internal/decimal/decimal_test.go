package decimal

import (
	"flag"
	"testing"

	"github.com/spf13/pflag"
)

func TestIntegersAreDecimal(t *testing.T) {
	const refused = 99
	for text, want := range map[string]int{
		"010": 10, "08": 8, "-010": -10, "+7": 7, "000": 0, "1_000": 1000,
		"0x10": refused, "0b1": refused, "0o7": refused, "1e3": refused, "1x1": refused, "": refused, "-": refused, "-+1": refused, "99999999999999999999": refused,
	} {
		standard, cobras := flag.NewFlagSet("", flag.ContinueOnError), pflag.NewFlagSet("", pflag.ContinueOnError)
		a, b := standard.Int("n", 1, ""), cobras.Int("n", 1, "")
		Flags(standard)
		PFlags(cobras)
		for value, err := range map[*int]error{a: standard.Set("n", text), b: cobras.Set("n", text)} {
			if (err != nil) != (want == refused) || err == nil && *value != want {
				t.Errorf("%q: got %d, %v", text, *value, err)
			}
		}
	}
}
