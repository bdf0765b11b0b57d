package layout

import (
	"math"

	"kantor/xlsx/internal/sheet"
)

// Value is what one cell holds. The zero Value is blank.
type Value struct {
	text   string
	number float64
	traits
}

// traits stand apart because the compiler keeps only structs of up to four fields in registers.
type traits struct {
	is sheet.Type
	// role and kind, unless zero, replace those of the column.
	role sheet.Role
	kind Kind
}

// Text is a value that stays text, whatever it looks like.
func Text(s string) Value {
	if s == "" {
		return Value{}
	}
	return Value{text: s, traits: traits{is: sheet.Text}}
}

// Number is a figure. NaN is left blank, and an infinity reads "no limit".
func Number(v float64) Value {
	if math.IsNaN(v) {
		return Value{}
	}
	return Value{number: v, traits: traits{is: sheet.Number}}
}

// As gives the value a look of its own, unless it has one already.
func (v Value) As(role sheet.Role) Value {
	if v.role == sheet.Plain {
		v.role = role
	}
	return v
}

// Like shows a number as a column of that kind would show it alone. It is for
// lists whose rows are in different units.
func (v Value) Like(kind Kind) Value {
	v.kind = kind
	return v
}

// Tidy rounds away the noise of floating point, so that 2.9999999999999996 is
// stored as 3 and −0 as 0. It keeps twelve significant digits, and the
// hundredths of a figure that has more.
func Tidy(v float64) float64 {
	const (
		significant = 12
		// Powers of ten up to this one are exact, so the quotient below is correctly rounded.
		exactPower = 22
		// From here on a float64 has no digits to spare after the hundredths.
		huge = 1e13
	)
	switch size := math.Abs(v); {
	case v == 0:
		return 0
	case !(size < huge), v == math.Trunc(v):
		return v
	default:
		decimals := max(2, significant-1-decade(size))
		if decimals > exactPower {
			return v
		}
		scale := math.Pow10(decimals)
		return math.Copysign(math.Floor(size*scale+0.5)/scale, v)
	}
}

// decade is ⌊log₁₀ size⌋, without the cost of a logarithm.
func decade(size float64) int {
	// The binary exponent times log₁₀ 2, which is 78913 / 2¹⁸, is right or one too high.
	exponent := int(math.Float64bits(size)>>52) - 1022
	d := exponent * 78913 >> 18
	if size < math.Pow10(d) {
		d--
	}
	return d
}
