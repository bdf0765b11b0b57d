package main

import (
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/history"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/model"
)

// The options that several commands share.

// serverTimeout outlasts the pause of a server that fails over or wakes its disks.
const serverTimeout = time.Minute

// patience is how long a command waits for another run to finish with a file.
const patience = 5 * time.Second

func jsonFlag() cli.Flag {
	return switchFlag("json", "print one line of JSON a file, and nothing else")
}

func timeLimitFlag() cli.Flag {
	return durationFlag("time-limit", 5*time.Minute, "5m", "stop solving a file after `TIME`, such as 30s or 2h; 0 means never")
}

// timeLimit is the value of --time-limit. Zero means no limit.
func timeLimit(c *cli.Context) time.Duration { return c.Duration("time-limit") }

func durationFlag(name string, value time.Duration, shown, usage string) cli.Flag {
	return &cli.DurationFlag{
		Name: name, Value: value, DefaultText: shown, Usage: usage,
		Action: func(c *cli.Context, d time.Duration) error {
			if d < 0 {
				return usageError(c, "--%s cannot be negative.", name)
			}
			return nil
		},
	}
}

func folderFlag(name, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, Action: func(c *cli.Context, folder string) error {
		if folder == "" { // an unset variable in a script must not mean "in place"
			return usageError(c, "--%s needs the name of a folder.", name)
		}
		if info, err := safefile.Stat(folder); err == nil && !info.IsDir() || err != nil && safefile.IsWorkbook(folder) {
			return usageError(c, "--%s takes a folder, not a file: each copy is named after its workbook.", name)
		}
		return nil
	}}
}

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

func languageFlag(usage string) cli.Flag {
	return &cli.StringFlag{Name: "lang", Value: "en", Usage: usage, Action: func(c *cli.Context, language string) error {
		if language != string(model.English) && language != string(model.Russian) {
			return usageError(c, "--lang is en or ru, not %q.", language)
		}
		return nil
	}}
}

// solvingFlags are those that solvingOptions reads.
func solvingFlags() []cli.Flag {
	return slices.Concat([]cli.Flag{
		jsonFlag(),
		timeLimitFlag(),
		gapFlag(),
		solverModelsFlag(),
	}, writingFlags(), []cli.Flag{
		folderFlag("history", "keep a dated copy of each new plan under `DIR`"),
		&cli.IntFlag{Name: "keep", DefaultText: "all", Usage: "keep only the last `N` copies of each workbook in the history", Action: func(c *cli.Context, n int) error {
			if n < 1 || !c.IsSet("history") {
				return usageError(c, "--keep needs --history, and a number of at least 1.")
			}
			return nil
		}},
	})
}

// writingFlags are those of every command that replaces a workbook.
func writingFlags() []cli.Flag {
	return []cli.Flag{
		durationFlag("stale-lock", 0, "never", "take a lock of Excel or LibreOffice older than `TIME` to be left by a crash"),
		switchFlag("take-ownership", "write a file even if its owner cannot be kept"),
		durationFlag("server-timeout", serverTimeout, "1m", "give up on a drive that has not answered for `TIME`; 0 means never"),
	}
}

func writingRules(c *cli.Context) safefile.Rules {
	return safefile.Rules{StaleLock: c.Duration("stale-lock"), TakeOwnership: c.Bool("take-ownership"), Patience: patience}
}

// setServerTimeout comes before anything else touches a drive, the checks of the options too.
func setServerTimeout(c *cli.Context) {
	limit := serverTimeout
	if c.IsSet("server-timeout") {
		limit = max(0, c.Duration("server-timeout"))
	}
	safefile.SetTimeout(limit)
}

func solvingOptions(c *cli.Context) job.Options {
	options := job.Options{
		Version: version(), TimeLimit: timeLimit(c), Rules: writingRules(c), History: history.Options{Folder: c.String("history"), Keep: c.Int("keep")},
		SolverModels: c.Bool("solver-models"), Advice: true,
	}
	if c.IsSet("gap") {
		options.Gap = new(gap(c))
	}
	return options
}
