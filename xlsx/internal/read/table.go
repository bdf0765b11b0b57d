package read

import (
	"slices"

	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// table is a tab, and where its table stands.
type table struct {
	sheet *schema.Sheet
	// grid is origin as a person reads it, and turned upright if turned is set.
	grid, origin *grid.Grid
	turned       bool
	like         likeness
	edition      *edition
	calendar     *periodNames

	// header is the number of the header's first row, and body the rows below the header.
	header int32
	body   []grid.Row
	// headings are all the header's cells. columns has one for each of the
	// sheet's fields, with number 0 where the tab lacks it, and then those of periods.
	headings, columns []heading
	// matrix is set if the table is one. It then has no headings.
	matrix *matrix
	// complete says that the table has all that its sheet requires.
	complete bool
	// overgrown says that its merged cells were too many to follow.
	overgrown bool

	// inputs is the column whose figures are taken from another's, and grouped the fields named once for each group of rows.
	inputs  heading
	grouped []int
	// namesHaveUnits says that each name is followed by its unit, as in 1C's "Кирпич, т".
	namesHaveUnits bool
	filledDown     bool
	unitColumns    []unitColumn

	readRows []int32
	settings []settingRow
	// tallies has the sums of what was read, one for each field.
	tallies []tally
	// leftRows, leftColumns and blocks are what gave no data.
	leftRows, leftColumns map[int32]omission
	blocks                []block
	orderLines            []orderLine
	// bare has the rows of the input with no figure at all, and dashes the figures that were left blank on purpose.
	bare   map[int]bool
	dashes map[model.Cell]bool
}

// heading is the header of one column.
type heading struct {
	match
	number int32
	cell   value
	// stated is the unit of its figures.
	stated stated
	// period says that the header is a period. Its match is then that of caption, the cell above it.
	period  bool
	caption value
}

func (r *reader) newTable(sheet *schema.Sheet, g *grid.Grid) *table {
	return &table{sheet: sheet, grid: g, origin: g, edition: r.words, calendar: &r.calendar, columns: make([]heading, len(sheet.Columns))}
}

// terms are the headers that the table may have.
func (t *table) terms() *vocabulary { return t.edition.columns[t.sheet] }

func (t *table) found() bool { return t != nil && t.complete }

func (t *table) cell(row, column int32) model.Cell {
	if t.turned {
		row, column = column, row
	}
	return model.Cell{Sheet: t.grid.Name, Row: row, Column: column}
}

// at is where a value was typed, or no place if the table lacks its column.
func (t *table) at(v value) model.Cell {
	if v.Column == 0 {
		return model.Cell{}
	}
	return t.cell(v.row, v.Column)
}

func (t *table) firstColumn() int32 {
	if t.matrix != nil {
		return t.matrix.labelColumn
	}
	return t.columns[0].number
}

// firstCell is where the first name belongs.
func (t *table) firstCell() model.Cell {
	last := t.header
	if above := len(t.grid.Rows) - len(t.body); above > 0 {
		last = t.grid.Rows[above-1].Number
	}
	return t.cell(min(last+1, int32(quota.Rows.Most)), t.firstColumn())
}

func (t *table) readColumns() []int32 {
	var numbers []int32
	if t.matrix != nil {
		numbers = append(numbers, t.matrix.labelColumn)
		for _, label := range t.matrix.across {
			numbers = append(numbers, label.Column)
		}
	}
	for _, c := range t.columns {
		if c.number > 0 {
			numbers = append(numbers, c.number)
		}
	}
	if t.inputs.number > 0 {
		numbers = append(numbers, t.inputs.number)
	}
	slices.Sort(numbers)
	return numbers
}

// isAcross reports whether a column has a name of a matrix at its top.
func (t *table) isAcross(column int32) bool {
	return t.matrix != nil && slices.ContainsFunc(t.matrix.across, func(v value) bool { return v.Column == column })
}

// summary is the table as the audit needs it, in the sheet's own rows and columns.
func (t *table) summary() Table {
	if !t.turned || !t.complete {
		return Table{Grid: t.origin, Header: t.header, Columns: t.readColumns(), Rows: t.readRows}
	}
	rows := t.readColumns()
	return Table{Grid: t.origin, Header: rows[0], Columns: slices.Compact(append([]int32{t.header}, t.readRows...)), Rows: rows}
}

// size is about the number of records, and seldom less.
func (t *table) size() int {
	if t.matrix == nil {
		return len(t.body)
	}
	n := 0
	for _, row := range t.body {
		for _, c := range row.Cells {
			if c.Column > t.matrix.labelColumn && !isZero(c) {
				n++
			}
		}
	}
	return n
}

// value is a cell with its row. In a merged area it is the first cell, which holds the value.
type value struct {
	grid.Cell
	row int32
}

func valueAt(g *grid.Grid, row, column int32) value { return value{g.Row(row).Cell(column), row} }
