package read

import (
	"maps"
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// judgeLayout reports what is wrong with a table's header, and what the table leaves out.
func (r *reader) judgeLayout(t *table) {
	if refused := r.askForPeriods(t); refused || !t.complete {
		if t.complete = false; !refused {
			r.reportMissing(t)
		}
		t.header, t.columns, t.matrix = 0, nil, nil
		return
	}
	if t.matrix != nil {
		r.stateColumns(t)
		r.judgeMatrix(t)
		return
	}
	if len(t.periodColumns()) > 0 {
		r.judgePeriods(t)
	}
	r.dropCitations(t)
	t.findInputs()
	t.findGroups()
	t.namesHaveUnits = t.sheet.Rows != nil && isUnitHeader(t.columns[t.sheet.Keys-1].unit)
	for _, h := range t.headings {
		if first := t.columns[h.index]; h.rank != unmatched && !h.negated && h.rank == first.rank && h.number != first.number {
			r.Error(t.at(h.cell), "This column and the one in {0} both give {1}. Keep one, and rename or delete the other.",
				"И этот столбец, и столбец в {0} означают {1}. Оставьте один, а другой переименуйте или удалите.",
				t.at(first.cell).Address(), r.Quote(t.sheet.Columns[h.index].Name.In(r.Language)))
		}
	}
	r.stateColumns(t)
	r.judgeCostBasis(t)
	r.judgeUnread(t)
	r.judgeTitles(t)
}

func (r *reader) reportMissing(t *table) {
	if !slices.ContainsFunc(t.grid.Rows, func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return !isBlank(c) })
	}) {
		return
	}
	r.broken = true
	if t.matrix != nil {
		r.Error(t.cell(t.header, t.matrix.labelColumn), "It is not clear which way round this table is. Type {0} or {1} here, to say what the names below this cell are.",
			"Непонятно, что в этой таблице идёт по строкам, а что по столбцам. Введите сюда {0} или {1}: чем являются названия под этой ячейкой.",
			r.Quote(t.sheet.Columns[0].Name.In(r.Language)), r.Quote(t.sheet.Columns[1].Name.In(r.Language)))
		return
	}
	if t.header == 0 {
		first := t.grid.Rows[0]
		r.Error(t.cell(first.Number, first.Cells[0].Column), "No table was found on this sheet. It needs a row with the headers {0}. If the sheet is not for the plan, rename it.",
			"На листе не найдена таблица. Нужна строка с заголовками {0}. Если лист не относится к плану, переименуйте его.", r.usualHeaders(t.sheet))
		return
	}
	for i, f := range t.sheet.Columns {
		if !t.lacks(i) {
			continue
		}
		at, hint := t.at(t.headings[0].cell), ""
		for _, h := range t.headings[:min(len(t.headings), mostHeaderCells)] {
			if meant, guess, _ := t.terms().guess(r.Language, h.cell.Text); h.rank == unmatched && meant == i {
				at, hint = t.at(h.cell), guess
				break
			}
		}
		r.Error(at, "The table has no column {0}.{1} Add the column, or correct its header.",
			"В таблице нет столбца {0}.{1} Добавьте его или исправьте заголовок.", r.Quote(f.Name.In(r.Language)), hint)
	}
}

// dropCitations leaves a column "Source" of Yield unread if it names no method: it then says where the figures came from.
func (r *reader) dropCitations(t *table) {
	from := slices.IndexFunc(t.columns, func(c heading) bool { return c.rank < byNameWithUnit && !c.period && isNotes(c.cell.Text) })
	if t.sheet != schema.Yield || from < 0 {
		return
	}
	methods, column := r.mentioned(schema.Cost, 0), t.columns[from].number
	if !slices.ContainsFunc(t.body, func(row grid.Row) bool { return methods.has(row.Cell(column)) }) {
		if slices.ContainsFunc(t.body, func(row grid.Row) bool { return !isNothing(row.Cell(column)) }) {
			r.Warn(t.at(t.columns[from].cell), "This column names no method of the sheet Cost, so it was taken for notes. If it says which method an input comes from, call it From.",
				"В этом столбце нет ни одного способа с листа «Затраты», поэтому он принят за примечания. Если в нём указано, откуда берётся расходуемый продукт, назовите его «Источник».")
			t.columns[from] = heading{}
		}
	}
}

// unread is what a column that was not read holds below the header.
type unread struct {
	first   value
	figures bool
}

// unreadColumns finds the filled cells that stand beside a name and in no column of the table.
func (t *table) unreadColumns() (numbers []int32, content map[int32]unread) {
	read, key := t.readColumns(), t.firstColumn()
	content = map[int32]unread{}
	for _, row := range t.body {
		for _, c := range row.Cells {
			if _, isRead := slices.BinarySearch(read, c.Column); isRead || content[c.Column].figures || isNothing(c) {
				continue
			}
			if _, seen := content[c.Column]; (!seen || isFigure(c)) && !isBlank(row.Cell(key)) {
				content[c.Column] = unread{value{c, row.Number}, isFigure(c)}
			}
		}
	}
	return slices.Sorted(maps.Keys(content)), content
}

// directions are what a column says that tells inputs from outputs.
var directions = setOf("in|out|input|output|makes|uses|produced|consumed|вход|выход|расход|выпуск|затраты")

// tellsDirection reports whether a column of words says which rows are inputs, by its first word or by a header such as "In/Out".
func (t *table) tellsDirection(header grid.Cell, column unread) bool {
	parts := wordsOf(spell.Fold(header.Text))
	both := len(parts) == 2 && directions[parts[0]] && directions[parts[1]] && !column.figures
	return t.sheet == schema.Yield && (both || directions[termKey(column.first.Text)]) && t.inputs.number == 0 && !t.hasNegatives()
}

func (t *table) hasUnitsIn(column int32) bool {
	return slices.ContainsFunc(t.unitColumns, func(c unitColumn) bool { return c.number == column })
}

// adjoins reports whether a column touches the table, with no blank one between.
func (t *table) adjoins(column int32) bool {
	return slices.ContainsFunc(t.headerCells(), func(h value) bool { return h.Column >= column-1 })
}

func (t *table) hasNegatives() bool {
	return slices.ContainsFunc(t.body, func(row grid.Row) bool {
		x, _ := roughFigure(row.Cell(t.columns[2].number))
		return x < 0
	})
}

// judgeUnread reports the columns that hold something and were not read.
func (r *reader) judgeUnread(t *table) {
	numbers, content := t.unreadColumns()
	terms := t.terms()
	// With no column of figures at all, one that was left out cannot be a mere note.
	bare := t.sheet.Rows != nil && (t.sheet.Since == 0 || t.sheet.NeedsFigure) && !slices.ContainsFunc(t.columns, func(c heading) bool { return c.period || c.number > 0 && terms.figures[c.index] })
	headings := map[int32]heading{}
	for _, h := range t.headings {
		headings[h.number] = h
	}
	for _, number := range numbers[:min(len(numbers), mostHeaderCells)] {
		h, headed := headings[number]
		if t.leftColumns[number] != kept {
			continue
		}
		// What is passed over here without a word is left to account.
		if !headed || isNotes(h.cell.Text) && !t.tellsDirection(h.cell.Cell, content[number]) || t.hasUnitsIn(number) {
			if !headed && content[number].figures && number > t.firstColumn() && t.adjoins(number) {
				r.warnOfNoHeader(t, content[number].first)
			}
			continue
		}
		t.leaveColumn(number, ignored)
		switch at := t.at(h.cell); {
		case h.cell.Marks.Has(grid.Struck):
			r.Warn(at, "This header is struck through, so its column was left out. Delete the column, or remove the line if the plan needs it.",
				"Этот заголовок зачёркнут, поэтому столбец пропущен. Удалите столбец или, если он нужен для плана, уберите зачёркивание.")
		case h.cell.Kind == grid.Error || h.cell.Kind == grid.Uncalculated:
			r.refuse(source{value: h.cell, at: at})
		case t.tellsDirection(h.cell.Cell, content[number]):
			r.Error(at, "This column seems to tell inputs from outputs, and Kantor does not read it. Put a minus before the yield of each input.",
				"Похоже, этот столбец отличает расход от выпуска, но Kantor его не читает. Поставьте минус перед каждым расходом.")
		case h.rank != unmatched && h.rank == t.columns[h.index].rank, r.newer[at] && !bare:
		case h.period:
			r.Error(at, "This header is a period, and the table has a column Period too. Give the periods either down or across.",
				"Этот заголовок — период, а в таблице есть и столбец «Период». Расположите периоды либо по строкам, либо по столбцам.")
		case h.rank != unmatched:
			r.Warn(at, "The column {0} was ignored: the plan uses the one in {1}.", "Столбец {0} пропущен: для плана взят столбец в {1}.",
				r.Quote(textOf(h.cell.Cell)), t.at(t.columns[h.index].cell).Address())
		default:
			meant, hint, sure := terms.guess(r.Language, h.cell.Text)
			if meant >= 0 && t.columns[meant].number > 0 {
				hint, sure = "", false
			}
			if sure || bare && content[number].figures && t.sheet != schema.Machines {
				r.Error(at, "This sheet has no column {0}.{1} Its columns are {2}. Correct the header, or call the column Notes if it is not for the plan.",
					"Столбца {0} на этом листе не бывает.{1} Возможные столбцы: {2}. Исправьте заголовок или, если столбец не нужен для плана, назовите его «Примечание».",
					r.Quote(r.headerText(h.cell.Cell)), hint, terms.list(r.Language))
			} else {
				r.Warn(at, "The column {0} was ignored.{1} This sheet's columns are {2}.", "Столбец {0} пропущен.{1} Столбцы этого листа: {2}.",
					r.Quote(r.headerText(h.cell.Cell)), hint, terms.list(r.Language))
			}
		}
	}
}

func (r *reader) warnOfNoHeader(t *table, first value) {
	t.leaveColumn(first.Column, ignored)
	if periods := t.periodColumns(); len(periods) > 0 && periods[0].number < first.Column && first.Column < periods[len(periods)-1].number {
		r.Error(t.cell(periods[0].cell.row, first.Column), "This column has figures and no period. Type the period here, or clear the column.",
			"В этом столбце есть числа, но не указан период. Введите его сюда или очистите столбец.")
		return
	}
	r.Warn(t.at(first), "This figure was ignored, because its column has no header. Move it, or give the column a header.",
		"Это число пропущено: у его столбца нет заголовка. Перенесите число или озаглавьте столбец.")
}

// judgeTitles refuses data above the header, where sorting can put it.
func (r *reader) judgeTitles(t *table) {
	for _, row := range t.grid.Rows {
		if row.Number >= t.header {
			return
		}
		name := row.Cell(t.firstColumn())
		data := slices.ContainsFunc(t.columns[1:], func(c heading) bool { return c.number > 0 && isFigure(row.Cell(c.number)) })
		if !data || isNothing(name) {
			continue
		}
		setting := t.sheet == schema.Settings && r.words.settings.find(name.Text).rank != unmatched
		if setting || r.namedElsewhere(t, 0, spell.Fold(textOf(name))) {
			t.leaveRow(row.Number, ignored)
			r.Error(t.cell(row.Number, name.Column), "This row looks like data, but stands above the header in row {0}. Move it below the header, or delete it.",
				"Эта строка похожа на данные, но стоит выше заголовка в строке {0}. Перенесите её под заголовок или удалите.", r.Number(float64(t.header)))
		}
	}
}
