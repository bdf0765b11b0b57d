package lu

import (
	"math"
	"math/bits"

	"kantor/simplex/internal/lp"
)

// Purpose tells solves apart. Those of one purpose have answers of much the same density,
// which decides between marking nonzeros and sweeping all the slots.
type Purpose int

// The purposes of a solve.
const (
	Entering Purpose = iota // Solve for the column that Update will bring in
	Leaving                 // SolveTransposed for the unit vector of the place that Update will fill
	Weights                 // steepest edge weights
	Flips                   // a few bounds that moved
	Values                  // all the primal or dual values
	purposes
)

// sweepDensity is the share of nonzeros in the answer above which marking them does not pay.
const sweepDensity = 0.25

func mark(marks []uint64, k int) { marks[k>>6] |= 1 << (k & 63) }

// subtractMarking takes t times a from x, and marks what it touches.
func subtractMarking(x []float64, marks []uint64, t float64, a []lp.Entry) {
	for _, e := range a {
		x[e.Index] -= t * e.Value
		mark(marks, e.Index)
	}
}

// Solve returns x with B x = b, in the memory of dst. The indices of b are rows, and may repeat;
// those of x are places. dst and b may be the same.
func (f *Factor) Solve(dst, b []lp.Entry, purpose Purpose) []lp.Entry {
	f.load(b, f.rowSlot)
	dst = lp.Resize(dst, f.m)[:0]
	if f.density[purpose] > sweepDensity {
		f.sweepL()
		f.applyEtas()
		if purpose == Entering {
			f.sweepSpike()
		}
		dst = f.sweepU(dst)
	} else {
		f.visitL()
		f.applyEtas()
		if purpose == Entering {
			f.visitSpike()
		}
		dst = f.visitU(dst)
	}
	f.account(purpose, len(dst))
	return dst
}

// SolveTransposed returns y with Bᵀ y = c, in the memory of dst. The indices of c are places,
// and those of y are rows. dst and c may be the same.
func (f *Factor) SolveTransposed(dst, c []lp.Entry, purpose Purpose) []lp.Entry {
	f.load(c, f.placeSlot)
	dst = lp.Resize(dst, f.m)[:0]
	if purpose == Leaving {
		f.rowOfU = lp.Resize(f.rowOfU, len(f.work))[:0]
	}
	if f.density[purpose] > sweepDensity {
		f.sweepTransposedU(purpose == Leaving)
		f.applyTransposedEtas()
		dst = f.sweepTransposedL(dst)
	} else {
		f.visitTransposedU(purpose == Leaving)
		f.applyTransposedEtas()
		dst = f.visitTransposedL(dst)
	}
	f.account(purpose, len(dst))
	return dst
}

func (f *Factor) load(b []lp.Entry, slots []int) {
	x, marks := f.work, f.marks
	for _, e := range b {
		k := slots[e.Index]
		x[k] += e.Value
		mark(marks, k)
	}
}

// account notes a solve's density, and estimates the work that the updates added to it.
func (f *Factor) account(purpose Purpose, nonzeros int) {
	density := float64(nonzeros) / float64(f.m+1)
	f.density[purpose] += 0.1 * (density - f.density[purpose])
	updates := f.updateWork(density)
	f.staleWork += updates
	f.spent += float64(updates+f.m/32+20*nonzeros) + min(1, 2*density)*float64(len(f.lColumns.Entries)+len(f.uColumns))
}

// updateWork estimates the entries of the updates that a solve of the given density visits.
func (f *Factor) updateWork(density float64) int {
	if len(f.updates) == 0 {
		return 0
	}
	spikes := len(f.uColumns) - int(f.columns[f.m].start)
	return 2*len(f.updates) + len(f.etas.Entries)/2 + int(min(1, 4*density)*float64(spikes))
}

func (f *Factor) visitL() {
	x, marks := f.work, f.marks
	for w := f.firstL >> 6; w <= f.m>>6; w++ {
		for ahead := f.hasL[w]; marks[w]&ahead != 0; {
			bit := bits.TrailingZeros64(marks[w] & ahead)
			ahead &= ^uint64(1) << (bit & 63)
			k := w<<6 + bit
			if t := x[k]; math.Abs(t) > negligible {
				subtractMarking(x, marks, t, f.lColumns.Line(k))
			}
		}
	}
}

func (f *Factor) sweepL() {
	x := f.work
	for w := f.firstL >> 6; w <= f.m>>6; w++ {
		for ahead := f.hasL[w]; ahead != 0; ahead &= ahead - 1 {
			k := w<<6 + bits.TrailingZeros64(ahead)
			if t := x[k]; math.Abs(t) > negligible {
				lp.AddTo(x, -t, f.lColumns.Line(k))
			}
		}
	}
}

func (f *Factor) applyEtas() {
	x := f.work
	for k := range f.updates {
		retired := f.updates[k].retired
		if t := x[retired] - lp.Dot(f.etas.Line(k), x); math.Abs(t) > negligible {
			x[f.m+k] = t
			mark(f.marks, f.m+k)
		}
		x[retired] = 0
	}
}

func (f *Factor) visitSpike() {
	x, spike := f.work, lp.Resize(f.spike, len(f.work))[:0]
	for w, word := range f.marks {
		for ; word != 0; word &= word - 1 {
			if k := w<<6 + bits.TrailingZeros64(word); math.Abs(x[k]) > negligible {
				spike = append(spike, lp.Entry{Index: k, Value: x[k]})
			}
		}
	}
	f.spike = spike
}

func (f *Factor) sweepSpike() {
	spike, n := lp.Resize(f.spike, len(f.work)), 0
	for k, t := range f.work[:len(f.columns)] {
		spike[n] = lp.Entry{Index: k, Value: t}
		n += lp.Count(math.Abs(t) > negligible)
	}
	f.spike = spike[:n]
}

func (f *Factor) visitU(dst []lp.Entry) []lp.Entry {
	x, marks := f.work, f.marks
	for w := len(f.columns) >> 6; w >= 0; w-- {
		for marks[w] != 0 {
			bit := bits.Len64(marks[w]) - 1
			marks[w] &^= 1 << (bit & 63)
			k := w<<6 + bit
			c := f.columns[k]
			t := x[k] * c.inverse
			x[k] = 0
			if math.Abs(t) > negligible {
				dst = append(dst, lp.Entry{Index: f.slotPlace[k], Value: t})
				subtractMarking(x, marks, t, f.uColumns[c.start:c.end])
			}
		}
	}
	return dst
}

func (f *Factor) sweepU(dst []lp.Entry) []lp.Entry {
	columns := f.columns
	x := f.work[:len(columns)]
	for k := len(columns) - 1; k >= 0; k-- {
		c := columns[k]
		t := x[k] * c.inverse
		x[k] = 0
		if math.Abs(t) > negligible {
			dst = append(dst, lp.Entry{Index: f.slotPlace[k], Value: t})
			lp.AddTo(x, -t, f.uColumns[c.start:c.end])
		}
	}
	clear(f.marks)
	return dst
}

func (f *Factor) visitTransposedU(keep bool) {
	x, marks := f.work, f.marks
	for w := range len(f.rows)>>6 + 1 {
		for ahead := ^uint64(0); marks[w]&ahead != 0; {
			bit := bits.TrailingZeros64(marks[w] & ahead)
			ahead = ^uint64(1) << (bit & 63)
			k := w<<6 + bit
			r := f.rows[k]
			t := x[k] * r.inverse
			if math.Abs(t) > negligible {
				x[k] = t
				if keep {
					f.rowOfU = append(f.rowOfU, lp.Entry{Index: k, Value: t})
				}
				subtractMarking(x, marks, t, f.uRows[r.start:r.end])
			} else {
				x[k] = 0
			}
		}
	}
}

func (f *Factor) sweepTransposedU(keep bool) {
	x := f.work[:len(f.rows)]
	for k, r := range f.rows {
		t := x[k] * r.inverse
		if math.Abs(t) > negligible {
			x[k] = t
			if keep {
				f.rowOfU = append(f.rowOfU, lp.Entry{Index: k, Value: t})
			}
			lp.AddTo(x, -t, f.uRows[r.start:r.end])
		} else {
			x[k] = 0
		}
	}
}

func (f *Factor) applyTransposedEtas() {
	x := f.work
	for k := len(f.updates) - 1; k >= 0; k-- {
		t := x[f.m+k]
		x[f.m+k] = 0
		if math.Abs(t) > negligible {
			retired := f.updates[k].retired
			x[retired] = t
			mark(f.marks, retired)
			subtractMarking(x, f.marks, t, f.etas.Line(k))
		}
	}
}

func (f *Factor) visitTransposedL(dst []lp.Entry) []lp.Entry {
	x, marks := f.work, f.marks
	clear(marks[f.m>>6+1:])
	marks[f.m>>6] &= 1<<(f.m&63) - 1
	for w := f.m >> 6; w >= 0; w-- {
		for marks[w] != 0 {
			bit := bits.Len64(marks[w]) - 1
			marks[w] &^= 1 << (bit & 63)
			k := w<<6 + bit
			t := x[k]
			x[k] = 0
			if math.Abs(t) > negligible {
				dst = append(dst, lp.Entry{Index: f.slotRow[k], Value: t})
				subtractMarking(x, marks, t, f.lRows.Line(k))
			}
		}
	}
	return dst
}

func (f *Factor) sweepTransposedL(dst []lp.Entry) []lp.Entry {
	x := f.work[:f.m]
	for k := len(x) - 1; k >= 0; k-- {
		t := x[k]
		x[k] = 0
		if math.Abs(t) > negligible {
			dst = append(dst, lp.Entry{Index: f.slotRow[k], Value: t})
			lp.AddTo(x, -t, f.lRows.Line(k))
		}
	}
	clear(f.marks)
	return dst
}
