package session

import (
	"encoding/json"
	"strings"
	"testing"
)

type fields = map[string]any

// ask sends a request, and returns the reply as JSON text in which "<" and its like stand for themselves.
func ask(t *testing.T, s *Session, request fields) string {
	t.Helper()
	message, err := json.Marshal(request)
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer(`\u003c`, "<", `\u003e`, ">", `\u0026`, "&").Replace(s.Handle(string(message)))
}

// An exchange is a request, and a part of the reply that it must get.
type exchange struct {
	request fields
	want    string
}

// converse has some exchanges of one kind with one session, so that each meets what the last left behind.
func converse(t *testing.T, op string, exchanges []exchange) {
	t.Helper()
	s := new(Session)
	for _, e := range exchanges {
		if e.request["op"] == nil {
			e.request["op"] = op
		}
		if got := ask(t, s, e.request); !strings.Contains(got, e.want) {
			t.Errorf("%v:\nwant %s\ngot  %.700s", e.request, e.want, got)
		}
	}
}

const (
	chain   = "init s; s {p} -> t : a; t {p} -> u : a; u {} -> u : a"
	toggle  = "MODULE main VAR p : boolean; ASSIGN next(p) := !p; SPEC AG p"
	wide    = "MODULE main VAR x : unsigned word[40];"
	two     = "Fair = c.(t.Fair + k.Fair); Fickle = c.t.Fickle + c.k.Fickle;"
	counter = "Counter = up.(Counter | down.0);"
)

func TestRequestsThatCannotBeAnsweredGetErrors(t *testing.T) {
	converse(t, "", []exchange{
		{fields{"op": "nosuch"}, `{"errors":[{"message":"there is no request named`},
		{fields{"op": "picture", "model": chain, "spec": "p", "property": 2}, "no verdict on a property 3"},
		{fields{"op": "picture", "model": chain, "spec": "p", "picture": fields{"width": -1}}, "cannot have -1 by 0 pixels"},
		{fields{"op": "reasons", "spec": "p"}, "no verdict on a property 1"},
		{fields{"op": "reasons", "spec": "p", "subject": "decide", "which": 9}, "no such verdict"},
		{fields{"op": "play", "model": wide, "spec": "x = 0ud40_0"}, "too many for this view"},
		{fields{"op": "explain", "model": counter, "spec": "<up>true"}, "or more states, which are too many for this view"},
		{fields{"op": "walk", "model": chain, "key": "9"}, "no such state"},
		{fields{"op": "mark", "spec": "p"}, "task.md"},
	})
}
