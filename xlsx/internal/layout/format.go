package layout

import (
	"math"

	"kantor/xlsx/internal/sheet"
)

// ladder lists the fixed formats from coarse to fine.
var ladder = [...]struct {
	format   sheet.Format
	decimals int
	// scale is ten to the power of decimals.
	scale float64
}{
	{sheet.Whole, 0, 1},
	{sheet.Decimals2, 2, 1e2},
	{sheet.Decimals4, 4, 1e4},
	{sheet.Decimals6, 6, 1e6},
}

// The rungs of the ladder.
const (
	whole = iota
	hundredths
	fourDecimals
	sixDecimals
)

// magnitudes is what the choice of a column's format needs to know of its numbers.
type magnitudes struct {
	// largest and smallest are sizes, without the zeros.
	largest, smallest float64
	// fine says that some number has digits past the hundredths.
	fine bool
}

func (m *magnitudes) add(v float64) {
	size := math.Abs(v)
	if size == 0 {
		return
	}
	if m.largest == 0 || size < m.smallest {
		m.smallest = size
	}
	m.largest = max(m.largest, size)
	m.fine = m.fine || !showsExactly(size, hundredths)
}

// rung is the format that suits the largest number, and so most of the column.
func (m magnitudes) rung(kind Kind) int {
	switch {
	case kind == Counts, m.largest >= 1e8, kind == Sums && m.largest >= 1e4:
		return whole
	case !m.fine, m.largest >= 100, m.largest >= 1 && kind != Prices:
		return hundredths
	case m.largest >= 0.01:
		return fourDecimals
	}
	return sixDecimals
}

// formatOf is the format of one number in a column on the given rung. A number
// that would show fewer than two true digits there climbs the ladder, so that
// 0.0004 never reads as 0.00.
func formatOf(v float64, kind Kind, rung int) sheet.Format {
	const (
		// Excel shows no more than fifteen digits.
		tooLarge  = 1e15
		twoDigits = 10
	)
	size := math.Abs(v)
	switch {
	case size >= tooLarge:
		return sheet.Scientific
	case kind == Shares:
		return sheet.Percent
	case kind == Clocks:
		return sheet.Clock
	case kind == Figures:
		for rung := range ladder {
			if showsExactly(size, rung) {
				return ladder[rung].format
			}
		}
		return sheet.General
	}
	for ; rung < len(ladder); rung++ {
		if size*ladder[rung].scale >= twoDigits || showsExactly(size, rung) {
			return ladder[rung].format
		}
	}
	return sheet.Scientific
}

// numberWidth is the characters that v takes in a format.
func numberWidth(v float64, format sheet.Format) float64 {
	const scientificWidth, generalWidth = 10, 14
	switch format {
	case sheet.Scientific:
		return scientificWidth
	case sheet.Percent:
		return digitsWidth(100*v, 2) + 1
	case sheet.Clock:
		return digitsWidth(24*v, 2)
	default:
	}
	for _, step := range ladder {
		if step.format == format {
			return digitsWidth(v, step.decimals)
		}
	}
	return generalWidth
}

// showsExactly reports whether a rung shows all the digits of size that are more than noise.
func showsExactly(size float64, rung int) bool {
	const noise = 1e-11
	scaled := size * ladder[rung].scale
	return math.Abs(scaled-math.RoundToEven(scaled)) <= noise*scaled
}

// digitsWidth is the characters that v takes with grouped digits.
func digitsWidth(v float64, decimals int) float64 {
	digits := 1
	for rest := math.Abs(v) + 0.5; rest >= 10; rest /= 10 {
		digits++
	}
	const separator = 0.6
	return float64(digits+decimals+count(v < 0)) + separator*float64((digits-1)/3+count(decimals > 0))
}
