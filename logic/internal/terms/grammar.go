// Package terms is the grammar of data and of sorts, which every notation has from mCRL2.
// A notation's own grammar includes these rules, and calls their methods to build Exprs.
package terms

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/logic/internal/syntax"
	"github.com/mucheck/mucheck/logic/internal/token"
)

// A Name is one that is being declared.
type Name struct {
	Pos  lexer.Position
	Name bool `parser:"@( 'name' | 'quoted' )"`
}

// A Sort is a sort, or a product of them.
type Sort struct {
	Parts []*sortPrimary `parser:"@@ ( ( '->' | '#' ) @@ )*"`
}

type sortPrimary struct {
	Pos, EndPos  lexer.Position
	Element      *Sort          `parser:"( 'name' | 'quoted' | 'built-in' ) ( ( '(' | 'data(' ) @@ ')' )? |"`
	Group        *Sort          `parser:"'(' @@ ')' |"`
	Constructors []*constructor `parser:"'struct' @@ ( '|' @@ )*"`
}

type constructor struct {
	Pos, EndPos lexer.Position
	Fields      []*field `parser:"'name' ( 'data(' @@ ( ',' @@ )* ')' )?"`
	Recogniser  *Name    `parser:"( '?' @@ )?"`
}

// A field is a sort, or the name of a projection and then a sort.
type field struct {
	Parts []*Sort `parser:"@@ ( ':' @@ )?"`
}

// A Declaration gives some names a sort.
type Declaration struct {
	Names []Name `parser:"@@ ( ',' @@ )* ':'"`
	Sort  *Sort  `parser:"@@"`
}

// Variables are those of a quantifier, with the dot after them.
type Variables struct {
	Groups []*Declaration `parser:"@@ ( ',' @@ )* '.'"`
}

// A Fixpoint is what stands between mu or nu and the body.
type Fixpoint struct {
	Variable   Name          `parser:"@@"`
	Parameters []*assignment `parser:"( 'data(' @@ ( ',' @@ )* ')' )? '.'"`
}

type assignment struct {
	Variable Name  `parser:"@@"`
	Sort     *Sort `parser:"( ':' @@ )?"`
	Value    *Data `parser:"'=' @@"`
}

// An Application is a name, with its arguments if it has any.
type Application struct {
	Pos, EndPos lexer.Position
	Name        bool    `parser:"@( 'name' | 'quoted' )"`
	Arguments   []*Data `parser:"( 'data(' @@ ( ',' @@ )* ')' )?"`
}

// Data is an expression.
type Data struct {
	Operands []*Operand `parser:"@@ ( ( '&&' | '||' | '=>' | '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | '|>' | '<|' | '++' | '+' | '-' | '*' | '/' | 'div' | 'mod' | '.' ) @@ )*"`
}

// An Operand is an expression with no operator between operands, unless that is in brackets.
type Operand struct {
	Prefixes []*prefix `parser:"@@*"`
	Primary  *primary  `parser:"@@"`
	Suffixes []*suffix `parser:"@@*"`
}

type prefix struct {
	Pos    lexer.Position
	Sign   bool       `parser:"@( '!' | '-' | '#' ) |"`
	Binder *Variables `parser:"( 'forall' | 'exists' | 'lambda' ) @@"`
}

type primary struct {
	Pos, EndPos lexer.Position
	Application *Application `parser:"@@ |"`
	Constant    bool         `parser:"@( 'number' | 'true' | 'false' | '[]' ) |"`
	Group       *Data        `parser:"'(' @@ ')' |"`
	List        []*Data      `parser:"'[' ( @@ ( ',' @@ )* )? ']' |"`
	Set         []*element   `parser:"'{' ( @@ ( ',' @@ )* |"`
	EmptyBag    bool         `parser:"      @':' )? '}'"`
}

// An element of a bag has a count, and a comprehension has a sort and a condition. A sort
// that begins with a name is read as if it were a count.
type element struct {
	Value     *Data `parser:"@@"`
	Count     *Data `parser:"( ':' ( @@ |"`
	Sort      *Sort `parser:"      @@ )"`
	Condition *Data `parser:"  ( '|' @@ )? )?"`
}

type suffix struct {
	Pos, EndPos lexer.Position
	Update      []*Data       `parser:"'[' @@ '->' @@ ']' |"`
	Arguments   []*Data       `parser:"( '(' | 'data(' ) @@ ( ',' @@ )* ')' |"`
	Where       []*assignment `parser:"'whr' @@ ( ',' @@ )* 'end'"`
}

var sortTable = syntax.Table{syntax.Right(token.Arrow), syntax.Chain(token.Length)}

// Table returns how the operators on data group, for a notation whose binders make such a level.
func Table(binders func(...token.Kind) syntax.Level) syntax.Table {
	return syntax.Table{
		binders(token.Forall, token.Exists, token.Lambda),
		syntax.Chain(token.Implies), syntax.Chain(token.Or), syntax.Chain(token.And),
		syntax.Left(token.Equal, token.NotEqual),
		syntax.Left(token.Less, token.LessEqual, token.Greater, token.GreaterEqual, token.In),
		syntax.Right(token.Cons), syntax.Left(token.Snoc), syntax.Left(token.Concat),
		syntax.Left(token.Plus, token.Minus), syntax.Left(token.Slash, token.Div, token.Mod), syntax.Left(token.Star, token.Dot),
		syntax.Prefix(token.Not, token.Minus, token.Length),
	}
}
