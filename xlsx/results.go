package xlsx

import (
	"io"
	"slices"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/audit"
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

// WriteResults writes the whole workbook, with the sheets of a result for its
// Input in place of earlier ones. The new file is complete and checked before
// its first byte goes out. Every error but out's own is a *Refusal. If the audit
// comes out FAIL, the result's Status becomes Failed, with a problem that says so.
func (w *Workbook) WriteResults(out io.Writer, result *model.Result, run Run) error {
	if err := w.Writable(); err != nil {
		return err
	}
	reading, _ := w.reading()
	run = w.reviewed(run, result)
	sheets := append(w.resultSheets(reading, result, run), solversheets.Unasked(w.solverOptions(run))...)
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

func (w *Workbook) resultSheets(reading read.Reading, result *model.Result, run Run) []*sheet.Sheet {
	options := report.Options{Read: reading.Lines, Namer: splice.NewNamer(w.file, w.owned()), Version: run.Version, Time: run.Time, Calculation: w.file.Calculation()}
	for _, o := range w.owned() {
		options.Existing = append(options.Existing, o.ID)
	}
	run.Review.inform(&options, reading.Input.Language)
	options.Audit = audit.Place(reading.Input, result, options.Namer)
	build := func() (sheets []*sheet.Sheet, failure *model.Problem) {
		built := report.Build(reading.Input, result, options)
		sheets, failure = audit.Build(reading, result, built, options)
		at := slices.IndexFunc(built.Sheets, func(s *sheet.Sheet) bool { return s.ID.Kind == sheet.Problems })
		if at < 0 {
			at = len(built.Sheets)
		}
		return slices.Concat(built.Sheets[:at], sheets, built.Sheets[at:]), failure
	}
	sheets, failure := build()
	// The summary repeats the audit's verdict, which is known only once the summary is made.
	if options.Audit.Failed = failure != nil; failure != nil {
		result.Status, result.Problems = model.Failed, slices.Concat([]model.Problem{*failure}, result.Problems)
		sheets, _ = build()
	}
	return sheets
}
