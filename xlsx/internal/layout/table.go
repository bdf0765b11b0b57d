package layout

import (
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/sheet"
)

// Table is Len rows of declared columns. From the top it takes: a blank row; a
// row for the Title and one for the Note, if it has them; the header, if any
// column has a Head; its rows; and a row for the Total, if it has one.
type Table struct {
	Title, Note string
	Len         int
	Columns     []*Column
	// Total labels a last row that adds up the columns marked Sum.
	Total string
	// Chart is drawn under the table.
	Chart *Chart
	// NewPage starts a printed page with this table.
	NewPage bool
	// Unprinted keeps this table, and all that follows it on the sheet, out of print.
	Unprinted bool
	// Drawings stand side by side, in place of rows and columns. A nil one leaves its room empty.
	Drawings []Drawing
	// Folded, if it is set, says which rows are hidden until the reader opens them. They keep their
	// places. If all are, so is the rest of the table.
	Folded func(i int) bool
	// List, unless empty, makes it an Excel table of that name. It needs a row, and heads that differ.
	List string

	parts []part
}

// part is the rows of a table, from ≤ i < to, that lie on one sheet from row on.
type part struct {
	page          int
	sheet         string
	row, from, to int
}

// Column is one column of a Table. Its functions take a row's index, from 0,
// and are called more than once.
type Column struct {
	Head  string
	Kind  Kind
	Value func(i int) Value
	// Formula, if it is set and gives a text, is stored with the Value as its result.
	Formula func(i int) string
	// Link, if it is set and gives a sheet, is where a click on the cell leads.
	Link func(i int) model.Cell
	// Sum adds the column up in the table's Total row.
	Sum bool
	// Foot stands in the Total row of a column that is not added up.
	Foot Value
	// Exact stores numbers as they are given, not through Tidy.
	Exact bool
	// Centred sets its texts in the middle.
	Centred bool
	// Verdict turns the cells green while they read PASS and red while they read FAIL.
	Verdict bool
	// Span is the number of the sheet's columns that it takes, if more than
	// one, or Rest. Each cell is then a merge, which suits short tables only.
	Span int
	// Scale, in place of a Value, draws bars across the Span.
	Scale *Scale

	fitted fitted
}

// Rest is the Span of a last column that reaches the page's right edge.
const Rest = -1

// Kind is what a column holds. It sets the alignment and how numbers are shown.
type Kind uint8

// The kinds of column. Any of them may hold both texts and numbers.
const (
	// Names are short texts, wrapped only if they are very long.
	Names Kind = iota
	// Sentences are long texts, wrapped to the width that there is.
	Sentences
	// Amounts are quantities, hours and sums of money.
	Amounts
	// Prices are figures for one unit, which need more decimals.
	Prices
	Counts
	// Shares are fractions shown as percentages.
	Shares
	// Clocks are numbers of days shown as hours and minutes.
	Clocks
	// Sums are Amounts that show no hundredths once they run into thousands.
	Sums
	// Figures are for the user to type, so each shows all its decimals.
	Figures
)

// Chart is a bar chart with a group of bars for each row of a short table.
type Chart struct {
	Title   string
	Labels  *Column
	Series  []*Column
	Stacked bool
	// Waterfall draws a bar from each value of the first series to that of the second.
	Waterfall bool
}

// Texts declares a column of names.
func Texts(head string, value func(i int) string) *Column {
	return &Column{Head: head, Value: func(i int) Value { return Text(value(i)) }}
}

// Remarks declares a last column of sentences, which reaches the page's edge.
func Remarks(head string, value func(i int) string) *Column {
	c := Texts(head, value)
	c.Kind, c.Span = Sentences, Rest
	return c
}

// Numbers declares a column of numbers.
func Numbers(head string, kind Kind, value func(i int) float64) *Column {
	return &Column{Head: head, Kind: kind, Value: func(i int) Value { return Number(value(i)) }}
}

// Summed declares a column of amounts with a total.
func Summed(head string, value func(i int) float64) *Column {
	c := Numbers(head, Amounts, value)
	c.Sum = true
	return c
}

// Paragraphs declares a table whose rows are texts as wide as the page.
func Paragraphs(title string, lines ...Value) *Table {
	return &Table{Title: title, Len: len(lines), Columns: []*Column{{
		Kind: Sentences, Span: Rest, Value: func(i int) Value { return lines[i].As(sheet.Prose) },
	}}}
}

// Cell is where row i of column c lies; row Len is the Total. A column that the
// table lacks lies in the blank to its right. The table's page must be placed.
func (t *Table) Cell(c *Column, i int) model.Cell {
	p := t.parts[len(t.parts)-1]
	for _, earlier := range t.parts {
		if i < earlier.to {
			p = earlier
			break
		}
	}
	return model.Cell{Sheet: p.sheet, Row: int32(p.row + i - p.from), Column: int32(t.left(c))}
}

// Range is the cells of column c, such as "$C$6:$C$9", for a formula on the
// same sheet. It covers the first sheet only of a table that continues on
// another, and is meaningless for a table without rows.
func (t *Table) Range(c *Column) string {
	return absolute(t.Cell(c, 0)) + ":" + absolute(t.Cell(c, t.parts[0].to-1))
}

// absolute is a cell without its sheet, such as "$C$6".
func absolute(c model.Cell) string {
	address := c.Address()
	digits := max(0, strings.IndexAny(address, "123456789"))
	return "$" + address[:digits] + "$" + address[digits:]
}

// OnSheet is what a formula puts before an address on another sheet, such as "'Result Plan'!".
func OnSheet(name string) string {
	return "'" + strings.ReplaceAll(name, "'", "''") + "'!"
}

// left is the sheet's column in which c starts.
func (t *Table) left(c *Column) int {
	left := 1
	for _, other := range t.Columns {
		if other == c {
			break
		}
		left += max(1, other.Span)
	}
	return left
}

func (t *Table) headed() bool {
	for _, c := range t.Columns {
		if c.Head != "" {
			return true
		}
	}
	return false
}

// shown counts the rows of a part that are not folded.
func (t *Table) shown(p part) int {
	n := p.to - p.from
	for i := p.from; t.Folded != nil && i < p.to; i++ {
		n -= count(t.Folded(i))
	}
	return n
}

// foldedWhole reports whether nothing of a part is to be seen.
func (t *Table) foldedWhole(p part) bool { return t.Folded != nil && t.Len > 0 && t.shown(p) == 0 }

func (t *Table) rowsAbove() int {
	return 1 + count(t.Title != "") + count(t.Note != "") + count(t.headed())
}

func (t *Table) rowsBelow() int {
	return count(t.Total != "") + t.chartRows()
}

// chartRows is the room for the chart, which grows with its bars, and a blank row above it.
func (t *Table) chartRows() int {
	const frame = 7
	switch {
	case t.Drawings != nil:
		return plotRows
	case t.Chart == nil || t.Len == 0:
		return 0
	case t.Chart.Stacked || t.Chart.Waterfall || len(t.Chart.Series) == 1:
		return frame + t.Len*5/4
	}
	return frame + t.Len*7/4
}

func count(yes bool) int {
	if yes {
		return 1
	}
	return 0
}
