package decide_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/decide"
)

func ExampleValid() {
	spec, err := logic.Parse("<a>p && <a>q => <a>(p && q)")
	if err != nil {
		log.Fatal(err)
	}
	countermodel, err := decide.Valid(context.Background(), spec.Properties[0], decide.Options{})
	switch {
	case err != nil:
		log.Fatal(err)
	case countermodel == nil:
		fmt.Println("valid")
	default:
		_ = countermodel.Model.WriteKS(os.Stdout)
	}
	// Output:
	// s0 {p}
	// s1 {q}
	// init s0
	// s0 -> s0 : a
	// s0 -> s1 : a
}
