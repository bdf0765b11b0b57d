package bind

import (
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/units"
)

// judgeLook reports a figure that does not look as it would be read. It is false if the figure cannot be read.
func (b *Binder) judgeLook(s units.Source) bool {
	switch {
	case s.Kind == grid.Text && s.Marks.Has(grid.Raised):
		b.Error(s.At, "This figure ends in a superscript, which may be a power or the mark of a footnote. Type just the number.",
			"Это число кончается верхним индексом: он может быть и степенью, и знаком сноски. Введите только число.")
		return false
	case s.Kind == grid.Text && s.Marks.Has(grid.Amended):
		b.Warn(s.At, "A part of this cell is struck through, so only {0} was read. To be sure, type just the number.",
			"Часть этой ячейки зачёркнута, поэтому прочитано только {0}. Для надёжности введите одно число.", b.Quote(spell.Tidy(s.Text)))
	case s.Marks.Has(grid.Unseen) && s.Number > 0:
		b.Warn(s.At, "This cell looks empty, since its format hides {0}, and that figure was read. Clear the cell, or set its format to General.",
			"Эта ячейка выглядит пустой: её формат скрывает число {0}, и оно прочитано. Очистите ячейку или задайте ей формат «Общий».", b.Number(s.Number))
	case s.Marks.Has(grid.Captioned) && s.Number > 0 && strings.HasPrefix(spell.Fold(s.Sheet.Caption(s.At.Row, s.At.Column).Text), "-"):
		b.Error(s.At, "The minus in this cell is only a part of its format: the figure is {0}. Set the format to General, and type the sign that you mean.",
			"Минус в этой ячейке — лишь часть её формата: само число равно {0}. Задайте формат «Общий» и введите число с нужным знаком.", b.Number(s.Number))
		return false
	}
	if s.Marks.Has(grid.Refers) && s.Sheet.Manual && !b.stale[s.Sheet] {
		b.stale[s.Sheet] = true
		b.Warn(s.At, "The workbook calculates only on request, so this formula and the others on its sheet may hold old values. Press F9 in Excel, and save.",
			"В книге включены вычисления вручную, поэтому эта и другие формулы листа могут хранить старые значения. Нажмите F9 в Excel и сохраните книгу.")
	}
	return true
}

// withoutStruck reads a cell that is struck through as a blank.
func (b *Binder) withoutStruck(s units.Source) units.Source {
	if s.Marks.Has(grid.Struck) && !cell.IsNothing(s.Cell) {
		b.Warn(s.At, "This cell is struck through, so it was read as a blank. Clear it, or remove the line if the plan needs it.",
			"Эта ячейка зачёркнута, поэтому прочитана как пустая. Очистите её или, если она нужна для плана, уберите зачёркивание.")
		s.Cell = grid.Cell{Column: s.Column}
	}
	return s
}

// formulas notes the figures that formulas gave. Some programs save 0 for every formula that they write.
type formulas struct {
	firstZero model.Cell
	anyValue  bool
}

func (f *formulas) see(s units.Source) {
	switch {
	case !s.Formula:
	case s.Kind != grid.Number || s.Number != 0:
		f.anyValue = true
	case f.firstZero.Row == 0:
		f.firstZero = s.At
	}
}

func (b *Binder) warnOfZeroFormulas() {
	if f := b.formulas; f.firstZero.Row > 0 && !f.anyValue {
		b.Warn(f.firstZero, "Every formula in the tables has the saved value 0, so they may never have been calculated. If 0 is wrong, recalculate the workbook in Excel or LibreOffice and save it.",
			"У всех формул в таблицах сохранено значение 0: возможно, они не вычислялись. Если ноль неверен, пересчитайте книгу в Excel или LibreOffice и сохраните её.")
	}
}
