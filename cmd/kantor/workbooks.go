package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/jsonline"
	"kantor/cmd/kantor/internal/summary"
	"kantor/model"
)

// eachWorkbook does the work on every file of the command line, and prints each outcome.
func eachWorkbook(c *cli.Context, work func(file string) job.Outcome) error {
	files := fileArgs(c)
	if len(files) == 0 {
		return usageError(c, "name at least one workbook.")
	}
	worst := exitOK
	for _, file := range files {
		if err := c.Err(); err != nil {
			return err
		}
		outcome := work(file)
		if err := c.Err(); err != nil && outcome.Output == "" && !outcome.Interrupted {
			return err
		}
		if outcome.Status == job.Busy { // only batch comes back to a file later
			outcome.Status = model.Failed
		}
		if err := printOutcome(c, outcome); err != nil {
			return err
		}
		worst = max(worst, exitCodeOf(outcome.Brief))
	}
	return worst
}

// report ends a command that has one outcome.
func report(c *cli.Context, outcome job.Outcome) error {
	if err := c.Err(); err != nil && outcome.Output == "" {
		return err
	}
	if outcome.Status == job.Busy {
		outcome.Status = model.Failed
	}
	if err := printOutcome(c, outcome); err != nil {
		return err
	}
	return exitCodeOf(outcome.Brief)
}

// printAccount tells what import or roll has done, and then the problems.
func printAccount(w io.Writer, outcome job.Outcome) error {
	lines := slices.Clone(outcome.Account)
	for _, p := range outcome.Problems {
		line := outcome.Language.Say("warning", "внимание")
		if p.Severity == model.Error {
			line = outcome.Language.Say("error", "ошибка")
		}
		if p.Cell.Sheet != "" {
			line += ": " + p.Cell.String()
		}
		lines = append(lines, "  "+line+": "+p.Message)
	}
	for _, line := range lines {
		if _, err := fmt.Fprintln(w, console.Safe(line)); err != nil {
			return err
		}
	}
	return nil
}

func printOutcome(c *cli.Context, outcome job.Outcome) error {
	switch {
	case c.Bool("json"):
		return jsonline.Write(c.App.Writer, outcome)
	case outcome.Account != nil:
		return printAccount(c.App.Writer, outcome)
	case outcome.FileFault:
		return summary.Write(c.App.ErrWriter, outcome)
	}
	if err := summary.Write(c.App.Writer, outcome); err != nil {
		return err
	}
	return summary.WriteReading(c.App.Writer, outcome)
}

func exitCodeOf(outcome job.Brief) exitCode {
	switch {
	case outcome.FileFault && outcome.Status != job.Busy:
		return exitFile
	case outcome.Passed():
		return exitOK
	}
	return exitNoPlan
}
