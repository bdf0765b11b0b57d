package report

import (
	"math"
	"slices"

	"kantor/model"
)

// noise is the relative difference that two computed figures may owe to rounding alone.
const noise = 1e-9

// minus is a − b, and exactly zero if only rounding tells them apart.
func minus(a, b float64) float64 {
	d := a - b
	if !math.IsInf(d, 0) && math.Abs(d) <= noise*max(math.Abs(a), math.Abs(b)) {
		return 0
	}
	return d
}

// share is part over the size of whole, or NaN if there is no whole.
func share(part, whole float64) float64 {
	if whole == 0 {
		return math.NaN()
	}
	return part / math.Abs(whole)
}

// only is v if it applies, and else NaN, which leaves a cell blank.
func only(applies bool, v float64) float64 {
	if applies {
		return v
	}
	return math.NaN()
}

// largest lists those of n items that have the greatest positive size, at most
// so many, greatest first. Equal ones keep their order.
func largest(n, most int, size func(i int) float64) []int {
	var top []int
	sizes := make([]float64, 0, min(n, most))
	for i := range n {
		v, at := size(i), len(top)
		for at > 0 && sizes[at-1] < v {
			at--
		}
		if v > 0 && at < most {
			kept := min(len(top), most-1)
			top, sizes = slices.Insert(top[:kept], at, i), slices.Insert(sizes[:kept], at, v)
		}
	}
	return top
}

// orZero counts a figure that does not exist as nothing.
func orZero(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}

// paid is an amount at a price, or NaN if there is no such price.
func paid(price model.Number, amount float64) float64 { return only(price.Given, price.Value*amount) }

// reaches reports whether v stands at an upper limit, and fallsTo at a lower one.
func reaches(v float64, limit model.Number) bool { return limit.Given && minus(v, limit.Value) >= 0 }
func fallsTo(v float64, limit model.Number) bool { return limit.Given && minus(v, limit.Value) <= 0 }
