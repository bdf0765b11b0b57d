package units

import (
	"math"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// propertyFigure is a figure of Quality or Specs, with the size of what its value counts, if that is stated.
type propertyFigure struct {
	*model.Number
	kept    keptUnit
	content unit.Measure
	// limits says that it is a bound on a blend, and no figure of an ingredient.
	limits bool
}

func (f propertyFigure) hasContent() bool { return f.content.Given() }

// sizesOf is the least and the greatest size of the figures that count.
func sizesOf(figures []propertyFigure, counts func(propertyFigure) bool) (least, most float64) {
	least = math.Inf(1)
	for _, figure := range figures {
		if counts(figure) {
			least, most = min(least, math.Abs(figure.Value)), max(most, math.Abs(figure.Value))
		}
	}
	return least, most
}

// alignProperties brings all the figures of each property into the unit of its first.
func (r *Reader) alignProperties() {
	var properties []string
	figures := map[string][]propertyFigure{}
	for _, sheet := range schema.Sheets {
		if sheet.Columns[1].Names != schema.PropertyNames {
			continue
		}
		for row := range sheet.Rows.Len(r.input) {
			property := sheet.Columns[1].Text(r.input, row).Text
			for _, f := range sheet.Columns {
				if f.Dimension != schema.Property || f.Figure(r.input, row).Value == 0 {
					continue
				}
				if figures[property] == nil {
					properties = append(properties, property)
				}
				figures[property] = append(figures[property], r.propertyFigure(f, f.Figure(r.input, row)))
			}
		}
	}
	for _, property := range properties {
		own := figures[property]
		first := slices.IndexFunc(own, propertyFigure.hasContent)
		if first >= 0 {
			r.alignProperty(property, own, &own[first])
			r.questionPlainFigures(property, own, &own[first])
		}
		r.questionOtherUnits(property, own)
		if first < 0 {
			r.questionFarSpecs(property, own)
		}
	}
}

func (r *Reader) propertyFigure(f *schema.Field, n *model.Number) propertyFigure {
	figure := propertyFigure{Number: n, kept: r.kept[fieldCell{f, n.Cell}], limits: f.Bound != 0}
	if figure.kept.signed {
		figure.content, figure.kept.text = unit.Measure{Base: unit.ShareBase, Size: 1, Scale: 1}, "%"
	} else if figure.kept.Unit != nil {
		figure.content = figure.kept.Content()
	}
	return figure
}

func (r *Reader) alignProperty(property string, figures []propertyFigure, first *propertyFigure) {
	for i := range figures {
		figure := &figures[i]
		if !figure.hasContent() {
			continue
		}
		switch ratio, related := figure.content.In(first.content); {
		case !related:
			r.warnOfUnrelated(property, figure, first)
		case !unit.IsOne(ratio):
			r.Warn(figure.Cell, "{0} is typed in another way here than in {1}, so this figure, in {2}, was converted from {3} to {4}. The results show it so.",
				"Свойство {0} здесь записано иначе, чем в {1}, поэтому это число, в {2}, пересчитано из {3} в {4}. Так оно показано и в результатах.",
				r.Quote(property), first.Cell.String(), r.Quote(figure.kept.text), r.Number(figure.Value), r.Number(figure.Value*ratio))
			figure.Value, figure.Converted = figure.Value*ratio, true
			r.restated[figure.Cell] = restatement{figure.kept.Stated, func(value float64) float64 { return value * ratio }}
		}
	}
}

// questionPlainFigures speaks where a property has a unit in some cells, and in another is a plain figure that does not fit them.
func (r *Reader) questionPlainFigures(property string, figures []propertyFigure, first *propertyFigure) {
	const far = 10
	least, most := sizesOf(figures, propertyFigure.hasContent)
	plainLeast, plainMost := sizesOf(figures, func(figure propertyFigure) bool { return !figure.hasContent() })
	apart := plainLeast > far*most || far*plainMost < least
	for _, figure := range figures {
		switch {
		case figure.hasContent():
		case first.kept.signed && (figure.Value > 1 || apart):
			r.Warn(figure.Cell, "{0} is a plain figure here and has a per cent sign in {1}, and 12% counts as 0.12. Type all its figures in one way.",
				"Свойство {0} здесь задано простым числом, а в {1} — со знаком процента; 12% считается как 0,12. Введите все его числа одинаково.", r.Quote(property), first.Cell.String())
			return
		case apart:
			r.Warn(figure.Cell, "{0} has no unit here, and was taken to be in {2}, as in {1}. The figures are far apart, so give the unit of each.",
				"У свойства {0} здесь нет единицы, и принята {2}, как в {1}. Числа сильно расходятся, поэтому укажите единицу каждого.",
				r.Quote(property), first.Cell.String(), r.Quote(first.kept.text))
			return
		}
	}
}

// questionFarSpecs speaks where a property has no unit anywhere, and a limit on it is of quite another size than any product's figure.
func (r *Reader) questionFarSpecs(property string, figures []propertyFigure) {
	const far = 100
	least, most := sizesOf(figures, func(figure propertyFigure) bool { return !figure.limits })
	for _, figure := range figures {
		if size := math.Abs(figure.Value); figure.limits && most > 0 && (size > far*most || far*size < least) {
			r.Warn(figure.Cell, "This limit is far from every figure of {0} on the sheet Quality, and the two were compared as they stand. If their units differ, give each in a column Unit.",
				"Эта норма далека от всех значений свойства {0} на листе «Качество», а сравниваются они как есть. Если единицы разные, укажите их в столбце «Единица».", r.Quote(property))
		}
	}
}

// questionOtherUnits speaks where the rows of a property give it different units, one of which Kantor does not know.
func (r *Reader) questionOtherUnits(property string, figures []propertyFigure) {
	var first *propertyFigure
	for i := range figures {
		switch figure := &figures[i]; {
		case figure.kept.Unit == nil || figure.kept.general && !figure.hasContent():
		case first == nil:
			first = figure
		case (!first.hasContent() || !figure.hasContent()) && spell.Shape(first.kept.text) != spell.Shape(figure.kept.text):
			r.warnOfUnrelated(property, figure, first)
			return
		}
	}
}

func (r *Reader) warnOfUnrelated(property string, figure, first *propertyFigure) {
	r.Warn(figure.Cell, "{0} is in {1} here, and in {2} in {3}. The two cannot be converted, and were compared as they stand. Give all its figures in one unit.",
		"Свойство {0} здесь указано в {1}, а в {3} — в {2}. Пересчитать одно в другое нельзя, и числа сравниваются как есть. Укажите их все в одной единице.",
		r.Quote(property), r.Quote(figure.kept.text), r.Quote(first.kept.text), first.Cell.String())
}
