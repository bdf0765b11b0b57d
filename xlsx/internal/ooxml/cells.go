package ooxml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
)

const (
	// days1904 turns a date of the 1904 system into one of the usual system.
	days1904 = 1462
	// maxSlab is the most cells allocated at once. Rows share slabs, so no big slice is ever regrown.
	maxSlab = 1 << 14
)

// sheetReader turns one worksheet's XML into a Grid.
type sheetReader struct {
	*markup.Scanner
	p       *Package
	spent   *budget
	texts   texts
	formats []format
	epoch   float64
	grid    *grid.Grid

	row, column int32       // of the last cell, filled or not
	slab        []grid.Cell // ends with the cells of the grid's last row
	disordered  bool
	value       []byte
	runs        runs
	// caption is that of the cell just read, if its marks say that it has one.
	caption     grid.Caption
	sharedMarks map[int]grid.Marks
}

func (p *Package) newSheetReader(sheet Sheet, spent *budget) (*sheetReader, error) {
	formats, err := p.formats()
	if err != nil {
		return nil, err
	}
	r := &sheetReader{p: p, spent: spent, formats: formats, grid: &grid.Grid{Name: sheet.Name, Manual: p.Calculation().Manual}}
	if p.Book.Child("workbookPr").Flag("date1904") {
		r.epoch = days1904
	}
	return r, nil
}

func (p *Package) readGrid(sheet Sheet, spent *budget) (*grid.Grid, error) {
	r, err := p.newSheetReader(sheet, spent)
	if err != nil {
		return nil, err
	}
	if err := p.scan(sheet.Part, "worksheet", spent, r.read); err != nil {
		if fault, ok := errors.AsType[*Error](err); ok && fault.part == sheet.Part {
			fault.Sheet = sheet.Name
		}
		return nil, err
	}
	if r.grid.Tables, err = p.readTables(sheet, spent); err != nil {
		return nil, err
	}
	return r.grid, nil
}

func (r *sheetReader) read(s *markup.Scanner) {
	r.Scanner = s
	for r.Child(1) {
		switch string(r.Name()) {
		case "sheetData":
			for r.Child(2) {
				r.readRow()
			}
		case "mergeCells":
			for r.Child(2) {
				if merged, ok := area(r.Attr("ref")); ok {
					r.grid.Merges = append(r.grid.Merges, merged)
					r.Fail(r.spent.spendCells(1))
				}
			}
		}
	}
	if r.disordered {
		r.sort()
	}
}

func (r *sheetReader) readRow() {
	if string(r.Name()) != "row" {
		r.Fail(fmt.Errorf("unknown content after row %d", r.row))
		return
	}
	n, ok := int(r.row)+1, true
	if ref := r.Attr("r"); ref != nil {
		n, ok = whole(ref)
	}
	if !ok || n < 1 {
		r.Fail(fmt.Errorf("a bad row number after row %d", r.row))
	} else if n > grid.MaxRows {
		fault := Fault("The sheet has more than the 1,048,576 rows that a worksheet can hold. Split the model.",
			"На листе больше 1 048 576 строк: это предел для листа. Разделите модель.")
		fault.Sheet = r.grid.Name
		r.Fail(fault)
	}
	r.row, r.column = int32(n), 0
	filled := 0
	for r.Child(3) {
		if string(r.Name()) != "c" {
			continue
		}
		if cell := r.readCell(); cell.Kind != grid.Blank {
			r.add(cell)
			filled++
		}
		if filled > grid.MaxColumns {
			r.failAt("the row has too many cells")
		}
	}
	r.Fail(r.spent.spendCells(filled))
}

func (r *sheetReader) failAt(what string) {
	r.Fail(fmt.Errorf("%s: %s", model.Cell{Sheet: r.grid.Name, Row: r.row, Column: r.column}, what))
}

// storage is how a cell's value is stored: the first letter of its type, but for these two.
const (
	storedFormulaText = 'f'
	storedUnknown     = '?'
)

// readCellTag moves to the cell's address, and returns its storage and format.
func (r *sheetReader) readCellTag() (storage byte, shown format) {
	style, placed := 0, r.column < grid.MaxColumns
	storage = 'n'
	r.column++
	for i := range r.Attrs() {
		switch name, value := r.AttrAt(i); string(name) {
		case "r":
			var row, column int32
			if row, column, placed = address(value); placed {
				r.row, r.column = row, column
			}
		case "s":
			style, _ = whole(value)
		case "t":
			switch string(value) {
			case "n", "s", "b", "e", "d", "inlineStr":
				storage = value[0]
			case "str":
				storage = storedFormulaText
			case "":
			default:
				storage = storedUnknown
			}
		}
	}
	if !placed {
		r.failAt("the cell's address is not on a sheet")
	}
	if style < len(r.formats) {
		return storage, r.formats[style]
	}
	return storage, format{kind: grid.Number}
}

func (r *sheetReader) readCell() grid.Cell {
	storage, shown := r.readCellTag()
	formula, saved := false, false
	var marks grid.Marks
	r.value, r.runs.marks = r.value[:0], 0
	for r.Child(4) {
		switch string(r.Name()) {
		case "f":
			formula, marks = true, r.readFormula()
		case "v":
			if storage != 'i' || !saved {
				r.value, saved = append(r.value[:0], r.Text()...), true
			}
		case "is":
			r.value, saved, storage = r.runs.read(r.value[:0], r.Scanner), true, 'i'
		}
	}
	var cell grid.Cell
	if storage == 'i' || storage == storedFormulaText {
		if cell = textCell(r.texts.keep(r.value)); r.runs.marks != 0 {
			cell.Marks, r.caption = r.runs.marks, grid.Caption{Text: r.texts.keep(r.runs.rest)}
		}
	} else if value := bytes.TrimSpace(r.value); len(value) > 0 {
		cell = r.typedCell(storage, value, shown)
	} else {
		saved = false
	}
	look := grid.Look{Void: formula && saved && cell.Kind == grid.Blank}
	if formula && !saved {
		cell.Kind, cell.Percent, cell.Marks, r.caption = grid.Uncalculated, shown.percent, shown.marks, shown.caption
		look.Kind = shown.kind
	}
	if cell.Kind == grid.Number || cell.Kind == grid.Uncalculated {
		look.Mask = shown.mask
	}
	if look != (grid.Look{}) {
		r.grid.SetLook(r.row, r.column, look)
	}
	cell.Column, cell.Formula = r.column, formula
	// A text that is struck through in part says so of each part, whatever its cell's font.
	if cell.Marks |= marks; shown.marks.Has(grid.Struck) && !cell.Marks.Has(grid.Amended) {
		cell.Marks |= grid.Struck
	}
	return cell
}

func textCell(s string) grid.Cell {
	if s == "" {
		return grid.Cell{}
	}
	return grid.Cell{Kind: grid.Text, Text: s}
}

func (r *sheetReader) typedCell(storage byte, value []byte, shown format) grid.Cell {
	switch storage {
	case 'n':
		return r.numberCell(value, shown)
	case 's':
		shared, err := r.p.strings()
		r.Fail(err)
		if i, ok := whole(value); ok && i < len(shared.texts) {
			cell := textCell(shared.texts[i])
			if rich, marked := shared.marked[i]; marked {
				cell.Marks, r.caption = rich.marks, grid.Caption{Text: rich.rest}
			}
			return cell
		}
		r.failAt("the cell's text is missing")
	case 'b':
		if string(value) == "1" || string(value) == "true" {
			return grid.Cell{Kind: grid.Bool, Number: 1}
		}
		return grid.Cell{Kind: grid.Bool}
	case 'e':
		return grid.Cell{Kind: grid.Error, Text: r.texts.keep(value)}
	case 'd':
		return isoCell(r.texts.keep(value), shown.kind)
	default:
		r.failAt("the cell's type is unknown")
	}
	return grid.Cell{}
}

// numberCell reads a stored number. One that Excel could not hold, such as NaN,
// is an error value, so that it matters only if the cell does.
func (r *sheetReader) numberCell(value []byte, shown format) grid.Cell {
	cell := grid.Cell{Kind: shown.kind, Percent: shown.percent}
	if n, ok := whole(value); ok {
		cell.Number = float64(n)
	} else {
		var err error
		cell.Number, err = strconv.ParseFloat(string(value), 64)
		if err != nil || math.IsNaN(cell.Number) || math.IsInf(cell.Number, 0) || bytes.ContainsAny(value, "xX_") {
			return grid.Cell{Kind: grid.Error, Text: "#NUM!"}
		}
	}
	if cell.Kind == grid.Date {
		cell.Number += r.epoch
	}
	if shown.marks != 0 {
		cell.Marks, r.caption = shown.marks, shown.caption
	}
	return cell
}

// add puts a cell at the end of the grid, in row r.row.
func (r *sheetReader) add(cell grid.Cell) {
	if r.grid.Marks |= cell.Marks; cell.Marks.Has(grid.Captioned | grid.Raised | grid.Amended) {
		r.grid.SetCaption(r.row, cell.Column, r.caption)
	}
	rows := r.grid.Rows
	if n := len(rows); n == 0 || rows[n-1].Number != r.row {
		r.disordered = r.disordered || n > 0 && rows[n-1].Number > r.row
		if n == grid.MaxRows {
			r.failAt("rows are repeated")
		}
		if n == cap(rows) {
			rows = slices.Grow(rows, max(n, 16))
		}
		rows = append(rows, grid.Row{Number: r.row})
		r.grid.Rows = rows
	}
	row := &rows[len(rows)-1]
	n := len(row.Cells)
	r.disordered = r.disordered || n > 0 && row.Cells[n-1].Column >= cell.Column
	if n == grid.MaxColumns {
		r.failAt("the row has too many cells")
	}
	if len(r.slab) == cap(r.slab) {
		r.slab = append(make([]grid.Cell, 0, 2*n+min(2*cap(r.slab)+64, maxSlab)), row.Cells...)
	}
	r.slab = append(r.slab, cell)
	end := len(r.slab)
	row.Cells = r.slab[end-n-1 : end : end]
}

// sort orders rows and cells that a careless program stored out of order. Two
// values for one cell are a fault, since programs disagree on which counts.
func (r *sheetReader) sort() {
	r.grid.SortCaptions()
	slices.SortStableFunc(r.grid.Rows, func(a, b grid.Row) int { return cmp.Compare(a.Number, b.Number) })
	var rows []grid.Row
	for _, row := range r.grid.Rows {
		if n := len(rows); n > 0 && rows[n-1].Number == row.Number {
			rows[n-1].Cells = append(rows[n-1].Cells, row.Cells...)
		} else {
			rows = append(rows, row)
		}
	}
	for _, row := range rows {
		slices.SortFunc(row.Cells, func(a, b grid.Cell) int { return cmp.Compare(a.Column, b.Column) })
		for i := 1; i < len(row.Cells); i++ {
			if row.Cells[i].Column == row.Cells[i-1].Column {
				r.row, r.column = row.Number, row.Cells[i].Column
				r.failAt("the cell is stored twice")
				return
			}
		}
	}
	r.grid.Rows = rows
}

func (p *Package) readTables(sheet Sheet, spent *budget) ([]grid.Table, error) {
	links, err := p.Relations(sheet.Part)
	if err != nil {
		return nil, err
	}
	var tables []grid.Table
	for _, link := range links.List {
		if link.Kind != "table" {
			continue
		}
		err := p.scan(link.Part, "table", spent, func(s *markup.Scanner) {
			if place, ok := area(s.Attr("ref")); ok {
				totals, _ := whole(s.Attr("totalsRowCount"))
				tables = append(tables, grid.Table{Area: place, Totals: min(int32(totals), place.Bottom-place.Top)})
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return tables, nil
}
