// Package xlsx reads a planning model from an Excel workbook, puts the answer
// into that workbook as result sheets, checks saved results, and makes templates.
//
// It works on bytes and never touches a file. Whatever in a workbook is not a
// result sheet is passed on as it is; docs/files.md has the details.
package xlsx

import (
	"cmp"
	"errors"
	"slices"
	"sync"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/splice"
)

// readerRevision rises when the same cells may be read otherwise. A workbook
// solved under other rules is read again, and its results stand only if its fingerprint does.
const readerRevision = 2

// Workbook is an open .xlsx or .xlsm file. No method changes it, and each reads only as much as it needs.
type Workbook struct {
	file *ooxml.Package
	// record is nil if the workbook was never solved.
	record *splice.Record
	// untouched says that no part has changed since the record was made, nor have the rules of reading.
	untouched bool
	// owned lists our result sheets.
	owned func() []splice.Owned
	// reading has the *Refusal among its problems too, if an input sheet cannot be read at all.
	reading func() (read.Reading, error)
}

// Refusal is the error for a file that is no workbook, is damaged or too large,
// or cannot take results without harm. Its message says what to do.
type Refusal struct {
	Problem model.Problem
}

func (r *Refusal) Error() string { return r.Problem.Message }

// refuse words an error in a workbook's language.
func refuse(err error, language model.Language, sheet string) *Refusal {
	message := err.Error()
	if fault, ok := errors.AsType[*ooxml.Error](err); ok {
		message, sheet = fault.Say(text.Language(language)), cmp.Or(sheet, fault.Sheet)
	}
	return &Refusal{model.Problem{Severity: model.Error, Cell: model.Cell{Sheet: sheet}, Message: message}}
}

// Open reads a workbook's indexes. It keeps data, which must not change. Its errors are of type *Refusal.
func Open(data []byte) (*Workbook, error) {
	file, err := ooxml.Open(data)
	if err != nil {
		return nil, refuse(err, model.English, "")
	}
	return newWorkbook(file)
}

func newWorkbook(file *ooxml.Package) (*Workbook, error) {
	record, err := splice.ReadRecord(file)
	if err != nil {
		return nil, refuse(err, read.Language(file.Names()), "")
	}
	w := &Workbook{file: file, record: record, untouched: record != nil && record.Reader == readerRevision && record.Untouched(file)}
	w.owned = sync.OnceValue(func() []splice.Owned { return record.Owned(file) })
	w.reading = sync.OnceValues(w.read)
	return w, nil
}

// HasInput reports whether the workbook is meant for Kantor, with or without
// faults. It is false for a spreadsheet that merely has a sheet with one of our names.
func (w *Workbook) HasInput() bool {
	if w.untouched {
		return true
	}
	reading, err := w.reading()
	return reading.Ours || err != nil
}

// HasResults reports whether the workbook has result sheets of Kantor's.
func (w *Workbook) HasResults() bool { return len(w.owned()) > 0 }

// Input is what the input sheets hold, with the faults found in reading them.
// It is fit for model.Solve unless one of those is an error. Every call gives the same Input.
func (w *Workbook) Input() (*model.Input, []model.Problem) {
	reading, _ := w.reading()
	return reading.Input, slices.Clone(reading.Problems)
}

// SameInput reports whether two workbooks ask the same question.
func (w *Workbook) SameInput(other *Workbook) bool {
	return w.fingerprint() != "" && w.fingerprint() == other.fingerprint()
}

// fingerprint is that of the inputs as they are now, or "" if they cannot be read.
func (w *Workbook) fingerprint() string {
	if w.untouched && w.record.Fingerprint != "" {
		return w.record.Fingerprint
	}
	reading, _ := w.reading()
	return reading.Fingerprint
}

func (w *Workbook) read() (read.Reading, error) {
	names := slices.DeleteFunc(w.file.Names(), func(name string) bool {
		return !read.Recognises(name) || w.isResult(name)
	})
	w.file.Prefetch(names)
	grids := make([]*grid.Grid, 0, len(names))
	for _, name := range names {
		g, err := w.file.Grid(name)
		if err == nil {
			grids = append(grids, g)
		} else if !w.isOwn(name) {
			language := read.Language(names)
			refusal := refuse(err, language, "")
			return read.Reading{Input: &model.Input{Language: language}, Problems: []model.Problem{refusal.Problem}}, refusal
		}
	}
	heads := func() []*grid.Grid { return w.otherHeads(grids) }
	source := read.Source{Sheets: grids, Heads: heads, Format: w.recordedFormat(), File: w.file, Imports: w.importsAmong(grids)}
	return w.warnOfCalculation(read.Input(source)), nil
}

func (w *Workbook) importsAmong(grids []*grid.Grid) map[string]read.Import {
	imports := map[string]read.Import{}
	for _, record := range splice.Imports(w.file) {
		if i := slices.IndexFunc(grids, func(g *grid.Grid) bool { return g.Name == record.Sheet }); i >= 0 {
			imports[record.Sheet] = read.Import{File: record.File, Saved: record.Saved, Edited: !record.Matches(grids[i])}
		}
	}
	return imports
}

// recordedFormat is that of the last run, or 0.
func (w *Workbook) recordedFormat() int {
	if w.record == nil {
		return 0
	}
	return w.record.Format
}

// isOwn reports whether a sheet that cannot be read in full is the user's own, with one of the names that format 1 left free.
func (w *Workbook) isOwn(name string) bool {
	if read.Since(name) <= 1 {
		return false
	}
	head := w.file.Head(w.file.Sheets[slices.IndexFunc(w.file.Sheets, func(s ooxml.Sheet) bool { return s.Name == name })], locate.HeadRows)
	if head == nil {
		return w.recordedFormat() != 0 && w.recordedFormat() < read.Since(name)
	}
	return !locate.HasHeaders(head)
}

func (w *Workbook) isResult(name string) bool {
	return slices.ContainsFunc(w.owned(), func(o splice.Owned) bool { return o.Name == name })
}

// otherHeads are the first rows of the user's sheets that were not read whole.
func (w *Workbook) otherHeads(whole []*grid.Grid) (heads []*grid.Grid) {
	for _, sheet := range w.file.Sheets {
		if !sheet.Worksheet || w.isResult(sheet.Name) || slices.ContainsFunc(whole, func(g *grid.Grid) bool { return g.Name == sheet.Name }) {
			continue
		}
		if head := w.file.Head(sheet, locate.HeadRows); head != nil {
			heads = append(heads, head)
		}
	}
	return heads
}
