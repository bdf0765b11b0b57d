package bind

import (
	"kantor/internal/calendar"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/units"
)

// date reads a day, as the days since 30 December 1899.
func (b *Binder) date(s units.Source) model.Number {
	n := model.Number{Cell: s.At}
	if cell.IsNothing(s.Cell) || b.Refuse(s.Cell, s.At) {
		return n
	}
	days := b.Periods.Days(s.Cell)
	if len(days) == 0 {
		b.Error(s.At, "A date belongs here, and {0} is not one. Type it as 2027-01-31.",
			"Здесь должна быть дата, а {0} — не дата. Введите её в виде 31.01.2027.", b.Quote(cell.Text(s.Cell)))
		return n
	}
	day, settled := days[0], true
	if len(days) > 1 {
		day, settled = b.Periods.Settle(days, s.Sheet)
	}
	if !settled {
		say := func(d calendar.Date) string { return d.Time().Format(b.Say("2 January 2006", "02.01.2006")) }
		b.Error(s.At, "{0} could be {1} or {2}, and the other dates of this sheet do not settle it. Type it as 2027-01-31.",
			"{0} может означать и {1}, и {2}, а по другим датам листа этого не определить. Введите дату в виде 31.01.2027.",
			b.Quote(cell.Text(s.Cell)), say(days[0]), say(days[1]))
		return n
	}
	n.Value, n.Given = float64(day), true
	return n
}
