// Package read turns the cells of a workbook's input sheets into a model.Input.
// It takes sheets as people fill them, and where a cell could mean two things it
// reports the cell instead of choosing. docs/reading.md states the rules.
//
// Each stage is a package, and takes what the one before it gives:
//
//	locate   grids → locate.Workbook, with a table for each input sheet
//	sift     a table → its records of data, and why each other row is none
//	units    a figure → its unit, and its value in the unit of the plan
//	bind     records → the rows of a model.Input
//
// Then scenario reads the changes to that input, and review looks it over.
//
// What is particular to a sheet is declared in the schema. The stages name only the three that
// are no plain tables: Settings, Periods and Scenarios. The few steps that are about what one other
// sheet means stand apart, in units/sheets.go and in limits.go, offers.go and routes.go of bind.
package read

import (
	"cmp"
	"slices"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/review"
	"kantor/xlsx/internal/read/scenario"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// Reading is what a workbook's input sheets say.
type Reading struct {
	// Input is never nil. If a problem is an error, only its language and labels can be trusted.
	Input *model.Input
	// Problems are those of reading. If one is an error they include those of
	// model.Check, so that all faults come together.
	Problems []model.Problem
	Tables   []Table
	// Fingerprint changes with the meaning of the inputs, but not with their
	// layout, nor when a spreadsheet program saves them again.
	Fingerprint string
	// Lines say what was read, and as what.
	Lines []Line
	// Ours is false for somebody else's spreadsheet, whatever its sheets are called.
	Ours bool
	// Format is that by whose rules the workbook was read.
	Format int
	// Forgets says that the workbook is to keep no record of its last good plan.
	Forgets  bool
	Verbatim Verbatim
}

type (
	// Verbatim has the cells of the fields that a model.Input has no place for.
	Verbatim = bind.Verbatim
	// Typed is a number, or else a text, as it stands in a cell.
	Typed = bind.Typed
)

// Table is the part of a sheet that was read.
type Table struct {
	Grid *grid.Grid
	// Header is the first row of the header, or 0 if the sheet has no table.
	Header int32
	// Columns and Rows are those that gave data, in rising order.
	Columns, Rows []int32
}

// reader sums up a reading.
type reader struct {
	*bind.Binder
	imports map[string]Import
}

// Source is a workbook as the reader takes it.
type Source struct {
	// Sheets are those that Recognises chose, in the order of their tabs.
	Sheets []*grid.Grid
	// Heads gives the first locate.HeadRows of the user's other sheets. It is called only if the workbook is ours.
	Heads func() []*grid.Grid
	// Format is that of the last run, or 0.
	Format int
	// File is for working out formulas. Without it their saved values are read.
	File *ooxml.Package
	// Imports are the sheets that were filled from extracts, by name.
	Imports map[string]Import
}

// Import is where a sheet came from.
type Import struct {
	File string
	// Saved is the extract's own date.
	Saved time.Time
	// Edited says that the sheet has been changed since.
	Edited bool
}

// Input reads a workbook's input sheets.
func Input(source Source) Reading {
	language, words := lookAhead(source.Sheets, source.Format)
	grids, formulas := calculate(source.File, source.Sheets, language)
	if len(formulas) > 0 {
		language, words = lookAhead(grids, source.Format)
	}
	log := notice.New(language)
	log.Formulas = formulas
	found := locate.Tables(log, words, grids)
	b := bind.Tables(found)
	scenarios := scenario.Read(b)
	b.Finish()
	scenarios.ExpandSweeps()
	review.Input(b)
	if found.Ours && !found.Oversize {
		found.AccountForSheets(slices.Concat(grids, source.Heads()))
	}

	r := reader{b, source.Imports}
	reading := Reading{
		Input: b.Input, Problems: r.problems(), Lines: r.lines(), Tables: r.summaries(),
		Ours: found.Ours, Format: words.Format, Forgets: b.Forgets, Verbatim: b.Verbatim,
	}
	reading.Fingerprint = r.fingerprint(scenarios, reading.Problems)
	return reading
}

// lookAhead reads the settings that all the rest of reading depends on. recorded is the format of the last run, or 0.
func lookAhead(grids []*grid.Grid, recorded int) (model.Language, *vocab.Edition) {
	var names []string
	var settings []*grid.Grid
	for _, g := range grids {
		names = append(names, g.Name)
		if sheet, _ := vocab.First().Tab(g.Name); sheet == schema.Settings {
			settings = append(settings, g)
		}
	}
	ahead := bind.Tables(locate.Tables(notice.New(Language(names)), vocab.Latest(), settings))
	return ahead.Input.Language, vocab.Editions[cmp.Or(ahead.Version, recorded, schema.Format)-1]()
}

func (r *reader) problems() []model.Problem {
	var errors, warnings []model.Problem
	faulty := map[model.Cell]bool{}
	r.Each(func(at model.Cell, warning bool, message string) {
		if warning {
			warnings = append(warnings, model.Problem{Severity: model.Warning, Cell: at, Message: message})
		} else {
			errors, faulty[at] = append(errors, model.Problem{Severity: model.Error, Cell: at, Message: message}), true
		}
	})
	if len(errors) == 0 || r.Broken {
		return slices.Concat(errors, warnings)
	}
	// The warnings of Check wait: an unreadable cell would set off false ones.
	for _, p := range model.Check(r.Input) {
		if p.Severity == model.Error && !faulty[p.Cell] {
			errors = append(errors, p)
		}
	}
	return slices.Concat(errors, warnings)
}

// summaries are the tables as the audit needs them, in the sheets' own rows and columns.
func (r *reader) summaries() (tables []Table) {
	for _, sheet := range schema.Sheets {
		t := r.Tables[sheet]
		if t == nil {
			continue
		}
		summary := Table{Grid: t.Origin, Header: t.Header, Columns: t.ReadColumns()}
		if bound := r.Bound[sheet]; bound != nil {
			summary.Rows = bound.Rows
		}
		if t.Turned && t.Complete {
			summary.Rows, summary.Columns = summary.Columns, slices.Compact(append([]int32{t.Header}, summary.Rows...))
			summary.Header = summary.Rows[0]
		}
		tables = append(tables, summary)
	}
	return tables
}

// Faulty is what stands in the cells that have errors.
func (r Reading) Faulty() map[model.Cell]bind.Typed {
	cells := map[model.Cell]bind.Typed{}
	for _, p := range r.Problems {
		for _, t := range r.Tables {
			if p.Severity == model.Error && t.Grid.Name == p.Cell.Sheet {
				cells[p.Cell] = bind.TypedIn(cell.At(t.Grid, p.Cell.Row, p.Cell.Column).Cell, p.Cell)
			}
		}
	}
	return cells
}
