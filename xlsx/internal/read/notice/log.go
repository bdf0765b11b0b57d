// Package notice collects the errors and warnings of one reading.
package notice

import (
	"kantor/internal/faults"
	"kantor/internal/quota"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// Log collects what all the stages have to say.
type Log struct {
	faults.List[model.Cell]
	// Broken says that a whole table is unreadable, so model.Check would only find its echoes.
	Broken bool
	// Oversize says that a limit is passed, and reading has stopped.
	Oversize bool
	// Formulas are those whose saved values were not taken on trust.
	Formulas map[model.Cell]Formula
	searches int
}

// Formula is what came of working one out.
type Formula struct {
	// Fault says why that failed, or is nil. The cell then keeps its saved value, if it has one.
	Fault *model.Problem
	// Stale says that the cell shows another value than its formula gives.
	Stale bool
}

// Line is one row of the table "What was read", in the workbook's language.
type Line struct {
	// Cell is the first of the cells that the line is about.
	Cell model.Cell
	// Found is what the workbook has there, and Taken what it was read as.
	Found, Taken string
	// Opens says that the line is the first of its sheet, and is about the whole table.
	Opens bool
}

// New starts a log whose messages are in a language.
func New(language model.Language) *Log {
	l := &Log{}
	l.Language = text.Language(language)
	return l
}

// MaySearch reports whether there is time for one more slow search that serves only a message.
func (l *Log) MaySearch() bool {
	l.searches++
	return l.searches <= MostSearches
}

// StopAt ends the reading at an input that is surely past a limit, so that the refusal
// is quick. Near a limit reading goes on, and model.Check counts exactly.
func (l *Log) StopAt(at model.Cell, most quota.Limit) {
	l.Broken, l.Oversize = true, true
	l.Error(at, "{0}", "{0}", most.Passed(l.Language))
}

// HasError reports whether anything stands in the way of a plan.
func (l *Log) HasError() (found bool) {
	l.Each(func(_ model.Cell, warning bool, _ string) { found = found || !warning })
	return found
}

// Refuse reports a cell that holds no value of any use, and says whether it is one.
func (l *Log) Refuse(c grid.Cell, at model.Cell) bool {
	switch {
	case c.Kind != grid.Error && c.Kind != grid.Uncalculated:
		return false
	case c.Kind == grid.Error:
		l.Error(at, "The cell shows the error {0}. Correct its formula, or type a value.",
			"В ячейке ошибка {0}. Исправьте формулу или введите значение.", l.Quote(c.Text))
	case l.Formulas[at].Fault != nil:
		l.Error(at, "This formula has no saved value, and Kantor cannot work it out. {0} Or open the workbook in Excel or LibreOffice and save it.",
			"У этой формулы нет сохранённого значения, и Kantor не может её вычислить. {0} Либо откройте книгу в Excel или LibreOffice и сохраните её.", l.Formulas[at].Fault.Message)
	default:
		l.Error(at, "This formula has never been calculated, so it has no value. Open the workbook in Excel or LibreOffice and save it, or type the value.",
			"Эта формула ни разу не вычислялась, и значения у неё нет. Откройте книгу в Excel или LibreOffice и сохраните её либо введите значение.")
	}
	return true
}

// MostListed is how many rows, columns or blocks a line names.
const MostListed = 6

// MostSearches bounds the slow searches that serve only a message.
const MostSearches = 300
