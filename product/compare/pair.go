package compare

import (
	"context"

	"github.com/mucheck/mucheck/kripke"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product/internal/admit"
	"github.com/mucheck/mucheck/product/internal/small"
)

// The two sides of a pair.
const (
	theReference = 0
	theAnswer    = 1
)

// A pair is one property of the reference and its counterpart in the answer.
type pair struct {
	ctx context.Context
	Options
	given     sides          // as they read on the first model, if there is one
	free      sides          // as they read on a structure that is made up
	mentioned small.Alphabet // by the two specifications
	// assumption has to hold in a structure that is made up. It may be nil.
	assumption *logic.Property
}

func (p *pair) compare(reference, answer *logic.Property) (o Outcome, err error) {
	o.Name = reference.Name
	if err := admit.Alone(p.ctx, reference, answer); err != nil {
		return o, err
	}
	p.given, err = translated(p.ctx, [2]*logic.Property{reference, answer})
	if err != nil {
		return o, err
	}
	if err := p.readFreely(); err != nil {
		return o, err
	}
	referenceHasFairness := len(p.free.properties[theReference].Constraints()) > 0
	o.Outside = p.breach(p.free.properties[theAnswer], p.free.automata[theAnswer], referenceHasFairness)
	if o.Outside != "" {
		return o, nil
	}
	proof, err := p.prove()
	if err != nil {
		return o, err
	}
	found, err := p.search(proof)
	if err != nil {
		return o, err
	}
	if found.structure == nil {
		o.Searched, o.Proved = found.searched, proof.isEquivalence()
		return o, nil
	}
	o.Structure, o.Source = found.structure, found.source
	o.ReferenceHolds, err = found.sides.confirm(o.Structure)
	// A given model can have what the proof does not speak of: fair paths, or a number spelled 01.
	isBeyondProof := found.isGiven && (o.Structure.Program() != nil || proof.isRefutedBy(o.ReferenceHolds))
	if err != nil || isBeyondProof {
		return o, err
	}
	o.Direction, err = proof.direction(o.ReferenceHolds)
	o.NeedsDeadlock = proof.needsDeadlock()
	return o, err
}

// readFreely finds how the pair reads on a structure that is made up. Of a model with
// variables, that keeps the types and nothing else.
func (p *pair) readFreely() (err error) {
	p.free = p.given
	if len(p.Models) == 0 || p.Models[0].Program() == nil {
		return nil
	}
	p.free, err = p.given.on(new(kripke.Model))
	if err != nil {
		return err
	}
	p.mentioned = small.Mentioned(p.free.properties[:]...)
	p.assumption, err = p.wellTyped(p.Models[0].Program())
	return err
}
