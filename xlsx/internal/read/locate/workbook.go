// Package locate is the first stage of reading. It picks a tab for each input sheet, finds the
// table on it, be that a list, a matrix or either on its side, and walks its records.
package locate

import (
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/timeline"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// Workbook is what this stage finds: a table for each input sheet, and the names that they use.
type Workbook struct {
	*notice.Log
	// Edition has the terms of the workbook's format.
	Edition *vocab.Edition
	Tables  map[*schema.Sheet]*Table
	// Periods has the periods, and Names the one spelling of every other name.
	Periods *timeline.Periods
	Names   names
	// Ours is false for somebody else's spreadsheet, whatever its sheets are called.
	Ours bool
	// Unread are the sheets that gave nothing.
	Unread []Unread

	// mentions keeps the results of Mentioned.
	mentions map[Mention]cell.NameSet
	// newer are the headers that only a later format reads.
	newer map[model.Cell]bool
	// warned are the sheets that were left unread with a warning.
	warned map[string]bool
}

func newWorkbook(l *notice.Log, words *vocab.Edition) *Workbook {
	return &Workbook{
		Log: l, Edition: words, Tables: map[*schema.Sheet]*Table{}, Periods: timeline.New(l.Language),
		mentions: map[Mention]cell.NameSet{}, newer: map[model.Cell]bool{}, warned: map[string]bool{},
	}
}

// Tables finds the tables on the sheets, given in the order of their tabs, by the terms of one format.
func Tables(l *notice.Log, words *vocab.Edition, grids []*grid.Grid) *Workbook {
	w := newWorkbook(l, words)
	if words.Format < schema.Format {
		w.warnOfNewerTables(grids)
	}
	w.findTables(grids)
	if !l.Oversize {
		w.declareNames()
	}
	return w
}
