package session

import (
	"regexp"
	"strings"
	"sync"
)

// This file puts what the checker says to users of the command line into the terms of the page.
// A test holds it against every text in the checker's source that names a flag or a command.

// rewordings are applied in order. Each has a regular expression, and what takes its place.
var rewordings = [][2]string{
	// The options of a specification.
	{"pass `--notation (ltl|mu)`", "choose the notation $1 under Options"},
	{"with --narrow-binders a binder binds", "under Options, a binder can be made to bind"},
	{"write `--sort (D=d1,d2)` or `--sort (Nat=0\\.\\.3)`", "write `$1` or `$2`"},
	{"(?:as )?by `--sort (D=d1,d2)` or `--sort (Nat=0\\.\\.3)`", "under Options, as `$1` or `$2`"},
	{"by `--sort ([^`]+)`", "by writing `$1` under Options"},
	{"`--sort ([^`]+)`", "write `$1` under Options"},
	{"values that `--sort` gives", "values that are given under Options"},
	{"by `--sort` in place of `--data`", "under Options, and remove the mCRL2 model"},
	{"by `--sort`", "under Options"},
	{"from --sort", "from Options"},
	{"^--sort gives", "the list under Options gives"},
	{"^--sort ", "the sort "},

	// The declarations of an mCRL2 model.
	{"pass the model that declares it: `--data MODEL.mcrl2`", "open the .mcrl2 file that declares it"},
	{"pass the mCRL2 model by `--data`", "open the .mcrl2 file of the model"},
	{"by `--data MODEL.mcrl2`", "by opening an .mcrl2 file"},
	{"needs `--data MODEL.mcrl2`", "needs that .mcrl2 file to be opened too"},
	{"^--data takes", "the playground takes"},
	{"`--data MODEL.mcrl2` brings in", "opening an .mcrl2 file brings in"},
	{"the file after --data", "the .mcrl2 file"},
	{"a file for `--data`", "an .mcrl2 file"},
	{"a file of their own and pass it by `--data`", "an .mcrl2 file and open that"},
	{"put `--data` before it", "open it as an .mcrl2 file"},

	// Processes.
	{"choose one, as in `--from .*", "choose one under “Start in”, above the model"},
	{"raise --max-states", "the command line can explore more"},
	{"a formula goes after -e, and `mucheck equiv` compares", "a formula goes in the specification, and the tab Compare compares"},
	{"say so: `--silent (.*)`", "enter `$1` as the silent action"},
	{"`-p NUMBER` checks another property alone", "a specification of your own takes the place of the saved properties"},

	// Other commands.
	{"(, )?name a \\.mu file, or give a formula: -e '(.*)'", "${1}or write a formula such as `$2` in the specification"},
	{"name a \\.mu, \\.ltl or \\.mcf file, or give a formula: -e '(.*)'", "write a formula such as `$1`"},
	{"`-e '([^`]*)'`", "the property `$1`"},
	{"and `mucheck play` follows them", "and the tab Game follows them"},
	{"`mucheck MODEL SPEC --evidence FILE.ks` writes", "the tab Evidence shows"},
	{"`mucheck convert MODEL.smv SPEC -o FILE.ks` writes .*", "open the SMV model itself"},
	{"a check by `--engine symbolic` lists no states; for a list, ", "this view needs a list of them, so "},
	{"; the command line is `mucheck MODEL SPEC`", ", which has the upper editor"},
	{"the model comes first: `mucheck MODEL SPEC`", "the model goes in the upper editor, and the formulas in the lower"},
	{"; `mucheck MODEL.smv` alone checks the file's own properties", "; leave that empty to check the model's own properties"},
	{"(parity games are solved|solutions are checked) by `mucheck .*", "the playground takes parity games only in its exercises"},
	{"`mucheck MODEL SPEC` gives the verdict", "the verdict beside it is found"},

	// Where output is cut.
	{"; --json lists them all", ""},
	{"… more with --full", "… more “In full”"},
}

var patterns = sync.OnceValue(func() (all []*regexp.Regexp) {
	for _, r := range rewordings {
		all = append(all, regexp.MustCompile(r[0]))
	}
	return all
})

// inPage returns a text of the checker's, or a drawing, in the terms of the page.
func inPage(text string) string {
	mayNeedIt := strings.Contains(text, "--") || strings.Contains(text, "mucheck") || strings.Contains(text, "-e ") || strings.Contains(text, "`-p ")
	for i := 0; mayNeedIt && i < len(rewordings); i++ {
		text = patterns()[i].ReplaceAllString(text, rewordings[i][1])
	}
	return text
}
