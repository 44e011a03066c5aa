package flat

import "github.com/mucheck/mucheck/internal/diag"

// An Op says what an expression does with its arguments.
//
// Under some valuations an expression is undefined: a Case with no true condition,
// an Index outside its array, a division by zero, a shift too far. An operator with an
// undefined argument is undefined too, unless it does not need that argument: Case and Index
// need only what they choose, and a boolean And, Or or Implies needs nothing more once
// any one argument, on either side, decides it.
type Op uint8

// The operators. Only Define, Next, Case, Index, Union and In take sets as arguments.
const (
	Const   Op = iota // Value
	Var               // the value of Variable
	Running           // whether Process is the one that runs in this step
	Define            // Args[0], under the full Name of a define or a parameter; all uses share Args[0]
	Next              // Args[0] in the state after the step; Args[0] reads neither inputs nor Next

	// These take booleans, or work bit by bit on words of one type.
	Not
	And // of two or more
	Or  // of two or more
	Xor
	Xnor
	Implies
	Iff

	// These take two booleans, two words of one type, or any two of Integer,
	// Symbolic and Mixed. An integer equals no symbol.
	Equal
	NotEqual

	// These take two integers, or two words of one type.
	Less
	LessEqual
	Greater
	GreaterEqual

	// These take integers, which wrap at 32 bits, or words of one type, which wrap at their width.
	Negate
	Add
	Subtract
	Multiply
	Divide // truncates towards zero
	Mod    // has the sign of Args[0]
	Abs
	Min
	Max

	// A shift moves the word Args[0] by Args[1], an integer or an unsigned word. It is undefined
	// unless that is from 0 to the width. ShiftRight copies the sign of a signed word.
	ShiftLeft
	ShiftRight

	Concat // the bits of the word Args[0] above those of Args[1], as an unsigned word
	Bits   // the bits High down to Low of a word, as an unsigned word

	// Resize gives a word the width of the expression's Type. A wider one has the same
	// number. A narrower one has the lowest bits, but a signed word keeps its sign bit on top.
	Resize

	// Convert turns Args[0] into the expression's Type: a boolean into the integer or
	// the unsigned word 0 or 1; an integer or a word into a boolean, which is TRUE unless
	// it is zero; a word into the integer with its number, wrapped to 32 bits; or a word into one
	// of the same bits and the other signedness.
	Convert

	Count // how many of one or more booleans are TRUE

	// Case has conditions and values by turns, and is the value after the first
	// condition that holds. `c ? a : b` is a Case whose second condition is TRUE.
	Case

	// Index is the element that the integer Args[0] picks from the array Name.
	// Args[1:] are the elements, whose indices are Low to High.
	Index

	Union // the set of all that one or more arguments, sets or not, stand for
	Range // the set of the integers Low to High
	In    // whether all that Args[0] stands for is in Args[1]; either may be a set or not
)

// Reads says what an expression depends on, beside the present state.
type Reads uint8

// What an expression may read.
const (
	ReadsInput Reads = 1 << iota // an input variable, or which process runs
	ReadsNext                    // the state after the step
)

// An Expr is a typed expression. Expressions share their parts, so a walk
// that does not remember where it has been may take exponential time.
type Expr struct {
	Op    Op
	Type  Type
	Reads Reads
	Args  []*Expr

	// Span is the text as it is typed in its module, with any brackets around it. String gives it with full names.
	Span diag.Span

	Value     Value     // of Const
	Variable  *Variable // of Var
	Process   *Process  // of Running
	Name      string    // of Define and Index
	After     string    // of an Index: the constant indices after it, as in a[i][2]
	Low, High int64     // of Bits, Index and Range
}
