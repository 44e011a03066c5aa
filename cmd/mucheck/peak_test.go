package main

import (
	"fmt"
	"os"
	"os/exec"
	"reflect"
)

// peak is a program for tests: it runs a command, and then adds its peak resident memory
// to standard error. A child of the tests themselves would inherit their own peak.
func peak() {
	cmd := exec.Command(os.Args[1], os.Args[2:]...)
	cmd.Stderr = os.Stderr
	_ = cmd.Run() // the exit code is passed on
	kibibytes := reflect.ValueOf(cmd.ProcessState.SysUsage()).Elem().FieldByName("Maxrss").Int()
	fmt.Fprintf(os.Stderr, "peak: %d B\n", kibibytes<<10)
	os.Exit(cmd.ProcessState.ExitCode())
}
