package engine

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

const (
	// scalingPasses is the most passes of geometric scaling. They end sooner when one narrows the
	// average column's spread by less than the factor 2^settled.
	scalingPasses = 20
	settled       = 0.25
	// The smallest bound becomes 1, unless the typical one would then pass 2^boundSpread.
	// Likewise for costs.
	boundSpread = 12
	costSpread  = 6
	// A bound that is tiny in itself, and 2^boundNoise below the typical one, is the rounding error of a zero
	// and no sign of small units.
	largestNoise, boundNoise = 1e-7, 34
	// Levelling serves if it leaves the typical coefficient at 2^typicalLevelled or more, and
	// none under 2^leastLevelled.
	typicalLevelled, leastLevelled = -3, -20
)

// Units picks a power of two as the unit of each variable, so that coefficients and bounds
// come out near 1 whatever units the program was written in. Powers of two lose no digit.
//
// The columns are kept near their natural units, if there are any and they suit the coefficients.
// That is often faster, but the tolerances then depend on those units.
func Units(p *lp.Program, natural []float64) []float64 {
	n := p.Matrix.Lines()
	unit := make([]float64, n+p.Rows)
	copy(unit, natural)
	if natural == nil || !level(&p.Matrix, unit[:n], unit[n:]) {
		balance(withoutNoise(&p.Matrix, p.Rows), unit[:n], unit[n:])
	}
	anchor(p, unit)
	return unit
}

// RowUnit is the unit for one more row, where the columns keep theirs.
func RowUnit(row []lp.Entry, unit []float64) float64 {
	squares := 0.0
	for _, e := range row {
		size := e.Value * unit[e.Index]
		squares += size * size
	}
	return unitFor(math.Sqrt(squares))
}

// level makes the largest coefficient of each row about 1, and then that of each column, starting
// from the column units given. It reports whether that leaves the others large enough.
//
// In its author's units a model's main coefficients tend to be its largest. Balancing blurs that,
// and steepest edge then takes more iterations, through denser bases.
func level(a *lp.Matrix, columnUnit, rowUnit []float64) bool {
	for j, u := range columnUnit {
		for _, e := range a.Line(j) {
			rowUnit[e.Index] = larger(rowUnit[e.Index], math.Abs(e.Value)*u)
		}
	}
	for i, most := range rowUnit {
		rowUnit[i] = unitFor(most)
	}
	var sizes magnitudes
	for j := range columnUnit {
		most := 0.0
		for _, e := range a.Line(j) {
			most = larger(most, math.Abs(e.Value)/rowUnit[e.Index])
		}
		if most > 0 {
			columnUnit[j] = powerOfTwo(-exponent(most))
		}
		for _, e := range a.Line(j) {
			sizes.add(e.Value * columnUnit[j] / rowUnit[e.Index])
		}
	}
	return sizes.sum >= typicalLevelled*sizes.count && sizes.least >= leastLevelled
}

// withoutNoise is a less the coefficients that are lost in rounding beside the largest of both
// their row and their column, as 0.1 + 0.2 − 0.3 is. They would drag the scaling far off.
func withoutNoise(a *lp.Matrix, rows int) *lp.Matrix {
	const noise = 1e-14
	least, most := math.MaxFloat64, 0.0
	for _, e := range a.Entries {
		least, most = smaller(least, math.Abs(e.Value)), larger(most, math.Abs(e.Value))
	}
	if least >= noise*most {
		return a
	}
	rowMost := make([]float64, rows)
	for _, e := range a.Entries {
		rowMost[e.Index] = larger(rowMost[e.Index], math.Abs(e.Value))
	}
	clean := &lp.Matrix{}
	clean.Reset()
	for j := range a.Lines() {
		columnMost := largest(a.Line(j))
		for _, e := range a.Line(j) {
			if math.Abs(e.Value) >= noise*smaller(columnMost, rowMost[e.Index]) {
				clean.Entries = append(clean.Entries, e)
			}
		}
		clean.EndLine()
	}
	return clean
}

// balance makes the largest and smallest coefficient of each row and column reciprocal,
// and then the length of each row about 1.
func balance(a *lp.Matrix, columnUnit, rowUnit []float64) {
	type extent struct{ least, most float64 }
	rows := make([]extent, len(rowUnit))
	for j := range columnUnit {
		columnUnit[j] = 1
	}
	for pass, lastSpread := 0, math.MaxInt32; pass < scalingPasses; pass++ {
		for i := range rows {
			rows[i] = extent{math.MaxFloat64, 0}
		}
		for j, u := range columnUnit {
			for _, e := range a.Line(j) {
				r, size := &rows[e.Index], math.Abs(e.Value)*u
				r.least, r.most = smaller(r.least, size), larger(r.most, size)
			}
		}
		for i, r := range rows {
			rowUnit[i] = 1 / (math.Sqrt(r.least) * math.Sqrt(r.most)) // inverted during the passes
		}
		spread := 0
		for j := range columnUnit {
			least, most := math.MaxFloat64, 0.0
			for _, e := range a.Line(j) {
				size := math.Abs(e.Value) * rowUnit[e.Index]
				least, most = smaller(least, size), larger(most, size)
			}
			if most > 0 {
				columnUnit[j] = 1 / (math.Sqrt(least) * math.Sqrt(most))
				spread += exponent(most / least)
			}
		}
		if float64(lastSpread-spread) <= settled*float64(len(columnUnit)) {
			break
		}
		lastSpread = spread
	}
	clear(rowUnit)
	for j, u := range columnUnit {
		columnUnit[j] = powerOfTwo(exponent(u))
		for _, e := range a.Line(j) {
			size := e.Value * columnUnit[j]
			rowUnit[e.Index] += size * size
		}
	}
	for i, squares := range rowUnit {
		rowUnit[i] = unitFor(math.Sqrt(squares))
	}
}

// anchor settles the one factor that balance leaves open in each connected part of the matrix:
// by the part's bounds or, where those are all zero or infinite, by its costs.
func anchor(p *lp.Program, unit []float64) {
	n := p.Matrix.Lines()
	part, parts := ConnectedParts(p)
	bounds := make([]magnitudes, parts)
	for v, u := range unit {
		bounds[part[v]].add(p.Lower[v] / u)
		bounds[part[v]].add(p.Upper[v] / u)
	}
	if slices.ContainsFunc(bounds, func(b magnitudes) bool { return b.least < b.typical()-boundNoise }) {
		all := bounds
		bounds = make([]magnitudes, parts)
		for v, u := range unit {
			for _, bound := range [...]float64{p.Lower[v], p.Upper[v]} {
				if math.Abs(bound) > largestNoise || exponent(bound/u) >= all[part[v]].typical()-boundNoise {
					bounds[part[v]].add(bound / u)
				}
			}
		}
	}
	for v := range unit {
		unit[v] *= powerOfTwo(bounds[part[v]].base(boundSpread))
	}
	var anchored magnitudes
	costs := make([]magnitudes, parts)
	for j, u := range unit[:n] {
		if bounds[part[j]].count > 0 {
			anchored.add(p.Cost[j] * u)
		} else {
			costs[part[j]].add(p.Cost[j] * u)
		}
	}
	for v := range unit {
		if c := costs[part[v]]; c.count > 0 {
			unit[v] *= powerOfTwo(anchored.typical() - c.typical())
		}
	}
}

// ConnectedParts numbers the sets of variables that coefficients tie together.
func ConnectedParts(p *lp.Program) (part []int32, parts int) {
	n := p.Matrix.Lines()
	parent := make([]int32, p.Rows)
	for i := range parent {
		parent[i] = int32(i)
	}
	root := func(i int32) int32 {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	for j := range n {
		if column := p.Matrix.Line(j); len(column) > 1 {
			first := root(int32(column[0].Index))
			for _, e := range column[1:] {
				other := root(int32(e.Index))
				parent[max(first, other)] = min(first, other)
				first = min(first, other)
			}
		}
	}
	part = make([]int32, n+p.Rows)
	for i := range parent {
		if r := int(root(int32(i))); r < i {
			part[n+i] = part[n+r]
		} else {
			part[n+i] = int32(parts)
			parts++
		}
	}
	for j := range n {
		if column := p.Matrix.Line(j); len(column) > 0 {
			part[j] = part[n+column[0].Index]
		} else {
			part[j] = int32(parts)
			parts++
		}
	}
	return part, parts
}

// loadCosts scales the caller's costs and takes back any perturbation of them.
func (e *Engine) loadCosts() {
	if !e.costsLoaded {
		var sizes magnitudes
		for _, c := range e.givenCost[:e.n] {
			sizes.add(c)
		}
		e.costUnit = powerOfTwo(sizes.base(costSpread))
		e.typicalCost = powerOfTwo(sizes.typical()) / e.costUnit
	}
	scale := 1 / e.costUnit
	for v, c := range e.givenCost {
		e.cost[v] = c * scale
	}
	e.costsLoaded, e.costsMoved, e.dualsKnown = true, false, false
}

// magnitudes sums up the binary exponents of the finite nonzero numbers that it is given.
type magnitudes struct{ count, sum, least int }

func (s *magnitudes) add(x float64) {
	if x == 0 || math.IsInf(x, 0) {
		return
	}
	k := exponent(x)
	if s.count == 0 || k < s.least {
		s.least = k
	}
	s.count++
	s.sum += k
}

// typical is the exponent of the geometric mean.
func (s magnitudes) typical() int {
	return int(math.Floor(float64(s.sum)/float64(max(s.count, 1)) + 0.5))
}

// base is the least exponent, but no more than spread below the typical one.
func (s magnitudes) base(spread int) int { return max(s.least, s.typical()-spread) }

// exponent is log₂|x| rounded to the nearest whole number.
func exponent(x float64) int { return int(math.Float64bits(x*math.Sqrt2)>>52&0x7ff) - 1023 }

// powerOfTwo is 2^k, with k kept where products of a few such numbers cannot overflow.
func powerOfTwo(k int) float64 {
	const limit = 300
	return math.Float64frombits(uint64(min(max(k, -limit), limit)+1023) << 52)
}

// unitFor is the power of two nearest a row's size, or 1 for an empty row.
func unitFor(size float64) float64 {
	if size > 0 {
		return powerOfTwo(exponent(size))
	}
	return 1
}

// smaller and larger are min and max for numbers that are not negative. Comparing their bits
// takes no branch, and spares the built-in functions' care for NaN and −0.
func smaller(a, b float64) float64 {
	return math.Float64frombits(min(math.Float64bits(a), math.Float64bits(b)))
}

func larger(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}
