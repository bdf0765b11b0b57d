package extract

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"kantor/internal/calendar"
)

// Order is a set of the orders in which a date may give its day and its month.
type Order uint8

// The orders.
const (
	DayFirst   Order = firstWay
	MonthFirst Order = secondWay
)

// date is a field that reads as one in at least one order.
type date struct {
	// The readings are its serial numbers.
	readings[Order]
	// dotted dates have their day first unless something shows otherwise.
	dotted bool
}

var datePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{1,4})([-./ ])(\d{1,2}|[A-Za-z]{3})([-./ ])(\d{1,4})(?:[ T]+(\d{1,2}:\d\d(?::\d\d)?)(?:\.\d+)? ?([AaPp][Mm])?)?$`)
})

// parseDate reads a day, with or without a time. Only where dates are expected may the year have
// two digits or the parts run together, since codes look the same.
func parseDate(field string, expected bool) (d date, ok bool) {
	if expected && len(field) == len("20270131") && isDigits(field) {
		field = field[:4] + "-" + field[4:6] + "-" + field[6:]
	}
	if len(field) < len("1/1/27") || !isDigits(field[:1]) {
		return d, false
	}
	m := datePattern().FindStringSubmatch(field)
	if m == nil || m[2] != m[4] {
		return d, false
	}
	first, second, year := m[1], m[3], m[5]
	clock, ok := timeOfDay(m[6], m[7])
	named, err := time.Parse("Jan", second)
	fixed := err == nil
	switch {
	case fixed:
		second = strconv.Itoa(int(named.Month()))
	case m[2] == " ":
		return d, false
	}
	if len(first) == len("2027") {
		first, year, fixed = year, first, true
	}
	if expected && len(year) == len("27") {
		year = "20" + year
	}
	if serial, valid := serialOf(year, second, first); valid {
		d.valid, d.first = DayFirst, serial+clock
	}
	if fixed {
		return date{readings: readings[Order]{bothWays, d.first, d.first}}, ok && d.valid != 0
	}
	if serial, valid := serialOf(year, first, second); valid {
		d.valid, d.second = d.valid|MonthFirst, serial+clock
	}
	d.dotted = m[2] == "."
	return d, ok && d.valid != 0
}

// serialOf takes the years that both of Excel's calendars have.
func serialOf(year, month, day string) (serial float64, valid bool) {
	const firstYear = 1904
	t, err := time.Parse("2006-1-2", year+"-"+month+"-"+day)
	if err != nil || t.Year() < firstYear {
		return 0, false
	}
	return float64(calendar.DateOf(t.Date())), true
}

// timeOfDay is a share of the day.
func timeOfDay(clock, half string) (share float64, ok bool) {
	if clock == "" {
		return 0, true
	}
	if strings.Count(clock, ":") == 1 {
		clock += ":00"
	}
	layout := time.TimeOnly
	if half != "" {
		layout = "3:04:05PM"
	}
	t, err := time.Parse(layout, clock+strings.ToUpper(half))
	return t.Sub(t.Truncate(24*time.Hour)).Hours() / 24, err == nil
}
