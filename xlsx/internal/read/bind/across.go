package bind

import (
	"cmp"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// spreader turns the lines of a table with periods or sites across into rows of the input.
type spreader struct {
	*Binder
	t *Table
	// subjects number the names of lines, and rows has the row of each in each period, or in "" for its general row.
	subjects map[schema.Place]int
	rows     map[subjectPeriod]int
	given    map[rowField]model.Cell
	// line holds the present line's names, at index 0 of a table of its own.
	line *model.Input
	// repeated is the last line that was refused as a repeat.
	repeated int32
}

type subjectPeriod struct {
	subject int
	period  string
}

type rowField struct{ row, field int }

func (b *Binder) readAcross(t *Table) {
	s := spreader{Binder: b, t: t, subjects: map[schema.Place]int{}, rows: map[subjectPeriod]int{}, given: map[rowField]model.Cell{}, line: &model.Input{}}
	t.Sheet.Rows.Add(s.line)
	for rec := range t.Data() {
		if !s.readLine(rec) {
			return
		}
	}
}

// readLine reports whether there is room for more.
func (s *spreader) readLine(rec *locate.Record) bool {
	t, own := s.t, len(s.t.Sheet.Columns)
	subject, general := s.readNames(rec), map[int]bool{}
	if t.Spread == t.Sheet.Site {
		return s.readSites(rec, subject)
	}
	for i, f := range t.Sheet.Columns {
		if f.Kind.Numeric() && !cell.IsBlank(rec.Values[i].Cell) {
			general[i] = true
			s.put(rec, s.rowOf(subject, model.Name{}), i, s.Source(t, rec, i))
		}
	}
	named, ok := s.lineFigure(rec)
	if !ok {
		return true
	}
	if named.Rank == vocab.Unmatched && !slices.ContainsFunc(rec.Values[own:], func(v cell.Value) bool { return !cell.IsBlank(v.Cell) }) {
		t.Bare[s.rowOf(subject, model.Name{})] = len(general) == 0
		return s.hasRoom(t, rec)
	}
	gap := false
	for k, c := range t.SpreadColumns() {
		figure, from := s.spreadCell(rec, k, named)
		if figure.Index < 0 {
			return true
		}
		f, period := t.Sheet.Columns[figure.Index], model.Name{Text: s.SpreadName(t.Table, c), Cell: t.At(c.Label)}
		switch {
		case cell.IsBlank(from.Cell) && !general[figure.Index] && !gap:
			gap = true
			s.Error(from.At, "The figure for {0} is missing from this line. Type it, or 0, or a dash if the line does not hold then.",
				"В этой строке пропущено число для периода {0}. Введите его, 0 или прочерк, если строка в этом периоде не действует.", s.Quote(period.Text))
		case cell.IsBlank(from.Cell):
		case cell.IsDash(from.Cell) && !f.Required && !f.Unlimited:
			s.noteEmptied(t, s.line, 0, period.Text, f, from)
		case !s.hasRoom(t, rec):
			return false
		default:
			from.Stated = s.Units.BesideRow(t.Units, rec, f, c.Number, figure)
			row := s.rowOf(subject, period)
			s.put(rec, row, figure.Index, from)
			if i := slices.Index(t.Sheet.Columns, t.Sheet.Variant); general[i] {
				s.put(rec, row, i, s.Source(t, rec, i))
			}
		}
	}
	return true
}

// readSites gives a row to each site that has a figure in a line. The line's other figures hold at each of those.
func (s *spreader) readSites(rec *locate.Record, subject int) bool {
	t := s.t
	named, ok := s.lineFigure(rec)
	for k, c := range t.SpreadColumns() {
		figure, from := s.spreadCell(rec, k, named)
		if !ok || figure.Index < 0 || !s.hasRoom(t, rec) {
			break
		}
		if cell.IsNothing(from.Cell) {
			continue
		}
		from.Stated = s.Units.BesideRow(t.Units, rec, t.Sheet.Columns[figure.Index], c.Number, figure)
		row := s.rowOf(subject, model.Name{Text: s.SpreadName(t.Table, c), Cell: t.At(c.Label)})
		s.put(rec, row, figure.Index, from)
		for i, f := range t.Sheet.Columns {
			if f.Kind.Numeric() && !cell.IsBlank(rec.Values[i].Cell) {
				s.put(rec, row, i, s.Source(t, rec, i))
			}
		}
	}
	return !s.Oversize
}

// spreadCell is a line's cell in the k-th spread column, and the figure that it gives. The Index is -1 if nothing says which.
func (s *spreader) spreadCell(rec *locate.Record, k int, named locate.Heading) (figure locate.Heading, from units.Source) {
	t, c, v := s.t, s.t.SpreadColumns()[k], rec.Values[len(s.t.Sheet.Columns)+k]
	figure = cmp.Or(named, locate.Heading{Match: c.Match, Label: c.Caption})
	if figure.Rank == vocab.Unmatched {
		figure.Index = t.Sheet.Main()
	}
	if figure.Index < 0 {
		s.refuseLine(rec)
	}
	return figure, s.withoutStruck(units.Source{Value: v, At: t.At(v), Sheet: t.Origin, Borrowed: v.Row != rec.Row.Number || v.Column != c.Number})
}

func (s *spreader) refuseLine(rec *locate.Record) {
	if column := s.t.ColumnOf(schema.Figure); column.Number > 0 {
		s.Broken = true
		s.Error(s.t.At(rec.Values[column.Index]), "This line does not say what its figures are. Type one of {0}.",
			"В этой строке не указано, что означают её числа. Введите одно из: {0}.", s.t.Terms().ListFigures(s.Language))
	}
}

// lineFigure is what a line's cell in the column Figure names. It is unmatched if that is blank.
func (s *spreader) lineFigure(rec *locate.Record) (figure locate.Heading, ok bool) {
	i := slices.Index(s.t.Sheet.Columns, schema.Figure)
	if i < 0 || cell.IsNothing(rec.Values[i].Cell) {
		return locate.Heading{}, true
	}
	from, terms := s.Source(s.t, rec, i), s.t.Terms()
	if m := terms.FindFigure(from.Text); m.Rank != vocab.Unmatched {
		return locate.Heading{Match: m, Label: from.Value}, true
	}
	s.Broken = true
	if !s.Refuse(from.Cell, from.At) {
		s.Error(from.At, "This sheet has no figure {0}.{1} Its figures are {2}.", "На этом листе нет показателя {0}.{1} Его показатели: {2}.",
			s.Quote(cell.Text(from.Cell)), terms.Hint(s.Log, from.Text), terms.ListFigures(s.Language))
	}
	return locate.Heading{}, false
}

// readNames reads all that a line has besides figures, and numbers what it is about.
func (s *spreader) readNames(rec *locate.Record) int {
	sheet := s.t.Sheet
	for i, f := range sheet.Columns {
		if !f.Kind.Numeric() && f.Stored() {
			s.store(s.line, f, s.Source(s.t, rec, i), 0)
		}
	}
	key := sheet.PlaceOf(s.line, 0)
	if i := slices.Index(sheet.Columns, sheet.Variant); i >= 0 {
		key.Variant = spell.Fold(cell.RawText(rec.Values[i].Cell))
	}
	if sheet.Separate {
		key.Variant = cell.Plain(float64(rec.Row.Number))
	}
	if _, known := s.subjects[key]; !known {
		s.subjects[key] = len(s.subjects)
	}
	return s.subjects[key]
}

// rowOf is the input's row for a subject in a period or at a site, with the present line's names.
func (s *spreader) rowOf(subject int, period model.Name) int {
	sheet, key := s.t.Sheet, subjectPeriod{subject, period.Text}
	row, known := s.rows[key]
	if !known {
		row = sheet.Rows.Add(s.Input)
		s.rows[key] = row
	}
	for _, f := range sheet.Columns {
		switch {
		case f == s.t.Spread:
			*f.Text(s.Input, row) = period
		case f.Text != nil:
			if own, line := f.Text(s.Input, row), f.Text(s.line, 0); !known || own.Text == "" && line.Text != "" {
				*own = *line
			} else if line.Text != "" && line.Text != own.Text {
				s.refuseSecond(line.Cell, own.Cell, f)
			}
		case f.Choose != nil && f.Typed(s.line, 0):
			at := s.t.Cell(s.t.Rows[len(s.t.Rows)-1], s.t.ColumnOf(f).Number)
			if f.Typed(s.Input, row) && f.Chosen(s.Input, row) != f.Chosen(s.line, 0) {
				s.refuseSecond(at, sheet.Columns[0].Text(s.Input, row).Cell, f)
			}
			f.Choose(s.Input, row, f.Chosen(s.line, 0), at)
		}
	}
	return row
}

// put reads one figure into a row, unless another line has. A general figure may be repeated on each line of its name.
func (s *spreader) put(rec *locate.Record, row, field int, from units.Source) {
	f := s.t.Sheet.Columns[field]
	first, twice := s.given[rowField{row, field}]
	if !twice {
		s.given[rowField{row, field}] = from.At
		s.readField(s.t, rec, f, from, row)
		return
	}
	before := s.t.Typed(first)
	switch period := s.t.Spread.Text(s.Input, row).Text; {
	case period != "" && s.Broken:
	case s.t.ColumnOf(f).Number == from.Column && before.Kind == from.Kind && before.Number == from.Number && before.Text == from.Text:
	case period != "" && s.repeated != rec.Row.Number:
		s.repeated = rec.Row.Number
		s.refuseSecond(from.At, first, f)
	case period == "":
		s.refuseSecond(from.At, first, f)
	}
}

func (s *spreader) refuseSecond(at, first model.Cell, f *schema.Field) {
	s.Error(at, "{0} is given twice for this name: here and in {1}. Keep one.", "{0} указано для этого названия дважды: здесь и в {1}. Оставьте одно.",
		s.Quote(f.Name.In(s.Language)), first.Address())
}
