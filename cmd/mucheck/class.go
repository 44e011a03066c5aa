package main

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/mucheck/mucheck/internal/diag"
	"github.com/mucheck/mucheck/internal/fault"
	"github.com/mucheck/mucheck/internal/progress"
)

// This file has what the commands compare and mark share: going through the answers of a class, so
// that whatever is wrong with one stays in its row, and printing those rows.

var errSlowAnswer = errors.New("no result within --answer-timeout")

func registerPatience(cmd *cobra.Command, patience *time.Duration) {
	*patience = 20 * time.Second
	cmd.Flags().Var((*duration)(patience), "answer-timeout", "give up on one answer after this long, and go on with the rest")
}

// forEachAnswer calls mark with the number of each answer, several at a time. It fails only if ctx ends.
func forEachAnswer(ctx context.Context, doing string, count int, mark func(ctx context.Context, i int)) error {
	phase := progress.Begin(ctx, doing, int64(count), "answers")
	quiet, _ := progress.Watch(ctx) // the phases of each tiny check would only flicker
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range count {
		group.Go(func() error {
			mark(quiet, i)
			phase.Add(1)
			return ctx.Err()
		})
	}
	return group.Wait()
}

// attempt does the work for one answer, for no longer than patience unless that is 0.
func attempt(ctx context.Context, patience time.Duration, work func(context.Context) error) error {
	if patience > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, patience)
		defer cancel()
	}
	err := fault.Guard(func() error { return work(ctx) })
	if errors.Is(err, context.DeadlineExceeded) {
		return errSlowAnswer
	}
	return err
}

// exitCodeOf returns the code for one answer.
func exitCodeOf(err error, isWrong bool) int {
	switch {
	case diag.From(err) != nil:
		return exitBadInput
	case err != nil:
		return exitNoAnswer
	case isWrong:
		return exitFails
	}
	return exitOK
}

// worse returns the code for two answers together. Bad input comes first, since the user can mend it.
func worse(a, b int) int {
	if a == exitBadInput || b == exitBadInput {
		return exitBadInput
	}
	return max(a, b)
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}

// A row sums up one answer. Its detail is one printable line.
type row struct{ path, result, detail string }

// printRows prints them in columns, of which the second has a width.
func (a *app) printRows(rows []row, resultWidth int) {
	width := 0
	for _, r := range rows {
		width = max(width, diag.Cells(diag.Printable(r.path)))
	}
	for _, r := range rows {
		path := diag.Printable(r.path)
		a.printf("%s%s  %-*s  %s\n", path, strings.Repeat(" ", width-diag.Cells(path)), resultWidth, r.result, r.detail)
	}
}

// cell keeps a spreadsheet from reading text as a formula, also where it splits
// cells at semicolons.
func cell(text string) string {
	parts := strings.Split(diag.Printable(text), ";")
	for i, part := range parts {
		if rest := strings.TrimLeft(part, ` "`); rest != "" && strings.ContainsRune("=+-@＝＋－＠", []rune(rest)[0]) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
