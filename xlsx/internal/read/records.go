package read

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// record is a row of a list, or a cell of a matrix with its two names.
type record struct {
	row grid.Row
	// values has one for each of the sheet's fields, with Column 0 where the tab lacks it.
	values []value
	// across is the index of a matrix's name across, and unit what follows its name down.
	across int
	unit   string
}

// partUnit takes the unit off the end of the k-th name.
func (rec *record) partUnit(k int) {
	rec.unit = ""
	if name := rec.values[k].Text; strings.Contains(name, ",") {
		if tail := name[strings.LastIndex(name, ",")+1:]; unit.Starts(tail) || strings.TrimSpace(tail) == "" {
			rec.values[k].Text, rec.unit = beforeLast(name, ","), tail
		}
	}
}

// records walks a table. The record is valid only until the next.
func (t *table) records() iter.Seq[*record] {
	if t.matrix != nil {
		return t.matrixRecords
	}
	return func(yield func(*record) bool) {
		rec := record{values: make([]value, len(t.columns))}
		above := make([]value, len(t.columns))
		for row, shown := range t.lines() {
			rec.row = row
			own := false
			for i := range t.columns {
				c := &t.columns[i]
				if c.number == 0 {
					rec.values[i] = value{row: row.Number}
					continue
				}
				rec.values[i] = shownAt(shown, row.Number, c.number)
				own = own || rec.values[i].row == row.Number && !isNothing(rec.values[i].Cell)
			}
			if t.namesHaveUnits {
				rec.partUnit(t.sheet.Keys - 1)
			}
			if own && t.grouped != nil {
				t.fillGroups(&rec, above)
			}
			if own && !yield(&rec) {
				return
			}
		}
	}
}

func (t *table) matrixRecords(yield func(*record) bool) {
	m := t.matrix
	rec := record{values: make([]value, len(t.columns))}
	give := func(row grid.Row, down value, across int, figure value) bool {
		rec.row, rec.across = row, across
		rec.values[m.downKey], rec.values[1-m.downKey], rec.values[2] = down, m.across[across], figure
		return yield(&rec)
	}
	// A machine or a job with no rate is still one, so each gets a record.
	keepsEmpty := t.sheet == schema.Rates
	// A quality or a cost of 0 is a figure like any other, but no route leads from a site to itself.
	empty := func(c, down grid.Cell, across value) bool {
		switch t.sheet {
		case schema.Quality:
			return isBlank(c)
		case schema.Routes:
			return isNothing(c) || isZero(c) && (isNothing(down) || spell.Fold(textOf(down)) == spell.Fold(textOf(across.Cell)))
		}
		return isZero(c)
	}
	used := make([]bool, len(m.across))
	var lastRow grid.Row
	var lastLabel value
	for row, shown := range t.lines() {
		label := shownAt(shown, row.Number, m.labelColumn)
		if row.Number == t.body[0].Number && m.isUnitRow(row) {
			continue
		}
		label.Cell, rec.unit = m.labelUnit(label.Cell)
		given, marked := false, false
		for _, s := range shown {
			k, found := slices.BinarySearchFunc(m.across, s.column, func(v value, column int32) int { return cmp.Compare(v.Column, column) })
			if marked = marked || found && !isBlank(s.Cell); !found || empty(s.Cell, label.Cell, m.across[k]) || s.Column <= m.labelColumn {
				continue
			}
			// Words beside no name are a heading, or a header that judgeMatrix has seen to.
			if isNothing(label.Cell) && s.Kind == grid.Text && !isFigure(s.Cell) {
				continue
			}
			if given, used[k] = true, true; !give(row, label, k, s.value) {
				return
			}
		}
		if isNothing(label.Cell) || totalness(textOf(label.Cell)) == surelyTotal || !given && !marked && !m.knows(label.Cell) {
			continue
		}
		// A missing quality is a fault at its own cell.
		for k := 0; t.sheet == schema.Quality && k < len(m.across); k++ {
			if gap := shownAt(shown, row.Number, m.across[k].Column); isBlank(gap.Cell) && m.knows(m.across[k].Cell) && !give(row, label, k, gap) {
				return
			}
		}
		if !label.Marks.Has(grid.Struck) {
			lastRow, lastLabel = row, label
		}
		if !given && keepsEmpty {
			if used[0] = true; !give(row, label, 0, shownAt(nil, row.Number, m.across[0].Column)) {
				return
			}
		}
	}
	for k, label := range m.across {
		if keepsEmpty && !used[k] && lastLabel.row > 0 && !give(lastRow, lastLabel, k, shownAt(nil, lastRow.Number, label.Column)) {
			return
		}
	}
}

// shown is the value that a column shows in some row.
type shown struct {
	value
	column int32
}

func shownAt(line []shown, row, column int32) value {
	// Most rows are filled from the first column on.
	if i := int(column) - 1; i >= 0 && i < len(line) && line[i].column == column {
		return line[i].value
	}
	if i, found := slices.BinarySearchFunc(line, column, func(s shown, column int32) int { return cmp.Compare(s.column, column) }); found {
		return line[i].value
	}
	return value{grid.Cell{Column: column}, row}
}

// lines walks the rows below the header, with merged cells spread over the
// table's columns. It leaves out repeated headers and the totals of Excel tables.
func (t *table) lines() iter.Seq2[grid.Row, []shown] {
	return func(yield func(grid.Row, []shown) bool) {
		merged := newMerger(t)
		totals := map[int32]bool{}
		for _, excel := range t.grid.Tables {
			if excel.Totals > 0 && excel.Left <= t.firstColumn() && t.firstColumn() <= excel.Right {
				totals[excel.Bottom] = true
			}
		}
		var line []shown
		for _, row := range t.body {
			if totals[row.Number] {
				t.leaveRow(row.Number, aTotal)
				continue
			}
			if t.repeatsHeader(row) {
				t.leaveRow(row.Number, aHeader)
				continue
			}
			line = merged.spread(line[:0], row)
			if t.overgrown = merged.work > mostMergeWork; t.overgrown || !yield(row, line) {
				return
			}
		}
	}
}

// repeatsHeader reports whether a row is the header again, as on a second printed page.
func (t *table) repeatsHeader(row grid.Row) bool {
	// A number under a header of words settles it for most rows.
	if last := &row.Cells[len(row.Cells)-1]; last.Kind == grid.Number && t.matrix == nil {
		for i := range t.columns {
			if c := &t.columns[i]; c.number == last.Column && c.cell.Kind == grid.Text {
				return false
			}
		}
	}
	same := func(header grid.Cell, column int32) bool {
		c := row.Cell(column)
		if t.matrix != nil {
			c = t.matrix.withoutUnit(c)
		}
		return c.Kind == header.Kind && c.Number == header.Number && (c.Text == header.Text || len(c.Text) == len(header.Text) && spell.Fold(c.Text) == spell.Fold(header.Text))
	}
	if m := t.matrix; m != nil {
		return same(valueAt(t.grid, t.header, m.labelColumn).Cell, m.labelColumn) &&
			!slices.ContainsFunc(m.across, func(v value) bool { return !same(v.Cell, v.Column) })
	}
	for i := range t.columns {
		if c := &t.columns[i]; c.number > 0 && (c.cell.row == 0 || !same(c.cell.Cell, c.number)) {
			return false
		}
	}
	return true
}

// mostMergeWork bounds the cells that merged areas cover in one table.
const mostMergeWork = 8 << 20

// merger spreads merged cells over rows that come in rising order.
type merger struct {
	grid    *grid.Grid
	columns []int32
	// waiting are the areas that have not begun, by their top row.
	waiting []grid.Area
	open    []openArea
	work    int
}

type openArea struct {
	bottom  int32
	value   value
	columns []int32
	// words says that the value is a text, which fills only the first of its columns.
	words bool
}

func newMerger(t *table) *merger {
	m := &merger{grid: t.grid, columns: t.readColumns()}
	for _, area := range t.grid.Merges {
		if len(t.body) > 0 && area.Top >= t.body[0].Number {
			m.waiting = append(m.waiting, area)
		}
	}
	slices.SortFunc(m.waiting, func(a, b grid.Area) int { return cmp.Compare(a.Top, b.Top) })
	return m
}

// spread appends what a row shows, in the order of its columns.
func (m *merger) spread(line []shown, row grid.Row) []shown {
	for ; len(m.waiting) > 0 && m.waiting[0].Top <= row.Number; m.waiting = m.waiting[1:] {
		area := m.waiting[0]
		first, _ := slices.BinarySearch(m.columns, area.Left)
		end, _ := slices.BinarySearch(m.columns, area.Right+1)
		if v := valueAt(m.grid, area.Top, area.Left); first < end {
			m.open = append(m.open, openArea{area.Bottom, v, m.columns[first:end], !isFigure(v.Cell) || first == 0})
		}
	}
	m.open = slices.DeleteFunc(m.open, func(a openArea) bool { return a.bottom < row.Number })
	for _, area := range m.open {
		if m.work += len(area.columns); m.work > mostMergeWork {
			return line
		}
		for k, column := range area.columns {
			if k > 0 && area.words {
				line = append(line, shown{value{grid.Cell{Column: column}, row.Number}, column})
			} else {
				line = append(line, shown{area.value, column})
			}
		}
	}
	for _, c := range row.Cells {
		line = append(line, shown{value{c, row.Number}, c.Column})
	}
	if len(m.open) == 0 {
		return line
	}
	// What lies hidden under a merged area gives way to what the area shows.
	slices.SortStableFunc(line, func(a, b shown) int { return cmp.Compare(a.column, b.column) })
	return slices.CompactFunc(line, func(a, b shown) bool { return a.column == b.column })
}
