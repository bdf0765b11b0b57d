package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"time"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/batch"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/roster"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
)

const (
	// batchPatience lets two batches over one folder take turns at small workbooks.
	batchPatience = time.Second
	// fileTime is allowed for reading and writing a workbook, over the time limit.
	fileTime = 3 * time.Minute
	// The largest values of --jobs and --memory, past which arithmetic could overflow.
	mostJobs, mostMegabytes = 1 << 10, 1 << 30
)

func batchCommand() *cli.Command {
	return &cli.Command{
		Name:      "batch",
		Usage:     "solve every workbook in a folder and its sub-folders",
		UsageText: "kantor batch [options] DIR",
		Description: `A workbook whose inputs have not changed is not rewritten, one that somebody has
open is left for the next pass, and other spreadsheets are ignored.

Examples:
   kantor batch Plans                                one pass
   kantor batch --every 10m --report all.xlsx Plans  a pass every ten minutes, with a report
   kantor batch --out Solved Plans                   leave the originals alone
   kantor batch --quiet --exclude "Archive*" Plans   for a scheduler, without the archives`,
		Flags: append([]cli.Flag{
			durationFlag("every", 0, "one pass", "begin a new pass every `TIME`, such as 10m, until stopped"),
			switchFlag("force", "solve even the workbooks whose inputs have not changed"),
			folderFlag("out", "put solved copies into the same tree under `DIR` and leave the originals alone"),
			&cli.StringFlag{Name: "report", Usage: "list every workbook and its status in `FILE.xlsx`"},
			&cli.StringSliceFlag{Name: "exclude", KeepSpace: true, Usage: "leave out the files and folders whose name or path matches `PATTERN`"},
			switchFlag("quiet", "print only what is new or needs attention"),
			languageFlag("the `LANGUAGE` of the report and of messages about files: en or ru"),
			// Twice the cores keeps them busy while files are flushed to disk.
			&cli.IntFlag{Name: "jobs", Value: 2 * runtime.GOMAXPROCS(0), DefaultText: "twice the cores", Usage: "solve at most `N` workbooks at once"},
			&cli.Int64Flag{Name: "memory", Value: 2000, Usage: "solve only as many at once as should fit in `MB` megabytes"},
		}, solvingFlags()...),
		Action: runBatch,
	}
}

// workerCommand is how batch starts its workers, and no part of the interface.
// A worker does not heed the first signal: its batch tells it when to stop.
func workerCommand() *cli.Command {
	return &cli.Command{
		Name:   "batch-worker",
		Hidden: true,
		Action: func(*cli.Context) error { return batch.Serve(os.Stdin, os.Stdout, job.Solve) },
	}
}

func runBatch(c *cli.Context) error {
	options, err := batchOptions(c)
	if err != nil {
		return err
	}
	log, every := newBatchLog(c), c.Duration("every")
	if every == 0 {
		return runPass(c.Context, options, log)
	}
	// A folder that is not there at the start is more likely mistyped than down.
	if _, err := safefile.List(options.Folder); err != nil && !safefile.Stalled(err) {
		return fmt.Errorf("%s: %s", options.Folder, safefile.Say(err, options.Job.Language))
	}
	for {
		next := time.After(every)
		err := runPass(c.Context, options, log)
		if c.Err() == nil && !errors.As(err, new(exitCode)) {
			log.fault(err.Error())
		}
		options.Job.SkipUnchanged = true // --force holds for the first pass
		select {
		case <-next:
		case <-c.Done():
			return nil
		}
	}
}

func batchOptions(c *cli.Context) (batch.Options, error) {
	o := batch.Options{
		Folder: c.Args().First(), Out: c.String("out"), Report: c.String("report"),
		Jobs: min(c.Int("jobs"), mostJobs), Memory: min(c.Int64("memory"), mostMegabytes) << 20,
		Job: solvingOptions(c), JSON: c.Bool("json"),
	}
	switch {
	case c.NArg() != 1 || o.Folder == "":
		return o, usageError(c, "name one folder.")
	case c.Int("jobs") < 1 || c.Int64("memory") < 1:
		return o, usageError(c, "--jobs and --memory must be at least 1.")
	case c.IsSet("report") && !isXLSX(o.Report):
		return o, usageError(c, "the report's name must end in .xlsx.")
	case o.Out != "" && safefile.Same(o.Folder, o.Out):
		return o, usageError(c, "--out names the folder itself. Leave it out to solve in place.")
	}
	if info, err := safefile.Stat(o.Folder); err == nil && !info.IsDir() {
		return o, usageError(c, `%s is not a folder. Single workbooks are solved by "kantor solve".`, o.Folder)
	}
	for _, pattern := range c.StringSlice("exclude") {
		exclusion, valid := batch.Exclude(pattern, o.Folder)
		if !valid {
			return o, usageError(c, "--exclude takes a name or a path within the folder, with * and ? for any letters, and not %q.", pattern)
		}
		o.Exclude = append(o.Exclude, exclusion)
	}
	o.Job.SkipForeign, o.Job.SkipUnchanged = true, !c.Bool("force")
	o.Job.Language = text.Language(c.String("lang"))
	o.Job.Rules.Patience = batchPatience
	if limit := o.Job.TimeLimit; limit > 0 {
		o.Deadline = max(limit+fileTime, limit) // the sum may overflow
	}
	program, err := os.Executable()
	o.Worker = func() *exec.Cmd { return exec.Command(program, workerCommand().Name) }
	return o, err
}

// runPass goes over the folder once. A pass that ran to its end gives an exitCode.
func runPass(ctx context.Context, options batch.Options, log *batchLog) error {
	report := roster.Report{Folder: options.Folder, Out: options.Out, Time: time.Now(), Language: options.Job.Language}
	pass, err := batch.Plan(ctx, options)
	if err != nil && pass.Size() == 0 {
		return err
	}
	worst, found := exitOK, false
	log.begin(pass.Size())
	frozen := pass.Run(ctx, func(answer batch.Answer) {
		log.answer(answer)
		worst, found = max(worst, exitCodeOf(answer.Brief)), found || answer.Status != job.Ignored
		if options.Report != "" {
			report.Rows = append(report.Rows, answer.Brief)
		}
	})
	if err := cmp.Or(log.end(), ctx.Err(), err, frozen); err != nil {
		return err
	}
	if !found {
		report.Warning = report.Language.Say(
			"Warning: no workbook for Kantor was found in {0}. If it is a share, check that it is connected.",
			"Внимание: в папке {0} нет ни одной книги для Kantor. Если это сетевая папка, проверьте, подключена ли она.", options.Folder)
		log.fault(report.Warning)
	}
	if options.Report != "" {
		if err := report.Save(options.Report, options.Job.Rules); err != nil {
			return err
		}
	}
	return worst
}
