package bind

import (
	"cmp"
	"math"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/units"
)

// decimals works out the workbook's decimal mark from the figures that were typed as text.
type decimals struct {
	// setting is the mark that Settings gives, if any.
	setting cell.Mark
	// points and commas are the first figure that shows each mark.
	points, commas *units.Source
	ambiguous      []*ambiguity
}

// ambiguity is a figure such as "1,330", which waits until all the others are seen.
type ambiguity struct {
	at      model.Cell
	text    string
	mark    cell.Mark
	grouped float64
	place   func() *model.Number
}

func (d *decimals) see(s units.Source, n cell.Numeral) *ambiguity {
	switch {
	case n.Shows == cell.Point && d.points == nil:
		d.points = new(s)
	case n.Shows == cell.Comma && d.commas == nil:
		d.commas = new(s)
	case n.Ambiguous != 0:
		d.ambiguous = append(d.ambiguous, &ambiguity{at: s.At, text: s.Text, mark: n.Ambiguous, grouped: n.Grouped})
		return d.ambiguous[len(d.ambiguous)-1]
	}
	return nil
}

func (b *Binder) settleDecimals() {
	d := &b.decimals
	chosen, against := d.setting, d.points
	switch {
	case chosen == cell.Point:
		against = d.commas
	case chosen == cell.Comma:
	case d.points != nil && d.commas == nil:
		chosen, against = cell.Point, nil
	case d.commas != nil && d.points == nil:
		chosen = cell.Comma
	default:
		against = nil
	}
	if against != nil {
		b.Error(against.At, "{0} does not use the decimal mark that the sheet Settings gives. Type it again as a number, or correct the setting Decimal mark.",
			"В {0} не тот десятичный знак, что задан на листе «Параметры». Введите число заново или исправьте параметр «Десятичный знак».", b.Quote(spell.Tidy(against.Text)))
	}
	doubts := d.ambiguous
	d.ambiguous = nil
	for _, doubt := range doubts {
		n := doubt.place()
		switch {
		case chosen == 0:
			b.Error(doubt.at, "The text {0} could be {1} or {2}, and {3}. Type it again as a number, or give the setting Decimal mark on the sheet Settings.",
				"Текст {0} может означать и {1}, и {2}, а {3}. Введите число заново или задайте «Десятичный знак» на листе «Параметры».",
				b.Quote(spell.Tidy(doubt.text)), b.Number(n.Value), cell.Plain(doubt.grouped), b.whyNoMark())
			n.Value = math.NaN()
		case chosen != doubt.mark:
			n.Value = doubt.grouped
			if d.setting == 0 {
				b.Warn(doubt.at, "The text {0} was read as {1}, going by the decimal mark in {2}. To be sure, type it again as a number.",
					"Текст {0} прочитан как {1}, судя по десятичному знаку в {2}. Для надёжности введите число заново.",
					b.Quote(spell.Tidy(doubt.text)), cell.Plain(doubt.grouped), cmp.Or(d.points, d.commas).At.String())
			}
		}
	}
}

func (b *Binder) whyNoMark() string {
	if d := b.decimals; d.points != nil {
		return b.Say("the workbook has a decimal point in {0} but a decimal comma in {1}", "в книге есть и десятичная точка ({0}), и запятая ({1})",
			d.points.At.String(), d.commas.At.String())
	}
	return b.Say("nothing else in the workbook tells the decimal mark", "определить десятичный знак по книге нельзя")
}
