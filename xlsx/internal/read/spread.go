package read

import (
	"cmp"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// spreader turns the lines of a table with periods across into rows of the input.
type spreader struct {
	*reader
	t *table
	// subjects number the names of lines, and rows has the row of each in each period, or in "" for its general row.
	subjects map[[5]string]int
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
	s := spreader{reader: r, t: t, subjects: map[[5]string]int{}, rows: map[subjectPeriod]int{}, given: map[rowField]model.Cell{}, line: &model.Input{}, titles: map[*schema.Field]*stated{}}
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
			row := s.rowOf(subject, period)
			s.put(rec, row, figure.index, from)
			if i := slices.Index(t.sheet.Columns, t.sheet.Variant); general[i] {
				s.put(rec, row, i, s.source(t, rec, i))
			}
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
		if !f.Kind.Numeric() && f.Stored() {
			s.storeIn(s.line, f, s.source(s.t, rec, i), 0)
		}
	}
	var key [5]string
	subject := subjectIn(s.line, sheet, 0)
	copy(key[:], subject[:])
	if key[3], _ = sheet.ScopeOf(s.line, 0); sheet.Separate {
		key[3] = plain(float64(rec.row.Number))
	}
	if i := slices.Index(sheet.Columns, sheet.Variant); i >= 0 {
		key[4] = spell.Fold(rawText(rec.values[i].Cell))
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
	case period != "" && s.broken, f == s.t.sheet.Variant:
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
