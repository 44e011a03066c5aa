package corpus

import (
	"math/rand/v2"
	"os"
	"strconv"
	"sync"
	"testing"
)

// ballast keeps some memory that is never touched. Random cases hold little and leave much
// garbage, so without it Go would collect after every few of them.
var ballast = sync.OnceValue(func() []byte { return make([]byte, 16<<20) })

// Seeded runs a test on many seeds, each with dice that give a number from 0 to n-1. -short takes a
// tenth of them, and MUCHECK_SEEDS=20 twenty times as many.
func Seeded(t *testing.T, cases int, test func(dice func(n int) int)) {
	t.Parallel()
	ballast()
	if testing.Short() {
		cases /= 10
	}
	if factor, err := strconv.Atoi(os.Getenv("MUCHECK_SEEDS")); err == nil {
		cases *= max(factor, 1)
	}
	for seed := 0; seed < cases && !t.Failed(); seed++ {
		test(rand.New(rand.NewPCG(uint64(seed), uint64(len(t.Name())))).IntN)
	}
}
