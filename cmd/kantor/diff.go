package main

import (
	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/heap"
	"kantor/cmd/kantor/internal/job"
)

func diffCommand() *cli.Command {
	return &cli.Command{
		Name:      "diff",
		Usage:     "list the inputs that differ between two workbooks, and what each does to the goal",
		UsageText: "kantor diff [options] OLD NEW",
		Description: `Rows are matched by their names, so their order does not matter. The changes are made one
after another, and their effects add up to the whole difference. Nothing is written.

Example:
   kantor diff march.xlsx april.xlsx`,
		Flags:  []cli.Flag{jsonFlag(), timeLimitFlag()},
		Action: runDiff,
	}
}

func runDiff(c *cli.Context) error {
	files := fileArgs(c)
	if len(files) != 2 {
		return usageError(c, "name two workbooks: the earlier one, and then the later.")
	}
	heap.Widen(heap.Ample)
	options := job.Options{TimeLimit: timeLimit(c)}
	outcome, found := job.DiffModels(c.Context, files[0], files[1], options)
	if !found {
		outcome = job.Diff(c.Context, files[0], files[1], options)
	}
	if err := c.Err(); err != nil {
		return err
	}
	if err := printOutcome(c, outcome); err != nil {
		return err
	}
	return exitCodeOf(outcome.Brief)
}
