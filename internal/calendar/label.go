package calendar

import "time"

// Kind is the length of time that a name stands for.
type Kind uint8

// The kinds, from the shortest. A name that says nothing of time is Unknown.
const (
	Unknown Kind = iota
	Day
	Week
	Month
	Quarter
	HalfYear
	Year
)

func (k Kind) months() int {
	return [...]int{Month: 1, Quarter: 3, HalfYear: 6, Year: 12}[k]
}

// Label is what a period's name says. All spellings of one period have equal labels.
type Label struct {
	Kind Kind
	// Year is zero if the name has none.
	Year int
	// Number counts from 1: the day of its month or week, or else the period in its year or in the plan.
	Number int
	// Month is that of a day.
	Month time.Month
	// Weekday marks a day that has only its name, such as Monday.
	Weekday bool
	// Ordinal marks a name that only counts, such as "Month 2", which need not be February.
	Ordinal bool
	// Fiscal marks a year that need not start in January.
	Fiscal bool
}

// named reports whether the label is tied to a part of the calendar's year.
func (l Label) named() bool { return !l.Ordinal && !l.Fiscal }

// Span gives the days that a label stands for, if it has a year. Weeks are those of ISO 8601.
func (l Label) Span() (span Span, known bool) {
	if l.Year == 0 || !l.named() {
		return Span{}, false
	}
	switch l.Kind {
	case Unknown:
		return Span{}, false
	case Day:
		day := DateOf(l.Year, l.Month, l.Number)
		return Span{day, day}, true
	case Week:
		// The first week is the one with 4 January.
		fourth := DateOf(l.Year, time.January, 4)
		monday := fourth - Date(fourth.Time().Weekday()+6)%7 + Date(7*(l.Number-1))
		return Span{monday, monday + 6}, true
	default:
		months := time.Month(l.Kind.months())
		first := 1 + time.Month(max(0, l.Number-1))*months
		return Span{DateOf(l.Year, first, 1), DateOf(l.Year, first+months, 1) - 1}, true
	}
}

// possible reports whether there is such a period.
func (l Label) possible() bool {
	switch {
	case l.Kind == Year && !l.Ordinal:
		return true
	case l.Number < 1:
		return false
	case l.Kind == Day && l.Month != 0:
		const leapYear = 2000
		year := l.Year
		if year == 0 {
			year = leapYear
		}
		return l.Month <= time.December && DateOf(year, l.Month, l.Number).Time().Day() == l.Number
	case l.Year == 0:
		return true
	case l.Kind == Week:
		return l.Number <= 53
	}
	return l.Kind != Day && l.Number*l.Kind.months() <= 12
}
