package locate

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// matrix is a table with the names of one key down a column, and those of the other across the header.
type matrix struct {
	LabelColumn int32
	Across      []cell.Value
	// Units has, for each name across, the texts of the units that stand after it and below it.
	Units [][]cell.Value
	// timed says that its figures are rates or hours.
	timed bool
	// DownKey is which of the sheet's two keys runs down.
	DownKey int
	// known are the names that other sheets give for each key.
	known [2]cell.NameSet
}

// locateMatrix tries a tab as a matrix. listLike says that it has some of the
// headers of a list, so that only known names across its top can make it a matrix.
func (w *Workbook) locateMatrix(t *Table, listLike bool) {
	m := &matrix{timed: t.Sheet.Columns[t.Sheet.Keys].Dimension.HasWorkingTime(), known: [2]cell.NameSet{w.NamesFor(t, 0), w.NamesFor(t, 1)}}
	sitesOn := w.namedSites
	if t.Sheet.JoinsSites() && len(m.known[0]) == 0 && w.Edition.Format >= schema.LaterSince {
		sitesOn = w.possibleSites
		for _, sheet := range schema.Sheets {
			maps.Copy(m.known[0], sitesOn(sheet))
		}
		m.known[1] = m.known[0]
	}
	rows := t.Grid.Rows[:min(len(t.Grid.Rows), MostTitleRows)]
	m.LabelColumn = m.findLabels(t.Sheet, rows)
	i := m.findHeader(rows)
	if m.LabelColumn == 0 || i < 0 {
		return
	}
	body := t.Grid.Rows[i+1:]
	wordy := wordyColumns(body)
	for _, c := range rows[i].Cells {
		if c.Column > m.LabelColumn && !cell.IsNothing(c) && (m.Knows(c) || !wordy[c.Column] && (!vocab.IsNotes(c.Text) || isNameLike(c, body) || BothSigns(CellsIn(body, c.Column)))) {
			m.addAcross(cell.Value{Cell: c, Row: rows[i].Number}, body)
		}
	}
	acrossKnown := slices.ContainsFunc(m.Across, func(v cell.Value) bool { return m.Knows(v.Cell) })
	if len(m.Across) == 0 || listLike && !acrossKnown {
		return
	}
	corner := cornerKey(t.Sheet, rows[i].Cell(m.LabelColumn).Text)
	if corner < 0 && i > 0 && cell.IsBlank(rows[i].Cell(m.LabelColumn)) {
		corner = cornerKey(t.Sheet, rows[i-1].Cell(m.LabelColumn).Text)
	}
	downKey, anyKnown := m.orient(t.Sheet, body, corner)
	if t.Sheet.JoinsSites() {
		downKey = m.orientRoutes(body, corner, sitesOn)
	}
	if !anyKnown && (corner < 0 || !slices.ContainsFunc(body, m.hasFigures)) {
		return
	}
	m.DownKey = max(downKey, 0)
	t.Matrix, t.Header, t.Body, t.Complete = m, rows[i].Number, body, downKey >= 0
	t.headings, t.Columns = nil, make([]Heading, len(t.Sheet.Columns))
}

// isNameLike reports whether a short header such as NO or N stands over figures that do not number the rows.
func isNameLike(header grid.Cell, body []grid.Row) bool {
	const longest = 2
	var figures []cell.Value
	for _, row := range body {
		if c := row.Cell(header.Column); cell.IsFigure(c) {
			figures = append(figures, cell.Value{Cell: c, Row: row.Number})
		}
	}
	letters := strings.TrimSpace(header.Text)
	return len(letters) <= longest && !strings.ContainsFunc(letters, func(r rune) bool { return !unicode.IsLetter(r) }) &&
		len(figures) > 0 && !NumbersRows(figures, "no", false)
}

// CellsIn is the cell of each row in one column.
func CellsIn(rows []grid.Row, column int32) []grid.Cell {
	cells := make([]grid.Cell, len(rows))
	for i, row := range rows {
		cells[i] = row.Cell(column)
	}
	return cells
}

// BothSigns reports whether some cells are above zero and some below.
func BothSigns(cells []grid.Cell) bool {
	least, most := 0.0, 0.0
	for _, c := range cells {
		x, _ := cell.Rough(c)
		least, most = min(least, x), max(most, x)
	}
	return least < 0 && most > 0
}

func (m *matrix) addAcross(label cell.Value, body []grid.Row) {
	var units []cell.Value
	name, after := m.labelUnit(label.Cell)
	if after != "" {
		units = append(units, cell.Value{Cell: grid.Cell{Text: after, Column: label.Column}, Row: label.Row})
	}
	if len(body) > 0 && m.isUnitRow(body[0]) {
		if c := body[0].Cell(label.Column); !cell.IsNothing(c) {
			units = append(units, cell.Value{Cell: c, Row: body[0].Number})
		}
	}
	m.Across, m.Units = append(m.Across, cell.Value{Cell: name, Row: label.Row}), append(m.Units, units)
}

// isUnitRow reports whether a row has only words that are no names, beside no name.
func (m *matrix) isUnitRow(row grid.Row) bool {
	label := row.Cell(m.LabelColumn)
	return (cell.IsNothing(label) || vocab.IsUnitHeader(label.Text)) && !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool {
		return c.Column > m.LabelColumn && !cell.IsNothing(c) && (c.Kind != grid.Text || cell.IsFigure(c) || m.Knows(c))
	})
}

// wordyColumns marks the columns that have words and no figures.
func wordyColumns(rows []grid.Row) map[int32]bool {
	wordy := map[int32]bool{}
	for _, row := range rows {
		for _, c := range row.Cells {
			if only, seen := wordy[c.Column]; (only || !seen) && !cell.IsNothing(c) {
				wordy[c.Column] = c.Kind == grid.Text && !strings.ContainsFunc(c.Text, cell.IsDigit)
			}
		}
	}
	return wordy
}

func (m *matrix) hasFigures(row grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return c.Column > m.LabelColumn && cell.IsFigure(c) })
}

// Knows reports whether another sheet has a cell's name, for either key.
func (m *matrix) Knows(c grid.Cell) bool {
	c = m.withoutUnit(c)
	return m.known[0].Has(c) || m.known[1].Has(c)
}

// withoutUnit makes "Steel, t" into "Steel".
func (m *matrix) withoutUnit(c grid.Cell) grid.Cell {
	c, _ = m.labelUnit(c)
	return c
}

// cornerKey is the key that a corner such as "Method" or "Method \ Product" names first, or -1.
func cornerKey(sheet *schema.Sheet, corner string) int {
	if end := strings.IndexAny(corner, `\/|`); end >= 0 {
		corner = corner[:end]
	}
	if m := vocab.Latest().Columns[sheet].Find(corner); m.Rank != vocab.Unmatched && m.Index < sheet.Keys {
		return m.Index
	}
	return -1
}

// findLabels is the column that is most like a list of names with figures beside it, or 0.
func (m *matrix) findLabels(sheet *schema.Sheet, rows []grid.Row) int32 {
	const mostLeading = 4
	scores := map[int32]int{}
	for _, row := range rows {
		for k, c := range row.Cells[:min(len(row.Cells), mostLeading)] {
			beside := slices.ContainsFunc(row.Cells[k+1:], func(c grid.Cell) bool { return cell.IsFigure(c) || cell.IsDash(c) })
			score := 0
			switch word := c.Kind == grid.Text && !cell.IsFigure(c) && !cell.IsNothing(c); {
			case word && vocab.IsNotes(c.Text) && !m.Knows(c) && (!beside || len(c.Text) > 2 && !BothSigns(row.Cells)):
				score = -MostTitleRows
			case word && m.Knows(c) && beside:
				score = 4
			case word && k+1 < len(row.Cells) && cornerKey(sheet, c.Text) >= 0 && !m.Knows(c):
				score = 3
			case word && beside, beside && k == 0 && m.Knows(c):
				score = 2
			case beside && k == 0:
				score = 1
			}
			scores[c.Column] += score
		}
	}
	best := int32(0)
	for column, score := range scores {
		if score > scores[best] || score == scores[best] && column < best {
			best = column
		}
	}
	return best
}

// findHeader is the index of the row, above the first of data, that is most like a row of names, or -1.
func (m *matrix) findHeader(rows []grid.Row) int {
	best, bestScore, bestKnown := -1, 0, false
	for i, row := range rows {
		label := row.Cell(m.LabelColumn)
		// A row that has a name and a figure beside it, which no name could be, is data.
		beside := row.Cell(m.LabelColumn + 1)
		if best >= 0 && m.Knows(label) && m.hasFigures(row) || bestKnown && label.Kind == grid.Text && cell.IsFigure(beside) && !m.Knows(beside) {
			break
		}
		score, seen := 0, cell.NameSet{}
		for _, c := range row.Cells[:min(len(row.Cells), mostHeaderCells)] {
			name := spell.Fold(cell.Text(c))
			if c.Column <= m.LabelColumn || cell.IsNothing(c) || seen[name] {
				continue
			}
			seen[name] = true
			switch {
			case m.Knows(c):
				score += 4
			case !cell.IsFigure(c):
				score += 2
			default:
				score++
			}
		}
		if score > bestScore {
			best, bestScore, bestKnown = i, score, slices.ContainsFunc(row.Cells, m.Knows)
		}
	}
	return best
}

// orient says which key runs down, or -1 if nothing tells. Every name of one key
// must be known, so the way round that leaves fewer of
// them unknown is right. The corner breaks a tie, and then the other key's names.
func (m *matrix) orient(sheet *schema.Sheet, body []grid.Row, corner int) (downKey int, anyKnown bool) {
	const down, across = 0, 1
	var hits [2][2]int
	var labels [2]int
	count := func(side int, c grid.Cell) {
		c = m.withoutUnit(c)
		if cell.IsNothing(c) || vocab.Totality(cell.Text(c)) == vocab.SurelyTotal {
			return
		}
		labels[side]++
		for key, known := range m.known {
			if known.Has(c) {
				hits[side][key]++
				anyKnown = true
			}
		}
	}
	for _, label := range m.Across {
		count(across, label.Cell)
	}
	for _, row := range body {
		if m.hasFigures(row) {
			count(down, row.Cell(m.LabelColumn))
		}
	}
	strict := sheet.AsMatrix.Known
	// Each lead is that of the strict key running down over its running across.
	fitsDown, fitsAcross := hits[down][strict] == labels[down], hits[across][strict] == labels[across]
	lead := hits[down][strict] + hits[across][1-strict] - hits[across][strict] - hits[down][1-strict]
	switch {
	case fitsDown && !fitsAcross && labels[down] > 0:
		return strict, anyKnown
	case fitsAcross && !fitsDown && labels[across] > 0:
		return 1 - strict, anyKnown
	case lead == 0 || corner >= 0 && fitsDown && fitsAcross:
		return corner, anyKnown
	case lead > 0:
		return strict, anyKnown
	}
	return 1 - strict, anyKnown
}

// orientRoutes says which end runs down, or -1. The corner decides, or else which side has more of the sites that make or buy, and fewer of those that need.
func (m *matrix) orientRoutes(body []grid.Row, corner int, sitesOn func(*schema.Sheet) cell.NameSet) int {
	if corner >= 0 {
		return corner
	}
	lead := 0
	for _, sheet := range schema.Sheets {
		sign := sheet.Flow
		if sign == 0 {
			continue
		}
		sites := sitesOn(sheet)
		for _, row := range body {
			if sites.Has(row.Cell(m.LabelColumn)) {
				lead += sign
			}
		}
		for _, label := range m.Across {
			if sites.Has(label.Cell) {
				lead -= sign
			}
		}
	}
	return []int{1, -1, 0}[1+cmp.Compare(lead, 0)]
}

// refuseSecondHeaders refuses words across the matrix, beside no name and over figures: they head another matrix, whose columns may differ.
func (w *Workbook) refuseSecondHeaders(t *Table) {
	m := t.Matrix
	for i, row := range t.Body[:max(0, len(t.Body)-1)] {
		if !cell.IsNothing(row.Cell(m.LabelColumn)) || m.hasFigures(row) || i == 0 && m.isUnitRow(row) || !m.hasFigures(t.Body[i+1]) {
			continue
		}
		var labels []grid.Cell
		same := true
		for k, label := range m.Across {
			c, after := m.labelUnit(row.Cell(label.Column))
			if !cell.IsNothing(c) {
				labels = append(labels, c)
			}
			same = same && spell.Fold(c.Text) == spell.Fold(label.Text) && (after == "" || len(m.Units[k]) > 0 && m.Units[k][0].Text == after)
		}
		switch {
		case same:
			t.LeaveRow(row.Number, RepeatedHeader)
		case len(labels) > 1 || len(labels) == 1 && m.Knows(labels[0]):
			w.Error(t.Cell(row.Number, labels[0].Column), "A second matrix seems to start here, with other names across. A sheet holds one table: put its figures under the names in row {0}, and delete this row.",
				"Похоже, здесь начинается вторая матрица, с другими названиями столбцов. На листе должна быть одна таблица: поставьте её числа под названиями из строки {0}, а эту строку удалите.", cell.Plain(float64(t.Header)))
		case len(labels) == 1 && len(m.Across) == 1:
			w.Warn(t.Cell(row.Number, labels[0].Column), "{0} was taken for a heading, so the figures below it are those of {1}. If they are not, give them a column of their own.",
				"{0} принято за подзаголовок, поэтому числа под ним отнесены к {1}. Если это не так, отведите им свой столбец.", w.Quote(cell.Text(labels[0])), w.Quote(cell.Text(m.Across[0].Cell)))
		}
	}
}

// judgeMatrix reports repeated names, and figures under no name.
func (w *Workbook) judgeMatrix(t *Table) {
	m := t.Matrix
	w.refuseSecondHeaders(t)
	var down []cell.Value
	for _, row := range t.Body {
		if m.hasFigures(row) && !t.repeatsHeader(row) {
			down = append(down, cell.Value{Cell: m.withoutUnit(row.Cell(m.LabelColumn)), Row: row.Number})
		}
	}
	for _, labels := range [][]cell.Value{m.Across, down} {
		seen := make(map[string]cell.Value, len(labels))
		for _, label := range labels {
			if label.Marks.Has(grid.Struck) {
				continue
			}
			name := spell.Fold(cell.Text(label.Cell))
			if first, twice := seen[name]; twice && name != "" && vocab.Totality(name) == vocab.NoTotal {
				w.Broken = true
				w.Error(t.At(label), "{0} is listed twice: here and in {1}. Put all its figures in one place.",
					"{0} указано дважды: здесь и в {1}. Соберите все его числа в одном месте.", w.Quote(cell.Text(label.Cell)), t.At(first).Address())
			}
			seen[name] = label
		}
	}
	numbers, content := t.unreadColumns()
	for _, number := range numbers {
		header := cell.At(t.Grid, t.Header, number)
		if vocab.IsNotes(header.Text) || t.HasUnitsIn(number) || cell.IsNothing(header.Cell) && (number < m.LabelColumn || !content[number].figures || !t.adjoins(number)) {
			continue
		}
		t.LeaveColumn(number, Ignored)
		switch named := t.Terms().Find(header.Text); {
		case named.Rank == vocab.ByName && (t.Sheet.Columns[named.Index].Since > 0 || t.Sheet.Since > 0):
			w.Error(t.At(header), "A matrix cannot have a column {0}. Give this table as a list, under the headers {1}.",
				"В матрице не может быть столбца {0}. Запишите таблицу списком, в столбцах {1}.", w.Quote(cell.Text(header.Cell)), t.Terms().List(w.Language))
		case named.Rank == vocab.ByName && t.Sheet.Columns[named.Index].Identifies:
			w.Error(t.At(header), "A matrix cannot say where an input comes from. Give the yields as a list, under the headers Method, Product, Yield and From.",
				"В матрице нельзя указать источник расхода. Запишите выход списком, в столбцах «Способ», «Продукт», «Выход» и «Источник».")
		case !cell.IsNothing(header.Cell):
			w.Warn(t.At(header), "The column {0} is no part of the matrix, and was ignored.", "Столбец {0} не входит в матрицу и пропущен.", w.Quote(cell.Text(header.Cell)))
		case number > m.Across[len(m.Across)-1].Column:
			w.warnOfNoHeader(t, content[number].first)
		default:
			w.Error(t.Cell(t.Header, number), "This column has figures and no name. Type the name here, or clear the column.",
				"В этом столбце есть числа, но нет названия. Введите его сюда или очистите столбец.")
		}
	}
}

// labelUnit is the text of a unit that follows a name in a matrix, and the name without it.
// "Steel (rolled)" may be a product of its own, so the name must be known, or the unit beyond doubt.
func (m *matrix) labelUnit(c grid.Cell) (grid.Cell, string) {
	if c.Kind != grid.Text || len(c.Text) > cell.LongestHeader || !strings.ContainsAny(c.Text, ",([/%\n") || m.known[0].Has(c) || m.known[1].Has(c) {
		return c, ""
	}
	name, text := c.Text, ""
	for _, cut := range vocab.UnitCuts(c.Text) {
		u := unit.Parse(cut.Unit)
		if u.Unknown != "" || u.Side != 0 || !u.Measures() || u.Percent && strings.ContainsFunc(cut.Unit, cell.IsDigit) {
			continue
		}
		compound := m.timed && (u.Time.IsClock() && !vocab.IsInitial(cut.Unit) || u.PerTime.Given()) || u.Time.Given() && u.PerAmount.Given() || u.Amount.Given() && (u.PerTime.Given() || u.PerAmount.Given())
		if known := m.known[0][cut.Name] || m.known[1][cut.Name]; known && (compound || !u.Amount.IsOwn()) {
			c.Text = cut.Name
			return c, cut.Unit
		}
		if (compound || u.Percent) && strings.ContainsAny(cut.Unit[:1], ",([") {
			name, text = cell.BeforeLast(c.Text, cut.Unit[:1]), cut.Unit
		}
	}
	c.Text = cmp.Or(name, c.Text)
	return c, text
}
