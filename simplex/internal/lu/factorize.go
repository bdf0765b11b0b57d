package lu

import (
	"math"

	"kantor/simplex/internal/lp"
)

// none stands for the slot of a row or place that has no pivot yet, and for the end of a list.
const none = -1

// Gap is a place in a singular basis, and a row whose unit column would fill it.
type Gap struct{ Place, Row int }

// singletons is the scratch space for peeling the triangular parts off a basis.
type singletons struct {
	rowStart, rowPlaces   []int32 // the pattern of the rows that have no pivot from a unit column
	rowCount, columnCount []int32 // entries in columns and rows that have no pivot yet
	open, queue           []int
}

// Complete returns the gaps to fill so that some columns, at most m, make a well-conditioned basis.
// Columns that are nearly dependent count as gaps too. f must then be factorised before it is used.
func (f *Factor) Complete(a *lp.Matrix, columns []int) []Gap {
	f.leastPivot = safePivot
	defer func() { f.leastPivot = leastPivot }()
	return f.Factorize(a, columns)
}

// Factorize factorises the basis whose column at place p is line basis[p] of a. If that is
// singular it returns the gaps to fill, and f must not be used until it is factorised again.
func (f *Factor) Factorize(a *lp.Matrix, basis []int) []Gap {
	f.reset()
	s := &f.singles
	s.open, s.queue = lp.Resize(s.open, f.m)[:0], lp.Resize(s.queue, f.m)
	entries := 0
	for p, j := range basis {
		column := a.Line(j)
		if len(column) == 1 && f.rowSlot[column[0].Index] == none && math.Abs(column[0].Value) >= f.leastPivot {
			f.addPivot(column[0].Index, p, column[0].Value, 0)
		} else {
			s.open, entries = append(s.open, p), entries+len(column)
		}
	}
	f.uColumns = lp.Reserve(f.uColumns, entries)
	f.indexRows(a, basis)
	f.peelColumns(a, basis)
	f.firstL = len(f.columns)
	f.peelRows(a, basis)
	if len(f.columns) < f.m {
		f.eliminate(a, basis)
	}
	if len(f.columns) < f.m {
		return f.gaps()
	}
	f.finishL()
	f.finishU()
	f.buildWork += 12*f.m + 8*(len(f.uColumns)+len(f.lColumns.Entries))
	f.spent += float64(f.buildWork)
	return nil
}

func (f *Factor) reset() {
	for i := range f.m {
		f.rowSlot[i], f.placeSlot[i] = none, none
	}
	f.slotRow, f.slotPlace = f.slotRow[:0], f.slotPlace[:0]
	f.columns, f.uColumns, f.updates = f.columns[:0], f.uColumns[:0], f.updates[:0]
	f.lColumns.Reset()
	f.etas.Reset()
	clear(f.work)
	clear(f.triples)
	f.serial++
	f.built, f.buildWork, f.staleWork, f.askedAt = f.serial, 0, 0, 0
}

func (f *Factor) interrupted() bool {
	const askEvery = 2_000_000 // entries
	if f.Interrupted == nil || f.buildWork < f.askedAt+askEvery {
		return false
	}
	f.askedAt = f.buildWork
	return f.Interrupted()
}

// addPivot opens the next slot. Its column of U is what was appended from start on, and its
// column of L what was appended since the last slot.
func (f *Factor) addPivot(row, place int, value float64, start int) {
	f.rowSlot[row], f.placeSlot[place] = len(f.columns), len(f.columns)
	f.slotRow, f.slotPlace = append(f.slotRow, row), append(f.slotPlace, place)
	f.columns = append(f.columns, pivot{1 / value, int32(start), int32(len(f.uColumns))})
	f.lColumns.EndLine()
}

// indexRows counts the open part of the basis and lists its pattern by row.
func (f *Factor) indexRows(a *lp.Matrix, basis []int) {
	s := &f.singles
	s.rowStart, s.rowCount, s.columnCount = lp.Resize(s.rowStart, f.m+1), lp.Resize(s.rowCount, f.m), lp.Resize(s.columnCount, f.m)
	clear(s.rowCount)
	for _, p := range s.open {
		for _, e := range a.Line(basis[p]) {
			s.rowCount[e.Index]++
		}
	}
	total := int32(0)
	for i, count := range s.rowCount {
		if f.rowSlot[i] == none {
			total += count
		}
		s.rowStart[i] = total
	}
	s.rowStart[f.m] = total
	s.rowPlaces = lp.Resize(s.rowPlaces, int(total))
	for _, p := range s.open {
		count := int32(0)
		for _, e := range a.Line(basis[p]) {
			if f.rowSlot[e.Index] == none {
				s.rowStart[e.Index]--
				s.rowPlaces[s.rowStart[e.Index]] = int32(p)
				count++
			}
		}
		s.columnCount[p] = count
	}
}

func (s *singletons) row(i int) []int32 { return s.rowPlaces[s.rowStart[i]:s.rowStart[i+1]] }

// peelColumns pivots on columns with one open entry, for as long as there are any.
func (f *Factor) peelColumns(a *lp.Matrix, basis []int) {
	s := &f.singles
	s.queue = s.queue[:0]
	for _, p := range s.open {
		if s.columnCount[p] == 1 {
			s.queue = append(s.queue, p)
		}
	}
	for next := 0; next < len(s.queue); next++ {
		p, start := s.queue[next], len(f.uColumns)
		var single lp.Entry
		for _, e := range a.Line(basis[p]) {
			if slot := f.rowSlot[e.Index]; slot == none {
				single = e
			} else {
				f.uColumns = append(f.uColumns, lp.Entry{Index: slot, Value: e.Value})
			}
		}
		if math.Abs(single.Value) < f.leastPivot {
			f.uColumns = f.uColumns[:start]
			continue
		}
		f.addPivot(single.Index, p, single.Value, start)
		for _, q := range s.row(single.Index) {
			if s.columnCount[q]--; s.columnCount[q] == 1 {
				s.queue = append(s.queue, int(q))
			}
		}
	}
}

// peelRows pivots on rows with one open entry. They change no other entry, so they need no threshold.
func (f *Factor) peelRows(a *lp.Matrix, basis []int) {
	s := &f.singles
	s.queue = s.queue[:0]
	for i, count := range s.rowCount {
		if count == 1 && f.rowSlot[i] == none {
			s.queue = append(s.queue, i)
		}
	}
	for next := 0; next < len(s.queue); next++ {
		i, p, value := s.queue[next], none, 0.0
		for _, q := range s.row(i) {
			if f.placeSlot[q] == none {
				p = int(q)
			}
		}
		if p == none {
			continue
		}
		column := a.Line(basis[p])
		for _, e := range column {
			if e.Index == i {
				value = e.Value
			}
		}
		if math.Abs(value) < f.leastPivot {
			continue
		}
		start := len(f.uColumns)
		f.lColumns.Entries = lp.Reserve(f.lColumns.Entries, len(column))
		for _, e := range column {
			if slot := f.rowSlot[e.Index]; slot != none {
				f.uColumns = append(f.uColumns, lp.Entry{Index: slot, Value: e.Value})
			} else if e.Index != i {
				f.lColumns.Entries = append(f.lColumns.Entries, lp.Entry{Index: e.Index, Value: e.Value / value})
				if s.rowCount[e.Index]--; s.rowCount[e.Index] == 1 {
					s.queue = append(s.queue, e.Index)
				}
			}
		}
		f.addPivot(i, p, value, start)
	}
}

// gaps pairs the places and rows that found no pivot.
func (f *Factor) gaps() []Gap {
	var gaps []Gap
	row := 0
	for p, slot := range f.placeSlot {
		if slot != none {
			continue
		}
		for f.rowSlot[row] != none {
			row++
		}
		gaps = append(gaps, Gap{p, row})
		row++
	}
	return gaps
}

// finishL renames L's rows by slot and makes its copy by row.
func (f *Factor) finishL() {
	l := &f.lColumns
	for k, e := range l.Entries {
		l.Entries[k].Index = f.rowSlot[e.Index]
	}
	clear(f.hasL)
	for k := f.firstL; k < f.m; k++ {
		if l.Start[k] < l.Start[k+1] {
			mark(f.hasL, k)
		}
	}
	l.TransposeInto(&f.lRows, f.m)
}

// finishU makes U's copy by row, with a little room in each row for updates.
func (f *Factor) finishU() {
	const room = 2
	f.rows, f.rowLimit = f.rows[:f.m], f.rowLimit[:f.m]
	clear(f.rowLimit)
	for _, e := range f.uColumns {
		f.rowLimit[e.Index]++
	}
	total := int32(0)
	for k, count := range f.rowLimit {
		f.rows[k] = pivot{f.columns[k].inverse, total, total}
		total += count + room
		f.rowLimit[k] = total
	}
	f.uRows = lp.Reserve(f.uRows[:0], int(total))[:total]
	for k, c := range f.columns {
		for _, e := range f.uColumns[c.start:c.end] {
			row := &f.rows[e.Index]
			f.uRows[row.end] = lp.Entry{Index: k, Value: e.Value}
			row.end++
		}
	}
}
