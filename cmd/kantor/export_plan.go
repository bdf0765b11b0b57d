package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/cmd/kantor/internal/summary"
	"kantor/internal/domain"
	"kantor/internal/table"
)

// exportPlan solves a workbook without changing it, and writes the plan as CSV.
func exportPlan(c *cli.Context, file, to string) error {
	if c.IsSet("sheet") {
		return usageError(c, "--sheet chooses a saved Solver model, which is written as .mps or .lp only.")
	}
	// A CSV file beside a workbook is most likely one of its extracts.
	if start := startOf(to); len(start) > 0 && !table.IsCSV(start) {
		return usageError(c, "%s exists, and is not an earlier export. Choose another name, or delete it.", console.Safe(to))
	}
	outcome := solveWatched(c, file, "", job.Options{DryRun: true, TimeLimit: timeLimit(c)})
	result := outcome.Result
	planned := result != nil && result.Plan != nil
	if !planned && outcome.Models != nil {
		return usageError(c, "%s has only saved Solver models, which are written as .mps or .lp.", console.Safe(file))
	}
	if !planned || !outcome.Passed() || len(outcome.Problems) > 0 {
		if err := summary.Write(c.App.ErrWriter, outcome); err != nil {
			return err
		}
	}
	if !planned {
		return exitCodeOf(outcome.Brief)
	}
	tables := table.Of((*domain.Plant)(result.Plant), result.Plan, result.Costs)
	if err := safefile.Put(to, tables.WriteCSV); err != nil {
		return err
	}
	if _, err := fmt.Fprintf(c.App.Writer, "Wrote the plan of %s to %s\n", console.Safe(file), console.Safe(to)); err != nil || outcome.Passed() {
		return err
	}
	return exitCodeOf(outcome.Brief)
}
