// Package unit parses what people write after a header or beside a figure, in
// English and Russian: "kt", "$'000", "мин/шт", "t a month", "at most".
//
// A unit is money, an amount and a time above the line, and an amount and a time
// below it, each with a scale. What is no part of that is kept as Unknown, so
// that the caller can question it.
package unit

import (
	"cmp"
	"math"
	"strings"
)

// Measure is one part of a unit. The zero Measure is a part that is not there.
type Measure struct {
	// Base is what the measure can be compared in: "mass", "time", a currency's
	// code, or a word of the user's own. It is "" for mere units, or a bare scale.
	Base string
	// Size is that of one such measure in its base: 1,000 for a tonne, whose base
	// is in kilograms, and 24 for a day, whose base is in hours.
	Size float64
	// Scale is the multiple: 1,000 for "thousand t" and for "kt".
	Scale float64
	// Counted says that the multiple was given in digits, as in "per 100".
	Counted bool
}

// Given reports whether the part is there.
func (m Measure) Given() bool { return m.Scale != 0 }

// Total is the size with the scale.
func (m Measure) Total() float64 { return m.Size * m.Scale }

// In is how many of other make one m. It fails if they measure different things.
// Mere units fit any base, so only the scales count then.
func (m Measure) In(other Measure) (ratio float64, ok bool) {
	switch {
	case m.Base == "" || other.Base == "":
		return m.Scale / other.Scale, true
	case m.Base == other.Base, m.Base == anyDollar && dollars[other.Base], other.Base == anyDollar && dollars[m.Base]:
		return m.Total() / other.Total(), true
	}
	return 0, false
}

// Same reports whether two measures are one.
func (m Measure) Same(other Measure) bool {
	ratio, ok := m.In(other)
	return ok && IsOne(ratio)
}

// IsOne reports whether a ratio is 1 but for rounding.
func IsOne(ratio float64) bool { return math.Abs(ratio-1) < 1e-9 }

// IsClock reports whether a time is of a fixed number of working hours, as a minute is and a day is not.
func (m Measure) IsClock() bool { return m.Base == timeBase && m.Size <= 1 }

// IsDay reports whether a time is one day.
func (m Measure) IsDay() bool { return m.Base == timeBase && m.Total() == hoursInDay }

// IsShift reports whether a time is one shift.
func (m Measure) IsShift() bool { return m.Base == shiftBase && m.Scale == 1 }

// IsWorker reports whether an amount is one person or machine.
func (m Measure) IsWorker() bool { return m.Base == workerBase && m.Scale == 1 }

// IsOwn reports whether a measure has no fixed size, as a box or a loaf has none.
func (m Measure) IsOwn() bool { return strings.HasPrefix(m.Base, ownBase) }

// IsCount reports whether a measure is of pieces, or of mere units.
func (m Measure) IsCount() bool { return m.Base == "" || m.Base == "piece" }

// IsDistance reports whether an amount is a length, such as km.
func (m Measure) IsDistance() bool { return m.Base == lengthBase }

// IsCalendar reports whether a time is a day or longer, and so runs whether or not anybody works.
func (m Measure) IsCalendar() bool { return m.Base == timeBase && m.Size > 1 }

// Side is what a qualifier such as "at most" says.
type Side uint8

// The sides.
const (
	AtLeast Side = iota + 1
	AtMost
)

// Unit is a parsed unit, with its qualifiers.
type Unit struct {
	Money, Amount, Time Measure
	PerAmount, PerTime  Measure
	// Scale is a multiple that stands alone, as in "thousands", or 0.
	Scale   float64
	Percent bool
	// Fraction is the size of a share that is not a per cent, such as ppm, or 0.
	Fraction float64
	// Rate says that an amount stands right above a time, as in "t a year" but not in "annual plan, t".
	Rate bool
	// Whole says that the figure is called a total.
	Whole bool
	Side  Side
	// Unknown is the first word that was not understood, or "".
	Unknown string
}

// Measures reports whether the unit says anything of a figure's size.
func (u Unit) Measures() bool {
	u.Side, u.Unknown = 0, ""
	return u != Unit{}
}

// Over is u with what it leaves open taken from a more general unit: a row's
// "t" over its header's "thousand a year" is thousand t a year.
func (u Unit) Over(general Unit) Unit {
	if u.Time.Given() && u.PerAmount.Given() || general.Time.Given() && general.PerAmount.Given() && u.PerTime.Given() {
		// A time for each piece and pieces in a time cannot be mixed.
		return u
	}
	return Unit{
		Money: cmp.Or(u.Money, general.Money), Amount: cmp.Or(u.Amount, general.Amount), Time: cmp.Or(u.Time, general.Time),
		PerAmount: cmp.Or(u.PerAmount, general.PerAmount), PerTime: cmp.Or(u.PerTime, general.PerTime),
		Scale: cmp.Or(u.Scale, general.Scale), Percent: u.Percent || general.Percent, Whole: u.Whole || general.Whole,
		Fraction: cmp.Or(u.Fraction, general.Fraction),
	}
}

// Scaled is a part of the unit with the scale that stands alone, unless it has its own.
func (u Unit) Scaled(part Measure) Measure {
	switch {
	case u.Scale == 0:
	case !part.Given():
		return Measure{Size: 1, Scale: u.Scale}
	case part.Scale == 1:
		part.Scale = u.Scale
	}
	return part
}

// Content is the unit as that of a product's property: a share, or an amount in another. Its Base is
// ShareBase for %, ppm, g/t and the like.
func (u Unit) Content() Measure {
	const hundredth = 0.01
	above, below := u.Amount, u.PerAmount
	switch {
	case u.Fraction != 0:
		return Measure{Base: ShareBase, Size: u.Fraction, Scale: 1}
	case u.Percent:
		return Measure{Base: ShareBase, Size: hundredth, Scale: 1}
	case above.Base == "" || above.IsOwn() || below.IsOwn():
		return Measure{}
	case !below.Given():
		return Measure{Base: above.Base, Size: above.Total(), Scale: 1}
	case above.Base == below.Base:
		return Measure{Base: ShareBase, Size: above.Total() / below.Total(), Scale: 1}
	}
	return Measure{Base: above.Base + "/" + below.Base, Size: above.Total() / below.Total(), Scale: 1}
}
