package read

import (
	"cmp"
	"math"

	"kantor/internal/spell"
	"kantor/model"
)

// decimals works out the workbook's decimal mark from the figures that were typed as text.
type decimals struct {
	// setting is the mark that Settings gives, if any.
	setting mark
	// points and commas are the first figure that shows each mark.
	points, commas *source
	doubts         []*doubt
}

// doubt is a figure such as "1,330", which waits until all the others are seen.
type doubt struct {
	at      model.Cell
	text    string
	mark    mark
	grouped float64
	place   func() *model.Number
}

func (d *decimals) see(s source, n numeral) *doubt {
	switch {
	case n.tells == point && d.points == nil:
		d.points = new(s)
	case n.tells == comma && d.commas == nil:
		d.commas = new(s)
	case n.doubt != 0:
		d.doubts = append(d.doubts, &doubt{at: s.at, text: s.Text, mark: n.doubt, grouped: n.grouped})
		return d.doubts[len(d.doubts)-1]
	}
	return nil
}

func (r *reader) settleDecimals() {
	d := &r.decimals
	chosen, against := d.setting, d.points
	switch {
	case chosen == point:
		against = d.commas
	case chosen == comma:
	case d.points != nil && d.commas == nil:
		chosen, against = point, nil
	case d.commas != nil && d.points == nil:
		chosen = comma
	default:
		against = nil
	}
	if against != nil {
		r.Error(against.at, "{0} does not use the decimal mark that the sheet Settings gives. Type it again as a number, or correct the setting Decimal mark.",
			"В {0} не тот десятичный знак, что задан на листе «Параметры». Введите число заново или исправьте параметр «Десятичный знак».", r.Quote(spell.Tidy(against.Text)))
	}
	doubts := d.doubts
	d.doubts = nil
	for _, doubt := range doubts {
		n := doubt.place()
		switch {
		case chosen == 0:
			r.Error(doubt.at, "The text {0} could be {1} or {2}, and {3}. Type it again as a number, or give the setting Decimal mark on the sheet Settings.",
				"Текст {0} может означать и {1}, и {2}, а {3}. Введите число заново или задайте «Десятичный знак» на листе «Параметры».",
				r.Quote(spell.Tidy(doubt.text)), r.Number(n.Value), plain(doubt.grouped), r.whyNoMark())
			n.Value = math.NaN()
		case chosen != doubt.mark:
			n.Value = doubt.grouped
			if d.setting == 0 {
				r.Warn(doubt.at, "The text {0} was read as {1}, going by the decimal mark in {2}. To be sure, type it again as a number.",
					"Текст {0} прочитан как {1}, судя по десятичному знаку в {2}. Для надёжности введите число заново.",
					r.Quote(spell.Tidy(doubt.text)), plain(doubt.grouped), cmp.Or(d.points, d.commas).at.String())
			}
		}
	}
}

func (r *reader) whyNoMark() string {
	if d := r.decimals; d.points != nil {
		return r.Say("the workbook has a decimal point in {0} but a decimal comma in {1}", "в книге есть и десятичная точка ({0}), и запятая ({1})",
			d.points.at.String(), d.commas.at.String())
	}
	return r.Say("nothing else in the workbook tells the decimal mark", "определить десятичный знак по книге нельзя")
}
