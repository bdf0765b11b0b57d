package read

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"kantor/internal/quota"
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// sifter tells a table's data from its totals, headings and notes.
type sifter struct {
	*reader
	*table
	// acrossTallies has one for each column of a matrix, and rowTally is that of its present row.
	acrossTallies []tally
	rowTally      tally
	claims        []claim
	suspects      map[model.Cell]suspect
	// lastRow is the last with a figure, and previous the record that was last read.
	lastRow  int32
	previous [2]value
	// cause is the key whose name left the present record out.
	cause int
	// summing keeps the results of sumsOthers, and others those of namesFor.
	summing [2]nameSet
	others  *spell.Index
	// margins says of each name in a matrix whether isMargin holds.
	margins map[string]bool
}

// data walks the records that are data, and notes why each of the others is not.
func (r *reader) data(t *table) iter.Seq[*record] {
	return func(yield func(*record) bool) {
		s := r.newSifter(t)
		row := int32(0)
		for rec := range t.records() {
			if row != rec.row.Number {
				row, s.rowTally = rec.row.Number, tally{}
			}
			if why := s.sift(rec); why != kept {
				s.leave(rec, why)
				continue
			}
			if s.keep(rec); !yield(rec) {
				return
			}
		}
		if t.overgrown {
			r.stopAt(t.cell(t.header, t.firstColumn()), quota.Rows)
			return
		}
		s.settleClaims()
		r.account(t)
		r.warnOfUnitsAside(t)
	}
}

func (r *reader) newSifter(t *table) *sifter {
	s := &sifter{reader: r, table: t, margins: map[string]bool{}, suspects: map[model.Cell]suspect{}}
	if t.tallies = make([]tally, len(t.columns)); t.matrix != nil {
		s.acrossTallies = make([]tally, len(t.matrix.across))
	}
	for _, row := range slices.Backward(t.body) {
		if !isNothing(row.Cell(t.firstColumn())) && slices.ContainsFunc(row.Cells, isFigure) {
			s.lastRow = row.Number
			break
		}
	}
	return s
}

func (s *sifter) sift(rec *record) omission {
	if s.cause = 0; s.matrix != nil {
		s.cause = s.matrix.downKey
	}
	switch {
	case s.isColumnNumbers(rec):
		return aHeader
	case s.isStruck(rec):
		return struckOut
	}
	switch why := s.totalKind(rec); {
	case why != kept:
		return why
	case s.isSignature(rec), s.isHeading(rec):
		return aNote
	case s.isMargin(rec):
		return ignored
	}
	return kept
}

func (s *sifter) leave(rec *record, why omission) {
	if s.matrix != nil && s.cause != s.matrix.downKey {
		s.leaveColumn(rec.values[s.cause].Column, why)
		s.rowTally.group = 0
		return
	}
	s.leaveRow(rec.row.Number, why)
	if len(s.claims) > 0 {
		s.testClaims()
	}
	for i := range s.tallies {
		s.tallies[i].group = 0
	}
	if s.matrix != nil {
		s.acrossTallies[rec.across].group = 0
	}
}

func (s *sifter) keep(rec *record) {
	// A run is the rows of a list that share a name with the one before.
	same := func(k int) bool {
		return rec.values[k].Text == s.previous[k].Text && rec.values[k].Number == s.previous[k].Number
	}
	runs := s.sheet.Keys > 1 && (same(0) || same(1))
	copy(s.previous[:], rec.values)
	for i := s.sheet.Keys; i < len(rec.values); i++ {
		if !runs && s.sheet.Keys > 1 {
			s.tallies[i].run = 0
		}
		if x, ok := s.figureIn(rec, i); ok {
			if s.tallies[i].add(x); s.matrix != nil {
				s.acrossTallies[rec.across].add(x)
				s.rowTally.add(x)
			}
		}
	}
	n := len(s.readRows)
	if n > 0 && s.readRows[n-1] == rec.row.Number {
		return
	}
	if s.sheet == schema.Yield && (n == 0 || s.readRows[n-1] < rec.row.Number-1) {
		s.judgeSection(rec)
	}
	s.readRows = append(s.readRows, rec.row.Number)
}

// figureIn is the i-th value of a record, if it is a figure. A year or a numbered site is none.
func (t *table) figureIn(rec *record, i int) (float64, bool) {
	if rec.values[i].Kind == grid.Blank || i < len(t.sheet.Columns) && t.sheet.Columns[i].Names != 0 {
		return 0, false
	}
	return roughFigure(rec.values[i].Cell)
}

// isColumnNumbers tells the row "1 2 3" or "А Б 1 2" that official forms have under the header.
func (s *sifter) isColumnNumbers(rec *record) bool {
	cells := rec.row.Cells
	if len(cells) < 2 || len(s.body) < 2 || rec.row.Number != s.body[0].Number {
		return false
	}
	for _, letter := range []string{"А", "Б", "В"} {
		if len(cells) > 1 && cells[0].Text == letter {
			cells = cells[1:]
		}
	}
	for i, c := range cells {
		if x, ok := roughFigure(c); !ok || x != float64(i+1) {
			return false
		}
	}
	first, last := 0, s.sheet.Keys-1
	if s.matrix != nil {
		first, last = s.matrix.downKey, s.matrix.downKey
	}
	if s.namedElsewhere(s.table, last, spell.Fold(textOf(rec.values[last].Cell))) {
		return false
	}
	// Shifts and machines need no other sheet, and may be numbered or lettered: then so is the next.
	next := textOf(s.body[1].Cell(rec.values[first].Column))
	sort := s.sheet.Columns[first].Names
	return sort != schema.ShiftNames && sort != schema.MachineNames || utf8.RuneCountInString(next) > 1 && !allDigits(next)
}

func (rec *record) hasOnlyName() bool {
	return !slices.ContainsFunc(rec.values[1:], func(v value) bool { return !isBlank(v.Cell) })
}

// isHeading tells a row with only a text that no other sheet knows: a heading
// within the table, or a note below it.
func (s *sifter) isHeading(rec *record) bool {
	name := rec.values[0]
	if s.matrix != nil || !rec.hasOnlyName() {
		return false
	}
	if s.sheet == schema.Settings || name.Kind == grid.Error || name.Kind == grid.Uncalculated {
		return false
	}
	typed := textOf(name.Cell)
	if s.sheet.NameIsEnough && s.isWholeRow(typed) {
		return false
	}
	if s.sheet.Keys == 1 && s.sheet.Rows != nil && s.usedInPairs(s.table, spell.Fold(typed)) {
		return false
	}
	if isRemark(typed) && s.sheet != schema.Periods || name.Kind == grid.Date || s.headsGroup(rec.row) {
		return true
	}
	if s.sheet == schema.Shifts {
		return false
	}
	if s.sheet.Keys == 1 && s.sheet.Rows != nil && s.nearName(typed) {
		return false
	}
	s.Warn(s.at(name), "This row has only the text {0}, so it was taken for a heading and left out. If it is data, complete it.",
		"В этой строке есть только текст {0}, поэтому она принята за подзаголовок и пропущена. Если это данные, дополните их.", s.Quote(typed))
	return true
}

// isWholeRow reports whether a text is a name, on a sheet that needs no more than that.
func (s *sifter) isWholeRow(typed string) bool {
	if s.sheet == schema.Periods {
		const mostWords = 6
		return !strings.Contains(typed+" ", ": ") && !strings.HasPrefix(typed, "*") && len(strings.Fields(typed)) <= mostWords
	}
	if s.sheet == schema.Products && isRemark(typed) {
		return false
	}
	return slices.ContainsFunc(s.names[:], func(known spellings) bool { return known.folded[spell.Fold(typed)] != "" })
}

// isMargin tells a line of a matrix that holds something else, such as the demand under each job.
func (s *sifter) isMargin(rec *record) bool {
	if s.matrix == nil {
		return false
	}
	for key, label := range rec.values[:2] {
		margin, seen := s.margins[label.Text]
		if !seen {
			known := s.matrix.knows(label.Cell) || s.hasBothSigns(rec, key)
			if margin = !known && s.headsMargin(label.Text, 1-key); !known && !margin && key == 0 {
				s.warnOfUnlistedMachine(label)
			}
			s.margins[label.Text] = margin
		}
		if margin {
			s.cause = key
			s.Warn(s.at(label), "{0} is like the header of one of Kantor's columns, so this line of the matrix was ignored. If it is a name, list it on its own sheet too.",
				"{0} похоже на заголовок одного из столбцов Kantor, поэтому эта часть матрицы пропущена. Если это название, внесите его и на соответствующий лист.", s.Quote(label.Text))
			return true
		}
	}
	return false
}

// hasBothSigns reports whether the line of a matrix under a record's name is made by one method and used by another, as only a product is.
func (s *sifter) hasBothSigns(rec *record, key int) bool {
	if s.sheet != schema.Yield || !isFigureHeader(rec.values[key].Text, schema.Sheets) {
		return false
	}
	if key == s.matrix.downKey {
		return bothSigns(rec.row.Cells)
	}
	return bothSigns(columnOf(s.body, rec.values[key].Column))
}

// headsMargin reports whether a text is the header of a figure that each name of a key may have.
func (s *sifter) headsMargin(label string, key int) bool {
	sheets := []*schema.Sheet{s.sheet}
	for _, m := range kin(s.table, key) {
		sheets = append(sheets, m.sheet)
	}
	if s.sheet != schema.Yield && s.sheet.Since == 0 {
		// No machine or job is called like a figure, but a product may be: Power, Hours, Остаток.
		sheets = schema.Sheets
	}
	return isFigureHeader(label, sheets)
}

// warnOfUnlistedMachine speaks where Machines lists the others, since any line of a matrix passes for a machine.
func (s *sifter) warnOfUnlistedMachine(label value) {
	if s.sheet == schema.Rates && len(s.mentioned(schema.Machines, 0)) > 1 && label.Kind == grid.Text {
		s.Warn(s.at(label), "{0} is not on the sheet Machines, and was read as one more machine. If it is not one, move it out of the matrix.",
			"{0} нет на листе «Станки»; это прочитано как ещё один станок. Если это не станок, уберите его из матрицы.", s.Quote(label.Text))
	}
}

// signatures are the first words of the lines that end a form.
var signatures = setOf("prepared|checked|approved|signed|compiled|updated|date|source|author|" +
	"составил|составила|проверил|проверила|утвердил|утверждаю|исполнитель|дата|источник|начальник|директор|экономист|главный")

// isSignature tells a row such as "Prepared by | A. Person".
func (s *sifter) isSignature(rec *record) bool {
	key := 0
	if s.matrix != nil {
		key = s.matrix.downKey
	}
	if s.sheet.Rows == nil || s.sheet.NoTotals && !rec.hasOnlyName() || slices.ContainsFunc(rec.values[s.sheet.Keys:], func(v value) bool { return isFigure(v.Cell) }) {
		return false
	}
	name := spell.Fold(rec.values[key].Text)
	parts := wordsOf(name)
	return len(parts) > 0 && signatures[parts[0]] && !s.namedElsewhere(s.table, key, name)
}

// nearName reports whether a text is a misspelling of a name on another sheet. model.Check then offers that name.
func (s *sifter) nearName(typed string) bool {
	if s.others == nil {
		s.others = spell.NewIndex(s.namesFor(s.table, 0).sorted())
	}
	folded := spell.Fold(typed)
	// The plural of a name is a likely heading.
	return !s.namedElsewhere(s.table, 0, strings.TrimSuffix(folded, "s")) && s.others.Slip(folded) >= 0
}

// isRemark tells a text that no one would take for a name.
func isRemark(s string) bool {
	const mostNameWords = 5
	first, _ := utf8.DecodeRuneInString(s)
	return strings.Contains(s, ":") || strings.Contains(s, "__") || first == '*' || len(strings.Fields(s)) > mostNameWords ||
		strings.HasSuffix(s, ".") && strings.Contains(s, " ") || isNotes(s)
}
