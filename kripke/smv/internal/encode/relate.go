package encode

import (
	"context"
	"errors"
	"slices"

	"github.com/mucheck/mucheck/internal/bdd"
	"github.com/mucheck/mucheck/internal/partition"
	"github.com/mucheck/mucheck/internal/program"
	"github.com/mucheck/mucheck/kripke/smv/internal/flat"
)

// maxRows bounds a relation, which can be exponential in its conditions.
const maxRows = 4096

// Relations returns how the truths of some conditions go together, in the valuations that
// the types of a model's variables allow. It fails with program.ErrTooRelated, or with the
// context's error.
func Relations(ctx context.Context, model *flat.Model, conditions []*flat.Expr) (relations []program.Relation, err error) {
	l := layoutOf(model)
	c := newCompiler(l, l.arranged())
	err = c.BDD.Run(ctx, brief, func() {
		truths := make([]bdd.Node, len(conditions))
		for i, e := range conditions {
			truths[i] = c.compile(e, present).truth()
		}
		for _, group := range c.sharingVariables(truths) {
			r := program.Relation{Conditions: group}
			c.addRows(&r, truths, nil, bdd.True)
			relations = append(relations, r)
		}
	})
	if errors.Is(err, bdd.ErrBudget) || slices.ContainsFunc(relations, func(r program.Relation) bool { return len(r.Rows) > maxRows }) {
		return nil, program.ErrTooRelated
	}
	return relations, err
}

// sharingVariables returns the indices of some functions, in groups that read different variables.
func (c *compiler) sharingVariables(functions []bdd.Node) [][]int {
	groups, reader := partition.New(len(functions)), map[reading]int{}
	for i, f := range functions {
		for _, r := range c.readings(f) {
			if other, isRead := reader[r]; isRead {
				groups.Join(i, other)
			}
			reader[r] = i
		}
	}
	return groups.Classes()
}

// addRows adds each way to complete a row, which is true where a function is.
func (c *compiler) addRows(r *program.Relation, truths []bdd.Node, row []bool, where bdd.Node) {
	switch {
	case c.possible(where) == bdd.False || len(r.Rows) > maxRows:
	case len(row) == len(r.Conditions):
		r.Rows = append(r.Rows, slices.Clone(row))
	default:
		truth := truths[r.Conditions[len(row)]]
		c.addRows(r, truths, append(row, false), c.BDD.And(where, truth.Not()))
		c.addRows(r, truths, append(row, true), c.BDD.And(where, truth))
	}
}
