package read

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// claim is a row of a list that is called a total and does not add up those above it. It may add up those below.
type claim struct {
	label   value
	figures []float64
	before  []tally
}

// totalKind says whether a record is a total. A word alone never decides: the
// figures or formulas must bear it out, or else a warning says that they do not.
func (s *sifter) totalKind(rec *record) omission {
	keys := rec.values[:s.sheet.Keys]
	nameless := !slices.ContainsFunc(keys, func(v value) bool { return !isNothing(v.Cell) })
	if s.matrix != nil {
		nameless = isNothing(keys[s.matrix.downKey].Cell)
	}
	if nameless {
		return s.namelessTotal(rec)
	}
	if s.sheet.Rows == nil || s.sheet.NoTotals {
		return kept
	}
	for i, f := range s.sheet.Columns {
		if label := &rec.values[i]; label.Kind == grid.Text && (f == s.sheet.Period || f == s.sheet.Site) && totalness(label.Text) == surelyTotal {
			if hasMark(rec, grid.Refers) || s.sums(rec, 0, 1) {
				return aTotal
			}
			return s.claim(rec, *label)
		}
	}
	for k, key := range keys {
		if label := totalness(key.Text); label != noTotal {
			if why := s.namedTotal(rec, k, label); why != kept {
				s.cause = k
				return why
			}
		}
	}
	return s.unnamedTotal(rec)
}

// namelessTotal tells a total that has its label outside the column of names, or none.
func (s *sifter) namelessTotal(rec *record) omission {
	labelled := slices.IndexFunc(rec.row.Cells, func(c grid.Cell) bool { return totalness(c.Text) == surelyTotal })
	switch {
	case s.sheet.Rows == nil && labelled < 0:
		return kept
	case hasMark(rec, grid.SumsColumn), labelled >= 0 && (hasMark(rec, grid.Refers) || s.sums(rec, s.cause, 1)):
		return aTotal
	case labelled >= 0:
		return s.claim(rec, value{rec.row.Cells[labelled], rec.row.Number})
	case hasMark(rec, grid.Refers) && s.sums(rec, s.cause, 1), slices.ContainsFunc(rec.row.Cells, func(c grid.Cell) bool { return totalness(c.Text) != noTotal }) && s.sums(rec, s.cause, 2):
		return aTotal
	case s.matrix != nil || !s.sums(rec, s.cause, 2):
		return kept
	}
	s.Warn(s.at(rec.values[0]), "This row has no name and adds up those above, so it was taken for a total. Type Total here, or the name if it is data.",
		"У этой строки нет названия, а её числа равны сумме строк выше, поэтому она принята за итог. Введите сюда «Итого» или название, если это данные.")
	return doubtfulTotal
}

func hasMark(rec *record, marks grid.Marks) bool {
	return slices.ContainsFunc(rec.values[1:], func(v value) bool { return v.Marks.Has(marks) && isFigure(v.Cell) })
}

// summingMark is the mark of a formula that adds up the other names of key k.
func (s *sifter) summingMark(k int) grid.Marks {
	if s.matrix != nil && k != s.matrix.downKey {
		return grid.SumsRow
	}
	return grid.SumsColumn
}

func (s *sifter) namedTotal(rec *record, k int, label totalLabel) omission {
	key := rec.values[k]
	name := spell.Fold(key.Text)
	computed := hasMark(rec, s.summingMark(k)) || label == surelyTotal && hasMark(rec, grid.Refers)
	average := averageWords[name] && s.averages(rec, k)
	if s.sheet.Keys == 1 {
		last := rec.row.Number == s.body[len(s.body)-1].Number
		switch {
		case s.realTotals[name], averageWords[name] && !last && !computed && len(kin(s.table, 0)) == 0:
			// The middle one of three shifts.
			return kept
		case label == surelyTotal && (computed || average || s.sums(rec, k, 1) || rec.hasOnlyName()):
			return aTotal
		case label == surelyTotal:
			return s.claim(rec, key)
		case computed || s.sums(rec, k, 2) || s.sums(rec, k, 1) && len(kin(s.table, 0)) > 0:
			return aTotal
		}
		return kept
	}
	if isNothing(rec.values[1-k].Cell) {
		if computed || s.sums(rec, k, 1) || !slices.ContainsFunc(rec.values[2:], func(v value) bool { return isFigure(v.Cell) }) {
			return aTotal
		}
		if label == surelyTotal || !s.namedElsewhere(s.table, k, name) && !isAll(name) {
			return s.claim(rec, key)
		}
		return kept
	}
	if s.realTotals[name] && label == maybeTotal {
		return kept
	}
	sums, listed := s.sumsOthers(k)[name], s.namedElsewhere(s.table, k, name)
	switch {
	case sums && (label == surelyTotal || !listed), !listed && (computed || average), !listed && label == surelyTotal && s.sumOf(rec) == 0:
		return aTotal
	case !listed && label == surelyTotal:
		s.warnOfTotal(key)
		return doubtfulTotal
	case s.realTotals[name]:
	case label == surelyTotal:
		s.Warn(s.at(key), "{0} was read as a name, since another sheet has it too and its figures are not the sums of the others. If it is a total, delete it.",
			"{0} прочитано как название: оно есть и на другом листе, а его числа не равны суммам остальных. Если это итог, удалите его.", s.Quote(key.Text))
	case !listed && s.matrix != nil && !isAll(name):
		s.Warn(s.at(key), "{0} was read as a name, since its figures are not the sums of the others. If it is a total, delete it.",
			"{0} прочитано как название: его числа не равны суммам остальных. Если это итог, удалите его.", s.Quote(key.Text))
	}
	s.realTotals[name] = true
	return kept
}

// unnamedTotal tells a total by its figures alone, under a name such as "Per day" that no other sheet has.
// It takes both a formula and the right value to leave it out; with one of them it is read, with a warning.
func (s *sifter) unnamedTotal(rec *record) omission {
	for k := range s.sheet.Keys {
		computed := s.grid.Marks.Has(grid.SumsColumn|grid.SumsRow) && hasMark(rec, s.summingMark(k))
		if !computed && !s.isLastLine(rec, k) {
			continue
		}
		key := rec.values[k]
		if isNothing(key.Cell) || s.namedElsewhere(s.table, k, spell.Fold(textOf(key.Cell))) {
			continue
		}
		sums := s.sums(rec, k, 2)
		switch {
		case computed && s.sheet.Keys == 1 && len(kin(s.table, k)) > 0:
			// No other sheet has the name, so the row could not be used.
			return aTotal
		case computed && (sums && s.allSum(rec) || s.matrix != nil && (s.sums(rec, k, 1) && !s.suspects[s.at(key)].read || s.isLeft(rec, k))):
			s.cause = k
			return aTotal
		case computed:
			s.suspects[s.at(key)] = suspect{key, math.MaxInt32, true}
		case sums && (s.matrix != nil || s.firstSums(rec)):
			s.suspects[s.at(key)] = suspect{key, s.suspects[s.at(key)].sums + 1, true}
		default:
			s.suspects[s.at(key)] = suspect{key, math.MinInt32, true}
		}
	}
	return kept
}

// suspect is a name that was read, and how many of its figures are sums.
type suspect struct {
	label value
	sums  int
	read  bool
}

// isLastLine reports whether a record is where a typed total would be, and where nothing else would tell that it is one.
func (s *sifter) isLastLine(rec *record, k int) bool {
	if s.matrix != nil && k != s.matrix.downKey {
		return rec.across == len(s.matrix.across)-1
	}
	return rec.row.Number == s.lastRow && (s.matrix != nil || s.sheet.Keys == 1 && s.sheet.Since == 0 && len(kin(s.table, 0)) == 0)
}

// isLeft reports whether a matrix's line was already left out as a total.
func (s *sifter) isLeft(rec *record, k int) bool {
	if k == s.matrix.downKey {
		return s.leftRows[rec.row.Number] == aTotal
	}
	return s.leftColumns[rec.values[k].Column] == aTotal
}

// claim leaves a row out for now. settleClaims warns of it, unless the rows below bear it out.
func (s *sifter) claim(rec *record, label value) omission {
	if s.matrix != nil || len(s.claims) > mostSuggestions {
		s.warnOfTotal(label)
		return doubtfulTotal
	}
	c := claim{label: label, before: slices.Clone(s.tallies)}
	for _, v := range rec.values {
		x, _ := roughFigure(v.Cell)
		c.figures = append(c.figures, x)
	}
	s.claims = append(s.claims, c)
	return aTotal
}

// testClaims drops the claims that the rows read since them, or all the rows, add up to.
func (s *sifter) testClaims() {
	s.claims = slices.DeleteFunc(s.claims, func(c claim) bool {
		for i := s.sheet.Keys; i < len(c.figures); i++ {
			if x, now := c.figures[i], s.tallies[i]; x != 0 && (addsUp(x, now.all-c.before[i].all) || addsUp(x, now.all)) {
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
		s.leaveRow(c.label.row, doubtfulTotal)
		s.warnOfTotal(c.label)
	}
	least := 1
	if s.matrix != nil {
		least = 2
	}
	for _, found := range slices.SortedFunc(maps.Values(s.suspects), func(a, b suspect) int {
		return cmp.Or(cmp.Compare(a.label.row, b.label.row), cmp.Compare(a.label.Column, b.label.Column))
	}) {
		if found.sums >= least {
			s.warnOfSum(s.at(found.label), textOf(found.label.Cell))
		}
	}
}

func (r *reader) warnOfSum(at model.Cell, name string) {
	r.Warn(at, "{0} was read as data, though its figures sum up the others. If it is a total, call it Total.",
		"{0} прочитано как данные, хотя его числа подводят итог остальным. Если это итог, назовите его «Итого».", r.Quote(name))
}

func (s *sifter) warnOfTotal(key value) {
	s.Warn(s.at(key), "{0} was taken for a total and left out, though its figures are not the sums of the others. If it is data, give it another name.",
		"{0} принято за итог и пропущено, хотя его числа не равны суммам остальных. Если это данные, назовите их иначе.", s.Quote(key.Text))
}
