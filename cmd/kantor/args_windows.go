package main

import (
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/windows"
)

// commandLine is the program's arguments. By the usual rules, the last backslash of
// "C:\My Plans\" turns the quote into a letter, and the name swallows what follows.
// No name on Windows holds a quote, so a line that seems to have one is split again.
func commandLine() []string {
	if !slices.ContainsFunc(os.Args[1:], func(arg string) bool { return strings.Contains(arg, `"`) }) {
		return os.Args[1:]
	}
	return splitAtSpaces(windows.UTF16PtrToString(windows.GetCommandLine()))[1:]
}

// splitAtSpaces takes quotes as cmd does: they group, and nothing escapes them.
func splitAtSpaces(line string) []string {
	quoted := false
	var args []string
	var arg strings.Builder
	for _, r := range line + " " {
		switch {
		case r == '"':
			quoted = !quoted
			arg.WriteRune(r) // so that "" counts as an argument
		case quoted || r != ' ' && r != '\t':
			arg.WriteRune(r)
		case arg.Len() > 0:
			args = append(args, strings.ReplaceAll(arg.String(), `"`, ""))
			arg.Reset()
		}
	}
	if arg.Len() > 0 { // a quote was left open
		args = append(args, strings.ReplaceAll(strings.TrimSuffix(arg.String(), " "), `"`, ""))
	}
	return args
}
