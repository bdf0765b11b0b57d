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

// conversionOf judges a unit by a dimension.
func conversionOf(d schema.Dimension, u unit.Unit) conversion {
	if u.PerAmount.IsWorker() && d != schema.MoneyPerQuantity && d != schema.QuantityPerLevel {
		u.PerAmount = unit.Measure{}
	}
	if u.Amount.IsWorker() && u.Time.Given() {
		u.Amount = unit.Measure{}
	}
	switch {
	case d == schema.AnyUnit:
		return asItStands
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
		fits = !u.PerAmount.Given()
	case schema.MoneyPerQuantity:
		// Labour is bought by the hour or the day, but nothing by the month.
		const hoursInDay = 24
		fits = u.PerAmount.Given() || u.Amount.Given() || u.PerTime.Total() <= hoursInDay && !u.Whole
	case schema.Count:
		fits = !u.Time.Given() && u.Scale == 0 && (!u.Amount.Given() || u.Amount.Scale == 1 && (u.Amount.IsCount() || u.Amount.IsWorker() || u.Amount.IsOwn()))
	case schema.Ratio:
		fits = u.Scale == 0 && (!u.Amount.Given() || u.Amount.IsCount() || u.Amount.IsOwn())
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
	c = conversionOf(f.Dimension, *s.Unit)
	r.verdicts[key] = c
	switch name := r.Quote(f.Name.In(r.Language)); {
	case c.unfit && f.Dimension.HasWorkingTime():
		r.refuseUnit(f, s)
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
	case s.Stated.Percent && !n.Percent && (f.Dimension != schema.AnyUnit || f.Kind == schema.Share):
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

// perCent reads a plain figure whose unit is "%". A share that could be meant either way becomes NaN.
func (r *Reader) perCent(f *schema.Field, s Source, n *cell.Numeral) {
	switch key := (fieldUnit{field: f}); {
	case f.Kind == schema.Share && 0 < n.Value && n.Value < 1:
		r.Error(s.At, "This could be {0}% or {1}%. Type the one that you mean, with the per cent sign.",
			"Это может значить и {0}%, и {1}%. Введите нужное число со знаком процента.", r.Number(n.Value), r.Number(100*n.Value))
		n.Value = math.NaN()
	case f.Kind == schema.Share, s.inherited:
	case s.Stated.at != s.At:
		r.Warn(s.Stated.at, "This header says %, so its plain figures were divided by 100. If they are fractions already, remove the sign from the header.",
			"В заголовке стоит %, поэтому числа под ним разделены на 100. Если это уже доли, уберите знак из заголовка.")
	case !r.questioned[key]:
		r.questioned[key] = true
		r.Warn(s.At, "The format of this cell only adds the sign % to {0}. It was read as it is shown, so as {1}, and so were others like it. To be sure, use the format Percentage.",
			"Формат этой ячейки лишь приписывает знак % к числу {0}. Оно прочитано так, как выглядит, то есть как {1}; так же и другие такие числа. Для надёжности задайте формат «Процентный».",
			r.Number(n.Value), r.Number(n.Value/100))
	}
	n.Value, n.Grouped = n.Value/100, n.Grouped/100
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
	switch c := conversionOf(f.Dimension, *s.Unit); {
	case s.Percent && (f.Dimension != schema.AnyUnit || f.Kind == schema.Share):
		done = r.Say("plain figures were divided by 100", "простые числа разделены на 100")
	case c.changes() && !c.unfit:
		done = r.sayConversion(c)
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
	r.Warn(value.At, "This value was read in {0}, as {1} says of the figures that it replaces. If it is in another unit, convert it.",
		"Это значение прочитано в {0}, как сказано в {1} о заменяемых числах. Если оно в другой единице, пересчитайте его.", r.Quote(u.text), u.at.String())
	return true
}
