package locate

import (
	"slices"

	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

func limitOf(sort schema.Names) quota.Limit {
	switch sort {
	case schema.MethodNames:
		return quota.Methods
	case schema.ProductNames:
		return quota.Products
	case schema.MachineNames:
		return quota.Machines
	case schema.ShiftNames:
		return quota.Shifts
	case schema.PeriodNames:
		return quota.Periods
	default:
		return quota.Rows
	}
}

// judgeSize counts the rows of a table before any is read.
func (w *Workbook) judgeSize(t *Table) {
	if t.Size()*max(1, len(t.SpreadColumns()))/len(t.Sheet.Columns) > quota.Rows.Most || t.Size() > quota.Rows.Most {
		w.StopAt(t.Cell(t.Header, t.FirstColumn()), quota.Rows)
		return
	}
	// spare allows for totals, headings and notes.
	const spare = 10_000
	most := limitOf(t.Sheet.Columns[0].Names)
	// Another column of names or dates lets a name stand on many rows.
	repeats := t.Sheet.Separate || slices.ContainsFunc(t.Columns[1:], func(c Heading) bool {
		f := t.Sheet.Columns[c.Index]
		return c.IsSpread || c.Number > 0 && (f.Identifies || slices.Contains([]*schema.Field{t.Sheet.Site, t.Sheet.Period, t.Sheet.Due, t.Sheet.Order, t.Sheet.Variant}, f))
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
		switch count++; count {
		case most.Most + 1:
			first = t.Cell(row.Number, t.FirstColumn())
		case most.Most + spare:
			w.StopAt(first, most)
			return
		}
	}
}
