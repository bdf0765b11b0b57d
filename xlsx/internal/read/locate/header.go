package locate

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

const (
	// MostTitleRows is how many filled rows may stand above a header.
	MostTitleRows = 200
	// mostHeaderCells is how many cells of a row are tried as headers.
	mostHeaderCells = 256
)

// genericNames head the first column of any sheet that has no better header for it.
var genericNames = cell.Set("name|names|row labels|названия строк|наименование|название|имя")

// locate finds a tab's table: under the first row that has the required headers, or else as a matrix.
func (w *Workbook) locate(t *Table) {
	best, sure := t.locateList()
	if sure {
		return
	}
	upright := best
	if t.Complete {
		upright -= len(t.Sheet.Columns)
	}
	switch {
	case t.awaitsSpread(), t.locateTurned(upright), t.Complete:
	case t.Sheet.Matrix:
		w.locateMatrix(t, best >= 2)
	case t.Sheet == schema.Settings:
		t.locateBareSettings()
	case t.Sheet.Rows != nil && t.Sheet.Keys == 1 && best > 0:
		t.locateUnheadedNames()
	}
}

// locateList tries each of the first rows as the header. It is the best score, and whether that header is beyond doubt.
func (t *Table) locateList() (best int, sure bool) {
	for i := range min(len(t.Grid.Rows), MostTitleRows) {
		try := *t
		matched := try.headAt(i)
		score := matched
		if try.Complete {
			score += len(t.Sheet.Columns)
		}
		if score > best {
			*t, best = try, score
		}
		if try.Complete && matched >= 2 {
			t.preferMainTable(i, matched)
			return best, true
		}
	}
	return best, false
}

// preferMainTable passes over a small table that stands above and to the right of one with at least as many columns.
func (t *Table) preferMainTable(header, matched int) {
	left := t.headings[0].Number
	for i := header + 1; i < min(len(t.Grid.Rows), MostTitleRows) && left > 2; i++ {
		if cells := t.Grid.Rows[i].Cells; len(cells) < 2 || cells[1].Column >= left || cells[0].Kind != grid.Text || cells[1].Kind != grid.Text {
			continue
		}
		try, rows := *t, slices.Clone(t.Grid.Rows)
		rows[i].Cells = slices.DeleteFunc(slices.Clone(rows[i].Cells), func(c grid.Cell) bool { return c.Column >= left })
		try.Grid = &grid.Grid{Name: t.Grid.Name, Rows: rows, Merges: t.Grid.Merges}
		if try.headAt(i) >= matched && try.Complete {
			try.Grid = t.Grid
			*t = try
			return
		}
	}
}

// cutSideTable drops the headings from a second column of names on, if a blank column sets it apart: they head another table.
func (t *Table) cutSideTable() {
	for k := 1; k < len(t.headings); k++ {
		h := t.headings[k]
		if h.Number > t.headings[k-1].Number+1 && h.Rank != vocab.Unmatched && h.Index == 0 && t.Columns[0].Number < h.Number && t.Columns[0].Rank > h.Rank {
			t.headings = t.headings[:k]
			t.assign()
			return
		}
	}
}

// locateUnheadedNames takes the names from the one column, before all the headers, that has none.
func (t *Table) locateUnheadedNames() {
	if t.Columns[0].Number > 0 || len(t.Body) == 0 {
		return
	}
	cells := t.Body[0].Cells
	if len(cells) < 2 || cells[0].Column >= t.headings[0].Number || cells[1].Column < t.headings[0].Number || !slices.ContainsFunc(cells[1:], cell.IsFigure) {
		return
	}
	t.headings = append(t.headings, Heading{Match: vocab.Match{Rank: vocab.BySynonymWithUnit}, Number: cells[0].Column})
	t.assign()
}

// headAt takes the i-th filled row for the header, and counts the columns that it names.
func (t *Table) headAt(i int) (matched int) {
	rows, terms := t.Grid.Rows, t.Terms()
	t.Header, t.Body, t.headings = rows[i].Number, rows[i+1:], nil
	for k, c := range rows[i].Cells {
		h := Heading{Number: c.Column, Label: cell.Value{Cell: c, Row: t.Header}}
		if k < mostHeaderCells && c.Kind == grid.Text && !c.Marks.Has(grid.Struck) {
			h.Match = terms.Find(c.Text)
		}
		if !cell.IsBlank(c) {
			t.headings = append(t.headings, h)
		}
	}
	if t.assign() == 0 {
		return 0
	}
	if i+1 < len(rows) && t.isLowerTier(rows[i+1]) {
		t.Body = rows[i+2:]
		t.joinTiers(rows[i], rows[i+1])
		t.joinUnitRow(rows[i+1].Number + 1)
	} else if i > 0 && rows[i-1].Number == t.Header-1 {
		t.joinTiers(rows[i-1], rows[i])
	}
	t.assign()
	t.cutSideTable()
	return t.assign()
}

// assign gives each field the heading that names it most closely, and counts those that have one.
func (t *Table) assign() (matched int) {
	t.Columns, t.Spread = make([]Heading, len(t.Sheet.Columns)), nil
	periods := t.markPeriods()
	for _, h := range t.headings {
		if h.Rank > t.Columns[h.Index].Rank && !h.Negated {
			t.Columns[h.Index] = h
		}
	}
	t.assignNames()
	across := periods > 0 && t.assignPeriods()
	t.Complete = true
	for i := range t.Sheet.Columns {
		if t.Columns[i].Number > 0 {
			matched++
		} else if t.lacks(i) {
			t.Complete = false
		}
	}
	if across && matched > 0 {
		matched++
	}
	return matched
}

// lacks reports whether the table must have its i-th column, and has nothing in its place.
func (t *Table) lacks(i int) bool {
	f := t.Sheet.Columns[i]
	if !f.Required || t.Columns[i].Number > 0 || (f.Kind.Numeric() || f == t.Sheet.Period) && len(t.SpreadColumns()) > 0 {
		return false
	}
	return !f.Either || !t.Has(func(o *schema.Field) bool { return o.Either })
}

// isLowerTier reports whether a row goes on with the header, as a row of units
// does: it has only words, and none where the names belong.
func (t *Table) isLowerTier(row grid.Row) bool {
	if row.Number != t.Header+1 || t.Columns[0].Number == 0 || t.Sheet == schema.Scenarios {
		return false
	}
	for _, key := range t.Columns[:t.Sheet.Keys] {
		if !cell.IsNothing(row.Cell(key.Number)) {
			return false
		}
	}
	// Periods that are numbers or dates go on with the header only under the name of a figure, or under nothing.
	underPeriods := slices.ContainsFunc(t.headings, func(h Heading) bool { return h.IsSpread })
	return !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool {
		return !cell.IsNothing(c) && (c.Kind != grid.Text || cell.IsFigure(c)) && (underPeriods || t.Sheet.Period == nil || t.calendar.Find(c) == "")
	})
}

// joinTiers reads a header of two rows, such as "Cost" over "Operating" and
// "Capital". If the header proper is the lower row, the upper may be a mere title.
func (t *Table) joinTiers(upper, lower grid.Row) {
	terms, proper := t.Terms(), t.Header
	var merges []grid.Area
	for _, m := range t.Grid.Merges {
		if m.Top == upper.Number {
			merges = append(merges, m)
		}
	}
	var numbers []int32
	for _, c := range slices.Concat(upper.Cells, lower.Cells) {
		numbers = append(numbers, c.Column)
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	if len(numbers) > mostHeaderCells+len(t.calendar.Order)*len(t.Sheet.Columns) {
		return
	}
	t.headings = nil
	for _, number := range numbers {
		top, bottom, area := cell.Value{Cell: upper.Cell(number), Row: upper.Number}, cell.Value{Cell: lower.Cell(number), Row: lower.Number}, grid.Area{}
		if i := slices.IndexFunc(merges, func(m grid.Area) bool { return m.Left <= number && number <= m.Right }); i >= 0 {
			area, top.Cell = merges[i], upper.Cell(merges[i].Left)
		}
		h := Heading{Number: number, Label: bottom}
		switch own := proper == upper.Number && area.Left == area.Right; {
		case cell.IsNothing(bottom.Cell) && (cell.IsBlank(top.Cell) || proper != upper.Number && area.Bottom < lower.Number):
			continue
		case cell.IsNothing(bottom.Cell):
			h.Match, h.Label = terms.Find(top.Text), top
			t.Header = upper.Number
		case t.Sheet.Period != nil && t.calendar.Find(bottom.Cell) != "":
		default:
			h.Match = tiered(terms, top.Text, bottom.Text, own)
			if own && !cell.IsBlank(top.Cell) {
				h.Label = top
			}
		}
		if h.Label.Marks.Has(grid.Struck) {
			h.Match = vocab.Match{}
		}
		t.headings = append(t.headings, h)
	}
}

// joinUnitRow gives a header of two rows the units in a third, if that row has nothing else.
func (t *Table) joinUnitRow(number int32) {
	if len(t.Body) == 0 || t.Body[0].Number != number {
		return
	}
	headings := slices.Clone(t.headings)
	for _, c := range t.Body[0].Cells {
		if cell.IsNothing(c) || c.Column == t.Columns[0].Number && vocab.IsUnitHeader(c.Text) {
			continue
		}
		k := slices.IndexFunc(headings, func(h Heading) bool { return h.Number == c.Column })
		if k < 0 || c.Kind != grid.Text || cell.IsFigure(c) || c.Column == t.Columns[0].Number {
			return
		}
		switch h, u := &headings[k], unit.Parse(c.Text); {
		case u.Unknown != "" || u.Side != 0 || h.Label.Kind != grid.Text:
			return
		case h.Rank == vocab.Unmatched:
			h.Label.Text += ", " + c.Text
		default:
			h.Unit = strings.TrimSpace(h.Unit + " " + spell.Fold(c.Text))
		}
	}
	t.headings, t.Body = headings, t.Body[1:]
}

// tiered matches a header of two texts. own says that the upper one heads this column alone.
func tiered(terms *vocab.Vocabulary, top, bottom string, own bool) vocab.Match {
	if top != "" {
		for _, joined := range []string{top + " " + bottom, bottom + " " + top} {
			if m := terms.Whole(joined); m.Rank != vocab.Unmatched {
				return m
			}
		}
		if own && terms.Find(top).Rank != vocab.Unmatched {
			return terms.Find(top + ", " + bottom)
		}
		if cuts := vocab.UnitCuts(top); len(cuts) > 0 {
			if m := terms.Find(bottom + " " + top); m.Rank != vocab.Unmatched && terms.Find(bottom).Rank == vocab.Unmatched {
				return m
			}
		}
	}
	m := terms.Find(bottom)
	if cuts := vocab.UnitCuts(top); terms.IsFigure(m) && m.Unit == "" && len(cuts) > 0 {
		// "Capacity, kt" over "Existing" gives it its unit.
		if tail := cuts[len(cuts)-1].Unit; unit.Parse(tail).Unknown == "" && !unit.Parse(tail).Percent && unit.Parse(tail).Money.Given() == terms.Fields[m.Index].Dimension.IsMoney() {
			m.Unit = tail
		}
	}
	return m
}
