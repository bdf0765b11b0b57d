package locate

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/unit"
)

// Record is a row of a list, or a cell of a matrix with its two names.
type Record struct {
	Row grid.Row
	// Values has one for each of the sheet's fields, with Column 0 where the tab lacks it.
	Values []cell.Value
	// Across is the index of a matrix's name across, and Unit what follows its name down.
	Across int
	Unit   string
}

// partUnit takes the unit off the end of the k-th name.
func (rec *Record) partUnit(k int) {
	rec.Unit = ""
	if name := rec.Values[k].Text; strings.Contains(name, ",") {
		if tail := name[strings.LastIndex(name, ",")+1:]; unit.Starts(tail) || strings.TrimSpace(tail) == "" {
			rec.Values[k].Text, rec.Unit = cell.BeforeLast(name, ","), tail
		}
	}
}

// Records walks a table. The record is valid only until the next.
func (t *Table) Records() iter.Seq[*Record] {
	if t.Matrix != nil {
		return t.matrixRecords
	}
	return func(yield func(*Record) bool) {
		rec := Record{Values: make([]cell.Value, len(t.Columns))}
		above := make([]cell.Value, len(t.Columns))
		for row, shown := range t.lines() {
			rec.Row = row
			own := false
			for i := range t.Columns {
				c := &t.Columns[i]
				if c.Number == 0 {
					rec.Values[i] = cell.Value{Row: row.Number}
					continue
				}
				rec.Values[i] = shownAt(shown, row.Number, c.Number)
				own = own || rec.Values[i].Row == row.Number && !cell.IsNothing(rec.Values[i].Cell)
			}
			if t.isOptionalPair() && cell.IsRefusal(rec.Values[t.Sheet.Keys].Cell) {
				rec.Values[t.Sheet.Keys].Text = "-"
			}
			if t.namesHaveUnits {
				rec.partUnit(t.Sheet.Keys - 1)
			}
			if own && t.Grouped != nil {
				t.fillGroups(&rec, above)
			}
			if own && !yield(&rec) {
				return
			}
		}
	}
}

// isOptionalPair reports whether the table's first figure says if a pair exists at all, as a route or a machine's job may not.
func (t *Table) isOptionalPair() bool { return t.Sheet.JoinsSites() || t.Sheet.AsMatrix.Roster != nil }

func (t *Table) matrixRecords(yield func(*Record) bool) {
	m := t.Matrix
	rec := Record{Values: make([]cell.Value, len(t.Columns))}
	give := func(row grid.Row, down cell.Value, across int, figure cell.Value) bool {
		rec.Row, rec.Across = row, across
		rec.Values[m.DownKey], rec.Values[1-m.DownKey], rec.Values[2] = down, m.Across[across], figure
		return yield(&rec)
	}
	// A machine or a job with no rate is still one, so each gets a record.
	keepsEmpty := t.Sheet.AsMatrix.Roster != nil
	// A quality or a cost of 0 is a figure like any other, but no route leads from a site to itself.
	empty := func(c, down grid.Cell, across cell.Value) bool {
		switch {
		case t.Sheet.AsMatrix.ZeroCounts:
			return cell.IsBlank(c)
		case t.isOptionalPair() && cell.IsRefusal(c):
			return true
		case t.Sheet.JoinsSites():
			same := spell.Fold(cell.Text(down)) == spell.Fold(cell.Text(across.Cell))
			return cell.IsNothing(c) || cell.IsZero(c) && (same || cell.IsNothing(down)) || same && c.Kind == grid.Text && !cell.IsFigure(c)
		}
		return cell.IsZero(c)
	}
	used := make([]bool, len(m.Across))
	var lastRow grid.Row
	var lastLabel cell.Value
	for row, shown := range t.lines() {
		label := shownAt(shown, row.Number, m.LabelColumn)
		if row.Number == t.Body[0].Number && m.isUnitRow(row) {
			continue
		}
		label.Cell, rec.Unit = m.labelUnit(label.Cell)
		given, marked := false, false
		for _, s := range shown {
			k, found := slices.BinarySearchFunc(m.Across, s.column, func(v cell.Value, column int32) int { return cmp.Compare(v.Column, column) })
			marked = marked || found && !cell.IsBlank(s.Cell)
			if !found || empty(s.Cell, label.Cell, m.Across[k]) || s.Column <= m.LabelColumn {
				continue
			}
			// Words beside no name are a heading, or a header that judgeMatrix has seen to.
			if cell.IsNothing(label.Cell) && s.Kind == grid.Text && !cell.IsFigure(s.Cell) {
				continue
			}
			given, used[k] = true, true
			if !give(row, label, k, s.Value) {
				return
			}
		}
		if cell.IsNothing(label.Cell) || vocab.Totality(cell.Text(label.Cell)) == vocab.SurelyTotal || !given && !marked && !m.Knows(label.Cell) {
			continue
		}
		// A missing figure is a fault at its own cell.
		for k := 0; t.Sheet.AsMatrix.Full && k < len(m.Across); k++ {
			if gap := shownAt(shown, row.Number, m.Across[k].Column); cell.IsBlank(gap.Cell) && m.Knows(m.Across[k].Cell) && !give(row, label, k, gap) {
				return
			}
		}
		if !label.Marks.Has(grid.Struck) {
			lastRow, lastLabel = row, label
		}
		if !given && keepsEmpty {
			used[0] = true
			if !give(row, label, 0, shownAt(nil, row.Number, m.Across[0].Column)) {
				return
			}
		}
	}
	for k, label := range m.Across {
		if keepsEmpty && !used[k] && lastLabel.Row > 0 && !give(lastRow, lastLabel, k, shownAt(nil, lastRow.Number, label.Column)) {
			return
		}
	}
}

// shown is the value that a column shows in some row.
type shown struct {
	cell.Value
	column int32
}

func shownAt(line []shown, row, column int32) cell.Value {
	// Most rows are filled from the first column on.
	if i := int(column) - 1; i >= 0 && i < len(line) && line[i].column == column {
		return line[i].Value
	}
	if i, found := slices.BinarySearchFunc(line, column, func(s shown, column int32) int { return cmp.Compare(s.column, column) }); found {
		return line[i].Value
	}
	return cell.Value{Cell: grid.Cell{Column: column}, Row: row}
}

// lines walks the rows below the header, with merged cells spread over the
// table's columns. It leaves out repeated headers and the totals of Excel tables.
func (t *Table) lines() iter.Seq2[grid.Row, []shown] {
	return func(yield func(grid.Row, []shown) bool) {
		merged := newMerger(t)
		totals := map[int32]bool{}
		for _, excel := range t.Grid.Tables {
			if excel.Totals > 0 && excel.Left <= t.FirstColumn() && t.FirstColumn() <= excel.Right {
				totals[excel.Bottom] = true
			}
		}
		var line []shown
		for _, row := range t.Body {
			if totals[row.Number] {
				t.LeaveRow(row.Number, Total)
				continue
			}
			if t.repeatsHeader(row) {
				t.LeaveRow(row.Number, RepeatedHeader)
				continue
			}
			line = merged.spread(line[:0], row)
			t.Overgrown = merged.work > mostMergeWork
			if t.Overgrown || !yield(row, line) {
				return
			}
		}
	}
}

// repeatsHeader reports whether a row is the header again, as on a second printed page.
func (t *Table) repeatsHeader(row grid.Row) bool {
	// A number under a header of words settles it for most rows.
	if last := &row.Cells[len(row.Cells)-1]; last.Kind == grid.Number && t.Matrix == nil {
		for i := range t.Columns {
			if c := &t.Columns[i]; c.Number == last.Column && c.Label.Kind == grid.Text {
				return false
			}
		}
	}
	same := func(header grid.Cell, column int32) bool {
		c := row.Cell(column)
		if t.Matrix != nil {
			c = t.Matrix.withoutUnit(c)
		}
		return c.Kind == header.Kind && c.Number == header.Number && (c.Text == header.Text || len(c.Text) == len(header.Text) && spell.Fold(c.Text) == spell.Fold(header.Text))
	}
	if m := t.Matrix; m != nil {
		return same(cell.At(t.Grid, t.Header, m.LabelColumn).Cell, m.LabelColumn) &&
			!slices.ContainsFunc(m.Across, func(v cell.Value) bool { return !same(v.Cell, v.Column) })
	}
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Number > 0 && (c.Label.Row == 0 || !same(c.Label.Cell, c.Number)) {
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
	value   cell.Value
	columns []int32
	// words says that the value is a text, which fills only the first of its columns.
	words bool
}

func newMerger(t *Table) *merger {
	m := &merger{grid: t.Grid, columns: t.ReadColumns()}
	for _, area := range t.Grid.Merges {
		if len(t.Body) > 0 && area.Top >= t.Body[0].Number {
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
		if v := cell.At(m.grid, area.Top, area.Left); first < end {
			m.open = append(m.open, openArea{area.Bottom, v, m.columns[first:end], !cell.IsFigure(v.Cell) || first == 0})
		}
	}
	m.open = slices.DeleteFunc(m.open, func(a openArea) bool { return a.bottom < row.Number })
	for _, area := range m.open {
		m.work += len(area.columns)
		if m.work > mostMergeWork {
			return line
		}
		for k, column := range area.columns {
			if k > 0 && area.words {
				line = append(line, shown{cell.Value{Cell: grid.Cell{Column: column}, Row: row.Number}, column})
			} else {
				line = append(line, shown{area.value, column})
			}
		}
	}
	for _, c := range row.Cells {
		line = append(line, shown{cell.Value{Cell: c, Row: row.Number}, c.Column})
	}
	if len(m.open) == 0 {
		return line
	}
	// What lies hidden under a merged area gives way to what the area shows.
	slices.SortStableFunc(line, func(a, b shown) int { return cmp.Compare(a.column, b.column) })
	return slices.CompactFunc(line, func(a, b shown) bool { return a.column == b.column })
}

// HasOnlyName reports whether all but the record's first value is blank.
func (rec *Record) HasOnlyName() bool {
	return !slices.ContainsFunc(rec.Values[1:], func(v cell.Value) bool { return !cell.IsBlank(v.Cell) })
}
