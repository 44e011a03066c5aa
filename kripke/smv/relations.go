package smv

import (
	"context"

	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke/smv/internal/encode"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

func (x *meaning) Relations(ctx context.Context, expressions []string) ([]program.Relation, error) {
	conditions := make([]*flat.Expr, len(expressions))
	for i, expression := range expressions {
		a, err := x.parse(expression)
		if err != nil {
			return nil, err
		}
		conditions[i] = a.expr
	}
	return encode.Relations(ctx, x.flat, conditions)
}
