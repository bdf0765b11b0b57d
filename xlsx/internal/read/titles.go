package read

import (
	"regexp"
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// Titles and notes are free text, so only a unit at the end of one counts, and only if all of it is understood.

// titleUnit finds a unit at the end of a title, or in a matrix's corner: "Costs, $'000", "Minutes a piece".
func (r *reader) titleUnit(t *table, f *schema.Field) stated {
	const mostRows, mostCells = 5, 8
	above := t.grid.Rows[:len(t.grid.Rows)-len(t.body)]
	for _, row := range slices.Backward(above[max(0, len(above)-mostRows):]) {
		for _, c := range row.Cells[:min(len(row.Cells), mostCells)] {
			corner := t.matrix != nil && c.Column == t.matrix.labelColumn
			if c.Kind != grid.Text || len(c.Text) > longestHeader || row.Number >= t.header && !corner || len(row.Cells) > 2 && t.matrix == nil {
				continue
			}
			if f.Dimension == schema.QuantityPerLevel && unit.Parse(c.Text).Percent && !percentage.MatchString(c.Text) {
				r.warnOfTitlePercent(t, t.cell(row.Number, c.Column))
			}
			tails := append(unitCuts(c.Text), unitCut{unit: spell.Fold(c.Text)})
			for _, tail := range slices.Backward(tails) {
				s := r.state(f, typedUnit{text: strings.TrimLeft(tail.unit, `/\ `)}, t.cell(row.Number, c.Column))
				if s.Unit != nil && s.Unknown == "" && s.Side == 0 && !s.Percent && !isInitial(tail.unit) && suitsTitle(f.Dimension, *s.Unit) {
					return s
				}
			}
		}
	}
	return stated{}
}

// percentage finds a figure with its sign, which is no unit.
var percentage = regexp.MustCompile(`\d ?%`)

// suitsTitle reports whether a title's unit is plainly meant for the figures of a dimension.
func suitsTitle(d schema.Dimension, u unit.Unit) bool {
	const hoursInDay = 24
	switch {
	case d.IsMoney():
		return u.Money.Given() && !u.PerTime.Given() && !u.Time.Given() && (d == schema.MoneyPerQuantity || !u.PerAmount.Given())
	case u.Money.Given():
		return false
	case d == schema.QuantityPerHour || d == schema.HoursPerQuantity:
		return u.Time.IsClock() && !u.Amount.Given() || u.Time.Given() && u.PerAmount.Given() || !u.Time.Given() && !u.PerAmount.Given() && u.PerTime.Given() && u.PerTime.Total() <= hoursInDay
	case d == schema.Quantity:
		return !u.Time.Given() && !u.PerAmount.Given() && (u.Amount.Given() && !u.Amount.IsOwn() && !u.Amount.IsWorker() || u.PerTime.Given() && !u.Amount.Given())
	}
	return false
}

// warnOfTitlePercent speaks where a title says % and the figures are too large to be fractions.
func (r *reader) warnOfTitlePercent(t *table, at model.Cell) {
	for rec := range t.records() {
		if c := rec.values[t.sheet.Keys]; c.Kind == grid.Number && !c.Percent && !c.Marks.Has(grid.Captioned) && c.Number > 1 && !strings.Contains(t.columns[t.sheet.Keys].unit, "%") {
			r.Warn(at, "This says %, but the figures were read as they stand: {0} is not {0}%. If they are per cent, type each with its sign.",
				"Здесь стоит %, но числа прочитаны как есть: {0} — это не {0}%. Если это проценты, введите каждое число со знаком %.", r.Number(c.Number))
			return
		}
	}
}

// warnOfUnitsAside speaks where a note on a sheet of rates ends in another unit of time than the one that was taken.
func (r *reader) warnOfUnitsAside(t *table) {
	i := slices.IndexFunc(t.sheet.Columns, func(f *schema.Field) bool { return f.Dimension == schema.QuantityPerHour })
	if i < 0 || t.matrix == nil && t.columns[i].number == 0 {
		return
	}
	f, read, tried := t.sheet.Columns[i], t.readColumns(), map[string]bool{}
	for _, row := range t.body {
		for _, c := range row.Cells {
			if c.Kind != grid.Text || len(c.Text) > longestHeader || tried[c.Text] || len(tried) > mostSuggestions {
				continue
			}
			if _, inTable := slices.BinarySearch(read, c.Column); inTable && len(row.Cells) > 1 || t.hasUnitsIn(c.Column) {
				continue
			}
			tried[c.Text] = true
			for _, tail := range append(unitCuts(c.Text), unitCut{unit: c.Text}) {
				u := unit.Parse(tail.unit)
				pace, speed := u.Time.Given() && u.PerAmount.Given(), u.Amount.Given() && u.PerTime.Given()
				if taken := conversionOf(f.Dimension, u); u.Unknown == "" && (pace || speed) && !strings.ContainsFunc(tail.name, isDigit) && !strings.ContainsFunc(tail.unit[:1], isDigit) && taken != asItStands && !r.converted[conversionUse{f, taken}] {
					r.Warn(t.cell(row.Number, c.Column), "This note names the unit {0}, but notes are not read. {1} If the figures are in that unit, put it in the header or in a column Unit.",
						"В этом примечании названа единица {0}, но примечания не читаются. {1} Если числа даны в ней, укажите её в заголовке или в столбце «Единица».", r.Quote(bareUnit(tail.unit)), r.define(f))
					return
				}
			}
		}
	}
}
