package read

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// orderLine is a row of the input that has a Due date or an Order.
type orderLine struct {
	row int
	due model.Number
}

func (r *reader) readOrderLine(t *table, rec *record, row int) {
	if t.sheet.Due == nil {
		return
	}
	due, order := slices.Index(t.sheet.Columns, t.sheet.Due), slices.Index(t.sheet.Columns, t.sheet.Order)
	if !isNothing(rec.values[due].Cell) || !isNothing(rec.values[order].Cell) {
		t.orderLines = append(t.orderLines, orderLine{row, r.date(r.source(t, rec, due))})
	}
}

// settleOrderLines gives each order line its period, and adds up those that then have the same names.
func (r *reader) settleOrderLines() {
	for _, sheet := range schema.Sheets {
		t := r.tables[sheet]
		if t == nil || len(t.orderLines) == 0 {
			continue
		}
		r.settleDecimals()
		dropped := make([]bool, sheet.Rows.Len(r.in))
		r.placeDueLines(t, dropped)
		if !sheet.Separate {
			r.addUpLines(t, dropped)
		}
		sheet.Rows.Drop(r.in, func(row int) bool { return dropped[row] })
		t.bare = nil
	}
}

// addUpLines adds each line to the first that has its names, site and period.
func (r *reader) addUpLines(t *table, dropped []bool) {
	firsts := map[placedRow]int{}
	for _, line := range t.orderLines {
		if dropped[line.row] {
			continue
		}
		place := placedRow{names: subjectIn(r.in, t.sheet, line.row), scope: scopeIn(r.in, t.sheet, line.row)}
		if first, known := firsts[place]; known {
			r.addLine(t.sheet, first, line.row)
			dropped[line.row] = true
		} else {
			firsts[place] = line.row
		}
	}
}

// addLine adds the amounts of one row to those of another. Their figures for a unit are averaged by amount.
func (r *reader) addLine(sheet *schema.Sheet, to, from int) {
	amount := sheet.Columns[mainFigure(sheet)]
	had, more := amount.Figure(r.in, to).Value, amount.Figure(r.in, from).Value
	for _, f := range sheet.Columns {
		if f.Figure == nil || !f.Figure(r.in, from).Given {
			continue
		}
		switch sum, n := f.Figure(r.in, to), f.Figure(r.in, from); {
		case !sum.Given:
			*sum = *n
		case f.Adds:
			sum.Value += n.Value
		case sum.Value == n.Value:
		case f.Dimension == schema.MoneyPerQuantity && had > 0 && more >= 0:
			sum.Value = (sum.Value*had + n.Value*more) / (had + more)
			r.Warn(n.Cell, "Order lines that add up differ in {0}, so its average by amount was taken. To keep them apart, give each its own Customer.",
				"У строк заказов, которые складываются, различается {0}, поэтому взято среднее с учётом количества. Чтобы их разделить, укажите разных покупателей.", r.Quote(f.Name.In(r.Language)))
		default:
			r.Error(n.Cell, "This line adds up with the one in {1}, which has another {0}. Give the same in both, or give it once.",
				"Эта строка складывается со строкой в {1}, а там другое значение в столбце {0}. Укажите одно и то же или укажите его один раз.", r.Quote(f.Name.In(r.Language)), sum.Cell.Address())
		}
	}
}

// imply gives a row the Figure that a column such as Hiring cost stands for. It is false if the row says otherwise.
func (r *reader) imply(sheet *schema.Sheet, f *schema.Field, s source, row int) bool {
	figure := sheet.Columns[sheet.Keys]
	implied := figure.Choices[r.words.choices[figure].whole(string(f.Implies)).index]
	if chosen := figure.Chosen(r.in, row); chosen != nil && chosen != implied || f.StandsFor.Figure(r.in, row).Given {
		r.Error(s.at, "{0} is the {1} of the figure {2}, and this row has another figure or cost. Give it a row of its own.",
			"{0} — это {1} для показателя {2}, а в этой строке другой показатель или другие затраты. Отведите для них отдельную строку.",
			r.Quote(f.Name.In(r.Language)), r.Quote(f.StandsFor.Name.In(r.Language)), r.Quote(implied.Name.In(r.Language)))
		return false
	}
	figure.Choose(r.in, row, implied, s.at)
	return true
}
