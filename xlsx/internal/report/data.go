package report

import (
	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// dataPage is the whole plan as one Excel table. Once a workbook has that table it keeps it, even
// without a plan, since the user's pivot tables and formulas refer to it by name.
func (b *builder) dataPage() *layout.Page {
	applies := b.plan != nil && (b.plant.HasPeriods() || b.plant.HasSites())
	if !applies && !b.had(sheet.Data) {
		return nil
	}
	var entries []table.Entry
	tables, lack := b.tables, b.Say("The plan does nothing.", "В плане нет действий.")
	if b.plan == nil {
		tables, lack = table.Of(&domain.Plant{Input: b.in}, nil, nil), b.withoutPlan()
	} else {
		entries = tables.Entries()
	}
	if len(entries) >= grid.MaxRows-1 {
		lack = b.Say("The plan has {0} rows, which is more than a sheet holds. Get them with: kantor export --to plan.csv WORKBOOK",
			"В плане строк: {0}, а это больше, чем вмещает лист. Их выгрузит команда: kantor export --to plan.csv КНИГА", b.count(len(entries)))
		entries = nil
	}
	t := &layout.Table{Len: len(entries), List: "Data"}
	for _, c := range tables.Columns() {
		column := layout.Texts(c.Head, func(i int) string { return c.Text(&entries[i]) })
		if c.Number != nil {
			column = layout.Numbers(c.Head, layout.Amounts, func(i int) float64 { return c.Number(&entries[i]) })
		}
		t.Columns = append(t.Columns, column)
	}
	return &layout.Page{Bare: true, Unprinted: true, Freeze: true, Tables: []*layout.Table{orRemark(t, 0, lack)}}
}

// orRemark gives an Excel table without rows the one row that it needs, with a remark in one column.
func orRemark(t *layout.Table, column int, remark string) *layout.Table {
	if t.Len > 0 {
		return t
	}
	t.Len = 1
	for k, c := range t.Columns {
		c.Value = func(int) layout.Value { return layout.Text(when(k == column, remark)).As(sheet.Muted) }
	}
	return t
}
