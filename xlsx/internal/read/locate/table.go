package locate

import (
	"cmp"
	"slices"

	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/timeline"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// Every figure of an input sheet is accounted for. It is used; or its row or
// column was left out for a reason that its values show or a warning gives; or
// else package sift names it in a warning, last of all.

// Omission is why a row, a column or a block gave no data.
type Omission uint8

// The omissions.
const (
	Kept Omission = iota
	Total
	RepeatedHeader
	Note
	RowNumbers
	// StruckOut and those after it come with a warning or an error.
	StruckOut
	DoubtfulTotal
	Ignored
)

// LeaveRow notes why a row gave no data.
func (t *Table) LeaveRow(row int32, why Omission) {
	if t.LeftRows == nil {
		t.LeftRows = map[int32]Omission{}
	}
	t.LeftRows[row] = max(why, t.LeftRows[row])
}

// LeaveColumn notes why a column gave no data.
func (t *Table) LeaveColumn(column int32, why Omission) {
	if t.LeftColumns == nil {
		t.LeftColumns = map[int32]Omission{}
	}
	t.LeftColumns[column] = max(why, t.LeftColumns[column])
}

// HeaderCells are the filled cells of the header, of a list or of a matrix.
func (t *Table) HeaderCells() (cells []cell.Value) {
	if t.Matrix != nil && t.Header > 0 {
		for _, c := range t.Grid.Rows[len(t.Grid.Rows)-len(t.Body)-1].Cells {
			cells = append(cells, cell.Value{Cell: c, Row: t.Header})
		}
	}
	for _, h := range t.headings[:min(len(t.headings), mostHeaderCells)] {
		h.Label.Column = h.Number
		cells = append(cells, h.Label)
	}
	return cells
}

// Table is a tab, and where its table stands.
type Table struct {
	Sheet *schema.Sheet
	// Grid is Origin as a person reads it, and put upright if Turned is set.
	Grid, Origin *grid.Grid
	Turned       bool
	like         vocab.Likeness
	edition      *vocab.Edition
	calendar     *timeline.Periods

	// Header is the number of the header's first row, and Body the rows below the header.
	Header int32
	Body   []grid.Row
	// headings are all the header's cells. Columns has one for each of the
	// sheet's fields, with number 0 where the tab lacks it, and then those of periods or sites.
	headings, Columns []Heading
	// Matrix is set if the table is one. It then has no headings.
	Matrix *matrix
	// Complete says that the table has all that its sheet requires.
	Complete bool
	// Overgrown says that its merged cells were too many to follow.
	Overgrown bool

	// Inputs is the column whose figures are taken from another's, and Grouped the fields named once for each group of rows.
	Inputs  Heading
	Grouped []int
	// namesHaveUnits says that each name is followed by its unit, as in 1C's "Кирпич, т".
	namesHaveUnits bool
	FilledDown     bool
	UnitColumns    []unitColumn

	// Spread is the sheet's Period or Site, if those run across the columns.
	Spread *schema.Field
	// years is a column that gives the year of each period.
	years Heading
	// ownRows are the rows of Grid that setText has copied.
	ownRows map[int32]bool

	// LeftRows and LeftColumns are those that gave no data.
	LeftRows, LeftColumns map[int32]Omission
}

// Heading is the header of one column.
type Heading struct {
	vocab.Match
	Number int32
	Label  cell.Value
	// IsSpread says that the header is a period or a site. Its Match is then that of Caption, the cell above it.
	IsSpread bool
	Caption  cell.Value
	// beside is what the header says besides its period: a unit, or the name of a figure.
	beside string
}

// isUnknown reports whether a header is neither ours, nor a period or a site, nor that of notes.
func (h Heading) isUnknown() bool {
	return h.Rank == vocab.Unmatched && !h.IsSpread && !vocab.IsNotes(h.Label.Text)
}

func (w *Workbook) newTable(sheet *schema.Sheet, g *grid.Grid) *Table {
	return &Table{Sheet: sheet, Grid: g, Origin: g, edition: w.Edition, calendar: w.Periods, Columns: make([]Heading, len(sheet.Columns))}
}

// Terms are the headers that the table may have.
func (t *Table) Terms() *vocab.Vocabulary { return t.edition.Columns[t.Sheet] }

// Found reports whether the sheet is there, with a whole table. The table may be nil.
func (t *Table) Found() bool { return t != nil && t.Complete }

// Cell is a place in the table as the user sees it, even if the table is on its side.
func (t *Table) Cell(row, column int32) model.Cell {
	if t.Turned {
		row, column = column, row
	}
	return model.Cell{Sheet: t.Grid.Name, Row: row, Column: column}
}

// At is where a value was typed, or no place if the table lacks its column.
func (t *Table) At(v cell.Value) model.Cell {
	if v.Column == 0 {
		return model.Cell{}
	}
	return t.Cell(v.Row, v.Column)
}

// Typed is what stands in a cell of the table's sheet.
func (t *Table) Typed(at model.Cell) grid.Cell { return t.Origin.Row(at.Row).Cell(at.Column) }

// FirstColumn is that of the first name.
func (t *Table) FirstColumn() int32 {
	if t.Matrix != nil {
		return t.Matrix.LabelColumn
	}
	return t.Columns[0].Number
}

// FirstCell is where the first name belongs.
func (t *Table) FirstCell() model.Cell {
	last := t.Header
	if above := len(t.Grid.Rows) - len(t.Body); above > 0 {
		last = t.Grid.Rows[above-1].Number
	}
	return t.Cell(min(last+1, int32(quota.Rows.Most)), t.FirstColumn())
}

// ReadColumns are those that give data, in rising order.
func (t *Table) ReadColumns() []int32 {
	var numbers []int32
	if t.Matrix != nil {
		numbers = append(numbers, t.Matrix.LabelColumn)
		for _, label := range t.Matrix.Across {
			numbers = append(numbers, label.Column)
		}
	}
	for _, c := range t.Columns {
		if c.Number > 0 {
			numbers = append(numbers, c.Number)
		}
	}
	for _, c := range []Heading{t.Inputs, t.years} {
		if c.Number > 0 {
			numbers = append(numbers, c.Number)
		}
	}
	slices.Sort(numbers)
	return numbers
}

// AnyIn reports whether some cell of a column below the header passes a test.
func (t *Table) AnyIn(column int32, test func(grid.Cell) bool) bool {
	return slices.ContainsFunc(t.Body, func(row grid.Row) bool { return test(row.Cell(column)) })
}

// Has reports whether the table has a column for some field that passes a test. Periods and sites across do not count.
func (t *Table) Has(test func(*schema.Field) bool) bool {
	return slices.ContainsFunc(t.Columns, func(c Heading) bool { return c.Number > 0 && !c.IsSpread && test(t.Sheet.Columns[c.Index]) })
}

// hasFigures reports whether any column is one of figures.
func (t *Table) hasFigures() bool {
	return len(t.SpreadColumns()) > 0 || t.Has((*schema.Field).IsFigure)
}

// hasFigureIn reports whether a row has a figure in any of the table's columns after the first.
func (t *Table) hasFigureIn(row grid.Row) bool {
	return slices.ContainsFunc(t.Columns[1:], func(c Heading) bool { return c.Number > 0 && cell.IsFigure(row.Cell(c.Number)) })
}

// IsAcross reports whether a column has a name of a matrix at its top.
func (t *Table) IsAcross(column int32) bool {
	return t.Matrix != nil && slices.ContainsFunc(t.Matrix.Across, func(v cell.Value) bool { return v.Column == column })
}

// Size is about the number of records, and seldom less.
func (t *Table) Size() int {
	if t.Matrix == nil {
		return len(t.Body)
	}
	n := 0
	for _, row := range t.Body {
		for _, c := range row.Cells {
			if c.Column > t.Matrix.LabelColumn && !cell.IsZero(c) {
				n++
			}
		}
	}
	return n
}

// unitColumn is a column that gives each row's unit or currency.
type unitColumn struct {
	Number int32
	Money  bool
}

// findUnitColumns lists the columns of words that are headed as units.
func (t *Table) findUnitColumns() {
	for _, h := range t.HeaderCells() {
		money := len(h.Text) < cell.LongestHeader && vocab.CurrencyHeaders[cell.Key(h.Text)]
		figure := slices.ContainsFunc(t.Columns, func(c Heading) bool {
			return c.Number == h.Column && (c.IsSpread || t.Sheet.Columns[c.Index].Kind != schema.Label)
		})
		if (money || vocab.IsUnitHeader(h.Text)) && !figure && !t.IsAcross(h.Column) && !h.Marks.Has(grid.Struck) {
			t.UnitColumns = append(t.UnitColumns, unitColumn{h.Column, money})
		}
	}
}

// setText replaces a cell of the table by a text. The sheet's own grid stays as it is.
func (t *Table) setText(v cell.Value, text string) {
	typed := grid.Cell{Kind: grid.Text, Text: text, Column: v.Column, Marks: v.Marks & grid.Struck}
	if t.Matrix != nil && v.Row == t.Header {
		t.Matrix.Across[slices.IndexFunc(t.Matrix.Across, func(label cell.Value) bool { return label.Column == v.Column })].Cell = typed
		return
	}
	if t.ownRows == nil {
		view := *t.Grid
		view.Rows = slices.Clone(view.Rows)
		t.Grid, t.Body, t.ownRows = &view, view.Rows[len(view.Rows)-len(t.Body):], map[int32]bool{}
	}
	i, _ := slices.BinarySearchFunc(t.Grid.Rows, v.Row, func(row grid.Row, number int32) int { return cmp.Compare(row.Number, number) })
	row := &t.Grid.Rows[i]
	if !t.ownRows[v.Row] {
		row.Cells, t.ownRows[v.Row] = slices.Clone(row.Cells), true
	}
	k, _ := slices.BinarySearchFunc(row.Cells, v.Column, func(c grid.Cell, column int32) int { return cmp.Compare(c.Column, column) })
	row.Cells[k] = typed
}
