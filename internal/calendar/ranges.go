package calendar

import (
	"strconv"
	"time"
)

// YearlessRange is a run of a few days that is named without a year.
type YearlessRange struct{ first Date }

// Precedes reports whether a range starts in the half year before another.
func (r YearlessRange) Precedes(other YearlessRange) bool {
	ahead := daysFrom(r.first, other.first)
	return ahead > 0 && ahead < daysInYear/2
}

// daysFrom counts forwards from one day of the year to another, over New Year if need be.
func daysFrom(first, last Date) int { return (int(last-first) + daysInYear) % daysInYear }

// ParseYearlessRange reads a week or a ten-day period such as "4–10 Jan", "Jan 25 - Feb 1" or "04.01–10.01".
func ParseYearlessRange(name string) (r YearlessRange, found bool) {
	const longest = 14
	ends := dashes.Split(name, -1)
	if len(ends) != 2 {
		return r, false
	}
	for _, reading := range []reading{usualReading, otherReading} {
		from, to := dayAndMonth(ends[0], reading), dayAndMonth(ends[1], reading)
		if from.Month == 0 {
			from.Month = to.Month
		}
		if to.Month == 0 {
			to.Month = from.Month
		}
		if from.Month == 0 || !from.possible() || !to.possible() {
			continue
		}
		first, last := DateOf(commonYear, from.Month, from.Number), DateOf(commonYear, to.Month, to.Number)
		if days := daysFrom(first, last); days > 0 && days < longest {
			return YearlessRange{first}, true
		}
	}
	return r, false
}

// dayAndMonth reads one end of such a range. The month may be missing, and the Number is zero if it is no day.
func dayAndMonth(end string, reading reading) Label {
	day := Label{Kind: Day}
	var numbers []int
	for _, word := range split(end) {
		switch number, err := strconv.Atoi(word); {
		case err == nil:
			numbers = append(numbers, number)
		case months[word] != 0:
			day.Month = months[word]
		case !fillers[word] && !openings[word] && kindWords[word] != Week:
			return Label{Kind: Day}
		}
	}
	switch {
	case len(numbers) == 1:
		day.Number = numbers[0]
	case len(numbers) != 2 || day.Month != 0:
	case reading == usualReading:
		day.Number, day.Month = numbers[0], time.Month(numbers[1])
	default:
		day.Number, day.Month = numbers[1], time.Month(numbers[0])
	}
	return day
}
