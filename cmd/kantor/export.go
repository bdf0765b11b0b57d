package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/heap"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/cmd/kantor/internal/summary"
	"kantor/simplex"
	"kantor/simplex/mps"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write a workbook's plan as CSV, or its model for another solver",
		UsageText: "kantor export --to FILE.csv|FILE.mps|FILE.lp WORKBOOK",
		Description: `For .csv, solves the workbook and writes the whole plan as one flat table, that of
the sheet Result Data. Otherwise writes the linear program whose minimum is the
plan's objective, as free MPS or as CPLEX LP. A saved Solver model that seeks a
maximum is written with its objective negated. The workbook is only read.

Examples:
   kantor export --to plan.csv plan.xlsx
   kantor export --to plan.lp plan.xlsx     then: glpsol --lp plan.lp
   kantor export --to plan.mps plan.xlsx    then: glpsol --freemps plan.mps`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "to", Usage: "the `FILE` to write; its ending chooses the format"},
			&cli.StringFlag{Name: "sheet", Usage: "write the Solver model that is saved on `SHEET`"},
			timeLimitFlag(),
		},
		Action: runExport,
	}
}

func runExport(c *cli.Context) error {
	heap.Widen(heap.Modest)
	files, to := fileArgs(c), c.String("to")
	write, isPlan := exportWriter(to), strings.EqualFold(filepath.Ext(to), ".csv")
	switch {
	case len(files) != 1:
		return usageError(c, "name one workbook.")
	case write == nil && !isPlan:
		return usageError(c, "--to needs a file name that ends in .csv, .mps or .lp.")
	case safefile.Same(files[0], to) || holdsBinary(to):
		return usageError(c, "%s is a workbook, or some other file that is not text. Choose another name.", to)
	case isPlan:
		return exportPlan(c, files[0], to)
	}
	program, outcome, err := exported(c, files[0])
	if err != nil {
		return err
	}
	if program == nil || len(outcome.Problems) > 0 {
		if err := summary.Write(c.App.ErrWriter, outcome); err != nil {
			return err
		}
	}
	if program == nil {
		return exitCodeOf(outcome.Brief)
	}
	m := &mps.Model{Name: strings.TrimSuffix(filepath.Base(files[0]), filepath.Ext(files[0]))}
	m.Problem, m.RowNames, m.ColumnNames = program()
	if err := safefile.Put(to, func(w io.Writer) error { return write(m, w) }); err != nil {
		return err
	}
	_, err = fmt.Fprintf(c.App.Writer, "Wrote the model of %s to %s\n", console.Safe(files[0]), console.Safe(to))
	return err
}

// exported is the program of a workbook's tables, or of one of its saved Solver models. It is nil if that is invalid.
func exported(c *cli.Context, file string) (program func() (*simplex.Problem, []string, []string), outcome job.Outcome, err error) {
	sheet := c.String("sheet")
	outcome, found := job.ReadModels(file, c.IsSet("sheet"))
	if !found {
		plant, outcome := job.Plant(file)
		switch {
		case c.IsSet("sheet") && !outcome.FileFault:
			return nil, outcome, usageError(c, "--sheet chooses a saved Solver model, and %s has none.", console.Safe(file))
		case plant == nil:
			return nil, outcome, nil
		}
		return plant.Program, outcome, nil
	}
	var sheets []string
	for _, r := range outcome.Models {
		if sheets = append(sheets, strconv.Quote(r.Sheet)); strings.EqualFold(strings.TrimSpace(r.Sheet), strings.TrimSpace(sheet)) || sheet == "" && len(outcome.Models) == 1 {
			if outcome.Status, outcome.Problems, outcome.Models = r.Status, r.Problems, nil; !r.Valid() {
				return nil, outcome, nil
			}
			return r.Program, outcome, nil
		}
	}
	if sheets == nil {
		return nil, outcome, nil
	}
	return nil, outcome, usageError(c, "choose one of the Solver models with --sheet: %s.", strings.Join(sheets, ", "))
}

// exportWriter is the format that a file's name asks for, or nil.
func exportWriter(file string) func(*mps.Model, io.Writer) error {
	switch strings.ToLower(filepath.Ext(file)) {
	case ".mps":
		return (*mps.Model).WriteMPS
	case ".lp":
		return (*mps.Model).WriteLP
	}
	return nil
}

// holdsBinary tells a workbook under a model's name, or behind a link, from an
// earlier export: all kinds of workbook have a zero byte near their start.
func holdsBinary(path string) bool { return bytes.IndexByte(startOf(path), 0) >= 0 }

// startOf is the first bytes of a file. It is nil for what is no file or cannot be read, which safefile has a word for.
func startOf(path string) []byte {
	if info, err := os.Stat(path); err != nil || !safefile.IsFile(info.Mode()) {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	start := make([]byte, 512)
	n, _ := io.ReadFull(file, start)
	return start[:n]
}
