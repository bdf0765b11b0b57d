package bind

import (
	"slices"

	"kantor/internal/calendar"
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

// lineKey is what order lines have in common that surely fall into one period.
type lineKey struct {
	schema.Place
	// due is the position of the period that holds the date, or says that there is no such period.
	due int
}

// The lines that no period holds.
const (
	undated = -1
	// Each line that is outside the periods is kept, for its warning.
	outside = -2
)

// orderBook adds up the lines of one table as they are read, so that a million of them take no more memory than their sums.
type orderBook struct {
	*Binder
	t      *Table
	dates  *calendar.Calendar
	firsts map[lineKey]int
	// due and order are the positions of those columns.
	due, order int
}

// newOrderBook is nil for a table that can have no order lines.
func (b *Binder) newOrderBook(t *Table) *orderBook {
	due, order := slices.Index(t.Sheet.Columns, t.Sheet.Due), slices.Index(t.Sheet.Columns, t.Sheet.Order)
	if due < 0 || t.Columns[due].Number+t.Columns[order].Number == 0 {
		return nil
	}
	return &orderBook{Binder: b, t: t, dates: calendar.Of(b.Input.Periods), firsts: map[lineKey]int{}, due: due, order: order}
}

// enter takes the record that was just read into the last row. settled says that none of its figures waits for the decimal mark.
func (o *orderBook) enter(rec *locate.Record, row int, settled bool) {
	t := o.t
	if cell.IsNothing(rec.Values[o.due].Cell) && cell.IsNothing(rec.Values[o.order].Cell) {
		return
	}
	line := orderLine{row, o.date(o.Source(t, rec, o.due))}
	if settled && !t.Sheet.Separate && !t.Bare[row] {
		key := lineKey{t.Sheet.PlaceOf(o.Input, row), o.position(line.due)}
		if first, known := o.firsts[key]; known && key.due >= undated {
			o.addLine(t, first, row)
			t.Sheet.Rows.Pop(o.Input)
			return
		}
		o.firsts[key] = row
	}
	t.orderLines = append(t.orderLines, line)
}

func (o *orderBook) position(due model.Number) int {
	if !due.Given {
		return undated
	}
	if k, within := o.dates.Holding(calendar.Date(due.Value)); within {
		return k
	}
	return outside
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
	firsts := map[schema.Place]int{}
	for _, line := range t.orderLines {
		if dropped[line.row] {
			continue
		}
		place := t.Sheet.PlaceOf(b.Input, line.row)
		if first, known := firsts[place]; known {
			b.addLine(t, first, line.row)
			dropped[line.row] = true
		} else {
			firsts[place] = line.row
		}
	}
}

// addLine adds the amounts of one row to those of another. Their figures for a unit are averaged by amount.
func (b *Binder) addLine(t *Table, to, from int) {
	t.Added++
	had, more := b.amountIn(t.Sheet, to), b.amountIn(t.Sheet, from)
	for _, f := range t.Sheet.Columns {
		if f.Figure == nil {
			continue
		}
		switch sum, n := f.Figure(b.Input, to), f.Figure(b.Input, from); {
		case !sum.Given && !n.Given:
		case f.Adds && f.Unlimited && sum.Given != n.Given:
			b.Error(n.Cell, "This line adds up with the one in {1}, and only one of them has a {0}. Give it in both, or in neither.",
				"Эта строка складывается со строкой в {1}, а {0} указан только в одной из них. Укажите его в обеих или ни в одной.", b.Quote(f.Name.In(b.Language)), sum.Cell.Address())
		case !n.Given && !f.Expected:
		case !sum.Given && !f.Expected:
			*sum = *n
		case f.Adds:
			sum.Value, sum.Converted = sum.Value+n.Value, true
		case sum.Value == n.Value:
			// The figure stands in several cells, so typing in one of them would not change it.
			sum.Converted = true
		case f.Dimension == schema.MoneyPerQuantity && had+more > 0:
			sum.Value, sum.Given, sum.Converted = (sum.Value*had+n.Value*more)/(had+more), true, true
			b.Warn(n.Cell, "Order lines that add up differ in {0}, so its average by amount was taken. To keep them apart, give each its own Customer.",
				"У строк заказов, которые складываются, различается {0}, поэтому взято среднее с учётом количества. Чтобы их разделить, укажите разных покупателей.", b.Quote(f.Name.In(b.Language)))
		default:
			b.Error(n.Cell, "This line adds up with the one in {1}, which has another {0}. Give the same in both, or give it once.",
				"Эта строка складывается со строкой в {1}, а там другое значение в столбце {0}. Укажите одно и то же или укажите его один раз.", b.Quote(f.Name.In(b.Language)), sum.Cell.Address())
		}
	}
}

// amountIn is the first of a row's figures that add up.
func (b *Binder) amountIn(sheet *schema.Sheet, row int) float64 {
	for _, f := range sheet.Columns {
		if f.Adds && f.Figure(b.Input, row).Given {
			return f.Figure(b.Input, row).Value
		}
	}
	return 0
}
