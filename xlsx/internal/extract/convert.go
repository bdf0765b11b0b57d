package extract

import (
	"cmp"
	"strconv"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// convert gives each file its cells.
func (c *call) convert(files []*delimited) {
	for _, f := range files {
		f.survey()
	}
	for _, f := range files {
		v := converter{call: c, delimited: f}
		for _, other := range files {
			if other != f {
				v.otherMarks |= other.marks
				v.otherOrders |= other.orders
			}
		}
		v.fill()
	}
}

// converter types the fields of one file. It speaks of each doubt once.
type converter struct {
	*call
	*delimited
	// otherMarks and otherOrders are those that the other files show.
	otherMarks          Mark
	otherOrders         Order
	saidMark, saidOrder bool
}

func (v *converter) fill() {
	g := &grid.Grid{Name: v.Sheet}
	for r, record := range v.records {
		row := grid.Row{Number: int32(r + 1), Cells: make([]grid.Cell, 0, filled(record))}
		for i, field := range record {
			if cell := v.cell(field, r, i); cell.Kind != grid.Text || cell.Text != "" {
				cell.Column = int32(i + 1)
				row.Cells = append(row.Cells, cell)
			}
		}
		if len(row.Cells) > 0 {
			g.Rows = append(g.Rows, row)
		}
	}
	*v.table = Table{Grid: g, Header: int32(v.header + 1)}
}

func (v *converter) cell(field string, r, i int) grid.Cell {
	// Some systems write ="007" so that Excel keeps the zeros.
	if code, ok := strings.CutPrefix(field, `="`); ok && strings.Index(code, `"`) == len(code)-1 && code != "" {
		return grid.Cell{Kind: grid.Text, Text: code[:len(code)-1]}
	}
	c, at := &v.columns[i], v.at(r+1, i+1)
	switch {
	case r == v.header:
		c = &column{names: true, digits: grid.Text, dates: !isDigits(field) && len(field) >= len("1.1.2027") && strings.Contains(field, "20")}
	case r < v.header:
		c = &column{digits: grid.Number, unread: true}
	}
	if d, ok := c.date(field); ok {
		if order := v.orderOf(d, c, field, at); order != 0 {
			return grid.Cell{Kind: grid.Date, Number: d.under(order)}
		}
	} else if n, ok := c.number(field); ok && (r > v.header || !n.inDoubt()) {
		if mark := v.markOf(n, c, field, at); mark != 0 {
			return grid.Cell{Kind: grid.Number, Number: n.under(mark), Percent: n.percent}
		}
	}
	return grid.Cell{Kind: grid.Text, Text: field}
}

// orderOf is the order to read a date in, or 0 if it stays text.
func (v *converter) orderOf(d date, c *column, field string, at model.Cell) Order {
	if v.Dates != 0 {
		return v.Dates & d.valid
	}
	if !d.inDoubt() {
		return cmp.Or(d.shows(), DayFirst)
	}
	order := v.orders
	if d.dotted {
		order = cmp.Or(order, DayFirst)
	}
	order = cmp.Or(order, v.otherOrders)
	if order == DayFirst || order == MonthFirst {
		return order
	}
	if !c.unread && !v.saidOrder {
		v.saidOrder = true
		v.fail(at, "The date {0} could have its day first or its month, and the other dates do not settle that. Give --dates dmy or --dates mdy.",
			"В дате {0} первым может быть и день, и месяц, и по другим датам этого не понять. Задайте --dates dmy или --dates mdy.", v.Quote(field))
	}
	return 0
}

// markOf is the decimal mark to read a number by, or 0 if it stays text.
//
// For a number in doubt the column's other numbers decide. Failing those, the evidence is the file's other columns, then
// the other files, then the separator. The first that has anything to say decides, but to drop a mark multiplies
// the number by a thousand: that is done only if none of the three speaks against it, and with a warning.
func (v *converter) markOf(n number, c *column, field string, at model.Cell) Mark {
	switch {
	case v.Decimal != 0:
		if v.Decimal&n.valid == 0 && !c.unread && !v.saidMark {
			v.saidMark = true
			v.fail(at, "{0} does not use the decimal mark that --decimal gives. Correct it, or leave that option out.",
				"В {0} не тот десятичный знак, что задан ключом --decimal. Исправьте число или не задавайте этот ключ.", v.Quote(field))
		}
		return v.Decimal & n.valid
	case !n.inDoubt():
		return cmp.Or(n.shows(), Point)
	case c.marks == Point || c.marks == Comma:
		return c.marks
	}
	written, bySeparator := Point, map[rune]Mark{',': Point, ';': Comma}[v.separator]
	if strings.Contains(field, ",") {
		written = Comma
	}
	mark, all := cmp.Or(v.marks, v.otherMarks, bySeparator), v.marks|v.otherMarks|bySeparator
	if mark == written {
		return mark
	}
	settled := all == Point || all == Comma
	switch {
	case v.saidMark:
	case settled:
		v.warn(at, "{0} was read as {1}, with a separator of thousands, and so were others like it. If that is its decimal mark, import again with --decimal.",
			"{0} прочитано как {1}, с разделителем тысяч, и так же другие такие числа. Если это десятичный знак, повторите импорт с ключом --decimal.",
			v.Quote(field), plain(n.under(all)))
	default:
		v.fail(at, "{0} could be {1} or {2}, and neither the other numbers nor the separator settle the decimal mark. Give --decimal point or --decimal comma.",
			"{0} может означать и {1}, и {2}, а ни по другим числам, ни по разделителю десятичный знак не определить. Задайте --decimal point или --decimal comma.",
			v.Quote(field), v.Number(n.under(written)), plain(n.under(Point+Comma-written)))
	}
	v.saidMark = true
	if !settled {
		return 0
	}
	return all
}

// plain writes a number with no separator of thousands, which would bring the doubt back.
func plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
