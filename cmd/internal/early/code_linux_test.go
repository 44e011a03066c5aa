package early

import (
	"reflect"
	"testing"
)

func TestTheCodeIsFound(t *testing.T) {
	start, size := code()
	for _, function := range []any{code, reflect.ValueOf, testing.Short} {
		if at := reflect.ValueOf(function).Pointer(); at < start || at >= start+size {
			t.Errorf("%#x lies outside the %d bytes from %#x", at, size, start)
		}
	}
}
