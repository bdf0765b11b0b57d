package main

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/model"
)

const (
	// droppedFlag marks a command line of files alone, as when they are dropped on the program.
	droppedFlag = "dropped"
	waitPoll    = 500 * time.Millisecond
	// offerTime is how long the offer to wait stands.
	offerTime = 5 * time.Minute
)

// whenClosed solves a workbook and, if somebody has it and the user would rather
// wait, goes on trying until it is free. target is the file to be written.
func whenClosed(c *cli.Context, target string, solve func() job.Outcome) job.Outcome {
	outcome := solve()
	if outcome.Status != job.Busy {
		return outcome
	}
	if !wantsToWait(c, outcome) {
		outcome.Note(model.Problem{Severity: model.Warning, Message: outcome.Language.Say(
			"With --wait, Kantor waits and solves the workbook once it is free.", "С ключом --wait Kantor подождёт и рассчитает книгу, когда она освободится.")})
		return outcome
	}
	fmt.Fprintln(c.App.ErrWriter, outcome.Language.Say(
		"Waiting until the workbook is closed. Ctrl-C gives up.", "Ожидание: книга будет рассчитана, когда её закроют. Ctrl-C отменяет ожидание."))
	for outcome.Status == job.Busy {
		select {
		case <-c.Done():
			return outcome
		case <-time.After(waitPoll):
		}
		if err := safefile.InUse(target, c.Duration("stale-lock")); err == nil || safefile.Stalled(err) {
			outcome = solve()
		}
	}
	return outcome
}

// wantsToWait says why the workbook is busy, if it is to be waited for or the user can be asked.
func wantsToWait(c *cli.Context, outcome job.Outcome) bool {
	if !c.Bool("wait") && (!c.Bool(droppedFlag) || c.Bool("json") || !console.Attended()) {
		return false
	}
	for _, p := range outcome.Headlines() {
		fmt.Fprintln(c.App.ErrWriter, console.Safe(outcome.File+": "+p.Message))
	}
	if c.Bool("wait") {
		return true
	}
	answer, given := console.Ask(c.Context, outcome.Language.Say(
		"Wait, and solve it once it is closed? Press Enter for yes, or type n: ",
		"Подождать и рассчитать книгу, когда её закроют? Enter — да, н — нет: "), offerTime)
	return given && agrees(answer)
}

func agrees(answer string) bool {
	return slices.Contains([]string{"", "y", "yes", "д", "да"}, strings.ToLower(strings.TrimSpace(answer)))
}
