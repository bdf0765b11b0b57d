package timeline

import (
	"math"
	"regexp"
	"strconv"
	"time"

	"kantor/internal/calendar"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
)

// timeOfDay is what an export writes after a date.
var timeOfDay = regexp.MustCompile(`(?i)[ T]+\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m|z|[+-]\d\d:\d\d)?$`)

// Days are the days that a cell could stand for. There are two for a text such as 1/2/2027, the one with the day first leading.
func (p *Periods) Days(c grid.Cell) []calendar.Date {
	// A date that has lost its format is told by its size: these are the years 1982 to 2099.
	const leastSerial, mostSerial = 30000, 73000
	switch {
	case c.Kind == grid.Date && c.Number >= 0 && c.Number <= float64(calendar.LastDate), c.Kind == grid.Number && leastSerial <= c.Number && c.Number <= mostSerial:
		return []calendar.Date{calendar.Date(math.Floor(c.Number))}
	case len(c.Text) > cell.LongestHeader:
		return nil
	}
	typed := cell.Text(c)
	days, known := p.days[typed]
	if !known {
		days = daysIn(timeOfDay.ReplaceAllString(typed, ""))
		p.days[typed] = days
	}
	return days
}

func daysIn(typed string) (days []calendar.Date) {
	const compact = "20060102"
	if _, err := strconv.Atoi(typed); err == nil {
		day, err := time.Parse(compact, typed)
		if err != nil || day.Year() < 1900 {
			return nil
		}
		return []calendar.Date{calendar.DateOf(day.Date())}
	}
	for _, label := range calendar.Readings(typed) {
		if span, dated := label.Span(); dated && label.Kind == calendar.Day {
			days = append(days, span.First)
		}
	}
	return days
}

// order is which of the day and the month the dates of a sheet put first, as far as they show it.
type order struct{ dayFirst, monthFirst bool }

// Settle picks one of a cell's two Days, if the other dates of its sheet that are typed as text allow only that order.
func (p *Periods) Settle(days []calendar.Date, sheet *grid.Grid) (day calendar.Date, settled bool) {
	o, known := p.orders[sheet]
	if !known {
		o = orderOf(sheet)
		p.orders[sheet] = o
	}
	if o.monthFirst {
		return days[1], !o.dayFirst
	}
	return days[0], o.dayFirst
}

var numericDate = regexp.MustCompile(`^\s*(\d\d?)[/-](\d\d?)[/-](\d\d){1,2}($|[ T])`)

func orderOf(sheet *grid.Grid) (o order) {
	const months = 12
	for _, row := range sheet.Rows {
		for _, c := range row.Cells {
			if c.Kind != grid.Text || c.Text == "" || !cell.IsDigit(rune(c.Text[0])) {
				continue
			}
			if parts := numericDate.FindStringSubmatch(c.Text); parts != nil {
				first, _ := strconv.Atoi(parts[1])
				second, _ := strconv.Atoi(parts[2])
				o.dayFirst = o.dayFirst || first > months && second <= months
				o.monthFirst = o.monthFirst || second > months && first <= months
			}
		}
	}
	return o
}
