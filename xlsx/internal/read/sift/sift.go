// Package sift is the second stage of reading. It tells a table's data from its totals,
// headings and notes, and accounts for every figure that is left.
package sift

import (
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"kantor/internal/quota"
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// Result is a table with its data told from the rest. Its fields are complete once its data has been walked.
type Result struct {
	*locate.Table
	// Rows are the rows that gave data, and Blocks the figures that stand outside the table.
	Rows   []int32
	Blocks []block
	// Signed are the figures whose sign was warned of.
	Signed map[model.Cell]bool

	workbook *locate.Workbook
	// realTotals are the names that sound like totals and are not. All the tables share them.
	realTotals cell.NameSet
	// tallies has the sums of what was read, one for each field.
	tallies []Tally
}

// Tables makes the tables of a workbook ready. Their data is to be walked in schema.ReadingOrder.
func Tables(w *locate.Workbook) (results []*Result) {
	realTotals := cell.NameSet{}
	for _, t := range w.Tables {
		if t.Found() && !w.Oversize {
			results = append(results, &Result{Table: t, Signed: map[model.Cell]bool{}, workbook: w, realTotals: realTotals})
		}
	}
	return results
}

// isStruck tells a record whose name is struck through.
func (s *sifter) isStruck(rec *locate.Record) bool {
	if !s.Grid.Marks.Has(grid.Struck) {
		return false
	}
	for k, key := range rec.Values[:s.Sheet.Keys] {
		if key.Marks.Has(grid.Struck) && !cell.IsNothing(key.Cell) {
			s.cause = k
			s.Warn(s.At(key), "{0} is struck through, so its figures were left out. Delete them, or remove the line if the plan needs them.",
				"{0} зачёркнуто, поэтому его числа пропущены. Удалите их или, если они нужны для плана, уберите зачёркивание.", s.Quote(cell.Text(key.Cell)))
			return true
		}
	}
	return false
}

// sifter tells a table's data from its totals, headings and notes.
type sifter struct {
	*locate.Workbook
	*Result
	// acrossTallies has one for each column of a matrix, and rowTally is that of its present row.
	acrossTallies []Tally
	rowTally      Tally
	claims        []claim
	suspects      map[model.Cell]suspect
	// lastRow is the last with a figure, and previous the record that was last read.
	lastRow  int32
	previous [2]cell.Value
	// cause is the key whose name left the present record out.
	cause int
	// summing keeps the results of sumsOthers, and others those of NamesFor.
	summing [2]cell.NameSet
	others  *spell.Index
	// margins says of each name in a matrix whether isMargin holds.
	margins map[string]bool
}

// Data walks the records that are data, and notes why each of the others is not.
func (t *Result) Data() iter.Seq[*locate.Record] {
	return func(yield func(*locate.Record) bool) {
		s := t.newSifter()
		row := int32(0)
		for rec := range t.Records() {
			if row != rec.Row.Number {
				row, s.rowTally = rec.Row.Number, Tally{}
			}
			if why := s.sift(rec); why != locate.Kept {
				s.leave(rec, why)
				continue
			}
			s.keep(rec)
			if !yield(rec) {
				return
			}
		}
		if t.Overgrown {
			s.StopAt(t.Cell(t.Header, t.FirstColumn()), quota.Rows)
			return
		}
		s.settleClaims()
		s.account()
	}
}

func (t *Result) newSifter() *sifter {
	s := &sifter{Workbook: t.workbook, Result: t, margins: map[string]bool{}, suspects: map[model.Cell]suspect{}}
	t.tallies = make([]Tally, len(t.Columns))
	if t.Matrix != nil {
		s.acrossTallies = make([]Tally, len(t.Matrix.Across))
	}
	for _, row := range slices.Backward(t.Body) {
		if !cell.IsNothing(row.Cell(t.FirstColumn())) && slices.ContainsFunc(row.Cells, cell.IsFigure) {
			s.lastRow = row.Number
			break
		}
	}
	return s
}

// downKey is the key whose names run down the table's first column.
func (s *sifter) downKey() int {
	if s.Matrix != nil {
		return s.Matrix.DownKey
	}
	return 0
}

// runsAcross reports whether the names of a key head the columns of a matrix.
func (s *sifter) runsAcross(key int) bool { return s.Matrix != nil && key != s.Matrix.DownKey }

func (s *sifter) sift(rec *locate.Record) locate.Omission {
	s.cause = s.downKey()
	switch {
	case s.isColumnNumbers(rec):
		return locate.RepeatedHeader
	case s.isStruck(rec):
		return locate.StruckOut
	}
	switch why := s.totalKind(rec); {
	case why != locate.Kept:
		return why
	case s.isSignature(rec), s.isHeading(rec):
		return locate.Note
	case s.isMargin(rec):
		return locate.Ignored
	}
	return locate.Kept
}

func (s *sifter) leave(rec *locate.Record, why locate.Omission) {
	if s.runsAcross(s.cause) {
		s.LeaveColumn(rec.Values[s.cause].Column, why)
		s.rowTally.group = 0
		return
	}
	s.LeaveRow(rec.Row.Number, why)
	if len(s.claims) > 0 {
		s.testClaims()
	}
	for i := range s.tallies {
		s.tallies[i].group = 0
	}
	if s.Matrix != nil {
		s.acrossTallies[rec.Across].group = 0
	}
}

func (s *sifter) keep(rec *locate.Record) {
	// A run is the rows of a list that share a name with the one before.
	same := func(k int) bool {
		return rec.Values[k].Text == s.previous[k].Text && rec.Values[k].Number == s.previous[k].Number
	}
	runs := s.Sheet.Keys > 1 && (same(0) || same(1))
	copy(s.previous[:], rec.Values)
	for i := s.Sheet.Keys; i < len(rec.Values); i++ {
		if !runs && s.Sheet.Keys > 1 {
			s.tallies[i].run = 0
		}
		if x, ok := s.figureIn(rec, i); ok {
			s.tallies[i].Add(x)
			if s.Matrix != nil {
				s.acrossTallies[rec.Across].Add(x)
				s.rowTally.Add(x)
			}
		}
	}
	n := len(s.Rows)
	if n > 0 && s.Rows[n-1] == rec.Row.Number {
		return
	}
	if s.Sheet.HasInputs() && (n == 0 || s.Rows[n-1] < rec.Row.Number-1) {
		s.judgeSection(rec)
	}
	s.Rows = append(s.Rows, rec.Row.Number)
}

// figureIn is the i-th value of a record, if it is a figure. A year or a numbered site is none.
func (t *Result) figureIn(rec *locate.Record, i int) (float64, bool) {
	if rec.Values[i].Kind == grid.Blank || i < len(t.Sheet.Columns) && t.Sheet.Columns[i].Names != 0 {
		return 0, false
	}
	return cell.Rough(rec.Values[i].Cell)
}

// isColumnNumbers tells the row "1 2 3" or "А Б 1 2" that official forms have under the header.
func (s *sifter) isColumnNumbers(rec *locate.Record) bool {
	cells := rec.Row.Cells
	if len(cells) < 2 || len(s.Body) < 2 || rec.Row.Number != s.Body[0].Number {
		return false
	}
	for _, letter := range []string{"А", "Б", "В"} {
		if len(cells) > 1 && cells[0].Text == letter {
			cells = cells[1:]
		}
	}
	for i, c := range cells {
		if x, ok := cell.Rough(c); !ok || x != float64(i+1) {
			return false
		}
	}
	first, last := 0, s.Sheet.Keys-1
	if s.Matrix != nil {
		first, last = s.Matrix.DownKey, s.Matrix.DownKey
	}
	if s.NamedElsewhere(s.Table, last, spell.Fold(cell.Text(rec.Values[last].Cell))) {
		return false
	}
	// Shifts and machines need no other sheet, and may be numbered or lettered: then so is the next.
	next := cell.Text(s.Body[1].Cell(rec.Values[first].Column))
	sort := s.Sheet.Columns[first].Names
	return sort != schema.ShiftNames && sort != schema.MachineNames || utf8.RuneCountInString(next) > 1 && !cell.AllDigits(next)
}

// isHeading tells a row with only a text that no other sheet knows: a heading
// within the table, or a note below it.
func (s *sifter) isHeading(rec *locate.Record) bool {
	name := rec.Values[0]
	if s.Matrix != nil || !rec.HasOnlyName() {
		return false
	}
	if s.Sheet == schema.Settings || name.Kind == grid.Error || name.Kind == grid.Uncalculated {
		return false
	}
	typed := cell.Text(name.Cell)
	if s.Sheet.NameIsEnough && s.isWholeRow(typed) {
		return false
	}
	if s.Sheet.Keys == 1 && s.Sheet.Rows != nil && s.UsedInPairs(s.Table, spell.Fold(typed)) {
		return false
	}
	if isRemark(typed) && s.Sheet != schema.Periods || name.Kind == grid.Date || s.HeadsGroup(rec.Row) {
		return true
	}
	if s.Sheet.NoHeadings {
		return false
	}
	if s.Sheet.Keys == 1 && s.Sheet.Rows != nil && s.nearName(typed) {
		return false
	}
	s.Warn(s.At(name), "This row has only the text {0}, so it was taken for a heading and left out. If it is data, complete it.",
		"В этой строке есть только текст {0}, поэтому она принята за подзаголовок и пропущена. Если это данные, дополните их.", s.Quote(typed))
	return true
}

// isWholeRow reports whether a text is a name, on a sheet that needs no more than that.
func (s *sifter) isWholeRow(typed string) bool {
	if s.Sheet == schema.Periods {
		const mostWords = 6
		return !strings.Contains(typed+" ", ": ") && !strings.HasPrefix(typed, "*") && len(strings.Fields(typed)) <= mostWords
	}
	return s.Names.Has(typed) && (s.Sheet.Site != nil || !isRemark(typed))
}

// isMargin tells a line of a matrix that holds something else, such as the demand under each job.
func (s *sifter) isMargin(rec *locate.Record) bool {
	if s.Matrix == nil {
		return false
	}
	for key, label := range rec.Values[:2] {
		margin, seen := s.margins[label.Text]
		if !seen {
			known := s.Matrix.Knows(label.Cell) || s.hasBothSigns(rec, key)
			margin = !known && s.headsMargin(label.Text, 1-key)
			if !known && !margin && key == 0 {
				s.warnOfUnlistedMachine(label)
			}
			s.margins[label.Text] = margin
		}
		if margin {
			s.cause = key
			s.Warn(s.At(label), "{0} is like the header of one of Kantor's columns, so this line of the matrix was ignored. If it is a name, list it on its own sheet too.",
				"{0} похоже на заголовок одного из столбцов Kantor, поэтому эта часть матрицы пропущена. Если это название, внесите его и на соответствующий лист.", s.Quote(label.Text))
			return true
		}
	}
	return false
}

// hasBothSigns reports whether the line of a matrix under a record's name is made by one method and used by another, as only a product is.
func (s *sifter) hasBothSigns(rec *locate.Record, key int) bool {
	if !s.Sheet.HasInputs() || !vocab.IsFigureHeader(rec.Values[key].Text, schema.Sheets) {
		return false
	}
	if key == s.Matrix.DownKey {
		return locate.BothSigns(rec.Row.Cells)
	}
	return locate.BothSigns(locate.CellsIn(s.Body, rec.Values[key].Column))
}

// headsMargin reports whether a text is the header of a figure that each name of a key may have.
func (s *sifter) headsMargin(label string, key int) bool {
	sheets := []*schema.Sheet{s.Sheet}
	for _, m := range locate.Namesakes(s.Table, key) {
		sheets = append(sheets, m.Sheet)
	}
	if !s.Sheet.HasInputs() && s.Sheet.Since == 0 {
		// No machine or job is called like a figure, but a product may be: Power, Hours, Остаток.
		sheets = schema.Sheets
	}
	return vocab.IsFigureHeader(label, sheets)
}

// warnOfUnlistedMachine speaks where Machines lists the others, since any line of a matrix passes for a machine.
func (s *sifter) warnOfUnlistedMachine(label cell.Value) {
	if roster := s.Sheet.AsMatrix.Roster; roster != nil && len(s.Mentioned(roster, 0)) > 1 && label.Kind == grid.Text {
		s.Warn(s.At(label), "{0} is not on the sheet Machines, and was read as one more machine. If it is not one, move it out of the matrix.",
			"{0} нет на листе «Станки»; это прочитано как ещё один станок. Если это не станок, уберите его из матрицы.", s.Quote(label.Text))
	}
}

// signatures are the first words of the lines that end a form.
var signatures = cell.Set("prepared|checked|approved|signed|compiled|updated|date|source|author|" +
	"составил|составила|проверил|проверила|утвердил|утверждаю|исполнитель|дата|источник|начальник|директор|экономист|главный")

// isSignature tells a row such as "Prepared by | A. Person".
func (s *sifter) isSignature(rec *locate.Record) bool {
	key := s.downKey()
	if s.Sheet.Rows == nil || s.Sheet.NoTotals && !rec.HasOnlyName() || slices.ContainsFunc(rec.Values[s.Sheet.Keys:], func(v cell.Value) bool { return cell.IsFigure(v.Cell) }) {
		return false
	}
	name := spell.Fold(rec.Values[key].Text)
	parts := cell.Words(name)
	return len(parts) > 0 && signatures[parts[0]] && !s.NamedElsewhere(s.Table, key, name)
}

// nearName reports whether a text is a misspelling of a name on another sheet. model.Check then offers that name.
func (s *sifter) nearName(typed string) bool {
	if s.others == nil {
		s.others = spell.NewIndex(slices.Sorted(maps.Keys(s.NamesFor(s.Table, 0))))
	}
	folded := spell.Fold(typed)
	// The plural of a name is a likely heading.
	return !s.NamedElsewhere(s.Table, 0, strings.TrimSuffix(folded, "s")) && s.others.Slip(folded) >= 0
}

// isRemark tells a text that no one would take for a name.
func isRemark(s string) bool {
	const mostNameWords = 5
	first, _ := utf8.DecodeRuneInString(s)
	return strings.Contains(s, ":") || strings.Contains(s, "__") || first == '*' || len(strings.Fields(s)) > mostNameWords ||
		strings.HasSuffix(s, ".") && strings.Contains(s, " ") || vocab.IsNotes(s)
}
