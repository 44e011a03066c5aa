package job

import (
	"context"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
)

// readSMV refuses the model. The reader would take the page past its limit of 4 MB.
func readSMV(_ context.Context, in *text.Input) (*kripke.Model, error) {
	return nil, diag.Diagnostic{File: in.Name, Message: "this is an SMV model, which the playground does not read",
		Hint: "check it with `mucheck MODEL.smv`, or open the file that `mucheck convert MODEL.smv -o FILE.ks` writes"}
}
