package engine

import (
	"math"

	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/lu"
)

// rowMatrix is the matrix by row, with each row's nonbasic entries before its basic ones.
type rowMatrix struct {
	lp.Matrix
	split []int // where each row's basic entries begin
	// at says where each entry of the matrix by column is here, and from is its inverse.
	at, from []int32
}

func newRowMatrix(a *lp.Matrix, m int, position []lp.Position) *rowMatrix {
	size := len(a.Entries)
	r := &rowMatrix{
		Matrix: lp.Matrix{Start: make([]int, m+1), Entries: make([]lp.Entry, size)},
		split:  make([]int, m), at: make([]int32, size), from: make([]int32, size),
	}
	for _, e := range a.Entries {
		r.Start[e.Index+1]++
	}
	for i := range m {
		r.Start[i+1] += r.Start[i]
	}
	copy(r.split, r.Start)
	for v := range position {
		for k := a.Start[v]; k < a.Start[v+1]; k++ {
			e := a.Entries[k]
			at := r.split[e.Index]
			r.split[e.Index]++
			r.Entries[at], r.at[k], r.from[at] = lp.Entry{Index: v, Value: e.Value}, int32(at), int32(k)
		}
	}
	for v, position := range position {
		if position == lp.Basic {
			r.exclude(a, v)
		}
	}
	return r
}

// exclude moves the entries of v to the basic side, and include moves them back. A nil r has none.
func (r *rowMatrix) exclude(a *lp.Matrix, v int) {
	if r == nil {
		return
	}
	for k := a.Start[v]; k < a.Start[v+1]; k++ {
		i := a.Entries[k].Index
		r.split[i]--
		r.moveTo(k, r.split[i])
	}
}

func (r *rowMatrix) include(a *lp.Matrix, v int) {
	if r == nil {
		return
	}
	for k := a.Start[v]; k < a.Start[v+1]; k++ {
		i := a.Entries[k].Index
		r.moveTo(k, r.split[i])
		r.split[i]++
	}
}

func (r *rowMatrix) moveTo(k, to int) {
	at, other := r.at[k], r.from[to]
	r.Entries[at], r.Entries[to] = r.Entries[to], r.Entries[at]
	r.at[k], r.from[to] = int32(to), int32(k)
	r.at[other], r.from[at] = at, other
}

func (r *rowMatrix) nonbasic(i int) []lp.Entry { return r.Entries[r.Start[i]:r.split[i]] }

// solveRow sets rho to row p of B⁻¹, and returns its squared norm.
func (e *Engine) solveRow(p int) float64 {
	e.rho = e.factor.SolveTransposed(e.rho, append(e.rho[:0], lp.Entry{Index: p, Value: 1}), lu.Leaving)
	norm := 0.0
	for _, r := range e.rho {
		norm += r.Value * r.Value
	}
	return norm
}

// solveColumn sets column to B⁻¹ times the column of q.
func (e *Engine) solveColumn(q int) {
	e.column = e.factor.Solve(e.column, e.a.Line(q), lu.Entering)
}

// negligible is the size under which an entry of the pivot row is dropped.
const negligible = 1e-14

// priceRow sets row to rhoᵀ times the nonbasic columns: a row of the tableau.
func (e *Engine) priceRow() {
	if e.priceEitherWay() {
		row, n := lp.Resize(e.row, len(e.x)), 0
		for v, alpha := range e.byVariable {
			row[n] = lp.Entry{Index: v, Value: alpha}
			n += lp.Count(math.Abs(alpha) > negligible)
		}
		clear(e.byVariable)
		e.row = row[:n]
	}
}

// priceEitherWay is priceRow, but leaves a dense row in byVariable, and reports that it did.
func (e *Engine) priceEitherWay() (dense bool) {
	if e.byRow == nil {
		e.byRow, e.touched = newRowMatrix(&e.a, e.m, e.position), make([]int32, len(e.x))
	}
	work := 0
	for _, r := range e.rho {
		work += e.byRow.split[r.Index] - e.byRow.Start[r.Index]
	}
	e.priced += float64(2*work + min(8*work, 2*len(e.x)))
	if 3*work <= len(e.x) {
		e.priceSparse()
		return false
	}
	e.row = e.row[:0]
	sum, entries, start, split := e.byVariable, e.byRow.Entries, e.byRow.Start, e.byRow.split
	for _, r := range e.rho {
		lp.AddTo(sum, r.Value, entries[start[r.Index]:split[r.Index]])
	}
	return true
}

// priceSparse lists a variable whenever its sum is found zero. One that is listed twice,
// because its sum passed through zero, has been cleared by the time it is met again.
func (e *Engine) priceSparse() {
	sum, touched, n := e.byVariable, e.touched, 0
	for _, r := range e.rho {
		for _, a := range e.byRow.nonbasic(r.Index) {
			old := sum[a.Index]
			touched[n] = int32(a.Index)
			n += lp.Count(math.Float64bits(old) == 0)
			sum[a.Index] = old + r.Value*a.Value
		}
	}
	touched, row, n := touched[:n], lp.Resize(e.row, len(sum)), 0
	for _, v := range touched {
		alpha := sum[v]
		sum[v] = 0
		row[n] = lp.Entry{Index: int(v), Value: alpha}
		n += lp.Count(math.Abs(alpha) > negligible)
	}
	e.row = row[:n]
}

// rowEntry is the entry for v of the row that the dual iteration priced.
func (e *Engine) rowEntry(v int) float64 {
	if e.denseRow {
		return e.byVariable[v]
	}
	return valueAt(e.row, v)
}

// spendRow takes theta times that row from the reduced costs, and clears it.
func (e *Engine) spendRow(theta float64) {
	if !e.denseRow {
		lp.AddTo(e.d, -theta, e.row)
		return
	}
	if theta != 0 {
		lp.SubtractMultiple(e.d, theta, e.byVariable)
	}
	clear(e.byVariable)
}

// valueAt is the entry of a sparse vector at an index.
func valueAt(a []lp.Entry, index int) float64 {
	for _, e := range a {
		if e.Index == index {
			return e.Value
		}
	}
	return 0
}
