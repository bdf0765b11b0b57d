// Package bind is the last stage of reading. It reads each record into its row of a model.Input.
package bind

import (
	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/sift"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// Binder puts the records of a workbook's tables into an input.
type Binder struct {
	*locate.Workbook
	Input *model.Input
	// Bound has each table that was found.
	Bound map[*schema.Sheet]*Table
	Units *units.Reader
	// Version is the setting Format version, or 0. Forgets says that no record of the last plan is to be kept.
	Version  int
	Forgets  bool
	Verbatim Verbatim

	decimals decimals
	formulas formulas
	emptied  []emptied
	offsets  []*offset
	// dashed are the columns whose dashes were warned of.
	dashed map[*schema.Field]bool
}

// Table is a table with what binding has learnt of it.
type Table struct {
	*sift.Result
	Units *units.OfTable
	// Settings are the rows of the sheet Settings.
	Settings []settingRow
	// Bare has the rows of the input with no figure at all, and Dashes the figures that were left blank on purpose.
	Bare   map[int]bool
	Dashes map[model.Cell]bool
	// Added counts the order lines that were added to an earlier one.
	Added      int
	orderLines []orderLine
}

// Tables reads the settings and every table of the input. Scenarios may then be read, and Finish must follow.
func Tables(w *locate.Workbook) *Binder {
	b := &Binder{
		Workbook: w, Input: &model.Input{Language: model.Language(w.Language)}, Units: units.New(w),
		Bound: map[*schema.Sheet]*Table{}, Verbatim: Verbatim{}, dashed: map[*schema.Field]bool{},
	}
	for _, t := range sift.Tables(w) {
		b.Bound[t.Sheet] = &Table{Result: t, Units: b.Units.Of(t.Sheet), Bare: map[int]bool{}, Dashes: map[model.Cell]bool{}}
	}
	b.readSettings()
	for _, sheet := range schema.ReadingOrder {
		if t := b.Bound[sheet]; t != nil && !b.Oversize {
			b.readTable(t)
			b.Units.WarnOfUnitsAside(t.Table)
		}
	}
	if !b.Oversize {
		b.settle()
	}
	return b
}

// settle does what needs all the tables, and may add or drop rows. A scenario picks from the rows that it leaves.
func (b *Binder) settle() {
	b.respell()
	b.dropAbsentRoutes()
	b.settleOrderLines()
	b.settleTime()
}

// Finish does what needs every figure of the workbook, those of its scenarios too.
func (b *Binder) Finish() {
	b.settleDecimals()
	b.settleInputs()
	b.nameOffers()
	b.judgeEmptied()
	b.warnOfZeroFormulas()
	if !b.Oversize {
		b.Units.Compare()
	}
}

// hasRoom reports whether another record may be read. The names of jobs are kept with those of products.
func (b *Binder) hasRoom(t *Table, rec *locate.Record) bool {
	switch at := t.At(rec.Values[t.Sheet.Keys-1]); {
	case t.Sheet.Rows.Len(b.Input) >= quota.Rows.Most:
		b.StopAt(at, quota.Rows)
	case b.Names.Count(schema.ProductNames) > quota.Products.Most+quota.Methods.Most:
		b.StopAt(at, quota.Products)
	case b.Names.Count(schema.MachineNames) > 2*quota.Machines.Most:
		b.StopAt(at, quota.Machines)
	}
	return !b.Oversize
}

// respell gives each name the spelling of the sort that its row counts, since a method and a product may differ only in that.
func (b *Binder) respell() {
	for _, sheet := range schema.Sheets {
		for _, f := range sheet.Columns {
			for row := 0; f.Sorts != nil && row < sheet.Rows.Len(b.Input); row++ {
				b.Names.Respell(f.Text(b.Input, row), f.Sorts(sheet.Measure(b.Input, row)))
			}
		}
	}
}

// imply gives a row the Figure that a column such as Hiring cost stands for. It is false if the row says otherwise.
func (b *Binder) imply(sheet *schema.Sheet, f *schema.Field, s units.Source, row int) bool {
	figure := sheet.Columns[sheet.Keys]
	implied := figure.Choices[b.Edition.Choices[figure].Whole(string(f.Implies)).Index]
	if chosen := figure.Chosen(b.Input, row); chosen != nil && chosen != implied || f.StandsFor.Figure(b.Input, row).Given {
		b.Error(s.At, "{0} is the {1} of the figure {2}, and this row has another figure or cost. Give it a row of its own.",
			"{0} — это {1} для показателя {2}, а в этой строке другой показатель или другие затраты. Отведите для них отдельную строку.",
			b.Quote(f.Name.In(b.Language)), b.Quote(f.StandsFor.Name.In(b.Language)), b.Quote(implied.Name.In(b.Language)))
		return false
	}
	figure.Choose(b.Input, row, implied, s.At)
	return true
}

func (b *Binder) readTable(t *Table) {
	rows, orders := t.Sheet.Rows, b.newOrderBook(t)
	if orders == nil || t.Sheet.Separate {
		rows.Copy(b.Input, t.Size())
	}
	if len(t.SpreadColumns()) > 0 {
		b.readAcross(t)
		return
	}
	for rec := range t.Data() {
		if !b.hasRoom(t, rec) {
			return
		}
		row, waiting := rows.Add(b.Input), len(b.decimals.ambiguous)
		b.readRecord(t, rec, row)
		if orders != nil {
			orders.enter(rec, row, len(b.decimals.ambiguous) == waiting)
		}
	}
}

func (b *Binder) readRecord(t *Table, rec *locate.Record, row int) {
	bare := true
	// The names come first, since the notes on a figure need them.
	for _, figures := range []bool{false, true} {
		for i, f := range t.Sheet.Columns {
			if rec.Values[i].Column == 0 || f.Kind.Numeric() != figures || t.givesWay(rec, i) {
				continue
			}
			s := b.Source(t, rec, i)
			bare = bare && (!figures || cell.IsBlank(s.Cell))
			b.readField(t, rec, f, s, row)
		}
	}
	if bare && t.Sheet.NeedsFigure {
		t.Bare[row] = true
	}
	if t.Inputs.Number > 0 {
		b.readInput(t, rec, row)
	}
}

func (b *Binder) readField(t *Table, rec *locate.Record, f *schema.Field, s units.Source, row int) {
	if f.StandsFor != nil {
		if cell.IsNothing(s.Cell) || !b.imply(t.Sheet, f, s, row) {
			return
		}
		f = f.StandsFor
	}
	if !f.Stored() {
		return
	}
	u := b.store(b.Input, f, s, row)
	if u.Unit != nil && (f.Figure(b.Input, row).Value != 0 || t.Inputs.Number == 0) {
		b.Units.Enter(t.Table, rec, f, u)
	}
	if !f.Kind.Numeric() || cell.IsBlank(s.Cell) {
		return
	}
	n := f.Figure(b.Input, row)
	if !n.Given || cell.IsDash(s.Cell) {
		b.noteEmptied(t, b.Input, row, "", f, s)
	}
	if !n.Given && f.Lifted != nil && !cell.IsDash(s.Cell) {
		*f.Lifted(b.Input, row) = model.Choice[bool]{Value: true, Given: true, Cell: s.At}
	}
	if !n.Given {
		t.Dashes[s.At] = true
	} else if f.Dimension.IsMoney() && n.Value != 0 {
		b.Units.EnterMoney(f)
	}
}
