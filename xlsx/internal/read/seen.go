package read

import (
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// asSeen gives each grid with its texts as a person reads them: without their
// struck parts, and without the marks of footnotes. Other grids stay as they are.
func asSeen(grids []*grid.Grid) []*grid.Grid {
	var plain nameSet
	seen := slices.Clone(grids)
	for i, g := range grids {
		if !g.Marks.Has(grid.Raised | grid.Amended) {
			continue
		}
		if plain == nil {
			plain = plainTexts(grids)
		}
		view := *g
		view.Rows, seen[i] = slices.Clone(g.Rows), &view
		for k, row := range g.Rows {
			if !slices.ContainsFunc(row.Cells, isRetouched) {
				continue
			}
			view.Rows[k].Cells = slices.Clone(row.Cells)
			for j, c := range row.Cells {
				if isRetouched(c) {
					view.Rows[k].Cells[j].Text = seenText(c, g.Caption(row.Number, c.Column).Text, plain)
				}
			}
		}
	}
	return seen
}

func isRetouched(c grid.Cell) bool {
	return c.Kind == grid.Text && c.Marks.Has(grid.Raised|grid.Amended)
}

func plainTexts(grids []*grid.Grid) nameSet {
	texts := nameSet{}
	for _, g := range grids {
		for _, row := range g.Rows {
			for _, c := range row.Cells {
				if c.Kind == grid.Text && !isRetouched(c) {
					texts[spell.Fold(c.Text)] = true
				}
			}
		}
	}
	return texts
}

// seenText takes a superscript for a footnote's mark only if the rest is a name or a header that is known,
// and the whole is not: "m³" and "Fe²⁺" keep theirs.
func seenText(c grid.Cell, rest string, plain nameSet) string {
	raised := strings.TrimPrefix(c.Text, rest)
	switch {
	case c.Marks.Has(grid.Amended):
		return rest
	case plain.has(c), strings.ContainsAny(raised, "+-"):
		return c.Text
	case strings.HasSuffix(rest, "10") && strings.ContainsFunc(rest, unicode.IsLetter):
		return rest + "^" + raised
	case plain[spell.Fold(rest)], isHeader(rest) && !isHeader(c.Text):
		return rest
	case isHeader(rest) && (raised != "2" && raised != "3" || !strings.HasSuffix(rest, "m") && !strings.HasSuffix(rest, "м")):
		return rest
	}
	return c.Text
}

func isHeader(s string) bool {
	return latestEdition().settings.find(s).rank != unmatched ||
		slices.ContainsFunc(schema.Sheets, func(sheet *schema.Sheet) bool { return latestEdition().columns[sheet].find(s).rank != unmatched })
}

// judgeLook reports a figure that does not look as it would be read. It is false if the figure cannot be read.
func (r *reader) judgeLook(s source) bool {
	switch {
	case s.Kind == grid.Text && s.Marks.Has(grid.Raised):
		r.Error(s.at, "This figure ends in a superscript, which may be a power or the mark of a footnote. Type just the number.",
			"Это число кончается верхним индексом: он может быть и степенью, и знаком сноски. Введите только число.")
		return false
	case s.Kind == grid.Text && s.Marks.Has(grid.Amended):
		r.Warn(s.at, "A part of this cell is struck through, so only {0} was read. To be sure, type just the number.",
			"Часть этой ячейки зачёркнута, поэтому прочитано только {0}. Для надёжности введите одно число.", r.Quote(spell.Tidy(s.Text)))
	case s.Marks.Has(grid.Unseen) && s.Number > 0:
		r.Warn(s.at, "This cell looks empty, since its format hides {0}, and that figure was read. Clear the cell, or set its format to General.",
			"Эта ячейка выглядит пустой: её формат скрывает число {0}, и оно прочитано. Очистите ячейку или задайте ей формат «Общий».", r.Number(s.Number))
	case s.Marks.Has(grid.Captioned) && s.Number > 0 && strings.HasPrefix(spell.Fold(s.sheet.Caption(s.at.Row, s.at.Column).Text), "-"):
		r.Error(s.at, "The minus in this cell is only a part of its format: the figure is {0}. Set the format to General, and type the sign that you mean.",
			"Минус в этой ячейке — лишь часть её формата: само число равно {0}. Задайте формат «Общий» и введите число с нужным знаком.", r.Number(s.Number))
		return false
	}
	if s.Marks.Has(grid.Refers) && s.sheet.Manual && !r.stale[s.sheet] {
		r.stale[s.sheet] = true
		r.Warn(s.at, "The workbook calculates only on request, so this formula and the others on its sheet may hold old values. Press F9 in Excel, and save.",
			"В книге включены вычисления вручную, поэтому эта и другие формулы листа могут хранить старые значения. Нажмите F9 в Excel и сохраните книгу.")
	}
	return true
}

// isStruck tells a record whose name is struck through.
func (s *sifter) isStruck(rec *record) bool {
	if !s.grid.Marks.Has(grid.Struck) {
		return false
	}
	for k, key := range rec.values[:s.sheet.Keys] {
		if key.Marks.Has(grid.Struck) && !isNothing(key.Cell) {
			s.cause = k
			s.Warn(s.at(key), "{0} is struck through, so its figures were left out. Delete them, or remove the line if the plan needs them.",
				"{0} зачёркнуто, поэтому его числа пропущены. Удалите их или, если они нужны для плана, уберите зачёркивание.", s.Quote(textOf(key.Cell)))
			return true
		}
	}
	return false
}

// withoutStruck reads a cell that is struck through as a blank.
func (r *reader) withoutStruck(s source) source {
	if s.Marks.Has(grid.Struck) && !isNothing(s.Cell) {
		r.Warn(s.at, "This cell is struck through, so it was read as a blank. Clear it, or remove the line if the plan needs it.",
			"Эта ячейка зачёркнута, поэтому прочитана как пустая. Очистите её или, если она нужна для плана, уберите зачёркивание.")
		s.Cell = grid.Cell{Column: s.Column}
	}
	return s
}
