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

// formulas notes the saved values that were taken on trust. Some programs save 0 for every formula that they write.
type formulas struct {
	firstZero model.Cell
	anyValue  bool
}

// judgeFormula speaks of a formula whose saved value is out of date, or may be.
func (b *Binder) judgeFormula(s units.Source) {
	outcome, tried := b.Formulas[s.At]
	switch {
	case outcome.Stale:
		b.Warn(s.At, "This cell shows an old value. Its formula gives {0}, and that was read. Press Ctrl+Alt+F9 in Excel, and save.",
			"В этой ячейке старое значение. Её формула даёт {0}, и прочитано именно это. Нажмите Ctrl+Alt+F9 в Excel и сохраните книгу.", b.Quote(b.Periods.HeaderText(s.Cell)))
	case tried && outcome.Fault == nil:
	case s.Marks.Has(grid.Refers) && s.Sheet.Manual:
		b.Warn(s.At, "The workbook calculates only on request, so this formula may hold an old value. Press F9 in Excel, and save.",
			"В книге включены вычисления вручную, поэтому эта формула может хранить старое значение. Нажмите F9 в Excel и сохраните книгу.")
	case s.Kind == grid.Text && !cell.IsFigure(s.Cell):
	case s.Kind != grid.Number || s.Number != 0:
		b.formulas.anyValue = true
	case b.formulas.firstZero.Row == 0:
		b.formulas.firstZero = s.At
	}
}

func (b *Binder) warnOfZeroFormulas() {
	if f := b.formulas; f.firstZero.Row > 0 && !f.anyValue {
		b.Warn(f.firstZero, "This formula has the saved value 0, as has every other that Kantor could not work out, so it may never have been calculated. If 0 is wrong, recalculate the workbook in Excel or LibreOffice and save it.",
			"У этой формулы сохранено значение 0, как и у всех, которые Kantor не смог вычислить: возможно, она не вычислялась. Если ноль неверен, пересчитайте книгу в Excel или LibreOffice и сохраните её.")
	}
}
