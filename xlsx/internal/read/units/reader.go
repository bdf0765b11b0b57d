// Package units is the third stage of reading. It finds the unit of each figure, converts
// what can be converted, and compares the units of figures that meet in one rule.
package units

import (
	"strings"

	"kantor/internal/calendar"
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// Reader reads the units of one workbook. A unit that stands on every row is parsed and judged once.
type Reader struct {
	*locate.Workbook
	parsed   map[typedUnit]*unit.Unit
	laid     map[[2]*unit.Unit]*unit.Unit
	verdicts map[fieldUnit]conversion
	// questioned and converted are the units that were spoken of.
	questioned map[fieldUnit]bool
	converted  map[conversionUse]bool
	// convertedCells has the unit of each figure that was converted, for a scenario that replaces it.
	convertedCells map[model.Cell]Stated
	statedTables   map[*schema.Sheet]*OfTable
	comparison

	// kept has the units that are settled once all the tables are bound, and keptFields says which fields have any.
	kept       map[fieldCell]keptUnit
	keptFields map[*schema.Field]bool
	// input and calendar are nil until then.
	input    *model.Input
	calendar *calendar.Calendar
	// spans has nil for a unit that cannot be converted.
	spans     map[fieldUnit]*Span
	spanOrder []*Span
	restated  map[model.Cell]restatement
	// valued says that a holding cost in per cent was turned into money.
	valued bool
	// smallShares are the figures below 1 under a header of per cent, and wholePerCents the sheets with larger ones.
	smallShares   []smallShare
	wholePerCents map[string]bool
}

// New gives each column of a workbook's tables its unit.
func New(w *locate.Workbook) *Reader {
	r := &Reader{
		Workbook: w, parsed: map[typedUnit]*unit.Unit{}, laid: map[[2]*unit.Unit]*unit.Unit{}, verdicts: map[fieldUnit]conversion{},
		questioned: map[fieldUnit]bool{}, converted: map[conversionUse]bool{}, convertedCells: map[model.Cell]Stated{},
		statedTables: map[*schema.Sheet]*OfTable{}, kept: map[fieldCell]keptUnit{}, keptFields: map[*schema.Field]bool{},
		spans: map[fieldUnit]*Span{}, restated: map[model.Cell]restatement{}, wholePerCents: map[string]bool{},
	}
	r.comparison = comparison{amounts: map[subject]statedMeasure{}, pricedFields: map[*schema.Field]bool{}, said: map[[2]*unit.Unit]bool{}}
	for _, sheet := range schema.Sheets {
		if t := w.Tables[sheet]; t.Found() && !w.Oversize {
			r.statedTables[sheet] = r.stateColumns(t)
			r.judgeCostBasis(t)
		}
	}
	return r
}

// OfTable is a table with the unit that holds for each of its columns.
type OfTable struct {
	*locate.Table
	// Stated runs parallel to the table's columns.
	Stated []Stated
	// titles keeps the units that titles give to the figures of periods across.
	titles map[*schema.Field]*Stated
}

// Of is a sheet's table with its units.
func (r *Reader) Of(sheet *schema.Sheet) *OfTable { return r.statedTables[sheet] }

// FromText is the unit that a header, or the name of a setting, gives to a field.
func (r *Reader) FromText(f *schema.Field, text string, at model.Cell) Stated {
	return r.over(f, r.state(f, typedUnit{text: text}, at), Stated{})
}

// fromHeading is FromText for a header, whose very name may give a span of time, as "Annual demand" does.
func (r *Reader) fromHeading(f *schema.Field, header locate.Heading, at model.Cell) Stated {
	s := r.FromText(f, header.Unit, at)
	if f.Accrual == 0 || !r.hasPeriods() || s.Unit != nil && s.PerTime.Given() {
		return s
	}
	word, _, _ := strings.Cut(spell.Fold(header.Label.Text), " ")
	if named := r.state(f, typedUnit{text: word}, at); isForSpan(f, named.Unit) && named.PerTime.IsCalendar() {
		return r.over(f, named, s)
	}
	return s
}

// BesideRow is the unit of a figure whose column has no field of its own: that of its row, laid over a header's.
func (r *Reader) BesideRow(t *OfTable, rec *locate.Record, f *schema.Field, column int32, header locate.Heading) Stated {
	general := r.fromHeading(f, header, t.At(header.Label))
	if general.Unit == nil && !header.Negated {
		if t.titles[f] == nil {
			t.titles[f] = new(r.titleUnit(t.Table, f))
		}
		general = *t.titles[f]
	}
	return r.over(f, r.rowUnit(t.Table, rec, f, column), general)
}

// OfSetting is the unit of a setting, given after its name or beside its value.
func (r *Reader) OfSetting(t *locate.Table, f *schema.Field, row grid.Row, afterName string, at model.Cell) Stated {
	named := r.FromText(f, afterName, at)
	return r.over(f, r.settingUnit(t, f, row, named), named)
}

// EnterSetting notes the unit of a setting.
func (r *Reader) EnterSetting(f *schema.Field, s Stated) {
	if s.Unit != nil && f.Dimension.HasWorkingTime() {
		r.notePeriod(s.PerTime, s)
	}
}

// EnterMoney notes that a column of money has a figure, with or without a unit.
func (r *Reader) EnterMoney(f *schema.Field) { r.pricedFields[f] = true }

// Source is a value with what is needed to read it.
type Source struct {
	cell.Value
	At model.Cell
	// Sheet is the grid that At is on.
	Sheet  *grid.Grid
	Stated Stated
	// Borrowed says that a merged area lends the value to this place, and inherited that the unit is that of a cell which the value replaces.
	Borrowed, inherited bool
	// restatement is how the figure that the value replaces was converted after it was read, or nil.
	restatement *restatement
}
