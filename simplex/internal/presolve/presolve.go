// Package presolve shrinks a linear program, and turns an optimal basis of the smaller program
// into one of the original.
//
// It gives no verdict. A reduction that would show the program infeasible or unbounded is left
// out, for the simplex to prove. The simplex also starts again from the restored basis on the
// original program, so rounding error here can cost iterations but cannot change the answer.
package presolve

import (
	"context"
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// Tolerances. The program is scaled so that its coefficients and bounds are near 1.
const (
	// slack is how far one bound may pass another and still count as equal to it.
	slack = 1e-9
	// cancellation is the share of its terms under which a sum is only their rounding error.
	cancellation = 1e-12
)

const (
	maxPasses = 40
	// workPerEntry limits the entries that substitutions may visit, for each entry of the matrix.
	workPerEntry = 200
	// leastShrink is the share of the variables that must go for a second program to be worth building.
	leastShrink = 0.03
)

// Reduction is a smaller program, with the way back from it.
type Reduction struct {
	// Program has the same optimal bases as the original, but its own units and no offset.
	Program *lp.Program
	// Natural has, for each column of Program, the size of the original's unit.
	Natural []float64

	n, size int
	kept    []int // the original number of each variable of Program
	steps   []step
	saved   []lp.Entry // the rows and columns that steps refer to
}

// reducer is a program under reduction. Variables are numbered as in lp.Program.
type reducer struct {
	Reduction
	matrix
	cost, lower, upper []float64
	gone               []bool
	dirty              []bool // changed since it was last looked at
	reach              []reach
	duals              []dualBounds
	table              []hashed
	values             []float64 // zero between uses
	removed, workLeft  int
}

// Reduce shrinks p, reading each variable in the given unit. It returns nil if too little would go, or if the context ends.
func Reduce(ctx context.Context, p *lp.Program, unit []float64) *Reduction {
	r := newReducer(p, unit)
	if slices.ContainsFunc(r.entries, func(e entry) bool { return e.value == 0 || !finite(e.value) }) {
		return nil // scaling took it out of the range of numbers
	}
	r.sweep(ctx, false)
	r.mergeParallel()
	r.sweep(ctx, true)
	if ctx.Err() == nil && r.mergeParallel() {
		r.sweep(ctx, true)
	}
	if float64(r.removed) <= leastShrink*float64(r.size) || ctx.Err() != nil {
		return nil
	}
	r.extract()
	reduction := r.Reduction
	reduction.Natural = make([]float64, len(r.Program.Cost))
	for j := range reduction.Natural {
		reduction.Natural[j] = 1 / unit[r.kept[j]]
	}
	return &reduction
}

func newReducer(p *lp.Program, unit []float64) *reducer {
	n, size := len(p.Cost), len(p.Lower)
	r := &reducer{
		Reduction: Reduction{n: n, size: size, steps: make([]step, 0, size), saved: make([]lp.Entry, 0, len(p.Matrix.Entries))},
		matrix:    newMatrix(p, unit),
		cost:      make([]float64, n),
		lower:     make([]float64, size),
		upper:     make([]float64, size),
		gone:      make([]bool, size),
		dirty:     make([]bool, size),
		reach:     make([]reach, p.Rows),
		duals:     make([]dualBounds, p.Rows),
		workLeft:  workPerEntry * len(p.Matrix.Entries),
	}
	for v, u := range unit {
		r.lower[v], r.upper[v], r.dirty[v] = p.Lower[v]/u, p.Upper[v]/u, true
	}
	for j, c := range p.Cost {
		r.cost[j] = c * unit[j]
	}
	return r
}

// sweep tries the reductions on whatever has changed, until nothing more goes.
// Those that change coefficients wait for the second sweep.
func (r *reducer) sweep(ctx context.Context, substitute bool) {
	for j := range r.n {
		r.dirty[j] = true
	}
	for range maxPasses {
		before := r.removed
		for v := r.n; v < r.size; v++ {
			if r.dirty[v] && !r.gone[v] {
				r.dirty[v] = false
				r.reduceRow(v)
			}
		}
		r.boundDuals()
		for j := range r.n {
			if r.dirty[j] && !r.gone[j] {
				r.dirty[j] = false
				r.reduceColumn(j, substitute)
			}
		}
		if r.removed == before || ctx.Err() != nil {
			return
		}
	}
}

// remove takes a row or column out, with its entries.
func (r *reducer) remove(v int) {
	for _, k := range r.line(v) {
		r.setValue(k, 0)
	}
	r.gone[v] = true
	r.removed++
}

// setValue changes entry k. Zero deletes it.
func (r *reducer) setValue(k int32, value float64) {
	e := &r.entries[k]
	reach, lower, upper := &r.reach[int(e.row)-r.n], r.lower[e.column], r.upper[e.column]
	if e.value != 0 {
		reach.add(e.value, lower, upper, -1)
	}
	if value != 0 {
		reach.add(value, lower, upper, 1)
	} else {
		r.count[e.row]--
		r.count[e.column]--
	}
	e.value, r.dirty[e.row], r.dirty[e.column] = value, true, true
}

// setBounds changes the bounds of a row or column.
func (r *reducer) setBounds(v int, lower, upper float64) {
	if v < r.n {
		for _, k := range r.line(v) {
			e := r.entries[k]
			reach := &r.reach[int(e.row)-r.n]
			reach.add(e.value, r.lower[v], r.upper[v], -1)
			reach.add(e.value, lower, upper, 1)
			r.dirty[e.row] = true
		}
	}
	r.lower[v], r.upper[v], r.dirty[v] = lower, upper, true
}

// shiftRow takes a constant out of a row's activity.
func (r *reducer) shiftRow(v int, by float64) {
	r.lower[v], r.upper[v] = difference(r.lower[v], by), difference(r.upper[v], by)
}

// difference is a − b, or zero if all but rounding error cancels.
func difference(a, b float64) float64 {
	if math.Abs(a-b) < cancellation*math.Abs(b) {
		return 0
	}
	return a - b
}

// atMost is a ≤ b, give or take the slack.
func atMost(a, b float64) bool { return a <= b || a-b <= slack+cancellation*math.Abs(b) && finite(b) }

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// scaled is the interval from lower to upper, times a factor.
func scaled(lower, upper, factor float64) (least, most float64) {
	if factor < 0 {
		return upper * factor, lower * factor
	}
	return lower * factor, upper * factor
}

// extract builds Program from what is left.
func (r *reducer) extract() {
	number := make([]int32, r.size)
	r.kept = make([]int, 0, r.size-r.removed)
	p, entries := &lp.Program{}, 0
	for v, gone := range r.gone {
		if gone {
			continue
		}
		r.kept = append(r.kept, v)
		if v >= r.n {
			number[v] = int32(p.Rows)
			p.Rows++
			entries += int(r.count[v])
		}
	}
	size := len(r.kept)
	p.Cost, p.Lower, p.Upper = make([]float64, size-p.Rows), make([]float64, size), make([]float64, size)
	p.Matrix = lp.Matrix{Start: make([]int, 1, len(p.Cost)+1), Entries: make([]lp.Entry, 0, entries)}
	for at, v := range r.kept {
		p.Lower[at], p.Upper[at] = r.lower[v], r.upper[v]
		if v >= r.n {
			continue
		}
		p.Cost[at] = r.cost[v]
		for _, k := range r.line(v) {
			p.Matrix.Entries = append(p.Matrix.Entries, lp.Entry{Index: int(number[r.entries[k].row]), Value: r.entries[k].value})
		}
		p.Matrix.EndLine()
	}
	r.Program = p
}
