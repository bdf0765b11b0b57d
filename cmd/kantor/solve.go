package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/desktop"
	"kantor/cmd/kantor/internal/heap"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "find the best plan and add the result sheets",
		UsageText: "kantor solve [options] FILE...",
		Description: `Your own sheets are never changed. Close the workbook in Excel first, or use --wait or --out.

Examples:
   kantor solve plan.xlsx                    add result sheets to the workbook
   kantor solve --wait --open plan.xlsx      solve once it is closed, and open it again
   kantor solve --out solved *.xlsx          put solved copies into a folder
   kantor solve --dry-run --json plan.xlsx   print the plan and write nothing`,
		Flags: append([]cli.Flag{
			folderFlag("out", "write solved copies into `DIR` and leave the originals alone"),
			fillFlag(),
			switchFlag("dry-run", "solve, but write nothing"),
			switchFlag("wait", "if a workbook is open, wait and solve it once it is closed"),
			switchFlag("open", "open the result in your spreadsheet program"),
			&cli.BoolFlag{Name: droppedFlag, Hidden: true},
		}, solvingFlags()...),
		Action: runSolve,
	}
}

func runSolve(c *cli.Context) error {
	heap.Widen(heap.Ample)
	options := solvingOptions(c)
	options.DryRun, options.Fill, options.KeepPlan = c.Bool("dry-run"), c.Bool("fill"), true
	if options.DryRun && (c.Bool("open") || c.IsSet("history")) {
		return usageError(c, "--dry-run writes nothing, so it goes with neither --open nor --history.")
	}
	files := fileArgs(c)
	outputs := newOutputs(c.String("out"), files)
	swept := map[string]bool{}
	return eachWorkbook(c, func(file string) job.Outcome {
		output, err := outputs.assign(file)
		target := cmp.Or(output, file)
		var found []safefile.Finding
		if folder := filepath.Dir(target); err == nil && !options.DryRun && !swept[folder] {
			swept[folder] = true
			found, err = safefile.SweepFolder(c.Context, folder, files...)
		}
		var outcome job.Outcome
		if err != nil && !options.DryRun {
			outcome = job.Failure(file, err, text.English)
		} else {
			outcome = whenClosed(c, target, func() job.Outcome { return solveWatched(c, file, output, options) })
		}
		for _, f := range found {
			outcome.Alert(f.File + ": " + f.Note.Say(outcome.Language))
		}
		if c.Bool("open") && outcome.Output != "" {
			show(&outcome)
		}
		return outcome
	})
}

// solveWatched shows its progress on a terminal.
func solveWatched(c *cli.Context, file, output string, options job.Options) job.Outcome {
	status := console.NewStatus(os.Stderr, filepath.Base(file))
	defer status.Close()
	options.Progress = func(p model.Progress) { status.Set(filepath.Base(file) + ": " + describeProgress(p)) }
	return job.Solve(c.Context, file, output, options)
}

// show opens the results. They stand even if that fails.
func show(outcome *job.Outcome) {
	if err := desktop.Open(outcome.Output); err != nil {
		outcome.Alert(outcome.Language.Say(
			"The workbook could not be opened in a spreadsheet program: {0}.", "Не удалось открыть книгу в табличном редакторе: {0}.", err.Error()))
	}
}

func describeProgress(p model.Progress) string {
	switch {
	case p.HasPlan && p.Gap < 1:
		return fmt.Sprintf("a plan at %s, within %.3g%% of the best; Ctrl-C keeps it", text.English.Number(p.Objective), 100*p.Gap)
	case p.HasPlan:
		return fmt.Sprintf("a plan at %s; Ctrl-C keeps it", text.English.Number(p.Objective))
	case p.Nodes > 0:
		return fmt.Sprintf("%s, %d branches", p.Stage, p.Nodes)
	case p.Iterations > 0:
		return fmt.Sprintf("%s, %d steps", p.Stage, p.Iterations)
	}
	return p.Stage
}

// outputs gives out the names of the copies in one folder, each only once.
type outputs struct {
	folder string
	// owners holds the workbook that each name belongs to. Letter case makes no
	// difference, since on most users' drives it makes none.
	owners map[string]string
}

func newOutputs(folder string, files []string) outputs {
	o := outputs{folder, map[string]string{}}
	for _, file := range files {
		if folder != "" && safefile.Same(filepath.Dir(file), folder) { // a copy must not replace an input
			o.owners[strings.ToLower(filepath.Base(file))] = file
		}
	}
	return o
}

// assign names a file's copy, or gives "" if there are to be no copies.
func (o outputs) assign(file string) (string, error) {
	if o.folder == "" {
		return "", nil
	}
	name := filepath.Base(file)
	output := filepath.Join(o.folder, name)
	if owner, taken := o.owners[strings.ToLower(name)]; taken && !safefile.Same(owner, file) {
		return output, fmt.Errorf("the name %s is already taken by %s: rename one of the two, or solve them into different folders", output, owner)
	}
	if _, err := safefile.Stat(file); err == nil {
		o.owners[strings.ToLower(name)] = file
	}
	return output, nil
}
