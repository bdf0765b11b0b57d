package locate

import (
	"maps"
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// The usual layouts that are not a plain list: a table on its side, a name only
// on the first row of its group, and inputs in a column of their own.

// locateTurned tries a table on its side. It must have more of our headers down a column than the upright one has across.
func (t *Table) locateTurned(upright int) bool {
	const mostLeading = 3
	terms, promising := t.Terms(), false
	for _, row := range t.Grid.Rows[:min(len(t.Grid.Rows), MostTitleRows)] {
		for _, c := range row.Cells[:min(len(row.Cells)-1, mostLeading)] {
			m := terms.Find(c.Text)
			promising = promising || m.Rank != vocab.Unmatched && m.Index >= t.Sheet.Keys
		}
	}
	if !promising {
		return false
	}
	turned := t.onItsSide()
	for i := range min(len(turned.Grid.Rows), mostLeading) {
		try := turned
		matched := try.headAt(i)
		if matched > 0 && !try.Complete && t.Sheet.Keys == 1 && t.Sheet.Rows != nil {
			try.locateUnheadedNames()
			if try.Complete || try.takeCornerForNames() {
				matched++
			}
		}
		if try.Complete && matched >= 2 && (matched > upright || !t.Complete) {
			*t = try
			return true
		}
	}
	return false
}

// takeCornerForNames takes the first line of a turned table for its names, whatever its header, if that line has only words.
func (t *Table) takeCornerForNames() bool {
	corner := t.headings[0]
	words := !t.AnyIn(corner.Number, func(c grid.Cell) bool { return c.Kind != grid.Text || cell.IsFigure(c) })
	if t.Columns[0].Number > 0 || corner.Rank != vocab.Unmatched || !words || !cell.AnyIn(t.Body, cell.IsFigure) {
		return false
	}
	t.headings[0].Match = vocab.Match{Rank: vocab.BySynonymWithUnit}
	t.assign()
	return t.Complete
}

// onItsSide is the table with its rows for columns. Table.Cell turns each place back.
func (t *Table) onItsSide() Table {
	columns := map[int32][]grid.Cell{}
	for _, row := range t.Grid.Rows {
		for _, c := range row.Cells {
			number := c.Column
			c.Column = row.Number
			if c.Marks.Has(grid.SumsRow) != c.Marks.Has(grid.SumsColumn) {
				c.Marks ^= grid.SumsRow | grid.SumsColumn
			}
			columns[number] = append(columns[number], c)
		}
	}
	g := &grid.Grid{Name: t.Grid.Name, Marks: t.Grid.Marks}
	for _, number := range slices.Sorted(maps.Keys(columns)) {
		g.Rows = append(g.Rows, grid.Row{Number: number, Cells: columns[number]})
	}
	for _, m := range t.Grid.Merges {
		g.Merges = append(g.Merges, grid.Area{Top: m.Left, Left: m.Top, Bottom: m.Right, Right: m.Bottom})
	}
	return Table{Sheet: t.Sheet, Grid: g, Origin: t.Origin, like: t.like, edition: t.edition, calendar: t.calendar, Turned: true, Columns: make([]Heading, len(t.Sheet.Columns))}
}

// findGroups marks the columns of names that are filled only on the first row of
// each group. A column that repeats a name on the next row is not typed so, and a blank in it is a slip.
func (t *Table) findGroups() {
	for i, f := range t.Sheet.Columns {
		c := t.Columns[i]
		if c.Number == 0 || f.Kind != schema.Name || !f.Required {
			continue
		}
		blanks, repeats, last := false, false, grid.Cell{}
		for _, row := range t.Body {
			name := row.Cell(c.Number)
			if cell.IsBlank(name) || cell.IsDitto(name) {
				blanks = true
			} else if name.Text == last.Text && name.Number == last.Number && name.Kind == last.Kind {
				repeats = true
				break
			}
			last = name
		}
		if blanks && !repeats {
			t.Grouped = append(t.Grouped, i)
		}
	}
}

// continuesGroup reports whether a record with a blank i-th name has another name further right, which is not that of a total.
func (t *Table) continuesGroup(rec *Record, i int) bool {
	for k, f := range t.Sheet.Columns {
		v := rec.Values[k]
		if t.Columns[k].Number > t.Columns[i].Number && (f.Kind == schema.Name || t.Sheet == schema.Scenarios && f.Kind == schema.Label || f == schema.Figure || f.Names != 0) && !cell.IsNothing(v.Cell) {
			parts := cell.Words(spell.Fold(v.Text))
			return vocab.Totality(v.Text) == vocab.NoTotal || vocab.Totality(v.Text) == vocab.MaybeTotal && !vocab.TotalWords[parts[len(parts)-1]]
		}
	}
	return false
}

// fillGroups lends a record the names of its group. above holds them from one record to the next.
func (t *Table) fillGroups(rec *Record, above []cell.Value) {
	for _, i := range t.Grouped {
		switch name := rec.Values[i]; {
		case cell.IsDitto(name.Cell) && above[i].Row > 0:
			rec.Values[i], t.FilledDown = above[i], true
		case !cell.IsBlank(name.Cell) && vocab.Totality(name.Text) == vocab.SurelyTotal:
			above[i] = cell.Value{}
		case !cell.IsBlank(name.Cell):
			above[i] = name
		case above[i].Row > 0 && t.continuesGroup(rec, i):
			rec.Values[i], t.FilledDown = above[i], true
		}
	}
}

// HeadsGroup reports whether a row with only a name stands over rows that have none.
func (t *Table) HeadsGroup(row grid.Row) bool {
	i, _ := slices.BinarySearchFunc(t.Body, row.Number, func(r grid.Row, number int32) int { return int(r.Number - number) })
	return slices.Contains(t.Grouped, 0) && t.Sheet.Keys > 1 && i+1 < len(t.Body) &&
		cell.IsBlank(t.Body[i+1].Cell(t.FirstColumn())) && !cell.IsBlank(t.Body[i+1].Cell(t.Columns[1].Number))
}

// findInputs takes a column such as Input beside Output. It must be the only one with a figure
// in some row, and the other must have no negative ones; otherwise it holds something else.
func (t *Table) findInputs() {
	for k, h := range t.headings {
		if !h.Negated {
			continue
		}
		alone, signed := false, false
		for _, row := range t.Body {
			in, out := row.Cell(h.Number), row.Cell(t.Columns[h.Index].Number)
			x, _ := cell.Rough(out)
			alone, signed = alone || cell.IsFigure(in) && !cell.IsZero(in) && x == 0, signed || x < 0
		}
		if alone && !signed && t.Inputs.Number == 0 && len(t.SpreadColumns()) == 0 {
			t.Inputs = h
		} else {
			t.headings[k].Match = vocab.Match{}
		}
	}
}
