package validate

import (
	"slices"

	"kantor/internal/domain"
)

// sameTime is the share by which two times may differ through rounding alone.
const sameTime = 1e-9

// edgesIn are where the periods start, and where the last one ends, or nil if that is not known in the unit.
func (c *checker) edgesIn(unit domain.TimeUnit) []float64 {
	edges, asked := c.edges[unit]
	if !asked {
		edges, _ = c.calendar.Edges(unit)
		c.edges[unit] = edges
	}
	return edges
}

// checkDuration wants a time that the calendar can measure.
func (c *checker) checkDuration(d *domain.Duration) {
	if !c.amounts(&d.Number) || d.Unit <= domain.InYears && c.edgesIn(d.Unit) != nil {
		return
	}
	if !d.Given || c.calendarRefused || !c.once(noCalendar, domain.Cell{Sheet: d.Cell.Sheet, Column: d.Cell.Column}) {
		return
	}
	if faults := c.calendar.Faults(); len(faults) > 0 {
		c.Error(d.Cell,
			"A time with a unit needs periods that follow one another, and {0} does not follow {1}. Give them a Start and an End with no day left out, or type a number of periods.",
			"Для срока с единицей времени периоды должны идти подряд, а {0} не следует за {1}. Задайте им начало и конец без пропусков или введите число периодов.",
			c.Quote(c.in.Periods[faults[0].Period].Period.Text), c.Quote(c.in.Periods[faults[0].Other].Period.Text))
		return
	}
	c.Error(d.Cell, "A time with a unit needs periods of known length. On the sheet Periods, give each its Start and End, or type a number of periods here.",
		"Для срока с единицей времени нужна длина периодов. На листе «Периоды» укажите начало и конец каждого или введите здесь число периодов.")
}

// arrivesInTime reports whether some of what starts in a period arrives within the plan.
func (c *checker) arrivesInTime(t int, lead domain.Duration) bool {
	if lead.Value <= 0 || !sound(&lead.Number) {
		return true
	}
	edges := c.edgesIn(lead.Unit)
	return edges == nil || edges[t]+lead.Value < edges[len(edges)-1]*(1-sameTime)
}

// leadKey is a method, or an offer of a product by a supplier.
type leadKey struct {
	name, supplier string
	offer          bool
}

// leadTimes follows the methods and offers of one site through the periods.
type leadTimes struct {
	// needed says that the input has a lead time at all.
	needed bool
	// late are those whose lead time ran past the end when they were first seen.
	late []leadKey
	// first is that lead time, and nil once something has arrived in time.
	first map[leadKey]*domain.Duration
}

func (l *leadTimes) note(key leadKey, lead *domain.Duration, inTime bool) {
	if !l.needed {
		return
	}
	if l.first == nil {
		l.first = map[leadKey]*domain.Duration{}
	}
	if _, seen := l.first[key]; inTime {
		l.first[key] = nil
	} else if !seen {
		l.first[key], l.late = lead, append(l.late, key)
	}
}

func (c *checker) hasLeadTimes() bool {
	return slices.ContainsFunc(c.in.Costs, func(row domain.CostRow) bool { return row.LeadTime.Value > 0 }) ||
		slices.ContainsFunc(c.in.Supplies, func(row domain.SupplyRow) bool { return row.LeadTime.Value > 0 })
}

func (c *checker) checkLeadTimes(l *leadTimes, site string) {
	for _, key := range l.late {
		switch lead := l.first[key]; {
		case lead == nil:
		case key.offer:
			c.Warn(lead.Cell, "With this lead time, no order of {0}{1} arrives before the plan ends, so the offer is of no use. Check the figure and its unit, or plan more periods.",
				"При таком сроке ни один заказ {0}{1} не придёт до конца плана, поэтому предложение бесполезно. Проверьте число и единицу или добавьте периоды.",
				c.Quote(key.name), c.where(site, ""))
		default:
			c.Warn(lead.Cell, "With this lead time, nothing that {0}{1} starts is ready before the plan ends, so the method is of no use. Check the figure and its unit, or plan more periods.",
				"При такой длительности способ {0}{1} ничего не выпустит до конца плана, поэтому он бесполезен. Проверьте число и единицу или добавьте периоды.",
				c.Quote(key.name), c.where(site, ""))
		}
	}
}

// checkOvertimeAt wants the shifts and their overtime to fit into the period: its days by the calendar, or else its working days.
func (c *checker) checkOvertimeAt(p *place, shifts []*domain.ShiftRow) {
	worked := p.hours.Value
	for _, row := range shifts {
		worked += p.days.Value * row.Hours.Value
	}
	length, known := c.calendar.Length(p.t, domain.InHours)
	if !known {
		length = p.days.Value * hoursInDay
	}
	free := length - worked
	if free < 0 {
		// Such a horizon is not time on the clock, but overtime still is.
		free = length
	}
	left := free
	for _, row := range shifts {
		most := &row.MaxOvertime
		if row.OvertimePay.Value > 0 && !most.Given && c.once(noEffect, row.OvertimePay.Cell) {
			c.Warn(row.OvertimePay.Cell, "The shift {0} has no Max overtime{1}, so it works none and this pay has no effect. Type the most hours that it may stay on in a period.",
				"У смены {0} нет максимума сверхурочных{1}, поэтому их не будет и эта оплата ни на что не влияет. Введите, сколько часов за период можно отработать сверх смены.",
				c.Quote(row.Shift.Text), c.where(p.site, p.period))
		}
		if most.Value <= 0 || !sound(most) || length <= 0 {
			continue
		}
		left -= most.Value
		if left < -sameTime*length && c.once(noHorizon, most.Cell) {
			c.Error(most.Cell, "The overtime{0} comes to {1} hours, but the period has only {2} hours outside its shifts. Max overtime is for the crew as a whole: lower it.",
				"Сверхурочные{0} составляют {1} ч, а вне смен в периоде остаётся лишь {2} ч. Максимум сверхурочных задаётся на смену в целом: уменьшите его.",
				c.where(p.site, p.period), c.Number(free-left), c.Number(free))
		}
	}
}

// checkPastLeadTimes warns of work or an order that would still be on its way, had the row with its lead time been kept for its period.
func (c *checker) checkPastLeadTimes() {
	if !c.hasLeadTimes() {
		return
	}
	type sited struct {
		leadKey
		site string
	}
	leads := map[sited]domain.Duration{}
	var periods relation[sited]
	note := func(key leadKey, scope *domain.Scope, lead domain.Duration) {
		at := sited{key, scope.Site.Text}
		periods.add(at, scope.Period.Text)
		if lead.Value > leads[at].Value {
			leads[at] = lead
		}
	}
	for i := range c.in.Costs {
		row := &c.in.Costs[i]
		note(leadKey{name: row.Method.Text}, &row.Scope, row.LeadTime)
	}
	for i := range c.in.Supplies {
		row := &c.in.Supplies[i]
		note(leadKey{row.Product.Text, row.Supplier.Text, true}, &row.Scope, row.LeadTime)
	}
	for i := range c.in.Actuals {
		row := &c.in.Actuals[i]
		ordered := row.Figure.Value == domain.MeasureBought
		at := sited{leadKey{row.Name.Text, row.Item.Text, ordered}, row.Site.Text}
		if !ordered && row.Figure.Value != domain.MeasureLevel || row.Amount.Value == 0 || periods.has(at, "") || periods.has(at, row.Period.Text) {
			continue
		}
		if share, _ := c.underWay(int(c.periods.numbers[row.Period.Text]), leads[at]); share > sameTime {
			c.Warn(row.Amount.Cell, "{0} has a Lead time in other periods{2}, but no row for {1}, so this counts as having arrived at once. If it is still on its way, restore that row.",
				"У {0} есть срок в других периодах{2}, но нет строки для {1}, поэтому это считается поступившим сразу. Если оно ещё в пути, верните ту строку.",
				c.Quote(row.Name.Text), c.Quote(row.Period.Text), c.seeAlso(leads[at].Cell, row.Amount.Cell))
		}
	}
}
