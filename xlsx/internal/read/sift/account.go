package sift

import (
	"maps"
	"slices"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/vocab"
)

// block is figures that stand outside the table.
type block struct {
	grid.Area
	First cell.Value
}

// unaccounted walks the figures that were not used, and that no omission explains.
func (t *Result) unaccounted(yield func(cell.Value) bool) {
	columns, rows := t.ReadColumns(), t.Rows
	left, right := columns[0], columns[len(columns)-1]
	for _, h := range t.HeaderCells() {
		left, right = min(left, h.Column), max(right, h.Column)
	}
	top := len(t.Grid.Rows) - len(t.Body)
	for i, row := range t.Grid.Rows {
		for len(rows) > 0 && rows[0] < row.Number {
			rows = rows[1:]
		}
		read, k := len(rows) > 0 && rows[0] == row.Number, 0
		for _, c := range row.Cells {
			for k < len(columns) && columns[k] < c.Column {
				k++
			}
			inTable := k < len(columns) && columns[k] == c.Column
			if inTable && read || !cell.Counts(c) || c.Marks.Has(grid.Struck) {
				continue
			}
			why := t.LeftRows[row.Number]
			switch inHeader := i < top && row.Number >= t.Header; {
			case why != locate.Kept && why != locate.Note && left <= c.Column && c.Column <= right && (why != locate.Total || !t.holdsNames(c.Column)):
			case i >= top && t.LeftColumns[c.Column] != locate.Kept:
			case inHeader && (t.namesFigures(c) || t.HeadsSpread(cell.Value{Cell: c, Row: row.Number}) || t.LeftColumns[c.Column] == locate.Ignored && t.heads(cell.Value{Cell: c, Row: row.Number})):
			case i >= top && t.Matrix != nil && t.IsAcross(c.Column) && cell.IsZero(c):
			case i >= top && t.Matrix != nil && inTable && t.Matrix.Knows(c) && c.Column == t.Matrix.LabelColumn:
			case i < top && cell.IsYear(c) && !slices.ContainsFunc(row.Cells, func(o grid.Cell) bool { return cell.Counts(o) && !cell.IsYear(o) || t.isName(o) }):
			case c.Marks.Has(grid.SumsColumn|grid.SumsRow) && !read || t.isSumOfColumn(c, row):
			case !yield(cell.Value{Cell: c, Row: row.Number}):
				return
			}
		}
	}
}

func (t *Result) holdsNames(column int32) bool {
	return column == t.FirstColumn() || slices.ContainsFunc(t.Columns[:t.Sheet.Keys], func(c locate.Heading) bool { return c.Number == column })
}

// namesFigures reports whether a cell of the header is a matrix's name that is known, or stands over figures.
func (t *Result) namesFigures(c grid.Cell) bool {
	return t.IsAcross(c.Column) && (t.Matrix.Knows(c) || t.AnyIn(c.Column, func(below grid.Cell) bool { return !cell.IsBlank(below) }))
}

func (t *Result) heads(v cell.Value) bool { return slices.Contains(t.HeaderCells(), v) }

// isName reports whether a cell repeats one of the table's first names.
func (t *Result) isName(c grid.Cell) bool {
	return c.Kind == grid.Text && slices.ContainsFunc(t.Body[:min(len(t.Body), locate.MostTitleRows)], func(row grid.Row) bool { return row.Cell(t.FirstColumn()).Text == c.Text })
}

// isSumOfColumn tells a total that stands apart from the table.
func (t *Result) isSumOfColumn(c grid.Cell, row grid.Row) bool {
	x, _ := cell.Rough(c)
	return x != 0 && slices.ContainsFunc(t.tallies, func(s Tally) bool { return s.Count > 1 && cell.AddsUp(x, s.All) }) &&
		(c.Formula || slices.ContainsFunc(row.Cells, func(o grid.Cell) bool { return vocab.Totality(o.Text) != vocab.NoTotal }))
}

// account warns of every figure of a table's sheet that nothing else explains.
func (s *sifter) account() {
	t := s.Result
	beside := map[int32][]cell.Value{}
	var apart []cell.Value
	for v := range t.unaccounted {
		if _, read := slices.BinarySearch(t.Rows, v.Row); read || t.LeftRows[v.Row] == locate.Note {
			beside[v.Column] = append(beside[v.Column], v)
		} else {
			apart = append(apart, v)
		}
	}
	headers := map[int32]cell.Value{}
	for _, h := range t.HeaderCells() {
		headers[h.Column] = h
	}
	for _, column := range slices.Sorted(maps.Keys(beside)) {
		switch h, figures := headers[column], beside[column]; {
		case locate.NumbersRows(figures, h.Text, column < t.FirstColumn()):
			t.LeaveColumn(column, locate.RowNumbers)
		case !slices.ContainsFunc(figures, func(v cell.Value) bool { return !v.Marks.Has(grid.SumsRow | grid.SumsColumn) }):
			t.LeaveColumn(column, locate.Total)
		case cell.IsNothing(h.Cell):
			apart = append(apart, figures...)
		default:
			t.LeaveColumn(column, locate.Ignored)
			s.Warn(t.At(h), "The column {0} has figures, such as the one in {1}, and was ignored. If the plan needs them, give it one of the headers {2}.",
				"В столбце {0} есть числа, например в {1}, но он пропущен. Если они нужны для плана, дайте ему один из заголовков: {2}.",
				s.Quote(cell.Text(h.Cell)), t.At(figures[0]).Address(), t.Terms().List(s.Language))
		}
	}
	slices.SortStableFunc(apart, func(a, b cell.Value) int { return int(a.Row - b.Row) })
	for _, v := range apart {
		if n := len(t.Blocks); n > 0 && v.Row <= t.Blocks[n-1].Bottom+1 {
			b := &t.Blocks[n-1]
			b.Bottom, b.Left, b.Right = v.Row, min(b.Left, v.Column), max(b.Right, v.Column)
		} else {
			t.Blocks = append(t.Blocks, block{grid.Area{Top: v.Row, Left: v.Column, Bottom: v.Row, Right: v.Column}, v})
		}
	}
	if len(t.Blocks) > 0 {
		s.Warn(t.At(t.Blocks[0].First), "What stands in {0} is outside the table {1}, and was not read. A sheet holds one table: move the figures into it, or to a sheet of your own.",
			"Числа в {0} стоят вне таблицы {1} и не прочитаны. На листе должна быть одна таблица: перенесите числа в неё или на отдельный лист.", s.Language.List(t.BlockAddresses(), notice.MostListed), t.Address(t.Extent()))
	}
}

// Extent is the header with the rows that were read.
func (t *Result) Extent() grid.Area {
	columns := t.ReadColumns()
	a := grid.Area{Top: t.Header, Left: columns[0], Bottom: t.Header, Right: columns[len(columns)-1]}
	if n := len(t.Rows); n > 0 {
		a.Bottom = t.Rows[n-1]
	}
	return a
}

// Address is an area as the user sees it, such as "A1:C9".
func (t *Result) Address(a grid.Area) string {
	first, last := t.Cell(a.Top, a.Left), t.Cell(a.Bottom, a.Right)
	if first == last {
		return first.Address()
	}
	return first.Address() + ":" + last.Address()
}

// BlockAddresses has an entry for each block. Only those that a message lists are filled.
func (t *Result) BlockAddresses() []string {
	areas := make([]string, len(t.Blocks))
	for i, b := range t.Blocks[:min(len(areas), notice.MostListed)] {
		areas[i] = t.Address(b.Area)
	}
	return areas
}
