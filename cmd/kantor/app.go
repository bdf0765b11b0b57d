package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/agnivade/levenshtein"
	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
)

// commands lists the commands in the order that help shows them.
func commands() []*cli.Command {
	return []*cli.Command{
		solveCommand(),
		batchCommand(),
		importCommand(),
		rollCommand(),
		checkCommand(),
		verifyCommand(),
		diffCommand(),
		templateCommand(),
		exportCommand(),
		lpCommand(),
		completionCommand(),
		workerCommand(),
	}
}

const appDescription = `Fill a workbook with costs, yields, capacities and demand, or with machines and
shifts. Kantor finds the best plan and adds result sheets to the same workbook.
It also solves the linear models that Excel's Solver has saved in a workbook.

Examples:
   kantor template                                 list the kinds of workbook
   kantor template --example structure plan.xlsx   start from a filled example
   kantor solve plan.xlsx                          add the result sheets
   kantor plan.xlsx                                the same
   kantor batch --every 10m Plans                  keep a whole folder solved
   kantor help solve                               more on one command

Exit codes: 0 all well; 1 no plan, or a check failed; 2 wrong usage;
3 a file could not be opened or written.

The manual starts at README.md. To begin with, follow docs/tutorial.md,
or docs/tutorial.ru.md in Russian.`

// run carries out one command line, given without the program's name.
func run(args []string) exitCode {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// The first signal asks for a clean stop; a second one ends the process at once.
	context.AfterFunc(ctx, stop)

	app := newApp()
	if len(args) == 0 || isWorkbookName(args[0]) && args[0] != windowsHelp { // as after a double click, or a drop of files on the program
		defer console.KeepWindowOpen()
	}
	err := app.RunContext(ctx, append([]string{app.Name}, arrange(app.Commands, args)...))
	return conclude(app.ErrWriter, err)
}

func newApp() *cli.App {
	app := &cli.App{
		Name:           "kantor",
		HelpName:       "kantor",
		Usage:          "plan production in Excel workbooks",
		UsageText:      "kantor COMMAND [options] FILE...",
		Description:    appDescription,
		Version:        version(),
		Commands:       commands(),
		Writer:         os.Stdout,
		ErrWriter:      os.Stderr,
		Action:         runWithoutCommand,
		OnUsageError:   badFlag,
		ExitErrHandler: func(*cli.Context, error) {}, // conclude does this job
		// A comma may be part of a file's name.
		DisableSliceFlagSeparator: true,
	}
	for _, command := range app.Commands {
		command.HideHelpCommand = true // "help" may be a file's name
		command.OnUsageError = badFlag
		command.Before = prepare
	}
	return app
}

// prepare comes before every command.
func prepare(c *cli.Context) error {
	setServerTimeout(c)
	return refusePastedOptions(c)
}

func runWithoutCommand(c *cli.Context) error {
	if err := refusePastedOptions(c); err != nil {
		return err
	}
	if !c.Args().Present() {
		if err := cli.ShowAppHelp(c); err != nil {
			return err
		}
		return exitUsage
	}
	return usageError(c, "there is no command %q.%s", c.Args().First(), didYouMean(c.Args().First(), commandNames(c.App)))
}

func commandNames(app *cli.App) []string {
	var names []string
	for _, command := range app.VisibleCommands() {
		names = append(names, command.Name)
	}
	return names
}

// badFlag rewords the errors of Go's flag parser.
func badFlag(c *cli.Context, err error, _ bool) error {
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if unknown {
		return usageError(c, "there is no option --%s.%s", name, didYouMean("--"+name, flagNames(c.Command)))
	}
	for _, flag := range c.Command.Flags {
		name := flag.Names()[0]
		if _, timed := flag.(*cli.DurationFlag); timed && strings.Contains(err.Error(), " for flag -"+name+":") {
			return usageError(c, "--%s needs a time with its unit, such as 30s, 10m or 24h.", name)
		}
	}
	return usageError(c, "%s.", strings.Replace(strings.TrimSuffix(err.Error(), ": parse error"), " -", " --", 1))
}

// flagNames lists a command's options as they are typed.
func flagNames(command *cli.Command) []string {
	var names []string
	for _, flag := range command.VisibleFlags() {
		names = append(names, "--"+flag.Names()[0])
	}
	return names
}

// didYouMean is a sentence that offers the choice nearest to word, or "" if none is near.
func didYouMean(word string, choices []string) string {
	const mostSlips = 2
	word = strings.ToLower(word)
	hint, fewest := "", mostSlips+1
	for _, choice := range choices {
		slips := levenshtein.ComputeDistance(word, choice)
		if len(word) > mostSlips && strings.HasPrefix(choice, word) {
			slips = min(slips, 1)
		}
		if slips < fewest && slips < len(choice) {
			hint, fewest = fmt.Sprintf(" Did you mean %q?", choice), slips
		}
	}
	return hint
}
