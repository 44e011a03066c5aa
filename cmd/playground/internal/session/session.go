// Package session answers the playground page's requests. It runs in the browser
// as WebAssembly, and web/src/types.ts has the other side of each message.
package session

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/mucheck/mucheck/cmd/internal/job"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/logic"
	"github.com/mucheck/mucheck/product"
)

// A request carries all that its answer depends on, since the page may have replaced the
// worker to cancel a run. Each part is read by the file that has its type.
type request struct {
	Op string
	Sources
	Property int // the chosen row of the verdicts

	reasonsRequest
	pictureRequest
	walkRequest
	decideRequest
	equivRequest
	workingRequest
	markRequest
	fileRequest
}

// A Session remembers the last result of each kind, since most requests build on one.
type Session struct {
	opened   memo[modelSource, job.Job]
	started  memo[start, job.States]
	checked  memo[Sources, *check]
	deepened memo[chosen, *product.Verdict]
	formulas memo[Sources, *logic.Spec]
	decided  memo[question, *decision]
	compared memo[pair, *job.Compared]
}

// A memo is the last result of some work.
type memo[K comparable, V any] struct {
	isSet bool
	key   K
	value V
	err   error
}

func (m *memo[K, V]) get(key K, work func() (V, error)) (V, error) {
	if !m.isSet || m.key != key {
		*m = memo[K, V]{} // lets the old result go before the new one is made
		value, err := work()
		*m = memo[K, V]{true, key, value, err}
	}
	return m.value, m.err
}

// operations has the answer to each kind of request.
var operations = map[string]func(*Session, context.Context, request) (any, error){
	"check":       (*Session).summary,
	"model":       (*Session).drawModel,
	"picture":     (*Session).picture,
	"reasons":     (*Session).reasons,
	"walk":        (*Session).walk,
	"explain":     (*Session).working,
	"subformulas": (*Session).subformulas,
	"play":        (*Session).play,
	"decide":      (*Session).decide,
	"equiv":       (*Session).equiv,
	"mark":        (*Session).mark,
	"game":        (*Session).drawGame,
	"decode":      (*Session).decode,
}

// Handle answers a request with {"value": ...} or {"errors": [...]}.
func (s *Session) Handle(message string) string {
	var value any
	returned := false
	err := fault.Guard(func() (err error) {
		value, err = s.handle(message)
		returned = true
		return err
	})
	if !returned {
		*s = Session{} // nothing that a panic left behind can be trusted
	}
	reply := map[string]any{"value": value}
	if err != nil {
		reply = map[string]any{"errors": problems(err)}
	}
	encoded, err := json.Marshal(reply)
	if err != nil {
		return `{"errors":[{"message":"internal fault: the reply cannot be encoded"}]}`
	}
	return string(encoded)
}

func (s *Session) handle(message string) (any, error) {
	var r request
	if err := json.Unmarshal([]byte(message), &r); err != nil {
		return nil, err
	}
	operation := operations[r.Op]
	if operation == nil {
		return nil, fmt.Errorf("there is no request named %q", r.Op)
	}
	return operation(s, context.Background(), r)
}
