package flat

import "github.com/mucheck/mucheck/internal/diag"

// A Logic is the kind of a property.
type Logic uint8

// The logics of a file's own properties.
const (
	CTL       Logic = iota // SPEC or CTLSPEC, whose atoms read only the state
	LTL                    // LTLSPEC, whose atoms may read inputs and the next state
	Invariant              // INVARSPEC, which is one atom that may read inputs and the next state
)

// A Property is one of the file's own specifications, in one instance.
type Property struct {
	Logic    Logic
	Name     string    // what NAME gives, after the instance's name and a dot; or ""
	Text     string    // as typed, on one line and without comments
	Instance string    // the full name of the instance that it speaks of, or "" for main
	Span     diag.Span // of the formula
	Formula  *Formula
}

// A Connective is the operator of a Formula.
type Connective uint8

// The connectives. Each has one or two arguments, but for Atom.
const (
	Atom Connective = iota // a largest part with no temporal operator

	Negation
	Conjunction
	Disjunction
	Implication
	Equivalence // <-> and xnor
	Exclusion   // xor

	// These are CTL. All but EX and AX may be Bounded: EBF, ABF, EBG, ABG and BU.
	EX
	AX
	EF
	AF
	EG
	AG
	EU
	AU

	// These are LTL. F, G, O and H may be Bounded.
	X
	F
	G
	U
	V // release
	Y // in the previous state, of which there is one
	Z // in the previous state, if there is one
	O // once
	H // historically
	S // since
	T // triggered, the dual of S
)

// A Formula is a tree of temporal and boolean operators over expressions.
type Formula struct {
	Op   Connective
	Args []*Formula
	Expr *Expr // of an Atom; it is boolean
	Span diag.Span

	// A Bounded operator looks only at the steps Low to High from here, where 0 <= Low <= High.
	// In a bounded EU or AU, Args[0] must hold from step 0 on.
	Bounded   bool
	Low, High int
}
