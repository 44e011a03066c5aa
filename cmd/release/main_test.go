package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/mucheck/mucheck/cmd/internal/gobuild"
	"github.com/mucheck/mucheck/internal/corpus"
)

func TestMain(m *testing.M) {
	gobuild.ShareWithTests()
	m.Run()
}

func TestTheUnpackedArchiveRunsTheExample(t *testing.T) {
	if runtime.GOOS != "linux" || testing.Short() {
		t.Skip("it builds and runs the Linux archive")
	}
	out := t.TempDir()
	if err := release(corpus.Root(t), out, "v9.9", []string{"linux/" + runtime.GOARCH}); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("sh", "-c", "sha256sum -c SHA256SUMS && tar xf *.tar.gz && cd mucheck-v9.9-*/ && ./mucheck --version && ./mucheck examples/vending.ks examples/vending.mu")
	cmd.Dir = out
	if output, _ := cmd.CombinedOutput(); !strings.Contains(string(output), "version v9.9 ") || !strings.Contains(string(output), "FAILS  tea_is_served") {
		t.Errorf("got\n%s", output)
	}
}

func TestZip(t *testing.T) {
	var b bytes.Buffer
	if err := writeZip(&b, "m", []file{{"examples/a.ks", 0o644, []byte("a -> a")}}); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(b.Bytes()), int64(b.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if data, err := fs.ReadFile(archive, "m/examples/a.ks"); string(data) != "a -> a" {
		t.Errorf("got %q, %v", data, err)
	}
}
