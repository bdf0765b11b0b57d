package symbolic

import (
	"math"
	"strings"
	"time"
)

// dateFunctions serve the parts of formulas that depend on no variable.
var dateFunctions = map[string]function{
	"DATE":  {"nnn", makeDate},
	"YEAR":  partOfDate(func(year, _, _ int) int { return year }),
	"MONTH": partOfDate(func(_, month, _ int) int { return month }),
	"DAY":   partOfDate(func(_, _, day int) int { return day }),
	"EDATE": ofDays("nn", 1, func(c call, days []time.Time) float64 { return c.serial(addMonths(days[0], c.whole(1, 0))) }),
	"EOMONTH": ofDays("nn", 1, func(c call, days []time.Time) float64 {
		return c.serial(dateOf(days[0].Year(), int(days[0].Month())+c.whole(1, 0)+1, 0))
	}),
	"DAYS":       of("nn", func(c call) float64 { return math.Floor(c.number(0, 0)) - math.Floor(c.number(1, 0)) }),
	"DAYS360":    ofDays("nn|n", 2, func(c call, days []time.Time) float64 { return days360(days[0], days[1], c.number(2, 0) != 0) }),
	"DATEDIF":    ofDays("nnt", 2, dateDifference),
	"YEARFRAC":   ofDays("nn|n", 2, yearFraction),
	"WEEKDAY":    of("n|n", weekday),
	"WEEKNUM":    ofDays("n|n", 1, func(c call, days []time.Time) float64 { return weekNumber(days[0], c.whole(1, 1)) }),
	"ISOWEEKNUM": ofDays("n", 1, func(_ call, days []time.Time) float64 { return weekNumber(days[0], isoWeeks) }),

	"NETWORKDAYS": inWorkdays("nn|r", countWorkdays), "NETWORKDAYS.INTL": inWorkdays("nn|kr", countWorkdays),
	"WORKDAY": inWorkdays("nn|r", addWorkdays), "WORKDAY.INTL": inWorkdays("nn|kr", addWorkdays),

	"TIME": of("nnn", func(c call) float64 {
		seconds := 3600*float64(c.whole(0, 0)) + 60*float64(c.whole(1, 0)) + float64(c.whole(2, 0))
		return unlessNegative(seconds, math.Mod(seconds, secondsInDay)/secondsInDay)
	}),
	"HOUR": partOfTime(3600, 24), "MINUTE": partOfTime(60, 60), "SECOND": partOfTime(1, 60),
	"DATEVALUE": ofTypedDate(math.Floor),
	"TIMEVALUE": ofTypedDate(func(v float64) float64 { return v - math.Floor(v) }),
}

const (
	secondsInDay = 24 * 60 * 60
	// leapDay is 29 February 1900, which Excel counts although there was no such day. lastDay is the end of 9999.
	leapDay, lastDay = 60, 2958465
	// isoWeeks is the kind of week that starts on Monday and belongs to the year of its Thursday.
	isoWeeks = 21
)

// dayZero is right for dates after the leapDay.
var dayZero = dateOf(1899, 12, 30)

func dateOf(year, month, day int) time.Time {
	return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
}

func daysBetween(from, to time.Time) float64 {
	return float64((to.Unix() - from.Unix()) / secondsInDay)
}

// serial is the number by which the workbook stores a day.
func (r *Reader) serial(day time.Time) float64 {
	n := daysBetween(dayZero, day)
	if n <= leapDay {
		n--
	}
	return n - r.book.epoch
}

// day is the opposite of serial. It is false for a number that is no date.
func (r *Reader) day(serial float64) (time.Time, bool) {
	n := math.Floor(serial) + r.book.epoch
	if serial < 0 || n > lastDay {
		return time.Time{}, false
	}
	if n < leapDay {
		n++
	}
	return dayZero.AddDate(0, 0, int(n)), true
}

// unlessNegative is v, or else NaN, which becomes #NUM!.
func unlessNegative(tested, v float64) float64 {
	if tested < 0 {
		return math.NaN()
	}
	return v
}

func makeDate(c call) value {
	year := c.whole(0, 0)
	if year >= 0 && year < 1900 {
		year += 1900
	}
	serial := c.serial(dateOf(year, c.whole(1, 0), 1)) + float64(c.whole(2, 0)-1)
	if _, ok := c.day(serial); !ok {
		return c.refuse("#NUM!")
	}
	return one(number(serial))
}

func partOfDate(part func(year, month, day int) int) function {
	return ofDays("n", 1, func(c call, days []time.Time) float64 {
		switch math.Floor(c.number(0, 0)) + c.book.epoch {
		case 0: // a blank cell is 0 January 1900
			return float64(part(1900, 1, 0))
		case leapDay:
			return float64(part(1900, 2, 29))
		}
		return float64(part(days[0].Year(), int(days[0].Month()), days[0].Day()))
	})
}

// ofDays declares a function whose first n arguments are dates.
func ofDays(params string, n int, f func(c call, days []time.Time) float64) function {
	return function{params, func(c call) value {
		days := make([]time.Time, n)
		for i := range days {
			var ok bool
			if days[i], ok = c.day(c.number(i, 0)); !ok {
				return c.refuse("#NUM!")
			}
		}
		v := f(c, days)
		if math.IsInf(v, 0) {
			return one(c.fail(unsupported, c.name))
		}
		return one(c.finite(v))
	}}
}

// notFollowed is what a function of days gives for an option that we do not follow.
var notFollowed = math.Inf(1)

// addMonths ends on the last day of a month that is too short.
func addMonths(day time.Time, months int) time.Time {
	last := dateOf(day.Year(), int(day.Month())+months+1, 0)
	return dateOf(last.Year(), int(last.Month()), min(day.Day(), last.Day()))
}

func endsFebruary(day time.Time) bool {
	return day.Month() == time.February && day.AddDate(0, 0, 1).Day() == 1
}

// days360 counts every month as 30 days.
func days360(from, to time.Time, european bool) float64 {
	first, last := min(from.Day(), 30), to.Day()
	if !european && endsFebruary(from) {
		first = 30
	}
	if european || first == 30 {
		last = min(last, 30)
	}
	return float64(360*(to.Year()-from.Year()) + 30*int(to.Month()-from.Month()) + last - first)
}

func dateDifference(c call, days []time.Time) float64 {
	from, to := days[0], days[1]
	months := 12*(to.Year()-from.Year()) + int(to.Month()-from.Month())
	if to.Day() < from.Day() {
		months--
	}
	counts := map[string]float64{"d": daysBetween(from, to), "m": float64(months), "y": float64(months / 12), "ym": float64(months % 12)}
	count, followed := counts[fold(c.args[2].text)]
	if !followed {
		return notFollowed
	}
	return unlessNegative(counts["d"], count)
}

func yearFraction(c call, days []time.Time) float64 {
	from, to := days[0], days[1]
	if to.Before(from) {
		from, to = to, from
	}
	switch basis := c.whole(2, 0); {
	case basis == 0 && !endsFebruary(from), basis == 4:
		return days360(from, to, basis == 4) / 360
	case basis == 1 && from.Year() == to.Year():
		return daysBetween(from, to) / float64(dateOf(to.Year(), 12, 31).YearDay())
	case basis == 2:
		return daysBetween(from, to) / 360
	case basis == 3:
		return daysBetween(from, to) / 365
	}
	return notFollowed
}

// weekStart is the first day of the week for a kind of WEEKDAY or WEEKNUM.
func weekStart(kind int) (time.Weekday, bool) {
	if kind == 1 || kind == 2 {
		return time.Weekday(kind - 1), true
	}
	return time.Weekday((kind - 10) % 7), kind >= 11 && kind <= 17
}

// weekdayOf goes by the serial number, as Excel does even before the leapDay.
func (r *Reader) weekdayOf(serial int) int { return (serial + int(r.book.epoch) + 6) % 7 }

func weekday(c call) float64 {
	kind, first := c.whole(1, 1), 1
	if kind == 3 {
		kind, first = 2, 0
	}
	start, ok := weekStart(kind)
	if !ok || c.number(0, 0) < 0 {
		return math.NaN()
	}
	return float64(first + (c.weekdayOf(c.whole(0, 0))-int(start)+7)%7)
}

func weekNumber(day time.Time, kind int) float64 {
	if kind == isoWeeks {
		_, week := day.ISOWeek()
		return float64(week)
	}
	start, ok := weekStart(kind)
	if !ok {
		return math.NaN()
	}
	before := int(dateOf(day.Year(), 1, 1).Weekday()-start+7) % 7
	return float64((before+day.YearDay()-1)/7 + 1)
}

// inWorkdays declares a function whose last arguments are perhaps the weekend, and the holidays.
func inWorkdays(params string, f func(c call, works func(serial int) bool) float64) function {
	return function{params, func(c call) value {
		weekend, last := number(1), len(params)-2
		if last == 3 && c.given(2) {
			weekend = c.args[2].scalar
		}
		off, ok := daysOff(weekend)
		if !ok {
			return one(c.fail(unsupported, c.name))
		}
		holidays := map[int]bool{}
		if c.given(last) {
			for s := range c.items(c.args[last]) {
				switch day := c.toNumber(s); {
				case day.kind == linearKind:
					return one(c.fail(curved, c.name))
				case day.failed():
					return one(day)
				case !s.empty():
					holidays[int(day.number)] = true
				}
			}
		}
		return one(c.finite(f(c, func(serial int) bool { return !off[c.weekdayOf(serial)] && !holidays[serial] })))
	}}
}

// daysOff reads a weekend's number, or seven digits from Monday on. The result starts with Sunday.
func daysOff(weekend scalar) (off [7]bool, ok bool) {
	switch code := int(weekend.number); {
	case len(weekend.text) == len(off) && strings.Trim(weekend.text, "01") == "":
		for i, digit := range weekend.text {
			off[(i+1)%7] = digit == '1'
		}
	case code >= 1 && code <= 7:
		off[(code+5)%7], off[(code+6)%7] = true, true
	case code >= 11 && code <= 17:
		off[code-11] = true
	default:
		return off, false
	}
	return off, true
}

func countWorkdays(c call, works func(int) bool) float64 {
	from, to, sign := c.whole(0, 0), c.whole(1, 0), 1.0
	if to < from {
		from, to, sign = to, from, -1
	}
	if from < 0 || to > lastDay {
		return math.NaN()
	}
	count := 0.0
	for day := from; day <= to && c.spend(1); day++ {
		if works(day) {
			count += sign
		}
	}
	return count
}

func addWorkdays(c call, works func(int) bool) float64 {
	day, left, step := c.whole(0, 0), c.whole(1, 0), 1
	if left < 0 {
		left, step = -left, -1
	}
	for left > 0 && c.spend(1) {
		day += step
		if day < 0 || day > lastDay {
			return math.NaN()
		}
		if works(day) {
			left--
		}
	}
	return float64(day)
}

// partOfTime counts units of so many seconds, of which the next larger unit holds most.
func partOfTime(seconds, most float64) function {
	return of("n", func(c call) float64 {
		all := math.Round(c.number(0, 0) * secondsInDay)
		return unlessNegative(all, math.Mod(math.Floor(all/seconds), most))
	})
}

func ofTypedDate(part func(float64) float64) function {
	return function{"t", func(c call) value {
		if _, plain := plainNumber(c.args[0].text); plain {
			return c.refuse("#VALUE!")
		}
		v := c.toNumber(c.args[0].scalar)
		if v.failed() {
			return one(v)
		}
		return one(number(part(v.number)))
	}}
}
