package calendar

import (
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"kantor/internal/domain"
)

// Index finds the periods of a calendar under other spellings of their names.
type Index struct {
	calendar *Calendar
	// Each map has several, if that is how many periods fit its key.
	labels, yearless map[Label]int
	spans            map[Span]int
	// days has the first and the last day of each period, since either may stand for it.
	days    map[Date]int
	numbers map[int]int
}

const several = -1

func enter[Key comparable](periods map[Key]int, key Key, t int) {
	if other, taken := periods[key]; taken && other != t {
		t = several
	}
	periods[key] = t
}

// NewIndex indexes the sheet Periods.
func NewIndex(rows []domain.PeriodRow) *Index {
	x := &Index{
		calendar: Of(rows), labels: map[Label]int{}, yearless: map[Label]int{},
		spans: map[Span]int{}, days: map[Date]int{}, numbers: map[int]int{},
	}
	for t := range rows {
		labels := []Label{x.calendar.Label(t)}
		if span, dated := x.calendar.Dates(t); dated {
			enter(x.spans, span, t)
			enter(x.days, span.First, t)
			enter(x.days, span.Last, t)
			labels = append(labels, span.label())
		}
		for _, label := range labels {
			x.enterLabel(label, t)
		}
		if number, counted := countIn(rows[t].Period.Text); counted {
			enter(x.numbers, number, t)
		}
	}
	return x
}

func (x *Index) enterLabel(label Label, t int) {
	if label.Kind == Unknown {
		return
	}
	enter(x.labels, label, t)
	if label.Kind != Year {
		enter(x.yearless, label.withoutYear(), t)
	}
	// A bare 3 could be March or the third period, so it stands for a month or a quarter only where both agree.
	if label.Kind == Week || label.Ordinal || label.Number == t+1 {
		enter(x.numbers, label.Number, t)
	}
}

func (l Label) withoutYear() Label {
	l.Year, l.Fiscal = 0, false
	return l
}

// label is that of the week, month, quarter, half-year or year that the span is exactly.
func (s Span) label() Label {
	year, month, _ := s.First.Time().Date()
	weekYear, week := s.First.Time().ISOWeek()
	for _, label := range []Label{
		{Kind: Week, Year: weekYear, Number: week}, {Kind: Month, Year: year, Number: int(month)}, {Kind: Quarter, Year: year, Number: int(month+2) / 3},
		{Kind: HalfYear, Year: year, Number: int(month+5) / 6}, {Kind: Year, Year: year},
	} {
		if span, _ := label.Span(); span == s {
			return label
		}
	}
	return Label{}
}

// countIn reads a name that only counts the periods: "3", "P3", "Период 3".
func countIn(name string) (number int, counted bool) {
	for _, word := range split(name) {
		value, err := strconv.Atoi(word)
		switch {
		case err == nil && !counted:
			number, counted = value, true
		case !periodWords[word] && !fillers[word]:
			return 0, false
		}
	}
	return number, counted
}

// Calendar is that of the indexed periods.
func (x *Index) Calendar() *Calendar { return x.calendar }

// Find is the one period that a name stands for. A name may leave out the year if only one period fits,
// and may add one if the periods have none.
func (x *Index) Find(name string) (t int, found bool) {
	t = several
	for _, label := range Readings(name) {
		if own, fits := x.FindLabel(label); fits && t != several && own != t {
			return 0, false
		} else if fits {
			t = own
		}
	}
	return max(t, 0), t != several
}

// FindNumbered is the period that a mere count stands for: "3", "P3" or "Month 3". Such a name could as
// well be a product's or a figure, so this is for cells that are known to hold periods.
func (x *Index) FindNumbered(name string) (t int, found bool) {
	if number, counted := countIn(name); counted {
		return only(x.numbers, number)
	}
	if label := Parse(name); label.Kind == Month && label.Ordinal {
		t, found = only(x.yearless, Label{Kind: Month, Number: label.Number})
		return t, found && t+1 == label.Number
	}
	return 0, false
}

func only[Key comparable](periods map[Key]int, key Key) (t int, found bool) {
	t, found = periods[key]
	return max(t, 0), found && t != several
}

// FindLabel is Find for a name that is read already, such as a date.
func (x *Index) FindLabel(label Label) (t int, found bool) {
	if _, listed := x.labels[label]; listed {
		return only(x.labels, label)
	}
	if label.Year == 0 {
		return only(x.yearless, label)
	}
	span, dated := label.Span()
	if t, found := only(x.spans, span); dated && found {
		return t, true
	}
	if t, found := only(x.days, span.First); label.Kind == Day && found {
		return t, true
	}
	if t, found := only(x.labels, label.withoutYear()); found && label.Kind != Year && x.calendar.periods[t].scale != realDays {
		return t, true
	}
	if label.Kind == Day && (label.Number == 1 || (span.Last+1).Time().Day() == 1) {
		return x.FindLabel(Label{Kind: Month, Year: label.Year, Number: int(label.Month)})
	}
	return 0, false
}

// Within gives the first and the last of the periods that a month, quarter, half-year or year holds.
// A week belongs where its middle day is. It fails if the name fits several runs of periods.
func (x *Index) Within(name string) (first, last int, found bool) {
	whole := Parse(name)
	if whole.Kind < Month || whole.Ordinal {
		return 0, 0, false
	}
	for t := range x.calendar.periods {
		switch {
		case !whole.holds(&x.calendar.periods[t]):
		case !found:
			first, last, found = t, t, true
		case t == last+1:
			last = t
		default:
			return 0, 0, false
		}
	}
	return first, last, found
}

func (l Label) holds(p *period) bool {
	if p.scale == realDays && !l.Fiscal {
		days := Span{Date(p.start), Date(p.end - 1)}
		if p.days == 7 {
			days = Span{days.First + 3, days.First + 3}
		}
		if l.Year == 0 {
			l.Year = days.First.Time().Year()
		}
		span, _ := l.Span()
		return span.Holds(days)
	}
	part := p.label
	sameYear := l.Year == part.Year && l.Fiscal == part.Fiscal
	if part.Kind < Month || part.Kind > l.Kind || part.Ordinal || l.Year != 0 && !sameYear {
		return false
	}
	// The number of a month's name is the calendar's, and so says nothing of a fiscal quarter.
	if l.Kind != Year && part.Kind == Month && part.Fiscal {
		return false
	}
	return l.Kind == Year || (part.Number-1)*part.Kind.months()/l.Kind.months() == l.Number-1
}

// IsPlainlyPeriod reports whether a name could hardly be anything else. M1 and Sun could be a machine and a brand.
func IsPlainlyPeriod(name string) bool {
	words := split(name)
	if len(words) == 0 {
		return false
	}
	label := Parse(name)
	_, counted := countIn(name)
	if len(words) == 2 && utf8.RuneCountInString(words[0]) == 1 && label.Year == 0 && unicode.IsLetter([]rune(words[0])[0]) {
		return label.Kind == Week && words[0] == "w" || label.Kind == Quarter && words[0] == "q"
	}
	return label.Kind != Unknown && !label.Weekday || counted && slices.ContainsFunc(words, func(word string) bool { return periodWords[word] })
}
