package sift

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"kantor/internal/calendar"
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// claim is a row of a list that is called a total and does not add up those above it. It may add up those below.
type claim struct {
	label   cell.Value
	figures []float64
	before  []Tally
}

// totalKind says whether a record is a total. A word alone never decides: the
// figures or formulas must bear it out, or else a warning says that they do not.
func (s *sifter) totalKind(rec *locate.Record) locate.Omission {
	keys := rec.Values[:s.Sheet.Keys]
	nameless := !slices.ContainsFunc(keys, func(v cell.Value) bool { return !cell.IsNothing(v.Cell) })
	if s.Matrix != nil {
		nameless = cell.IsNothing(keys[s.Matrix.DownKey].Cell)
	}
	if nameless {
		return s.namelessTotal(rec)
	}
	if s.Sheet.Rows == nil || s.Sheet.NoTotals {
		return locate.Kept
	}
	for i, f := range s.Sheet.Columns {
		divides := f == s.Sheet.Period || f == s.Sheet.Site || f.Names == schema.CustomerNames
		if label := &rec.Values[i]; label.Kind == grid.Text && divides && vocab.Totality(label.Text) == vocab.SurelyTotal {
			if hasMark(rec, grid.Refers) || s.sums(rec, 0, 1) {
				return locate.Total
			}
			return s.claim(rec, *label)
		}
	}
	if s.sumsPeriods(rec) {
		return locate.Total
	}
	for k, key := range keys {
		if label := vocab.Totality(key.Text); label != vocab.NoTotal {
			if why := s.namedTotal(rec, k, label); why != locate.Kept {
				s.cause = k
				return why
			}
		}
	}
	return s.unnamedTotal(rec)
}

// sumsPeriods tells a row for a quarter or a year that is no period of the plan, and adds up the rows above it.
func (s *sifter) sumsPeriods(rec *locate.Record) bool {
	period := s.ColumnOf(s.Sheet.Period)
	if period.Number == 0 || len(s.Periods.Order) == 0 || !hasMark(rec, grid.SumsColumn) && !s.sums(rec, 0, 2) {
		return false
	}
	typed := rec.Values[period.Index].Cell
	return s.Periods.Find(typed) == "" && calendar.Parse(cell.Text(typed)).Kind > max(calendar.Month, calendar.Parse(s.Periods.Order[0]).Kind)
}

// namelessTotal tells a total that has its label outside the column of names, or none.
func (s *sifter) namelessTotal(rec *locate.Record) locate.Omission {
	labelled := slices.IndexFunc(rec.Row.Cells, func(c grid.Cell) bool { return vocab.Totality(c.Text) == vocab.SurelyTotal })
	switch {
	case s.Sheet.Rows == nil && labelled < 0:
		return locate.Kept
	case hasMark(rec, grid.SumsColumn), labelled >= 0 && (hasMark(rec, grid.Refers) || s.sums(rec, s.cause, 1)):
		return locate.Total
	case labelled >= 0:
		return s.claim(rec, cell.Value{Cell: rec.Row.Cells[labelled], Row: rec.Row.Number})
	case hasMark(rec, grid.Refers) && s.sums(rec, s.cause, 1), slices.ContainsFunc(rec.Row.Cells, func(c grid.Cell) bool { return vocab.Totality(c.Text) != vocab.NoTotal }) && s.sums(rec, s.cause, 2):
		return locate.Total
	case s.Matrix != nil || !s.sums(rec, s.cause, 2):
		return locate.Kept
	}
	s.Warn(s.At(rec.Values[0]), "This row has no name and adds up those above, so it was taken for a total. Type Total here, or the name if it is data.",
		"У этой строки нет названия, а её числа равны сумме строк выше, поэтому она принята за итог. Введите сюда «Итого» или название, если это данные.")
	return locate.DoubtfulTotal
}

func hasMark(rec *locate.Record, marks grid.Marks) bool {
	return slices.ContainsFunc(rec.Values[1:], func(v cell.Value) bool { return v.Marks.Has(marks) && cell.IsFigure(v.Cell) })
}

// summingMark is the mark of a formula that adds up the other names of key k.
func (s *sifter) summingMark(k int) grid.Marks {
	if s.runsAcross(k) {
		return grid.SumsRow
	}
	return grid.SumsColumn
}

func (s *sifter) namedTotal(rec *locate.Record, k int, label vocab.TotalLabel) locate.Omission {
	key := rec.Values[k]
	name := spell.Fold(key.Text)
	computed := hasMark(rec, s.summingMark(k)) || label == vocab.SurelyTotal && hasMark(rec, grid.Refers)
	average := vocab.AverageWords[name] && s.averages(rec, k)
	if s.Sheet.Keys == 1 {
		last := rec.Row.Number == s.Body[len(s.Body)-1].Number
		switch {
		case s.realTotals[name], vocab.AverageWords[name] && !last && !computed && len(locate.Namesakes(s.Table, 0)) == 0:
			// The middle one of three shifts.
			return locate.Kept
		case label == vocab.SurelyTotal && (computed || average || s.sums(rec, k, 1) || rec.HasOnlyName()):
			return locate.Total
		case label == vocab.SurelyTotal:
			return s.claim(rec, key)
		case computed || s.sums(rec, k, 2) || s.sums(rec, k, 1) && len(locate.Namesakes(s.Table, 0)) > 0:
			return locate.Total
		}
		return locate.Kept
	}
	if cell.IsNothing(rec.Values[1-k].Cell) {
		if computed || s.sums(rec, k, 1) || !slices.ContainsFunc(rec.Values[2:], func(v cell.Value) bool { return cell.IsFigure(v.Cell) }) {
			return locate.Total
		}
		if label == vocab.SurelyTotal || !s.NamedElsewhere(s.Table, k, name) && !vocab.IsAll(name) {
			return s.claim(rec, key)
		}
		return locate.Kept
	}
	if s.realTotals[name] && label == vocab.MaybeTotal {
		return locate.Kept
	}
	sums, listed := s.sumsOthers(k)[name], s.NamedElsewhere(s.Table, k, name)
	switch {
	case sums && (label == vocab.SurelyTotal || !listed), !listed && (computed || average), !listed && label == vocab.SurelyTotal && s.sumOf(rec) == 0:
		return locate.Total
	case !listed && label == vocab.SurelyTotal:
		s.warnOfTotal(key)
		return locate.DoubtfulTotal
	case s.realTotals[name]:
	case label == vocab.SurelyTotal:
		s.Warn(s.At(key), "{0} was read as a name, since another sheet has it too and its figures are not the sums of the others. If it is a total, delete it.",
			"{0} прочитано как название: оно есть и на другом листе, а его числа не равны суммам остальных. Если это итог, удалите его.", s.Quote(key.Text))
	case !listed && s.Matrix != nil && !vocab.IsAll(name):
		s.Warn(s.At(key), "{0} was read as a name, since its figures are not the sums of the others. If it is a total, delete it.",
			"{0} прочитано как название: его числа не равны суммам остальных. Если это итог, удалите его.", s.Quote(key.Text))
	}
	s.realTotals[name] = true
	return locate.Kept
}

// unnamedTotal tells a total by its figures alone, under a name such as "Per day" that no other sheet has.
// It takes both a formula and the right value to leave it out; with one of them it is read, with a warning.
func (s *sifter) unnamedTotal(rec *locate.Record) locate.Omission {
	for k := range s.Sheet.Keys {
		computed := s.Grid.Marks.Has(grid.SumsColumn|grid.SumsRow) && hasMark(rec, s.summingMark(k))
		if !computed && !s.isLastLine(rec, k) {
			continue
		}
		key := rec.Values[k]
		if cell.IsNothing(key.Cell) || s.NamedElsewhere(s.Table, k, spell.Fold(cell.Text(key.Cell))) {
			continue
		}
		sums := s.sums(rec, k, 2)
		earlier, wasRead := s.suspects[s.At(key)]
		switch {
		case computed && s.Sheet.Keys == 1 && len(locate.Namesakes(s.Table, k)) > 0:
			// No other sheet has the name, so the row could not be used.
			return locate.Total
		case computed && (sums && s.allSum(rec) || s.Matrix != nil && (s.sums(rec, k, 1) && !wasRead || s.isLeft(rec, k))):
			s.cause = k
			return locate.Total
		case computed:
			s.suspects[s.At(key)] = suspect{key, math.MaxInt32}
		case sums && (s.Matrix != nil || s.firstSums(rec)):
			s.suspects[s.At(key)] = suspect{key, earlier.sums + 1}
		default:
			s.suspects[s.At(key)] = suspect{key, math.MinInt32}
		}
	}
	return locate.Kept
}

// suspect is a name that was read, and how many of its figures are sums.
type suspect struct {
	label cell.Value
	sums  int
}

// isLastLine reports whether a record is where a typed total would be, and where nothing else would tell that it is one.
func (s *sifter) isLastLine(rec *locate.Record, k int) bool {
	if s.runsAcross(k) {
		return rec.Across == len(s.Matrix.Across)-1
	}
	return rec.Row.Number == s.lastRow && (s.Matrix != nil || s.Sheet.Keys == 1 && s.Sheet.Since == 0 && len(locate.Namesakes(s.Table, 0)) == 0)
}

// isLeft reports whether a matrix's line was already left out as a total.
func (s *sifter) isLeft(rec *locate.Record, k int) bool {
	if k == s.Matrix.DownKey {
		return s.LeftRows[rec.Row.Number] == locate.Total
	}
	return s.LeftColumns[rec.Values[k].Column] == locate.Total
}

// claim leaves a row out for now. settleClaims warns of it, unless the rows below bear it out.
func (s *sifter) claim(rec *locate.Record, label cell.Value) locate.Omission {
	if s.Matrix != nil || len(s.claims) > notice.MostSearches {
		s.warnOfTotal(label)
		return locate.DoubtfulTotal
	}
	c := claim{label: label, before: slices.Clone(s.tallies)}
	for _, v := range rec.Values {
		x, _ := cell.Rough(v.Cell)
		c.figures = append(c.figures, x)
	}
	s.claims = append(s.claims, c)
	return locate.Total
}

// testClaims drops the claims that the rows read since them, or all the rows, add up to.
func (s *sifter) testClaims() {
	s.claims = slices.DeleteFunc(s.claims, func(c claim) bool {
		for i := s.Sheet.Keys; i < len(c.figures); i++ {
			if x, now := c.figures[i], s.tallies[i]; x != 0 && (cell.AddsUp(x, now.All-c.before[i].All) || cell.AddsUp(x, now.All)) {
				return true
			}
		}
		return false
	})
}

// settleClaims speaks, at the end of a table, of what was called a total and is none, and of what adds up like one and was read.
func (s *sifter) settleClaims() {
	s.testClaims()
	for _, c := range s.claims {
		s.LeaveRow(c.label.Row, locate.DoubtfulTotal)
		s.warnOfTotal(c.label)
	}
	least := 1
	if s.Matrix != nil {
		least = 2
	}
	for _, found := range slices.SortedFunc(maps.Values(s.suspects), func(a, b suspect) int {
		return cmp.Or(cmp.Compare(a.label.Row, b.label.Row), cmp.Compare(a.label.Column, b.label.Column))
	}) {
		if found.sums >= least {
			WarnOfSum(s.Log, s.At(found.label), cell.Text(found.label.Cell))
		}
	}
}

// WarnOfSum speaks of a name that was read as data, and adds up like a total.
func WarnOfSum(r *notice.Log, at model.Cell, name string) {
	r.Warn(at, "{0} was read as data, though its figures sum up the others. If it is a total, call it Total.",
		"{0} прочитано как данные, хотя его числа подводят итог остальным. Если это итог, назовите его «Итого».", r.Quote(name))
}

func (s *sifter) warnOfTotal(key cell.Value) {
	s.Warn(s.At(key), "{0} was taken for a total and left out, though its figures are not the sums of the others. If it is data, give it another name.",
		"{0} принято за итог и пропущено, хотя его числа не равны суммам остальных. Если это данные, назовите их иначе.", s.Quote(key.Text))
}
