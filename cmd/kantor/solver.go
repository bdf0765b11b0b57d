package main

import (
	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/job"
)

// The options for the models that Excel's Solver saves in a workbook.

func solverModelsFlag() cli.Flag {
	return switchFlag("solver-models", "also take the models saved by Excel's Solver, in every workbook that has some")
}

func fillFlag() cli.Flag {
	return &cli.BoolFlag{
		Name: "fill", Usage: "with --out, put each Solver model's plan into its variable cells in the copy", DisableDefaultText: true,
		Action: func(c *cli.Context, fill bool) error {
			if fill && c.String("out") == "" {
				return usageError(c, "--fill changes your own cells, so it works on a copy only: give --out too.")
			}
			return nil
		},
	}
}

// checkWorkbook checks the saved models where solve would take them.
func checkWorkbook(c *cli.Context, file string) job.Outcome {
	if outcome, found := job.ReadModels(file, c.Bool("solver-models")); found {
		return outcome
	}
	return job.Check(file)
}

func verifyWorkbook(file string) job.Outcome {
	if outcome, found := job.VerifyModels(file); found {
		return outcome
	}
	return job.Verify(file)
}
