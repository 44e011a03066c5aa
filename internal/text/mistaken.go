package text

import (
	"cmp"

	"github.com/mucheck/mucheck/internal/diag"
)

// Mistaken explains a text that could not be read because it is not of the wanted
// kind. It returns a diagnostic that names what the text is, with the nearest way
// in, or nil if the text may well be of that kind and the reader's own errors
// stand. KS, AUT, SMV and CCS all ask for a model. The start of the content is enough.
func Mistaken(name string, content []byte, want Kind) error {
	found := Sniff(name, content)
	if mayWellBe(want, found, name, content) {
		return nil
	}
	wanted := want.String()
	if want.IsModel() {
		wanted = "a model"
	}
	message := "this file looks like %v, not %s"
	if found.IsForeign() {
		message = "this file looks like %v, which cannot be read as %s"
	}
	return fileErrorf(name, message, found, wanted).WithHint("%s", wayIn(found, want))
}

// mayWellBe reports whether a text that looks like one kind could be a faulty one
// of the wanted kind.
func mayWellBe(want, found Kind, name string, content []byte) bool {
	switch {
	case found == Unknown, found == want, found.IsModel() && want.IsModel():
		return true
	case want.IsModel() && found == Specification:
		return Named(name) == KS
	case want == Specification && found == KS:
		// Both have arrows and braces, so only the name is proof enough.
		return Named(name) != KS
	case want == Specification && found == json:
		// A list such as ["a", "b"] is also a box that lacks its formula.
		return Named(name) != json && !patterns().jsonBeyondBoxes.MatchString(codeOf(content))
	}
	return false
}

// wayIn says what to do with a file of one kind that was given as another.
func wayIn(found, want Kind) string {
	if found.IsForeign() {
		return foreignWayIn(descriptions[found], want)
	}
	wantsGameFile := want == Game || want == Solution
	switch {
	case found == Game && want == Solution:
		return "the game comes first, and then its solution: `mucheck verify GAME SOLUTION`"
	case found == Game:
		return "parity games are solved by `mucheck solve GAME`"
	case found == Solution:
		return "solutions are checked by `mucheck verify GAME SOLUTION`"
	case found == SMV && want == Specification:
		return modelsFirst + "; `mucheck MODEL.smv` alone checks the file's own properties"
	case wantsGameFile:
		return "a model is checked by `mucheck MODEL SPEC`, and `mucheck game MODEL SPEC` writes that check as a game"
	}
	return modelsFirst
}

func foreignWayIn(d description, want Kind) string {
	switch want {
	case Game:
		return "a game has a line `ID PRIORITY OWNER SUCCESSOR,SUCCESSOR;` for each node, with its semicolon"
	case Solution:
		return "a solution has a line `ID WINNER MOVE;` for each node, with its semicolon, and a move only where the owner wins"
	case Specification:
		return cmp.Or(d.asSpecification, "a specification is formulas such as `AG EF ready`; to use this file as the model, "+d.asModel)
	}
	return d.asModel
}

// refuseByName refuses CADP's formulas. Many would parse as ours, and mean
// something else.
func refuseByName(name string) error {
	if Named(name) != mcl {
		return nil
	}
	return diag.Diagnostic{
		File:    name,
		Message: "an .mcl file is " + mcl.String() + ", which cannot be read as a specification",
		Hint:    rewriteMCL,
	}
}
