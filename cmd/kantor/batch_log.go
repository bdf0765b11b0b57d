package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/batch"
	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/summary"
	"kantor/model"
)

// tallyOrder is the order in which a pass's last line counts the statuses.
var tallyOrder = []model.Status{
	model.Optimal, job.Unchanged, model.Infeasible, model.Unbounded, model.Invalid,
	model.Stopped, model.Failed, job.Busy, job.Ignored,
}

// batchLog tells how the passes go: by a bar and the news on a terminal, by
// dated lines anywhere else, or by JSON.
type batchLog struct {
	stdout, stderr io.Writer
	json           bool
	// quiet leaves out the files that are as they were and need nothing, and the tally of a pass with no others.
	quiet bool
	// watched says that a person reads along, who needs no line for a file left as it was.
	watched bool
	// earlier and latest hold each file's line in the last pass and in this one. A
	// batch that runs for months says only what has changed.
	earlier, latest map[string]string

	bar         *console.Status
	started     time.Time
	done, total int
	counts      map[model.Status]int
	// spoken says that this pass has had a line.
	spoken bool
	err    error
}

func newBatchLog(c *cli.Context) *batchLog {
	return &batchLog{stdout: c.App.Writer, stderr: c.App.ErrWriter, json: c.Bool("json"), quiet: c.Bool("quiet"), watched: console.IsTerminal(os.Stdout)}
}

func (l *batchLog) begin(total int) {
	l.earlier, l.latest = l.latest, map[string]string{}
	l.started, l.done, l.total, l.counts, l.err = time.Now(), 0, total, map[model.Status]int{}, nil
	l.spoken = false
	l.bar = console.NewStatus(os.Stderr, console.Bar(0, total))
}

func (l *batchLog) answer(answer batch.Answer) {
	l.done++
	l.counts[answer.Status]++
	l.bar.Set(console.Bar(l.done, l.total))
	if l.quiet && answer.Output == "" && !answer.NeedsAttention() {
		return
	}
	if l.json {
		l.spoken = true
		l.bar.Above(func() { l.write(l.stdout, string(answer.JSON)) })
		return
	}
	line := summary.Line(answer.Brief)
	l.latest[answer.File] = line
	idle := (answer.Status == job.Ignored || answer.Status == job.Unchanged) && !answer.Attention
	last, seen := l.earlier[answer.File]
	if answer.Output == "" && last == line || idle && (l.watched && answer.Passed() || seen && answer.Status == job.Unchanged) {
		return
	}
	l.spoken = true
	l.bar.Above(func() { l.say(l.stdout, line) })
}

// end closes a pass with its tally, and reports whether all could be printed.
func (l *batchLog) end() error {
	l.bar.Close()
	if l.quiet && !l.spoken {
		return l.err
	}
	var parts []string
	for _, status := range tallyOrder {
		if n := l.counts[status]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, status))
		}
	}
	if left := l.total - l.done; left > 0 {
		parts = append(parts, fmt.Sprintf("%d not reached", left))
	}
	to := l.stdout
	if l.json {
		to = l.stderr
	}
	l.say(to, fmt.Sprintf("Pass ended in %.1f s: %s.", time.Since(l.started).Seconds(), cmp.Or(strings.Join(parts, ", "), "no workbooks found")))
	return l.err
}

// fault tells of trouble with a pass as a whole, which does not end the run.
func (l *batchLog) fault(message string) { l.say(l.stderr, console.Safe(message)) }

func (l *batchLog) say(to io.Writer, line string) {
	layout := time.DateTime
	if l.watched {
		layout = time.TimeOnly
	}
	l.write(to, time.Now().Format(layout)+" "+line+"\n")
}

// write goes on after an error: a full log is no reason to leave workbooks unsolved.
func (l *batchLog) write(to io.Writer, text string) {
	_, err := io.WriteString(to, text)
	l.err = cmp.Or(l.err, err)
}
