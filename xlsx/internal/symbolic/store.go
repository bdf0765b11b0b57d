package symbolic

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"sort"

	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// store is the filled cells of a sheet, column by column, with what one Reader knows of each.
type store struct {
	*worksheet
	// columns are in rising order, and none is empty.
	columns [][]cell
}

type cell struct {
	row, column int32
	// result is a variable's number, or else a place in the Reader's results once a formula is settled.
	result int32
	state  state
	// varying says that it may depend on a variable. used marks a cell that the model depends on.
	variable, varying, used bool
	// saved is nil for a blank.
	saved *grid.Cell
	// source is nil for a typed value and for a variable.
	source *source
}

type state uint8

const (
	settled state = iota
	unseen
	// open is a formula that waits for the cells that it refers to.
	open
)

// place is a cell and its sheet.
type place struct {
	sheet *worksheet
	*cell
}

func (p place) address() model.Cell {
	return model.Cell{Sheet: p.sheet.Name, Row: p.row, Column: p.column}
}

// area is a rectangle of cells.
type area struct {
	sheet *worksheet
	grid.Area
}

func (a area) rows() int    { return int(a.Bottom - a.Top + 1) }
func (a area) columns() int { return int(a.Right - a.Left + 1) }
func (a area) size() int64  { return int64(a.rows()) * int64(a.columns()) }

// part starts so many rows and columns from the area's first cell. It is false if it leaves the sheet.
func (a area) part(down, across, rows, columns int) (area, bool) {
	top, left := int(a.Top)+down, int(a.Left)+across
	bottom, right := top+rows-1, left+columns-1
	return area{a.sheet, grid.Area{Top: int32(top), Left: int32(left), Bottom: int32(bottom), Right: int32(right)}},
		top >= 1 && left >= 1 && bottom <= grid.MaxRows && right <= grid.MaxColumns && rows > 0 && columns > 0
}

func (r *Reader) store(w *worksheet) *store {
	s := r.stores[w]
	if s == nil {
		s = &store{worksheet: w}
		r.stores[w] = s
		if r.book.load(w) != nil {
			r.stop(&fault{reason: unreadable, cell: model.Cell{Sheet: w.Name}, err: w.err})
		} else {
			r.fill(s)
		}
	}
	return s
}

// fill lays the saved values, the formulas and the variables over one another.
func (r *Reader) fill(s *store) {
	columns := map[int32][]cell{}
	for _, row := range s.grid.Rows {
		r.spend(len(row.Cells))
		for i := range row.Cells {
			saved := &row.Cells[i]
			columns[saved.Column] = append(columns[saved.Column], cell{row: row.Number, column: saved.Column, saved: saved})
		}
	}
	blanks := map[[2]int32]*cell{}
	at := func(row, column int32) *cell {
		if found := search(columns[column], row, row); len(found) == 1 {
			return &found[0]
		}
		key := [2]int32{row, column}
		if blanks[key] == nil {
			blanks[key] = &cell{row: row, column: column}
			if len(blanks) > MaxCells {
				r.stop(&fault{reason: tooManyCells, cell: place{s.worksheet, blanks[key]}.address()})
			}
		}
		return blanks[key]
	}
	for _, f := range s.formulas {
		covered := Range{Area: cmp.Or(f.fills, grid.Area{Top: f.row, Left: f.column, Bottom: f.row, Right: f.column})}
		for i := 0; int64(i) < covered.Size() && r.spend(1); i++ {
			address := covered.Cell(i)
			c := at(address.Row, address.Column)
			c.source, c.state = f.source, unseen
		}
	}
	for j, v := range r.variables {
		if v.Sheet == s.Name {
			c := at(v.Row, v.Column)
			c.source, c.state, c.variable, c.varying, c.result = nil, settled, true, true, int32(j)
		}
	}
	for _, c := range blanks {
		columns[c.column] = append(columns[c.column], *c)
	}
	for _, number := range slices.Sorted(maps.Keys(columns)) {
		slices.SortFunc(columns[number], func(a, b cell) int { return cmp.Compare(a.row, b.row) })
		s.columns = append(s.columns, columns[number])
	}
}

// search is the cells of a column from one row to another.
func search(column []cell, top, bottom int32) []cell {
	column = column[sort.Search(len(column), func(i int) bool { return column[i].row >= top }):]
	return column[:sort.Search(min(len(column), int(bottom-top)+1), func(i int) bool { return column[i].row > bottom })]
}

// cells yields the filled cells of an area, column by column.
func (r *Reader) cells(a area) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		columns := r.store(a.sheet).columns
		for _, column := range columns[sort.Search(len(columns), func(i int) bool { return columns[i][0].column >= a.Left }):] {
			if column[0].column > a.Right || !r.spend(1) {
				return
			}
			found := search(column, a.Top, a.Bottom)
			for i := range found {
				r.steps++
				if !yield(&found[i]) {
					return
				}
			}
		}
	}
}

// blockSize is the most filled cells that are gone through one by one, with nothing remembered.
const blockSize = 32

func (r *Reader) isSmall(a area) bool {
	if a.size() <= blockSize {
		return true
	}
	n := 0
	for range r.cells(a) {
		n++
		if n > blockSize {
			return false
		}
	}
	return true
}

// halves splits an area across its longer side, at the roundest binary number. Ranges that
// overlap, such as those of running totals, thus fall into the same few blocks.
func (a area) halves() (first, second area) {
	roundest := func(low, high int32) int32 {
		for high&(high-1) > low {
			high &= high - 1
		}
		return high
	}
	first, second = a, a
	if a.rows() >= a.columns() {
		second.Top = roundest(a.Top, a.Bottom)
		first.Bottom = second.Top - 1
	} else {
		second.Left = roundest(a.Left, a.Right)
		first.Right = second.Left - 1
	}
	return first, second
}

// extent is the cell, or all the cells of its array formula.
func (c *cell) extent() grid.Area {
	if c.source != nil && c.source.fills != (grid.Area{}) {
		return c.source.fills
	}
	return grid.Area{Top: c.row, Left: c.column, Bottom: c.row, Right: c.column}
}
