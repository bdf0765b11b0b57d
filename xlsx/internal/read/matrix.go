package read

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// matrix is a table with the names of one key down a column, and those of the other across the header.
type matrix struct {
	labelColumn int32
	across      []value
	// units has, for each name across, the texts of the units that stand after it and below it.
	units [][]value
	// timed says that its figures are rates or hours.
	timed bool
	// downKey is which of the sheet's two keys runs down.
	downKey int
	// known are the names that other sheets give for each key.
	known [2]nameSet
}

// locateMatrix tries a tab as a matrix. listLike says that it has some of the
// headers of a list, so that only known names across its top can make it a matrix.
func (r *reader) locateMatrix(t *table, listLike bool) {
	m := &matrix{timed: needsTime(t.sheet.Columns[t.sheet.Keys].Dimension), known: [2]nameSet{r.namesFor(t, 0), r.namesFor(t, 1)}}
	rows := t.grid.Rows[:min(len(t.grid.Rows), mostTitleRows)]
	m.labelColumn = m.findLabels(t.sheet, rows)
	i := m.findHeader(rows)
	if m.labelColumn == 0 || i < 0 {
		return
	}
	body := t.grid.Rows[i+1:]
	wordy := wordyColumns(body)
	for _, c := range rows[i].Cells {
		if c.Column > m.labelColumn && !isNothing(c) && (m.knows(c) || !wordy[c.Column] && (!isNotes(c.Text) || isNameLike(c, body) || bothSigns(columnOf(body, c.Column)))) {
			m.addAcross(value{c, rows[i].Number}, body)
		}
	}
	acrossKnown := slices.ContainsFunc(m.across, func(v value) bool { return m.knows(v.Cell) })
	if len(m.across) == 0 || listLike && !acrossKnown {
		return
	}
	corner := cornerKey(t.sheet, rows[i].Cell(m.labelColumn).Text)
	if corner < 0 && i > 0 && isBlank(rows[i].Cell(m.labelColumn)) {
		corner = cornerKey(t.sheet, rows[i-1].Cell(m.labelColumn).Text)
	}
	downKey, anyKnown := m.orient(t.sheet, body, corner)
	if t.sheet == schema.Routes {
		downKey = r.orientRoutes(m, body, corner)
	}
	if !anyKnown && (corner < 0 || !slices.ContainsFunc(body, m.hasFigures)) {
		return
	}
	m.downKey = max(downKey, 0)
	t.matrix, t.header, t.body, t.complete = m, rows[i].Number, body, downKey >= 0
	t.headings, t.columns = nil, make([]heading, len(t.sheet.Columns))
}

// isNameLike reports whether a short header such as NO or N stands over figures that do not number the rows.
func isNameLike(header grid.Cell, body []grid.Row) bool {
	const longest = 2
	var figures []value
	for _, row := range body {
		if c := row.Cell(header.Column); isFigure(c) {
			figures = append(figures, value{c, row.Number})
		}
	}
	letters := strings.TrimSpace(header.Text)
	return len(letters) <= longest && !strings.ContainsFunc(letters, func(r rune) bool { return !unicode.IsLetter(r) }) &&
		len(figures) > 0 && !numbersRows(figures, "no", false)
}

func columnOf(rows []grid.Row, column int32) []grid.Cell {
	cells := make([]grid.Cell, len(rows))
	for i, row := range rows {
		cells[i] = row.Cell(column)
	}
	return cells
}

func bothSigns(cells []grid.Cell) bool {
	least, most := 0.0, 0.0
	for _, c := range cells {
		x, _ := roughFigure(c)
		least, most = min(least, x), max(most, x)
	}
	return least < 0 && most > 0
}

func (m *matrix) addAcross(label value, body []grid.Row) {
	var units []value
	name, after := m.labelUnit(label.Cell)
	if after != "" {
		units = append(units, value{grid.Cell{Text: after, Column: label.Column}, label.row})
	}
	if len(body) > 0 && m.isUnitRow(body[0]) {
		if c := body[0].Cell(label.Column); !isNothing(c) {
			units = append(units, value{c, body[0].Number})
		}
	}
	m.across, m.units = append(m.across, value{name, label.row}), append(m.units, units)
}

// isUnitRow reports whether a row has only words that are no names, beside no name.
func (m *matrix) isUnitRow(row grid.Row) bool {
	label := row.Cell(m.labelColumn)
	return (isNothing(label) || isUnitHeader(label.Text)) && !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool {
		return c.Column > m.labelColumn && !isNothing(c) && (c.Kind != grid.Text || isFigure(c) || m.knows(c))
	})
}

// wordyColumns marks the columns that have words and no figures.
func wordyColumns(rows []grid.Row) map[int32]bool {
	wordy := map[int32]bool{}
	for _, row := range rows {
		for _, c := range row.Cells {
			if only, seen := wordy[c.Column]; (only || !seen) && !isNothing(c) {
				wordy[c.Column] = c.Kind == grid.Text && !strings.ContainsFunc(c.Text, isDigit)
			}
		}
	}
	return wordy
}

func (m *matrix) hasFigures(row grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return c.Column > m.labelColumn && isFigure(c) })
}

func (m *matrix) knows(c grid.Cell) bool {
	c = m.withoutUnit(c)
	return m.known[0].has(c) || m.known[1].has(c)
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
	if m := latestEdition().columns[sheet].find(corner); m.rank != unmatched && m.index < sheet.Keys {
		return m.index
	}
	return -1
}

// findLabels is the column that is most like a list of names with figures beside it, or 0.
func (m *matrix) findLabels(sheet *schema.Sheet, rows []grid.Row) int32 {
	const mostLeading = 4
	scores := map[int32]int{}
	for _, row := range rows {
		for k, c := range row.Cells[:min(len(row.Cells), mostLeading)] {
			beside := slices.ContainsFunc(row.Cells[k+1:], func(c grid.Cell) bool { return isFigure(c) || isDash(c) })
			score := 0
			switch word := c.Kind == grid.Text && !isFigure(c) && !isNothing(c); {
			case word && isNotes(c.Text) && !m.knows(c) && (!beside || len(c.Text) > 2 && !bothSigns(row.Cells)):
				score = -mostTitleRows
			case word && m.knows(c) && beside:
				score = 4
			case word && k+1 < len(row.Cells) && cornerKey(sheet, c.Text) >= 0 && !m.knows(c):
				score = 3
			case word && beside, beside && k == 0 && m.knows(c):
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
		label := row.Cell(m.labelColumn)
		// A row that has a name and a figure beside it, which no name could be, is data.
		beside := row.Cell(m.labelColumn + 1)
		if best >= 0 && m.knows(label) && m.hasFigures(row) || bestKnown && label.Kind == grid.Text && isFigure(beside) && !m.knows(beside) {
			break
		}
		score, seen := 0, nameSet{}
		for _, c := range row.Cells[:min(len(row.Cells), mostHeaderCells)] {
			name := spell.Fold(textOf(c))
			if c.Column <= m.labelColumn || isNothing(c) || seen[name] {
				continue
			}
			seen[name] = true
			switch {
			case m.knows(c):
				score += 4
			case !isFigure(c):
				score += 2
			default:
				score++
			}
		}
		if score > bestScore {
			best, bestScore, bestKnown = i, score, slices.ContainsFunc(row.Cells, m.knows)
		}
	}
	return best
}

// orient says which key runs down, or -1 if nothing tells. Every method of Yield
// and every job of Rates must be known, so the way round that leaves fewer of
// them unknown is right. The corner breaks a tie, and then the other key's names.
func (m *matrix) orient(sheet *schema.Sheet, body []grid.Row, corner int) (downKey int, anyKnown bool) {
	const down, across = 0, 1
	var hits [2][2]int
	var labels [2]int
	count := func(side int, c grid.Cell) {
		if c = m.withoutUnit(c); isNothing(c) || totalness(textOf(c)) == surelyTotal {
			return
		}
		labels[side]++
		for key, known := range m.known {
			if known.has(c) {
				hits[side][key]++
				anyKnown = true
			}
		}
	}
	for _, label := range m.across {
		count(across, label.Cell)
	}
	for _, row := range body {
		if m.hasFigures(row) {
			count(down, row.Cell(m.labelColumn))
		}
	}
	strict := 1
	if sheet == schema.Yield || sheet == schema.Quality {
		strict = 0
	}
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
func (r *reader) orientRoutes(m *matrix, body []grid.Row, corner int) int {
	if corner >= 0 {
		return corner
	}
	lead := 0
	for sheet, sign := range map[*schema.Sheet]int{schema.Cost: 1, schema.Supply: 1, schema.Demand: -1} {
		sites := r.mentioned(sheet, slices.Index(sheet.Columns, sheet.Site))
		for _, row := range body {
			if sites.has(row.Cell(m.labelColumn)) {
				lead += sign
			}
		}
		for _, label := range m.across {
			if sites.has(label.Cell) {
				lead -= sign
			}
		}
	}
	return []int{1, -1, 0}[1+cmp.Compare(lead, 0)]
}

// refuseSecondHeaders refuses words across the matrix, beside no name and over figures: they head another matrix, whose columns may differ.
func (r *reader) refuseSecondHeaders(t *table) {
	m := t.matrix
	for i, row := range t.body[:max(0, len(t.body)-1)] {
		if !isNothing(row.Cell(m.labelColumn)) || m.hasFigures(row) || i == 0 && m.isUnitRow(row) || !m.hasFigures(t.body[i+1]) {
			continue
		}
		var labels []grid.Cell
		same := true
		for k, label := range m.across {
			c, after := m.labelUnit(row.Cell(label.Column))
			if !isNothing(c) {
				labels = append(labels, c)
			}
			same = same && spell.Fold(c.Text) == spell.Fold(label.Text) && (after == "" || len(m.units[k]) > 0 && m.units[k][0].Text == after)
		}
		switch {
		case same:
			t.leaveRow(row.Number, aHeader)
		case len(labels) > 1 || len(labels) == 1 && m.knows(labels[0]):
			r.Error(t.cell(row.Number, labels[0].Column), "A second matrix seems to start here, with other names across. A sheet holds one table: put its figures under the names in row {0}, and delete this row.",
				"Похоже, здесь начинается вторая матрица, с другими названиями столбцов. На листе должна быть одна таблица: поставьте её числа под названиями из строки {0}, а эту строку удалите.", plain(float64(t.header)))
		case len(labels) == 1 && len(m.across) == 1:
			r.Warn(t.cell(row.Number, labels[0].Column), "{0} was taken for a heading, so the figures below it are those of {1}. If they are not, give them a column of their own.",
				"{0} принято за подзаголовок, поэтому числа под ним отнесены к {1}. Если это не так, отведите им свой столбец.", r.Quote(textOf(labels[0])), r.Quote(textOf(m.across[0].Cell)))
		}
	}
}

// judgeMatrix reports repeated names, and figures under no name.
func (r *reader) judgeMatrix(t *table) {
	m := t.matrix
	r.refuseSecondHeaders(t)
	var down []value
	for _, row := range t.body {
		if m.hasFigures(row) && !t.repeatsHeader(row) {
			down = append(down, value{m.withoutUnit(row.Cell(m.labelColumn)), row.Number})
		}
	}
	for _, labels := range [][]value{m.across, down} {
		seen := make(map[string]value, len(labels))
		for _, label := range labels {
			if label.Marks.Has(grid.Struck) {
				continue
			}
			name := spell.Fold(textOf(label.Cell))
			if first, twice := seen[name]; twice && name != "" && totalness(name) == noTotal {
				r.broken = true
				r.Error(t.at(label), "{0} is listed twice: here and in {1}. Put all its figures in one place.",
					"{0} указано дважды: здесь и в {1}. Соберите все его числа в одном месте.", r.Quote(textOf(label.Cell)), t.at(first).Address())
			}
			seen[name] = label
		}
	}
	numbers, content := t.unreadColumns()
	for _, number := range numbers {
		header := valueAt(t.grid, t.header, number)
		if isNotes(header.Text) || t.hasUnitsIn(number) || isNothing(header.Cell) && (number < m.labelColumn || !content[number].figures || !t.adjoins(number)) {
			continue
		}
		t.leaveColumn(number, ignored)
		switch named := t.terms().find(header.Text); {
		case named.rank == byName && (t.sheet.Columns[named.index].Since > 0 || t.sheet.Since > 0):
			r.Error(t.at(header), "A matrix cannot have a column {0}. Give this table as a list, under the headers {1}.",
				"В матрице не может быть столбца {0}. Запишите таблицу списком, в столбцах {1}.", r.Quote(textOf(header.Cell)), t.terms().list(r.Language))
		case named.rank == byName && t.sheet.Columns[named.index].Identifies:
			r.Error(t.at(header), "A matrix cannot say where an input comes from. Give the yields as a list, under the headers Method, Product, Yield and From.",
				"В матрице нельзя указать источник расхода. Запишите выход списком, в столбцах «Способ», «Продукт», «Выход» и «Источник».")
		case !isNothing(header.Cell):
			r.Warn(t.at(header), "The column {0} is no part of the matrix, and was ignored.", "Столбец {0} не входит в матрицу и пропущен.", r.Quote(textOf(header.Cell)))
		case number > m.across[len(m.across)-1].Column:
			r.warnOfNoHeader(t, content[number].first)
		default:
			r.Error(t.cell(t.header, number), "This column has figures and no name. Type the name here, or clear the column.",
				"В этом столбце есть числа, но нет названия. Введите его сюда или очистите столбец.")
		}
	}
}
