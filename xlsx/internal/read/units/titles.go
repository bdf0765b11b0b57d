package units

import (
	"regexp"
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// Titles and notes are free text, so only a unit at the end of one counts, and only if all of it is understood.

// titleUnit finds a unit at the end of a title, or in a matrix's corner: "Costs, $'000", "Minutes a piece".
func (r *Reader) titleUnit(t *locate.Table, f *schema.Field) Stated {
	const mostRows, mostCells = 5, 8
	above := t.Grid.Rows[:len(t.Grid.Rows)-len(t.Body)]
	for _, row := range slices.Backward(above[max(0, len(above)-mostRows):]) {
		for _, c := range row.Cells[:min(len(row.Cells), mostCells)] {
			corner := t.Matrix != nil && c.Column == t.Matrix.LabelColumn
			if c.Kind != grid.Text || len(c.Text) > cell.LongestHeader || row.Number >= t.Header && !corner || len(row.Cells) > 2 && t.Matrix == nil {
				continue
			}
			if f.Dimension == schema.QuantityPerLevel && unit.Parse(c.Text).Percent && !percentage.MatchString(c.Text) {
				r.warnOfTitlePercent(t, t.Cell(row.Number, c.Column))
			}
			tails := append(vocab.UnitCuts(c.Text), vocab.UnitCut{Unit: spell.Fold(c.Text)})
			for _, tail := range slices.Backward(tails) {
				s := r.state(f, typedUnit{text: strings.TrimLeft(tail.Unit, `/\ `)}, t.Cell(row.Number, c.Column))
				if s.Unit != nil && s.Unknown == "" && s.Side == 0 && !s.Percent && !vocab.IsInitial(tail.Unit) && suitsTitle(f.Dimension, *s.Unit) {
					return s
				}
			}
		}
	}
	return Stated{}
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
func (r *Reader) warnOfTitlePercent(t *locate.Table, at model.Cell) {
	for rec := range t.Records() {
		if c := rec.Values[t.Sheet.Keys]; c.Kind == grid.Number && !c.Percent && !c.Marks.Has(grid.Captioned) && c.Number > 1 && !strings.Contains(t.Columns[t.Sheet.Keys].Unit, "%") {
			r.Warn(at, "This says %, but the figures were read as they stand: {0} is not {0}%. If they are per cent, type each with its sign.",
				"Здесь стоит %, но числа прочитаны как есть: {0} — это не {0}%. Если это проценты, введите каждое число со знаком %.", r.Number(c.Number))
			return
		}
	}
}

// WarnOfUnitsAside speaks where a note on a sheet of rates ends in another unit of time than the one that was taken.
func (r *Reader) WarnOfUnitsAside(t *locate.Table) {
	i := slices.IndexFunc(t.Sheet.Columns, func(f *schema.Field) bool { return f.Dimension == schema.QuantityPerHour })
	if i < 0 || t.Matrix == nil && t.Columns[i].Number == 0 {
		return
	}
	f, read, tried := t.Sheet.Columns[i], t.ReadColumns(), map[string]bool{}
	for _, row := range t.Body {
		for _, c := range row.Cells {
			if c.Kind != grid.Text || len(c.Text) > cell.LongestHeader || tried[c.Text] || len(tried) > notice.MostSearches {
				continue
			}
			if _, inTable := slices.BinarySearch(read, c.Column); inTable && len(row.Cells) > 1 || t.HasUnitsIn(c.Column) {
				continue
			}
			tried[c.Text] = true
			for _, tail := range append(vocab.UnitCuts(c.Text), vocab.UnitCut{Unit: c.Text}) {
				u := unit.Parse(tail.Unit)
				pace, speed := u.Time.Given() && u.PerAmount.Given(), u.Amount.Given() && u.PerTime.Given()
				if taken := conversionOf(f.Dimension, u); u.Unknown == "" && (pace || speed) && !strings.ContainsFunc(tail.Name, cell.IsDigit) && !strings.ContainsFunc(tail.Unit[:1], cell.IsDigit) && taken != asItStands && !r.converted[conversionUse{f, taken}] {
					r.Warn(t.Cell(row.Number, c.Column), "This note names the unit {0}, but notes are not read. {1} If the figures are in that unit, put it in the header or in a column Unit.",
						"В этом примечании названа единица {0}, но примечания не читаются. {1} Если числа даны в ней, укажите её в заголовке или в столбце «Единица».", r.Quote(vocab.BareUnit(tail.Unit)), r.define(f))
					return
				}
			}
		}
	}
}
