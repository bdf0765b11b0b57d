package review

import (
	"cmp"
	"maps"
	"slices"

	"kantor/internal/calendar"
	"kantor/model"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// seriesOf is what the rows for one name and site have in common over the periods.
func seriesOf(in *model.Input, sheet *schema.Sheet, row int) schema.Place {
	place := sheet.PlaceOf(in, row)
	place.Period = ""
	return place
}

// neverFalls reports whether some name has an amount that is no less on each later row, as a running total is.
func neverFalls(in *model.Input, sheet *schema.Sheet) bool {
	for _, f := range sheet.Columns {
		last, falls := map[schema.Place]float64{}, map[schema.Place]bool{}
		for row := 0; f.Figure != nil && !f.Dimension.IsMoney() && row < sheet.Rows.Len(in); row++ {
			if n := f.Figure(in, row); n.Given && sheet.ScopeOf(in, row).Period != "" {
				series := seriesOf(in, sheet, row)
				falls[series] = falls[series] || n.Value < last[series]
				last[series] = n.Value
			}
		}
		if slices.Contains(slices.Collect(maps.Values(falls)), false) {
			return true
		}
	}
	return false
}

// warnOfBlankPeriods speaks of a limit or a price that is filled in most of a name's periods, and left blank in a row for another.
func (r *reviewer) warnOfBlankPeriods(t *bind.Table) {
	if len(r.Input.Periods) < 3 || t.Sheet.Period == nil || t.Sheet.Separate {
		return
	}
	for _, f := range t.Sheet.Columns {
		if f.Figure == nil || !f.Unlimited && !f.Expected {
			continue
		}
		for _, row := range r.blankPeriods(t, f) {
			name, period := t.Sheet.Columns[0].Text(r.Input, row), t.Sheet.Period.Text(r.Input, row)
			r.Warn(cmp.Or(f.Figure(r.Input, row).Cell, period.Cell),
				"{0} has a figure for {1} in most periods, but it is blank in {2}, where none then applies. Fill it in, with 0 or \"no limit\" if that is meant.",
				"У {0} столбец {1} заполнен в большинстве периодов, но в периоде {2} он пуст и не действует вовсе. Заполните его; если так и задумано, введите 0 или «без ограничения».",
				r.Quote(name.Text), r.Quote(f.Name.In(r.Language)), r.Quote(period.Text))
		}
	}
}

// blankPeriods lists those rows for one column.
func (r *reviewer) blankPeriods(t *bind.Table, f *schema.Field) (blanks []int) {
	in, sheet := r.Input, t.Sheet
	rows := sheet.Rows.Len(in)
	filled := 0
	for row := range rows {
		if f.Figure(in, row).Given {
			filled++
		}
	}
	if filled == 0 || filled == rows {
		return nil
	}
	// lead is a series' filled rows less twice its blank ones.
	lead, covered := map[schema.Place]int{}, map[schema.Place]bool{}
	for row := range rows {
		n, k := f.Figure(in, row), seriesOf(in, sheet, row)
		switch period := sheet.ScopeOf(in, row).Period; {
		case period == "":
			covered[k] = covered[k] || n.Given
		case sheet.Part != nil && sheet.Part(in, row):
		case n.Given:
			lead[k]++
		case cell.IsBlank(t.Typed(n.Cell)) && !r.isPast(period):
			lead[k] -= 2
			blanks = append(blanks, row)
		}
	}
	return slices.DeleteFunc(blanks, func(row int) bool {
		k := seriesOf(in, sheet, row)
		everywhere := schema.Place{Names: k.Names}
		return lead[k] < 0 || covered[k] || k != everywhere && (covered[everywhere] || lead[everywhere] > 0)
	})
}

func (r *reviewer) isPast(period string) bool {
	return slices.ContainsFunc(r.past, func(row model.PeriodRow) bool { return row.Period.Text == period })
}

// warnOfSummingPeriod speaks of a period such as "YTD", which the calendar cannot place, if its demand is that of its neighbours together.
func (r *reviewer) warnOfSummingPeriod() {
	periods := r.Input.Periods
	var unplaced []int
	for t := range periods {
		if calendar.Parse(periods[t].Period.Text).Kind == calendar.Unknown {
			unplaced = append(unplaced, t)
		}
	}
	if 2*len(unplaced) > len(periods) {
		// Among seasons and the like, only the name of a length of time stands out.
		unplaced = slices.DeleteFunc(unplaced, func(t int) bool {
			u := unit.Parse(periods[t].Period.Text)
			return u.Unknown != "" || !u.Time.IsCalendar() && !u.PerTime.IsCalendar()
		})
	}
	if len(unplaced) == 0 {
		return
	}
	demand := map[string]float64{}
	for i := range r.Input.Demands {
		row := &r.Input.Demands[i]
		demand[row.Period.Text] += row.Demand.Value + row.Forecast.Value
	}
	for _, t := range unplaced {
		for _, step := range []int{-1, 1} {
			sum, terms, own := 0.0, 0, demand[periods[t].Period.Text]
			for k := t + step; k >= 0 && k < len(periods) && sum < own; k += step {
				if x := demand[periods[k].Period.Text]; x > 0 && !slices.Contains(unplaced, k) {
					sum, terms = sum+x, terms+1
				}
			}
			if terms > 1 && cell.AddsUp(own, sum) {
				r.Warn(periods[t].Period.Cell, "The demand of {0} is the sum of the periods next to it, and it was planned as one more period. If it is a total, delete it from this sheet.",
					"Потребность периода {0} равна сумме соседних, а он запланирован как ещё один период. Если это итог, удалите его с этого листа.", r.Quote(periods[t].Period.Text))
				break
			}
		}
	}
}
