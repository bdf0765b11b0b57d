package main

import (
	"github.com/urfave/cli/v2"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check that the result sheets follow from the inputs",
		UsageText: "kantor verify [--json] FILE...",
		Description: `Works from the saved workbook alone, without solving, and writes nothing. It tells
inputs that have changed from results that were edited.

Example:
   kantor verify plan.xlsx`,
		Flags:  []cli.Flag{jsonFlag()},
		Action: func(c *cli.Context) error { return eachWorkbook(c, verifyWorkbook) },
	}
}
