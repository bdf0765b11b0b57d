package locate

import (
	"maps"
	"math"
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// NumbersRows reports whether figures only number or identify their rows. leading says that they stand before the names.
func NumbersRows(figures []cell.Value, header string, leading bool) bool {
	key := ""
	if len(header) < cell.LongestHeader {
		key = cell.Key(header)
	}
	counting, rising, least, most := true, true, math.Inf(1), 0.0
	seen, last := make(map[float64]bool, len(figures)), -1.0
	for i, v := range figures {
		x, _ := cell.Rough(v.Cell)
		if x < 0 || x != math.Trunc(x) && !(leading && vocab.Numberings[key] && x == math.Round(10*x)/10 && x > last) {
			return false
		}
		// The count may start afresh in each group, or stand still within one.
		counting = counting && (i == 0 && x <= 1 || i > 0 && (x == last+1 || leading && (x == 1 || x == last)))
		rising, least, most = rising && x > last, min(least, x), max(most, x)
		seen[x], last = true, x
	}
	// A count of things is seldom as large as a code.
	const convincing, leastCode = 3, 100
	distinct := len(seen) == len(figures)
	switch {
	case vocab.IsCode(header):
		return leading || distinct && least >= leastCode
	case vocab.Numberings[key]:
		// Sorting leaves the numbers in another order.
		return leading && (counting || rising || distinct && (most == float64(len(figures)) || len(figures) > convincing)) || counting && len(figures) >= convincing
	}
	return key == "" && leading && counting && (len(seen) > 1 || len(figures) == 1)
}

// judgeLayout reports what is wrong with a table's header, and what the table leaves out.
func (w *Workbook) judgeLayout(t *Table) {
	if refused := w.askForPeriods(t); refused || !t.Complete {
		t.Complete = false
		if !refused {
			w.reportMissing(t)
		}
		t.Header, t.Columns, t.Matrix = 0, nil, nil
		return
	}
	if t.Matrix != nil {
		t.findUnitColumns()
		w.judgeMatrix(t)
		return
	}
	if len(t.SpreadColumns()) > 0 {
		w.judgeSpread(t)
	}
	w.rescueFigures(t)
	w.dropCitations(t)
	t.findInputs()
	t.findGroups()
	t.adoptModeColumn()
	t.namesHaveUnits = t.Sheet.Rows != nil && vocab.IsUnitHeader(t.Columns[t.Sheet.Keys-1].Unit)
	for _, h := range t.headings {
		if first := t.Columns[h.Index]; h.Rank > vocab.ByCode && !h.Negated && h.Rank == first.Rank && h.Number != first.Number {
			w.Error(t.At(h.Label), "This column and the one in {0} both give {1}. Keep one, and rename or delete the other.",
				"И этот столбец, и столбец в {0} означают {1}. Оставьте один, а другой переименуйте или удалите.",
				t.At(first.Label).Address(), w.Quote(t.Sheet.Columns[h.Index].Name.In(w.Language)))
		}
	}
	t.findUnitColumns()
	w.judgeUnread(t)
	w.judgeTitles(t)
}

func (w *Workbook) reportMissing(t *Table) {
	if !cell.AnyIn(t.Grid.Rows, func(c grid.Cell) bool { return !cell.IsBlank(c) }) {
		return
	}
	w.Broken = true
	if t.Matrix != nil {
		w.Error(t.Cell(t.Header, t.Matrix.LabelColumn), "It is not clear which way round this table is. Type {0} or {1} here, to say what the names below this cell are.",
			"Непонятно, что в этой таблице идёт по строкам, а что по столбцам. Введите сюда {0} или {1}: чем являются названия под этой ячейкой.",
			w.Quote(t.Sheet.Columns[0].Name.In(w.Language)), w.Quote(t.Sheet.Columns[1].Name.In(w.Language)))
		return
	}
	if t.Header == 0 {
		first := t.Grid.Rows[0]
		w.Error(t.Cell(first.Number, first.Cells[0].Column), "No table was found on this sheet. It needs a row with the headers {0}. If the sheet is not for the plan, rename it.",
			"На листе не найдена таблица. Нужна строка с заголовками {0}. Если лист не относится к плану, переименуйте его.", w.usualHeaders(t.Sheet))
		return
	}
	for i, f := range t.Sheet.Columns {
		if !t.lacks(i) {
			continue
		}
		at, hint := t.At(t.headings[0].Label), ""
		for _, h := range t.headings[:min(len(t.headings), mostHeaderCells)] {
			if meant, guess, _ := t.Terms().Guess(w.Language, h.Label.Text); h.Rank == vocab.Unmatched && meant == i {
				at, hint = t.At(h.Label), guess
				break
			}
		}
		w.Error(at, "The table has no column {0}.{1} Add the column, or correct its header.",
			"В таблице нет столбца {0}.{1} Добавьте его или исправьте заголовок.", w.Quote(f.Name.In(w.Language)), hint)
	}
}

// rescueFigures takes a column headed like a label or a unit, such as Order or Tonnes, for the sheet's main figure,
// if it holds only numbers and the table has no other amount.
func (w *Workbook) rescueFigures(t *Table) {
	main := t.Sheet.Main()
	amounts := len(t.SpreadColumns()) > 0 || t.Has(func(f *schema.Field) bool { return f.Dimension == schema.Quantity })
	if main < 0 || amounts || t.Sheet.Columns[main].Dimension != schema.Quantity {
		return
	}
	for k, c := range t.headings {
		named := unit.Parse(c.Label.Text)
		isLabel := c.Rank != vocab.Unmatched && t.Sheet.Columns[c.Index].Kind == schema.Label && t.Columns[c.Index].Number == c.Number
		isUnit := c.Rank == vocab.Unmatched && len(cell.Words(c.Label.Text)) == 1 && named.Unknown == "" && named.Amount.Given() && !named.PerAmount.Given() && !named.Money.Given()
		if !isLabel && !isUnit || !t.AnyIn(c.Number, cell.IsFilled) || t.AnyIn(c.Number, cell.IsWords) {
			continue
		}
		if isLabel {
			t.Columns[c.Index] = Heading{}
		} else {
			c.Unit = spell.Fold(c.Label.Text)
		}
		c.Index, c.Rank = main, vocab.BySynonymWithUnit
		t.Columns[main], t.headings[k] = c, c
		w.Warn(t.At(c.Label), "The column {0} holds numbers, and the table has no other amounts, so it was read as {1}. To be sure, give it that header.",
			"В столбце {0} стоят числа, а других количеств в таблице нет, поэтому он прочитан как {1}. Для надёжности дайте ему этот заголовок.",
			w.Quote(cell.Text(c.Label.Cell)), w.Quote(t.Sheet.Columns[main].Name.In(w.Language)))
		return
	}
}

// dropCitations leaves a column "Source" unread if it names no method: it then says where the figures came from.
func (w *Workbook) dropCitations(t *Table) {
	from := slices.IndexFunc(t.Columns, func(c Heading) bool {
		return c.Rank < vocab.ByNameWithUnit && !c.IsSpread && vocab.IsNotes(c.Label.Text)
	})
	if from < t.Sheet.Keys || t.Sheet.Columns[from].Names != schema.MethodNames {
		return
	}
	methods, column := w.declared(schema.MethodNames), t.Columns[from].Number
	if !t.AnyIn(column, methods.Has) && t.AnyIn(column, cell.IsFilled) {
		w.Warn(t.At(t.Columns[from].Label), "This column names no method of the sheet Cost, so it was taken for notes. If it says which method an input comes from, call it From.",
			"В этом столбце нет ни одного способа с листа «Затраты», поэтому он принят за примечания. Если в нём указано, откуда берётся расходуемый продукт, назовите его «Источник».")
		t.Columns[from] = Heading{}
	}
}

// unread is what a column that was not read holds below the header.
type unread struct {
	first   cell.Value
	figures bool
}

// unreadColumns finds the filled cells that stand beside a name and in no column of the table.
func (t *Table) unreadColumns() (numbers []int32, content map[int32]unread) {
	read, key := t.ReadColumns(), t.FirstColumn()
	content = map[int32]unread{}
	for _, row := range t.Body {
		for _, c := range row.Cells {
			if _, isRead := slices.BinarySearch(read, c.Column); isRead || content[c.Column].figures || cell.IsNothing(c) {
				continue
			}
			if _, seen := content[c.Column]; (!seen || cell.IsFigure(c)) && !cell.IsBlank(row.Cell(key)) {
				content[c.Column] = unread{cell.Value{Cell: c, Row: row.Number}, cell.IsFigure(c)}
			}
		}
	}
	return slices.Sorted(maps.Keys(content)), content
}

// directions are what a column says that tells inputs from outputs.
var directions = cell.Set("in|out|input|output|makes|uses|produced|consumed|вход|выход|расход|выпуск|затраты")

// tellsDirection reports whether a column of words says which rows are inputs, by its first word or by a header such as "In/Out".
func (t *Table) tellsDirection(header grid.Cell, column unread) bool {
	parts := cell.Words(spell.Fold(header.Text))
	both := len(parts) == 2 && directions[parts[0]] && directions[parts[1]] && !column.figures
	return t.Sheet.HasInputs() && (both || directions[cell.Key(column.first.Text)]) && t.Inputs.Number == 0 && !t.AnyIn(t.Columns[2].Number, isNegative)
}

func isNegative(c grid.Cell) bool {
	x, _ := cell.Rough(c)
	return x < 0
}

// HasUnitsIn reports whether a column gives each row's unit.
func (t *Table) HasUnitsIn(column int32) bool {
	return slices.ContainsFunc(t.UnitColumns, func(c unitColumn) bool { return c.Number == column })
}

// adjoins reports whether a column touches the table, with no blank one between.
func (t *Table) adjoins(column int32) bool {
	return slices.ContainsFunc(t.HeaderCells(), func(h cell.Value) bool { return h.Column >= column-1 })
}

// judgeUnread reports the columns that hold something and were not read.
func (w *Workbook) judgeUnread(t *Table) {
	numbers, content := t.unreadColumns()
	terms := t.Terms()
	// With no column of figures at all, one that was left out cannot be a mere note.
	bare := t.Sheet.NeedsFigure && !t.hasFigures()
	headings := map[int32]Heading{}
	for _, h := range t.headings {
		headings[h.Number] = h
	}
	for _, number := range numbers[:min(len(numbers), mostHeaderCells)] {
		h, headed := headings[number]
		if t.LeftColumns[number] != Kept {
			continue
		}
		if h.Rank == vocab.ByCode {
			t.LeaveColumn(number, RowNumbers)
			continue
		}
		// What is passed over here without a word is left to account.
		if !headed || vocab.IsNotes(h.Label.Text) && !t.tellsDirection(h.Label.Cell, content[number]) || t.HasUnitsIn(number) {
			if !headed && content[number].figures && number > t.FirstColumn() && t.adjoins(number) {
				w.warnOfNoHeader(t, content[number].first)
			}
			continue
		}
		t.LeaveColumn(number, Ignored)
		switch at := t.At(h.Label); {
		case h.Label.Marks.Has(grid.Struck):
			w.Warn(at, "This header is struck through, so its column was left out. Delete the column, or remove the line if the plan needs it.",
				"Этот заголовок зачёркнут, поэтому столбец пропущен. Удалите столбец или, если он нужен для плана, уберите зачёркивание.")
		case h.Label.Kind == grid.Error || h.Label.Kind == grid.Uncalculated:
			w.Refuse(h.Label.Cell, at)
		case t.tellsDirection(h.Label.Cell, content[number]):
			w.Error(at, "This column seems to tell inputs from outputs, and Kantor does not read it. Put a minus before the yield of each input.",
				"Похоже, этот столбец отличает расход от выпуска, но Kantor его не читает. Поставьте минус перед каждым расходом.")
		case h.Rank != vocab.Unmatched && h.Rank == t.Columns[h.Index].Rank, w.newer[at] && !bare:
		case h.IsSpread:
			w.Error(at, "This header is a period, and the table has a column Period too. Give the periods either down or across.",
				"Этот заголовок — период, а в таблице есть и столбец «Период». Расположите периоды либо по строкам, либо по столбцам.")
		case h.Rank != vocab.Unmatched:
			w.Warn(at, "The column {0} was ignored: the plan uses the one in {1}.", "Столбец {0} пропущен: для плана взят столбец в {1}.",
				w.Quote(cell.Text(h.Label.Cell)), t.At(t.Columns[h.Index].Label).Address())
		default:
			meant, hint, sure := terms.Guess(w.Language, h.Label.Text)
			if meant >= 0 && t.Columns[meant].Number > 0 {
				hint, sure = "", false
			}
			switch {
			case sure || bare && content[number].figures:
				w.Error(at, "This sheet has no column {0}.{1} Its columns are {2}. Correct the header, or call the column Notes if it is not for the plan.",
					"Столбца {0} на этом листе не бывает.{1} Возможные столбцы: {2}. Исправьте заголовок или, если столбец не нужен для плана, назовите его «Примечание».",
					w.Quote(w.Periods.HeaderText(h.Label.Cell)), hint, terms.List(w.Language))
			case hint != "":
				// A near miss is a warning of its own, so that an extract's many other columns do not hide it.
				w.Warn(at, "The column {0} was ignored.{1} This sheet's columns are {2}.", "Столбец {0} пропущен.{1} Столбцы этого листа: {2}.",
					w.Quote(w.Periods.HeaderText(h.Label.Cell)), hint, terms.List(w.Language))
			default:
				w.Warn(at, "The column {0} was ignored. This sheet's columns are {1}.", "Столбец {0} пропущен. Столбцы этого листа: {1}.",
					w.Quote(w.Periods.HeaderText(h.Label.Cell)), terms.List(w.Language))
			}
		}
	}
}

func (w *Workbook) warnOfNoHeader(t *Table, first cell.Value) {
	t.LeaveColumn(first.Column, Ignored)
	if periods := t.SpreadColumns(); len(periods) > 0 && periods[0].Number < first.Column && first.Column < periods[len(periods)-1].Number {
		w.Error(t.Cell(periods[0].Label.Row, first.Column), "This column has figures and no period. Type the period here, or clear the column.",
			"В этом столбце есть числа, но не указан период. Введите его сюда или очистите столбец.")
		return
	}
	w.Warn(t.At(first), "This figure was ignored, because its column has no header. Move it, or give the column a header.",
		"Это число пропущено: у его столбца нет заголовка. Перенесите число или озаглавьте столбец.")
}

// judgeTitles refuses data above the header, where sorting can put it.
func (w *Workbook) judgeTitles(t *Table) {
	for _, row := range t.Grid.Rows {
		if row.Number >= t.Header {
			return
		}
		name := row.Cell(t.FirstColumn())
		if !t.hasFigureIn(row) || cell.IsNothing(name) {
			continue
		}
		if t.isSetting(name.Text) || w.NamedElsewhere(t, 0, spell.Fold(cell.Text(name))) {
			t.LeaveRow(row.Number, Ignored)
			w.Error(t.Cell(row.Number, name.Column), "This row looks like data, but stands above the header in row {0}. Move it below the header, or delete it.",
				"Эта строка похожа на данные, но стоит выше заголовка в строке {0}. Перенесите её под заголовок или удалите.", w.Number(float64(t.Header)))
		}
	}
}
