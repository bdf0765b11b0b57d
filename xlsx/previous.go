package xlsx

import (
	"cmp"
	"math"
	"slices"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/audit"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/splice"
)

// Previous is what the run found that wrote a workbook's result sheets.
type Previous struct {
	Status model.Status
	Goal   model.Goal
	// Objective is NaN if there was no plan.
	Objective float64
	// Problem is the first error, else the first warning, else zero.
	Problem model.Problem
	// Difference and Cause are those of the run's Changes. Difference is nil if there was none to give.
	Difference *float64
	Cause      string
}

// Previous is the last run's outcome. It is current if solving again would add
// nothing: the inputs are the same, no result was edited or deleted, and the run
// neither failed nor ran out of time. No sheet is read unless the file was saved since.
func (w *Workbook) Previous() (previous Previous, current bool) {
	r := w.record
	if r == nil {
		return Previous{Objective: math.NaN()}, false
	}
	previous = Previous{Status: r.Status, Goal: r.Goal, Objective: math.NaN(), Difference: r.Difference, Cause: r.Cause, Problem: model.Problem{
		Severity: r.Problem.Severity, Message: r.Problem.Message,
		Cell: model.Cell{Sheet: r.Problem.Sheet, Row: r.Problem.Row, Column: r.Problem.Column},
	}}
	if r.Objective != nil {
		previous.Objective = *r.Objective
	}
	return previous, w.answers(r.Fingerprint)
}

// TimedOut is the time limit that the last run reached, if Previous would be
// current but for that. Otherwise it is zero.
func (w *Workbook) TimedOut() time.Duration {
	if r := w.record; r != nil && w.answers(r.Timeout.Fingerprint) {
		return r.Timeout.Limit
	}
	return 0
}

// answers reports whether the results are whole, and the inputs still those of a recorded fingerprint.
func (w *Workbook) answers(fingerprint string) bool {
	return fingerprint != "" && (w.untouched ||
		fingerprint == w.fingerprint() && !w.hasNewProblems() && len(w.owned()) == len(w.record.Sheets) && len(w.EditedResults()) == 0)
}

// hasNewProblems reports whether the last run was under earlier rules, and the present ones have something to say.
// A fingerprint does not cover the problems of model.Check.
func (w *Workbook) hasNewProblems() bool {
	if w.record.Reader == readerRevision {
		return false
	}
	reading, _ := w.reading()
	return len(model.Check(reading.Input)) > 0
}

// EditedResults lists the result cells that somebody has changed since the last
// run, while leaving its inputs as they were. Where the cell cannot be told, only its sheet is given.
func (w *Workbook) EditedResults() []model.Cell {
	r := w.record
	if r == nil || w.untouched || w.fingerprint() != cmp.Or(r.Fingerprint, r.Timeout.Fingerprint) {
		return nil
	}
	results := w.savedResults(model.English)
	if _, audited := results[sheet.ID{Kind: sheet.Audit}]; audited && r.Objective != nil && r.Digests == nil {
		return audit.Edits(results)
	}
	var edited []model.Cell
	for _, digest := range r.Digests {
		if saved, present := results[sheet.ID{Kind: digest.Kind, Page: digest.Page}]; present {
			if g, err := saved.Read(); err != nil || !audit.Matches(digest.Sum, g) {
				edited = append(edited, model.Cell{Sheet: saved.Name})
			}
		}
	}
	return edited
}

// outcomeOf is what Previous will need of a result.
func outcomeOf(result *model.Result, fingerprint string, run Run, sheets []*sheet.Sheet) splice.Outcome {
	outcome := splice.Outcome{Status: result.Status, Reader: readerRevision}
	if result.Plant != nil {
		outcome.Goal = result.Plant.Goal
	}
	if result.Plan != nil {
		outcome.Objective = &result.Plan.Objective
	} else {
		outcome.Digests = digestsOf(sheets)
	}
	if len(result.Problems) > 0 {
		p := result.Problems[max(0, slices.IndexFunc(result.Problems, func(p model.Problem) bool { return p.Severity == model.Error }))]
		outcome.Problem = splice.Problem{Severity: p.Severity, Sheet: p.Cell.Sheet, Row: p.Cell.Row, Column: p.Cell.Column, Message: p.Message}
	}
	met := func(status model.Status) bool {
		return result.Status == status || slices.ContainsFunc(result.Scenarios, func(s model.ScenarioResult) bool { return s.Status == status })
	}
	switch {
	case met(model.Failed):
	case !met(model.Stopped):
		outcome.Fingerprint = fingerprint
	case run.TimeLimit > 0:
		outcome.Timeout = splice.Timeout{Fingerprint: fingerprint, Limit: run.TimeLimit}
	}
	return outcome
}

// digestsOf lets EditedResults watch sheets that have no audit.
func digestsOf(sheets []*sheet.Sheet) []splice.Digest {
	digests := make([]splice.Digest, len(sheets))
	for i, s := range sheets {
		digests[i] = splice.Digest{Kind: s.ID.Kind, Page: s.ID.Page, Sum: audit.Digest(s)}
	}
	return digests
}
