package syntax

// A Kind is a kind of token, and of the expression that such a token heads.
type Kind uint8

// The kinds. Those up to Illegal have no one spelling.
const (
	Name Kind = iota
	Number
	WordConstant
	Illegal

	// These head expressions but are not tokens.
	Negate  // -a
	Element // a[i]
	Bits    // w[high:low]
	Set     // {a, b}
	List    // [a, b], the value of a DEFINE
	Call    // m(a, b), which only a declaration may have
	EU      // E [ a U b ]
	AU      // A [ a U b ]

	Module
	Var
	IVar
	FrozenVar
	Define
	MDefine
	Constants
	Assign
	Init
	Invar
	Trans
	Fairness
	Justice
	Compassion
	Isa
	Spec
	CTLSpec
	LTLSpec
	InvarSpec
	PSLSpec
	Compute
	Fun

	NameWord
	InContext
	Process
	Array
	Of
	Boolean
	Word
	True
	False
	Self
	Case
	Esac
	Initial
	Next
	Reserved // a word that NuSMV keeps for its own commands

	Abs
	Min
	Max
	Count
	ToInt
	ToBool
	Word1
	Signed
	Unsigned
	Extend
	Resize
	SizeOf
	UWConst
	SWConst
	Read
	Write
	TypeOf
	ConstArray

	EX
	AX
	EF
	AF
	EG
	AG
	E
	A
	EBF
	ABF
	EBG
	ABG
	BU
	X
	Y
	Z
	F
	G
	O
	H
	U
	V
	S
	T

	Not
	And
	Or
	Xor
	Xnor
	Implies
	Iff
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	In
	Union
	Range
	ShiftLeft
	ShiftRight
	Plus
	Minus
	Times
	Divide
	Mod
	Concat
	Question

	Dot
	Comma
	Colon
	Semicolon
	Becomes
	LParen
	RParen
	LBracket
	RBracket
	LBrace
	RBrace

	kindCount
)

// How tightly infix operators bind, loosest first.
const (
	bindsImplies = iota + 1
	bindsIff
	bindsQuestion
	bindsOr
	bindsAnd
	bindsUntil
	bindsComparison
	bindsIn
	bindsUnion
	bindsRange
	bindsShift
	bindsSum
	bindsProduct
	bindsConcat
	bindsPrefix
)

// The terminals that stand for several kinds.
const (
	infix    = "infix"
	function = "function"
	prefix   = "prefix"
	bounded  = "bounded"
	ranged   = "ranged"
	constant = "constant"
)

// kinds has what the scanner and the grammar know of each kind.
var kinds = [kindCount]struct {
	spelling string
	terminal string // what the grammar calls it, if not its spelling
	binds    int    // of an infix operator
}{
	Name: {terminal: "name"}, Number: {terminal: "number"}, WordConstant: {terminal: constant}, Illegal: {terminal: "illegal"},

	Module: {spelling: "MODULE"},
	Var:    {spelling: "VAR"}, IVar: {"IVAR", "VAR", 0}, FrozenVar: {"FROZENVAR", "VAR", 0},
	Define: {spelling: "DEFINE"}, MDefine: {"MDEFINE", "DEFINE", 0},
	Constants: {spelling: "CONSTANTS"}, Assign: {spelling: "ASSIGN"}, Isa: {spelling: "ISA"},
	Init: {spelling: "INIT"}, Invar: {"INVAR", "INIT", 0}, Trans: {"TRANS", "INIT", 0},
	Fairness: {"FAIRNESS", "INIT", 0}, Justice: {"JUSTICE", "INIT", 0}, Compassion: {spelling: "COMPASSION"},
	Spec: {spelling: "SPEC"}, CTLSpec: {"CTLSPEC", "SPEC", 0}, LTLSpec: {"LTLSPEC", "SPEC", 0}, InvarSpec: {"INVARSPEC", "SPEC", 0},
	PSLSpec: {spelling: "PSLSPEC"}, Compute: {spelling: "COMPUTE"}, Fun: {spelling: "FUN"},

	NameWord: {spelling: "NAME"}, InContext: {spelling: "IN"}, Process: {spelling: "process"},
	Array: {spelling: "array"}, Of: {spelling: "of"}, Boolean: {spelling: "boolean"}, Word: {spelling: "word"},
	True: {"TRUE", constant, 0}, False: {"FALSE", constant, 0}, Self: {spelling: "self"},
	Case: {spelling: "case"}, Esac: {spelling: "esac"}, Initial: {spelling: "init"}, Next: {spelling: "next"},
	Reserved: {terminal: "reserved"},

	Abs: {"abs", function, 0}, Min: {"min", function, 0}, Max: {"max", function, 0}, Count: {"count", function, 0},
	ToInt: {"toint", function, 0}, ToBool: {"bool", function, 0}, Word1: {"word1", function, 0},
	Signed: {"signed", function, 0}, Unsigned: {"unsigned", function, 0},
	Extend: {"extend", function, 0}, Resize: {"resize", function, 0}, SizeOf: {"sizeof", function, 0},
	UWConst: {"uwconst", function, 0}, SWConst: {"swconst", function, 0},
	Read: {"READ", function, 0}, Write: {"WRITE", function, 0}, TypeOf: {"typeof", function, 0},
	ConstArray: {spelling: "CONSTARRAY"},

	EX: {"EX", prefix, 0}, AX: {"AX", prefix, 0}, EF: {"EF", prefix, 0}, AF: {"AF", prefix, 0}, EG: {"EG", prefix, 0}, AG: {"AG", prefix, 0},
	E: {spelling: "E"}, A: {spelling: "A"},
	EBF: {"EBF", ranged, 0}, ABF: {"ABF", ranged, 0}, EBG: {"EBG", ranged, 0}, ABG: {"ABG", ranged, 0},
	BU: {"BU", "", bindsUntil},
	X:  {"X", prefix, 0}, Y: {"Y", prefix, 0}, Z: {"Z", prefix, 0},
	F: {"F", bounded, 0}, G: {"G", bounded, 0}, O: {"O", bounded, 0}, H: {"H", bounded, 0},
	U: {"U", "until", bindsUntil}, V: {"V", infix, bindsUntil}, S: {"S", "until", bindsUntil}, T: {"T", infix, bindsUntil},

	Not: {"!", prefix, 0}, And: {"&", infix, bindsAnd},
	Or: {"|", infix, bindsOr}, Xor: {"xor", infix, bindsOr}, Xnor: {"xnor", infix, bindsOr},
	Implies: {"->", infix, bindsImplies}, Iff: {"<->", infix, bindsIff},
	Equal: {"=", infix, bindsComparison}, NotEqual: {"!=", infix, bindsComparison},
	Less: {"<", infix, bindsComparison}, LessEqual: {"<=", infix, bindsComparison},
	Greater: {">", infix, bindsComparison}, GreaterEqual: {">=", infix, bindsComparison},
	In: {"in", infix, bindsIn}, Union: {"union", infix, bindsUnion}, Range: {"..", "", bindsRange},
	ShiftLeft: {"<<", infix, bindsShift}, ShiftRight: {">>", infix, bindsShift},
	Plus: {"+", "", bindsSum}, Minus: {"-", "", bindsSum},
	Times: {"*", infix, bindsProduct}, Divide: {"/", infix, bindsProduct}, Mod: {"mod", infix, bindsProduct},
	Concat: {"::", infix, bindsConcat}, Question: {"?", "", bindsQuestion},

	Dot: {spelling: "."}, Comma: {spelling: ","}, Colon: {spelling: ":"}, Semicolon: {spelling: ";"}, Becomes: {spelling: ":="},
	LParen: {spelling: "("}, RParen: {spelling: ")"}, LBracket: {spelling: "["}, RBracket: {spelling: "]"},
	LBrace: {spelling: "{"}, RBrace: {spelling: "}"},
}

// String returns how the operator or keyword k is spelled.
func (k Kind) String() string {
	switch k {
	case Negate:
		return "-"
	case EU:
		return "E [ … U … ]"
	case AU:
		return "A [ … U … ]"
	}
	return kinds[k].spelling
}

func (k Kind) terminal() string {
	if kinds[k].terminal != "" {
		return kinds[k].terminal
	}
	return kinds[k].spelling
}

// IsCTL reports whether k is a temporal operator of CTL.
func (k Kind) IsCTL() bool {
	switch k {
	case EX, AX, EF, AF, EG, AG, EU, AU, EBF, ABF, EBG, ABG:
		return true
	}
	return false
}

// IsLTL reports whether k is a temporal operator of LTL.
func (k Kind) IsLTL() bool {
	switch k {
	case X, Y, Z, F, G, O, H, U, V, S, T:
		return true
	}
	return false
}

// startsSection reports whether k is a keyword such as VAR or SPEC.
func (k Kind) startsSection() bool {
	switch k.terminal() {
	case "MODULE", "VAR", "DEFINE", "CONSTANTS", "ASSIGN", "ISA", "INIT", "COMPASSION", "SPEC", "PSLSPEC", "COMPUTE", "FUN":
		return true
	}
	return false
}

// startsList reports whether the section k has any number of statements, each with its semicolon.
func (k Kind) startsList() bool {
	switch k.terminal() {
	case "VAR", "DEFINE", "ASSIGN":
		return true
	}
	return false
}

// arity returns how many arguments the function k takes, or 0 if any number will do.
func (k Kind) arity() int {
	switch k {
	case Count:
		return 0
	case Min, Max, Extend, Resize, UWConst, SWConst, Read:
		return 2
	case Write:
		return 3
	}
	return 1
}
