package ccs_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/mucheck/mucheck/kripke/ccs"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// A counter has infinitely many states, and the first few decide this property.
func ExampleFile_Rounds() {
	ctx := context.Background()
	file, err := ccs.Read(ctx, "counter.ccs", strings.NewReader("Counter = up.(Counter | down.0);"))
	if err != nil {
		log.Fatal(err)
	}
	spec, err := logic.Parse("[up]<down>true")
	if err != nil {
		log.Fatal(err)
	}
	result, _, err := product.CheckRounds(ctx, file.Rounds(ctx, ccs.Options{}), spec, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Holds())
	// Output: true
}
