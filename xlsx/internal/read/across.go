package read

import (
	"cmp"
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// Periods may run across the columns. Such columns follow the sheet's own in
// table.columns, so totals, merged cells and stray figures are told as in any list.
// A line gives one figure for each period, and the lines of one name fill the same rows of the input.

// periodColumns are the columns that periods head.
func (t *table) periodColumns() []heading {
	return t.columns[min(len(t.columns), len(t.sheet.Columns)):]
}

// headsPeriod reports whether a cell is the header of a period.
func (t *table) headsPeriod(v value) bool {
	return slices.ContainsFunc(t.periodColumns(), func(c heading) bool { return c.number == v.Column && c.cell.row == v.row })
}

func (t *table) columnOf(f *schema.Field) heading {
	if i := slices.Index(t.sheet.Columns, f); i >= 0 && i < len(t.columns) {
		return t.columns[i]
	}
	return heading{}
}

// markPeriods tells the headings that are periods, and takes from the others the meanings that need periods.
func (t *table) markPeriods() (periods int) {
	for k := range t.headings {
		h := &t.headings[k]
		if t.sheet.Period != nil && h.rank < byName && !h.cell.Marks.Has(grid.Struck) && t.calendar.find(h.cell.Cell) != "" {
			h.match, h.period = match{}, true
			periods++
		}
	}
	for k := range t.headings {
		h := &t.headings[k]
		if h.rank == unmatched {
			continue
		}
		// "Week 1" is a period and no header, and "Year" may be anything in a workbook without periods.
		switch f := t.sheet.Columns[h.index]; {
		case f.Names == schema.PeriodNames && looksLikePeriod(h.cell.Cell),
			f.Names == schema.PeriodNames && h.rank < byNameWithUnit && t.sheet != schema.Periods && len(t.calendar.order) == 0,
			f == schema.Figure && periods == 0:
			h.match = match{}
		}
	}
	return periods
}

// assignPeriods adds the columns of periods, unless the table fills a column Period. It reports whether there are any.
func (t *table) assignPeriods() bool {
	if i := slices.Index(t.sheet.Columns, t.sheet.Period); t.columns[i].number > 0 && t.isFilled(t.columns[i].number) {
		if !t.turned || t.sheet.Keys > 1 || t.columns[0].number > 0 {
			return false
		}
		// On its side, the corner heads the periods and the names have no header.
		t.columns[0], t.columns[i] = heading{match: match{rank: bySynonymWithUnit}, number: t.columns[i].number, cell: t.columns[i].cell}, heading{}
	}
	for _, h := range t.headings {
		if h.period {
			t.columns = append(t.columns, h)
		}
	}
	return true
}

func (t *table) isFilled(column int32) bool {
	return slices.ContainsFunc(t.body, func(row grid.Row) bool { return !isNothing(row.Cell(column)) })
}

// judgePeriods settles which columns are periods and which figure each gives.
func (r *reader) judgePeriods(t *table) {
	r.adoptStrayPeriods(t)
	columns, terms := t.periodColumns(), t.terms()
	var above grid.Row
	if i := slices.IndexFunc(t.grid.Rows, func(row grid.Row) bool { return row.Number == columns[0].cell.row-1 }); i >= 0 {
		above = t.grid.Rows[i]
	}
	type use struct {
		field  int
		period string
	}
	var caption heading
	seen, named := map[use]value{}, map[string]bool{}
	for k := range columns {
		c := &columns[k]
		// A figure's name above the periods holds up to the next such name.
		if top := above.Cell(c.number); top.Kind == grid.Text && !isFigure(top) {
			if m := terms.find(top.Text); m.rank != unmatched && terms.figures[m.index] && !m.negated {
				caption = heading{match: m, cell: value{top, above.Number}}
			}
		}
		c.match, c.caption = caption.match, caption.cell
		key := use{c.index, r.period(c.cell.Cell)}
		if first, twice := seen[key]; twice {
			r.broken = true
			r.Error(t.at(c.cell), "The period {0} is listed twice: here and in {1}. Keep one column for it.",
				"Период {0} указан дважды: здесь и в {1}. Оставьте для него один столбец.", r.Quote(key.period), t.at(first).Address())
		}
		seen[key], named[key.period] = c.cell, true
	}
	if columns[0].rank == unmatched && t.columnOf(schema.Figure).number == 0 && mainFigure(t.sheet) < 0 {
		r.refuseUnnamedFigures(t)
	}
	general := slices.ContainsFunc(t.columns[:len(t.sheet.Columns)], func(c heading) bool { return c.number > 0 && terms.figures[c.index] })
	if missing := slices.DeleteFunc(slices.Clone(r.calendar.order), func(p string) bool { return named[p] }); len(missing) > 0 && !general && !r.hasStrayPeriod(t) {
		for i := range missing {
			missing[i] = r.Quote(missing[i])
		}
		r.Warn(t.at(columns[len(columns)-1].cell), "This table has no column for {0}, so its rows do not hold then. Add the column, with dashes if that is meant.",
			"В таблице нет столбца для {0}, поэтому тогда её строки не действуют. Добавьте столбец; если так и задумано, поставьте в нём прочерки.", r.Language.List(missing, mostListed))
	}
}

func (r *reader) hasStrayPeriod(t *table) bool {
	return slices.ContainsFunc(t.periodColumns(), func(c heading) bool { return r.calendar.find(c.cell.Cell) == "" })
}

func (r *reader) refuseUnnamedFigures(t *table) {
	r.broken = true
	at := t.at(t.periodColumns()[0].cell)
	if !slices.Contains(t.sheet.Columns, schema.Figure) {
		r.Error(at, "Periods run across here, and nothing says whether their figures are Min or Max. Type that in the cell above this one, or use a column Period.",
			"Здесь периоды идут по столбцам, но не указано, минимумы это или максимумы. Введите это в ячейку выше или используйте столбец «Период».")
		return
	}
	r.Error(at, "Periods run across here, and nothing says what their figures are. Add a column Figure, and in each row type one of {0}.",
		"Здесь периоды идут по столбцам, но не указано, что означают их числа. Добавьте столбец «Показатель» и введите в каждой строке одно из: {0}.", t.terms().listFigures(r.Language))
}

func mainFigure(sheet *schema.Sheet) int {
	return slices.IndexFunc(sheet.Columns, func(f *schema.Field) bool { return f.Main })
}

// adoptStrayPeriods takes for a period each unknown header that stands among the periods or is like them,
// so that model.Check names it. It leaves out a column that adds the periods up.
func (r *reader) adoptStrayPeriods(t *table) {
	known, spellings := slices.Clone(t.periodColumns()), spell.NewIndex(r.calendar.order)
	first, last := known[0].number, known[len(known)-1].number
	for k, h := range t.headings {
		figures := func() bool {
			return slices.ContainsFunc(t.body, func(row grid.Row) bool { return isFigure(row.Cell(h.number)) })
		}
		switch {
		case h.rank != unmatched, h.period, isNotes(h.cell.Text), h.cell.Marks.Has(grid.Struck), h.number < t.firstColumn(), !figures():
		case t.addsUpPeriods(h, known):
			t.leaveColumn(h.number, aTotal)
		case totalness(h.cell.Text) != noTotal:
		case first < h.number && h.number < last, looksLikePeriod(h.cell.Cell), k < mostHeaderCells && spellings.Slip(textOf(h.cell.Cell)) >= 0:
			t.headings[k].period = true
			t.columns = append(t.columns, t.headings[k])
		}
	}
	slices.SortFunc(t.periodColumns(), func(a, b heading) int { return cmp.Compare(a.number, b.number) })
}

// addsUpPeriods reports whether each figure of a column is a formula that sums its row, or, under a word for a total, the sum or the mean of the periods.
func (t *table) addsUpPeriods(h heading, periods []heading) bool {
	return !slices.ContainsFunc(t.body, func(row grid.Row) bool {
		c := row.Cell(h.number)
		total, figure := roughFigure(c)
		if !figure || c.Marks.Has(grid.SumsRow|grid.SumsColumn) {
			return false
		}
		sum := 0.0
		for _, period := range periods {
			x, _ := roughFigure(row.Cell(period.number))
			sum += x
		}
		return totalness(h.cell.Text) == noTotal || !addsUp(total, sum) && !addsUp(total, sum/float64(len(periods)))
	})
}

// likePeriods lists the unknown headers that look like periods, if there are several.
func (t *table) likePeriods() []heading {
	like := slices.DeleteFunc(slices.Clone(t.headings), func(h heading) bool { return h.rank != unmatched || !looksLikePeriod(h.cell.Cell) })
	if len(like) < 2 || t.sheet.Period == nil {
		return nil
	}
	return like
}

// awaitsPeriods reports whether a header is that of periods across, though the workbook does not have them. Its column Figure then heads no table on its side.
func (t *table) awaitsPeriods() bool {
	return t.likePeriods() != nil && slices.ContainsFunc(t.headings, func(h heading) bool {
		m := latestEdition().columns[t.sheet].whole(h.cell.Text)
		return m.rank != unmatched && t.sheet.Columns[m.index] == schema.Figure
	})
}

// askForPeriods speaks of headers that look like periods, of which the workbook has none. It reports whether they leave the table without figures.
func (r *reader) askForPeriods(t *table) (refused bool) {
	like := t.likePeriods()
	if like == nil || r.words.format < t.sheet.Period.Since || t.matrix != nil || slices.ContainsFunc(t.headings, func(h heading) bool { return h.period }) {
		return false
	}
	say := r.Warn
	if refused = !t.complete || !slices.ContainsFunc(t.columns, func(c heading) bool { return c.number > 0 && t.terms().figures[c.index] }); refused {
		say, r.broken = r.Error, true
	}
	if first := like[0].cell; len(r.calendar.order) == 0 {
		say(t.at(first), "These columns are headed like periods, and were not read, since the workbook has none. Add a sheet Periods, with the header Period and under it the periods in order of time.",
			"Эти столбцы озаглавлены как периоды и не прочитаны, потому что периодов в книге нет. Добавьте лист «Периоды» с заголовком «Период» и перечислите под ним периоды по порядку.")
	} else {
		say(t.at(first), "These columns are headed like periods, and were not read, since none is on the sheet Periods: this is {0}, and that sheet starts with {1}. Type the periods alike on both.",
			"Эти столбцы озаглавлены как периоды и не прочитаны: ни одного из них нет на листе «Периоды». Здесь стоит {0}, а тот лист начинается с {1}. Введите периоды одинаково на обоих листах.",
			r.Quote(r.period(first.Cell)), r.Quote(r.calendar.order[0]))
	}
	for _, h := range like {
		t.leaveColumn(h.number, ignored)
	}
	return refused
}
