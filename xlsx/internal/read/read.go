// Package read turns the cells of a workbook's input sheets into a model.Input.
// It takes sheets as people fill them, and where a cell could mean two things it
// reports the cell instead of choosing. docs/workbook.md states the rules.
//
// Reading goes in steps: pick the sheets (sheets.go), find each table (header.go,
// matrix.go), walk its records (records.go), leave out totals and headings
// (sift.go, totals.go), read the values (values.go) in their units (units.go,
// convert.go, ledger.go), and account for every figure that is left (account.go).
package read

import (
	"slices"

	"kantor/internal/faults"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// mostSuggestions bounds the slow searches that serve only a message.
const mostSuggestions = 300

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

// Table is the part of a sheet that was read.
type Table struct {
	Grid *grid.Grid
	// Header is the first row of the header, or 0 if the sheet has no table.
	Header int32
	// Columns and Rows are those that gave data, in rising order.
	Columns, Rows []int32
}

type reader struct {
	faults.List[model.Cell]
	in     *model.Input
	tables map[*schema.Sheet]*table
	// broken says that a whole table is unreadable, so model.Check would only find its echoes.
	broken bool
	// oversize says that a limit is passed, and reading has stopped.
	oversize bool
	forgets  bool
	verbatim Verbatim

	// words are those of the workbook's format, and version the setting Format version, or 0.
	words   *edition
	version int
	// newer are the headers that only a later format reads.
	newer map[model.Cell]bool

	calendar    periodNames
	periodTexts map[grid.Cell]string
	emptied     []emptied

	suggestions int
	names       names
	decimals    decimals
	formulas    formulas
	scenarios   []*scenario
	// mentions keeps the results of mentioned.
	mentions map[mention]nameSet
	// realTotals are the names that sound like totals and are not.
	realTotals nameSet
	// dashed are the columns whose dashes were warned of.
	dashed map[*schema.Field]bool

	units  units
	ledger ledger
	// questioned and converted are the units that were spoken of, and convertedCells the figures that they changed.
	questioned     map[fieldUnit]bool
	converted      map[conversionUse]bool
	convertedCells map[model.Cell]stated
	offsets        []*offset
	// signed are the yields whose sign was warned of, and stale the sheets whose formulas were.
	signed map[model.Cell]bool
	stale  map[*grid.Grid]bool
	// spokenOf are the sheets that were read or warned of, and strangers the names of the latter.
	spokenOf  map[*grid.Grid]bool
	strangers []string
}

func newReader(language model.Language, words *edition) *reader {
	r := &reader{
		words: words, verbatim: Verbatim{}, newer: map[model.Cell]bool{}, periodTexts: map[grid.Cell]string{},
		in:     &model.Input{Language: language},
		tables: map[*schema.Sheet]*table{}, mentions: map[mention]nameSet{}, realTotals: nameSet{}, dashed: map[*schema.Field]bool{},
		units:      units{map[typedUnit]*unit.Unit{}, map[[2]*unit.Unit]*unit.Unit{}, map[fieldUnit]conversion{}},
		ledger:     ledger{amounts: map[subject]stake{}, pricedFields: map[*schema.Field]bool{}, said: map[[2]*unit.Unit]bool{}},
		questioned: map[fieldUnit]bool{}, converted: map[conversionUse]bool{}, convertedCells: map[model.Cell]stated{},
		signed: map[model.Cell]bool{}, stale: map[*grid.Grid]bool{}, spokenOf: map[*grid.Grid]bool{},
	}
	r.Language = text.Language(language)
	return r
}

// readingOrder has the tables of pairs first: they tell which names are real. Groups and Limits, which may name anything, are last.
var readingOrder = []*schema.Sheet{
	schema.Periods, schema.Yield, schema.Rates, schema.DraftHours, schema.BOM, schema.Blends, schema.Specs, schema.Quality,
	schema.Cost, schema.Demand, schema.Supply, schema.Stock, schema.Capacity, schema.Machines, schema.Shifts, schema.Draft,
	schema.Receipts, schema.Products, schema.Routes, schema.Groups, schema.Limits, schema.Ramps, schema.Actuals,
}

// Input reads the sheets that Recognises chose, given in the order of their tabs.
// It also warns of an input table under another name: heads gives the first
// HeadRows of the other sheets, and is called only if the workbook is ours. recorded is the format of its last run, or 0.
func Input(grids []*grid.Grid, recorded int, heads func() []*grid.Grid) Reading {
	r := newReader(lookAhead(grids, recorded))
	if r.words.format < schema.Format {
		r.warnOfNewerTables(grids)
	}
	ours := r.findTables(grids)
	r.readSettings()
	if !r.oversize {
		r.readTables()
	}
	r.settleDecimals()
	r.settleInputs()
	r.nameOffers()
	r.expandSweeps()
	r.judgeEmptied()
	r.refusePercentLimits()
	r.warnOfZeroFormulas()
	if !r.oversize {
		r.ledger.settle(r)
	}
	// An unreadable cell would set off false ones.
	if !r.hasError() {
		r.warnOfSlips()
	}
	if ours && !r.oversize {
		r.warnOfStrangers(slices.Concat(grids, heads()))
	}
	r.askForData(ours)

	reading := Reading{Input: r.in, Problems: r.problems(), Lines: r.lines(), Ours: ours, Format: r.words.format, Forgets: r.forgets, Verbatim: r.verbatim}
	reading.Fingerprint = r.fingerprint(reading.Problems)
	for _, sheet := range schema.Sheets {
		if t := r.tables[sheet]; t != nil {
			reading.Tables = append(reading.Tables, t.summary())
		}
	}
	return reading
}

func (r *reader) readTables() {
	r.declareNames()
	for _, sheet := range readingOrder {
		if t := r.tables[sheet]; t.found() && !r.oversize {
			r.readTable(t)
		}
	}
	if !r.oversize {
		r.respell()
		r.settleOrderLines()
		r.readScenarios()
	}
}

func (r *reader) readTable(t *table) {
	rows := t.sheet.Rows
	rows.Copy(r.in, t.size())
	t.bare, t.dashes = map[int]bool{}, map[model.Cell]bool{}
	if len(t.periodColumns()) > 0 {
		r.readAcross(t)
		return
	}
	for rec := range r.data(t) {
		if !r.hasRoom(t, rec) {
			return
		}
		row := rows.Add(r.in)
		r.readRecord(t, rec, row)
		r.readOrderLine(t, rec, row)
	}
}

func (r *reader) readRecord(t *table, rec *record, row int) {
	bare := true
	// The names come first, since the notes on a figure need them.
	for _, figures := range []bool{false, true} {
		for i, f := range t.sheet.Columns {
			if rec.values[i].Column == 0 || f.Kind.Numeric() != figures || t.yieldToOther(rec, i) {
				continue
			}
			s := r.source(t, rec, i)
			bare = bare && (!figures || isBlank(s.Cell))
			r.readField(t, rec, f, s, row)
		}
	}
	if bare && t.sheet.NeedsFigure {
		t.bare[row] = true
	}
	if t.inputs.number > 0 {
		r.readInput(t, rec, row)
	}
}

func (r *reader) readField(t *table, rec *record, f *schema.Field, s source, row int) {
	if f.StandsFor != nil {
		if isNothing(s.Cell) || !r.imply(t.sheet, f, s, row) {
			return
		}
		f = f.StandsFor
	}
	if !f.Stored() {
		return
	}
	if u := r.store(f, s, row); u.Unit != nil && (f.Figure(r.in, row).Value != 0 || t.inputs.number == 0) {
		r.ledger.enter(r, t, rec, f, u)
	}
	if !f.Kind.Numeric() || isBlank(s.Cell) {
		return
	}
	n := f.Figure(r.in, row)
	if !n.Given || isDash(s.Cell) {
		r.noteEmptied(t, r.in, row, "", f, s)
	}
	if !n.Given {
		t.dashes[s.at] = true
	} else if f.Dimension.IsMoney() && !r.ledger.pricedFields[f] && n.Value != 0 {
		r.ledger.pricedFields[f] = true
	}
}

// hint offers the term that a text is nearest to.
func (r *reader) hint(terms *vocabulary, typed string) string {
	if r.suggestions++; r.suggestions > mostSuggestions {
		return ""
	}
	_, hint, _ := terms.guess(r.Language, typed)
	return hint
}

// askForData tells the owner of a workbook with no data where to begin.
func (r *reader) askForData(ours bool) {
	in, cost, rates, demand := r.in, r.tables[schema.Cost], r.tables[schema.Rates], r.tables[schema.Demand]
	switch {
	case r.broken || len(in.Costs)+len(in.Rates)+len(in.Blends)+len(in.Routes)+len(in.BOM) > 0:
		return
	case r.words.format > 2 && len(in.Demands) > 0 && len(in.Supplies)+len(in.Receipts) > 0 && len(in.Yields) == 0:
		return
	case r.words.format > 1 && len(in.Demands) > 0 && len(in.Supplies)+len(in.Stocks) > 0 && len(in.Yields) == 0 && (len(in.Periods) > 0 || ours && !cost.found() && !rates.found()):
		return
	case r.tables[schema.Blends].found():
		r.Error(r.tables[schema.Blends].firstCell(), "Start here: list each blend with the products that may go into it. Then give their prices on the sheet Supply, and what is needed on the sheet Demand.",
			"Начните отсюда: перечислите смеси и продукты, которые могут в них войти. Затем укажите их цены на листе «Ресурсы» и то, что нужно приготовить, на листе «Потребность».")
	case r.tables[schema.Routes].found():
		r.Error(r.tables[schema.Routes].firstCell(), "Start here: list the routes between the sites, with their costs. Then say what each site has on the sheet Supply, and what it needs on the sheet Demand.",
			"Начните отсюда: перечислите маршруты между пунктами и затраты на перевозку. Затем укажите, что есть в каждом пункте, на листе «Ресурсы», и что в нём нужно, на листе «Потребность».")
	case r.tables[schema.Periods].found() && len(in.Periods) == 0:
		r.Error(r.tables[schema.Periods].firstCell(), "Start here: list the periods of the plan, in order of time. Then name the methods on the sheet Cost, their products on Yield, and what is needed on Demand.",
			"Начните отсюда: перечислите периоды плана по порядку. Затем укажите способы на листе «Затраты», их продукты на листе «Выход» и то, что нужно произвести, на листе «Потребность».")
	case cost.found():
		r.Error(cost.firstCell(), "Start here: name each method of production and give its cost. Then say what the methods make on the sheet Yield, and what is needed on the sheet Demand.",
			"Начните отсюда: перечислите способы производства и их затраты. Затем укажите их продукты на листе «Выход» и то, что нужно произвести, на листе «Потребность».")
	case rates.found() && demand.found() && len(in.Demands) == 0:
		r.Error(demand.firstCell(), "Start here: list what must be made, and how much. Then give each machine's jobs and its output an hour on the sheet Rates.",
			"Начните отсюда: перечислите, что и в каком количестве нужно изготовить. Затем укажите станки, их работы и выпуск в час на листе «Производительность».")
	case rates.found():
		r.Error(rates.firstCell(), "No machine is listed. Give each machine's jobs here, and its output an hour.",
			"Не указано ни одного станка. Перечислите здесь станки, их работы и выпуск в час.")
	case !ours:
		r.Error(model.Cell{}, "This workbook has no planning sheets. It needs a sheet Demand, and Cost with Yield, or Rates. The command \"kantor template\" makes a workbook to fill in.",
			"В книге нет листов с данными для плана. Нужны лист «Потребность» и либо «Затраты» с «Выходом», либо «Производительность». Книгу для заполнения создаёт команда «kantor template --lang ru».")
	default:
		return
	}
	r.broken = true
}

func (r *reader) hasError() (found bool) {
	r.Each(func(_ model.Cell, warning bool, _ string) { found = found || !warning })
	return found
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
	if len(errors) == 0 || r.broken {
		return slices.Concat(errors, warnings)
	}
	// The warnings of Check wait: an unreadable cell would set off false ones.
	for _, p := range model.Check(r.in) {
		if p.Severity == model.Error && !faulty[p.Cell] {
			errors = append(errors, p)
		}
	}
	return slices.Concat(errors, warnings)
}
