//go:build !js

package job

import (
	"context"

	"github.com/mucheck/mucheck/internal/text"
	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/kripke/smv"
)

func readSMV(ctx context.Context, in *text.Input) (*kripke.Model, error) {
	m, err := smv.Read(ctx, in.Name, in)
	if err != nil {
		return nil, err
	}
	return m.Explore(ctx)
}
