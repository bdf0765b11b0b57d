package locate

import (
	"cmp"
	"slices"

	"kantor/internal/calendar"
	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/timeline"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// Periods, or sites, may run across the columns. Such columns follow the sheet's own in
// Table.Columns, so totals, merged cells and stray figures are told as in any list.
// A line gives one figure for each period, and the lines of one name fill the same rows of the input.

// SpreadColumns are the columns that periods or sites head.
func (t *Table) SpreadColumns() []Heading {
	return t.Columns[min(len(t.Columns), len(t.Sheet.Columns)):]
}

// PeriodColumns are the SpreadColumns, if those are periods.
func (t *Table) PeriodColumns() []Heading {
	if t.Spread != t.Sheet.Period {
		return nil
	}
	return t.SpreadColumns()
}

// HasPeriods reports whether the table gives its figures by period, down or across.
func (t *Table) HasPeriods() bool {
	return len(t.PeriodColumns()) > 0 || t.ColumnOf(t.Sheet.PeriodColumn()).Number > 0
}

// HeadsSpread reports whether a cell is the header of one of those.
func (t *Table) HeadsSpread(v cell.Value) bool {
	return slices.ContainsFunc(t.SpreadColumns(), func(c Heading) bool { return c.Number == v.Column && c.Label.Row == v.Row })
}

// ColumnOf is the heading of a field, with Number 0 if the table lacks it.
func (t *Table) ColumnOf(f *schema.Field) Heading {
	if i := slices.Index(t.Sheet.Columns, f); i >= 0 && i < len(t.Columns) {
		return t.Columns[i]
	}
	return Heading{}
}

// markPeriods tells the headings that are periods, and takes from the others the meanings that need periods.
func (t *Table) markPeriods() (periods int) {
	t.partPeriods()
	for k := range t.headings {
		h := &t.headings[k]
		if t.Sheet.Period != nil && h.Rank < vocab.ByName && !h.Label.Marks.Has(grid.Struck) && t.calendar.Find(h.Label.Cell) != "" {
			h.Match, h.IsSpread = vocab.Match{}, true
			periods++
		}
	}
	for k := range t.headings {
		h := &t.headings[k]
		if h.Rank == vocab.Unmatched {
			continue
		}
		// "Week 1" is a period and no header, and "Year" may be anything in a workbook without periods.
		switch f := t.Sheet.Columns[h.Index]; {
		case f.Names == schema.PeriodNames && timeline.LooksLikePeriod(h.Label.Cell),
			f.Names == schema.PeriodNames && h.Rank < vocab.ByNameWithUnit && t.Sheet != schema.Periods && len(t.calendar.Order) == 0:
			h.Match = vocab.Match{}
		case f == schema.Figure && periods == 0:
			h.Match = vocab.Match{}
			// A laboratory calls a property by the Russian name of that column.
			if i := slices.IndexFunc(t.Sheet.Columns, func(f *schema.Field) bool { return f.Names == schema.PropertyNames }); i >= 0 {
				h.Match = vocab.Match{Index: i, Rank: vocab.BySynonymWithUnit}
			}
		}
	}
	return periods
}

// assignPeriods adds the columns of periods, unless the table fills a column Period. It reports whether there are any.
func (t *Table) assignPeriods() bool {
	t.dropYearColumn()
	if i := slices.Index(t.Sheet.Columns, t.Sheet.Period); t.Columns[i].Number > 0 && t.AnyIn(t.Columns[i].Number, cell.IsFilled) {
		if !t.Turned || t.Sheet.Keys > 1 || t.Columns[0].Number > 0 {
			return false
		}
		// On its side, the corner heads the periods and the names have no header.
		t.Columns[0], t.Columns[i] = Heading{Match: vocab.Match{Rank: vocab.BySynonymWithUnit}, Number: t.Columns[i].Number, Label: t.Columns[i].Label}, Heading{}
	}
	for _, h := range t.headings {
		if h.IsSpread {
			t.Columns = append(t.Columns, h)
		}
	}
	t.Spread = t.Sheet.Period
	return true
}

// dropYearColumn takes the meaning Period from a column such as Year, if it holds the sums of the periods across, or their one year.
func (t *Table) dropYearColumn() {
	i := slices.Index(t.Sheet.Columns, t.Sheet.Period)
	h := t.Columns[i]
	if h.Rank == vocab.Unmatched || h.Rank == vocab.ByName || t.Turned {
		return
	}
	sums, years := false, map[float64]bool{}
	for _, row := range t.Body {
		switch c := row.Cell(h.Number); {
		case cell.IsNothing(c):
		case c.Kind != grid.Number || t.calendar.Find(c) != "":
			return
		case cell.IsYear(c):
			years[c.Number] = true
		default:
			sums = true
		}
	}
	if sums || len(years) == 1 {
		t.Columns[i] = Heading{}
		t.headings[slices.IndexFunc(t.headings, func(o Heading) bool { return o.Number == h.Number })].Match = vocab.Match{}
	}
}

// SpreadName is the period or the site that heads a column.
func (w *Workbook) SpreadName(t *Table, c Heading) string {
	if t.Spread == t.Sheet.Site {
		return w.Names.Canonical(schema.SiteNames, cell.RawText(c.Label.Cell))
	}
	return w.Periods.Name(c.Label.Cell)
}

// judgeSpread settles which columns are periods or sites, and which figure each gives.
func (w *Workbook) judgeSpread(t *Table) {
	w.adoptStrays(t)
	columns := t.SpreadColumns()
	above := t.Grid.Row(columns[0].Label.Row - 1)
	type use struct {
		field  int
		period string
	}
	var caption Heading
	seen, named := map[use]cell.Value{}, map[string]bool{}
	for k := range columns {
		c := &columns[k]
		// A figure's name above the periods holds up to the next such name.
		if top := above.Cell(c.Number); top.Kind == grid.Text && !cell.IsFigure(top) {
			if m := t.Terms().FindFigure(top.Text); m.Rank != vocab.Unmatched {
				caption = Heading{Match: m, Label: cell.Value{Cell: top, Row: above.Number}}
			}
		}
		own := cmp.Or(c.Unit, c.beside)
		c.Match, c.Caption = caption.Match, caption.Label
		if m := t.Terms().FindFigure(c.beside); m.Rank != vocab.Unmatched {
			c.Match, c.Caption = m, c.Label
		} else if own != "" {
			c.Unit, c.Caption = own, c.Label
		}
		key := use{c.Index, w.SpreadName(t, *c)}
		if first, twice := seen[key]; twice {
			w.Broken = true
			w.Error(t.At(c.Label), "{0} is listed twice: here and in {1}. Keep one column for it.",
				"{0} указано дважды: здесь и в {1}. Оставьте для него один столбец.", w.Quote(key.period), t.At(first).Address())
		}
		seen[key], named[key.period] = c.Label, true
	}
	if columns[0].Rank == vocab.Unmatched && t.ColumnOf(schema.Figure).Number == 0 && t.Sheet.Main() < 0 {
		w.refuseUnnamedFigures(t)
	}
	if t.Spread == t.Sheet.Site {
		return
	}
	missing := slices.DeleteFunc(slices.Clone(w.Periods.Order), func(p string) bool { return named[p] })
	isStray := func(c Heading) bool { return w.Periods.Find(c.Label.Cell) == "" }
	if len(missing) > 0 && !t.Has((*schema.Field).IsFigure) && !slices.ContainsFunc(columns, isStray) {
		for i := range missing {
			missing[i] = w.Quote(missing[i])
		}
		w.Warn(t.At(columns[len(columns)-1].Label), "This table has no column for {0}, so its rows do not hold then. Add the column, with dashes if that is meant.",
			"В таблице нет столбца для {0}, поэтому тогда её строки не действуют. Добавьте столбец; если так и задумано, поставьте в нём прочерки.", w.Language.List(missing, notice.MostListed))
	}
}

func (w *Workbook) refuseUnnamedFigures(t *Table) {
	w.Broken = true
	at, figures := t.At(t.SpreadColumns()[0].Label), t.Terms().ListFigures(w.Language)
	switch {
	case t.Spread == t.Sheet.Site:
		w.Error(at, "Sites run across here, and nothing says what their figures are. In the cell above this one, type one of {0}.",
			"Здесь пункты идут по столбцам, но не указано, что означают их числа. Введите в ячейку выше одно из: {0}.", figures)
	case !slices.Contains(t.Sheet.Columns, schema.Figure):
		w.Error(at, "Periods run across here, and nothing says what their figures are. Type one of {0} in the cell above this one, or use a column Period.",
			"Здесь периоды идут по столбцам, но не указано, что означают их числа. Введите в ячейку выше одно из: {0}. Или используйте столбец «Период».", figures)
	default:
		w.Error(at, "Periods run across here, and nothing says what their figures are. Add a column Figure, and in each row type one of {0}.",
			"Здесь периоды идут по столбцам, но не указано, что означают их числа. Добавьте столбец «Показатель» и введите в каждой строке одно из: {0}.", figures)
	}
}

// adoptStrays takes for a period each unknown header that stands among the periods or is like them,
// so that model.Check names it. It leaves out a column that adds the periods up.
func (w *Workbook) adoptStrays(t *Table) {
	known, spellings := slices.Clone(t.SpreadColumns()), spell.NewIndex(w.Periods.Order)
	first, last := known[0].Number, known[len(known)-1].Number
	for k, h := range t.headings {
		switch {
		case !h.isUnknown(), h.Label.Marks.Has(grid.Struck), h.Number < t.FirstColumn(), !t.AnyIn(h.Number, cell.IsFigure):
		case t.addsUpPeriods(h, known):
			t.LeaveColumn(h.Number, Total)
		case vocab.Totality(h.Label.Text) != vocab.NoTotal, t.Spread == t.Sheet.Site:
		case first < h.Number && h.Number < last, timeline.LooksLikePeriod(h.Label.Cell), k < mostHeaderCells && spellings.Slip(cell.Text(h.Label.Cell)) >= 0:
			t.headings[k].IsSpread = true
			t.Columns = append(t.Columns, t.headings[k])
		}
	}
	slices.SortFunc(t.SpreadColumns(), func(a, b Heading) int { return cmp.Compare(a.Number, b.Number) })
}

// addsUpPeriods reports whether each figure of a column is a formula that sums its row. Under a word for
// a total or a longer period, it may also be typed: as the sum or the mean of the periods, or of some next to it.
func (t *Table) addsUpPeriods(h Heading, periods []Heading) bool {
	next, _ := slices.BinarySearchFunc(periods, h.Number, func(c Heading, number int32) int { return cmp.Compare(c.Number, number) })
	before := slices.Clone(periods[:next])
	slices.Reverse(before)
	label, length := calendar.Parse(cell.Text(h.Label.Cell)), unit.Parse(h.Label.Text)
	longer := label.Kind > calendar.Parse(t.calendar.Name(periods[max(0, next-1)].Label.Cell)).Kind
	// "9 months" and "Half-year" give only a length.
	longer = longer || label.Kind == calendar.Unknown && (length.Time.IsCalendar() || length.PerTime.IsCalendar()) ||
		label.Ordinal && cell.IsDigit(rune(cell.Text(h.Label.Cell)[0]))
	if vocab.Totality(h.Label.Text) == vocab.NoTotal && !longer {
		return t.sumsFirst(h, nil)
	}
	return t.sumsFirst(h, periods) || t.sumsFirst(h, before) || t.sumsFirst(h, periods[next:])
}

// sumsFirst reports whether every typed figure of a column is the sum or the mean of the same first few of some columns.
func (t *Table) sumsFirst(h Heading, columns []Heading) bool {
	// fails says, for each count of columns from one, that some row does not add up.
	fails := make([]bool, len(columns))
	for _, row := range t.Body {
		c := row.Cell(h.Number)
		total, figure := cell.Rough(c)
		if !figure || c.Marks.Has(grid.SumsRow|grid.SumsColumn) {
			continue
		}
		sum := 0.0
		for k, column := range columns {
			x, _ := cell.Rough(row.Cell(column.Number))
			sum += x
			fails[k] = fails[k] || !cell.AddsUp(total, sum) && !cell.AddsUp(total, sum/float64(k+1))
		}
		if !slices.Contains(fails, false) {
			return false
		}
	}
	return true
}

// likePeriods lists the unknown headers that look like periods, if there are several.
func (t *Table) likePeriods() []Heading {
	like := slices.DeleteFunc(slices.Clone(t.headings), func(h Heading) bool { return h.Rank != vocab.Unmatched || !timeline.LooksLikePeriod(h.Label.Cell) })
	if len(like) < 2 || t.Sheet.Period == nil {
		return nil
	}
	return like
}

// awaitsSpread reports whether a header is that of periods or sites across, which are not known yet.
// Its column Figure then heads no table on its side.
func (t *Table) awaitsSpread() bool {
	return (t.likePeriods() != nil || t.Columns[0].Number > 0 && t.edition.Format > 1) && slices.ContainsFunc(t.headings, func(h Heading) bool {
		m := vocab.Latest().Columns[t.Sheet].Whole(h.Label.Text)
		return m.Rank != vocab.Unmatched && t.Sheet.Columns[m.Index] == schema.Figure
	})
}

// askForPeriods speaks of headers that look like periods, of which the workbook has none. It reports whether they leave the table without figures.
func (w *Workbook) askForPeriods(t *Table) (refused bool) {
	like := t.likePeriods()
	if like == nil || w.Edition.Format < t.Sheet.Period.Since || t.Matrix != nil || slices.ContainsFunc(t.headings, func(h Heading) bool { return h.IsSpread }) {
		return false
	}
	say := w.Warn
	refused = !t.Complete || !t.hasFigures()
	if refused {
		say, w.Broken = w.Error, true
	}
	if first := like[0].Label; len(w.Periods.Order) == 0 {
		say(t.At(first), "These columns are headed like periods, and were not read, since the workbook has none. Add a sheet Periods, with the header Period and under it the periods in order of time.",
			"Эти столбцы озаглавлены как периоды и не прочитаны, потому что периодов в книге нет. Добавьте лист «Периоды» с заголовком «Период» и перечислите под ним периоды по порядку.")
	} else {
		say(t.At(first), "These columns are headed like periods, and were not read, since none is on the sheet Periods: this is {0}, and that sheet starts with {1}. Type the periods alike on both.",
			"Эти столбцы озаглавлены как периоды и не прочитаны: ни одного из них нет на листе «Периоды». Здесь стоит {0}, а тот лист начинается с {1}. Введите периоды одинаково на обоих листах.",
			w.Quote(w.Periods.Name(first.Cell)), w.Quote(w.Periods.Order[0]))
	}
	for _, h := range like {
		t.LeaveColumn(h.Number, Ignored)
	}
	return refused
}
