// Package symbolic follows a workbook's formulas back to chosen variable cells, and
// gives each cell as an exact linear expression of them, or says why it is none.
//
// Nothing is probed. A cell that depends on no variable counts at its saved value.
// Any other is worked out with the variables left unknown, and the result is held
// against the value that was saved with the cell. Expressions share their parts,
// and no function here recurses from cell to cell, so a long chain of running totals
// takes neither a deep stack nor more than linear memory.
package symbolic

import (
	"slices"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/formula"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
)

// Book is a workbook's formulas and names, read as far as they are needed. It is not safe for concurrent use.
type Book struct {
	file   *ooxml.Package
	sheets map[string]*worksheet
	// order has the worksheets as their tabs stand.
	order  []*worksheet
	names  map[nameKey]*source
	tables map[string]table
	// epoch is what a Grid has added to the dates of this workbook.
	epoch float64
}

// Range is a rectangle of cells on a sheet.
type Range struct {
	Sheet string
	grid.Area
}

// Size is the number of its cells.
func (r Range) Size() int64 { return int64(r.Bottom-r.Top+1) * int64(r.Right-r.Left+1) }

// Cell is its cell number i, counted from 0 and row by row.
func (r Range) Cell(i int) model.Cell {
	width := int(r.Right - r.Left + 1)
	return model.Cell{Sheet: r.Sheet, Row: r.Top + int32(i/width), Column: r.Left + int32(i%width)}
}

// Address is such as "B4:D6", or "B4" for one cell.
func (r Range) Address() string {
	if r.Size() == 1 {
		return r.Cell(0).Address()
	}
	return r.Cell(0).Address() + ":" + model.Cell{Row: r.Bottom, Column: r.Right}.Address()
}

type worksheet struct {
	ooxml.Sheet
	loaded     bool
	err        error
	grid       *grid.Grid
	formulas   []placed
	hiddenRows bool
	saved      savedValues
}

// savedValues says what the values that were saved with a sheet's formulas are worth.
type savedValues uint8

const (
	calculated savedValues = iota
	// lagging values were calculated once, but perhaps before the last edit.
	lagging
	// placeholders were never calculated.
	placeholders
)

// placed is a formula in one of the cells that have it.
type placed struct {
	row, column int32
	*source
}

// source is a formula's text, which a shared formula's cells have in common.
type source struct {
	text string
	// row and column are the cell that it was written for.
	row, column int32
	// fills is the area of an array formula or a data table, and else zero.
	fills     grid.Area
	dataTable bool

	tree *formula.Node
	err  error
}

func (s *source) parse() (*formula.Node, error) {
	if s.tree == nil && s.err == nil {
		s.tree, s.err = formula.Parse(s.text)
	}
	return s.tree, s.err
}

// nameKey has no sheet for a name of the whole workbook.
type nameKey struct {
	sheet *worksheet
	name  string
}

type table struct {
	ooxml.NamedTable
	sheet *worksheet
}

func fold(s string) string { return strings.ToLower(s) }

// NewBook reads no sheet yet.
func NewBook(file *ooxml.Package) *Book {
	b := &Book{file: file, sheets: map[string]*worksheet{}, names: map[nameKey]*source{}, epoch: file.Calculation().Epoch}
	for _, s := range file.Sheets {
		if s.Worksheet {
			w := &worksheet{Sheet: s}
			b.sheets[fold(s.Name)], b.order = w, append(b.order, w)
		}
	}
	for _, name := range file.DefinedNames() {
		if sheet := b.sheets[fold(name.Sheet)]; sheet != nil || name.Sheet == "" {
			b.names[nameKey{sheet, fold(name.Name)}] = &source{text: name.Formula, row: 1, column: 1}
		}
	}
	return b
}

func (b *Book) readTables() error {
	if b.tables != nil {
		return nil
	}
	tables := map[string]table{}
	for _, sheet := range b.order {
		found, err := b.file.NamedTables(sheet.Sheet)
		if err != nil {
			return err
		}
		for _, t := range found {
			tables[fold(t.Name)] = table{t, sheet}
		}
	}
	b.tables = tables
	return nil
}

func (b *Book) load(w *worksheet) error {
	if !w.loaded {
		w.loaded, w.err = true, b.read(w)
	}
	return w.err
}

func (b *Book) read(w *worksheet) (err error) {
	if w.grid, err = b.file.Grid(w.Name); err != nil {
		return err
	}
	calculation, err := b.file.FormulaSheet(w.Sheet)
	if err != nil {
		return err
	}
	w.hiddenRows, w.formulas = calculation.HiddenRows, make([]placed, 0, len(calculation.Formulas))
	shared := map[int]*source{}
	for _, f := range calculation.Formulas {
		if f.Type == "shared" && f.Text != "" && shared[f.Shared] == nil {
			shared[f.Shared] = &source{text: f.Text, row: f.Row, column: f.Column}
		}
	}
	for _, f := range calculation.Formulas {
		s := &source{text: f.Text, row: f.Row, column: f.Column, dataTable: f.Type == "dataTable"}
		switch {
		case f.Type == "array" || s.dataTable:
			s.fills = f.Area
		case f.Type == "shared" && f.Text == "" && shared[f.Shared] != nil:
			s = shared[f.Shared]
		case f.Type != "shared" && f.Text == "":
			continue // Excel puts an empty formula into the other cells of a volatile array
		}
		w.formulas = append(w.formulas, placed{f.Row, f.Column, s})
	}
	w.saved = b.savedValues(w.grid)
	return nil
}

func (b *Book) savedValues(g *grid.Grid) savedValues {
	settings := b.file.Book.Child("calcPr")
	hasResult := func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return c.Formula && (c.Text != "" || c.Number != 0) })
	}
	switch {
	case settings.Flag("fullCalcOnLoad") && !slices.ContainsFunc(g.Rows, hasResult):
		// Libraries that do not calculate store 0 with every formula, and ask for a calculation on opening.
		return placeholders
	case b.file.Calculation().Manual && settings.Attr("calcOnSave") != "" && !settings.Flag("calcOnSave"):
		return lagging
	}
	return calculated
}
