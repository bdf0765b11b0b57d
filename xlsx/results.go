package xlsx

import (
	"io"
	"slices"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/audit"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/solversheets"
	"kantor/xlsx/internal/splice"
)

// Run is what the result sheets say of the run that made them.
type Run struct {
	Version string
	Time    time.Time
	// TimeLimit is what the solver was allowed, or zero. Workbook.TimedOut gives it back.
	TimeLimit time.Duration
	// Review is that of the result. If it is nil, WriteResults makes it.
	Review *Review
}

// Writable is nil if results can be put into the workbook. Otherwise it is the
// *Refusal that WriteResults would give, so that nothing is solved in vain.
func (w *Workbook) Writable() error {
	reading, err := w.reading()
	if err != nil {
		return err
	}
	if err := splice.Writable(w.file, w.owned()); err != nil {
		return refuse(err, reading.Input.Language, "")
	}
	return nil
}

// FailedAudit is the error for a plan whose audit comes out FAIL. It unwraps to a *Refusal.
type FailedAudit struct {
	// Result is a copy of the result with the status Failed, and with the reason as its first problem.
	// It can be written, to show where the audit fails.
	Result *model.Result
}

func (f *FailedAudit) Error() string { return f.Unwrap().Error() }

func (f *FailedAudit) Unwrap() error { return &Refusal{f.Result.Problems[0]} }

// AuditResults writes nothing. It is nil or the *FailedAudit that WriteResults would give.
func (w *Workbook) AuditResults(result *model.Result) error {
	reading, err := w.reading()
	if err != nil || result.Plan == nil {
		return nil
	}
	_, err = w.auditedSheets(reading, result, Run{Review: &Review{}})
	return err
}

// WriteResults writes the whole workbook, with the sheets of a result for its
// Input in place of earlier ones. The new file is complete and checked before
// its first byte goes out. Every error but out's own is a *Refusal, or a
// *FailedAudit that wraps one: a plan that fails its audit is written only as Failed.
func (w *Workbook) WriteResults(out io.Writer, result *model.Result, run Run) error {
	if err := w.Writable(); err != nil {
		return err
	}
	reading, _ := w.reading()
	run = w.reviewed(run, result)
	sheets, err := w.auditedSheets(reading, result, run)
	if err != nil {
		return err
	}
	sheets = append(sheets, solversheets.Unasked(w.solverOptions(run))...)
	outcome := outcomeOf(result, reading.Fingerprint, run, sheets)
	outcome.ReadAs = reading.Format
	sheets = append(sheets, w.recordSheet(w.remember(result, run, &outcome))...)
	file, err := splice.Write(w.file, w.owned(), sheets, outcome)
	if err != nil {
		return refuse(err, reading.Input.Language, "")
	}
	_, err = out.Write(file)
	return err
}

// auditedSheets are the result sheets in tab order. The only error is a *FailedAudit.
func (w *Workbook) auditedSheets(reading read.Reading, result *model.Result, run Run) ([]*sheet.Sheet, error) {
	options := report.Options{
		Read: reading.Lines, Namer: splice.NewNamer(w.file, w.owned()), Version: run.Version, Time: run.Time,
		Calculation: w.file.Calculation(), Advice: w.AsTyped(result.Advice),
	}
	for _, o := range w.owned() {
		options.Existing = append(options.Existing, o.ID)
	}
	run.Review.inform(&options, reading.Input.Language)
	options.Audit = audit.Place(reading.Input, result, options.Namer)
	options.Audit.Failed = result.Status == model.Failed
	built := report.Build(reading.Input, result, options)
	audited, failure := audit.Build(reading, result, built, options)
	if failure != nil && !options.Audit.Failed {
		failed := *result
		failed.Status, failed.Problems = model.Failed, slices.Concat([]model.Problem{*failure}, result.Problems)
		return nil, &FailedAudit{&failed}
	}
	at := slices.IndexFunc(built.Sheets, func(s *sheet.Sheet) bool { return s.ID.Kind == sheet.Problems })
	if at < 0 {
		at = len(built.Sheets)
	}
	return slices.Concat(built.Sheets[:at], audited, built.Sheets[at:]), nil
}

// AsTyped gives advice in the units of its own cells. The model may count in others, such as tonnes a period for tonnes a year.
func (w *Workbook) AsTyped(advice []model.Advice) []model.Advice {
	reading, _ := w.reading()
	advice = slices.Clone(advice)
	for i := range advice {
		a := &advice[i]
		for _, t := range reading.Tables {
			if t.Grid == nil || t.Grid.Name != a.Cell.Sheet {
				continue
			}
			if cell := t.Grid.Row(a.Cell.Row).Cell(a.Cell.Column); cell.Kind == grid.Number && a.Value != 0 {
				a.Value, a.To = cell.Number, a.To*(cell.Number/a.Value)
			}
		}
	}
	return advice
}
