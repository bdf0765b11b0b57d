package vocab

import (
	"slices"
	"strings"

	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// Some headers are phrases that no list of synonyms could hold: "% потерь", "Желаемая дата отгрузки".

// findPhrase matches those. Older formats ignored such columns, and still do.
func (v *Vocabulary) findPhrase(folded string) Match {
	if v.Fields == nil || v.format < schema.LaterSince || cell.HasWord(folded, disowning) {
		return Match{}
	}
	if m := v.findShare(folded); m.Rank != Unmatched {
		return m
	}
	if first, rest, _ := strings.Cut(folded, " "); epithets.Start(first) {
		if m := v.FindFigure(rest); m.Rank != Unmatched {
			m.Rank = BySynonymWithUnit
			return m
		}
	}
	return v.findDueDate(folded)
}

// epithets start the adjectives that leave a figure what it is: "Rated capacity", "Плановая цена".
var epithets = cell.StemsIn("rated|nameplate|design|nominal|planned|budgeted|проектн|производственн|паспортн|номинальн|планов|нормативн")

// findShare matches a share with the per cent before its name.
func (v *Vocabulary) findShare(folded string) Match {
	for _, prefix := range []string{"% of ", "%", "percent ", "per cent ", "процент "} {
		name, has := strings.CutPrefix(folded, prefix)
		if !has {
			continue
		}
		cuts := append([]UnitCut{{Name: name}}, UnitCuts(name)...)
		for _, cut := range cuts {
			if m := v.inAnyCase(cell.Key(cut.Name)); m.Rank != Unmatched && v.Fields[m.Index].Kind == schema.Share {
				return Match{Index: m.Index, Rank: BySynonymWithUnit, Unit: strings.TrimSpace("% " + cut.Unit)}
			}
		}
	}
	return Match{}
}

// inAnyCase is Whole for a name that Russian may have put in the genitive.
func (v *Vocabulary) inAnyCase(name string) Match {
	m := v.Whole(name)
	for _, endings := range genitives {
		if stem, has := strings.CutSuffix(name, endings[0]); has && m.Rank == Unmatched {
			m = v.Whole(stem + endings[1])
		}
	}
	return m
}

var (
	// genitives pair an ending with that of the nominative.
	genitives = [][2]string{{"а", ""}, {"ы", "а"}, {"я", "е"}, {"я", "ь"}, {"и", "ь"}, {"и", "я"}, {"и", "а"}, {"ка", "ок"}, {"ь", "и"}, {"ов", "ы"}}
	dateWords = cell.Set("date|дата|срок")
	// dueStems say that a date is that on which goods are to move.
	dueStems = cell.StemsIn("due|deliv|ship|dispatch|despatch|arriv|receipt|request|requir|promis|expect|need|" +
		"отгруз|постав|достав|поступ|прибыт|приход|исполн|выполн|ожида|желае|требуе|потребност")
)

// findDueDate matches any header that speaks of a date and of a delivery.
func (v *Vocabulary) findDueDate(folded string) Match {
	due := v.Whole("due date")
	isDate := cell.HasWord(folded, dateWords) && !strings.Contains(folded, "фактич")
	if due.Rank == Unmatched || !isDate || !slices.ContainsFunc(cell.Words(folded), dueStems.Start) {
		return Match{}
	}
	return Match{Index: due.Index, Rank: BySynonymWithUnit}
}
