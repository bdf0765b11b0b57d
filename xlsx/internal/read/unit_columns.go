package read

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// unitColumn is a column that gives each row's unit or currency.
type unitColumn struct {
	number int32
	money  bool
}

var currencyHeaders = setOf("currency|ccy|валюта")

// isUnitHeader tells "Unit", "UoM", "Ед. изм." and "Price unit".
func isUnitHeader(s string) bool {
	if len(s) > longestHeader {
		return false
	}
	parts := wordsOf(spell.Fold(s))
	if len(parts) == 0 || slices.Contains(parts, "per") || slices.Contains(parts, "на") || slices.Contains(parts, "за") {
		return false
	}
	last := parts[len(parts)-1]
	return unitHeaders[strings.Join(parts, " ")] || len(parts) == 2 && (last == "unit" || last == "units" || last == "единица" || parts[0] == "единица") ||
		len(parts) > 1 && (parts[0] == "ед" || parts[0] == "единицы" || parts[1] == "of" && unitHeaders[parts[0]])
}

// findUnitColumns lists the columns of words that are headed as units.
func (t *table) findUnitColumns() {
	for _, h := range t.headerCells() {
		money := len(h.Text) < longestHeader && currencyHeaders[termKey(h.Text)]
		figure := slices.ContainsFunc(t.columns, func(c heading) bool {
			return c.number == h.Column && (c.period || t.sheet.Columns[c.index].Kind != schema.Label)
		})
		if (money || isUnitHeader(h.Text)) && !figure && !t.isAcross(h.Column) && !h.Marks.Has(grid.Struck) {
			t.unitColumns = append(t.unitColumns, unitColumn{h.Column, money})
		}
	}
}

// rowUnit is what the nearest column of units that suits a field says in a record's row.
func (r *reader) rowUnit(t *table, rec *record, f *schema.Field, column int32) (found stated) {
	nearest := int32(grid.MaxColumns * 2)
	for _, c := range t.unitColumns {
		cell := rec.row.Cell(c.number)
		if cell.Kind != grid.Text || isNothing(cell) || cell.Marks.Has(grid.Struck) {
			continue
		}
		s := r.state(f, typedUnit{text: cell.Text, own: !c.money}, t.cell(rec.row.Number, c.number))
		if s.Unit == nil || s.Money.Given() != f.Dimension.IsMoney() || f.Dimension == schema.Count || f.Dimension == schema.Length && !s.Time.Given() || f.Dimension == schema.AnyUnit {
			if s.Unit != nil && s.Amount.Given() && !s.Money.Given() && f.Dimension == schema.MoneyPerQuantity {
				// The row has no quantity of its own, perhaps, yet it tells the unit of its product.
				r.ledger.note(r, r.subjectOf(t, rec), s.Amount, s)
			}
			continue
		}
		// A unit follows its figure more often than it leads it.
		distance := 2 * (c.number - column)
		if distance < 0 {
			distance = 1 - distance
		}
		if distance < nearest {
			found, nearest = s, distance
		}
	}
	return found
}

// unitOf is the unit of the i-th field of a record, but for the cell's own.
func (r *reader) unitOf(t *table, rec *record, i int) stated {
	f, s := t.sheet.Columns[i], t.columns[i].stated
	if t.matrix != nil {
		down, across := t.matrix.downKey, 1-t.matrix.downKey
		for _, label := range t.matrix.units[rec.across] {
			s = r.over(f, r.ofKey(t, across, r.state(f, typedUnit{text: label.Text}, t.at(label))), s)
		}
		s = r.over(f, r.ofKey(t, down, r.state(f, typedUnit{text: rec.unit}, t.at(rec.values[down]))), s)
		return r.over(f, r.ofKey(t, down, r.rowUnit(t, rec, f, 0)), s)
	}
	if rec.unit != "" && !f.Dimension.IsMoney() && f.Dimension != schema.Length {
		s = r.over(f, r.state(f, typedUnit{text: rec.unit, own: true}, t.at(rec.values[t.sheet.Keys-1])), s)
	}
	return r.over(f, r.rowUnit(t, rec, f, t.columns[i].number), s)
}

// ofKey puts the unit beside a method's name in a matrix of yields below the line, since it is that of its level.
func (r *reader) ofKey(t *table, key int, s stated) stated {
	level := t.sheet.Columns[key].Names == schema.MethodNames && t.sheet.Columns[t.sheet.Keys].Dimension == schema.QuantityPerLevel
	if level && s.Unit != nil && s.Amount.Given() && !s.PerAmount.Given() {
		s.Unit = r.parse(typedUnit{text: "/" + s.text, dimension: schema.QuantityPerLevel})
	}
	return s
}

// withOwnUnit lays the unit that a cell's format or text shows over that of its place.
func (r *reader) withOwnUnit(f *schema.Field, s source, typed numeral) stated {
	own := typedUnit{text: typed.currency}
	if s.Marks.Has(grid.Captioned) {
		caption := s.sheet.Caption(s.at.Row, s.at.Column)
		if own.text, own.thousands = caption.Text, caption.Thousands; own.text == "" && s.unit.Unit != nil && s.unit.Measures() {
			// The header names the unit of what is shown.
			shown := r.state(f, typedUnit{text: s.unit.text, thousands: own.thousands}, s.unit.at)
			shown.general = s.unit.general
			return shown
		}
	}
	u := r.state(f, own, s.at)
	// A sign of money on a quantity is most often a format that was copied along.
	if u.Unit == nil || u.Money.Given() && !f.Dimension.IsMoney() {
		return s.unit
	}
	u.general = s.Marks.Has(grid.Captioned) && r.formatsAlike(s)
	if u.Scale != 0 && u.Scale != 1 && !u.general && !r.questioned[fieldUnit{f, u.Unit}] {
		r.questioned[fieldUnit{f, u.Unit}] = true
		r.Warn(s.at, "The format of this cell adds {0}, unlike that of its neighbours, and the figure was read as {1}. Type it in full.",
			"Формат этой ячейки, в отличие от соседних, приписывает {0}, а число прочитано как {1}. Введите его полностью.", r.Quote(u.text), r.Number(typed.value))
	}
	return r.over(f, u, s.unit)
}

// formatsAlike reports whether a neighbour in the column shows the same caption, or is no figure.
func (r *reader) formatsAlike(s source) bool {
	own := s.sheet.Caption(s.at.Row, s.at.Column)
	for _, row := range []int32{s.at.Row - 1, s.at.Row + 1} {
		if valueAt(s.sheet, row, s.at.Column).Kind == grid.Number && s.sheet.Caption(row, s.at.Column) != own {
			return false
		}
	}
	return true
}
