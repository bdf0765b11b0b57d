package read

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// totalLabel is how much a name sounds like that of a total.
type totalLabel uint8

const (
	noTotal totalLabel = iota
	// maybeTotal is such as "Total acids", or "Total nitrogen".
	maybeTotal
	surelyTotal
)

var (
	totalWords = setOf("total|totals|subtotal|subtotals|sub total|grand total|total all|sum|итого|итог|всего|сумма|общий итог|подытог|промежуточный итог|" +
		"average|среднее|средняя|в среднем")
	averageWords = setOf("average|среднее|средняя|в среднем")
	// totalOpenings make a total of whatever follows them.
	totalOpenings = setOf("subtotal|итого|всего")
)

// mayBeTotal looks for three letters of a total word, which spares most names the cost of folding.
func mayBeTotal(name string) bool {
	// last has the three latest letters, 21 bits each.
	const first, second, three = 42, 21, 1<<63 - 1
	var last uint64
	for _, r := range name {
		if 'A' <= r && r <= 'Z' || r >= utf8.RuneSelf {
			r = unicode.ToLower(r)
		}
		switch last = (last<<second | uint64(r)) & three; last {
		case 't'<<first | 'o'<<second | 't', 's'<<first | 'u'<<second | 'm', 'a'<<first | 'v'<<second | 'e', 'a'<<first | 'l'<<second | 'l',
			'т'<<first | 'о'<<second | 'г', 'в'<<first | 'с'<<second | 'е', 'с'<<first | 'у'<<second | 'м', 'с'<<first | 'р'<<second | 'е':
			return true
		}
	}
	return false
}

func totalness(name string) totalLabel {
	if len(name) > longestHeader || !mayBeTotal(name) {
		return noTotal
	}
	parts := wordsOf(spell.Fold(name))
	switch {
	case len(parts) == 0:
		return noTotal
	case totalWords[strings.Join(parts, " ")], totalOpenings[parts[0]]:
		return surelyTotal
	case totalWords[parts[0]] && (namesUnit(name) || isFigureHeader(strings.Join(parts[1:], " "), schema.Sheets)), isAll(spell.Fold(name)) && isKeyHeader(strings.Join(parts[1:], " ")):
		return surelyTotal
	case totalWords[parts[0]], totalWords[parts[len(parts)-1]], isAll(spell.Fold(name)):
		return maybeTotal
	}
	return noTotal
}

func isAll(folded string) bool {
	return folded == "all" || folded == "все" || strings.HasPrefix(folded, "all ") || strings.HasPrefix(folded, "все ")
}

// namesUnit reports whether all but the first word of a name is plainly a unit, as in "Total, t" and not in "Total S".
func namesUnit(name string) bool {
	cuts := unitCuts(name)
	if len(cuts) == 0 {
		return false
	}
	cut := cuts[len(cuts)-1]
	u := unit.Parse(cut.unit)
	marked := strings.ContainsAny(cut.unit[:1], ",([") || u.Money.Given() || u.PerTime.Given() || u.Amount.Size >= 1 && u.Amount.Base == "mass" || u.Amount.Given() && u.Amount.IsCount()
	return totalWords[cut.name] && u.Unknown == "" && u.Measures() && marked
}

// addsUp allows for a total that was rounded and typed.
func addsUp(total, sum float64) bool {
	const slack = 0.002
	return math.Abs(total-sum) <= slack*math.Abs(total)+1e-9
}

// tally adds up figures, for telling a total of them all, of those since the last heading or total, or of those with one name.
type tally struct {
	all, group, run float64
	count           int
}

func (s *tally) add(x float64) {
	s.all, s.group, s.run, s.count = s.all+x, s.group+x, s.run+x, s.count+1
}

func (s *tally) gives(x float64) bool {
	return addsUp(x, s.all) || addsUp(x, s.group) || addsUp(x, s.run)
}

func (s *tally) averages(x float64) bool { return s.count > 0 && addsUp(x, s.all/float64(s.count)) }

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

// allSum reports whether each figure of a record is a summing formula, or the sum of those above.
func (s *sifter) allSum(rec *record) bool {
	for i := s.sheet.Keys; i < len(rec.values) && s.matrix == nil; i++ {
		if x, ok := s.figureIn(rec, i); ok && !rec.values[i].Marks.Has(grid.SumsColumn) && !s.tallies[i].gives(x) {
			return false
		}
	}
	return true
}

func (s *sifter) firstSums(rec *record) bool {
	x, ok := roughFigure(rec.values[s.sheet.Keys].Cell)
	return ok && s.tallies[s.sheet.Keys].gives(x)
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

// tallyFor adds up the figures that the i-th of a record would be the total of, if its k-th name were a total's.
func (s *sifter) tallyFor(rec *record, k, i int) *tally {
	switch {
	case s.matrix == nil:
		return &s.tallies[i]
	case k == s.matrix.downKey:
		return &s.acrossTallies[rec.across]
	}
	return &s.rowTally
}

// sums reports whether a figure of the record is the sum of at least so many before it.
func (s *sifter) sums(rec *record, k, least int) bool {
	for i := s.sheet.Keys; i < len(rec.values); i++ {
		if x, ok := s.figureIn(rec, i); ok && x != 0 && s.tallyFor(rec, k, i).count >= least && s.tallyFor(rec, k, i).gives(x) {
			return true
		}
	}
	return false
}

func (s *sifter) averages(rec *record, k int) bool {
	for i := s.sheet.Keys; i < len(rec.values); i++ {
		if x, ok := s.figureIn(rec, i); ok && s.tallyFor(rec, k, i).averages(x) {
			return true
		}
	}
	return false
}

// sumOf adds up the figures of a record, of which a table of pairs usually has one.
func (t *table) sumOf(rec *record) (sum float64) {
	for i := t.sheet.Keys; i < len(rec.values); i++ {
		x, _ := t.figureIn(rec, i)
		sum += x
	}
	return sum
}

// sumsOthers finds the names of key k that sound like totals, and whose every
// figure is the sum of the others that have the same name for the other key.
func (s *sifter) sumsOthers(k int) nameSet {
	if s.summing[k] != nil {
		return s.summing[k]
	}
	tallies := map[string]*tally{}
	var totals []record
	summing, failing := nameSet{}, nameSet{}
	tallyOf := func(rec *record) *tally {
		other := spell.Fold(textOf(rec.values[1-k].Cell))
		if tallies[other] == nil {
			tallies[other] = &tally{}
		}
		return tallies[other]
	}
	for rec := range s.records() {
		x := s.sumOf(rec)
		sum := tallyOf(rec)
		switch {
		case totalness(rec.values[k].Text) == noTotal:
			sum.add(x)
		case sum.count > 0 && sum.gives(x) && (x != 0 || s.sheet.Since == 0):
			summing[spell.Fold(rec.values[k].Text)] = summing[spell.Fold(rec.values[k].Text)] || sum.count > 1
			sum.group, sum.run = 0, 0
		default:
			// A total may also stand before what it adds up.
			totals = append(totals, record{values: slices.Clone(rec.values)})
		}
	}
	for i := range totals {
		rec := &totals[i]
		x := s.sumOf(rec)
		if name, sum := spell.Fold(rec.values[k].Text), tallyOf(rec); addsUp(x, sum.all) && (x != 0 || s.sheet.Since == 0) {
			summing[name] = summing[name] || sum.count > 1
		} else if !isNothing(rec.values[1-k].Cell) && totalness(rec.values[1-k].Text) == noTotal {
			failing[name] = true
		}
	}
	for name := range failing {
		delete(summing, name)
	}
	s.summing[k] = summing
	return summing
}
