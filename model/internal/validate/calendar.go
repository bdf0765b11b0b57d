package validate

import (
	"math"
	"slices"

	"kantor/internal/calendar"
	"kantor/internal/domain"
)

// checkCalendar wants the periods to follow one another in time.
func (c *checker) checkCalendar() {
	c.calendar, c.edges = calendar.Of(c.in.Periods), map[domain.TimeUnit][]float64{}
	before := c.errors
	for t := range c.in.Periods {
		c.checkDates(t)
	}
	if c.errors == before && len(c.periods.first) == len(c.in.Periods) {
		for _, fault := range c.calendar.Faults() {
			c.reportFault(fault)
		}
		if !c.calendar.HasLengths() {
			c.checkCountedPeriods()
			c.checkYearlessRanges()
		}
	}
	c.calendarRefused = c.errors > before
}

func (c *checker) checkDates(t int) {
	row := &c.in.Periods[t]
	for _, day := range []*domain.Number{&row.Start, &row.End} {
		if day.Given && (math.IsNaN(day.Value) || day.Value < 1 || day.Value > float64(calendar.LastDate)) {
			c.Error(day.Cell, "This is not a date. Type the day, with its month and year.", "Это не дата. Введите день, месяц и год.")
			return
		}
	}
	_, dated := c.calendar.Dates(t)
	switch {
	case row.Start.Given && row.End.Given && math.Floor(row.End.Value) < math.Floor(row.Start.Value):
		c.Error(row.End.Cell, "The period {0} ends before it starts. Start is its first day, and End its last.",
			"Период {0} кончается раньше, чем начинается. Начало — это его первый день, а конец — последний.", c.Quote(row.Period.Text))
	case row.Start.Given != row.End.Given && !dated:
		blank := &row.End
		if row.End.Given {
			blank = &row.Start
		}
		c.Warn(cellOf(blank, &row.Period), "The period {0} has only one of Start and End, so its dates are not known. Type both.",
			"У периода {0} указано только начало или только конец, поэтому его даты неизвестны. Введите и то и другое.", c.Quote(row.Period.Text))
	}
}

// reportFault words a fault of the calendar. Format 3 refuses dates that do not follow one another.
// Otherwise it is a warning, since older formats took the periods as listed.
func (c *checker) reportFault(fault calendar.Fault) {
	report := c.Warn
	if c.format == 3 && c.calendar.HasDates() {
		report = c.Error
	}
	row := &c.in.Periods[fault.Period]
	at, period, other := row.Period.Cell, c.Quote(row.Period.Text), c.Quote(c.in.Periods[fault.Other].Period.Text)
	switch kind := c.calendar.Label(fault.Period).Kind; fault.Kind {
	case calendar.Holds:
		report(at, "{0} includes {1}, so as one more period it counts that time twice. If it is a total, delete it here and on the other sheets.",
			"{0} включает {1}, и как отдельный период учитывает это время дважды. Если это итог, удалите его здесь и на других листах.", period, other)
	case calendar.Overlaps:
		report(firstPlace(givenCell(&row.Start), at), "{0} and {1} share some time. Each period must start on the day after the last one ends.",
			"Периоды {0} и {1} пересекаются. Каждый период должен начинаться на следующий день после конца предыдущего.", period, other)
	case calendar.Earlier:
		report(at, "{0} comes before {1} in time, but stands after it, and periods are planned as listed. Sort this sheet from the earliest to the latest.",
			"{0} по времени раньше, чем {1}, но стоит ниже, а периоды планируются в порядке списка. Расположите их от ранних к поздним.", period, other)
	case calendar.Gap:
		// Working days skip their weekends, and a long study may look at every fifth year.
		if kind != calendar.Day && kind != calendar.Year || row.Start.Given {
			report(firstPlace(givenCell(&row.Start), at), "Time passes between {1} and {0}, but the plan goes straight from one to the other. Add what is missing, or correct the dates.",
				"Между {1} и {0} есть промежуток, а в плане они идут подряд. Добавьте пропущенное или исправьте даты.", period, other)
		}
	}
}

func givenCell(n *domain.Number) domain.Cell {
	if n.Given {
		return n.Cell
	}
	return domain.Cell{}
}

// checkCountedPeriods questions names such as P1, P10, P2 or III, II, I, which count the periods but are not in that order.
// The count may start again once, as weeks do at New Year.
func (c *checker) checkCountedPeriods() {
	if len(c.periods.first) == 0 {
		return
	}
	var numbers []int
	_, stem, _ := calendar.Count(c.periods.first[0].Text)
	for _, period := range c.periods.first {
		number, rest, counted := calendar.Count(period.Text)
		if !counted || rest != stem {
			return
		}
		numbers = append(numbers, number)
	}
	for t := 1; t < len(numbers); t++ {
		startsAgain := numbers[t] == 1 && numbers[t-1] > 3 && slices.IsSorted(numbers[t:]) && numbers[len(numbers)-1] < numbers[0]
		if numbers[t] < numbers[t-1] && !startsAgain {
			c.reportFault(calendar.Fault{Kind: calendar.Earlier, Period: t, Other: t - 1})
		}
	}
}

// checkYearlessRanges questions names such as "11–17 Jan" and "4–10 Jan", which have no dates but do have an order.
func (c *checker) checkYearlessRanges() {
	for t := 1; t < len(c.in.Periods); t++ {
		own, isRange := calendar.ParseYearlessRange(c.in.Periods[t].Period.Text)
		above, follows := calendar.ParseYearlessRange(c.in.Periods[t-1].Period.Text)
		if isRange && follows && own.Precedes(above) {
			c.reportFault(calendar.Fault{Kind: calendar.Earlier, Period: t, Other: t - 1})
		}
	}
}

// unevenStep is the first planned period that lies further from the one before it than a single period of the usual length, or None.
func (c *checker) unevenStep() int {
	// Months differ by a tenth in days, and so do weeks in months.
	const slack = 1.2
	for _, fault := range c.calendar.Faults() {
		if fault.Kind == calendar.Gap && fault.Period > c.past && c.calendar.Label(fault.Period).Kind != calendar.Day {
			return fault.Period
		}
	}
	if !c.calendar.HasLengths() {
		return domain.None
	}
	shortest, longest, after := math.Inf(1), 0.0, domain.None
	for t := c.past; t+1 < len(c.in.Periods); t++ {
		days, _ := c.calendar.Length(t, domain.InDays)
		shortest = min(shortest, days)
		if days > longest {
			longest, after = days, t+1
		}
	}
	if longest > slack*shortest {
		return after
	}
	return domain.None
}

// suggestPeriod offers another spelling of a period, but never another period.
func (c *checker) suggestPeriod(name *domain.Name) string {
	label := calendar.Parse(name.Text)
	if label.Kind == calendar.Unknown {
		return c.suggest(&c.periods, name)
	}
	if c.errors > len(c.periods.first)+mostSuggestions {
		return ""
	}
	for _, period := range c.periods.first {
		if other := calendar.Parse(period.Text); other == label {
			return c.Say(" Did you mean {0}?", " Возможно, имелось в виду {0}.", c.Quote(period.Text))
		}
	}
	return ""
}
