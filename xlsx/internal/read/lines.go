package read

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// Line is one row of the table "What was read", in the workbook's language.
type Line struct {
	// Cell is the first of the cells that the line is about.
	Cell model.Cell
	// Found is what the workbook has there, and Taken what it was read as.
	Found, Taken string
	// Opens says that the line is the first of its sheet, and is about the whole table.
	Opens bool
}

// mostListed is how many rows, columns or blocks a line names.
const mostListed = 6

func (r *reader) lines() (lines []Line) {
	for _, sheet := range schema.Sheets {
		// An empty table of a template says nothing.
		if t := r.tables[sheet]; t.found() && len(t.readRows)+len(t.leftRows)+len(t.blocks) > 0 {
			lines = slices.Concat(lines, []Line{r.tableLine(t)}, r.headerLines(t), r.omissionLines(t))
		}
	}
	for _, name := range r.strangers {
		lines = append(lines, Line{model.Cell{Sheet: name}, r.Say("The whole sheet", "Весь лист"), r.Say("Not read: see the warning.", "Не прочитан: см. замечание."), true})
	}
	return lines
}

func (r *reader) tableLine(t *table) Line {
	extent, name, count := t.extent(), r.Quote(t.sheet.Name.In(r.Language)), r.Number(float64(len(t.readRows)))
	taken := r.Say("The table {0}. Rows used: {1}.", "Таблица {0}. Использовано строк: {1}.", name, count)
	switch {
	case t.turned:
		taken = r.Say("The table {0}, on its side. Columns used: {1}.", "Таблица {0}, повёрнутая набок. Использовано столбцов: {1}.", name, count)
	case t.matrix != nil:
		taken = r.Say("The table {0}, as a matrix. Rows used: {1}.", "Таблица {0} в виде матрицы. Использовано строк: {1}.", name, count)
	}
	return Line{t.cell(extent.Top, extent.Left), t.address(extent), taken, true}
}

func (r *reader) headerLines(t *table) (lines []Line) {
	if t.matrix != nil {
		return r.matrixLines(t)
	}
	for _, s := range t.settings {
		if s.unit.Unit != nil || r.words.settings.whole(s.name.Text).rank != byName {
			lines = append(lines, Line{Cell: t.at(s.name), Found: r.Quote(textOf(s.name.Cell)), Taken: r.meaning(s.field, s.unit)})
		}
	}
	// Headers that are typed as Kantor names them, with no unit, share a line.
	var asNamed []string
	var first model.Cell
	for _, c := range slices.SortedFunc(slices.Values(append(slices.Clone(t.columns), t.inputs)), func(a, b heading) int { return cmp.Compare(a.number, b.number) }) {
		f := t.sheet.Columns[c.index]
		switch taken := r.meaning(f, c.stated); {
		case c.number == 0 || c.period || t.sheet == schema.Settings:
		case c.rank == byName && c.stated.Unit == nil && (!t.filledDown || !slices.Contains(t.grouped, c.index)):
			asNamed, first = append(asNamed, r.Quote(textOf(c.cell.Cell))), cmp.Or(first, t.at(c.cell))
		default:
			if c.negated {
				taken = r.Say("Inputs, which are taken from {0}.", "Расход, который вычитается из {0}.", r.Quote(f.Name.In(r.Language)))
			} else if slices.Contains(t.grouped, c.index) && t.filledDown {
				taken += r.Say(" A blank has the name above it.", " Пустая ячейка повторяет название над ней.")
			}
			found := r.Say("No header", "Без заголовка")
			if !isBlank(c.cell.Cell) {
				found = r.Quote(textOf(c.cell.Cell))
			}
			lines = append(lines, Line{Cell: t.cell(t.header, c.number), Found: found, Taken: taken})
		}
	}
	if asNamed != nil {
		lines = slices.Insert(lines, 0, Line{Cell: first, Found: strings.Join(asNamed, ", "), Taken: r.Say("As named.", "По названию.")})
	}
	if periods := t.periodColumns(); len(periods) > 0 {
		lines = append(lines, r.periodLine(t, periods))
	}
	for _, c := range t.unitColumns {
		if t.leftColumns[c.number] == kept && !slices.Contains(t.readColumns(), c.number) {
			lines = append(lines, Line{Cell: t.cell(t.header, c.number), Found: r.Quote(textOf(valueAt(t.grid, t.header, c.number).Cell)), Taken: r.Say("The unit of each row.", "Единица каждой строки.")})
		}
	}
	return lines
}

func (r *reader) periodLine(t *table, periods []heading) Line {
	names, figures := make([]string, len(periods)), []string{}
	for i, c := range periods {
		names[i] = r.Quote(r.period(c.cell.Cell))
		if c.rank == unmatched {
			c.index = max(0, mainFigure(t.sheet))
		}
		figures = append(figures, r.Quote(t.sheet.Columns[c.index].Name.In(r.Language)))
	}
	taken := r.Say("Periods, with the figure {0}.", "Периоды, с показателем {0}.", r.Language.List(slices.Compact(figures), mostListed))
	if t.columnOf(schema.Figure).number > 0 {
		taken = r.Say("Periods, with the figure that each row names.", "Периоды, с показателем, который назван в каждой строке.")
	}
	return Line{Cell: t.at(periods[0].cell), Found: r.Language.List(names, mostListed), Taken: taken}
}

func (r *reader) matrixLines(t *table) []Line {
	m, figure := t.matrix, t.sheet.Columns[t.sheet.Keys]
	var names []string
	shown := t.columns[t.sheet.Keys].stated
	for k, label := range m.across {
		if t.leftColumns[label.Column] == kept {
			names = append(names, r.Quote(textOf(valueAt(t.grid, t.header, label.Column).Cell)))
		}
		if len(m.units[k]) > 0 && shown.Unit == nil {
			shown = r.state(figure, typedUnit{text: m.units[k][0].Text}, t.at(label))
		}
	}
	first := t.firstCell()
	return []Line{
		{Cell: first, Found: r.Say("The names down", "Названия по строкам"), Taken: r.meaning(t.sheet.Columns[m.downKey], stated{})},
		{Cell: t.at(m.across[0]), Found: r.Language.List(names, mostListed), Taken: r.meaning(t.sheet.Columns[1-m.downKey], stated{})},
		{Cell: t.cell(first.Row, m.across[0].Column), Found: r.Say("The figures", "Числа"), Taken: r.meaning(figure, shown)},
	}
}

// meaning is a field's name, with the unit that was taken and what was done about it.
func (r *reader) meaning(f *schema.Field, s stated) string {
	name := f.Name.In(r.Language)
	switch f.Bound {
	case schema.Lower:
		name += r.Say(" (at least)", " (не менее)")
	case schema.Upper:
		name += r.Say(" (at most)", " (не более)")
	}
	if s.Unit == nil || !s.Measures() {
		return name + "."
	}
	done := r.Say("not converted", "без пересчёта")
	switch c := conversionOf(f.Dimension, *s.Unit); {
	case s.Percent && (f.Dimension != schema.AnyUnit || f.Kind == schema.Share):
		done = r.Say("plain figures were divided by 100", "простые числа разделены на 100")
	case c.changes() && !c.unfit:
		done = r.sayConversion(c)
	}
	return r.Say("{0}, in {1}: {2}.", "{0}, в {1}: {2}.", name, r.Quote(s.text), done)
}

func (r *reader) omissionLines(t *table) (lines []Line) {
	for why := aTotal; why <= ignored; why++ {
		for _, side := range []struct {
			left map[int32]omission
			rows bool
		}{{t.leftRows, true}, {t.leftColumns, false}} {
			numbers := slices.DeleteFunc(slices.Sorted(maps.Keys(side.left)), func(n int32) bool { return side.left[n] != why })
			if len(numbers) > 0 {
				lines = append(lines, r.omissionLine(t, numbers, side.rows, why))
			}
		}
	}
	if len(t.blocks) > 0 {
		areas := make([]string, len(t.blocks))
		for i, b := range t.blocks[:min(len(areas), mostListed)] {
			areas[i] = t.address(b.Area)
		}
		lines = append(lines, Line{Cell: t.at(t.blocks[0].first), Found: r.Language.List(areas, mostListed), Taken: r.Say("Left out: outside the table.", "Пропущено: вне таблицы.")})
	}
	return lines
}

func (r *reader) omissionLine(t *table, numbers []int32, rows bool, why omission) Line {
	cellOf := func(n int32) model.Cell {
		if rows {
			return t.cell(n, t.firstColumn())
		}
		return t.cell(t.header, n)
	}
	places := make([]string, len(numbers))
	for i, n := range numbers[:min(len(numbers), mostListed)] {
		at, label := cellOf(n), valueAt(t.grid, t.header, n)
		if rows {
			label = valueAt(t.grid, n, t.firstColumn())
		}
		places[i] = r.Say("row {0}", "строка {0}", strconv.Itoa(int(at.Row)))
		if rows == t.turned {
			places[i] = r.Say("column {0}", "столбец {0}", strings.TrimRight(at.Address(), "0123456789"))
		}
		if label.Kind == grid.Text && !isNothing(label.Cell) && why != aNote {
			places[i] += " " + r.Quote(textOf(label.Cell))
		}
	}
	reason := [...]schema.Words{
		aTotal:        {English: "a total", Russian: "итог"},
		aHeader:       {English: "a part or a repeat of the header", Russian: "часть или повтор заголовка"},
		aNote:         {English: "a heading or a note, with no figure", Russian: "подзаголовок или примечание, без чисел"},
		rowNumbers:    {English: "numbers or codes of the rows", Russian: "номера или коды строк"},
		struckOut:     {English: "struck through", Russian: "зачёркнуто"},
		doubtfulTotal: {English: "taken for a total; see the warning", Russian: "принято за итог; см. замечание"},
		ignored:       {English: "not understood; see the warning", Russian: "не распознано; см. замечание"},
	}[why]
	return Line{Cell: cellOf(numbers[0]), Found: r.Language.List(places, mostListed), Taken: r.Say("Left out: {0}.", "Пропущено: {0}.", reason.In(r.Language))}
}
