package read

import (
	"maps"
	"math"
	"slices"
	"strings"

	"kantor/xlsx/internal/grid"
)

// Every figure of an input sheet is accounted for. It is used; or its row or
// column was left out for a reason that its values show or a warning gives; or
// else account names it in a warning, last of all.

// omission is why a row, a column or a block gave no data.
type omission uint8

const (
	kept omission = iota
	aTotal
	aHeader
	aNote
	rowNumbers
	// The omissions from here on come with a warning or an error.
	struckOut
	doubtfulTotal
	ignored
)

// block is figures that stand outside the table.
type block struct {
	grid.Area
	first value
}

func (t *table) leaveRow(row int32, why omission) {
	if t.leftRows == nil {
		t.leftRows = map[int32]omission{}
	}
	t.leftRows[row] = max(why, t.leftRows[row])
}

func (t *table) leaveColumn(column int32, why omission) {
	if t.leftColumns == nil {
		t.leftColumns = map[int32]omission{}
	}
	t.leftColumns[column] = max(why, t.leftColumns[column])
}

// headerCells are the filled cells of the header, of a list or of a matrix.
func (t *table) headerCells() (cells []value) {
	if t.matrix != nil && t.header > 0 {
		for _, c := range t.grid.Rows[len(t.grid.Rows)-len(t.body)-1].Cells {
			cells = append(cells, value{c, t.header})
		}
	}
	for _, h := range t.headings[:min(len(t.headings), mostHeaderCells)] {
		h.cell.Column = h.number
		cells = append(cells, h.cell)
	}
	return cells
}

// counts reports whether a cell is a figure that a reader of the sheet would see. A code such as 0042 is none.
func counts(c grid.Cell) bool {
	if c.Kind == grid.Text {
		return strings.ContainsFunc(c.Text, isDigit) && isFigure(c) && (len(c.Text) < 2 || c.Text[0] != '0' || !allDigits(c.Text))
	}
	return c.Kind == grid.Number || c.Kind == grid.Time
}

// isYear tells the one figure that a title may have without being data.
func isYear(c grid.Cell) bool {
	x, _ := roughFigure(c)
	return x == math.Trunc(x) && 1950 <= x && x <= 2100
}

// unaccounted walks the figures that were not used, and that no omission explains.
func (t *table) unaccounted(yield func(value) bool) {
	columns, rows := t.readColumns(), t.readRows
	left, right := columns[0], columns[len(columns)-1]
	for _, h := range t.headerCells() {
		left, right = min(left, h.Column), max(right, h.Column)
	}
	top := len(t.grid.Rows) - len(t.body)
	for i, row := range t.grid.Rows {
		for len(rows) > 0 && rows[0] < row.Number {
			rows = rows[1:]
		}
		read, k := len(rows) > 0 && rows[0] == row.Number, 0
		for _, c := range row.Cells {
			for k < len(columns) && columns[k] < c.Column {
				k++
			}
			inTable := k < len(columns) && columns[k] == c.Column
			if inTable && read || !counts(c) || c.Marks.Has(grid.Struck) {
				continue
			}
			why := t.leftRows[row.Number]
			switch inHeader := i < top && row.Number >= t.header; {
			case why != kept && why != aNote && left <= c.Column && c.Column <= right && (why != aTotal || !t.holdsNames(c.Column)):
			case i >= top && t.leftColumns[c.Column] != kept:
			case inHeader && (t.namesFigures(c) || t.headsPeriod(value{c, row.Number}) || t.leftColumns[c.Column] == ignored && t.heads(value{c, row.Number})):
			case i >= top && t.matrix != nil && t.isAcross(c.Column) && isZero(c):
			case i >= top && t.matrix != nil && inTable && t.matrix.knows(c) && c.Column == t.matrix.labelColumn:
			case i < top && isYear(c) && !slices.ContainsFunc(row.Cells, func(o grid.Cell) bool { return counts(o) && !isYear(o) || t.isName(o) }):
			case c.Marks.Has(grid.SumsColumn|grid.SumsRow) && !read || t.isSumOfColumn(c, row):
			case !yield(value{c, row.Number}):
				return
			}
		}
	}
}

func (t *table) holdsNames(column int32) bool {
	return column == t.firstColumn() || slices.ContainsFunc(t.columns[:t.sheet.Keys], func(c heading) bool { return c.number == column })
}

// namesFigures reports whether a cell of the header is a matrix's name that is known, or stands over figures.
func (t *table) namesFigures(c grid.Cell) bool {
	return t.isAcross(c.Column) && (t.matrix.knows(c) || slices.ContainsFunc(t.body, func(row grid.Row) bool { return !isBlank(row.Cell(c.Column)) }))
}

func (t *table) heads(v value) bool { return slices.Contains(t.headerCells(), v) }

// isName reports whether a cell repeats one of the table's first names.
func (t *table) isName(c grid.Cell) bool {
	return c.Kind == grid.Text && slices.ContainsFunc(t.body[:min(len(t.body), mostTitleRows)], func(row grid.Row) bool { return row.Cell(t.firstColumn()).Text == c.Text })
}

// isSumOfColumn tells a total that stands apart from the table.
func (t *table) isSumOfColumn(c grid.Cell, row grid.Row) bool {
	x, _ := roughFigure(c)
	return x != 0 && slices.ContainsFunc(t.tallies, func(s tally) bool { return s.count > 1 && addsUp(x, s.all) }) &&
		(c.Formula || slices.ContainsFunc(row.Cells, func(o grid.Cell) bool { return totalness(o.Text) != noTotal }))
}

// account warns of every figure of a table's sheet that nothing else explains.
func (r *reader) account(t *table) {
	beside := map[int32][]value{}
	var apart []value
	for v := range t.unaccounted {
		if _, read := slices.BinarySearch(t.readRows, v.row); read || t.leftRows[v.row] == aNote {
			beside[v.Column] = append(beside[v.Column], v)
		} else {
			apart = append(apart, v)
		}
	}
	headers := map[int32]value{}
	for _, h := range t.headerCells() {
		headers[h.Column] = h
	}
	for _, column := range slices.Sorted(maps.Keys(beside)) {
		switch h, figures := headers[column], beside[column]; {
		case numbersRows(figures, h.Text, column < t.firstColumn()):
			t.leaveColumn(column, rowNumbers)
		case !slices.ContainsFunc(figures, func(v value) bool { return !v.Marks.Has(grid.SumsRow | grid.SumsColumn) }):
			t.leaveColumn(column, aTotal)
		case isNothing(h.Cell):
			apart = append(apart, figures...)
		default:
			t.leaveColumn(column, ignored)
			r.Warn(t.at(h), "The column {0} has figures, such as the one in {1}, and was ignored. If the plan needs them, give it one of the headers {2}.",
				"В столбце {0} есть числа, например в {1}, но он пропущен. Если они нужны для плана, дайте ему один из заголовков: {2}.",
				r.Quote(textOf(h.Cell)), t.at(figures[0]).Address(), t.terms().list(r.Language))
		}
	}
	slices.SortStableFunc(apart, func(a, b value) int { return int(a.row - b.row) })
	for _, v := range apart {
		if n := len(t.blocks); n > 0 && v.row <= t.blocks[n-1].Bottom+1 {
			b := &t.blocks[n-1]
			b.Bottom, b.Left, b.Right = v.row, min(b.Left, v.Column), max(b.Right, v.Column)
		} else {
			t.blocks = append(t.blocks, block{grid.Area{Top: v.row, Left: v.Column, Bottom: v.row, Right: v.Column}, v})
		}
	}
	for _, b := range t.blocks {
		r.Warn(t.at(b.first), "What stands in {0} is outside the table {1}, and was not read. A sheet holds one table: move the figures into it, or to a sheet of your own.",
			"Числа в {0} стоят вне таблицы {1} и не прочитаны. На листе должна быть одна таблица: перенесите числа в неё или на отдельный лист.", t.address(b.Area), t.address(t.extent()))
	}
}

var (
	// numberings head a column of row numbers, and identifiers one of codes in any order.
	numberings  = setOf("no|nr|n|#|№|номер|№ п п|n п п|п п|№ пп|unnamed 0|row|line|index|строка|номер строки")
	identifiers = setOf("id|code|sku|ref|item no|part no|код|артикул|шифр|инв №|инвентарный номер")
)

// numbersRows reports whether figures only number or identify their rows. leading says that they stand before the names.
func numbersRows(figures []value, header string, leading bool) bool {
	key := ""
	if len(header) < longestHeader {
		key = termKey(header)
	}
	counting, rising, least, most := true, true, math.Inf(1), 0.0
	seen, last := make(map[float64]bool, len(figures)), -1.0
	for i, v := range figures {
		x, _ := roughFigure(v.Cell)
		if x < 0 || x != math.Trunc(x) && !(leading && numberings[key] && x == math.Round(10*x)/10 && x > last) {
			return false
		}
		// The count may start afresh in each group, or stand still within one.
		counting = counting && (i == 0 && x <= 1 || i > 0 && (x == last+1 || leading && (x == 1 || x == last)))
		rising, least, most = rising && x > last, min(least, x), max(most, x)
		seen[x], last = true, x
	}
	// A count of things is seldom as large as a code.
	const convincing, leastCode = 3, 100
	distinct := len(seen) == len(figures)
	switch {
	case identifiers[key]:
		return leading || distinct && least >= leastCode
	case numberings[key]:
		// Sorting leaves the numbers in another order.
		return leading && (counting || rising || distinct && (most == float64(len(figures)) || len(figures) > convincing)) || counting && len(figures) >= convincing
	}
	return key == "" && leading && counting && (len(seen) > 1 || len(figures) == 1)
}

// extent is the header with the rows that were read.
func (t *table) extent() grid.Area {
	columns := t.readColumns()
	a := grid.Area{Top: t.header, Left: columns[0], Bottom: t.header, Right: columns[len(columns)-1]}
	if n := len(t.readRows); n > 0 {
		a.Bottom = t.readRows[n-1]
	}
	return a
}

// address is an area as the user sees it, such as "A1:C9".
func (t *table) address(a grid.Area) string {
	first, last := t.cell(a.Top, a.Left), t.cell(a.Bottom, a.Right)
	if first == last {
		return first.Address()
	}
	return first.Address() + ":" + last.Address()
}
