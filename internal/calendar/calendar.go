// Package calendar gives the periods of a plan their dates and lengths, from their
// Start and End or from their names, and says where they do not follow one another.
package calendar

import (
	"math"
	"slices"
	"sort"
	"time"

	"kantor/internal/domain"
)

// Date is a day, counted from 30 December 1899 as Excel does.
type Date int

// unixEpoch is 1 January 1970.
const unixEpoch Date = 25569

// DateOf is the date of a day. Months and days past their range carry over.
func DateOf(year int, month time.Month, day int) Date {
	const secondsInDay = 24 * 60 * 60
	return unixEpoch + Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()/secondsInDay)
}

// Time is the midnight at which the day starts, in UTC.
func (d Date) Time() time.Time {
	return time.Date(1970, time.January, 1+int(d-unixEpoch), 0, 0, 0, 0, time.UTC)
}

// Label is that of any name of the day.
func (d Date) Label() Label {
	year, month, day := d.Time().Date()
	return Label{Kind: Day, Year: year, Month: month, Number: day}
}

// inMonths places the start of the day on a scale on which every month is one long.
func (d Date) inMonths() (whole int, part float64) {
	year, month, day := d.Time().Date()
	days := DateOf(year, month+1, 1) - DateOf(year, month, 1)
	return 12*year + int(month), float64(day-1) / float64(days)
}

// inYears is inMonths for years.
func (d Date) inYears() (whole int, part float64) {
	year := d.Time().Year()
	return year, float64(d.Time().YearDay()-1) / float64(DateOf(year+1, time.January, 1)-DateOf(year, time.January, 1))
}

// Span is a run of days, with both of its ends.
type Span struct {
	First, Last Date
}

// Holds reports whether every day of another span lies in this one.
func (s Span) Holds(other Span) bool { return s.First <= other.First && other.Last <= s.Last }

// LastDate is 31 December 9999, the last day that Excel knows.
const LastDate Date = 2958465

// Calendar is what is known of the time of a list of periods.
type Calendar struct {
	periods  []period
	faults   []Fault
	allDated bool
}

// Of makes the calendar of the sheet Periods. Without periods, the plan is one period of unknown length.
func Of(rows []domain.PeriodRow) *Calendar {
	if len(rows) == 0 {
		return &Calendar{periods: make([]period, 1)}
	}
	// "1/2/2027" and "Jan 11" have two readings. The one in which the periods follow one another is meant.
	c := read(rows, usualReading)
	if len(c.faults) > 0 {
		if other := read(rows, otherReading); len(other.faults) < len(c.faults) && other.HasLengths() {
			return other
		}
	}
	return c
}

func read(rows []domain.PeriodRow, reading reading) *Calendar {
	labels := make([]Label, len(rows))
	for t := range rows {
		labels[t] = parse(rows[t].Period.Text, reading)
		if labels[t].Kind == Unknown {
			labels[t] = parse(withoutStatus(rows[t].Period.Text), reading)
		}
	}
	c := &Calendar{periods: place(labels)}
	if starts := placeStarts(rows); starts != nil && !allDated(c.periods) {
		c.periods = starts
	}
	for t := range rows {
		if span, typed := typedSpan(&rows[t]); typed {
			c.periods[t] = dated(labels[t], span)
		}
	}
	c.faults, c.allDated = faultsOf(c.periods), allDated(c.periods)
	return c
}

// placeStarts gives the periods of rows that have only a Start, if those are evenly a week or a month apart.
func placeStarts(rows []domain.PeriodRow) []period {
	labels := make([]Label, len(rows))
	for t := range rows {
		start := rows[t].Start.Value
		if !rows[t].Start.Given || rows[t].End.Given || math.IsNaN(start) || start < 0 || start > float64(LastDate) {
			return nil
		}
		labels[t] = Date(start).Label()
	}
	periods := place(labels)
	if periods[0].days == 1 || len(faultsOf(periods)) > 0 {
		return nil
	}
	return periods
}

func typedSpan(row *domain.PeriodRow) (Span, bool) {
	start, end := math.Floor(row.Start.Value), math.Floor(row.End.Value)
	if row.Start.Given && row.End.Given && 0 <= start && start <= end && end <= float64(LastDate) {
		return Span{Date(start), Date(end)}, true
	}
	return Span{}, false
}

// HasDates reports whether every period has dates.
func (c *Calendar) HasDates() bool { return c.allDated }

func allDated(periods []period) bool {
	return !slices.ContainsFunc(periods, func(p period) bool { return p.scale != realDays })
}

// HasLengths reports whether every period has a length.
func (c *Calendar) HasLengths() bool { return allMeasured(c.periods) }

func allMeasured(periods []period) bool {
	return !slices.ContainsFunc(periods, func(p period) bool { return p.scale == noScale })
}

// Dates are the first and the last day of a period, if they are known.
func (c *Calendar) Dates(t int) (span Span, known bool) {
	p := &c.periods[t]
	if p.scale != realDays {
		return Span{}, false
	}
	return Span{Date(p.start), Date(p.end - 1)}, true
}

// Label is what the name of a period says of it.
func (c *Calendar) Label(t int) Label { return c.periods[t].label }

// Length is the length of a period in a unit, if it is known.
func (c *Calendar) Length(t int, unit domain.TimeUnit) (length float64, known bool) {
	if unit == domain.InPeriods {
		return 1, true
	}
	p := &c.periods[t]
	return measure(p.days, p.months, p.years, unit), p.scale != noScale
}

// Edges are the moments at which the periods start, and at which the last one ends, counted in a unit
// from the start of the first. They are known if all periods have lengths and follow one another.
func (c *Calendar) Edges(unit domain.TimeUnit) (edges []float64, known bool) {
	if unit != domain.InPeriods && (!c.HasLengths() || len(c.faults) > 0) {
		return nil, false
	}
	edges = make([]float64, len(c.periods)+1)
	var days, months, years float64
	for t := range c.periods {
		days += c.periods[t].days
		months += c.periods[t].months
		years += c.periods[t].years
		edges[t+1] = measure(days, months, years, unit)
		if unit == domain.InPeriods {
			edges[t+1] = float64(t + 1)
		}
	}
	return edges, true
}

func measure(days, months, years float64, unit domain.TimeUnit) float64 {
	switch unit {
	case domain.InHours:
		return days * 24
	case domain.InWeeks:
		return days / 7
	case domain.InMonths:
		return months
	case domain.InQuarters:
		return months / 3
	case domain.InYears:
		return years
	default:
		return days
	}
}

// Holding is the period that holds a day.
func (c *Calendar) Holding(day Date) (t int, found bool) {
	t = sort.Search(len(c.periods), func(t int) bool { return c.periods[t].end > int(day) })
	if t < len(c.periods) && c.periods[t].scale == realDays && c.periods[t].start <= int(day) {
		return t, true
	}
	// The search holds only for periods in order.
	for t := 0; t < len(c.periods) && (len(c.faults) > 0 || !c.allDated); t++ {
		if span, known := c.Dates(t); known && span.Holds(Span{day, day}) {
			return t, true
		}
	}
	return 0, false
}

// Faults are the places at which the periods do not follow one another.
func (c *Calendar) Faults() []Fault { return c.faults }
