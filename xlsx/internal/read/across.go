package read

import (
	"cmp"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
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
	return slices.ContainsFunc(t.body, func(row grid.Row) bool { return !isNothing(cellIn(row, column)) })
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
		if top := cellIn(above, c.number); top.Kind == grid.Text && !isFigure(top) {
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
			return slices.ContainsFunc(t.body, func(row grid.Row) bool { return isFigure(cellIn(row, h.number)) })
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
		c := cellIn(row, h.number)
		total, figure := roughFigure(c)
		if !figure || c.Marks.Has(grid.SumsRow|grid.SumsColumn) {
			return false
		}
		sum := 0.0
		for _, period := range periods {
			x, _ := roughFigure(cellIn(row, period.number))
			sum += x
		}
		return totalness(h.cell.Text) == noTotal || !addsUp(total, sum) && !addsUp(total, sum/float64(len(periods)))
	})
}

// askForPeriods speaks of headers that look like periods in a workbook that has none. It reports whether they leave the table without figures.
func (r *reader) askForPeriods(t *table) (refused bool) {
	if t.sheet.Period == nil || r.words.format < t.sheet.Period.Since || len(r.calendar.order) > 0 || t.matrix != nil {
		return false
	}
	like := slices.DeleteFunc(slices.Clone(t.headings), func(h heading) bool { return h.rank != unmatched || !looksLikePeriod(h.cell.Cell) })
	if len(like) < 2 {
		return false
	}
	say := r.Warn
	if refused = !t.complete || !slices.ContainsFunc(t.columns, func(c heading) bool { return c.number > 0 && t.terms().figures[c.index] }); refused {
		say, r.broken = r.Error, true
	}
	say(t.at(like[0].cell), "These columns are headed like periods, and were not read, since the workbook has none. Add a sheet Periods, with the header Period and under it the periods in order of time.",
		"Эти столбцы озаглавлены как периоды и не прочитаны, потому что периодов в книге нет. Добавьте лист «Периоды» с заголовком «Период» и перечислите под ним периоды по порядку.")
	for _, h := range like {
		t.leaveColumn(h.number, ignored)
	}
	return refused
}

// spreader turns the lines of a table with periods across into rows of the input.
type spreader struct {
	*reader
	t *table
	// subjects number the names of lines, and rows has the row of each in each period, or in "" for its general row.
	subjects map[[4]string]int
	rows     map[subjectPeriod]int
	given    map[rowField]model.Cell
	// line holds the present line's names, at index 0 of a table of its own.
	line *model.Input
	// repeated is the last line that was refused as a repeat.
	repeated int32
	titles   map[*schema.Field]*stated
}

type subjectPeriod struct {
	subject int
	period  string
}

type rowField struct{ row, field int }

func (r *reader) readAcross(t *table) {
	s := spreader{reader: r, t: t, subjects: map[[4]string]int{}, rows: map[subjectPeriod]int{}, given: map[rowField]model.Cell{}, line: &model.Input{}, titles: map[*schema.Field]*stated{}}
	t.sheet.Rows.Add(s.line)
	for rec := range r.data(t) {
		if !s.readLine(rec) {
			return
		}
	}
}

// readLine reports whether there is room for more.
func (s *spreader) readLine(rec *record) bool {
	t, own := s.t, len(s.t.sheet.Columns)
	subject, general := s.readNames(rec), map[int]bool{}
	for i, f := range t.sheet.Columns {
		if f.Kind.Numeric() && !isBlank(rec.values[i].Cell) {
			general[i] = true
			s.put(rec, s.rowOf(subject, model.Name{}), i, s.source(t, rec, i))
		}
	}
	named, ok := s.lineFigure(rec)
	if !ok {
		return true
	}
	if named.rank == unmatched && !slices.ContainsFunc(rec.values[own:], func(v value) bool { return !isBlank(v.Cell) }) {
		t.bare[s.rowOf(subject, model.Name{})] = len(general) == 0
		return s.hasRoom(t, rec)
	}
	gap := false
	for k, c := range t.periodColumns() {
		figure, v := cmp.Or(named, heading{match: c.match, cell: c.caption}), rec.values[own+k]
		if figure.rank == unmatched {
			if figure.index = mainFigure(t.sheet); figure.index < 0 {
				s.refuseLine(rec)
				return true
			}
		}
		f, period := t.sheet.Columns[figure.index], model.Name{Text: s.period(c.cell.Cell), Cell: t.at(c.cell)}
		from := s.withoutStruck(source{value: v, at: t.at(v), sheet: t.origin, borrowed: v.row != rec.row.Number || v.Column != c.number})
		switch {
		case isBlank(from.Cell) && !general[figure.index] && !gap:
			gap = true
			s.Error(from.at, "The figure for {0} is missing from this line. Type it, or 0, or a dash if the line does not hold then.",
				"В этой строке пропущено число для периода {0}. Введите его, 0 или прочерк, если строка в этом периоде не действует.", s.Quote(period.Text))
		case isBlank(from.Cell):
		case isDash(from.Cell) && !f.Required && !f.Unlimited:
			s.noteEmptied(t, s.line, 0, period.Text, f, from)
		case !s.hasRoom(t, rec):
			return false
		default:
			from.unit = s.over(f, s.rowUnit(t, rec, f, c.number), s.headerUnit(f, figure))
			s.put(rec, s.rowOf(subject, period), figure.index, from)
		}
	}
	return true
}

func (s *spreader) headerUnit(f *schema.Field, h heading) stated {
	own := s.over(f, s.state(f, typedUnit{text: h.unit}, s.t.at(h.cell)), stated{})
	if own.Unit == nil {
		if s.titles[f] == nil {
			s.titles[f] = new(s.titleUnit(s.t, f))
		}
		return *s.titles[f]
	}
	return own
}

func (s *spreader) refuseLine(rec *record) {
	if i := slices.Index(s.t.sheet.Columns, schema.Figure); i >= 0 && s.t.columns[i].number > 0 {
		s.broken = true
		s.Error(s.t.at(rec.values[i]), "This line does not say what its figures are. Type one of {0}.",
			"В этой строке не указано, что означают её числа. Введите одно из: {0}.", s.t.terms().listFigures(s.Language))
	}
}

// lineFigure is what a line's cell in the column Figure names. It is unmatched if that is blank.
func (s *spreader) lineFigure(rec *record) (figure heading, ok bool) {
	i := slices.Index(s.t.sheet.Columns, schema.Figure)
	if i < 0 || isNothing(rec.values[i].Cell) {
		return heading{}, true
	}
	from, terms := s.source(s.t, rec, i), s.t.terms()
	if m := terms.find(from.Text); m.rank != unmatched && terms.figures[m.index] && !m.negated {
		return heading{match: m, cell: from.value}, true
	}
	if s.broken = true; !s.refuse(from) {
		s.Error(from.at, "This sheet has no figure {0}.{1} Its figures are {2}.", "На этом листе нет показателя {0}.{1} Его показатели: {2}.",
			s.Quote(textOf(from.Cell)), s.hint(terms, from.Text), terms.listFigures(s.Language))
	}
	return heading{}, false
}

// readNames reads all that a line has besides figures, and numbers what it is about.
func (s *spreader) readNames(rec *record) int {
	sheet := s.t.sheet
	for i, f := range sheet.Columns {
		if !f.Kind.Numeric() && f != schema.Figure {
			s.storeIn(s.line, f, s.source(s.t, rec, i), 0)
		}
	}
	var key [4]string
	subject := subjectIn(s.line, sheet, 0)
	copy(key[:], subject[:])
	if key[3], _ = sheet.ScopeOf(s.line, 0); sheet == schema.Limits {
		// Each line is a rule of its own.
		key[3] = plain(float64(rec.row.Number))
	}
	if _, known := s.subjects[key]; !known {
		s.subjects[key] = len(s.subjects)
	}
	return s.subjects[key]
}

// rowOf is the input's row for a subject in a period, with the present line's names.
func (s *spreader) rowOf(subject int, period model.Name) int {
	sheet, key := s.t.sheet, subjectPeriod{subject, period.Text}
	row, known := s.rows[key]
	if !known {
		row = sheet.Rows.Add(s.in)
		s.rows[key] = row
	}
	for _, f := range sheet.Columns {
		switch {
		case f == sheet.Period:
			*f.Text(s.in, row) = period
		case f.Text != nil:
			if own, line := f.Text(s.in, row), f.Text(s.line, 0); !known || own.Text == "" && line.Text != "" {
				*own = *line
			} else if line.Text != "" && line.Text != own.Text {
				s.refuseSecond(line.Cell, own.Cell, f)
			}
		case f.Choose != nil && f.Typed(s.line, 0):
			at := s.t.cell(s.t.readRows[len(s.t.readRows)-1], s.t.columnOf(f).number)
			if f.Typed(s.in, row) && f.Chosen(s.in, row) != f.Chosen(s.line, 0) {
				s.refuseSecond(at, sheet.Columns[0].Text(s.in, row).Cell, f)
			}
			f.Choose(s.in, row, f.Chosen(s.line, 0), at)
		}
	}
	return row
}

// put reads one figure into a row, unless another line has. A general figure may be repeated on each line of its name.
func (s *spreader) put(rec *record, row, field int, from source) {
	f := s.t.sheet.Columns[field]
	first, twice := s.given[rowField{row, field}]
	if !twice {
		s.given[rowField{row, field}] = from.at
		s.readField(s.t, rec, f, from, row)
		return
	}
	before := valueAt(s.t.origin, first.Row, first.Column)
	switch _, period := s.t.sheet.ScopeOf(s.in, row); {
	case period != "" && s.broken:
	case period != "" && s.repeated != rec.row.Number:
		s.repeated = rec.row.Number
		s.refuseSecond(from.at, first, f)
	case period == "" && (before.Kind != from.Kind || before.Number != from.Number || before.Text != from.Text):
		s.refuseSecond(from.at, first, f)
	}
}

func (s *spreader) refuseSecond(at, first model.Cell, f *schema.Field) {
	s.Error(at, "{0} is given twice for this name: here and in {1}. Keep one.", "{0} указано для этого названия дважды: здесь и в {1}. Оставьте одно.",
		s.Quote(f.Name.In(s.Language)), first.Address())
}
