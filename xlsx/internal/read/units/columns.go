package units

import (
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/schema"
)

// rowUnit is what the nearest column of units that suits a field says in a record's row.
func (r *Reader) rowUnit(t *locate.Table, rec *locate.Record, f *schema.Field, column int32) (found Stated) {
	nearest := int32(grid.MaxColumns * 2)
	for _, c := range t.UnitColumns {
		typed := rec.Row.Cell(c.Number)
		if typed.Kind != grid.Text || cell.IsNothing(typed) || typed.Marks.Has(grid.Struck) {
			continue
		}
		s := r.state(f, typedUnit{text: typed.Text, own: !c.Money && f.Dimension != schema.Property}, t.Cell(rec.Row.Number, c.Number))
		if s.Unit == nil || s.Money.Given() != f.Dimension.IsMoney() || f.Dimension == schema.Count || f.Dimension == schema.Length && !s.Time.Given() || f.Dimension == schema.AnyUnit {
			if s.Unit != nil && s.Amount.Given() && !s.Money.Given() && f.Dimension == schema.MoneyPerQuantity {
				// The row has no quantity of its own, perhaps, yet it tells the unit of its product.
				r.noteAmount(r.subjectOf(t, rec), s.Amount, s)
			}
			continue
		}
		// A unit follows its figure more often than it leads it.
		distance := 2 * (c.Number - column)
		if distance < 0 {
			distance = 1 - distance
		}
		if distance < nearest {
			found, nearest = s, distance
		}
	}
	return found
}

// OfField is the unit of the i-th field of a record, but for the cell's own.
func (r *Reader) OfField(u *OfTable, rec *locate.Record, i int) Stated {
	t := u.Table
	f, s := t.Sheet.Columns[i], u.Stated[i]
	if t.Matrix != nil {
		down, across := t.Matrix.DownKey, 1-t.Matrix.DownKey
		for _, label := range t.Matrix.Units[rec.Across] {
			s = r.over(f, r.ofKey(t, across, r.state(f, typedUnit{text: label.Text}, t.At(label))), s)
		}
		s = r.over(f, r.ofKey(t, down, r.state(f, typedUnit{text: rec.Unit}, t.At(rec.Values[down]))), s)
		return r.over(f, r.ofKey(t, down, r.rowUnit(t, rec, f, 0)), s)
	}
	if rec.Unit != "" && !f.Dimension.IsMoney() && f.Dimension != schema.Length {
		s = r.over(f, r.state(f, typedUnit{text: rec.Unit, own: true}, t.At(rec.Values[t.Sheet.Keys-1])), s)
	}
	return r.over(f, r.rowUnit(t, rec, f, t.Columns[i].Number), s)
}

// ofKey puts the unit beside a method's name in a matrix of yields below the line, since it is that of its level.
func (r *Reader) ofKey(t *locate.Table, key int, s Stated) Stated {
	level := t.Sheet.Columns[key].Names == schema.MethodNames && t.Sheet.Columns[t.Sheet.Keys].Dimension == schema.QuantityPerLevel
	if level && s.Unit != nil && s.Amount.Given() && !s.PerAmount.Given() {
		s.Unit = r.parse(typedUnit{text: "/" + s.text, dimension: schema.QuantityPerLevel})
	}
	return s
}

// withOwnUnit lays the unit that a cell's format or text shows over that of its place.
func (r *Reader) withOwnUnit(f *schema.Field, s Source, typed cell.Numeral) Stated {
	own := typedUnit{text: typed.Currency}
	if s.Marks.Has(grid.Captioned) {
		caption := s.Sheet.Caption(s.At.Row, s.At.Column)
		own.text, own.thousands = caption.Text, caption.Thousands
		if own.text == "" && s.Stated.Unit != nil && s.Stated.Measures() {
			// The header names the unit of what is shown.
			shown := r.state(f, typedUnit{text: s.Stated.text, thousands: own.thousands}, s.Stated.at)
			shown.general = s.Stated.general
			return shown
		}
	}
	u := r.state(f, own, s.At)
	// A sign of money on a quantity is most often a format that was copied along.
	if u.Unit == nil || u.Money.Given() && !f.Dimension.IsMoney() {
		return s.Stated
	}
	u.general = s.Marks.Has(grid.Captioned) && r.formatsAlike(s)
	if u.Scale != 0 && u.Scale != 1 && !u.general && !r.questioned[fieldUnit{f, u.Unit}] {
		r.questioned[fieldUnit{f, u.Unit}] = true
		r.Warn(s.At, "The format of this cell adds {0}, unlike that of its neighbours, and the figure was read as {1}. Type it in full.",
			"Формат этой ячейки, в отличие от соседних, приписывает {0}, а число прочитано как {1}. Введите его полностью.", r.Quote(u.text), r.Number(typed.Value))
	}
	return r.over(f, u, s.Stated)
}

// formatsAlike reports whether a neighbour in the column shows the same caption, or is no figure.
func (r *Reader) formatsAlike(s Source) bool {
	own := s.Sheet.Caption(s.At.Row, s.At.Column)
	for _, row := range []int32{s.At.Row - 1, s.At.Row + 1} {
		if cell.At(s.Sheet, row, s.At.Column).Kind == grid.Number && s.Sheet.Caption(row, s.At.Column) != own {
			return false
		}
	}
	return true
}
