package read

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// rank says how closely a text names a term. The closest wins a column or a sheet.
type rank uint8

const (
	unmatched rank = iota
	bySynonymWithUnit
	bySynonym
	byNameWithUnit
	byName
)

// match is a term that a text names.
type match struct {
	index int
	rank  rank
	// unit is what followed the name, folded: "kt" in "Demand, kt".
	unit string
	// negated says that the text is one of the field's Negated headers.
	negated bool
}

// vocabulary finds the terms of one list in users' texts.
type vocabulary struct {
	// terms has nil for each that the workbook's format lacks.
	terms []*schema.Term
	keys  map[string]match
	// fields are those of the terms, if they are fields, and figures marks the numeric ones.
	fields  []*schema.Field
	figures []bool
}

func newVocabulary(terms []*schema.Term) *vocabulary {
	v := &vocabulary{terms: terms, figures: make([]bool, len(terms))}
	size := 0
	for _, term := range v.known {
		size += len(term.Also) + 2
	}
	v.keys = make(map[string]match, size)
	for i, term := range v.known {
		for _, synonym := range term.Also {
			v.keys[termKey(synonym)] = match{index: i, rank: bySynonym}
		}
	}
	for i, term := range v.known {
		v.keys[termKey(term.Name.English)] = match{index: i, rank: byName}
		v.keys[termKey(term.Name.Russian)] = match{index: i, rank: byName}
	}
	return v
}

// known walks the terms that the format has.
func (v *vocabulary) known(yield func(int, *schema.Term) bool) {
	for i, term := range v.terms {
		if term != nil && !yield(i, term) {
			return
		}
	}
}

func fieldVocabulary(fields []*schema.Field, format int) *vocabulary {
	terms := make([]*schema.Term, len(fields))
	for i, f := range fields {
		if f.Since <= format {
			terms[i] = &f.Term
		}
	}
	v := newVocabulary(terms)
	v.fields = fields
	for i := range v.known {
		f := fields[i]
		v.figures[i] = f.Kind.Numeric()
		for _, header := range f.Negated {
			v.keys[termKey(header)] = match{index: i, rank: bySynonym, negated: true}
		}
	}
	return v
}

func wordsOf(folded string) []string {
	return strings.FieldsFunc(folded, func(r rune) bool { return r != '%' && r != '‰' && (r == ' ' || unicode.IsPunct(r)) })
}

// termKey is a text without its letter case and punctuation, unless it is all punctuation.
func termKey(s string) string {
	if isKey(s) {
		return s
	}
	folded := spell.Fold(s)
	if isKey(folded) {
		return folded
	}
	return cmp.Or(strings.Join(wordsOf(folded), " "), folded)
}

// isKey reports whether a text is only words of small English or Russian letters, and so its own termKey.
func isKey(s string) bool {
	afterSpace := true
	for _, r := range s {
		letter := 'a' <= r && r <= 'z' || 'а' <= r && r <= 'я'
		if !letter && (r != ' ' || afterSpace) {
			return false
		}
		afterSpace = !letter
	}
	return !afterSpace
}

// whole matches all of a text, in the singular or the plural.
func (v *vocabulary) whole(s string) match {
	key := termKey(s)
	if m, known := v.keys[key]; known {
		return m
	}
	if m, known := v.keys[strings.TrimSuffix(key, "s")]; known {
		return match{index: m.index, rank: bySynonym, negated: m.negated}
	}
	return match{}
}

// longestHeader is the most bytes of a text that can be a header.
const longestHeader = 300

// find matches a text that may have a unit or a qualifier beside the name.
func (v *vocabulary) find(s string) match {
	if len(s) > longestHeader || s == "" {
		return match{}
	}
	if m := v.whole(s); m.rank != unmatched {
		// "Annual demand" is a name with a period in it.
		if first, _, several := strings.Cut(termKey(s), " "); several && m.rank == bySynonym && v.dimension(m) == schema.Quantity && unit.Parse(first).PerTime.Given() {
			m.unit = first
		}
		return m
	}
	for _, cut := range unitCuts(s) {
		if m := v.whole(cut.name); m.rank != unmatched {
			return v.qualified(m, cut)
		}
	}
	folded := spell.Fold(s)
	for _, prefix := range pivotPrefixes {
		if name, has := strings.CutPrefix(folded, prefix); has && v.fields != nil {
			if m := v.find(name); m.rank != unmatched && v.figures[m.index] {
				m.rank = bySynonymWithUnit
				return m
			}
		}
	}
	// 1C writes a field of a thing after a full stop.
	if name, has := strings.CutSuffix(folded, ".наименование"); has {
		return v.whole(name)
	}
	return v.findWorded(folded)
}

// pivotPrefixes are what a pivot table puts before the name of its figures.
var pivotPrefixes = []string{"sum of ", "сумма по полю ", "sum - ", "сумма - "}

func (v *vocabulary) dimension(m match) schema.Dimension {
	if v.fields == nil {
		return schema.AnyUnit
	}
	return v.fields[m.index].Dimension
}

// qualified is the match of a name with what follows it, which may point to another term.
func (v *vocabulary) qualified(m match, cut unitCut) match {
	// In "Capacity (existing)" and "Demand, max, kt" the next word is no unit.
	qualifier, rest := strings.TrimLeft(cut.unit, unitMarks+" "), ""
	if end := strings.IndexAny(qualifier, unitMarks+")]"); end >= 0 {
		qualifier, rest = qualifier[:end], qualifier[end:]
	}
	isTime := needsTime(v.dimension(m)) && unit.Parse(qualifier).Time.Given()
	if turned := v.whole(qualifier + " " + cut.name); turned.rank != unmatched && qualifier != "" && !isTime {
		m, cut.unit = turned, rest
	} else if other := v.whole(qualifier); other.rank == byName && other.index != m.index && v.figures[other.index] && unit.Limit(qualifier).Side == 0 && !isTime {
		return match{}
	} else if other.rank != unmatched && other.index == m.index && other.negated == m.negated && !unit.Parse(qualifier).Measures() {
		cut.unit = rest
	}
	if hasWord(cut.unit, disowning) {
		return match{}
	}
	return v.onItsSide(match{index: m.index, rank: m.rank - 1, unit: cut.unit, negated: m.negated}, cut.name)
}

// onItsSide moves a match such as "Demand (at most)" to the first field of that side. A name that has a side itself stays.
func (v *vocabulary) onItsSide(m match, name string) match {
	if v.fields == nil || v.fields[m.index].Bound == 0 {
		return m
	}
	f, side := v.fields[m.index], sideOf(unit.Limit(m.unit).Side)
	if side == 0 || side == f.Bound || unit.Limit(name).Side != 0 {
		return m
	}
	if i := slices.IndexFunc(v.fields, func(o *schema.Field) bool { return o.Bound == side && o.Dimension == f.Dimension }); i >= 0 && v.terms[i] != nil {
		m.index, m.rank = i, bySynonymWithUnit
	}
	return m
}

// isOfTax tells "excl. VAT" and "без НДС".
func isOfTax(folded string) bool {
	return strings.HasSuffix(folded, " vat") || strings.HasSuffix(folded, " ндс")
}

// findWorded matches the name of an amount with a side or a period before or after it, and no mark between: "Monthly demand", "Спрос не более".
func (v *vocabulary) findWorded(folded string) match {
	const mostWords = 8
	head, tail := folded, ""
	if end := strings.IndexAny(folded, unitMarks); end >= 0 {
		head, tail = folded[:end], folded[end:]
	}
	parts := strings.Fields(head)
	for i := 1; i < len(parts) && len(parts) <= mostWords && v.fields != nil; i++ {
		before, after := strings.Join(parts[:i], " "), strings.Join(parts[i:], " ")
		for _, cut := range []unitCut{{before, after}, {after, before}} {
			m := v.whole(cut.name)
			if m.rank != unmatched && v.dimension(m).IsMoney() && cut.name == before && isOfTax(after) {
				return match{index: m.index, rank: bySynonymWithUnit, unit: cut.unit + tail}
			}
			if m.rank == unmatched || v.dimension(m) != schema.Quantity && v.dimension(m) != schema.QuantityPerHour || hasWord(tail, disowning) {
				continue
			}
			if u := unit.Limit(cut.unit); u.Unknown == "" && (u.Side != 0 && v.fields[m.index].Bound != 0 || u.Side == 0 && u.PerTime.Given()) {
				return v.onItsSide(match{index: m.index, rank: bySynonymWithUnit, unit: cut.unit + tail}, cut.name)
			}
		}
	}
	return match{}
}

const unitMarks = ",([/;:"

// unitCut is one way to part a folded text into a name and a unit.
type unitCut struct{ name, unit string }

// unitCuts lists the places at which a unit may start, the longest name first.
func unitCuts(s string) []unitCut {
	firstLine, _, broken := strings.Cut(strings.TrimSpace(s), "\n")
	lineEnd := -1
	if broken {
		lineEnd = len(spell.Fold(firstLine))
	}
	s = spell.Fold(s)
	var cuts []unitCut
	for i := len(s) - 1; i > 0; i-- {
		starts := strings.IndexByte(unitMarks, s[i]) >= 0 || i == lineEnd
		if !starts && s[i] == ' ' {
			next, _, _ := strings.Cut(s[i+1:], " ")
			starts = next == "-" || isUnit(next)
		}
		if starts {
			cuts = append(cuts, unitCut{strings.TrimSpace(s[:i]), strings.TrimSpace(s[i:])})
		}
	}
	return cuts
}

// isUnit reports whether a word can start a unit with no comma or bracket before it.
func isUnit(word string) bool {
	parts := wordsOf(word)
	if len(parts) == 0 {
		return false
	}
	dated := strings.ContainsFunc(word, isDigit) && unit.Parse(word) == unit.Unit{}
	return parts[0] == "в" || dated || unit.Starts(word) || !strings.ContainsFunc(parts[0], unicode.IsLetter)
}

func setOf(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.SplitSeq(list, "|") {
		set[word] = true
	}
	return set
}

func hasWord(folded string, set map[string]bool) bool {
	return slices.ContainsFunc(wordsOf(folded), func(word string) bool { return set[word] })
}

var (
	// disowning words say that a column holds something other than its name: "Max (old)".
	disowning = setOf("old|previous|last|ignore|ignored|unused|actual|was|change|старая|старый|старые|старое|прошлый|прошлого|прошлом|факт|было|изменение")
	// notes are the headers of columns that are plainly the user's own.
	notes = setOf("note|notes|comment|comments|remark|remarks|description|source|sources|hint|help|meaning|explanation|no|nr|n|#|№|id|" +
		"примечание|примечания|прим|комментарий|комментарии|описание|пояснение|пояснения|подсказка|номер|№ п п|n п п|п п")
	unitHeaders = setOf("unit|units|uom|measure|единица|единицы|ед|ед изм|еи|размерность|единица измерения")
)

func isNotes(header string) bool {
	key := termKey(header)
	return notes[key] || unitHeaders[key] || numberings[key] || identifiers[key] || currencyHeaders[key]
}

// guess is the term that an unmatched text is nearest to, or -1, and a sentence
// that offers it. sure says that the two differ by no more than a slip of the finger.
func (v *vocabulary) guess(l text.Language, s string) (index int, hint string, sure bool) {
	if len(s) > longestHeader {
		return -1, "", false
	}
	var names []string
	var indexes []int
	for i, term := range v.known {
		names, indexes = append(names, term.Name.English, term.Name.Russian), append(indexes, i)
	}
	spellings, tries := spell.NewIndex(names), []string{s}
	for _, cut := range unitCuts(s) {
		tries = append(tries, cut.name)
	}
	for k, search := range []func(string) int{spellings.Slip, spellings.Nearest} {
		for _, try := range tries {
			if i := search(try); i >= 0 {
				return indexes[i/2], spell.DidYouMean(l, try, names[i]), k == 0 && spell.Fold(try) != spell.Fold(names[i])
			}
		}
	}
	for _, word := range wordsOf(spell.Fold(s)) {
		if m := v.whole(word); m.rank != unmatched {
			return m.index, spell.DidYouMean(l, s, v.terms[m.index].Name.In(l)), false
		}
	}
	return -1, "", false
}

// isFigureHeader reports whether a text could head a column of figures on one of the sheets.
func isFigureHeader(s string, sheets []*schema.Sheet) bool {
	return slices.ContainsFunc(sheets, func(sheet *schema.Sheet) bool {
		terms := firstEdition().columns[sheet]
		m := terms.find(s)
		return m.rank != unmatched && terms.figures[m.index] && !m.negated
	})
}

// isKeyHeader reports whether a text could head the names of any of our sheets.
func isKeyHeader(s string) bool {
	return slices.ContainsFunc(schema.Sheets, func(sheet *schema.Sheet) bool {
		m := firstEdition().columns[sheet].whole(s)
		return m.rank != unmatched && m.index < sheet.Keys
	})
}

// list names the terms for a message.
func (v *vocabulary) list(l text.Language) string {
	return v.listSome(l, func(i int) bool { return v.fields == nil || v.fields[i] != schema.Figure })
}

func (v *vocabulary) listFigures(l text.Language) string {
	return v.listSome(l, func(i int) bool { return v.figures[i] })
}

func (v *vocabulary) listSome(l text.Language, listed func(i int) bool) string {
	var names []string
	for i, term := range v.known {
		if listed(i) {
			names = append(names, l.Quote(term.Name.In(l)))
		}
	}
	return strings.Join(names, ", ")
}
