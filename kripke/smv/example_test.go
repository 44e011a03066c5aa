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
