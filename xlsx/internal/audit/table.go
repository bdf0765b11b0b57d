package audit

import (
	"math"
	"strconv"

	"kantor/internal/formula"
	"kantor/internal/recheck"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// The verdicts. They are the same in every language, for formulas and scripts that read them.
const (
	pass = "PASS"
	fail = "FAIL"
)

// section is one group of checks: a line among the verdicts, and a table with a check on each row.
type section struct {
	title string
	// proves is a short sentence for the verdicts, and note explains the table.
	proves, note string
	rows         int
	// fill makes the table's checks, once every table has its place.
	fill func(*table)
}

// table is a section laid out. Its first columns are always the name, the
// verdict, the error and the error allowed; its workings follow.
type table struct {
	*layout.Table
	section
	*builder

	names, verdicts *layout.Column
	errors, allowed *column
}

func (b *builder) newTable(s section) *table {
	t := &table{Table: &layout.Table{Title: s.title, Note: s.note, Len: s.rows}, section: s, builder: b}
	t.names = &layout.Column{}
	t.verdicts = &layout.Column{Head: b.Say("Check", "Итог"), Verdict: true, Value: func(i int) layout.Value {
		return layout.Text(verdict(t.passes(i)))
	}}
	if b.live {
		t.verdicts.Formula = func(i int) string { return verdictIf(t.errors.address(i) + "<=" + t.allowed.address(i)) }
	}
	t.Columns = []*layout.Column{t.names, t.verdicts}
	t.errors = t.column(b.Say("Error", "Невязка"), layout.Prices)
	t.allowed = t.column(b.Say("Error allowed", "Допуск"), layout.Prices)
	t.allowed.Exact = true
	return t
}

func verdict(passed bool) string {
	if passed {
		return pass
	}
	return fail
}

func verdictIf(condition string) string { return "IF(" + condition + `,"PASS","FAIL")` }

// passedIn is the formula that counts the cells of a range that read PASS.
func passedIn(cells string) string { return "COUNTIF(" + cells + `,"PASS")` }

// name heads and fills the first column.
func (t *table) name(head string, name func(i int) string) {
	t.names.Head = head
	t.names.Value = func(i int) layout.Value { return layout.Text(name(i)) }
}

// judge makes row i pass if its error is within what is allowed. That is rounded up to
// one digit, and the error to tenths of it, so that every program shows the same.
func (t *table) judge(i int, e formula.Expr, allowed float64) {
	if limit := t.allowed.give(i, recheck.RoundUp(allowed)); limit.Value > 0 && !e.Is(0) {
		if e.Constant() {
			limit = formula.Number(limit.Value)
		}
		e = formula.Round(e.Over(limit), 1).Times(limit)
	}
	e.Size = 0
	t.errors.set(i, e)
}

func (t *table) passes(i int) bool { return t.errors.values[i] <= t.allowed.values[i] }

// failures counts the rows that do not read PASS, and so also those with a formula error.
func (t *table) failures() formula.Expr {
	passed := 0.0
	for i := range t.Len {
		if t.passes(i) {
			passed++
		}
	}
	count := formula.Number(passed)
	if t.live {
		count = formula.Text(passedIn(t.Range(t.verdicts)), passed)
	}
	return formula.Number(float64(t.Len)).Minus(count)
}

// column is a column of numbers, with their formulas if the sheet is live.
type column struct {
	*layout.Column
	table    *layout.Table
	printer  *formula.Printer
	values   []float64
	formulas []string
	// faint marks the values that are only rounding errors, or that have nothing to work out.
	faint []faintness
	// first is its first cell, once an address was asked for.
	first model.Cell
}

type faintness uint8

const (
	noise faintness = iota + 1
	empty
)

func (t *table) column(head string, kind layout.Kind) *column {
	return t.addColumn(t.Table, head, kind)
}

func (b *builder) addColumn(t *layout.Table, head string, kind layout.Kind) *column {
	c := &column{table: t, values: make([]float64, t.Len), faint: make([]faintness, t.Len)}
	c.Column = &layout.Column{Head: head, Kind: kind, Value: c.value}
	if b.live {
		c.printer, c.formulas = &b.printer, make([]string, t.Len)
		c.Formula = func(i int) string { return c.formulas[i] }
	}
	t.Columns = append(t.Columns, c.Column)
	return c
}

func (c *column) value(i int) layout.Value {
	switch {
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

func (c *column) cell(i int) model.Cell { return c.table.Cell(c.Column, i) }

// address is that of row i on a live sheet, which has one page only.
func (c *column) address(i int) string {
	if c.first.Row == 0 {
		c.first = c.cell(0)
	}
	return address("", c.first.Row+int32(i), c.first.Column)
}

// set puts e into row i. A value within what rounding the plan to twelve digits leaves of a true zero is saved as zero.
func (c *column) set(i int, e formula.Expr) {
	if c.values[i] = e.Value; !c.Exact && math.Abs(e.Value) < tolerance.Rounding*e.Size {
		c.faint[i] = noise
	}
	if !e.Constant() {
		c.formulas[i] = c.printer.Print(e)
	}
}

// at is a reference to row i or, on a sheet of values, its value.
func (c *column) at(i int) formula.Expr {
	if c.printer == nil {
		return formula.Number(c.values[i])
	}
	return formula.Text(c.address(i), c.values[i])
}

// give types a number of at most fifteen digits into row i, and returns its cell.
func (c *column) give(i int, v float64) formula.Expr {
	c.values[i] = v
	return c.at(i)
}

// fifteenDigits is v as every program saves it.
func fifteenDigits(v float64) float64 {
	rounded, _ := strconv.ParseFloat(spelt(v, 15), 64)
	return rounded
}

// spelt is a number as a formula spells it. With -1 digits it is exact.
func spelt(v float64, digits int) string { return strconv.FormatFloat(v, 'G', digits, 64) }
