package main

import (
	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/job"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "list the faults of the input sheets, and write nothing",
		UsageText: "kantor check [options] FILE...",
		Description: `Each fault comes with its sheet and cell. Warnings alone do not fail the check.
The table "What was read" then shows how each sheet and header was understood.
The workbook may stay open in Excel: what counts is the version last saved.

Example:
   kantor check plan.xlsx`,
		Flags: []cli.Flag{jsonFlag(), solverModelsFlag()},
		Action: func(c *cli.Context) error {
			return eachWorkbook(c, func(file string) job.Outcome { return checkWorkbook(c, file) })
		},
	}
}
