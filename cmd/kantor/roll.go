package main

import (
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/job"
)

func rollCommand() *cli.Command {
	return &cli.Command{
		Name:      "roll",
		Usage:     "close the first period, and make the next one's workbook",
		UsageText: "kantor roll [options] OLD NEW",
		Description: `OLD must be solved, and stays as it is. In NEW the closed period's figures are on the sheet Actuals,
for you to overtype with what happened, and the rest of the plan is the Draft. A file that is already there is never overwritten.

Examples:
   kantor roll march.xlsx april.xlsx               close one period
   kantor roll --periods 4 week01.xlsx week05.xlsx close four`,
		Flags:  []cli.Flag{&cli.IntFlag{Name: "periods", Value: 1, Usage: "close the first `N` planned periods"}, jsonFlag()},
		Action: runRoll,
	}
}

func runRoll(c *cli.Context) error {
	old, next := c.Args().Get(0), c.Args().Get(1)
	switch extension := filepath.Ext(old); {
	case c.NArg() != 2:
		return usageError(c, "name the solved workbook, and then the new one.")
	case c.Int("periods") < 1:
		return usageError(c, "--periods must be at least 1.")
	case !strings.EqualFold(filepath.Ext(next), extension):
		// Excel does not open a workbook with macros under a name that denies them.
		return usageError(c, "the new workbook's name must end as the old one's does, in %q.", extension)
	}
	return report(c, job.Roll(old, next, c.Int("periods")))
}
