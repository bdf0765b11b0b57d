package report

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// mostIdle is the longest table of format 2, in lines times figures, that keeps its rows of zeros.
const mostIdle = 1000

// statement is a table of some figures of a register. Without periods it is a list,
// with a row for each line and a column for each figure. With them it reads
// across: a row for each line and figure, and a column for each period.
type statement struct {
	*layout.Table
	*register
	fields []*field
	across bool
	// rows are those that are shown, and rowOf finds them, or model.None, by line and then by field.
	rows  []entry
	rowOf []int32
	// zeros says which rows are folded. It is nil if none is.
	zeros []bool
	// periods are the columns of a statement that reads across, once it is on a page.
	periods []*layout.Column
}

// entry is a row of a statement. In a list its field is 0.
type entry struct{ line, field int32 }

// heading is what stands over a statement.
type heading struct {
	title, note string
	// whole keeps every row, however long the table is. Its zeros are then not folded either, unless folds says so.
	whole, folds bool
}

func (b *builder) tabulate(h heading, r *register, fields ...*field) *statement {
	s := &statement{Table: &layout.Table{Title: h.title, Note: h.note}, register: r, across: b.plant.HasPeriods()}
	for _, f := range fields {
		if !f.omitted && (f.number != nil || !s.across) && (b.plant.Format < 2 || !f.neverGiven(r)) {
			f.home, f.index, s.fields = s, len(s.fields), append(s.fields, f)
		}
	}
	if dropped := s.chooseRows(b.plant.Format > 1 && !h.whole); dropped {
		s.Note = sentences(s.Note, b.Say("Rows that hold only zeros are left out.", "Строки из одних нулей опущены."))
	}
	s.Len = len(s.rows)
	if (!h.whole || h.folds) && (s.across || b.plant.Format > 1 && s.Len > mostCharted) {
		s.foldZeros()
	}
	for _, k := range r.keys {
		s.Columns = append(s.Columns, s.nameColumn(k))
	}
	if slices.ContainsFunc(s.fields, func(f *field) bool { return f.addsOverLines }) && (!s.across || len(s.fields) == 1) {
		s.Total = b.total()
	}
	if s.across {
		return s
	}
	for _, f := range s.fields {
		f.column = &layout.Column{Head: f.head, Kind: f.kind, Sum: f.addsOverLines, Foot: f.foot, Value: func(row int) layout.Value {
			return f.value(int(s.rows[row].line))
		}}
		s.Columns = append(s.Columns, f.column)
	}
	return s
}

// chooseRows leaves out what the input rules out and, from a long table that may be lean, what is zero throughout.
func (s *statement) chooseRows(mayBeLean bool) (dropped bool) {
	n := len(s.fields)
	lean := mayBeLean && s.lines()*n > mostIdle
	s.rowOf = slices.Repeat([]int32{model.None}, s.lines()*s.rowsALine())
	s.rows = make([]entry, 0, s.lines())
	shown := make([]bool, n)
	for line := range s.lines() {
		listed, idle := false, false
		for k, f := range s.fields {
			possible, nonzero := f.presence(s.register, line)
			shown[k] = nonzero || possible && !lean
			listed, idle = listed || shown[k] && !f.input, idle || possible && !shown[k] && !f.input
			if listed && !s.across {
				break
			}
		}
		dropped = dropped || idle && (s.across || !listed)
		for k := range s.rowsALine() {
			if listed && (shown[k] || !s.across) {
				s.rowOf[line*s.rowsALine()+k] = int32(len(s.rows))
				s.rows = append(s.rows, entry{int32(line), int32(k)})
			}
		}
	}
	return dropped
}

// foldZeros folds the rows that hold only zeros, and with them the inputs of a line that has nothing else.
func (s *statement) foldZeros() {
	zeros := make([]bool, s.Len)
	for row, e := range s.rows {
		zeros[row] = true
		for k, f := range s.fields {
			own := !s.across || k == int(e.field) || s.fields[e.field].input
			if own && !f.input && f.number != nil && s.some(int(e.line), func(i int) bool { return math.Abs(f.number(i)) > 0 }) {
				zeros[row] = false
				break
			}
		}
	}
	if slices.Contains(zeros, true) && slices.ContainsFunc(s.fields, func(f *field) bool { return !f.input }) {
		s.zeros, s.Folded = zeros, func(row int) bool { return zeros[row] }
	}
}

// continues reports whether a row is of the same line as the last one above it that is in view.
func (s *statement) continues(row int) bool {
	for above := row - 1; above >= 0 && s.rows[above].line == s.rows[row].line; above-- {
		if s.zeros == nil || !s.zeros[above] {
			return true
		}
	}
	return false
}

func (s *statement) rowsALine() int {
	if s.across {
		return len(s.fields)
	}
	return 1
}

// nameColumn repeats a line's name in each of its rows, so that they can be filtered, but in grey.
func (s *statement) nameColumn(k key) *layout.Column {
	item := func(row int) int { return int(s.first[s.rows[row].line]) }
	c := &layout.Column{Head: k.head, Value: func(row int) layout.Value {
		return marked(layout.Text(k.name(item(row))), s.continues(row), sheet.Muted)
	}}
	if k.link == nil {
		return c
	}
	return Linked(c, s.Len, func(row int) model.Cell { return k.link(item(row)) })
}

// periodColumn shows one of the register's slots.
func (s *statement) periodColumn(head string, slot int) *layout.Column {
	kind := layout.Amounts
	if len(s.fields) == 1 {
		kind = s.fields[0].kind
	}
	return &layout.Column{Head: head, Kind: kind, Sum: s.Total != "", Value: func(row int) layout.Value {
		f, line := s.fields[s.rows[row].field], int(s.rows[row].line)
		var v layout.Value
		if i := s.line(line)[slot]; i != model.None {
			v = f.value(int(i))
		} else if slot == 0 && f.addsOverTime {
			v = marked(layout.Number(s.sum(line, f.number)), f.isTotal, sheet.Total)
		}
		if f.kind != kind {
			return v.Like(f.kind)
		}
		return v
	}}
}

func (s *statement) hasOverall() bool {
	return slices.ContainsFunc(s.rows, func(e entry) bool { return s.fields[e.field].addsOverTime || s.line(int(e.line))[0] != model.None })
}

// row is where a line has the field, or model.None.
func (f *field) row(line int) int {
	switch s := f.home; {
	case s == nil:
		return model.None
	case s.across:
		return int(s.rowOf[line*len(s.fields)+f.index])
	default:
		return int(s.rowOf[line])
	}
}

// cell is where an item has the field, or no cell. The page must be placed.
func (f *field) cell(i int) model.Cell {
	s := f.home
	if s == nil || f.row(int(s.lineOf[i])) == model.None || math.IsNaN(f.number(i)) {
		return model.Cell{}
	}
	row := f.row(int(s.lineOf[i]))
	if !s.across {
		return s.Cell(f.column, row)
	}
	cell := s.Cell(s.periods[0], row)
	cell.Column += int32(s.period(i))
	return cell
}

// nameCell is where an item's first name stands, in the first row of its line.
func (s *statement) nameCell(i int) model.Cell {
	for _, f := range s.fields {
		if row := f.row(int(s.lineOf[i])); row != model.None {
			return s.Cell(s.Columns[0], row)
		}
	}
	return model.Cell{}
}

// page declares a sheet of those statements that have rows. With periods it gives
// them the same columns, so that the first header holds for all of them.
func (b *builder) page(title, note string, statements ...*statement) *layout.Page {
	statements = slices.DeleteFunc(statements, func(s *statement) bool { return s == nil || s.Table == nil || s.Len == 0 })
	page := &layout.Page{Title: title, Note: sentences(b.unproven(), note), Freeze: true}
	overall := false
	if slices.ContainsFunc(statements, func(s *statement) bool { return s.zeros != nil }) {
		page.Note = sentences(page.Note, b.foldedNote())
		// The first header holds for all the tables, so it stays in view.
		if first := statements[0]; first.zeros != nil && !slices.Contains(first.zeros, false) {
			first.zeros[0] = false
		}
	}
	for _, s := range statements {
		page.Tables = append(page.Tables, s.Table)
		if s.across {
			page.Names, overall = max(page.Names, len(s.keys)+min(1, len(s.fields)-1), 1), overall || s.hasOverall()
		}
	}
	for _, s := range statements {
		if s.across {
			b.align(s, page.Names, overall)
		}
	}
	return page
}

// align ends a statement's names in the given column, and adds the periods.
func (b *builder) align(s *statement, names int, overall bool) {
	caption := func(head string, text func(f *field) string) {
		s.Columns = append(s.Columns, &layout.Column{Head: head, Value: func(row int) layout.Value {
			f := s.fields[s.rows[row].field]
			return marked(layout.Text(text(f)), f.isTotal, sheet.Total)
		}})
	}
	if len(s.Columns) < names {
		caption(b.Say("Figure", "Показатель"), func(f *field) string { return f.head })
	}
	for len(s.Columns) < names {
		caption("", func(*field) string { return "" })
	}
	if overall {
		s.Columns = append(s.Columns, s.periodColumn(b.Say("All periods", "Все периоды"), 0))
	}
	for t, period := range b.plant.Periods {
		s.periods = append(s.periods, s.periodColumn(period.Name.Text, 1+t))
	}
	s.Columns = append(s.Columns, s.periods...)
}

func (b *builder) foldedNote() string {
	return b.Say("Rows of zeros are folded away: the + in the margin opens them.", "Строки из одних нулей свёрнуты; их раскрывает «+» на полях.")
}
