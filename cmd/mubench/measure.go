package main

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/mucheck/mucheck/internal/memory"
)

// A sample is what a command cost. Zero stands for not measured.
type sample struct {
	seconds float64 // of the whole process
	cpu     float64 // its seconds on all processors, in the system too
	solving float64 // as the program itself reports it
	peak    int64   // resident bytes
	code    int
	output  string
}

var solvingTime = regexp.MustCompile(`(?:total solving time:|, solving) ([0-9.e-]+) s`)

// once runs a command, which may exit with 0 or 1. It reports false if ctx ends first.
func (b *bench) once(ctx context.Context, command ...string) (sample, bool) {
	if b.err != nil {
		return sample{}, false
	}
	s, err := measured(ctx, command...)
	if ctx.Err() != nil {
		return sample{}, false
	}
	if isVerdict := s.code == 1 && command[0] == b.mucheck; err != nil && !isVerdict {
		b.fail(fmt.Errorf("%v: %w\n%s", command, err, s.output))
		return sample{}, false
	}
	return s, true
}

// measured runs a command, however it may end.
func measured(ctx context.Context, command ...string) (sample, error) {
	cmd, start := exec.CommandContext(ctx, command[0], command[1:]...), time.Now()
	output, err := cmd.CombinedOutput()
	s := sample{seconds: time.Since(start).Seconds(), output: string(output)}
	if cmd.ProcessState != nil {
		s.code, s.peak = cmd.ProcessState.ExitCode(), peakMemory(cmd.ProcessState)
		s.cpu = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	}
	if match := solvingTime.FindSubmatch(output); match != nil {
		s.solving, _ = strconv.ParseFloat(string(match[1]), 64) // zero if it is no number
	}
	return s, err
}

// median runs a command so many times, and returns the median of each measure.
func (b *bench) median(runs int, command ...string) sample {
	var last sample
	var seconds, solving, peak []float64
	for range runs {
		last, _ = b.once(context.Background(), command...)
		seconds, solving, peak = append(seconds, last.seconds), append(solving, last.solving), append(peak, float64(last.peak))
	}
	last.seconds, last.solving, last.peak = middle(seconds), middle(solving), int64(middle(peak))
	return last
}

func middle(values []float64) float64 {
	slices.Sort(values)
	return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
}

// plus returns the cost of running one after the other.
func (s sample) plus(t sample) sample {
	t.seconds, t.solving, t.peak = s.seconds+t.seconds, s.solving+t.solving, max(s.peak, t.peak)
	return t
}

func seconds(s float64) string {
	switch {
	case s == 0:
		return "–"
	case s < 1:
		return fmt.Sprintf("%.3g ms", s*1000)
	}
	return fmt.Sprintf("%.3g s", s)
}

func size(bytes int64) string {
	if bytes == 0 {
		return "–"
	}
	return memory.Format(bytes)
}

func ratio[N int64 | float64](a, b N) string {
	switch r := float64(a) / float64(b); {
	case a == 0 || b == 0:
		return "–"
	case r >= 100:
		return fmt.Sprintf("%.0f×", r)
	default:
		return fmt.Sprintf("%.3g×", r)
	}
}
