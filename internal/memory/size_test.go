package memory

import (
	"testing"
)

func TestParse(t *testing.T) {
	for in, want := range map[string]int64{"500M": 500e6, "1.5 GB": 1.5e9, "2GiB": 2 << 30, "77": 77, "": 0, "-1G": 0, "nan": 0, "G": 0} {
		if got, err := Parse(in); got != want || (err == nil) != (want > 0) {
			t.Errorf("Parse(%q) = %d, %v", in, got, err)
		}
	}
}
