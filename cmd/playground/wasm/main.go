//go:build js && wasm

// Wasm is the checker as the playground's worker runs it: one global function,
// mucheck, from a JSON request to a JSON reply.
package main

import (
	"syscall/js"

	"github.com/mucheck/mucheck/cmd/playground/internal/session"
	_ "github.com/mucheck/mucheck/cmd/playground/internal/unwind" // the compiler calls it
)

func main() {
	var s session.Session
	js.Global().Set("mucheck", js.FuncOf(func(_ js.Value, args []js.Value) any { return s.Handle(args[0].String()) }))
	select {}
}
