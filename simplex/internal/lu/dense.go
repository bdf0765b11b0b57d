package lu

import (
	"math"

	"kantor/simplex/internal/lp"
)

// eliminateDense ends the kernel as a dense matrix with partial pivoting, shortest columns first.
func (f *Factor) eliminateDense(a *lp.Matrix, basis []int) {
	k := &f.kernel
	n := f.loadDense(len(basis))
	rows, firstSlot := k.denseRows, len(f.columns)
	done := 0
	for c, place := range k.densePlaces {
		if f.interrupted() {
			return
		}
		column := k.denseValues[c*n : (c+1)*n]
		best := done
		for i := done + 1; i < n; i++ {
			if math.Abs(column[i]) > math.Abs(column[best]) {
				best = i
			}
		}
		value := column[best]
		if math.Abs(value) < f.leastPivot {
			continue
		}
		rows[done], rows[best] = rows[best], rows[done]
		column[done], column[best] = value, column[done]
		start := f.emitUpper(a.Line(basis[place]), place)
		for i, u := range column[:done] {
			if math.Abs(u) > negligible {
				f.uColumns = append(f.uColumns, lp.Entry{Index: firstSlot + i, Value: u})
			}
		}
		multipliers := column[done+1:]
		for i := range multipliers {
			if multipliers[i] /= value; math.Abs(multipliers[i]) > negligible {
				f.lColumns.Entries = append(f.lColumns.Entries, lp.Entry{Index: rows[done+1+i], Value: multipliers[i]})
			}
		}
		for later := c + 1; later < len(k.densePlaces); later++ {
			other := k.denseValues[later*n : (later+1)*n]
			other[done], other[best] = other[best], other[done]
			if u := other[done]; u != 0 {
				lp.SubtractMultiple(other[done+1:], u, multipliers)
				f.buildWork += len(multipliers) / 2
			}
		}
		f.addPivot(rows[done], place, value, start)
		done++
	}
}

// loadDense spreads the kernel into an array by column, and returns its number of rows.
func (f *Factor) loadDense(columns int) int {
	k := &f.kernel
	n := f.m - len(f.columns)
	k.denseRows, k.densePlaces = k.denseRows[:0], k.densePlaces[:0]
	local := f.singles.rowCount // no longer needed as counts
	for i, slot := range f.rowSlot {
		if slot == none {
			local[i] = int32(len(k.denseRows))
			k.denseRows = append(k.denseRows, i)
		}
	}
	k.denseValues = lp.Resize(k.denseValues, n*(n-f.m+columns))
	clear(k.denseValues)
	for size := 0; size <= n; size++ {
		for p := k.byColumnSize.first(size); p < f.m; p = k.byColumnSize.after(p) {
			column := k.denseValues[len(k.densePlaces)*n:]
			for _, e := range k.columns.list(p) {
				column[local[e.Index]] = e.Value
			}
			k.densePlaces = append(k.densePlaces, p)
		}
	}
	return n
}
