package resolve

import "kantor/internal/domain"

func (d directory) addLimits() {
	for i := range d.Input.Limits {
		d.addLimit(&d.Input.Limits[i])
	}
}

// periodsOf gives the first and the last period of a limit, either of which may be past, and says whether it adds over them.
func (r *resolver) periodsOf(row *domain.LimitRow) (first, last int, adds bool) {
	switch {
	case row.First.Text != "":
		return r.period(row.First.Text), r.period(row.Last.Text), true
	case row.Period.Text == domain.AllPeriods, row.Period.Text == "":
		return -r.Past, len(r.Periods) - 1, row.Period.Text != ""
	}
	return r.period(row.Period.Text), r.period(row.Period.Text), false
}

// addLimit adds a row once for each planned period in which it holds, or once for all of them.
func (d directory) addLimit(row *domain.LimitRow) {
	first, last, adds := d.periodsOf(row)
	first = max(0, first)
	limit := domain.SharedLimit{Row: row, Measure: domain.MeasureOf(row.Figure), Place: domain.Place{Site: domain.None, Period: domain.None}, Last: last}
	if row.Site.Text != "" {
		limit.Site = d.siteNumbers[row.Site.Text]
	}
	start := len(d.Limits)
	if adds && last >= 0 {
		d.Limits = append(d.Limits, limit)
	}
	for t := first; t <= last && !adds; t++ {
		limit.Period, limit.Last = t, t
		d.Limits = append(d.Limits, limit)
	}
	for side, name := range []string{row.Name.Text, row.RelativeTo.Text} {
		d.eachMember(name, limit.Measure, 1, func(member domain.Member, at domain.Place) {
			if at.Period < first || at.Period > last || limit.Site != domain.None && at.Site != limit.Site {
				return
			}
			l := &d.Limits[start]
			if !adds {
				l = &d.Limits[start+at.Period-first]
			}
			if side == 0 {
				l.Members = append(l.Members, member)
			} else {
				l.Others = append(l.Others, member)
			}
		})
	}
}
