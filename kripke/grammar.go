package kripke

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/mucheck/mucheck/internal/lexeme"
	"github.com/mucheck/mucheck/internal/parse"
)

// The grammar of one .ks statement. Its terminals are the kinds of token, and a
// position's Offset is the index of a token.

var grammar = parse.Grammar[statementRule]()

type statementRule struct {
	Names   []nameRule    `parser:"( 'init' | 'props' | 'states' ) @@ ( ',' @@ )* |"`
	Actions []*actionRule `parser:"'actions' @@ ( ',' @@ )* |"`
	State   *stateRule    `parser:"'state'? @@"`
}

type stateRule struct {
	Name        nameRule    `parser:"@@"`
	Props       *setRule    `parser:"@@?"`
	Arrow       *arrowRule  `parser:"( @@"`
	Targets     []nameRule  `parser:"  @@ ( ',' @@ )*"`
	TargetProps *setRule    `parser:"  @@?"`
	Action      *actionRule `parser:"  ( ':' @@ )? )?"`
}

type setRule struct {
	Pos   lexer.Position
	Empty bool       `parser:"@'∅' |"`
	Names []nameRule `parser:"'{' ( @@ ','? )* '}'"`
}

type arrowRule struct {
	Pos, EndPos lexer.Position
	Action      *actionRule `parser:"'->' | '-->' | 'step' | ( '-' | '--' ) @@ ( '->' | '-->' )"`
}

type nameRule struct {
	Pos  lexer.Position
	Kind string `parser:"@'name'"`
}

type actionRule struct {
	Pos, EndPos lexer.Position
	Parts       []*termRule `parser:"@@ ( '|' @@ )*"`
}

type termRule struct {
	Name      nameRule        `parser:"@@"`
	Arguments []*argumentRule `parser:"( '(' @@ ( ',' @@ )* ')' )?"`
}

type argumentRule struct {
	Term     *termRule       `parser:"@@ | '-' @@ |"`
	Elements []*argumentRule `parser:"'[' ( @@ ( ',' @@ )* )? ']'"`
}

// parse runs the grammar on the tokens of one statement, and applies it.
func (k *ksReader) parse(tokens []token) {
	st := statement{action: word{key: noAction}}
	if len(tokens) > 1 && tokens[0].bare && tokens[1].kind == nameToken {
		st.keyword = keywords[strings.ToLower(string(tokens[0].name))]
	}
	if st.keyword != noToken {
		tokens[0].kind = st.keyword
	}
	tree, at := parse.Kinds(grammar(), len(tokens), func(i int) string { return tokens[i].kind.String() })
	switch {
	case tree == nil:
		k.fail(k.unexpected(tokens, at))
	case tree.State != nil:
		k.applyState(&st, tree.State, tokens)
	default:
		st.names = wordsOf(tokens, tree.Names...)
		for _, action := range tree.Actions {
			st.names = append(st.names, action.label(tokens))
		}
		k.apply(&st)
	}
}

// applyState completes a state's statement and applies it, unless it is unclear.
func (k *ksReader) applyState(st *statement, rule *stateRule, tokens []token) {
	if d := k.unclear(rule, tokens); d != nil {
		k.fail(*d)
		return
	}
	st.names, st.targets = wordsOf(tokens, rule.Name), wordsOf(tokens, rule.Targets...)
	if rule.Props != nil {
		st.labelled, st.props = true, wordsOf(tokens, rule.Props.Names...)
	}
	switch {
	case rule.Arrow == nil:
	case rule.Action != nil:
		st.action = rule.Action.label(tokens)
	case rule.Arrow.Action != nil:
		st.action = rule.Arrow.Action.label(tokens)
	case tokens[rule.Arrow.Pos.Offset].kind == printedStep:
		st.action = tokens[rule.Arrow.Pos.Offset].word
	}
	k.apply(st)
	if rule.TargetProps != nil {
		k.apply(&statement{names: st.targets, labelled: true, props: wordsOf(tokens, rule.TargetProps.Names...)})
	}
}

func wordsOf(tokens []token, names ...nameRule) (words []word) {
	for _, name := range names {
		words = append(words, tokens[name.Pos.Offset].word)
	}
	return words
}

// label returns an action as it was written, with one space for each run of blanks.
func (a *actionRule) label(tokens []token) word {
	tokens = tokens[a.Pos.Offset:a.EndPos.Offset]
	if len(tokens) == 1 {
		return tokens[0].word
	}
	var text []byte
	for i, t := range tokens {
		if t.spaced && i > 0 {
			text = append(text, ' ')
		}
		if t.kind == nameToken {
			text = append(text, lexeme.Spell(string(t.name))...)
		} else {
			text = append(text, t.kind.String()...)
		}
	}
	return word{name: text, key: keyOf(text)}
}
