package xlsx

import "kantor/model"

// ReadLine is one row of the table "What was read", in the workbook's language.
type ReadLine struct {
	// Cell is the first of the cells that the line is about.
	Cell model.Cell
	// Found is what the workbook has there, and Taken what it was read as.
	Found, Taken string
	// Opens says that the line is the first of its sheet, and is about the whole table.
	Opens bool
}

// WhatWasRead gives, for each input sheet, its range, the meaning and unit taken
// for each header, the number of rows used, and what was left out and why.
func (w *Workbook) WhatWasRead() []ReadLine {
	reading, _ := w.reading()
	lines := make([]ReadLine, len(reading.Lines))
	for i, line := range reading.Lines {
		lines[i] = ReadLine(line)
	}
	return lines
}
