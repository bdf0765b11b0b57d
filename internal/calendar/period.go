package calendar

import (
	"slices"
	"time"
)

// period is a length of time, and its place among the periods of the same scale.
type period struct {
	label               Label
	days, months, years float64
	scale               scale
	// start and end are on the scale. The end is the start of whatever follows.
	start, end int
}

// scale is what a period's place is counted in. Only places on one scale can be compared.
type scale uint8

const (
	noScale scale = iota
	realDays
	// looseMonths and looseDays have no year that would tie them to dates.
	looseMonths
	looseDays
)

// A period without dates lies in a year that is not a leap year.
const (
	commonYear  = 2001
	daysInYear  = 365
	daysInMonth = daysInYear / 12.0
)

func dated(label Label, span Span) period {
	firstMonth, firstPart := span.First.inMonths()
	lastMonth, lastPart := (span.Last + 1).inMonths()
	p := period{
		label: label, scale: realDays, start: int(span.First), end: int(span.Last + 1),
		days: float64(span.Last + 1 - span.First), months: float64(lastMonth-firstMonth) + lastPart - firstPart,
	}
	// Whole months are twelfths of a year. Any other period has its share of the year's days, so that weeks are alike.
	p.years = p.months / 12
	if firstPart != 0 || lastPart != 0 {
		firstYear, firstPart := span.First.inYears()
		lastYear, lastPart := (span.Last + 1).inYears()
		p.years = float64(lastYear-firstYear) + lastPart - firstPart
	}
	return p
}

// place gives the periods the times that their labels stand for.
func place(labels []Label) []period {
	periods := make([]period, len(labels))
	var previous period
	for t, label := range labels {
		switch span, known := label.Span(); {
		case known:
			periods[t] = dated(label, span)
		case label.Kind == Day || label.Kind == Week:
			periods[t] = inLooseDays(label, previous)
		case label.Kind != Unknown:
			periods[t] = inLooseMonths(label, previous)
		}
		previous = periods[t]
	}
	if !widenMonths(periods) {
		widenWeeks(periods)
	}
	for t := range periods {
		if periods[t].scale != realDays {
			periods[t].years = periods[t].months / 12
		}
	}
	return periods
}

func inLooseMonths(label Label, previous period) period {
	months := label.Kind.months()
	p := period{label: label, scale: looseMonths, months: float64(months), days: float64(months) * daysInMonth}
	first := max(0, label.Number-1) * months
	if label.named() && label.Kind != Year {
		p.days = float64(DateOf(commonYear, time.Month(1+first+months), 1) - DateOf(commonYear, time.Month(1+first), 1))
	}
	p.start = 12*label.Year + first
	if label.Year == 0 && label.Kind != Year && first < 12 && previous.scale == looseMonths {
		p.start = inTurn(first, 12, previous)
	}
	p.end = p.start + months
	return p
}

func inLooseDays(label Label, previous period) period {
	p := period{label: label, scale: looseDays, days: 1, start: label.Number - 1}
	cycle := 0
	switch {
	case label.Kind == Week:
		p.days, p.start, cycle = 7, 7*(label.Number-1), 7*52
	case label.Weekday:
		cycle = 7
	case label.Month != 0:
		p.start = int(DateOf(commonYear, label.Month, label.Number) - DateOf(commonYear, time.January, 1))
		cycle = daysInYear
	}
	if previous.scale == looseDays && previous.label.Kind == label.Kind {
		newYear := label.Kind == Week && label.Number == 1 && previous.label.Number >= 52
		if newYear || label.Number == previous.label.Number+1 && label.Month == previous.label.Month {
			p.start = previous.end
		} else if cycle > 0 {
			p.start = inTurn(p.start, cycle, previous)
		}
	}
	p.end, p.months = p.start+int(p.days), p.days/daysInMonth
	return p
}

// inTurn places a name that comes round in a cycle, as months do. January after December
// is in the next year, but February after March is a step back.
func inTurn(start, cycle int, previous period) int {
	start += previous.start / cycle * cycle
	if start < previous.end && 2*(start+cycle-previous.end) < cycle {
		start += cycle
	}
	return start
}

// widenWeeks reads a list of days that are a week or a fortnight apart as the starts of such periods.
func widenWeeks(periods []period) {
	if len(periods) < 2 {
		return
	}
	first := periods[0]
	step := max(periods[1].start-first.start, first.start-periods[1].start)
	if step != 7 && step != 14 || slices.ContainsFunc(periods, func(p period) bool {
		return p.label.Kind != Day || p.scale != first.scale || (p.start-first.start)%step != 0
	}) {
		return
	}
	for t, p := range periods {
		if p.scale == realDays {
			periods[t] = dated(p.label, Span{Date(p.start), Date(p.start + step - 1)})
		} else {
			periods[t].end, periods[t].days, periods[t].months = p.start+step, float64(step), float64(step)/daysInMonth
		}
	}
}

// widenMonths reads the first or the last days of months as those months. If they, or the names of months, are
// evenly a quarter, a half-year or a year apart, they start or end such periods. It reports whether the list is of that sort.
func widenMonths(periods []period) bool {
	if len(periods) < 2 || !allDated(periods) {
		return false
	}
	starts, ends := true, true
	months := make([]int, len(periods))
	for t, p := range periods {
		short := p.label.Kind == Day || p.label.Kind == Month
		starts = starts && short && Date(p.start).Time().Day() == 1
		ends = ends && short && Date(p.end).Time().Day() == 1
		months[t], _ = Date(p.start).inMonths()
	}
	if !starts && !ends {
		return false
	}
	step := evenStep(months)
	// Of months, December ends a year and March a quarter, but April starts a fiscal year.
	endsPeriod := !starts || ends && months[0]%step == 0
	for t, p := range periods {
		first := time.Month(months[t])
		if endsPeriod {
			first -= time.Month(step - 1)
		}
		periods[t] = dated(p.label, Span{DateOf(0, first, 1), DateOf(0, first+time.Month(step), 1) - 1})
	}
	return true
}

// evenStep is 3, 6 or 12 if the months are all that far apart, and otherwise 1. Two months make a series only of years.
func evenStep(months []int) int {
	step := months[1] - months[0]
	for t := 2; t < len(months); t++ {
		if months[t]-months[t-1] != step {
			return 1
		}
	}
	if step == 12 || (step == 3 || step == 6) && len(months) > 2 {
		return step
	}
	return 1
}
