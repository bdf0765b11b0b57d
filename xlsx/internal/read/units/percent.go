package units

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// refusePercentBounds refuses a plain figure under a header of per cent, where a bound may be on an amount or on a ratio.
func (r *Reader) refusePercentBounds(t *OfTable) {
	for row := range t.Sheet.Rows.Len(r.input) {
		for i, f := range t.Sheet.Columns {
			if f.Bound == 0 {
				continue
			}
			n, header := f.Figure(r.input, row), t.Stated[i]
			if len(t.SpreadColumns()) > 0 {
				// Each line or period names its own figure, with the unit.
				header = r.kept[fieldCell{f, n.Cell}].Stated
			}
			if n.Value != 0 && header.Unit != nil && header.Percent && !cell.IsPercent(t.Typed(n.Cell)) {
				r.Error(n.Cell, "The header says %, but a limit may as well be an amount, so this could be {0} or {0}%. Remove the sign from the header, and type it with each share.",
					"В заголовке стоит %, но ограничение может быть и количеством, поэтому это или {0}, или {0}%. Уберите знак из заголовка и вводите его при каждой доле.", r.Number(n.Value))
			}
		}
	}
}

// perCent reads a plain figure whose unit is "%".
func (r *Reader) perCent(f *schema.Field, s Source, n *cell.Numeral) {
	switch key := (fieldUnit{field: f}); {
	case f.Kind == schema.Share && 0 < n.Value && n.Value < 1:
		r.smallShares = append(r.smallShares, smallShare{f, s.At, n.Value})
	case f.Kind == schema.Share:
		// Each setting has a unit of its own, and so says nothing of the others.
		r.wholePerCents[s.At.Sheet] = r.wholePerCents[s.At.Sheet] || n.Value > 1 && !slices.Contains(schema.AllSettings, f)
	case s.inherited, isAbsolute(f.Dimension):
	case s.Stated.at != s.At:
		r.Warn(s.Stated.at, "This header says %, so its plain figures were divided by 100. If they are fractions already, remove the sign from the header.",
			"В заголовке стоит %, поэтому числа под ним разделены на 100. Если это уже доли, уберите знак из заголовка.")
	case !r.questioned[key]:
		r.questioned[key] = true
		r.Warn(s.At, "The format of this cell only adds the sign % to {0}. It was read as it is shown, so as {1}, and so were others like it. To be sure, use the format Percentage.",
			"Формат этой ячейки лишь приписывает знак % к числу {0}. Оно прочитано так, как выглядит, то есть как {1}; так же и другие такие числа. Для надёжности задайте формат «Процентный».",
			r.Number(n.Value), r.Number(n.Value/100))
	}
	n.Value, n.Grouped = n.Value/100, n.Grouped/100
}

// smallShare is a figure such as 0.3 under a header of per cent, which could be the fraction itself.
type smallShare struct {
	field *schema.Field
	at    model.Cell
	typed float64
}

// judgeSmallShares lets such figures pass where larger ones on their sheet show that all are per cent.
func (r *Reader) judgeSmallShares() {
	for _, s := range r.smallShares {
		switch percent, fraction := r.Number(s.typed), r.Number(100*s.typed); {
		case r.wholePerCents[s.at.Sheet]:
		case s.field.Accrual == schema.Decays || s.field.Accrual == schema.Grows:
			// A loss or a rate of interest is often below one per cent.
			r.Warn(s.at, "This was read as {0}%, as its unit says. If {1}% is meant, type it with the per cent sign.",
				"Это прочитано как {0}%, согласно единице. Если имеется в виду {1}%, введите число со знаком процента.", percent, fraction)
		default:
			r.Error(s.at, "This could be {0}% or {1}%. Type the one that you mean, with the per cent sign.",
				"Это может значить и {0}%, и {1}%. Введите нужное число со знаком процента.", percent, fraction)
		}
	}
}
