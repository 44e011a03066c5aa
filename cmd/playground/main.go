// Playground builds mucheck's browser playground, a static site, and serves it on
// 127.0.0.1. Run it from a clone; it needs Node.js. See docs/playground.md.
//
//	go run ./cmd/playground [--port N] [--out DIR] [--examples DIR]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/mucheck/mucheck/cmd/internal/decimal"
)

func main() {
	out := flag.String("out", "", "write the site to this `folder`, and do not serve it")
	port := flag.Int("port", 8080, "serve on this port; 0 picks a free one")
	examples := flag.String("examples", "", "take the examples and exercises from this `folder`, in place of mucheck's own")
	decimal.Flags(flag.CommandLine)
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, *examples, *out, *port)
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, examples, out string, port int) error {
	if flag.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q; a folder goes after --out or --examples", flag.Arg(0))
	}
	site, err := os.MkdirTemp("", "playground")
	if err != nil {
		return err
	}
	defer os.RemoveAll(site) //nolint:errcheck // the system clears its temporary folder too
	if err := build(ctx, examples, site); err != nil {
		return err
	}
	if out != "" {
		return publish(site, out)
	}
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", port))
	if err != nil {
		return fmt.Errorf("%w; choose another port with --port", err)
	}
	server := &http.Server{Handler: http.FileServer(http.Dir(site)), ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	fmt.Printf("The playground is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
