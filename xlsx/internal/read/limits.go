package read

import (
	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// Reading stops at an input that is surely past a limit, so that the refusal is
// quick. Near a limit it goes on, and model.Check counts exactly.

func (r *reader) stopAt(at model.Cell, most quota.Limit) {
	r.broken, r.oversize = true, true
	r.Error(at, "{0}", "{0}", most.Passed(r.Language))
}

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
func (r *reader) judgeSize(t *table) {
	if t.size()*max(1, len(t.periodColumns()))/len(t.sheet.Columns) > quota.Rows.Most || t.size() > quota.Rows.Most {
		r.stopAt(t.cell(t.header, t.firstColumn()), quota.Rows)
		return
	}
	// spare allows for totals, headings and notes.
	const spare = 10_000
	most := limitOf(t.sheet.Columns[0].Names)
	repeats := t.columnOf(t.sheet.Site).number+t.columnOf(t.sheet.Period).number > 0 || len(t.periodColumns()) > 0
	if t.sheet.Keys > 1 || repeats || len(t.body) <= most.Most+spare {
		return
	}
	var first model.Cell
	count := 0
	for _, row := range t.body {
		if isBlank(row.Cell(t.firstColumn())) {
			continue
		}
		switch count++; count {
		case most.Most + 1:
			first = t.cell(row.Number, t.firstColumn())
		case most.Most + spare:
			r.stopAt(first, most)
			return
		}
	}
}

// hasRoom reports whether another record may be read. The names of jobs are kept with those of products.
func (r *reader) hasRoom(t *table, rec *record) bool {
	switch at := t.at(rec.values[t.sheet.Keys-1]); {
	case t.sheet.Rows.Len(r.in) >= quota.Rows.Most:
		r.stopAt(at, quota.Rows)
	case len(r.names[schema.ProductNames].folded) > quota.Products.Most+quota.Methods.Most:
		r.stopAt(at, quota.Products)
	case len(r.names[schema.MachineNames].folded) > 2*quota.Machines.Most:
		r.stopAt(at, quota.Machines)
	}
	return !r.oversize
}
