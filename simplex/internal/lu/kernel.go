package lu

import (
	"math"

	"kantor/simplex/internal/lp"
)

const (
	// searchedLines is how many rows and columns the pivot search tries once it has a candidate.
	searchedLines = 4
	// The rest of the kernel is eliminated as a dense matrix once it has denseSize columns or
	// more, and denseShare of its entries are nonzero.
	denseSize  = 12
	denseShare = 0.5
)

// kernel is what singletons leave of a basis, during Gaussian elimination in Markowitz's order.
// Its rows go by their numbers and its columns by their places.
type kernel struct {
	firstSlot               int
	entries                 int
	leastPivot              float64
	columns                 pool[lp.Entry]
	rows                    pool[int32]
	byColumnSize, byRowSize buckets
	largest                 []float64 // of each column; negative when not known

	// The entries of U that elimination has produced, chained by column.
	upper     []chained
	lastUpper []int32

	inPivotColumn []int32 // for each row, 1 + its index among the multipliers, or 0
	met           []bool

	denseValues            []float64
	denseRows, densePlaces []int
}

type chained struct {
	slot, previous int32
	value          float64
}

// eliminate finds pivots for all the open columns that are independent.
func (f *Factor) eliminate(a *lp.Matrix, basis []int) {
	k := &f.kernel
	f.loadKernel(a, basis)
	for missing, left := f.m-len(basis), f.m-len(f.columns); left > missing; left-- {
		if left-missing >= denseSize && float64(k.entries) >= denseShare*float64(left)*float64(left-missing) {
			f.eliminateDense(a, basis)
			return
		}
		row, place := k.choosePivot(f.threshold, left)
		if row == none || f.interrupted() {
			return
		}
		start := f.emitUpper(a.Line(basis[place]), place)
		firstMultiplier := len(f.lColumns.Entries)
		value := f.emitLower(row, place)
		f.buildWork += k.subtractRow(row, len(f.columns), f.lColumns.Entries[firstMultiplier:])
		f.addPivot(row, place, value, start)
	}
}

func (f *Factor) loadKernel(a *lp.Matrix, basis []int) {
	const room = 2
	k, s, m := &f.kernel, &f.singles, f.m
	k.firstSlot, k.entries, k.upper = len(f.columns), 0, k.upper[:0]
	k.leastPivot = f.leastPivot
	k.columns.reset(m)
	k.rows.reset(m)
	k.byColumnSize.reset(m, m-k.firstSlot)
	k.byRowSize.reset(m, m-k.firstSlot)
	k.largest, k.lastUpper = lp.Resize(k.largest, m), lp.Resize(k.lastUpper, m)
	k.inPivotColumn, k.met = lp.Resize(k.inPivotColumn, m), lp.Resize(k.met, m)
	items := room * (m - k.firstSlot)
	for _, p := range s.open {
		if f.placeSlot[p] == none {
			items += int(s.columnCount[p])
		}
	}
	k.columns.items, k.rows.items = lp.Reserve(k.columns.items, items), lp.Reserve(k.rows.items, items)
	for i, slot := range f.rowSlot {
		if slot == none {
			k.rows.open(i, int(s.rowCount[i])+room)
			k.byRowSize.insert(i, int(s.rowCount[i]))
		}
	}
	for _, p := range s.open {
		if f.placeSlot[p] != none {
			continue
		}
		size := int(s.columnCount[p])
		k.columns.open(p, size+room)
		for _, e := range a.Line(basis[p]) {
			if f.rowSlot[e.Index] == none {
				k.columns.push(p, e)
				k.rows.push(e.Index, int32(p))
			}
		}
		k.byColumnSize.insert(p, size)
		k.largest[p], k.lastUpper[p] = -1, none
		k.entries += size
	}
	f.buildWork += 60*(m-k.firstSlot) + 10*k.entries
}

// leastAllowed is the smallest pivot that column p may have.
func (k *kernel) leastAllowed(p int, threshold float64) float64 {
	if k.largest[p] < 0 {
		largest := k.leastPivot / threshold
		for _, e := range k.columns.list(p) {
			if size := math.Abs(e.Value); size > largest {
				largest = size
			}
		}
		k.largest[p] = largest
	}
	return threshold * k.largest[p]
}

// choosePivot looks in the shortest columns and rows for a large enough entry with the least
// (row size − 1)(column size − 1), which bounds the fill. The row is none if there is no such entry.
func (k *kernel) choosePivot(threshold float64, left int) (row, place int) {
	row, place = none, none
	best, searched, lines := math.MaxInt, 0, k.byRowSize.lines
	for size := 1; size <= left; size++ {
		for p := k.byColumnSize.first(size); p < lines; p = k.byColumnSize.after(p) {
			least := k.leastAllowed(p, threshold)
			for _, e := range k.columns.list(p) {
				if fill := (size - 1) * (k.rows.spans[e.Index].size() - 1); fill < best && math.Abs(e.Value) >= least {
					best, row, place = fill, e.Index, p
				}
			}
			if searched++; row != none && (searched >= searchedLines || best <= (size-1)*(size-1)) {
				return row, place
			}
		}
		for i := k.byRowSize.first(size); i < lines; i = k.byRowSize.after(i) {
			for _, q := range k.rows.list(i) {
				p := int(q)
				column := k.columns.list(p)
				if fill := (size - 1) * (len(column) - 1); fill < best && math.Abs(column[find(column, i)].Value) >= k.leastAllowed(p, threshold) {
					best, row, place = fill, i, p
				}
			}
			if searched++; row != none && (searched >= searchedLines || best <= size*(size-1)) {
				return row, place
			}
		}
	}
	return row, place
}

// find returns where the column has its entry in the row.
func find(column []lp.Entry, row int) int {
	at := 0
	for column[at].Index != row {
		at++
	}
	return at
}

// emitUpper appends to U the part of a kernel column that lies above the kernel, and returns where it starts.
func (f *Factor) emitUpper(original []lp.Entry, place int) int {
	k, start := &f.kernel, len(f.uColumns)
	for _, e := range original {
		if slot := f.rowSlot[e.Index]; slot != none && slot < k.firstSlot {
			f.uColumns = append(f.uColumns, lp.Entry{Index: slot, Value: e.Value})
		}
	}
	for at := k.lastUpper[place]; at != none; at = k.upper[at].previous {
		f.uColumns = append(f.uColumns, lp.Entry{Index: int(k.upper[at].slot), Value: k.upper[at].value})
	}
	return start
}

// emitLower takes the pivot's column out of the kernel, appends its multipliers to L and returns the pivot.
func (f *Factor) emitLower(row, place int) float64 {
	k := &f.kernel
	column := k.columns.list(place)
	value := column[find(column, row)].Value
	f.lColumns.Entries = lp.Reserve(f.lColumns.Entries, len(column))
	for _, e := range column {
		k.byRowSize.remove(e.Index)
		k.dropFromRow(e.Index, place)
		if e.Index != row {
			f.lColumns.Entries = append(f.lColumns.Entries, lp.Entry{Index: e.Index, Value: e.Value / value})
		}
	}
	k.byColumnSize.remove(place)
	k.entries -= len(column)
	return value
}

func (k *kernel) dropFromRow(row, place int) {
	list := k.rows.list(row)
	at := 0
	for list[at] != int32(place) {
		at++
	}
	list[at] = list[len(list)-1]
	k.rows.spans[row].end--
}

// subtractRow moves the pivot's row to U and subtracts its multiples from the other rows.
// It returns the work done.
func (k *kernel) subtractRow(row, slot int, multipliers []lp.Entry) (work int) {
	for at, l := range multipliers {
		k.inPivotColumn[l.Index] = int32(at + 1)
	}
	k.upper = lp.Reserve(k.upper, k.rows.spans[row].size())
	for _, q := range k.rows.list(row) {
		p := int(q)
		column := k.columns.list(p)
		at := find(column, row)
		u := column[at].Value
		column[at] = column[len(column)-1]
		k.columns.spans[p].end--
		k.upper = append(k.upper, chained{int32(slot), k.lastUpper[p], u})
		k.lastUpper[p] = int32(len(k.upper) - 1)
		if len(multipliers) > 0 {
			k.subtractFromColumn(p, u, multipliers)
		}
		size := k.columns.spans[p].size()
		k.entries += size - len(column)
		k.largest[p] = -1
		k.byColumnSize.remove(p)
		k.byColumnSize.insert(p, size)
		work += 20 + 2*(len(column)+len(multipliers))
	}
	for _, l := range multipliers {
		k.inPivotColumn[l.Index] = 0
		k.byRowSize.insert(l.Index, k.rows.spans[l.Index].size())
	}
	return work
}

// subtractFromColumn takes u times the multipliers from column p.
func (k *kernel) subtractFromColumn(p int, u float64, multipliers []lp.Entry) {
	column, met, in := k.columns.list(p), k.met[:len(multipliers)], k.inPivotColumn
	fill := len(multipliers)
	for at := len(column) - 1; at >= 0; at-- {
		e := &column[at]
		l := in[e.Index] - 1
		if l < 0 {
			continue
		}
		met[l] = true
		fill--
		if e.Value -= u * multipliers[l].Value; math.Abs(e.Value) < negligible {
			k.dropFromRow(e.Index, p)
			k.columns.spans[p].end--
			*e = k.columns.items[k.columns.spans[p].end]
		}
	}
	if fill > 0 {
		k.columns.reserve(p, fill)
		for at, l := range multipliers {
			if !met[at] {
				k.columns.push(p, lp.Entry{Index: l.Index, Value: -u * l.Value})
				k.rows.reserve(l.Index, 1)
				k.rows.push(l.Index, int32(p))
			}
		}
	}
	clear(met)
}
