package sift

import (
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
)

// inputStems begin the words that head a section of inputs.
var inputStems = cell.StemsIn("input|consum|use|usage|feedstock|ingredient|raw|material|resource|вход|расход|потребл|сырь|затрат|ингредиент|материал|ресурс")

// headsInputs reports whether a heading within Yield says that inputs follow.
func headsInputs(heading string) bool {
	const mostWords = 4
	parts := cell.Words(spell.Fold(heading))
	return len(parts) > 0 && len(parts) <= mostWords && !slices.Contains(parts, "and") && !slices.Contains(parts, "и") &&
		(parts[0] == "in" && len(parts) == 1 || inputStems.Start(parts[0]))
}

// judgeSection warns of the first figure under a heading of inputs, if it is positive.
func (s *sifter) judgeSection(rec *locate.Record) {
	i, _ := slices.BinarySearchFunc(s.Body, rec.Row.Number, func(r grid.Row, number int32) int { return int(r.Number - number) })
	if i == 0 || s.Inputs.Number > 0 {
		return
	}
	above, figure := s.Body[i-1], rec.Values[s.Sheet.Keys]
	if x, _ := cell.Rough(figure.Cell); x > 0 && len(above.Cells) == 1 && headsInputs(above.Cells[0].Text) && !s.NamedElsewhere(s.Table, 0, spell.Fold(above.Cells[0].Text)) {
		s.Signed[s.At(figure)] = true
		s.Warn(s.At(figure), "This figure stands under {0} and is positive, so it was read as an output. Put a minus before each input.",
			"Это число стоит под заголовком {0}, но оно положительное, поэтому прочитано как выпуск. Поставьте минус перед каждым расходом.", s.Quote(cell.Text(above.Cells[0])))
	}
}
