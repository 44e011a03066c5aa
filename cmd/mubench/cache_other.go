//go:build !linux

package main

import "os"

// forget does nothing, since only Linux lets a program drop a file from the system's cache.
func forget(*os.File) error { return nil }
