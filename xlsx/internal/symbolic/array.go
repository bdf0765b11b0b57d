package symbolic

import (
	"cmp"
	"slices"
)

// array is a rectangle of scalars, counted column by column. It holds only the items that
// differ from rest, so arithmetic on whole columns costs no more than their filled cells.
type array struct {
	rows, columns int
	// at has the position of each item, in rising order. It is nil if every position has one.
	at    []int64
	items []scalar
	rest  scalar

	// lookup is made when the array is first searched.
	lookup *lookup
}

func (a *array) size() int64 { return int64(a.rows) * int64(a.columns) }
func (a *array) dense() bool { return int64(len(a.items)) == a.size() }

func (a *array) position(item int) int64 {
	if a.dense() {
		return int64(item)
	}
	return a.at[item]
}

func (a *array) item(position int64) scalar {
	if a.dense() {
		return a.items[position]
	}
	if i, found := slices.BinarySearch(a.at, position); found {
		return a.items[i]
	}
	return a.rest
}

func (a *array) get(row, column int) scalar {
	return a.item(int64(column)*int64(a.rows) + int64(row))
}

// spread is the item that stands at a row and column when the array is stretched over a larger shape.
func (r *Reader) spread(a *array, row, column int) scalar {
	if a.rows == 1 {
		row = 0
	}
	if a.columns == 1 {
		column = 0
	}
	if row >= a.rows || column >= a.columns {
		return r.excelError("#N/A")
	}
	return a.get(row, column)
}

// build makes an array with an item at every position.
func (r *Reader) build(rows, columns int, item func(row, column int) scalar) value {
	if int64(rows)*int64(columns) > MaxCells {
		return one(r.fail(tooManyCells, ""))
	}
	if !r.allot(rows * columns) {
		return one(r.stop(nil))
	}
	a := &array{rows: rows, columns: columns, items: make([]scalar, rows*columns)}
	for i := range a.items {
		if r.stopped != nil {
			return one(r.stop(nil))
		}
		a.items[i] = item(i%rows, i/rows)
	}
	return value{array: a}
}

// toArray reads a value as an array. A scalar is one of a single item.
func (r *Reader) toArray(v value) *array {
	switch {
	case v.array != nil:
		return v.array
	case len(v.areas) == 1:
		return r.read(v.areas[0])
	case len(v.areas) > 1:
		v.scalar = r.excelError("#VALUE!")
	}
	return &array{rows: 1, columns: 1, items: []scalar{v.scalar}}
}

// read is the cells of an area. Long ones are kept for a while, since many formulas search the same range.
func (r *Reader) read(from area) *array {
	if a := r.arrays[from]; a != nil {
		return a
	}
	n, final := 0, true
	for range r.cells(from) {
		n++
	}
	if !r.allot(n) {
		n = 0 // and no cell is yielded any more
	}
	a := &array{rows: from.rows(), columns: from.columns(), items: make([]scalar, 0, n)}
	for c := range r.cells(from) {
		a.items = append(a.items, r.valueOf(place{from.sheet, c}))
		if int64(n) < from.size() {
			a.at = append(a.at, int64(c.column-from.Left)*int64(a.rows)+int64(c.row-from.Top))
		}
		final = final && c.state == settled
	}
	if final && n > blockSize {
		r.kept += n
		if r.kept > MaxCells {
			clear(r.arrays)
			r.kept = n
		}
		r.arrays[from] = a
	}
	return a
}

// filled lists the positions at which any of some arrays of one shape has an item.
func filled(arrays []*array) []int64 {
	var positions []int64
	for _, a := range arrays {
		for i := range a.items {
			positions = append(positions, a.position(i))
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

// each applies f item by item to arrays, which are stretched to one shape as Excel stretches them.
func (r *Reader) each(arrays []*array, f func([]scalar) scalar) value {
	rows, columns := 1, 1
	for _, a := range arrays {
		rows, columns = max(rows, a.rows), max(columns, a.columns)
	}
	items := make([]scalar, len(arrays))
	var full []*array
	sparse := true
	for _, a := range arrays {
		if a.size() > 1 {
			full, sparse = append(full, a), sparse && !a.dense() && a.rows == rows && a.columns == columns
		}
	}
	at := func(row, column int) scalar {
		for k, a := range arrays {
			items[k] = r.spread(a, row, column)
		}
		return f(items)
	}
	if !sparse || full == nil {
		return r.build(rows, columns, at)
	}
	result := &array{rows: rows, columns: columns, at: filled(full)}
	for _, position := range result.at {
		if !r.spend(4*len(arrays)) || !r.allot(1) {
			return one(r.stop(nil))
		}
		result.items = append(result.items, at(int(position%int64(rows)), int(position/int64(rows))))
	}
	for k, a := range arrays {
		items[k] = a.rest
		if a.size() == 1 {
			items[k] = a.item(0)
		}
	}
	result.rest = f(items)
	return value{array: result}
}

func (r *Reader) transposed(a *array) *array {
	if !r.allot(len(a.items)) || !r.spend(8*len(a.items)) {
		return &array{rows: a.columns, columns: a.rows}
	}
	flipped := func(item int) int64 {
		p := a.position(item)
		return p%int64(a.rows)*int64(a.columns) + p/int64(a.rows)
	}
	items := make([]int, len(a.items))
	for i := range items {
		items[i] = i
	}
	slices.SortFunc(items, func(i, j int) int { return cmp.Compare(flipped(i), flipped(j)) })
	t := &array{rows: a.columns, columns: a.rows, rest: a.rest}
	for _, i := range items {
		t.at, t.items = append(t.at, flipped(i)), append(t.items, a.items[i])
	}
	return t
}

// shape is the rows and columns of a value, without reading it.
func (v value) shape() (rows, columns int) {
	switch {
	case v.areas != nil:
		return v.areas[0].rows(), v.areas[0].columns()
	case v.array != nil:
		return v.array.rows, v.array.columns
	}
	return 1, 1
}

// part is a rectangle within a value, which must hold it. That of a reference is a reference.
func (r *Reader) part(v value, down, across, rows, columns int) value {
	switch {
	case v.areas != nil:
		a, _ := v.areas[0].part(down, across, rows, columns)
		return refer(a)
	case v.array == nil || rows == v.array.rows && columns == v.array.columns:
		return v
	case rows == 1 && columns == 1:
		return one(v.array.get(down, across))
	}
	return r.build(rows, columns, func(row, column int) scalar { return v.array.get(down+row, across+column) })
}

// first is the top left item of a value.
func (r *Reader) first(v value) scalar {
	switch {
	case len(v.areas) == 1:
		corner, _ := v.areas[0].part(0, 0, 1, 1)
		for c := range r.cells(corner) {
			return r.valueOf(place{corner.sheet, c})
		}
		return scalar{}
	case v.single():
		return v.scalar
	}
	return r.toArray(v).item(0)
}
