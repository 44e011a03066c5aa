package session

import "testing"

func TestAFileKeepsItsNameAndFindsItsPlace(t *testing.T) {
	file := func(name, content string) fields { return fields{"name": name, "bytes": []byte(content)} }
	converse(t, "decode", []exchange{
		{file("often.ltl.txt", "\ufeff[]<>p\r\n"), `{"name":"often.ltl","text":"[]<>p\n","role":"specification","notation":"ltl"`},
		{file("Light.SMV", toggle), `"role":"model"`},
		{file("notes.txt", two), `"role":"model"`},
		{file("counter.txt", "C = w0 .C-0 + w1 .C ;\nC-0 = 'r0 .C-0 + C ;"), `"role":"model"`},
		{file("queue.mcrl2", "sort D = struct d;"), `"role":"data"`},
		{file("p.caal", `{"ccs": "P = 0; * “a”", "properties": []}`), `"text":"P = 0; * “a”","role":"model","notation":"","project":"{`},
		{file("p.caal", `{"ccs": `), `{"errors"`},
		{file("g.pg", "parity 0;\n0 0 0 0;\n"), "parity game"},
		{file("p.mcl", "true"), "CADP"},
		{file("g.dot", "digraph { a -> b }"), "write it as a .ks file"},
	})
}
