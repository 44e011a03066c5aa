package smv_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/mucheck/mucheck/kripke/smv"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// Without a specification, the file's own properties are checked.
func Example() {
	ctx := context.Background()
	model, err := smv.ReadFile("../../examples/smv/peterson-broken.smv")
	if err != nil {
		log.Fatal(err)
	}
	states, err := model.Explore(ctx)
	if err != nil {
		log.Fatal(err)
	}
	result, err := product.Check(ctx, states, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range result.Verdicts {
		fmt.Println(v.Property.Kind(), v.Property.Name, v.Holds)
	}
	// Output:
	// invar mutual_exclusion false
	// ctl can_enter true
	// ltl liveness true
}

// In any other specification, a proposition is an expression over the variables.
func Example_specification() {
	ctx := context.Background()
	model, err := smv.Read(ctx, "counter.smv", strings.NewReader("MODULE main VAR x : 0..3; ASSIGN init(x) := 0; next(x) := (x + 1) mod 4;"))
	if err != nil {
		log.Fatal(err)
	}
	states, err := model.Explore(ctx)
	if err != nil {
		log.Fatal(err)
	}
	spec, err := logic.Parse("nu Z. x * x < 4 && []Z")
	if err != nil {
		log.Fatal(err)
	}
	result, err := product.Check(ctx, states, spec, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range result.Verdicts[0].Line().Stem {
		for name, value := range step.Values.All() {
			fmt.Println(name, "becomes", value)
		}
	}
	// Output:
	// x becomes 1
	// x becomes 2
}

// A model whose states are too many to list is held as sets.
func ExampleModel_ExploreSymbolically() {
	ctx := context.Background()
	model, err := smv.ReadFile("../../examples/smv/accounts.smv")
	if err != nil {
		log.Fatal(err)
	}
	states, err := model.ExploreSymbolically(ctx)
	if err != nil {
		log.Fatal(err)
	}
	result, err := product.CheckSymbolic(ctx, states, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(states.NumStates(), "states")
	for _, v := range result.Verdicts {
		fmt.Println(v.Property.Name, "holds:", v.Holds, "verified:", v.Verified)
	}
	// Output:
	// 27670116108416843776 states
	// can_be_emptied holds: true verified: false
	// nothing_is_lost holds: false verified: true
}
