package units

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/schema"
)

// warnOfMixedPercent speaks where a property is 12 in one cell and 12% in another. No unit of a property is converted.
func (r *Reader) warnOfMixedPercent(in *model.Input) {
	signed, plainly := map[string]model.Cell{}, map[string]model.Cell{}
	var properties []string
	see := func(sheet *schema.Sheet, property string, n model.Number) {
		switch percent := cell.IsPercent(r.typedAt(sheet, n)); {
		case percent && n.Value != 0 && signed[property].Row == 0:
			signed[property], properties = n.Cell, append(properties, property)
		case !percent && n.Value > 1 && plainly[property].Row == 0:
			plainly[property] = n.Cell
		}
	}
	for _, row := range in.Qualities {
		see(schema.Quality, row.Property.Text, row.Value)
	}
	for _, row := range in.Specs {
		see(schema.Specs, row.Property.Text, row.Min)
		see(schema.Specs, row.Property.Text, row.Max)
	}
	for _, property := range properties {
		if at := plainly[property]; at.Row > 0 {
			r.Warn(at, "{0} is a plain figure here and has a per cent sign in {1}, and 12% counts as 0.12. Type all its figures in one way.",
				"Свойство {0} здесь задано простым числом, а в {1} — со знаком процента; 12% считается как 0,12. Введите все его числа одинаково.", r.Quote(property), signed[property].String())
		}
	}
}

// refusePercentLimits refuses a plain figure of Limits under a header of per cent.
func (r *Reader) refusePercentLimits(in *model.Input) {
	for _, row := range in.Limits {
		for _, n := range []model.Number{row.Min, row.Max} {
			t := r.Of(schema.Limits)
			i := slices.IndexFunc(t.Columns, func(c locate.Heading) bool { return c.Number == n.Cell.Column })
			if n.Value != 0 && i >= 0 && t.Stated[i].Unit != nil && t.Stated[i].Percent && !cell.IsPercent(r.typedAt(schema.Limits, n)) {
				r.Error(n.Cell, "The header says %, but a limit may as well be an amount, so this could be {0} or {0}%. Remove the sign from the header, and type it with each share.",
					"В заголовке стоит %, но ограничение может быть и количеством, поэтому это или {0}, или {0}%. Уберите знак из заголовка и вводите его при каждой доле.", r.Number(n.Value))
			}
		}
	}
}

func (r *Reader) typedAt(sheet *schema.Sheet, n model.Number) grid.Cell {
	return cell.At(r.Tables[sheet].Origin, n.Cell.Row, n.Cell.Column).Cell
}
