package calendar

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// reading picks one of the two meanings that some names have.
type reading bool

const (
	// usualReading has the day first in "1/2/2027", and a year in "Jan 27".
	usualReading reading = false
	otherReading reading = true
)

// Parse reads the name of a period, in English or Russian. The Kind is Unknown unless every word is understood.
func Parse(name string) Label { return parse(name, usualReading) }

// Readings are the labels that a name may have, the more usual first.
func Readings(name string) []Label {
	usual, other := parse(name, usualReading), parse(name, otherReading)
	switch {
	case usual.Kind == Unknown:
		return nil
	case other == usual || other.Kind == Unknown:
		return []Label{usual}
	}
	return []Label{usual, other}
}

// numeral is a number in a name.
type numeral struct {
	value int
	// digits is zero for a number in words or Roman numerals.
	digits int
	// of is the kind whose word it stands next to.
	of Kind
}

// parts are the words of a name, sorted by what they say.
type parts struct {
	numbers []numeral
	// kind is the shortest that a word names.
	kind          Kind
	month         time.Month
	weekday       int
	fiscal        bool
	numberIsFirst bool
	hasDot        bool
}

func parse(name string, reading reading) Label {
	const longest = 60
	if len(name) > longest {
		return Label{}
	}
	// "С апреля" is April and all that follows, though "с 5 апреля" may name a week.
	if label := parseSingle(name, reading); label.Kind != Unknown && (label.Kind <= Week || !openings[split(name)[0]]) {
		// "4–10 Jan" is a week, and not a day of 2010.
		if label.Kind == Day && label.Year != 0 {
			if _, isRange := ParseYearlessRange(name); isRange {
				return Label{}
			}
		}
		return label
	}
	return parseRange(name, reading)
}

// dashes join the ends of a range.
var dashes = regexp.MustCompile(`[-–—]|\.\.| to | по `)

// parseRange reads "Jan–Mar 2027" or "01.01.2027 - 31.01.2027", if that is exactly a week, a month, a quarter, a half-year or a year.
func parseRange(name string, reading reading) Label {
	for _, dash := range dashes.FindAllStringIndex(name, -1) {
		from, to := parseSingle(name[:dash[0]], reading), parseSingle(name[dash[1]:], reading)
		if from.Kind != to.Kind || from.Kind != Day && from.Kind != Month || from.Weekday || to.Weekday {
			continue
		}
		year := cmp.Or(to.Year, from.Year)
		from.Year, to.Year = cmp.Or(from.Year, year, commonYear), cmp.Or(year, commonYear)
		start, startKnown := from.Span()
		end, endKnown := to.Span()
		switch label := (Span{start.First, end.Last}).label(); {
		case !startKnown || !endKnown || label.Kind == Unknown:
		case year != 0:
			return label
		case label.Kind != Week && label.Kind != Year:
			return label.withoutYear()
		}
	}
	return Label{}
}

func parseSingle(name string, reading reading) Label {
	p, understood := partsOf(name)
	if !understood {
		return Label{}
	}
	if label := p.label(reading); label.Kind != Unknown && label.possible() {
		return label
	}
	if label := p.label(!reading); label.Kind != Unknown && label.possible() {
		return label
	}
	return Label{}
}

// split cuts a name into runs of letters and runs of digits.
func split(name string) []string {
	var words []string
	start, inDigits := -1, false
	name = strings.ReplaceAll(strings.ToLower(norm.NFC.String(name)), "ё", "е") + " "
	for i, r := range name {
		digit := '0' <= r && r <= '9'
		inWord := digit || unicode.IsLetter(r)
		if start >= 0 && (!inWord || digit != inDigits) {
			words, start = append(words, name[start:i]), -1
		}
		if inWord && start < 0 {
			start, inDigits = i, digit
		}
	}
	return words
}

func partsOf(name string) (p parts, understood bool) {
	p.hasDot = strings.Contains(name, ".")
	// waiting is the kind of a word that has no number yet.
	waiting, afterNumber := Unknown, false
	for i, word := range split(name) {
		if number, is := numeralOf(word); is {
			if !isYear(number) || waiting == Year {
				number.of, waiting = waiting, Unknown
			}
			p.numbers, afterNumber = append(p.numbers, number), true
			p.numberIsFirst = p.numberIsFirst || i == 0
			continue
		}
		switch kind := kindWords[word]; {
		case kind != Unknown:
			p.fiscal = p.fiscal || fiscalWords[word]
			if p.kind == Unknown || kind < p.kind {
				p.kind = kind
			}
			if last := len(p.numbers) - 1; afterNumber && p.numbers[last].of == Unknown && (kind == Year) == (isYear(p.numbers[last]) || kind == Year && !p.fiscal) {
				p.numbers[last].of = kind
			} else {
				waiting = kind
			}
		case p.month == 0 && months[word] != 0:
			p.month = months[word]
		case p.weekday == 0 && weekdays[word] != 0:
			p.weekday = weekdays[word]
		case fillers[word]:
			continue
		default:
			return p, false
		}
		afterNumber = false
	}
	return p, true
}

func numeralOf(word string) (numeral, bool) {
	if value, err := strconv.Atoi(word); err == nil {
		return numeral{value: value, digits: len(word)}, true
	}
	value := numberWords[word]
	return numeral{value: value}, value != 0
}

func isYear(n numeral) bool { return n.digits == 4 && n.value >= 1900 && n.value < 2200 }

// yearOf is the year that a number stands for, or zero. Two digits are read as Excel reads them, but up to 2069.
func yearOf(n numeral) int {
	switch {
	case isYear(n):
		return n.value
	case n.digits != 2:
		return 0
	case n.value < 70:
		return 2000 + n.value
	}
	return 1900 + n.value
}

func (p *parts) label(reading reading) Label {
	switch {
	case p.month != 0:
		return p.withMonthName(reading)
	case len(p.numbers) == 3 && (p.kind == Unknown || p.kind == Year || p.kind == Week):
		return p.numericDate(reading)
	case p.weekday != 0 && len(p.numbers) == 0:
		return Label{Kind: Day, Number: p.weekday, Weekday: true}
	case p.weekday != 0:
		return Label{}
	case p.kind == Unknown || p.kind == Year:
		return p.yearOrMonth()
	}
	return p.numbered()
}

// withMonthName reads "January", "Jan-27", "4 января 2027 г." and the like.
func (p *parts) withMonthName(reading reading) Label {
	month, day := Label{Kind: Month, Number: int(p.month), Fiscal: p.fiscal}, Label{Kind: Day, Month: p.month}
	switch n := p.numbers; {
	case p.kind == Quarter || p.kind == HalfYear || p.kind == Week && len(n) > 0 && n[0].of == Week && n[0].value <= 5 && !p.numberIsFirst:
		return Label{}
	case len(n) == 0:
		return month
	case len(n) == 1:
		likelyYear := !p.numberIsFirst && p.kind != Week
		if isYear(n[0]) || n[0].digits == 2 && (n[0].of == Year || n[0].value > 31 || likelyYear == (reading == usualReading)) {
			month.Year = yearOf(n[0])
			return month
		}
		day.Number = n[0].value
		return day
	case len(n) == 2 && isYear(n[0]):
		day.Year, day.Number = n[0].value, n[1].value
		return day
	case len(n) == 2 && yearOf(n[1]) != 0:
		day.Year, day.Number = yearOf(n[1]), n[0].value
		return day
	}
	return Label{}
}

// numericDate reads "2027-01-04", "04.01.2027" and "1/4/27".
func (p *parts) numericDate(reading reading) Label {
	day, month, year := p.numbers[0], p.numbers[1], p.numbers[2]
	if isYear(day) {
		day, year = year, day
	} else if reading == otherReading && !p.hasDot {
		day, month = month, day
	}
	if yearOf(year) == 0 || month.value == 0 {
		return Label{}
	}
	return Label{Kind: Day, Year: yearOf(year), Month: time.Month(month.value), Number: day.value}
}

// yearOrMonth reads "2027", "FY27", "2027/28", "Year 2", "2027-01", "01.2027" and "202701".
func (p *parts) yearOrMonth() Label {
	switch n := p.numbers; {
	case len(n) == 1 && (isYear(n[0]) || p.fiscal && n[0].digits == 2):
		return Label{Kind: Year, Year: yearOf(n[0]), Fiscal: p.fiscal}
	case len(n) == 1 && p.kind == Year:
		return Label{Kind: Year, Number: n[0].value, Ordinal: true}
	case len(n) == 1 && n[0].digits == 6 && isYear(numeral{value: n[0].value / 100, digits: 4}):
		return Label{Kind: Month, Year: n[0].value / 100, Number: n[0].value % 100}
	case len(n) != 2:
	case yearOf(n[1]) == yearOf(n[0])+1 && n[1].value > 12 && (isYear(n[0]) || p.fiscal):
		return Label{Kind: Year, Year: yearOf(n[1]), Fiscal: true}
	case isYear(n[0]):
		return Label{Kind: Month, Year: n[0].value, Number: n[1].value, Fiscal: p.fiscal}
	case isYear(n[1]):
		return Label{Kind: Month, Year: n[1].value, Number: n[0].value, Fiscal: p.fiscal}
	}
	return Label{}
}

// numbered reads "Q1", "1 кв. 2027", "2027-W05", "Month 3" and the like.
func (p *parts) numbered() Label {
	label := Label{Kind: p.kind, Fiscal: p.fiscal}
	switch n := p.numbers; {
	case len(n) == 1 && !isYear(n[0]):
		label.Number = n[0].value
		label.Ordinal = p.kind == Month || p.kind == Day
		return label
	case len(n) != 2:
		return Label{}
	case isYear(n[0]) || n[0].of == Year || n[0].digits == 2 && n[1].digits == 1 && p.kind > Month:
		label.Year, label.Number = yearOf(n[0]), n[1].value
	default:
		label.Year, label.Number = yearOf(n[1]), n[0].value
	}
	if label.Year == 0 {
		return Label{}
	}
	return label
}

// withoutStatus is the name of a period less a last word such as those of "March (plan)" and "2030F".
func withoutStatus(name string) string {
	words := split(name)
	if len(words) < 2 || !statuses[words[len(words)-1]] {
		return ""
	}
	return strings.Join(words[:len(words)-1], " ")
}

// Count parts a name into its only number, in digits or Roman numerals, and the rest of its words.
func Count(name string) (number int, rest string, counted bool) {
	for _, word := range split(name) {
		n, is := numeralOf(word)
		switch {
		case is && counted:
			return 0, "", false
		case is:
			number, counted, word = n.value, true, "#"
		}
		rest += word + " "
	}
	return number, rest, counted
}
