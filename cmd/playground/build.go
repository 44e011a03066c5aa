package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mucheck/mucheck/internal/outfile"
)

// build writes the whole site into an empty folder. With no folder of examples, it takes those of the clone.
func build(ctx context.Context, examples, site string) error {
	for _, program := range []string{"node", "npm"} {
		if _, err := exec.LookPath(program); err != nil {
			return fmt.Errorf("building the playground needs Node.js 20 or later, and `%s` is not on PATH; mucheck itself does not need it", program)
		}
	}
	env, err := exec.CommandContext(ctx, "go", "env", "GOMOD", "GOROOT").Output()
	if err != nil {
		return fmt.Errorf("cannot run `go env`: %w", err)
	}
	gomod, goroot, _ := strings.Cut(strings.TrimSpace(string(env)), "\n")
	root := filepath.Dir(gomod)
	web := filepath.Join(root, "cmd", "playground", "web")
	if _, err := os.Stat(web); err != nil {
		return errors.New("run this from a clone of mucheck")
	}
	// The examples come first, so that a mistake in them is reported at once.
	menu, err := readMenu(ctx, cmp.Or(examples, filepath.Join(root, "examples")))
	if err != nil {
		return err
	}
	wasm := filepath.Join(site, "mucheck.wasm")
	for _, command := range [][]string{
		{"npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"},
		slices.Concat([]string{"go", "build", "-trimpath", "-ldflags=-s -w"}, unwindFlags(), []string{"-o", wasm, "../wasm"}),
		{"node", "bundle.js", site, filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"), wasm},
	} {
		cmd := exec.CommandContext(ctx, command[0], command[1:]...)
		cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = web, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr, os.Stderr
		if err := cmd.Run(); err != nil {
			return fmt.Errorf("`%s %s` failed: %w", command[0], command[1], err)
		}
	}
	return cmp.Or(os.Remove(wasm), outfile.Write(filepath.Join(site, "examples.json"), func(w io.Writer) error { return json.NewEncoder(w).Encode(menu) }))
}

// unwindFlags has the compiler call package unwind from the packages that recurse on users' text.
func unwindFlags() (flags []string) {
	const hook = "-d=maymorestack=github.com/mucheck/mucheck/cmd/playground/internal/unwind.Watch"
	for _, packages := range []string{"github.com/mucheck/mucheck/...", "github.com/alecthomas/participle/...", "encoding/json"} {
		flags = append(flags, "-gcflags="+packages+"="+hook)
	}
	return flags
}

// publish copies the site's files into a folder, and leaves its other files alone.
func publish(site, out string) error {
	files, err := os.ReadDir(site)
	if err = cmp.Or(err, os.MkdirAll(out, 0o777)); err != nil {
		return err
	}
	for _, file := range files {
		data, err := os.ReadFile(filepath.Join(site, file.Name()))
		if err == nil {
			err = outfile.Write(filepath.Join(out, file.Name()), func(w io.Writer) error {
				_, err := w.Write(data)
				return err
			})
		}
		if err != nil {
			return err
		}
	}
	fmt.Println("The site is in", out)
	return nil
}
