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

// phrase is a few words in both languages.
type phrase struct{ english, russian string }

// The readers of the sheets.
var (
	director  = phrase{"Director", "Директору"}
	planner   = phrase{"Planner", "Плановику"}
	buyer     = phrase{"Buyer", "Снабженцу"}
	economist = phrase{"Economist", "Экономисту"}
	foreman   = phrase{"Foreman", "Мастеру"}
	auditor   = phrase{"Auditor", "Аудитору"}
)

// topic is one kind of result sheet.
type topic struct {
	kind sheet.Kind
	// russian is the Russian for the kind.
	russian string
	// reader is whom the sheet is for, and about what it holds.
	reader, about phrase
	// page declares the sheet, or returns nil if the result has nothing for it.
	page func(*builder) *layout.Page
}

// topics are in tab order. The charts and the summary refer to the others, so they are made last.
func topics() []topic {
	return []topic{
		{sheet.Summary, "Сводка", director, phrase{}, nil},
		{sheet.Changes, "Изменения", director, phrase{"What changed since the last plan, and what that did", "Что изменилось с прошлого плана и как это повлияло"}, (*builder).changesPage},
		{sheet.Charts, "Графики", director, phrase{"Output, stock and load, period by period", "Выпуск, запасы и загрузка по периодам"}, nil},
		{sheet.Money, "Финансы", director, phrase{"Costs and revenue, period by period", "Затраты и выручка по периодам"}, (*builder).moneyPage},
		{sheet.Plan, "План", planner, phrase{"The level, capacity and cost of each method", "Объём, мощности и затраты каждого способа"}, (*builder).planPage},
		{sheet.Balance, "Баланс", planner, phrase{"Where each product comes from and where it goes", "Откуда берётся и куда идёт каждый продукт"}, (*builder).balancePage},
		{sheet.Stock, "Запасы", planner, phrase{"Stock beside its limits, and late deliveries", "Запасы рядом с их границами и опоздания"}, (*builder).stockPage},
		{sheet.Blends, "Смеси", planner, phrase{"Each recipe, and its properties beside their limits", "Рецепты смесей и их свойства рядом с нормами"}, (*builder).blendsPage},
		{sheet.Purchases, "Закупки", buyer, phrase{"What to buy, and from whom", "Что и у кого закупать"}, (*builder).purchasesPage},
		{sheet.Shipments, "Перевозки", buyer, phrase{"What moves from where to where", "Что, откуда и куда перевозится"}, (*builder).shipmentsPage},
		{sheet.Limits, "Ограничения", economist, phrase{"Each shared limit, with its slack and its worth", "Общие ограничения, их резервы и оценки"}, (*builder).limitsPage},
		{sheet.Costs, "Себестоимость", economist, phrase{"What a unit of each product costs, reconciled with the total", "Себестоимость каждого продукта и сверка с итогом"}, (*builder).costsPage},
		{sheet.Prices, "Цены", economist, phrase{"What each product and method is worth in each period", "Оценки продуктов и способов по периодам"}, (*builder).pricesPage},
		{sheet.Sensitivity, "Чувствительность", economist, phrase{"Shadow prices, and how far each input can move", "Теневые цены и допустимые изменения исходных данных"}, (*builder).sensitivityPage},
		{sheet.Draft, "Проект", planner, phrase{"Your own plan beside the best one", "Ваш проект плана рядом с наилучшим"}, (*builder).draftPage},
		{sheet.Loading, "Загрузка", foreman, phrase{"Each machine's hours, output and idle time", "Часы, выпуск и простой каждого станка"}, (*builder).loadingPage},
		{sheet.Shifts, "Смены", foreman, phrase{"The crews, and whether they suffice", "Бригады, и хватает ли их"}, (*builder).shiftsPage},
		{sheet.Timetable, "Расписание", foreman, phrase{"Who stands at which machine, and when", "Кто, когда и у какого станка стоит"}, (*builder).timetablePage},
		{sheet.Scenarios, "Сценарии", director, phrase{"The what-if cases side by side", "Сравнение сценариев с базовым вариантом"}, (*builder).scenariosPage},
		{sheet.Audit, "Проверка", auditor, phrase{"The plan checked again from your own cells", "Повторная проверка плана по вашим ячейкам"}, nil},
		{sheet.Problems, "Замечания", planner, phrase{"What is wrong or worth a look, cell by cell", "Ошибки и предупреждения со ссылками на ячейки"}, (*builder).problemsPage},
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
	traces traces
	registers
	// units has, by product name, the unit on which all the sites that give one agree.
	units map[string]string
}

// Build words a result. The sheets read from it as they are drawn, so it must not change.
func Build(in *model.Input, result *model.Result, options Options) *Report {
	b := &builder{
		Language: text.Language(in.Language), in: in, result: result, options: options,
		plant: result.Plant, plan: result.Plan, pages: map[sheet.Kind]*layout.Page{},
	}
	if b.plant != nil {
		b.registers, b.units = b.sharedRegisters(), sharedUnits(b.plant)
	}
	for _, t := range topics() {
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
