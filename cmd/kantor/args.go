package main

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/safefile"
)

// windowsHelp is how help is asked for on Windows. It is no wildcard.
const windowsHelp = "/?"

// arrange rewrites a command line into the form that the parser wants: a
// command, its options, then the rest. Files with no command are to be solved.
func arrange(commands []*cli.Command, args []string) []string {
	if len(args) == 0 {
		return args
	}
	if args[0] == windowsHelp {
		return []string{"--help"}
	}
	command := findCommand(commands, args[0])
	rest := args[1:]
	if command == nil && namesFilesOnly(commands, args) {
		command, rest = findCommand(commands, "solve"), append([]string{"--" + droppedFlag}, args...)
	}
	if command == nil || command.SkipFlagParsing {
		return args
	}
	return append([]string{command.Name}, optionsFirst(command, rest)...)
}

func findCommand(commands []*cli.Command, name string) *cli.Command {
	for _, command := range commands {
		if command.HasName(name) {
			return command
		}
	}
	return nil
}

func isOption(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

// refusePastedOptions catches an option whose hyphens a word processor has turned into a dash. Taken for a
// file's name, "–out" would leave the workbook after it to be changed in place. A file that has such a name is let through.
func refusePastedOptions(c *cli.Context) error {
	isDash := func(r rune) bool { return unicode.Is(unicode.Pd, r) || r == '−' || r == '\u00ad' }
	for _, arg := range c.Args().Slice() {
		name := strings.TrimLeftFunc(arg, isDash)
		if name == arg || arg[0] == '-' {
			continue
		}
		if _, err := safefile.Stat(arg); err != nil {
			return usageError(c, "%q starts with a dash, as pasted text may. Type an option with two hyphens: --%s.", arg, name)
		}
	}
	return nil
}

// namesFilesOnly reports whether a command line is what would follow "kantor solve".
func namesFilesOnly(commands []*cli.Command, args []string) bool {
	arranged := optionsFirst(findCommand(commands, "solve"), args)
	first := slices.Index(arranged, "--") + 1
	return 0 < first && first < len(arranged) && isWorkbookName(arranged[first])
}

// isWorkbookName tells a file's name from a mistyped command.
func isWorkbookName(arg string) bool { return strings.ContainsAny(arg, `./\`) }

// optionsFirst moves options in front of file names. Nothing after "--" is an option.
func optionsFirst(command *cli.Command, args []string) []string {
	var options, operands []string
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			operands = append(operands, args[i+1:]...)
			i = len(args)
		case arg == windowsHelp:
			return []string{"--help"}
		case !isOption(arg):
			operands = append(operands, arg)
		case arg == "-h" || arg == "--help":
			return []string{arg}
		case !takesValue(command, arg):
			options = append(options, arg)
		case i+1 == len(args):
			return append(options, arg) // the parser reports the missing value
		default:
			options = append(options, arg, args[i+1])
			i++
		}
	}
	return slices.Concat(options, []string{"--"}, operands)
}

// takesValue reports whether the next argument belongs to this option.
func takesValue(command *cli.Command, option string) bool {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), strings.TrimLeft(option, "-")) {
			described, ok := flag.(cli.DocGenerationFlag)
			return ok && described.TakesValue()
		}
	}
	return false
}

// fileArgs is a command's operands with wildcards expanded, since the shells of
// Windows leave that to the program. A pattern that matches nothing is kept, to
// be reported as a missing file. The lock files of Excel, which other shells put
// among the workbooks that *.xlsx matches, are left out.
func fileArgs(c *cli.Context) []string {
	var files []string
	for _, arg := range c.Args().Slice() {
		if matches := expand(arg); len(matches) > 0 {
			files = append(files, matches...)
		} else {
			files = append(files, arg)
		}
	}
	if named := slices.DeleteFunc(slices.Clone(files), isExcelLock); len(named) > 0 {
		return named
	}
	return files
}

func isExcelLock(path string) bool { return strings.HasPrefix(filepath.Base(path), "~$") }

// expand matches * and ? as Windows does: in any letter case, and with square
// brackets as plain characters. It leaves out the lock files of office programs.
func expand(pattern string) []string {
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return []string{pattern}
	}
	if _, err := safefile.Stat(pattern); err == nil || safefile.Stalled(err) {
		return []string{pattern}
	}
	folder, name := filepath.Split(pattern)
	name = strings.ReplaceAll(strings.ToLower(name), "[", "[[]")
	var matches []string
	for _, folder := range expand(filepath.Clean(folder)) {
		entries, _ := safefile.List(folder) // what cannot be listed matches nothing
		for _, entry := range entries {
			match, _ := filepath.Match(name, strings.ToLower(entry.Name()))
			if match && !isExcelLock(entry.Name()) && !strings.HasPrefix(entry.Name(), ".") {
				matches = append(matches, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return matches
}
