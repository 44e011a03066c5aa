// Package decimal makes integer flags read decimal numbers only. Go's flags read
// 010 as eight, which nobody who pads numbers in a script expects.
package decimal

import (
	"errors"
	"flag"
	"strings"

	"github.com/spf13/pflag"
)

// Flags applies to every integer flag of a set of the standard library.
func Flags(flags *flag.FlagSet) {
	flags.VisitAll(func(f *flag.Flag) {
		getter, ok := f.Value.(flag.Getter)
		if !ok {
			return
		}
		switch getter.Get().(type) {
		case int, int64, uint, uint64:
			f.Value = integer{f.Value, "int"}
		}
	})
}

// PFlags applies to every integer flag of a set of cobra's.
func PFlags(flags *pflag.FlagSet) {
	flags.VisitAll(func(f *pflag.Flag) {
		kind := f.Value.Type()
		if family := strings.TrimRight(kind, "0123456789"); family == "int" || family == "uint" {
			f.Value = integer{f.Value, kind}
		}
	})
}

// An integer is a flag's own value, which gets the number without leading zeros.
type integer struct {
	value flag.Value
	kind  string
}

func (i integer) Set(s string) error {
	digits, negative := strings.CutPrefix(s, "-")
	if !negative {
		digits = strings.TrimPrefix(s, "+")
	}
	digits = strings.ReplaceAll(digits, "_", "")
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return errors.New("expected a whole number in decimal digits")
	}
	number := strings.TrimLeft(digits, "0")
	switch {
	case number == "":
		number = "0"
	case negative:
		number = "-" + number
	}
	if i.value.Set(number) != nil {
		return errors.New("this number is out of range")
	}
	return nil
}

func (i integer) String() string {
	if i.value == nil { // package flag asks a zero value what zero looks like
		return "0"
	}
	return i.value.String()
}

func (i integer) Type() string { return i.kind }
