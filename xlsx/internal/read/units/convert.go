package units

import (
	"cmp"
	"math"
	"unicode"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

const hoursInDay, hoursInWeek = 24, 168

// conversion turns a figure into the unit that the model takes. Only times are
// converted, since only their meaning is certain.
type conversion struct {
	factor float64
	// inverts says that the figure divides the factor, as minutes a piece do.
	inverts bool
	// unfit says that the unit is not of the field's dimension.
	unfit bool
}

var (
	asItStands = conversion{factor: 1}
	unfit      = conversion{factor: 1, unfit: true}
)

func (c conversion) changes() bool { return c.inverts || !unit.IsOne(c.factor) }

// apply leaves 0 as it is: no time for a piece means that the job cannot be done, as a rate of 0 does.
func (c conversion) apply(x float64) float64 {
	if c.inverts && x != 0 {
		return c.factor / x
	}
	return c.factor * x
}

// conversionOf judges a unit by a field's dimension.
func conversionOf(f *schema.Field, u unit.Unit) conversion {
	d := f.Dimension
	if u.PerAmount.IsWorker() && d != schema.MoneyPerQuantity && d != schema.QuantityPerLevel {
		u.PerAmount = unit.Measure{}
	}
	if u.Amount.IsWorker() && u.Time.Given() {
		u.Amount = unit.Measure{}
	}
	switch {
	case d.IsOpen():
		return asItStands
	case u.Fraction != 0 && (d == schema.Ratio || d == schema.QuantityPerLevel):
		return conversion{factor: u.Fraction}
	case u.Fraction != 0:
		return unfit
	case u.Money.Given() && !d.IsMoney() && d != schema.QuantityPerLevel, d.HasWorkingTime() && u.Percent:
		return unfit
	case d == schema.QuantityPerHour || d == schema.HoursPerQuantity:
		return speedOf(d, u)
	case d.HasWorkingTime():
		return timeOf(d, u)
	}
	fits := true
	switch d {
	case schema.Quantity:
		fits = !u.PerAmount.Given()
	case schema.QuantityPerLevel:
		// A level may be counted in hours of running, so a time below the line fits.
		fits = !u.PerAmount.Counted
	case schema.Money:
		fits = !u.PerAmount.Given() && !u.Amount.IsDistance() && (u.Money.Given() || !u.Time.IsClock())
	case schema.MoneyPerQuantity:
		// Labour is bought by the hour or the day, but nothing by the month.
		fits = u.PerAmount.Given() || u.Amount.Given() || (u.PerTime.Total() <= hoursInDay || f.Accrual == schema.InProportion) && !u.Whole
		// A time or a distance is no money, and no route has a length by which to multiply a cost.
		const kilometre = 1000
		far := func(m unit.Measure) bool { return m.IsDistance() && m.Size >= kilometre }
		fits = fits && !far(u.Amount) && !far(u.PerAmount) && (u.Money.Given() || u.PerAmount.Given() || !u.Time.IsDay())
	case schema.Count:
		fits = !u.Time.Given() && u.Scale == 0 && (!u.Amount.Given() || u.Amount.Scale == 1 && (u.Amount.IsCount() || u.Amount.IsWorker() || u.Amount.IsOwn()))
	case schema.Ratio:
		fits = u.Scale == 0 && !u.Time.IsDay() && (!u.Amount.Given() || u.Amount.IsCount() || u.Amount.IsOwn())
	default:
	}
	return conversion{factor: 1, unfit: !fits}
}

// speedOf converts pieces in a time, or the time for a piece, to whichever of the two a field holds.
func speedOf(d schema.Dimension, u unit.Unit) conversion {
	pace := d == schema.HoursPerQuantity
	// The figure is so many hours for a piece, or so many pieces in those hours.
	hours, isPace := 1.0, pace
	switch {
	case u.Time.Given() && (u.PerTime.Given() || !u.PerAmount.Given() && !pace), u.PerTime.Given() && u.PerAmount.Given():
		return unfit
	case u.Time.IsClock():
		hours, isPace = u.Time.Total(), true
	case u.PerTime.IsClock():
		hours, isPace = u.PerTime.Total(), false
	case u.Time.Given(), u.PerTime.Given(), u.PerAmount.Given() && !pace:
		return unfit
	}
	if isPace && u.PerAmount.Counted {
		hours /= u.PerAmount.Scale
	}
	if pace {
		return conversion{factor: hours, inverts: !isPace}
	}
	return conversion{factor: 1 / hours, inverts: isPace}
}

// timeOf converts a length of time, or money in a time. A day or a shift has no fixed number of working hours.
func timeOf(d schema.Dimension, u unit.Unit) conversion {
	if u.PerAmount.Given() || u.Amount.Given() && u.Amount.Base != "" {
		return unfit
	}
	switch d {
	case schema.MoneyPerHour:
		if per := cmp.Or(u.PerTime, u.Time); per.Given() {
			return conversion{factor: 1 / per.Total(), unfit: !per.IsClock()}
		}
		return asItStands
	case schema.WorkingDays:
		return conversion{factor: 1, unfit: u.Time.Given() && !u.Time.IsDay() || u.Scale != 0}
	case schema.HoursPerDay:
		if u.Time.IsDay() || u.Time.IsShift() {
			// "Hours (day)" says which hours they are.
			u.Time = unit.Measure{}
		}
		if u.PerTime.Given() && !u.PerTime.IsDay() && !u.PerTime.IsShift() {
			return unfit
		}
	default:
		// Hours a year are those of a plan for a year, but hours a day are seldom a whole plan's.
		if u.PerTime.IsDay() || u.PerTime.IsShift() || u.PerTime.IsClock() {
			return unfit
		}
	}
	time := u.Scaled(u.Time)
	return conversion{factor: cmp.Or(time.Total(), 1), unfit: u.Time.Given() && !u.Time.IsClock()}
}

// conversionFor judges the unit of a figure, and speaks once of each that is converted or does not fit.
func (r *Reader) conversionFor(f *schema.Field, s Stated) conversion {
	key := fieldUnit{f, s.Unit}
	c, known := r.verdicts[key]
	if known {
		return c
	}
	c = conversionOf(f, *s.Unit)
	r.verdicts[key] = c
	switch name := r.Quote(f.Name.In(r.Language)); {
	case c.unfit && f.Dimension.HasWorkingTime():
		r.refuseUnit(f, s)
	case isTimeForAmount(f, *s.Unit):
		r.Error(s.at, "{1} is an amount, and {0} is a time. Type the amount; a least stock in days belongs in the column Cover of the sheet Stock.",
			"{1} — это количество, а {0} — время. Введите количество; наименьший запас в днях указывают в столбце «Норма запаса» на листе «Запасы».", r.Quote(s.text), name)
	case c.unfit:
		r.Warn(s.at, "The unit {0} does not fit {1}, and the figures were read as they stand. {2} Convert the figures, or correct the unit.",
			"Единица {0} не подходит для {1}, а числа прочитаны как есть. {2} Пересчитайте числа или исправьте единицу.", r.Quote(s.text), name, r.define(f))
	case c.changes() && !r.converted[conversionUse{f, c}]:
		r.converted[conversionUse{f, c}] = true
		r.Warn(s.at, "Figures in {0} were converted: {1}. The results show them so. {2}",
			"Числа в {0} пересчитаны: {1}. Так они показаны и в результатах. {2}", r.Quote(s.text), r.sayConversion(c), r.define(f))
	}
	return c
}

// isTimeForAmount tells a stock or a lot that is given in days or weeks. "Closing, year" only says when.
func isTimeForAmount(f *schema.Field, u unit.Unit) bool {
	return f.Dimension == schema.Quantity && f.Accrual == 0 && u == unit.Unit{Time: u.Time, Side: u.Side} && u.Time.IsCalendar() && (f.Bound != 0 || u.Time.Total() <= hoursInWeek)
}

type conversionUse struct {
	field *schema.Field
	conversion
}

func (r *Reader) refuseUnit(f *schema.Field, s Stated) {
	r.Error(s.at, "The unit {0} does not fit, and Kantor cannot be sure how to convert it. {1} Convert the figures, and correct the unit here.",
		"Единица {0} не подходит, а как её пересчитать, наверняка сказать нельзя. {1} Пересчитайте числа и исправьте здесь единицу.", r.Quote(s.text), r.define(f))
}

// define is a sentence that says what a field holds.
func (r *Reader) define(f *schema.Field) string {
	hint := []rune(f.Hint.In(r.Language))
	hint[0] = unicode.ToLower(hint[0])
	return r.Say("{0} means: {1}", "{0} означает: {1}", r.Quote(f.Name.In(r.Language)), string(hint))
}

func (r *Reader) sayConversion(c conversion) string {
	switch {
	case c.inverts && unit.IsOne(c.factor):
		return r.Say("the inverse of each was taken", "для каждого взята обратная величина")
	case c.inverts:
		return r.Say("{0} was divided by each", "{0} разделено на каждое", r.Number(c.factor))
	case c.factor < 1:
		return r.Say("each was divided by {0}", "каждое разделено на {0}", r.Number(1/c.factor))
	}
	return r.Say("each was multiplied by {0}", "каждое умножено на {0}", r.Number(c.factor))
}

// convert brings a typed figure into the model's unit.
func (r *Reader) convert(f *schema.Field, s Source, n *cell.Numeral) {
	c := r.conversionFor(f, s.Stated)
	switch {
	case c.unfit && f.Dimension.HasWorkingTime():
	case s.Stated.Percent && !n.Percent && !f.Dimension.IsOpen():
		r.perCent(f, s, n)
		r.noteConverted(s)
	case c.changes() && !c.unfit && !n.Clock:
		n.Value, n.Grouped = c.apply(n.Value), c.apply(n.Grouped)
		r.noteConverted(s)
	}
}

// noteConverted keeps the unit of a converted figure, for a scenario that replaces it.
func (r *Reader) noteConverted(s Source) {
	if r.Tables[schema.Scenarios].Found() {
		r.convertedCells[s.At] = s.Stated
	}
}

// Describe is a field's name, with the unit that was taken and what was done about it.
func (r *Reader) Describe(f *schema.Field, s Stated) string {
	name := f.Name.In(r.Language)
	switch f.Bound {
	case schema.Lower:
		name += r.Say(" (at least)", " (не менее)")
	case schema.Upper:
		name += r.Say(" (at most)", " (не более)")
	}
	if s.Unit == nil || !s.Measures() {
		return name + "."
	}
	done := r.Say("not converted", "без пересчёта")
	switch c := conversionOf(f, *s.Unit); {
	case s.Percent && !f.Dimension.IsOpen():
		done = r.Say("plain figures were divided by 100", "простые числа разделены на 100")
	case c.changes() && !c.unfit:
		done = r.sayConversion(c)
	}
	if f.OfValue && s.Percent && r.valued {
		done = r.Say("taken of each product's Value", "взято от учётной стоимости продукта")
	}
	if span := r.saySpan(f, s); span != "" && s.Percent {
		done += "; " + span
	} else if span != "" {
		done = span
	}
	return r.Say("{0}, in {1}: {2}.", "{0}, в {1}: {2}.", name, r.Quote(s.text), done)
}

// Apply brings a typed figure into the unit of its field. The source is left with the unit that the figure had.
func (r *Reader) Apply(f *schema.Field, s *Source, typed *cell.Numeral) {
	if s.Marks.Has(grid.Captioned) || typed.Currency != "" {
		s.Stated = r.withOwnUnit(f, *s, *typed)
	}
	if s.Stated.Unit != nil {
		r.convert(f, *s, typed)
	}
	if r.calendar == nil {
		r.keep(f, s, typed)
		return
	}
	if f.OfValue && (typed.Percent || s.Stated.Unit != nil && s.Stated.Percent) {
		s.restatement = &restatement{stated: Stated{text: "%"}}
	}
	r.restateChange(f, s, typed)
}

// Inherit gives a scenario's value the unit of a figure that it replaces. It reports whether that figure was converted.
func (r *Reader) Inherit(f *schema.Field, value *Source, replaced model.Cell) bool {
	u, converted := r.convertedCells[replaced]
	if !converted {
		return false
	}
	// A fraction under a header of per cent is most likely the fraction itself, as it always was.
	if x, _ := cell.Rough(value.Cell); u.Percent && math.Abs(x) <= 1 {
		if x != 0 && f.Kind != schema.Share {
			r.Warn(value.At, "The figures that this replaces are in per cent, as {0} says, and this one was read as the fraction {1}%. To be sure, type it with the per cent sign.",
				"Заменяемые числа указаны в процентах ({0}), а это прочитано как доля, то есть {1}%. Для надёжности введите его со знаком процента.", u.at.String(), r.Number(100*x))
		}
		return true
	}
	value.Stated, value.inherited = u, true
	r.warnOfInherited(value.At, u)
	return true
}

func (r *Reader) warnOfInherited(at model.Cell, u Stated) {
	r.Warn(at, "This value was read in {0}, as {1} says of the figures that it replaces. If it is in another unit, convert it.",
		"Это значение прочитано в {0}, как сказано в {1} о заменяемых числах. Если оно в другой единице, пересчитайте его.", r.Quote(u.text), u.at.String())
}
