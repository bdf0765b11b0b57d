package bind

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/schema"
)

// orderLine is a row of the input that has a Due date or an Order.
type orderLine struct {
	row int
	due model.Number
}

func (b *Binder) readOrderLine(t *Table, rec *locate.Record, row int) {
	if t.Sheet.Due == nil {
		return
	}
	due, order := slices.Index(t.Sheet.Columns, t.Sheet.Due), slices.Index(t.Sheet.Columns, t.Sheet.Order)
	if !cell.IsNothing(rec.Values[due].Cell) || !cell.IsNothing(rec.Values[order].Cell) {
		t.orderLines = append(t.orderLines, orderLine{row, b.date(b.Source(t, rec, due))})
	}
}

// settleOrderLines gives each order line its period, and adds up those that then have the same names.
func (b *Binder) settleOrderLines() {
	for _, sheet := range schema.Sheets {
		t := b.Bound[sheet]
		if t == nil || len(t.orderLines) == 0 {
			continue
		}
		b.settleDecimals()
		dropped := make([]bool, sheet.Rows.Len(b.Input))
		b.placeDueLines(t, dropped)
		if !sheet.Separate {
			b.addUpLines(t, dropped)
		}
		sheet.Rows.Drop(b.Input, func(row int) bool { return dropped[row] })
		t.Bare = nil
	}
}

// addUpLines adds each line to the first that has its names, site and period.
func (b *Binder) addUpLines(t *Table, dropped []bool) {
	firsts := map[PlacedRow]int{}
	for _, line := range t.orderLines {
		if dropped[line.row] {
			continue
		}
		place := PlacedRow{Names: SubjectIn(b.Input, t.Sheet, line.row), Scope: ScopeIn(b.Input, t.Sheet, line.row)}
		if first, known := firsts[place]; known {
			b.addLine(t.Sheet, first, line.row)
			dropped[line.row] = true
		} else {
			firsts[place] = line.row
		}
	}
}

// addLine adds the amounts of one row to those of another. Their figures for a unit are averaged by amount.
func (b *Binder) addLine(sheet *schema.Sheet, to, from int) {
	amount := sheet.Columns[sheet.Main()]
	had, more := amount.Figure(b.Input, to).Value, amount.Figure(b.Input, from).Value
	for _, f := range sheet.Columns {
		if f.Figure == nil || !f.Figure(b.Input, from).Given {
			continue
		}
		switch sum, n := f.Figure(b.Input, to), f.Figure(b.Input, from); {
		case !sum.Given:
			*sum = *n
		case f.Adds:
			sum.Value += n.Value
		case sum.Value == n.Value:
		case f.Dimension == schema.MoneyPerQuantity && had > 0 && more >= 0:
			sum.Value = (sum.Value*had + n.Value*more) / (had + more)
			b.Warn(n.Cell, "Order lines that add up differ in {0}, so its average by amount was taken. To keep them apart, give each its own Customer.",
				"У строк заказов, которые складываются, различается {0}, поэтому взято среднее с учётом количества. Чтобы их разделить, укажите разных покупателей.", b.Quote(f.Name.In(b.Language)))
		default:
			b.Error(n.Cell, "This line adds up with the one in {1}, which has another {0}. Give the same in both, or give it once.",
				"Эта строка складывается со строкой в {1}, а там другое значение в столбце {0}. Укажите одно и то же или укажите его один раз.", b.Quote(f.Name.In(b.Language)), sum.Cell.Address())
		}
	}
}
