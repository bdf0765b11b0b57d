package explain

import (
	"math"

	"kantor/internal/tolerance"
	"kantor/simplex"
)

// A solver leaves 1e-15 where the answer is zero. No fixed threshold can tell
// that from a small true figure, since the user chooses the units. So a value
// counts as real only if it is more than noise in a sum that holds something
// real, starting from the input's own figures.

// NoiseLevels are the thresholds at which an answer is cleaned, in turn, until it passes its checks.
var NoiseLevels = [...]float64{tolerance.Rounding, 0, 1e-8}

// A summand is the size of one value's part in one sum.
type summand struct {
	value, sum int32
	size       float64
}

// dropNoise zeroes the values that are not real. It overwrites its arguments:
// isReal marks those known to be real, and sizes has each sum's constant term.
func dropNoise(values []float64, isReal []bool, summands []summand, sizes []float64, noise float64) {
	// A chain of more stages than this, listed against its order, is left as it is.
	const mostPasses = 64
	holdsReal := make([]bool, len(sizes))
	for i, size := range sizes {
		holdsReal[i] = size > 0
	}
	for _, s := range summands {
		sizes[s.sum] += s.size
	}
	for pass, grew := 0, true; grew; pass++ {
		if pass == mostPasses {
			return
		}
		open := summands[:0]
		for _, s := range summands {
			if isReal[s.value] || holdsReal[s.sum] && s.size > noise*sizes[s.sum] {
				isReal[s.value], holdsReal[s.sum] = true, true
			} else {
				open = append(open, s)
			}
		}
		summands, grew = open, len(open) < len(summands)
	}
	for k := range values {
		if !isReal[k] {
			values[k] = 0
		}
	}
}

// CleanValues is x within its bounds, exactly on those that it is within noise of.
func CleanValues(lp *simplex.Problem, x []float64, noise float64) []float64 {
	clean, isReal := make([]float64, len(x)), make([]bool, len(x))
	summands := make([]summand, 0, 4*len(lp.Rows))
	for j := range lp.Columns {
		column := &lp.Columns[j]
		switch clean[j] = x[j]; {
		case x[j] <= column.Lower+noise*finiteSize(column.Lower):
			clean[j] = column.Lower
		case x[j] >= column.Upper-noise*finiteSize(column.Upper):
			clean[j] = column.Upper
		}
		if clean[j] == 0 {
			continue
		}
		isReal[j] = column.Lower > 0 || column.Upper < 0 || clean[j] == column.Lower || clean[j] == column.Upper || len(column.Entries) == 0
		for _, e := range column.Entries {
			summands = append(summands, summand{int32(j), int32(e.Row), math.Abs(e.Value * clean[j])})
		}
	}
	// A bound far above everything in the plan is slack, and must not make the plan's own figures look like noise.
	largest := 0.0
	for _, s := range summands {
		largest = max(largest, s.size)
	}
	sizes := make([]float64, len(lp.Rows))
	for i, row := range lp.Rows {
		sizes[i] = min(largest, max(finiteSize(row.Lower), finiteSize(row.Upper)))
	}
	dropNoise(clean, isReal, summands, sizes, noise)
	return clean
}

// CleanDuals is the duals without those that are noise in every column's reduced cost.
func CleanDuals(lp *simplex.Problem, duals []float64, noise float64) []float64 {
	sizes := make([]float64, len(lp.Columns))
	summands := make([]summand, 0, 4*len(lp.Columns))
	for j := range lp.Columns {
		sizes[j] = math.Abs(lp.Columns[j].Cost)
		for _, e := range lp.Columns[j].Entries {
			if duals[e.Row] != 0 {
				summands = append(summands, summand{int32(e.Row), int32(j), math.Abs(e.Value * duals[e.Row])})
			}
		}
	}
	clean := append([]float64(nil), duals...)
	dropNoise(clean, make([]bool, len(duals)), summands, sizes, noise)
	return clean
}

func finiteSize(v float64) float64 {
	if math.IsInf(v, 0) {
		return 0
	}
	return math.Abs(v)
}
