package report

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// fact is a labelled figure with a remark.
type fact struct {
	label  string
	value  layout.Value
	remark string
}

// facts declares a list of figures that each have their own unit. The second column holds them.
func facts(title string, rows []fact) *layout.Table {
	return &layout.Table{Title: title, Len: len(rows), Columns: []*layout.Column{
		layout.Texts("", func(i int) string { return rows[i].label }),
		{Kind: layout.Amounts, Value: func(i int) layout.Value { return rows[i].value }},
		layout.Remarks("", func(i int) string { return rows[i].remark }),
	}}
}

// cells declares a column that names input cells and leads to them.
func (b *builder) cells(cell func(i int) model.Cell) *layout.Column {
	c := layout.Texts(b.Say("Cell", "Ячейка"), func(i int) string { return cell(i).String() })
	c.Link = cell
	return c
}

// Linked makes a column of so many rows lead to cells, unless it is long. Many links make a workbook slow to open.
func Linked(c *layout.Column, rows int, cell func(i int) model.Cell) *layout.Column {
	const mostLinked = 2000
	if rows <= mostLinked {
		c.Link = cell
	}
	return c
}

// faults declares a list of messages, each beside its cell.
func (b *builder) faults(title string, problems []model.Problem) *layout.Table {
	return &layout.Table{Title: title, Len: len(problems), Columns: []*layout.Column{
		b.cells(func(i int) model.Cell { return problems[i].Cell }),
		layout.Remarks(b.Say("What is wrong", "Что не так"), func(i int) string { return problems[i].Message }),
	}}
}

func (b *builder) total() string { return b.Say("Total", "Итого") }

// marked draws the eye to a value if there is cause.
func marked(v layout.Value, cause bool, role sheet.Role) layout.Value {
	if cause {
		return v.As(role)
	}
	return v
}

// marking does so for a whole column.
func marking(c *layout.Column, role sheet.Role, cause func(i int) bool) *layout.Column {
	value := c.Value
	c.Value = func(i int) layout.Value { return marked(value(i), cause(i), role) }
	return c
}

// differences declares a column of amounts that are marked unless they are zero.
func differences(head string, value func(i int) float64) *layout.Column {
	return marking(layout.Numbers(head, layout.Amounts, value), sheet.Marked, func(i int) bool { return math.Abs(value(i)) > 0 })
}

// withTotals gives some rows of a table the look of totals.
func withTotals(t *layout.Table, isTotal func(i int) bool) *layout.Table {
	for _, c := range t.Columns {
		marking(c, sheet.Total, isTotal)
	}
	return t
}

// mostCharted is the most rows of a table that is charted whole.
const mostCharted = 16

// charted puts a chart under a short table. For a long one it returns instead an
// excerpt with the chart, under the given title, of the rows of greatest weight.
func charted(t *layout.Table, chart layout.Chart, title string, weight func(i int) float64) (excerpt *layout.Table) {
	const mostExcerpted = 12
	if t.Len <= mostCharted {
		t.Chart = &chart
		return nil
	}
	// Every row has some weight, so that the excerpt's length does not depend on the answer.
	top := largest(t.Len, mostExcerpted, func(i int) float64 {
		if w := weight(i); w > 0 {
			return w
		}
		return math.SmallestNonzeroFloat64
	})
	excerpt = &layout.Table{Title: title, Len: len(top), Chart: &layout.Chart{Title: chart.Title, Stacked: chart.Stacked}}
	for _, c := range append([]*layout.Column{chart.Labels}, chart.Series...) {
		excerpt.Columns = append(excerpt.Columns, &layout.Column{Head: c.Head, Kind: c.Kind, Value: func(i int) layout.Value { return c.Value(top[i]) }})
	}
	excerpt.Chart.Labels, excerpt.Chart.Series = excerpt.Columns[0], excerpt.Columns[1:]
	return excerpt
}

// present leaves out the tables that do not apply or have no rows.
func present(tables ...*layout.Table) []*layout.Table {
	return slices.DeleteFunc(tables, func(t *layout.Table) bool { return t == nil || t.Len == 0 && t.Drawings == nil })
}
