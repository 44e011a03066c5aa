package explain

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mucheck/mucheck/internal/bitset"
	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/game"
)

// maxWork bounds the positions that an iteration may evaluate: some seconds' worth.
const maxWork = 500_000_000

// An iteration computes fixpoints by their approximants.
type iteration struct {
	*explainer
	*log
	heading func(*block, int) // records the start of a block, at a depth

	settled map[int32]bitset.Set // the blocks that are not to be worked again, by their result
	costs   map[*block]cost      // of the closed blocks, by the naive method
	value   map[int32]bitset.Set // each variable's latest approximant; absent means its first
	bound   map[int32]bool
	effort  int
	err     error
}

// A cost is how much the working of a block adds to a log.
type cost struct{ steps, iterations int }

// A round is one evaluation of a block's bodies, in which no variable changes.
type round struct {
	block *block
	depth int
	known map[int32]bitset.Set
}

func (e *explainer) newIteration(l *log) *iteration {
	return &iteration{
		explainer: e, log: l,
		settled: map[int32]bitset.Set{}, costs: map[*block]cost{}, value: map[int32]bitset.Set{}, bound: map[int32]bool{},
	}
}

func newRound(b *block, depth int) *round { return &round{b, depth, map[int32]bitset.Set{}} }

// iterate runs the method to the letter, and returns the states of the formula.
func (e *explainer) iterate(l *log) (bitset.Set, error) {
	it := e.newIteration(l)
	it.heading = func(b *block, depth int) {
		l.record(func() Step { return Step{Depth: depth, Heading: it.fullHeading(b)} })
	}
	result := it.evaluate(0, newRound(nil, 0))
	return result, it.err
}

func (it *iteration) evaluate(q int32, r *round) bitset.Set {
	if it.bound[q] {
		return it.value[q]
	}
	if it.settled[q] != nil {
		return it.settled[q]
	}
	if r.known[q] != nil {
		return r.known[q]
	}
	if b := it.blocks[q]; b != nil {
		it.fixpoint(b, r)
		r.known[q] = it.value[b.result]
		return r.known[q]
	}
	operands := map[int32]bitset.Set{}
	for _, next := range it.States[q].Next {
		operands[next] = it.evaluate(next, r)
	}
	// A state is in the result if its owner's wish can be met by some move.
	n := it.game.Model.NumStates()
	result := bitset.New(n)
	var moves []game.Move
	for s := int32(0); s < int32(n) && it.err == nil; s++ {
		p := game.Position{State: s, Node: q}
		owner := it.game.Owner(p)
		moves = it.game.Moves(moves[:0], p)
		result.Put(s, owner == slices.ContainsFunc(moves, func(m game.Move) bool { return operands[m.To.Node].Has(m.To.State) == owner }))
		it.effort += 1 + len(moves)
	}
	r.known[q] = result
	return result
}

// fixpoint leaves the solution of b in it.value.
func (it *iteration) fixpoint(b *block, around *round) {
	// The naive method does the same each time that it meets a closed block. Once no more
	// steps are kept, it is enough to count them.
	if c, isKnown := it.costs[b]; isKnown && it.isFull() {
		const most = math.MaxInt / 4
		it.omitted, it.iterations = min(it.omitted+c.steps, most), min(it.iterations+c.iterations, most)
		return
	}
	before := cost{len(it.steps) + it.omitted, it.iterations}
	it.restart(b, around.block)
	it.approximate(b, around.depth)
	if it.method == Naive && b.isClosed() {
		it.costs[b] = cost{len(it.steps) + it.omitted - before.steps, it.iterations - before.iterations}
	}
}

// restart forgets the approximants that the method cannot use on entering b.
func (it *iteration) restart(b, around *block) {
	// Emerson and Lei: an old approximant is still on the right side of the
	// fixpoint unless a variable of the other kind has moved.
	if it.method == Naive {
		it.forget(b)
	} else if around != nil && around.op != b.op {
		for _, c := range append(b.descendants(), b) {
			if c.op == b.op && !c.isClosed() {
				it.forget(c)
			}
		}
	}
}

func (it *iteration) approximate(b *block, depth int) {
	n := it.game.Model.NumStates()
	for _, q := range b.variables {
		if it.value[q] == nil {
			it.value[q] = bitset.New(n)
			if b.op == logic.Nu {
				it.value[q].Fill(n)
			}
		}
	}
	it.heading(b, depth)
	for _, q := range b.variables {
		it.bound[q] = true
		defer delete(it.bound, q)
	}
	for index, stable := 0, false; ; index++ {
		for _, q := range b.variables {
			it.record(func() Step {
				return Step{Depth: depth, Variable: it.name[q], Index: index, Name: indexed(it.name[q], index), Set: it.names(it.value[q]), Stable: stable}
			})
		}
		if stable || it.stopped() {
			return
		}
		stable = it.step(b, depth+1)
	}
}

// step moves b's variables to their next approximants, and reports whether none changed.
func (it *iteration) step(b *block, depth int) (stable bool) {
	it.iterations++
	it.effort += 200 // a round costs about that on a model of no size
	r := newRound(b, depth)
	if b.inner != nil {
		it.fixpoint(b.inner, r)
		for _, q := range b.inner.variables {
			r.known[q] = it.value[q]
		}
	}
	next := make([]bitset.Set, len(b.variables))
	for i, q := range b.variables {
		next[i] = it.evaluate(it.States[q].Next[0], r)
	}
	stable = true
	for i, q := range b.variables {
		stable = stable && slices.Equal(it.value[q], next[i])
		it.value[q] = next[i]
	}
	return stable
}

func (it *iteration) forget(b *block) {
	for _, q := range b.variables {
		delete(it.value, q)
	}
}

func (it *iteration) stopped() bool {
	if it.err == nil && it.effort > maxWork {
		it.err = tooLong(it.method, it.iterations)
	}
	if it.err == nil {
		it.err = it.ctx.Err()
	}
	return it.err != nil
}

// fullHeading returns the formula of a block, or the variables of a system.
func (it *iteration) fullHeading(b *block) string {
	if !it.isSystem(b) {
		return diag.Clip(it.text(b.result, b.free, asEquations), maxHeading)
	}
	var names []string
	for _, q := range b.variables {
		names = append(names, it.name[q])
	}
	return diag.Clip(b.op.String()+" "+strings.Join(names, ", "), maxHeading)
}

// indexed names an approximant: X1, or X2_1 for a variable that ends in a digit.
func indexed(variable string, index int) string {
	if letters := []rune(variable); len(letters) > 0 && unicode.IsDigit(letters[len(letters)-1]) {
		variable += "_"
	}
	return variable + strconv.Itoa(index)
}
