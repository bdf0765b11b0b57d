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

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/ooxml"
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
	// Calculation is how the workbook works out formulas.
	Calculation ooxml.Calculation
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

// topic is one kind of result sheet.
type topic struct {
	kind sheet.Kind
	// russian is the Russian for the kind, and about says what the sheet holds.
	russian                    string
	aboutEnglish, aboutRussian string
	// page declares the sheet, or returns nil if the result has nothing for it.
	page func(*builder) *layout.Page
}

// topics are in tab order. The summary links to all the others, so it is made last.
func topics() []topic {
	return []topic{
		{sheet.Summary, "Сводка", "", "", nil},
		{sheet.Plan, "План", "The level, capacity and cost of each method", "Объём, мощности и затраты каждого способа", (*builder).planPage},
		{sheet.Balance, "Баланс", "Where each product comes from and where it goes", "Откуда берётся и куда идёт каждый продукт", (*builder).balancePage},
		{sheet.Costs, "Себестоимость", "What a unit of each product costs, reconciled with the total", "Себестоимость каждого продукта и сверка с итогом", (*builder).costsPage},
		{sheet.Sensitivity, "Чувствительность", "Shadow prices, and how far each input can move", "Теневые цены и допустимые изменения исходных данных", (*builder).sensitivityPage},
		{sheet.Draft, "Проект", "Your own plan beside the best one", "Ваш проект плана рядом с наилучшим", (*builder).draftPage},
		{sheet.Loading, "Загрузка", "Each machine's hours, output and idle time", "Часы, выпуск и простой каждого станка", (*builder).loadingPage},
		{sheet.Shifts, "Смены", "The crews, and whether they suffice", "Бригады, и хватает ли их", (*builder).shiftsPage},
		{sheet.Timetable, "Расписание", "Who stands at which machine, and when", "Кто, когда и у какого станка стоит", (*builder).timetablePage},
		{sheet.Scenarios, "Сценарии", "The what-if cases side by side", "Сравнение сценариев с базовым вариантом", (*builder).scenariosPage},
		{sheet.Audit, "Проверка", "The plan checked again from your own cells", "Повторная проверка плана по вашим ячейкам", nil},
		{sheet.Problems, "Замечания", "What is wrong or worth a look, cell by cell", "Ошибки и предупреждения со ссылками на ячейки", (*builder).problemsPage},
	}
}

// TabName is the name that a result sheet asks for.
func TabName(language model.Language, kind sheet.Kind) string {
	russian := string(kind)
	for _, t := range topics() {
		if t.kind == kind {
			russian = t.russian
		}
	}
	return text.Language(language).Say("Result "+string(kind), "Результат "+russian)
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
}

// Build words a result. The sheets read from it as they are drawn, so it must not change.
func Build(in *model.Input, result *model.Result, options Options) *Report {
	b := &builder{
		Language: text.Language(in.Language), in: in, result: result, options: options,
		plant: result.Plant, plan: result.Plan, pages: map[sheet.Kind]*layout.Page{},
	}
	for _, t := range topics() {
		if t.page == nil {
			continue
		}
		if page := t.page(b); page != nil {
			b.place(t.kind, page)
		}
	}
	b.summaryPage()

	b.places.index()
	report := &Report{Places: b.places}
	for _, t := range topics() {
		if t.kind == sheet.Audit {
			continue
		}
		var sheets []*sheet.Sheet
		if page := b.pages[t.kind]; page != nil {
			sheets = page.Sheets()
		}
		report.Sheets = slices.Concat(report.Sheets, sheets, b.emptied(t, len(sheets)))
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
	page.Subtitle = b.in.Settings.Title.Text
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
