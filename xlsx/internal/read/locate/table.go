package locate

import (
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
// else account names it in a warning, last of all.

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
	// Grid is Origin as a person reads it, and Turned upright if turned is set.
	Grid, Origin *grid.Grid
	Turned       bool
	like         vocab.Likeness
	edition      *vocab.Edition
	calendar     *timeline.Periods

	// Header is the number of the header's first row, and Body the rows below the header.
	Header int32
	Body   []grid.Row
	// headings are all the header's cells. Columns has one for each of the
	// sheet's fields, with number 0 where the tab lacks it, and then those of periods.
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

	// LeftRows and LeftColumns are those that gave no data.
	LeftRows, LeftColumns map[int32]Omission
}

// Heading is the header of one column.
type Heading struct {
	vocab.Match
	Number int32
	Label  cell.Value
	// IsPeriod says that the header is a period. Its match is then that of caption, the cell above it.
	IsPeriod bool
	Caption  cell.Value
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
	if t.Inputs.Number > 0 {
		numbers = append(numbers, t.Inputs.Number)
	}
	slices.Sort(numbers)
	return numbers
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
			return c.Number == h.Column && (c.IsPeriod || t.Sheet.Columns[c.Index].Kind != schema.Label)
		})
		if (money || vocab.IsUnitHeader(h.Text)) && !figure && !t.IsAcross(h.Column) && !h.Marks.Has(grid.Struck) {
			t.UnitColumns = append(t.UnitColumns, unitColumn{h.Column, money})
		}
	}
}
