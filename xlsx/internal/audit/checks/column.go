package checks

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// Column is a column of numbers, with their formulas if the sheet is live.
type Column struct {
	*layout.Column
	table    *layout.Table
	printer  *formula.Printer
	values   []float64
	formulas []string
	// faint marks the values that are only rounding errors, or that have nothing to work out.
	faint []faintness
	// texts has the few rows that show a text in place of their number.
	texts map[int]string
	// first is its first cell, once an address was asked for.
	first model.Cell
}

type faintness uint8

const (
	noise faintness = iota + 1
	empty
)

// AddColumn adds a column to any table of the sheet.
func (s *Sheet) AddColumn(t *layout.Table, head string, kind layout.Kind) *Column {
	c := &Column{table: t, values: make([]float64, t.Len), faint: make([]faintness, t.Len), texts: map[int]string{}}
	c.Column = &layout.Column{Head: head, Kind: kind, Value: c.value}
	if s.Live {
		c.printer, c.formulas = &s.Printer, make([]string, t.Len)
		c.Formula = func(i int) string { return c.formulas[i] }
	}
	t.Columns = append(t.Columns, c.Column)
	return c
}

func (c *Column) value(i int) layout.Value {
	switch {
	case c.texts[i] != "":
		return layout.Text(c.texts[i])
	case math.IsNaN(c.values[i]):
		return layout.Text("?")
	case c.faint[i] == empty:
		return layout.Value{}
	case c.faint[i] == noise:
		return layout.Number(0).As(sheet.Muted)
	default:
		return layout.Number(c.values[i])
	}
}

// Cell is where row i stands.
func (c *Column) Cell(i int) model.Cell { return c.table.Cell(c.Column, i) }

// Address is that of row i on a live sheet, which has one page only.
func (c *Column) Address(i int) string {
	var room [16]byte
	return string(c.AppendAddress(room[:0], i))
}

// AppendAddress adds Address to a text.
func (c *Column) AppendAddress(text []byte, i int) []byte {
	if c.first.Row == 0 {
		c.first = c.Cell(0)
	}
	return domain.AppendAddress(text, int(c.first.Row)+i, int(c.first.Column))
}

// Set puts e into row i. A value within what rounding the plan to twelve digits leaves of a true zero is saved as zero.
func (c *Column) Set(i int, e formula.Expr) {
	c.values[i] = e.Value
	if !c.Exact && math.Abs(e.Value) < tolerance.Rounding*e.Size {
		c.faint[i] = noise
	}
	if !e.Constant() {
		c.formulas[i] = c.printer.Print(e)
	}
}

// ShowText makes row i show a text, which is also the value of its formula if it has one.
func (c *Column) ShowText(i int, text string) { c.texts[i] = text }

// Clear leaves row i blank.
func (c *Column) Clear(i int) { c.faint[i] = empty }

// At is a reference to row i or, on a sheet of values, its value.
func (c *Column) At(i int) formula.Expr {
	if c.printer == nil {
		return formula.Number(c.values[i])
	}
	return formula.Text(c.Address(i), c.values[i])
}

// Give types a number of at most fifteen digits into row i, and returns its cell.
func (c *Column) Give(i int, v float64) formula.Expr {
	c.values[i] = v
	return c.At(i)
}

// Append adds a row to a table that has no other column of numbers. written is its formula, or "".
func (c *Column) Append(v float64, written string) {
	c.values, c.formulas, c.faint = append(c.values, v), append(c.formulas, written), append(c.faint, 0)
	c.table.Len++
}

// Sum adds up the rows from ≤ i < to of a live sheet.
func (c *Column) Sum(from, to int) (sum formula.Expr) {
	if from == to {
		return sum
	}
	for _, v := range c.values[from:to] {
		sum = sum.Plus(formula.Number(v))
	}
	size := sum.Size
	sum = formula.Text("SUM("+c.Address(from)+":"+c.Address(to-1)+")", sum.Value)
	sum.Size = size
	return sum
}
