// Package grid is the content of a worksheet as it was read: typed cells, with
// no meaning given to them yet.
package grid

import (
	"cmp"
	"slices"
)

// The size of a worksheet.
const (
	MaxRows    = 1 << 20
	MaxColumns = 1 << 14
)

// Grid holds a sheet's filled cells only, so a stray one far away costs nothing.
type Grid struct {
	Name string
	// Rows are in rising order, and none is empty.
	Rows   []Row
	Merges []Area
	// Tables are the sheet's Excel tables.
	Tables []Table
	// Marks are those of all its cells together.
	Marks Marks
	// Manual says that the workbook calculates its formulas only when it is told to.
	Manual bool

	captions runs[Caption]
	looks    runs[Look]
}

// Row is the row of that number. It has no cells if the sheet has none there, or is nil.
func (g *Grid) Row(number int32) Row {
	if g == nil {
		return Row{Number: number}
	}
	// Most tables start in the first row and column, and have no gaps.
	if i := int(number) - 1; i >= 0 && i < len(g.Rows) && g.Rows[i].Number == number {
		return g.Rows[i]
	}
	if i, found := slices.BinarySearchFunc(g.Rows, number, func(r Row, number int32) int { return cmp.Compare(r.Number, number) }); found {
		return g.Rows[i]
	}
	return Row{Number: number}
}

// Row is the filled cells of one row, in rising order. Rows and columns count from 1.
type Row struct {
	Number int32
	Cells  []Cell
}

// Cell is the row's cell in that column, or a blank one.
func (r Row) Cell(column int32) Cell {
	if i := int(column) - 1; i >= 0 && i < len(r.Cells) && r.Cells[i].Column == column {
		return r.Cells[i]
	}
	if i, found := slices.BinarySearchFunc(r.Cells, column, func(c Cell, column int32) int { return cmp.Compare(c.Column, column) }); found {
		return r.Cells[i]
	}
	return Cell{Column: column}
}

// Cell is one filled cell. A formula has the value that was saved with it.
type Cell struct {
	// Text is set for Text and Error, and for a Date stored as text.
	Text string
	// Number is set for Number, Date and Time, and is 0 or 1 for Bool.
	Number  float64
	Column  int32
	Kind    Kind
	Formula bool
	// Percent says that the number is shown as a percentage.
	Percent bool
	Marks   Marks
}

// Kind is the type of a cell's value.
type Kind uint8

// The kinds of value.
const (
	Blank Kind = iota
	Text
	Number
	Bool
	// Date is a number shown with a day, month or year.
	Date
	// Time is a number of days shown as hours and minutes, such as 8:00.
	Time
	Error
	// Uncalculated is a formula with no saved value.
	Uncalculated
)

// Area is a rectangle of cells, with its edges included.
type Area struct {
	Top, Left, Bottom, Right int32
}

// Table is an Excel table. Its last Totals rows are a totals row, not data.
type Table struct {
	Area
	Totals int32
}
