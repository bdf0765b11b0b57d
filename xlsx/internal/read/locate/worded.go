package locate

import (
	"strings"

	"kantor/internal/calendar"
	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/unit"
)

// A period across may share its header with a unit or with the name of its figure: "January, t", "Plan for May", "Jan-27 forecast".

// planWords say nothing of a figure. Other short words may: "To May" is a running total.
var planWords = cell.Set("plan|planned|budget|план|бюджет")

// partPeriods leaves only the period in each such header, if the same words stand beside several periods.
func (t *Table) partPeriods() {
	if t.Sheet.Period == nil || len(t.calendar.Order) < 2 {
		return
	}
	type parted struct {
		heading       int
		period, words string
	}
	var found []parted
	// first has a period that some words stand beside, and several says that they stand beside another too.
	first, several := map[string]string{}, map[string]bool{}
	for k, h := range t.headings[:min(len(t.headings), mostHeaderCells)] {
		if h.Label.Kind != grid.Text || h.Rank == vocab.ByName || h.Rank == vocab.BySynonym || h.IsSpread || t.calendar.Find(h.Label.Cell) != "" {
			continue
		}
		period, words := t.partPeriod(spell.Fold(h.Label.Text))
		if period == "" {
			continue
		}
		found = append(found, parted{k, period, words})
		several[words] = several[words] || first[words] != "" && first[words] != period
		first[words] = period
	}
	for _, p := range found {
		if h := &t.headings[p.heading]; several[p.words] {
			h.Match, h.Label.Text, h.beside = vocab.Match{}, p.period, p.words
		}
	}
}

// partPeriod finds the longest name of a period at either end of a header whose other words are understood.
func (t *Table) partPeriod(header string) (period, words string) {
	const mostWords = 8
	parts := strings.Fields(header)
	for n := len(parts) - 1; n > 0 && len(parts) <= mostWords; n-- {
		for _, sides := range [][2][]string{{parts[:n], parts[n:]}, {parts[len(parts)-n:], parts[:len(parts)-n]}} {
			name := strings.Join(sides[0], " ")
			if !calendar.IsPlainlyPeriod(name) {
				continue
			}
			period, words = t.calendar.Find(grid.Cell{Kind: grid.Text, Text: name}), withoutLink(sides[1])
			u := unit.Parse(words)
			isUnit := u.Unknown == "" && u.Side == 0 && !u.Whole && (u.Measures() || cell.HasWord(words, planWords))
			if period != "" && (isUnit || t.Terms().FindFigure(words).Rank != vocab.Unmatched) {
				return period, words
			}
		}
	}
	return "", ""
}

// withoutLink joins words, less the one that leads to the period.
func withoutLink(words []string) string {
	switch words[len(words)-1] {
	case "for", "in", "на", "за", "в":
		words = words[:len(words)-1]
	}
	return strings.Trim(strings.Join(words, " "), ",:- ")
}
