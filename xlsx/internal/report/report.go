// Package report words a model.Result as result sheets, in the workbook's
// language. Each sheet is declared in a file of its own as a layout.Page.
//
// Users point formulas at these sheets, so a sheet's first tables have the same
// rows and columns whatever the answer, in the input's order. Tables whose
// length depends on the answer come last.
package report

import (
	"slices"
	"time"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/changes"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/sheet"
)

// Options say where and when a report is written.
type Options struct {
	Namer sheet.Namer
	// Existing are the result sheets that the workbook already has. They stay,
	// even if there is nothing to put on them.
	Existing []sheet.ID
	Version  string
	Time     time.Time
	Audit    Verdict
	// Read is the table "What was read".
	Read []read.Line
	// Calculation is how the workbook works out formulas.
	Calculation ooxml.Calculation
	// Advice is the result's, in the units of its cells.
	Advice []model.Advice
	// Changed is the summary's sentence on what changed since the last run, or "".
	Changed string
	// Changes is nil if there is nothing to compare with.
	Changes *changes.Comparison
}

// Verdict locates the audit's PASS or FAIL cell, such as "B5" on the sheet with
// that tab name. The zero Verdict means that there is no audit.
type Verdict struct {
	Sheet, Cell string
	// Failed says that the cell reads FAIL as it is written.
	Failed bool
}

// Report is the result sheets in tab order, without the audit.
type Report struct {
	Sheets []*sheet.Sheet
	// Places is zero unless there is a plan.
	Places Places
}

// builder holds a result while its pages are declared.
type builder struct {
	text.Language
	in      *model.Input
	result  *model.Result
	options Options
	// plant and plan are the result's, and may be nil.
	plant *model.Plant
	plan  *model.Plan

	// pages are those that have something to say, placed.
	pages  map[sheet.Kind]*layout.Page
	places Places
	traces traces
	// tables and the registers are nil without a plant.
	tables            *table.Tables
	methods, products *register
	// losers are the sales below cost, the worst first. The sheet of profit finds them for the summary too.
	losers []margin
	// resources are what the sheets so far have shown to be limited, with their use.
	resources []resource
}

// Build words a result. The sheets read from it as they are drawn, so it must not change.
func Build(in *model.Input, result *model.Result, options Options) *Report {
	b := &builder{
		Language: text.Language(in.Language), in: in, result: result, options: options,
		plant: result.Plant, plan: result.Plan, pages: map[sheet.Kind]*layout.Page{},
	}
	if b.plant != nil {
		b.tables = table.Of((*domain.Plant)(b.plant), b.plan, result.Costs)
		b.registerShared()
	}
	for _, t := range topics {
		if t.page == nil {
			continue
		}
		if page := t.page(b); page != nil {
			b.place(t.kind, page)
		}
	}
	if page := b.chartsPage(); page != nil {
		b.place(sheet.Charts, page)
	}
	b.summaryPage()

	report := &Report{Places: b.places}
	for _, t := range topics {
		if t.kind == sheet.Audit {
			continue
		}
		var sheets []*sheet.Sheet
		if page := b.pages[t.kind]; page != nil {
			sheets = page.Sheets()
		}
		report.Sheets = append(append(report.Sheets, sheets...), b.emptied(t, len(sheets))...)
	}
	return report
}

func (b *builder) place(kind sheet.Kind, page *layout.Page) {
	b.name(kind, page)
	page.Place(b.options.Namer)
	b.pages[kind] = page
}

func (b *builder) name(kind sheet.Kind, page *layout.Page) {
	page.Kind, page.Name, page.Language = kind, TabName(b.in.Language, kind), b.Language
	page.Subtitle, page.Colour = b.in.Settings.Title.Text, Colour(kind)
}

// had reports whether the workbook has a result sheet from an earlier run, at which the user's formulas may point.
func (b *builder) had(kind sheet.Kind) bool {
	return slices.Contains(b.options.Existing, sheet.ID{Kind: kind})
}

// home is the top of a result sheet, or no cell if that sheet has nothing to say.
func (b *builder) home(kind sheet.Kind) model.Cell {
	if kind == sheet.Audit {
		return model.Cell{Sheet: b.options.Audit.Sheet}
	}
	if page := b.pages[kind]; page != nil {
		return model.Cell{Sheet: page.SheetName()}
	}
	return model.Cell{}
}

// emptied makes the workbook's sheets of one kind, past those that are filled,
// say why they hold nothing. To delete them would break the user's formulas.
func (b *builder) emptied(t topic, filled int) []*sheet.Sheet {
	var sheets []*sheet.Sheet
	for _, id := range b.options.Existing {
		if id.Kind != t.kind || id.Page < filled {
			continue
		}
		page := &layout.Page{Title: b.Say(string(t.kind), t.russian), First: id.Page}
		switch {
		case filled > 0:
			page.Note = b.Say("The result now fits on the sheets before this one.", "Результат теперь умещается на предыдущих листах.")
		case t.kind == sheet.Problems:
			page.Note = b.Say("No problems were found.", "Замечаний нет.")
		case t.kind == sheet.Changes:
			page.Note = b.Say("There is nothing to compare with.", "Сравнивать не с чем.")
		case b.plan == nil:
			page.Note = b.withoutPlan()
		default:
			page.Note = b.Say("The present inputs give nothing to show on this sheet.", "При нынешних исходных данных на этом листе показывать нечего.")
		}
		b.name(t.kind, page)
		page.Place(b.options.Namer)
		sheets = append(sheets, page.Sheets()...)
	}
	return sheets
}

func (b *builder) withoutPlan() string {
	return b.Say("There is no plan for the present inputs, so its figures are left out. The summary says why.",
		"Для нынешних исходных данных плана нет, поэтому его показатели не приведены. Причина указана в сводке.")
}
