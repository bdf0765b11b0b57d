package read

import (
	"slices"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

const (
	// mostTitleRows is how many filled rows may stand above a header.
	mostTitleRows = 200
	// mostHeaderCells is how many cells of a row are tried as headers.
	mostHeaderCells = 256
)

// genericNames head the first column of any sheet that has no better header for it.
var genericNames = setOf("name|names|row labels|названия строк|наименование|название|имя")

// locate finds a tab's table: under the first row that has the required headers, or else as a matrix.
func (r *reader) locate(t *table) {
	best, sure := t.locateList()
	if sure {
		return
	}
	upright := best
	if t.complete {
		upright -= len(t.sheet.Columns)
	}
	switch {
	case t.awaitsPeriods(), t.locateTurned(upright), t.complete:
	case t.sheet.Matrix:
		r.locateMatrix(t, best >= 2)
	case t.sheet == schema.Settings:
		t.locateBareSettings()
	case t.sheet.Rows != nil && t.sheet.Keys == 1 && best > 0:
		t.locateUnheadedNames()
	}
}

// locateList tries each of the first rows as the header. It is the best score, and whether that header is beyond doubt.
func (t *table) locateList() (best int, sure bool) {
	for i := range min(len(t.grid.Rows), mostTitleRows) {
		try := *t
		matched := try.headAt(i)
		score := matched
		if try.complete {
			score += len(t.sheet.Columns)
		}
		if score > best {
			*t, best = try, score
		}
		if try.complete && matched >= 2 {
			t.preferMainTable(i, matched)
			return best, true
		}
	}
	return best, false
}

// preferMainTable passes over a small table that stands above and to the right of one with at least as many columns.
func (t *table) preferMainTable(header, matched int) {
	left := t.headings[0].number
	for i := header + 1; i < min(len(t.grid.Rows), mostTitleRows) && left > 2; i++ {
		if cells := t.grid.Rows[i].Cells; len(cells) < 2 || cells[1].Column >= left || cells[0].Kind != grid.Text || cells[1].Kind != grid.Text {
			continue
		}
		try, rows := *t, slices.Clone(t.grid.Rows)
		rows[i].Cells = slices.DeleteFunc(slices.Clone(rows[i].Cells), func(c grid.Cell) bool { return c.Column >= left })
		try.grid = &grid.Grid{Name: t.grid.Name, Rows: rows, Merges: t.grid.Merges}
		if try.headAt(i) >= matched && try.complete {
			try.grid = t.grid
			*t = try
			return
		}
	}
}

// cutSideTable drops the headings from a second column of names on, if a blank column sets it apart: they head another table.
func (t *table) cutSideTable() {
	for k := 1; k < len(t.headings); k++ {
		h := t.headings[k]
		if h.number > t.headings[k-1].number+1 && h.rank != unmatched && h.index == 0 && t.columns[0].number < h.number && t.columns[0].rank > h.rank {
			t.headings = t.headings[:k]
			t.assign()
			return
		}
	}
}

// locateUnheadedNames takes the names from the one column, before all the headers, that has none.
func (t *table) locateUnheadedNames() {
	if t.columns[0].number > 0 || len(t.body) == 0 {
		return
	}
	cells := t.body[0].Cells
	if len(cells) < 2 || cells[0].Column >= t.headings[0].number || cells[1].Column < t.headings[0].number || !slices.ContainsFunc(cells[1:], isFigure) {
		return
	}
	t.headings = append(t.headings, heading{match: match{rank: bySynonymWithUnit}, number: cells[0].Column})
	t.assign()
}

// headAt takes the i-th filled row for the header, and counts the columns that it names.
func (t *table) headAt(i int) (matched int) {
	rows, terms := t.grid.Rows, t.terms()
	t.header, t.body, t.headings = rows[i].Number, rows[i+1:], nil
	for k, c := range rows[i].Cells {
		h := heading{number: c.Column, cell: value{c, t.header}}
		if k < mostHeaderCells && c.Kind == grid.Text && !c.Marks.Has(grid.Struck) {
			h.match = terms.find(c.Text)
		}
		if !isBlank(c) {
			t.headings = append(t.headings, h)
		}
	}
	if t.assign() == 0 {
		return 0
	}
	if i+1 < len(rows) && t.isLowerTier(rows[i+1]) {
		t.body = rows[i+2:]
		t.joinTiers(rows[i], rows[i+1])
	} else if i > 0 && rows[i-1].Number == t.header-1 {
		t.joinTiers(rows[i-1], rows[i])
	}
	t.assign()
	t.cutSideTable()
	return t.assign()
}

// assign gives each field the heading that names it most closely, and counts those that have one.
func (t *table) assign() (matched int) {
	t.columns = make([]heading, len(t.sheet.Columns))
	periods := t.markPeriods()
	for _, h := range t.headings {
		if h.rank > t.columns[h.index].rank && !h.negated {
			t.columns[h.index] = h
		}
	}
	if t.columns[0].number == 0 && t.sheet.Keys == 1 {
		for _, h := range t.headings {
			if h.rank == unmatched && len(h.cell.Text) < longestHeader && genericNames[termKey(h.cell.Text)] {
				h.rank = bySynonymWithUnit
				t.columns[0] = h
			}
		}
	}
	across := periods > 0 && t.assignPeriods()
	t.complete = true
	for i := range t.sheet.Columns {
		if t.columns[i].number > 0 {
			matched++
		} else if t.lacks(i) {
			t.complete = false
		}
	}
	if across && matched > 0 {
		matched++
	}
	return matched
}

// lacks reports whether the table must have its i-th column, and has nothing in its place.
func (t *table) lacks(i int) bool {
	f := t.sheet.Columns[i]
	if !f.Required || t.columns[i].number > 0 || (f.Kind.Numeric() || f == t.sheet.Period) && len(t.periodColumns()) > 0 {
		return false
	}
	return !f.Either || !slices.ContainsFunc(t.columns, func(c heading) bool { return c.number > 0 && t.sheet.Columns[c.index].Either })
}

// isLowerTier reports whether a row goes on with the header, as a row of units
// does: it has only words, and none where the names belong.
func (t *table) isLowerTier(row grid.Row) bool {
	if row.Number != t.header+1 || t.columns[0].number == 0 || t.sheet == schema.Scenarios {
		return false
	}
	for _, key := range t.columns[:t.sheet.Keys] {
		if !isNothing(row.Cell(key.number)) {
			return false
		}
	}
	// Periods that are numbers or dates go on with the header only under the name of a figure, or under nothing.
	underPeriods := slices.ContainsFunc(t.headings, func(h heading) bool { return h.period })
	return !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool {
		return !isNothing(c) && (c.Kind != grid.Text || isFigure(c)) && (underPeriods || t.sheet.Period == nil || t.calendar.find(c) == "")
	})
}

// joinTiers reads a header of two rows, such as "Cost" over "Operating" and
// "Capital". If the header proper is the lower row, the upper may be a mere title.
func (t *table) joinTiers(upper, lower grid.Row) {
	terms, proper := t.terms(), t.header
	var merges []grid.Area
	for _, m := range t.grid.Merges {
		if m.Top == upper.Number {
			merges = append(merges, m)
		}
	}
	var numbers []int32
	for _, c := range slices.Concat(upper.Cells, lower.Cells) {
		numbers = append(numbers, c.Column)
	}
	slices.Sort(numbers)
	if numbers = slices.Compact(numbers); len(numbers) > mostHeaderCells+len(t.calendar.order)*len(t.sheet.Columns) {
		return
	}
	t.headings = nil
	for _, number := range numbers {
		top, bottom, area := value{upper.Cell(number), upper.Number}, value{lower.Cell(number), lower.Number}, grid.Area{}
		if i := slices.IndexFunc(merges, func(m grid.Area) bool { return m.Left <= number && number <= m.Right }); i >= 0 {
			area, top.Cell = merges[i], upper.Cell(merges[i].Left)
		}
		h := heading{number: number, cell: bottom}
		switch own := proper == upper.Number && area.Left == area.Right; {
		case isNothing(bottom.Cell) && (isBlank(top.Cell) || proper != upper.Number && area.Bottom < lower.Number):
			continue
		case isNothing(bottom.Cell):
			h.match, h.cell = terms.find(top.Text), top
			t.header = upper.Number
		case t.sheet.Period != nil && t.calendar.find(bottom.Cell) != "":
		default:
			h.match = tiered(terms, top.Text, bottom.Text, own)
			if own && !isBlank(top.Cell) {
				h.cell = top
			}
		}
		if h.cell.Marks.Has(grid.Struck) {
			h.match = match{}
		}
		t.headings = append(t.headings, h)
	}
}

// tiered matches a header of two texts. own says that the upper one heads this column alone.
func tiered(terms *vocabulary, top, bottom string, own bool) match {
	if top != "" {
		for _, joined := range []string{top + " " + bottom, bottom + " " + top} {
			if m := terms.whole(joined); m.rank != unmatched {
				return m
			}
		}
		if own && terms.find(top).rank != unmatched {
			return terms.find(top + ", " + bottom)
		}
		if cuts := unitCuts(top); len(cuts) > 0 {
			if m := terms.find(bottom + " " + top); m.rank != unmatched && terms.find(bottom).rank == unmatched {
				return m
			}
		}
	}
	m := terms.find(bottom)
	if cuts := unitCuts(top); m.rank != unmatched && m.unit == "" && len(cuts) > 0 && terms.figures[m.index] {
		// "Capacity, kt" over "Existing" gives it its unit.
		if tail := cuts[len(cuts)-1].unit; unit.Parse(tail).Unknown == "" && !unit.Parse(tail).Percent && unit.Parse(tail).Money.Given() == terms.fields[m.index].Dimension.IsMoney() {
			m.unit = tail
		}
	}
	return m
}
