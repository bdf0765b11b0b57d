// Package audit makes the sheet on which an auditor can check a plan without
// trusting the solver, and makes the same checks on a saved workbook.
//
// The sheet is a list of sections. Each is a table of live formulas over the
// user's cells and the result sheets, with a verdict on every row, and one cell
// at the top passes only if all of them do. The sections that show that the plan
// keeps every rule, and that no plan is better, come from package recheck: no rule
// is known here. The others show that nothing was edited since. Below them lies a record of the run, from which Verify works.
// docs/audit.md is the guide for its readers.
package audit

import (
	"slices"

	"kantor/internal/recheck"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
)

// verdictCell holds PASS or FAIL in every workbook. Users point formulas at it.
var verdictCell = model.Cell{Row: 5, Column: 2}

// Place says where the verdict will stand. Without a plan there is none.
func Place(in *model.Input, result *model.Result, namer sheet.Namer) report.Verdict {
	if result.Plan == nil {
		return report.Verdict{}
	}
	name := namer(sheet.ID{Kind: sheet.Audit}, report.TabName(in.Language, sheet.Audit))
	return report.Verdict{Sheet: name, Cell: verdictCell.Address()}
}

// Build makes the audit of a report, and the problem to report if its verdict is FAIL.
// Without a plan it makes a sheet that says so, if the workbook has an audit already.
func Build(reading read.Reading, result *model.Result, rep *report.Report, options report.Options) (sheets []*sheet.Sheet, failure *model.Problem) {
	b := &builder{
		Sheet:   checks.NewSheet(text.Language(reading.Input.Language)),
		plant:   result.Plant,
		options: options,
		record:  record{Format: 1, Status: result.Status, Fingerprint: reading.Fingerprint},
	}
	b.page = b.newPage(reading.Input)
	if result.Plan != nil {
		b.claim = claimOf(result)
		b.readInputs(reading.Tables)
		b.readReport(rep)
		failure = b.lay(result)
		sheets = b.sheets()
	}
	return append(sheets, b.unusedSheets(reading.Input, len(sheets))...), failure
}

// builder holds a sheet while its sections are filled.
type builder struct {
	*checks.Sheet
	plant   *model.Plant
	claim   recheck.Claim
	options report.Options
	page    *layout.Page
	notes   *notes
	// record is written over the one row of recordTable.
	record      record
	recordTable *layout.Table

	// The inputs.
	grids   map[string]*grid.Grid
	watched []watched
	blocks  []block

	// The result sheets.
	places *report.Places
	shown  figures
	sums   []comparison

	// written are the rules, and cells finds their workings on this sheet.
	written *recheck.Written
	cells   map[*recheck.Column]func(entry int) model.Cell
}

func (b *builder) newPage(in *model.Input) *layout.Page {
	return &layout.Page{
		Kind: sheet.Audit, Name: report.TabName(in.Language, sheet.Audit), Language: b.Language, Colour: report.Colour(sheet.Audit),
		Title: b.Say("Audit", "Проверка"), Subtitle: in.Settings.Title.Text,
	}
}

// lay lays out every section and makes its checks.
func (b *builder) lay(result *model.Result) (failure *model.Problem) {
	b.notes, b.recordTable, b.Printer.Spill = b.newNotes(), b.newRecordTable(), b.spill
	workings := b.ruleTables()
	var inputs, guards []*checks.Table
	if b.Live {
		inputs, guards = b.Tables(b.inputSection()), b.Tables(b.additionSection(), b.resultSection(workings))
	}
	all := slices.Concat(workings, inputs, guards)
	head := b.NewHead(all, b.meaning(result))
	b.page.Note, b.page.Tables = b.howToRead(), []*layout.Table{head.Verdict, b.runTable(result), head.Lines}
	// On paper the verdict and the run are enough: the workings are of use only where their formulas can be followed.
	head.Lines.Unprinted = true
	for _, t := range all {
		b.page.Tables = append(b.page.Tables, t.Table)
	}
	b.page.Tables = append(b.page.Tables, b.notes.Table)
	b.page.Place(b.options.Namer)

	for _, t := range slices.Concat(workings, guards) {
		t.Fill()
	}
	b.forgetWorkings()

	// The notes have stopped growing, so the record and the copy of the inputs can follow them.
	if b.notes.Len == 0 {
		b.page.Tables = b.page.Tables[:len(b.page.Tables)-1]
	}
	b.page.Tables = append(b.page.Tables, b.recordTable)
	b.page.Place(b.options.Namer)
	for _, t := range inputs {
		t.Fill()
	}
	return head.Fill()
}
