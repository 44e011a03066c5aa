// Release builds mucheck's release archives, for Linux, macOS and Windows on amd64
// and arm64, and a file of their checksums. Run it from the root of a clone.
//
//	go run ./cmd/release [--version V] [--out DIR]
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/mucheck/mucheck/cmd/internal/gobuild"
	"github.com/mucheck/mucheck/internal/outfile"
)

var platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	version := flag.String("version", "", "the name of the release (default: from `git describe`)")
	out := flag.String("out", "dist", "the `folder` for the archives")
	flag.Parse()
	if err := release(".", *out, *version, platforms); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(root, out, version string, platforms []string) error {
	if version == "" {
		described, err := exec.Command("git", "-C", root, "describe", "--tags", "--always", "--dirty").Output()
		if err != nil {
			return fmt.Errorf("`git describe` failed (%w), so give --version", err)
		}
		version = strings.TrimSpace(string(described))
	}
	if !regexp.MustCompile(`^[\w.+-]+$`).MatchString(version) {
		return fmt.Errorf("the version %q has more than letters, digits and . _ + -", version)
	}
	documents, err := collect(root, "README.md", "LICENSE", "docs", "examples")
	if err != nil {
		return fmt.Errorf("%w; run this from the root of a clone", err)
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums strings.Builder
	for _, platform := range platforms {
		system, arch, _ := strings.Cut(platform, "/")
		program, err := build(root, system, arch, version)
		if err != nil {
			return err
		}
		folder := strings.Join([]string{"mucheck", version, system, arch}, "-")
		name, pack := folder+".tar.gz", writeTar
		if system == "windows" {
			name, pack, program.name = folder+".zip", writeZip, "mucheck.exe"
		}
		var archive bytes.Buffer
		if err := pack(&archive, folder, append([]file{program}, documents...)); err != nil {
			return err
		}
		if err := save(filepath.Join(out, name), archive.Bytes()); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name)
	}
	return save(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()))
}

func save(path string, data []byte) error {
	fmt.Println(path)
	return outfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func build(root, system, arch, version string) (file, error) {
	scratch, err := os.MkdirTemp("", "release")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // the system clears its temporary folder too
	program := filepath.Join(scratch, "mucheck")
	cmd := gobuild.Command("-ldflags=-s -w -X main.release="+version, "-o", program, "./cmd/mucheck")
	cmd.Dir, cmd.Env = root, append(cmd.Env, "GOOS="+system, "GOARCH="+arch)
	if output, err := cmd.CombinedOutput(); err != nil {
		return file{}, fmt.Errorf("building for %s/%s: %w\n%s", system, arch, err, output)
	}
	data, err := os.ReadFile(program)
	return file{"mucheck", 0o755, data}, err
}
