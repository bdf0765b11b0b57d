// Package vocab finds the schema's terms in users' texts: the names of sheets, columns, settings and totals.
package vocab

import (
	"strings"
	"sync"

	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// rank says how closely a text names a term. The closest wins a column or a sheet.
type rank uint8

// The ranks, from the loosest.
const (
	Unmatched rank = iota
	// ByCode is a header such as "Item No.", which gives way to any column of the names themselves.
	ByCode
	BySynonymWithUnit
	BySynonym
	ByNameWithUnit
	ByName
)

// Match is a term that a text names.
type Match struct {
	Index int
	Rank  rank
	// Unit is what followed the name, folded: "kt" in "Demand, kt".
	Unit string
	// Negated says that the text is one of the field's Negated headers.
	Negated bool
}

// Vocabulary finds the terms of one list in users' texts.
type Vocabulary struct {
	// Terms has nil for each that the workbook's format lacks.
	Terms  []*schema.Term
	format int
	// keys, spellings and outlines are made when first needed, since a workbook has few of the sheets.
	keys      func() map[string]Match
	spellings func() *spell.Index
	outlines  func() map[string][]string
	// Fields are those of the terms, if they are fields.
	Fields []*schema.Field
}

func newVocabulary(terms []*schema.Term) *Vocabulary {
	v := &Vocabulary{Terms: terms}
	v.keys, v.outlines = sync.OnceValue(v.listKeys), sync.OnceValue(v.outlineKeys)
	v.spellings = sync.OnceValue(func() *spell.Index {
		names, _ := v.names()
		return spell.NewIndex(names).Copy()
	})
	return v
}

// listKeys gives the match for the cell.Key of every name and synonym. A name wins over a synonym.
func (v *Vocabulary) listKeys() map[string]Match {
	keys := map[string]Match{}
	add := func(m Match, texts ...string) {
		for _, s := range texts {
			keys[cell.Key(s)] = m
		}
	}
	for i, term := range v.known {
		add(Match{Index: i, Rank: BySynonym}, term.Also...)
		if v.Fields == nil {
			continue
		}
		add(Match{Index: i, Rank: BySynonym, Negated: true}, v.Fields[i].Negated...)
		if v.format >= schema.LaterSince {
			add(Match{Index: i, Rank: BySynonym}, v.Fields[i].Later...)
		}
	}
	for i, term := range v.known {
		add(Match{Index: i, Rank: ByName}, term.Name.English, term.Name.Russian)
	}
	return keys
}

// known walks the terms that the format has.
func (v *Vocabulary) known(yield func(int, *schema.Term) bool) {
	for i, term := range v.Terms {
		if term != nil && !yield(i, term) {
			return
		}
	}
}

func fieldVocabulary(fields []*schema.Field, format int) *Vocabulary {
	terms := make([]*schema.Term, len(fields))
	for i, f := range fields {
		if f.Since <= format {
			terms[i] = &f.Term
		}
	}
	v := newVocabulary(terms)
	v.Fields, v.format = fields, format
	return v
}

// IsFigure reports whether a match is that of a numeric field.
func (v *Vocabulary) IsFigure(m Match) bool {
	return m.Rank != Unmatched && v.Fields != nil && v.Fields[m.Index].IsFigure()
}

// FindFigure is Find for a text that must name a numeric field, and not by one of its Negated headers.
func (v *Vocabulary) FindFigure(s string) Match {
	if m := v.Find(s); v.IsFigure(m) && !m.Negated {
		return m
	}
	return Match{}
}

// Whole matches all of a text, in the singular or the plural.
func (v *Vocabulary) Whole(s string) Match {
	key := cell.Key(s)
	if m, known := v.keys()[key]; known {
		return m
	}
	if m, known := v.keys()[strings.TrimSuffix(key, "s")]; known {
		return Match{Index: m.Index, Rank: BySynonym, Negated: m.Negated}
	}
	return Match{}
}

// Find matches a text that may have a unit or a qualifier beside the name.
func (v *Vocabulary) Find(s string) Match {
	if len(s) > cell.LongestHeader || s == "" {
		return Match{}
	}
	if m := v.Whole(s); m.Rank != Unmatched {
		// "Annual demand" is a name with a period in it.
		if first, _, several := strings.Cut(cell.Key(s), " "); several && m.Rank == BySynonym && v.dimension(m) == schema.Quantity && unit.Parse(first).PerTime.Given() {
			m.Unit = first
		}
		return m
	}
	if m := v.findCoded(s); m.Rank != Unmatched {
		return m
	}
	for _, cut := range UnitCuts(s) {
		if m := v.Whole(cut.Name); m.Rank != Unmatched {
			return v.qualified(m, cut)
		}
	}
	folded := spell.Fold(s)
	for _, prefix := range pivotPrefixes {
		if name, has := strings.CutPrefix(folded, prefix); has {
			if m := v.Find(name); v.IsFigure(m) {
				m.Rank = BySynonymWithUnit
				return m
			}
		}
	}
	// 1C writes a field of a thing after a full stop.
	if name, has := strings.CutSuffix(folded, ".наименование"); has {
		return v.Whole(name)
	}
	if m := v.findWorded(folded); m.Rank != Unmatched {
		return m
	}
	if m := v.findLoosely(folded); m.Rank != Unmatched {
		return m
	}
	return v.findPhrase(folded)
}

// pivotPrefixes are what a pivot table puts before the name of its figures.
var pivotPrefixes = []string{"sum of ", "сумма по полю ", "sum - ", "сумма - "}

func (v *Vocabulary) dimension(m Match) schema.Dimension {
	if v.Fields == nil {
		return schema.AnyUnit
	}
	return v.Fields[m.Index].Dimension
}

// names lists the English and the Russian name of each term, and the index of each pair.
func (v *Vocabulary) names() (names []string, indexes []int) {
	for i, term := range v.known {
		names, indexes = append(names, term.Name.English, term.Name.Russian), append(indexes, i)
	}
	return names, indexes
}

// Guess is the term that an unmatched text is nearest to, or -1, and a sentence
// that offers it. sure says that the two differ by no more than a slip of the finger.
func (v *Vocabulary) Guess(l text.Language, s string) (index int, hint string, sure bool) {
	if len(s) > cell.LongestHeader {
		return -1, "", false
	}
	names, indexes := v.names()
	spellings, tries := v.spellings().Copy(), []string{s}
	for _, cut := range UnitCuts(s) {
		tries = append(tries, cut.Name)
	}
	for k, search := range []func(string) int{spellings.Slip, spellings.Nearest} {
		for _, try := range tries {
			if i := search(try); i >= 0 {
				return indexes[i/2], spell.DidYouMean(l, try, names[i]), k == 0 && spell.Fold(try) != spell.Fold(names[i])
			}
		}
	}
	for _, word := range cell.Words(spell.Fold(s)) {
		if m := v.Whole(word); m.Rank != Unmatched {
			return m.Index, spell.DidYouMean(l, s, v.Terms[m.Index].Name.In(l)), false
		}
	}
	return -1, "", false
}

// List names the terms for a message.
func (v *Vocabulary) List(l text.Language) string {
	return v.listSome(l, func(i int) bool { return v.Fields == nil || v.Fields[i] != schema.Figure })
}

// ListFigures names the numeric terms for a message.
func (v *Vocabulary) ListFigures(l text.Language) string {
	return v.listSome(l, func(i int) bool { return v.Fields[i].IsFigure() })
}

func (v *Vocabulary) listSome(l text.Language, listed func(i int) bool) string {
	var names []string
	for i, term := range v.known {
		if listed(i) {
			names = append(names, l.Quote(term.Name.In(l)))
		}
	}
	return strings.Join(names, ", ")
}

// Hint offers the term that a text is nearest to.
func (v *Vocabulary) Hint(l *notice.Log, typed string) string {
	if !l.MaySearch() {
		return ""
	}
	_, hint, _ := v.Guess(l.Language, typed)
	return hint
}
