package main

import (
	"github.com/urfave/cli/v2"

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
		outcome := work(file)
		if err := c.Err(); err != nil && outcome.Output == "" {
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

func printOutcome(c *cli.Context, outcome job.Outcome) error {
	switch {
	case c.Bool("json"):
		return jsonline.Write(c.App.Writer, outcome)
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
