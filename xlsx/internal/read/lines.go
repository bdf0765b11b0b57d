package read

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// Line is one row of the table "What was read".
type Line = notice.Line

func (r *reader) lines() (lines []Line) {
	for _, sheet := range schema.Sheets {
		// An empty table of a template says nothing.
		if t := r.Bound[sheet]; t != nil && len(t.Rows)+len(t.LeftRows)+len(t.Blocks) > 0 {
			lines = slices.Concat(lines, []Line{r.tableLine(t)}, r.originLines(t), r.headerLines(t), r.Units.Conversions(sheet), r.omissionLines(t))
		}
	}
	for _, sheet := range r.Unread {
		taken := r.Say("Not read: it holds no input table.", "Не прочитан: на нём нет таблицы исходных данных.")
		if sheet.Warned {
			taken = r.Say("Not read: see the warning.", "Не прочитан: см. замечание.")
		}
		lines = append(lines, Line{Cell: model.Cell{Sheet: sheet.Name}, Found: r.Say("The whole sheet", "Весь лист"), Taken: taken, Opens: true})
	}
	return lines
}

func (r *reader) tableLine(t *bind.Table) Line {
	extent, name, count := t.Extent(), r.Quote(t.Sheet.Name.In(r.Language)), r.Number(float64(len(t.Rows)))
	taken := r.Say("The table {0}. Rows used: {1}.", "Таблица {0}. Использовано строк: {1}.", name, count)
	switch {
	case t.Turned:
		taken = r.Say("The table {0}, on its side. Columns used: {1}.", "Таблица {0}, повёрнутая набок. Использовано столбцов: {1}.", name, count)
	case t.Matrix != nil:
		taken = r.Say("The table {0}, as a matrix. Rows used: {1}.", "Таблица {0} в виде матрицы. Использовано строк: {1}.", name, count)
	}
	return Line{Cell: t.Cell(extent.Top, extent.Left), Found: t.Address(extent), Taken: taken, Opens: true}
}

// originLines say where a sheet's figures came from, if they were not simply typed.
func (r *reader) originLines(t *bind.Table) (lines []Line) {
	at := t.FirstCell()
	if from, imported := r.imports[t.Grid.Name]; imported && from.File != "" {
		taken := r.Say("Imported.", "Загружен из файла.")
		if !from.Saved.IsZero() {
			taken = r.Say("Imported. The file is of {0}.", "Загружен из файла от {0}.", from.Saved.UTC().Format(r.Say("2006-01-02 15:04 MST", "02.01.2006 15:04 MST")))
		}
		if from.Edited {
			taken += r.Say(" The sheet has been edited since.", " После этого лист правили.")
		}
		lines = append(lines, Line{Cell: at, Found: from.File, Taken: taken})
	}
	if t.Added > 0 {
		lines = append(lines, Line{Cell: at, Found: r.Say("Order lines", "Строки заказов"), Taken: r.Say(
			"Those of one product, customer, site and period were added up. Lines added to an earlier one: {0}.",
			"Строки одного продукта, покупателя, пункта и периода сложены. Прибавлено к более ранним: {0}.", r.Number(float64(t.Added)))})
	}
	return lines
}

func (r *reader) headerLines(t *bind.Table) (lines []Line) {
	if t.Matrix != nil {
		return r.matrixLines(t)
	}
	for _, s := range t.Settings {
		if s.Unit.Unit != nil || r.Edition.Settings.Whole(s.Name.Text).Rank != vocab.ByName {
			lines = append(lines, Line{Cell: t.At(s.Name), Found: r.Quote(cell.Text(s.Name.Cell)), Taken: r.Units.Describe(s.Field, s.Unit)})
		}
	}
	// Headers that are typed as Kantor names them, with no unit, share a line.
	var asNamed []string
	var first model.Cell
	for _, c := range slices.SortedFunc(slices.Values(append(slices.Clone(t.Columns), t.Inputs)), func(a, b locate.Heading) int { return cmp.Compare(a.Number, b.Number) }) {
		if c.Number == 0 || c.IsSpread || t.Sheet == schema.Settings {
			continue
		}
		f := t.Sheet.Columns[c.Index]
		var stated units.Stated
		if !c.Negated {
			stated = t.Units.Stated[c.Index]
		}
		filledDown := t.FilledDown && slices.Contains(t.Grouped, c.Index)
		found := r.Quote(cell.Text(c.Label.Cell))
		if c.Rank == vocab.ByName && stated.Unit == nil && !filledDown {
			asNamed, first = append(asNamed, found), cmp.Or(first, t.At(c.Label))
			continue
		}
		taken := r.Units.Describe(f, stated)
		if c.Negated {
			taken = r.Say("Inputs, which are taken from {0}.", "Расход, который вычитается из {0}.", r.Quote(f.Name.In(r.Language)))
		} else if filledDown {
			taken += r.Say(" A blank has the name above it.", " Пустая ячейка повторяет название над ней.")
		}
		if cell.IsBlank(c.Label.Cell) {
			found = r.Say("No header", "Без заголовка")
		}
		lines = append(lines, Line{Cell: t.Cell(t.Header, c.Number), Found: found, Taken: taken})
	}
	if asNamed != nil {
		lines = slices.Insert(lines, 0, Line{Cell: first, Found: strings.Join(asNamed, ", "), Taken: r.Say("As named.", "По названию.")})
	}
	if periods := t.SpreadColumns(); len(periods) > 0 {
		lines = append(lines, r.periodLine(t, periods))
	}
	for _, c := range t.UnitColumns {
		if t.LeftColumns[c.Number] == locate.Kept && !slices.Contains(t.ReadColumns(), c.Number) {
			lines = append(lines, Line{Cell: t.Cell(t.Header, c.Number), Found: r.Quote(cell.Text(cell.At(t.Grid, t.Header, c.Number).Cell)), Taken: r.Say("The unit of each row.", "Единица каждой строки.")})
		}
	}
	return lines
}

func (r *reader) periodLine(t *bind.Table, periods []locate.Heading) Line {
	names, figures := make([]string, len(periods)), []string{}
	for i, c := range periods {
		names[i] = r.Quote(r.SpreadName(t.Table, c))
		if c.Rank == vocab.Unmatched {
			c.Index = max(0, t.Sheet.Main())
		}
		figures = append(figures, r.Quote(t.Sheet.Columns[c.Index].Name.In(r.Language)))
	}
	what := r.Say("Periods", "Периоды")
	if t.Spread == t.Sheet.Site {
		what = r.Say("Sites", "Пункты")
	}
	taken := r.Say("{0}, with the figure {1}.", "{0}, с показателем {1}.", what, r.Language.List(slices.Compact(figures), notice.MostListed))
	if t.ColumnOf(schema.Figure).Number > 0 {
		taken = r.Say("{0}, with the figure that each row names.", "{0}, с показателем, который назван в каждой строке.", what)
	}
	return Line{Cell: t.At(periods[0].Label), Found: r.Language.List(names, notice.MostListed), Taken: taken}
}

func (r *reader) matrixLines(t *bind.Table) []Line {
	m, figure := t.Matrix, t.Sheet.Columns[t.Sheet.Keys]
	var names []string
	shown := t.Units.Stated[t.Sheet.Keys]
	for k, label := range m.Across {
		if t.LeftColumns[label.Column] == locate.Kept {
			names = append(names, r.Quote(cell.Text(cell.At(t.Grid, t.Header, label.Column).Cell)))
		}
		if len(m.Units[k]) > 0 && shown.Unit == nil {
			shown = r.Units.FromText(figure, m.Units[k][0].Text, t.At(label))
		}
	}
	first := t.FirstCell()
	return []Line{
		{Cell: first, Found: r.Say("The names down", "Названия по строкам"), Taken: r.Units.Describe(t.Sheet.Columns[m.DownKey], units.Stated{})},
		{Cell: t.At(m.Across[0]), Found: r.Language.List(names, notice.MostListed), Taken: r.Units.Describe(t.Sheet.Columns[1-m.DownKey], units.Stated{})},
		{Cell: t.Cell(first.Row, m.Across[0].Column), Found: r.Say("The figures", "Числа"), Taken: r.Units.Describe(figure, shown)},
	}
}

func (r *reader) omissionLines(t *bind.Table) (lines []Line) {
	for why := locate.Total; why <= locate.Ignored; why++ {
		if rows := leftFor(why, t.LeftRows); rows != nil {
			lines = append(lines, r.omissionLine(t, rows, true, why))
		}
		if columns := leftFor(why, t.LeftColumns); columns != nil {
			lines = append(lines, r.omissionLine(t, columns, false, why))
		}
	}
	if len(t.Blocks) > 0 {
		lines = append(lines, Line{Cell: t.At(t.Blocks[0].First), Found: r.Language.List(t.BlockAddresses(), notice.MostListed), Taken: r.Say("Left out: outside the table.", "Пропущено: вне таблицы.")})
	}
	return lines
}

// leftFor lists the rows or the columns that were left out for one reason, in rising order.
func leftFor(why locate.Omission, left map[int32]locate.Omission) (numbers []int32) {
	for number, reason := range left {
		if reason == why {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	return numbers
}

func (r *reader) omissionLine(t *bind.Table, numbers []int32, rows bool, why locate.Omission) Line {
	cellOf := func(n int32) model.Cell {
		if rows {
			return t.Cell(n, t.FirstColumn())
		}
		return t.Cell(t.Header, n)
	}
	places := make([]string, len(numbers))
	for i, n := range numbers[:min(len(numbers), notice.MostListed)] {
		at, label := cellOf(n), cell.At(t.Grid, t.Header, n)
		if rows {
			label = cell.At(t.Grid, n, t.FirstColumn())
		}
		places[i] = r.Say("row {0}", "строка {0}", strconv.Itoa(int(at.Row)))
		if rows == t.Turned {
			places[i] = r.Say("column {0}", "столбец {0}", strings.TrimRight(at.Address(), "0123456789"))
		}
		if label.Kind == grid.Text && !cell.IsNothing(label.Cell) && why != locate.Note {
			places[i] += " " + r.Quote(cell.Text(label.Cell))
		}
	}
	reason := [...]text.Phrase{
		locate.Total:          {English: "a total", Russian: "итог"},
		locate.RepeatedHeader: {English: "a part or a repeat of the header", Russian: "часть или повтор заголовка"},
		locate.Note:           {English: "a heading or a note, with no figure", Russian: "подзаголовок или примечание, без чисел"},
		locate.RowNumbers:     {English: "numbers or codes of the rows", Russian: "номера или коды строк"},
		locate.StruckOut:      {English: "struck through", Russian: "зачёркнуто"},
		locate.DoubtfulTotal:  {English: "taken for a total; see the warning", Russian: "принято за итог; см. замечание"},
		locate.Ignored:        {English: "not understood; see the warning", Russian: "не распознано; см. замечание"},
	}[why]
	return Line{Cell: cellOf(numbers[0]), Found: r.Language.List(places, notice.MostListed), Taken: r.Say("Left out: {0}.", "Пропущено: {0}.", reason.In(r.Language))}
}
