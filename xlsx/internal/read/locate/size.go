package locate

import (
	"cmp"
	"slices"

	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// mostNames are the limits on the sorts of name that have one of their own.
var mostNames = map[schema.Names]quota.Limit{
	schema.MethodNames:  quota.Methods,
	schema.ProductNames: quota.Products,
	schema.MachineNames: quota.Machines,
	schema.ShiftNames:   quota.Shifts,
	schema.PeriodNames:  quota.Periods,
}

// judgeSize counts the rows of a table before any is read.
func (w *Workbook) judgeSize(t *Table) {
	if t.Size()*max(1, len(t.SpreadColumns()))/len(t.Sheet.Columns) > quota.Rows.Most || t.Size() > quota.Rows.Most {
		w.StopAt(t.Cell(t.Header, t.FirstColumn()), quota.Rows)
		return
	}
	// spare allows for totals, headings and notes.
	const spare = 10_000
	most := cmp.Or(mostNames[t.Sheet.Columns[0].Names], quota.Rows)
	// Another column of names or dates lets a name stand on many rows.
	repeats := t.Sheet.Separate || len(t.SpreadColumns()) > 0 || t.Has(func(f *schema.Field) bool {
		return f.Identifies || slices.Contains([]*schema.Field{t.Sheet.Site, t.Sheet.Period, t.Sheet.Due, t.Sheet.Order, t.Sheet.Variant}, f)
	})
	if t.Sheet.Keys > 1 || repeats || len(t.Body) <= most.Most+spare {
		return
	}
	var first model.Cell
	count := 0
	for _, row := range t.Body {
		if cell.IsBlank(row.Cell(t.FirstColumn())) {
			continue
		}
		count++
		switch count {
		case most.Most + 1:
			first = t.Cell(row.Number, t.FirstColumn())
		case most.Most + spare:
			w.StopAt(first, most)
			return
		}
	}
}
