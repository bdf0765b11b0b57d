package read

import (
	"maps"
	"math"
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// The usual layouts that are not a plain list: a table on its side, a name only
// on the first row of its group, and inputs in a column of their own.

// locateTurned tries a table on its side. It must have more of our headers down a column than the upright one has across.
func (t *table) locateTurned(upright int) bool {
	const mostLeading = 3
	terms, promising := t.terms(), false
	for _, row := range t.grid.Rows[:min(len(t.grid.Rows), mostTitleRows)] {
		for _, c := range row.Cells[:min(len(row.Cells)-1, mostLeading)] {
			m := terms.find(c.Text)
			promising = promising || m.rank != unmatched && m.index >= t.sheet.Keys
		}
	}
	if !promising {
		return false
	}
	turned := t.onItsSide()
	for i := range min(len(turned.grid.Rows), mostLeading) {
		try := turned
		matched := try.headAt(i)
		if matched > 0 && !try.complete && t.sheet.Keys == 1 && t.sheet.Rows != nil {
			if try.locateUnheadedNames(); try.complete || try.takeCornerForNames() {
				matched++
			}
		}
		if try.complete && matched >= 2 && (matched > upright || !t.complete) {
			*t = try
			return true
		}
	}
	return false
}

// takeCornerForNames takes the first line of a turned table for its names, whatever its header, if that line has only words.
func (t *table) takeCornerForNames() bool {
	corner := t.headings[0]
	words := !slices.ContainsFunc(t.body, func(row grid.Row) bool {
		return row.Cell(corner.number).Kind != grid.Text || isFigure(row.Cell(corner.number))
	})
	if t.columns[0].number > 0 || corner.rank != unmatched || !words || !slices.ContainsFunc(t.body, func(row grid.Row) bool { return slices.ContainsFunc(row.Cells, isFigure) }) {
		return false
	}
	t.headings[0].match = match{rank: bySynonymWithUnit}
	t.assign()
	return t.complete
}

// onItsSide is the table with its rows for columns. Only cell knows of that.
func (t *table) onItsSide() table {
	columns := map[int32][]grid.Cell{}
	for _, row := range t.grid.Rows {
		for _, c := range row.Cells {
			number := c.Column
			if c.Column = row.Number; c.Marks.Has(grid.SumsRow) != c.Marks.Has(grid.SumsColumn) {
				c.Marks ^= grid.SumsRow | grid.SumsColumn
			}
			columns[number] = append(columns[number], c)
		}
	}
	g := &grid.Grid{Name: t.grid.Name, Marks: t.grid.Marks}
	for _, number := range slices.Sorted(maps.Keys(columns)) {
		g.Rows = append(g.Rows, grid.Row{Number: number, Cells: columns[number]})
	}
	for _, m := range t.grid.Merges {
		g.Merges = append(g.Merges, grid.Area{Top: m.Left, Left: m.Top, Bottom: m.Right, Right: m.Bottom})
	}
	return table{sheet: t.sheet, grid: g, origin: t.origin, like: t.like, edition: t.edition, calendar: t.calendar, turned: true, columns: make([]heading, len(t.sheet.Columns))}
}

// findGroups marks the columns of names that are filled only on the first row of
// each group. A column that repeats a name on the next row is not typed so, and a blank in it is a slip.
func (t *table) findGroups() {
	for i, f := range t.sheet.Columns {
		c := t.columns[i]
		if c.number == 0 || f.Kind != schema.Name || !f.Required {
			continue
		}
		blanks, repeats, last := false, false, grid.Cell{}
		for _, row := range t.body {
			name := row.Cell(c.number)
			if isBlank(name) || isDitto(name) {
				blanks = true
			} else if repeats = name.Text == last.Text && name.Number == last.Number && name.Kind == last.Kind; repeats {
				break
			}
			last = name
		}
		if blanks && !repeats {
			t.grouped = append(t.grouped, i)
		}
	}
}

// isDitto tells the marks that stand for the name above.
func isDitto(c grid.Cell) bool {
	const longest = 12
	if c.Kind != grid.Text || len(c.Text) > longest || startsPlainly(c.Text) && c.Text != "то же" && c.Text != "ditto" {
		return false
	}
	return slices.Contains([]string{`"`, "''", "//", "〃", "то же", "ditto"}, strings.Trim(spell.Fold(c.Text), "- "))
}

// continuesGroup reports whether a record with a blank i-th name has another name further right, which is not that of a total.
func (t *table) continuesGroup(rec *record, i int) bool {
	for k, f := range t.sheet.Columns {
		v := rec.values[k]
		if t.columns[k].number > t.columns[i].number && (f.Kind == schema.Name || t.sheet == schema.Scenarios && f.Kind == schema.Label || f == schema.Figure || f.Names != 0) && !isNothing(v.Cell) {
			parts := wordsOf(spell.Fold(v.Text))
			return totalness(v.Text) == noTotal || totalness(v.Text) == maybeTotal && !totalWords[parts[len(parts)-1]]
		}
	}
	return false
}

// fillGroups lends a record the names of its group. above holds them from one record to the next.
func (t *table) fillGroups(rec *record, above []value) {
	for _, i := range t.grouped {
		switch name := rec.values[i]; {
		case isDitto(name.Cell) && above[i].row > 0:
			rec.values[i], t.filledDown = above[i], true
		case !isBlank(name.Cell) && totalness(name.Text) == surelyTotal:
			above[i] = value{}
		case !isBlank(name.Cell):
			above[i] = name
		case above[i].row > 0 && t.continuesGroup(rec, i):
			rec.values[i], t.filledDown = above[i], true
		}
	}
}

// headsGroup reports whether a row with only a name stands over rows that have none.
func (t *table) headsGroup(row grid.Row) bool {
	i, _ := slices.BinarySearchFunc(t.body, row.Number, func(r grid.Row, number int32) int { return int(r.Number - number) })
	return slices.Contains(t.grouped, 0) && t.sheet.Keys > 1 && i+1 < len(t.body) &&
		isBlank(t.body[i+1].Cell(t.firstColumn())) && !isBlank(t.body[i+1].Cell(t.columns[1].number))
}

// findInputs takes a column such as Input beside Output. It must be the only one with a figure
// in some row, and the other must have no negative ones; otherwise it holds something else.
func (t *table) findInputs() {
	for k, h := range t.headings {
		if !h.negated {
			continue
		}
		alone, signed := false, false
		for _, row := range t.body {
			in, out := row.Cell(h.number), row.Cell(t.columns[h.index].number)
			x, _ := roughFigure(out)
			alone, signed = alone || isFigure(in) && !isZero(in) && x == 0, signed || x < 0
		}
		if alone && !signed && t.inputs.number == 0 && len(t.periodColumns()) == 0 {
			t.inputs = h
		} else {
			t.headings[k].match = match{}
		}
	}
}

// offset is a figure that waits to be taken from a field, until its decimal mark is known.
type offset struct {
	field *schema.Field
	row   int
	input model.Number
}

func (r *reader) readInput(t *table, rec *record, row int) {
	f, v := t.sheet.Columns[t.inputs.index], value{rec.row.Cell(t.inputs.number), rec.row.Number}
	if isNothing(v.Cell) {
		return
	}
	s := r.withoutStruck(source{value: v, at: t.at(v), sheet: t.origin})
	s.unit = r.over(f, r.rowUnit(t, rec, f, v.Column), r.over(f, r.state(f, typedUnit{text: t.inputs.unit}, t.at(t.inputs.cell)), stated{}))
	o := &offset{field: f, row: row}
	var doubt *doubt
	if o.input, doubt = r.figure(f, &s); doubt != nil {
		doubt.place = func() *model.Number { return &o.input }
	}
	if r.offsets = append(r.offsets, o); s.unit.Unit != nil && o.input.Value != 0 {
		r.ledger.enter(r, t, rec, f, s.unit)
	}
}

// settleInputs takes each input from its output. A minus before an input only says again that it is one.
func (r *reader) settleInputs() {
	for _, o := range r.offsets {
		n := o.field.Figure(r.in, o.row)
		if n.Value == 0 && (o.input.Value != 0 || !n.Given) {
			n.Cell = o.input.Cell
		}
		n.Value, n.Given = n.Value-math.Abs(o.input.Value), n.Given || o.input.Given
	}
}
