//go:build !windows

package main

import "os"

// commandLine is the program's arguments.
func commandLine() []string { return os.Args[1:] }
