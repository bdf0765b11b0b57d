package bind

import (
	"cmp"
	"slices"

	"kantor/internal/calendar"
	"kantor/internal/domain"
	"kantor/model"
)

// placeDueLines gives each line with a Due date the period that holds it, and marks those that no planned period is for.
func (b *Binder) placeDueLines(t *Table, dropped []bool) {
	periods, dates := b.Input.Periods, calendar.Of(b.Input.Periods)
	first := min(domain.PastPeriods(b.Input), len(periods)-1)
	closed := make([]bool, len(periods))
	for k := 0; k < first; k++ {
		closed[k] = slices.ContainsFunc(b.Input.Actuals, func(row model.ActualRow) bool { return row.Period.Text == periods[k].Period.Text })
	}
	for _, line := range t.orderLines {
		if !line.due.Given {
			if t.Sheet.ScopeOf(b.Input, line.row).Period == "" && len(periods) > 1 && !t.Sheet.Separate {
				b.Warn(cmp.Or(line.due.Cell, t.Sheet.Columns[0].Text(b.Input, line.row).Cell),
					"This order has no Due date and no Period, so it holds in every period that has no line of its own. Type its date.",
					"У этого заказа нет ни срока, ни периода, поэтому он действует в каждом периоде, где нет своей строки. Укажите срок.")
			}
			continue
		}
		if len(periods) == 0 || !dates.HasDates() {
			b.Broken = true
			b.Error(line.due.Cell, "A Due date needs periods with dates. On the sheet Periods, give each its Start and End, or names such as Jan 2027.",
				"Для срока нужны периоды с датами. На листе «Периоды» укажите начало и конец каждого или назовите их, например, «янв 2027».")
			return
		}
		day, period := calendar.Date(line.due.Value), t.Sheet.Period.Text(b.Input, line.row)
		k, within := dates.Holding(day)
		start, _ := dates.Dates(0)
		end, _ := dates.Dates(len(periods) - 1)
		switch {
		case period.Text != "" && within && period.Text != periods[k].Period.Text:
			b.Error(line.due.Cell, "This date is in {0}, and the row's Period is {1}. Correct one, or clear it.",
				"Эта дата относится к периоду {0}, а в строке указан {1}. Исправьте или очистите одно из двух.", b.Quote(periods[k].Period.Text), b.Quote(period.Text))
		case !within && day > start.First && day <= end.Last:
			b.Error(line.due.Cell, "No period holds this date. Move it into one, or let the periods on the sheet Periods leave no day out.",
				"Эта дата не попадает ни в один период. Перенесите её или задайте периоды на листе «Периоды» без пропусков.")
			dropped[line.row] = true
		case !within && day > start.First:
			dropped[line.row] = true
			b.Warn(line.due.Cell, "This line is due after the last period, and was left out.", "Срок этой строки позже последнего периода, поэтому она пропущена.")
		case within && closed[k]:
			// It stays a row of its own period, which is not planned, so that what is still owed has its customer.
			b.Warn(line.due.Cell, "This line is due in a period that the sheet Actuals has closed, and was left out. If it is still open, give it a new date.",
				"Срок этой строки приходится на период, закрытый на листе «Факт», поэтому она пропущена. Если она ещё не выполнена, укажите новый срок.")
		case !within, k < first:
			k = first
			b.Warn(line.due.Cell, "This line is overdue, and counts in the first planned period, {0}.",
				"Срок этой строки уже прошёл, поэтому она отнесена к первому плановому периоду, {0}.", b.Quote(periods[k].Period.Text))
		}
		if !dropped[line.row] {
			*period = model.Name{Text: periods[k].Period.Text, Cell: line.due.Cell}
		}
	}
}
