package units

import (
	"cmp"
	"math"
	"slices"

	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// comparison gathers the units of all figures, and warns where two that meet in one
// equation differ. A product's balance needs one unit for the product, the total
// needs one for money, and the whole plan is for one period.
type comparison struct {
	// amounts has the first unit of each product and method.
	amounts map[subject]statedMeasure
	// columns are the units of amounts that hold for whole columns.
	columns []statedMeasure
	sums    []sum
	period  statedMeasure
	// recipes says that yields have units, so that products and methods may each have their own.
	recipes bool
	// pricedFields are the columns of money that have figures.
	pricedFields map[*schema.Field]bool
	// said has the pairs of units that were warned of.
	said map[[2]*unit.Unit]bool
}

// subject is a product, or the level of a method.
type subject struct {
	name   string
	method bool
}

// statedMeasure is one measure of a stated unit.
type statedMeasure struct {
	unit.Measure
	stated Stated
}

// sum is a figure of money with a unit. per is the amount that it is for, if it says.
type sum struct {
	statedMeasure
	field   *schema.Field
	subject subject
	per     unit.Measure
}

// subjectOf is what a record's quantities are of: its product or job, or else its method.
func (r *Reader) subjectOf(t *locate.Table, rec *locate.Record) subject {
	for _, sort := range []schema.Names{schema.ProductNames, schema.JobNames, schema.MethodNames} {
		if s, named := r.subjectNamed(t, rec, sort); named {
			return s
		}
	}
	return subject{}
}

func (r *Reader) subjectNamed(t *locate.Table, rec *locate.Record, sort schema.Names) (subject, bool) {
	i := slices.IndexFunc(t.Sheet.Columns, func(f *schema.Field) bool { return f.Names == sort })
	if i < 0 || cell.IsNothing(rec.Values[i].Cell) {
		return subject{}, false
	}
	typed := cell.RawText(rec.Values[i].Cell)
	_, method := r.Names.Find(schema.MethodNames, typed)
	return subject{r.Names.Canonical(sort, typed), method && sort != schema.ProductNames}, true
}

// Enter notes the unit of a figure that was read, so that Compare can hold it against the others.
func (r *Reader) Enter(t *locate.Table, rec *locate.Record, f *schema.Field, s Stated) {
	u, of := *s.Unit, r.subjectOf(t, rec)
	if u.Amount.IsWorker() && u.Time.Given() {
		u.Amount = unit.Measure{}
	} else if u.Time.Total() >= hoursInWeek && !u.PerTime.Given() {
		// "Demand, year" is the demand of a year.
		u.PerTime, u.Time = u.Time, unit.Measure{}
	}
	switch f.Dimension {
	case schema.Quantity:
		r.noteColumn(of, u.Scaled(cmp.Or(u.Amount, u.Time)), s)
		r.notePeriod(u.PerTime, s)
	case schema.QuantityPerLevel:
		r.recipes = r.recipes || !s.general && u.Amount.Given() || u.PerAmount.Given() || u.PerTime.Given()
		r.noteColumn(of, u.Scaled(cmp.Or(u.Amount, u.Time)), s)
		if level, named := r.subjectNamed(t, rec, schema.MethodNames); named {
			r.noteAmount(level, cmp.Or(u.PerAmount, u.PerTime), s)
		}
	case schema.QuantityPerHour, schema.HoursPerQuantity:
		amount := u.Scaled(cmp.Or(u.Amount, u.PerAmount))
		if u.PerAmount.Counted {
			amount.Scale = 1
		}
		if !amount.IsWorker() {
			r.noteColumn(of, amount, s)
		}
	case schema.Money, schema.MoneyPerHour, schema.MoneyPerQuantity:
		entry := sum{statedMeasure: statedMeasure{u.Scaled(u.Money), s}, field: f, subject: of}
		if f.Dimension == schema.MoneyPerQuantity {
			entry.per = cmp.Or(u.PerAmount, u.Amount)
			if f.Accrual == 0 {
				entry.per = cmp.Or(entry.per, u.PerTime)
			}
			if t.Sheet.Columns[0].Names == schema.CountedNames {
				// Each row counts something else.
				entry.per = unit.Measure{}
			}
		} else if f.Dimension == schema.Money && !u.PerTime.IsShift() {
			r.notePeriod(u.PerTime, s)
		}
		if entry.Given() || entry.per.Given() {
			r.sums = append(r.sums, entry)
		}
	case schema.WorkingHours, schema.WorkingDays:
		r.notePeriod(u.PerTime, s)
	default:
	}
}

// isNewPair reports whether two units are not yet warned of, and notes that they now are.
func (r *Reader) isNewPair(a, b Stated) bool {
	pair := [2]*unit.Unit{a.Unit, b.Unit}
	said := r.said[pair]
	r.said[pair] = true
	return !said
}

// noteAmount compares the unit of a product or method with its first.
func (r *Reader) noteAmount(of subject, m unit.Measure, s Stated) {
	if !m.Given() || of.name == "" {
		return
	}
	switch before, known := r.amounts[of]; {
	case !known, before.Base == "" && before.Same(m):
		r.amounts[of] = statedMeasure{m, s}
	case !before.Same(m):
		r.warnOfTwoUnits(of, s, before.stated)
	}
}

func (r *Reader) warnOfTwoUnits(of subject, here, there Stated) {
	if r.isNewPair(here, there) {
		r.Warn(here.at, "The unit of {0} is {1} here, and {2} in {3}. Kantor converts no amounts, so give all its figures in one unit.",
			"Единица для {0} здесь — {1}, а в {3} — {2}. Kantor не пересчитывает количества, поэтому все его числа должны быть в одной единице.",
			r.Quote(of.name), r.Quote(here.text), r.Quote(there.text), there.at.String())
	}
}

func (r *Reader) noteColumn(of subject, m unit.Measure, s Stated) {
	r.noteAmount(of, m, s)
	const mostColumns = 100
	if s.general && m.Given() && len(r.columns) < mostColumns && !slices.ContainsFunc(r.columns, func(c statedMeasure) bool { return c.Measure == m }) {
		r.columns = append(r.columns, statedMeasure{m, s})
	}
}

// notePeriod compares the spans of time of a plan that has no periods to convert them to.
func (r *Reader) notePeriod(m unit.Measure, s Stated) {
	switch {
	case !m.Given(), r.hasPeriods():
	case !r.period.Given():
		r.period = statedMeasure{m, s}
	case !r.period.Same(m) && r.isNewPair(s, r.period.stated):
		r.Warn(s.at, "These figures are in {0}, and those of {1} in {2}. The plan covers one period, and Kantor converts none, so give all figures for that period.",
			"Эти числа указаны в {0}, а в {1} — в {2}. План охватывает один период, и Kantor периоды не пересчитывает, поэтому укажите все числа за этот период.",
			r.Quote(s.text), r.period.stated.at.String(), r.Quote(r.period.stated.text))
	}
}

// alike reports whether two amounts measure the same kind of thing.
func alike(a, b unit.Measure) bool { return a.Base == b.Base || a.IsCount() && b.IsCount() }

// Compare speaks where figures that meet in one rule are in different units. It needs all the figures.
func (r *Reader) Compare() {
	for _, sheet := range schema.Sheets {
		if t := r.Of(sheet); t != nil && sheet.IsRatio != nil {
			r.refusePercentBounds(t)
		}
	}
	if !r.recipes {
		r.compareColumns()
		r.compareLevels()
	}
	r.compareMoney()
	r.compareHorizon()
	r.judgeSmallShares()
}

// compareColumns warns of t beside kt. Yields with no unit carry one column into the other as they stand.
func (r *Reader) compareColumns() {
	for i, c := range r.columns {
		if k := slices.IndexFunc(r.columns[:i], func(o statedMeasure) bool { return alike(c.Measure, o.Measure) }); k >= 0 && !c.Same(r.columns[k].Measure) {
			r.warnOfScales(c.stated, r.columns[k].stated)
		}
	}
}

func (r *Reader) warnOfScales(here, there Stated) {
	if r.isNewPair(here, there) && r.isNewPair(there, here) {
		r.Warn(here.at, "These amounts are in {0}, and those of {1} in {2}. Kantor converts no amounts, so give them in one unit. If the yields allow for the difference, give their units in a column Unit.",
			"Эти количества указаны в {0}, а в {1} — в {2}. Kantor их не пересчитывает, поэтому приведите их к одной единице. Если разница учтена в выходе, укажите его единицы в столбце «Единица».",
			r.Quote(here.text), there.at.String(), r.Quote(there.text))
	}
}

// amountFor is the unit in which the amounts are that a sum of money multiplies. own says that the subject itself has it.
func (r *Reader) amountFor(s sum) (amount statedMeasure, own bool) {
	if amount, own = r.amounts[s.subject]; own {
		return amount, true
	}
	if i := slices.IndexFunc(r.columns, func(c statedMeasure) bool { return alike(c.Measure, s.per) }); i >= 0 && s.stated.general && !r.recipes {
		return r.columns[i], false
	}
	amount = statedMeasure{s.per, s.stated}
	r.amounts[s.subject] = amount
	if s.stated.general {
		r.columns = append(r.columns, amount)
	}
	return amount, false
}

// statedCurrency is the money that the setting Currency names, if it plainly names any.
func (r *Reader) statedCurrency() statedMeasure {
	if setting := r.input.Settings.Currency; setting.Text != "" {
		if u := unit.Parse(setting.Text); u.Money.Given() && u.Unknown == "" {
			return statedMeasure{u.Money, Stated{Unit: &u, text: setting.Text, at: setting.Cell}}
		}
	}
	return statedMeasure{}
}

// compareMoney warns of two currencies, and of sums on two scales. Dollars a
// tonne times thousands of tonnes are thousands of dollars, so the amounts count too.
func (r *Reader) compareMoney() {
	currency := r.statedCurrency()
	var first statedMeasure
	if currency.Scale != 1 {
		first = currency
	}
	labelled := map[*schema.Field]bool{}
	for _, s := range r.sums {
		if s.Given() {
			labelled[s.field] = true
		}
	}
	for _, s := range r.sums {
		ratio := 1.0
		if s.per.Given() {
			amount, own := r.amountFor(s)
			var related bool
			ratio, related = amount.In(s.per)
			// With no other sum to compare it with, a price must be for the unit of its own amounts.
			alone := !s.Given() || len(labelled) == 1 && len(r.pricedFields) > 1
			// Thousands of tonnes may well give thousands of dollars, but nobody counts in thousandths.
			fractional := len(labelled) == 1 && ratio < 1
			if !related || own && (alone || fractional) && !unit.IsOne(ratio) {
				r.warnOfTwoUnits(s.subject, s.stated, amount.stated)
				continue
			}
			if s.per.Counted && amount.stated.at == s.stated.at && alone && r.isNewPair(s.stated, s.stated) {
				r.Warn(s.stated.at, "These figures are in {0}, and were read as those of one unit. Unless the amounts are counted so too, divide them by {1}.",
					"Эти числа указаны в {0}, а прочитаны как числа на одну единицу. Если количества не считаются так же, разделите их на {1}.", r.Quote(s.stated.text), r.Number(s.per.Scale))
			}
		}
		if !s.Given() {
			continue
		}
		s.Scale *= ratio
		switch {
		case currency.Base != "" && !sameCurrency(s.Measure, currency.Measure):
			if r.isNewPair(s.stated, currency.stated) {
				r.Warn(s.stated.at, "This money is in {0}, and that of {1} in {2}. Kantor adds them up as they stand, so give all money in one currency.",
					"Эти суммы указаны в {0}, а в {1} — в {2}. Kantor складывает их как есть, поэтому все суммы должны быть в одной валюте.",
					r.Quote(s.stated.text), currency.stated.at.String(), r.Quote(currency.stated.text))
			}
		case !first.Given():
			first = s.statedMeasure
		case !s.Same(first.Measure) && r.isNewPair(s.stated, first.stated):
			r.Warn(s.stated.at, "This sum of money seems to be on another scale than that in {0}. Kantor converts no units, so give all money in one.",
				"Похоже, эти суммы указаны в другом масштабе, чем в {0}. Kantor не пересчитывает единицы, поэтому все суммы должны быть в одних.", first.stated.at.String())
		}
		if currency.Base == "" {
			currency = s.statedMeasure
		}
	}
}

// compareHorizon warns where the figures are for a period that the working time of the plan cannot be.
func (r *Reader) compareHorizon() {
	// One shift on five days is about a quarter of the calendar.
	const leastOfHours, leastOfDays, longMonth = 0.1, 0.45, 1.03
	p, settings := r.period, &r.input.Settings
	if !p.Given() {
		return
	}
	given, hours, least := settings.Horizon, settings.Horizon.Value, leastOfHours
	if settings.Days.Given {
		given, hours, least = settings.Days, hoursInDay*settings.Days.Value, leastOfDays
	}
	switch share := hours / p.Total(); {
	case given.Given && !math.IsNaN(share) && (share > longMonth || share < least) && (!p.IsShift() || settings.Days.Given || share > 1.5):
		r.Warn(p.stated.at, "These figures are in {0}, but the plan covers the time that {1} gives. Kantor converts no periods, so give them for the whole plan.",
			"Эти числа указаны в {0}, а план охватывает время, заданное в {1}. Kantor периоды не пересчитывает, поэтому укажите числа за весь план.", r.Quote(p.stated.text), given.Cell.String())
	case !given.Given && (p.IsClock() || p.IsShift()) && !r.demandHasPeriod():
		r.Warn(p.stated.at, "These figures are in {0}, and were read as those of the whole plan. Unless the other amounts are for that time too, multiply them by its length.",
			"Эти числа указаны в {0}, а прочитаны как числа за весь план. Если остальные количества заданы не за то же время, умножьте их на его длительность.", r.Quote(p.stated.text))
	}
}
