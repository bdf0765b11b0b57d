// Package roster keeps the report of a batch: what it lists, in which order, and
// which file it may replace.
package roster

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/overview"
)

// inRussian words the statuses.
var inRussian = map[model.Status]string{
	model.Optimal: "оптимально", model.Infeasible: "плана нет", model.Unbounded: "нет предела",
	model.Invalid: "ошибки ввода", model.Stopped: "время вышло", model.Failed: "сбой",
	job.Unchanged: "без изменений", job.Busy: "занята", job.Ignored: "пропущена",
}

// Report is one pass over a folder.
type Report struct {
	// Folder holds the workbooks, and Out, unless it is "", their solved copies.
	Folder, Out string
	Time        time.Time
	Language    text.Language
	Rows        []job.Brief
	// Warning is about the pass as a whole, or "".
	Warning string
}

// Save writes the report to path, in place of an earlier one.
func (r Report) Save(path string, rules safefile.Rules) error {
	old, err := r.earlier(path)
	if err == nil {
		err = safefile.MakeFolder(filepath.Dir(path))
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return safefile.Swap(path, old, rules, r.sheet(filepath.Dir(path)).Write)
}

// earlier reads the report at path, or gives nil if there is no file. A report
// that somebody has added a sheet to has become their own.
func (r Report) earlier(path string) (*safefile.Snapshot, error) {
	old, err := safefile.Read(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err == nil && !overview.Is(old.Data):
		return nil, errors.New(r.Language.Say(
			"This file is not a report of Kantor, or has had sheets added, so it was left alone and no report was written. Move it, or choose another name for --report.",
			"Этот файл не является отчётом Kantor, или в него добавлены листы, поэтому он не тронут, а отчёт не записан. Уберите его или выберите для --report другое имя."))
	}
	return old, err
}

// sheet puts what needs a person first, and each kind in order of name.
func (r Report) sheet(home string) overview.Sheet {
	say := r.Language.Say
	word := func(status model.Status) string { return say(string(status), inRussian[status]) }
	rows := make([]overview.Row, len(r.Rows))
	counts := map[overview.Tone]int{}
	for i, row := range r.Rows {
		rows[i] = overview.Row{
			Name: r.name(row), Link: r.link(row, home), Status: word(row.Status), Result: word(resultOf(row)),
			Tone: toneOf(row), Goal: row.Goal, Objective: row.Objective, Problem: problemOf(row),
			Difference: row.Difference, Cause: row.Cause,
		}
		counts[rows[i].Tone]++
	}
	slices.SortFunc(rows, func(a, b overview.Row) int { return cmp.Or(cmp.Compare(a.Tone, b.Tone), cmp.Compare(a.Name, b.Name)) })
	folder, _ := filepath.Abs(r.Folder)
	count := func(tone overview.Tone) string { return strconv.Itoa(counts[tone]) }
	return overview.Sheet{
		Language: model.Language(r.Language), Rows: rows,
		Title: say("Workbooks on {0}", "Книги на {0}", r.Time.Format("2006-01-02 15:04")),
		Subtitle: strings.TrimSpace(r.Warning + " " + say("Need attention: {0}. Busy: {1}. Solved: {2}. Ignored: {3}.", "Требуют внимания: {0}. Заняты: {1}. Решены: {2}. Пропущены: {3}.",
			count(overview.Failing), count(overview.Waiting), count(overview.Sound), count(overview.Foreign))),
		Note: say("In {0}. A negative cost is a profit. Every pass writes this report anew, so keep your notes elsewhere.",
			"Папка {0}. Отрицательные затраты — это прибыль. Каждый проход пишет отчёт заново, поэтому не делайте в нём пометок.", folder),
	}
}

// problemOf is a file's first problem, followed by the notes on it.
func problemOf(row job.Brief) (all model.Problem) {
	for i, p := range row.Headlines() {
		if i == 0 {
			all = p
		} else {
			all.Message += " " + p.Message
		}
	}
	return all
}

// resultOf is the status that a file's result sheets show, or "" if that is not known.
func resultOf(row job.Brief) model.Status {
	if row.Output != "" {
		return row.Status
	}
	return row.Last
}

func toneOf(row job.Brief) overview.Tone {
	switch {
	case row.NeedsAttention():
		return overview.Failing
	case row.Status == job.Busy:
		return overview.Waiting
	case row.Status == job.Ignored:
		return overview.Foreign
	}
	return overview.Sound
}

// name is a file's path under the folder.
func (r Report) name(row job.Brief) string {
	if name, err := filepath.Rel(r.Folder, row.File); err == nil {
		return name
	}
	return row.File
}

// link leads from the report's folder to the file with the results. It is
// relative where it can be, so that it works under any name of the share.
func (r Report) link(row job.Brief, from string) string {
	file := cmp.Or(row.Output, row.File)
	if row.Status == job.Unchanged && r.Out != "" {
		file = filepath.Join(r.Out, r.name(row))
	}
	file, _ = filepath.Abs(file) // both fail only if the working folder is gone
	from, _ = filepath.Abs(from)
	if relative, err := filepath.Rel(from, file); err == nil {
		return strings.ReplaceAll(escape(filepath.ToSlash(relative)), ":", "%3A")
	}
	return "file:///" + escape(file) // on another drive of Windows
}

// escape leaves letters of every alphabet as they are, the way Excel writes its own links.
func escape(path string) string {
	var b strings.Builder
	for _, c := range []byte(path) {
		if c <= ' ' || strings.IndexByte(`%#?"<>[]^{|}`+"`", c) >= 0 {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}
