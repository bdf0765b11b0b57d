package units

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"kantor/internal/calendar"
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// A figure for a span of time, such as t a year, cannot be converted as it is read: its row may hold in
// several periods of different lengths. So its unit is kept until all the tables are bound.

// Span is the time that the figures of one field are typed for.
type Span struct {
	field  *schema.Field
	stated Stated
	// Counts says how many of the span each period lasts.
	Counts []float64
	// changed says that some figure was converted.
	changed bool
}

// convert gives a figure for so many of the span.
func (s *Span) convert(value, count float64) float64 {
	switch s.field.Accrual {
	case schema.Decays:
		if value < 0 || value > 1 {
			// It is refused as it stands.
			return value
		}
		return 1 - math.Pow(1-value, count)
	case schema.Grows:
		if value < 0 {
			return value
		}
		return math.Pow(1+value, count) - 1
	case schema.Inversely:
		return value / count
	default:
		return value * count
	}
}

// Restate converts a figure in its place. even says that the count is the same wherever its cell holds,
// so that a scenario can replace the figure.
func (r *Reader) Restate(s *Span, n *model.Number, count float64, even bool) {
	if !even {
		r.restated[n.Cell] = restatement{stated: s.stated}
	} else if !unit.IsOne(count) {
		r.restated[n.Cell] = restatement{s.stated, func(value float64) float64 { return s.convert(value, count) }}
	}
	if !unit.IsOne(count) {
		n.Value, n.Converted = s.convert(n.Value, count), true
		s.changed = true
	}
}

// restatement is how a figure was converted after it was read. convert is nil if that differs from period to period.
type restatement struct {
	stated  Stated
	convert func(value float64) float64
}

func (r *Reader) hasPeriods() bool { return len(r.Periods.Order) > 0 }

// isForSpan reports whether a unit gives the figures of a field for a span of time.
func isForSpan(f *schema.Field, u *unit.Unit) bool {
	return u != nil && f.Accrual != 0 && u.PerTime.Given() && (f.Accrual != schema.Inversely || u.PerAmount.Given())
}

// PartSpan takes a unit off a text such as "12% a year".
func (r *Reader) PartSpan(f *schema.Field, s *Source) {
	digit := strings.IndexFunc(s.Text, cell.IsDigit)
	if f.Accrual == 0 || s.Kind != grid.Text || digit < 0 || !r.hasPeriods() {
		return
	}
	end := strings.IndexFunc(s.Text[digit:], func(c rune) bool { return c == '/' || unicode.IsLetter(c) || unicode.Is(unicode.Sc, c) })
	if end < 0 {
		return
	}
	if own := r.state(f, typedUnit{text: spell.Fold(s.Text[digit+end:])}, s.At); isForSpan(f, own.Unit) && own.Unknown == "" {
		s.Text, s.Stated = s.Text[:digit+end], r.over(f, own, s.Stated)
	}
}

// Date gives the reader the periods, once the tables are bound.
func (r *Reader) Date(in *model.Input) {
	r.calendar, r.input = calendar.Of(in.Periods), in
}

// HasSpans reports whether any figure of a field has a unit that SpanOf may convert.
func (r *Reader) HasSpans(f *schema.Field) bool { return f.Accrual != 0 && r.keptFields[f] }

// SpanOf is the time that a figure is typed for. It is nil if that is the period itself, or cannot be converted.
func (r *Reader) SpanOf(f *schema.Field, n *model.Number) *Span {
	kept := r.kept[fieldCell{f, n.Cell}]
	if !n.Given || !isForSpan(f, kept.Unit) {
		return nil
	}
	return r.spanIn(f, kept.Stated)
}

func (r *Reader) spanIn(f *schema.Field, s Stated) *Span {
	key := fieldUnit{f, s.Unit}
	span, known := r.spans[key]
	if !known {
		if counts := r.countsOf(f, s); counts != nil {
			span = &Span{field: f, stated: s, Counts: counts}
			r.spanOrder = append(r.spanOrder, span)
		}
		r.spans[key] = span
	}
	return span
}

// countsOf measures each period in a span, or says why it cannot.
func (r *Reader) countsOf(f *schema.Field, s Stated) []float64 {
	name := r.Quote(f.Name.In(r.Language))
	if !s.PerTime.IsCalendar() {
		r.Warn(s.at, "{1} is for a whole period, and figures in {0} were read as they stand. Multiply them by the hours or the shifts of a period.",
			"{1} задаётся на весь период, а числа в {0} прочитаны как есть. Умножьте их на число часов или смен в периоде.", r.Quote(s.text), name)
		return nil
	}
	if s.PerTime.IsDay() && countsWork(s) {
		return r.countWorkingDays(s)
	}
	if !r.calendar.HasLengths() {
		if !r.periodsAreNamed(s.PerTime) {
			r.Warn(s.at,
				"Figures in {0} were read as those of one period, since the periods' lengths are not known. If a period is another time, give each its Start and End on the sheet Periods.",
				"Числа в {0} прочитаны как числа за один период: длина периодов неизвестна. Если период другой, укажите начало и конец каждого на листе «Периоды».", r.Quote(s.text))
		}
		return nil
	}
	timeUnit, multiple := timeUnitOf(s.PerTime)
	counts := make([]float64, len(r.input.Periods))
	for t := range counts {
		length, _ := r.calendar.Length(t, timeUnit)
		counts[t] = length / multiple
	}
	// Stock costs and spoils on every day, but work may be done on working days alone.
	if working := r.workingDays(); s.PerTime.IsDay() && working.Given && (f.Dimension == schema.Quantity || f.Dimension == schema.Money) {
		r.Warn(s.at, "Figures in {0} were multiplied by the calendar days of each period, not by the working days in {1}. If working days are meant, write \"a working day\".",
			"Числа в {0} умножены на календарные дни каждого периода, а не на рабочие из {1}. Если имеются в виду рабочие дни, напишите «в рабочий день».",
			r.Quote(s.text), working.Cell.String())
	}
	return counts
}

// periodsAreNamed reports whether the sheet Periods calls its periods by a span, as a header Month over 1, 2 and 3 does.
func (r *Reader) periodsAreNamed(span unit.Measure) bool {
	t := r.Tables[schema.Periods]
	return t.Found() && unit.Parse(t.Columns[0].Label.Text).Time == span
}

// daysOf are the working days of a period, which may be blank.
func (r *Reader) daysOf(period *model.PeriodRow) model.Number {
	if period.Days.Given || period.Hours.Given {
		return period.Days
	}
	return r.input.Settings.Days
}

func (r *Reader) countWorkingDays(s Stated) (counts []float64) {
	for t := range r.input.Periods {
		days := r.daysOf(&r.input.Periods[t])
		if days.Value <= 0 {
			r.Warn(s.at, "Figures in {0} were read as those of a whole period, since {1} has no working Days. Give them on the sheet Periods.",
				"Числа в {0} прочитаны как числа за весь период: для {1} не указаны рабочие дни. Введите их на листе «Периоды».", r.Quote(s.text), r.Quote(r.input.Periods[t].Period.Text))
			return nil
		}
		counts = append(counts, days.Value)
	}
	return counts
}

// workingDays is the first figure of Days that is not its period's days by the calendar.
func (r *Reader) workingDays() model.Number {
	for t := range r.input.Periods {
		days := r.daysOf(&r.input.Periods[t])
		if length, _ := r.calendar.Length(t, model.InDays); days.Given && days.Value != length {
			return days
		}
	}
	return model.Number{}
}

// IsConstant reports whether all the periods last exactly as many of the span.
func (s *Span) IsConstant() bool {
	return !slices.ContainsFunc(s.Counts, func(count float64) bool { return count != s.Counts[0] })
}

// Even is the count of every period from first on, if they differ by no more than a leap day makes them.
func (s *Span) Even(first int) (count float64, even bool) {
	const leapDay = 366.0/365 + 1e-9
	counts, sum := s.Counts[first:], 0.0
	for _, count := range counts {
		sum += count
	}
	least, most := slices.Min(counts), slices.Max(counts)
	if least == most {
		return least, true
	}
	return sum / float64(len(counts)), most <= leapDay*least
}

// WarnOfAverage says that a setting could be converted only to the average period.
func (r *Reader) WarnOfAverage(s *Span) {
	r.Warn(s.stated.at, "The periods differ in length, but a setting is one figure for all of them. So the figure in {0} was converted to the average period.",
		"Периоды разной длины, а параметр задаётся одним числом для всех. Поэтому число в {0} пересчитано на средний период.", r.Quote(s.stated.text))
}

// InheritSpan has a scenario's value converted as a figure that it replaces was. It reports whether that one was.
func (r *Reader) InheritSpan(f *schema.Field, value *Source, replaced model.Cell) bool {
	how, converted := r.restated[replaced]
	// A property with a per cent sign is in a unit of its own.
	if converted && (f.Dimension != schema.Property || !cell.IsPercent(value.Cell)) {
		value.restatement = &how
	}
	return converted
}

// restateChange converts the value of a scenario, which is read after the tables.
func (r *Reader) restateChange(f *schema.Field, s *Source, typed *cell.Numeral) {
	how := s.restatement
	if isForSpan(f, s.Stated.Unit) && !s.inherited && r.hasPeriods() {
		span := r.spanIn(f, s.Stated)
		if span == nil {
			return
		}
		how = &restatement{stated: s.Stated}
		if count, even := span.Even(0); even && f.Dimension != schema.Counted {
			how.convert = func(value float64) float64 { return span.convert(value, count) }
		}
	} else if how != nil && how.convert != nil {
		r.warnOfInherited(s.At, how.stated)
	}
	switch {
	case how == nil:
	case how.convert == nil:
		r.Error(s.At, "Figures in {0} come to something else in each period or for each product, so one Value cannot replace them. Give a Factor instead.",
			"Числа в {0} пересчитываются по-разному для разных периодов или продуктов, поэтому одним значением их не заменить. Укажите множитель.", r.Quote(how.stated.text))
	default:
		typed.Value, typed.Grouped = how.convert(typed.Value), how.convert(typed.Grouped)
	}
}

// Conversions lists the spans of a sheet that were converted, and that no header's line speaks of.
func (r *Reader) Conversions(sheet *schema.Sheet) (lines []notice.Line) {
	for _, s := range r.spanOrder {
		i := slices.Index(sheet.Columns, s.field)
		if i >= 0 && s.changed && r.Of(sheet).Stated[i].Unit != s.stated.Unit {
			lines = append(lines, notice.Line{Cell: s.stated.at, Found: r.Quote(s.stated.text), Taken: r.Describe(s.field, s.stated)})
		}
	}
	return lines
}

// saySpan is what was done about a span, or "".
func (r *Reader) saySpan(f *schema.Field, s Stated) string {
	span := r.spans[fieldUnit{f, s.Unit}]
	switch {
	case span == nil || !span.changed:
		return ""
	case f.Accrual == schema.Decays || f.Accrual == schema.Grows:
		return r.Say("converted to each period by compounding", "пересчитано на каждый период по сложным процентам")
	}
	return r.Say("converted to each period by its length", "пересчитано на каждый период по его длине")
}

// DropFrom takes the span off the label that gave it, such as "t/year", since the amounts are now those of a period.
func (s *Span) DropFrom(label *model.Name) {
	if label.Cell.Column != s.stated.at.Column || label.Cell.Sheet != s.stated.at.Sheet {
		return
	}
	for i, c := range label.Text {
		if head := unit.Parse(label.Text[:i]); (c == '/' || c == ' ') && head.Amount.Given() && !head.PerTime.Given() && unit.Parse(label.Text[i:]).PerTime.Given() {
			label.Text = vocab.BareUnit(label.Text[:i])
			return
		}
	}
}

// Is reports whether the span is as long as a kind of period.
func (s *Span) Is(kind calendar.Kind) bool {
	word := map[calendar.Kind]string{calendar.Month: "month", calendar.Quarter: "quarter", calendar.Year: "year"}[kind]
	return unit.Parse(word).Time == s.stated.PerTime
}

// EachPeriodIs reports whether every period is as long as a time, going by their names.
func (r *Reader) EachPeriodIs(time unit.Measure) bool {
	timeUnit, multiple := timeUnitOf(time)
	for t := range r.Periods.Order {
		if length, known := r.Periods.Calendar().Length(t, timeUnit); !known || !unit.IsOne(length/multiple) {
			return r.periodsAreNamed(time)
		}
	}
	return true
}
