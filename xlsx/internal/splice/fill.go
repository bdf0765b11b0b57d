package splice

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
)

// Figure is a number for one of the user's cells.
type Figure struct {
	Cell   model.Cell
	Number float64
	// Calculated keeps the cell's formula, and gives it the number as its saved value.
	Calculated bool
}

// Fill is the workbook with some numbers put into the user's own sheets, each cell at most once. It is for a copy, and only on request.
func Fill(p *ooxml.Package, figures []Figure) ([]byte, error) {
	entries := make([]Entry, len(figures))
	for i, f := range figures {
		entries[i] = Entry{At: f.Cell, Value: grid.Cell{Kind: grid.Number, Number: f.Number}, Calculated: f.Calculated}
	}
	return Amend(p, Amendment{Entries: entries})
}

// Entry is a value for one of the user's cells. A cell that is there already keeps its look.
type Entry struct {
	At    model.Cell
	Value grid.Cell
	// Calculated keeps the cell's formula, and makes the value its saved one. An Uncalculated value leaves it with none.
	Calculated bool
	// Heading gives a new cell the look of a header.
	Heading draw.Heading
}

// filler edits one sheet.
type filler struct {
	*markup.Editor
	typist *draw.Typist
	sheet  string
	// left has the entries whose cells have not been met.
	left map[model.Cell]Entry
}

// numbered is a row or cell with its place, which the file may leave implied.
type numbered struct {
	*markup.Element
	number int32
}

func (r *revision) fillSheet(s ooxml.Sheet, entries []Entry, typist *draw.Typist) error {
	root, err := r.Tree(s.Part)
	if err != nil {
		return err
	}
	f := filler{Editor: markup.Edit(root), typist: typist, sheet: s.Name, left: map[model.Cell]Entry{}}
	if err := f.fill(entries); err != nil {
		return err
	}
	r.save(s.Part, f.Editor)
	return nil
}

func (f *filler) fill(entries []Entry) error {
	last := model.Cell{Row: 1, Column: 1}
	for _, entry := range entries {
		f.left[entry.At] = entry
		last.Row, last.Column = max(last.Row, entry.At.Row), max(last.Column, entry.At.Column)
	}
	data := f.Root.Child("sheetData")
	if data == nil {
		return ooxml.Fault("The sheet \"{0}\" has no cells to fill.", "На листе «{0}» нет ячеек, которые можно заполнить.", f.sheet)
	}
	var rows []numbered
	cells := map[int32][]numbered{}
	at := model.Cell{Sheet: f.sheet}
	for _, row := range data.All("row") {
		at.Row, at.Column = int32(row.Int("r", int(at.Row)+1)), 0
		rows = append(rows, numbered{row, at.Row})
		for _, cell := range row.All("c") {
			at.Column++
			if r, c, ok := ooxml.Address(cell.Attr("r")); ok {
				at.Row, at.Column = r, c
			}
			cells[at.Row] = append(cells[at.Row], numbered{cell, at.Column})
			last.Row, last.Column = max(last.Row, at.Row), max(last.Column, at.Column)
			if err := f.replace(cell, at); err != nil {
				return err
			}
		}
	}
	// Some readers stop at the extent that the sheet states.
	if extent := f.Root.Child("dimension"); extent != nil && len(f.left) > 0 {
		f.SetAttr(extent, "ref", "A1:"+last.Address())
	}
	f.addMissing(data, rows, cells)
	return nil
}

func (f *filler) replace(cell *markup.Element, at model.Cell) error {
	entry, wanted := f.left[at]
	if !wanted {
		return nil
	}
	delete(f.left, at)
	formula := cell.Child("f")
	if !entry.Calculated && formula.Attr("ref") != "" {
		return ooxml.Fault("The cell {0} holds a formula that other cells share, so a new value would harm them. Type a value into it yourself, and try again.",
			"В ячейке {0} стоит формула, общая с другими ячейками, и новое значение повредило бы их. Введите в неё значение сами и повторите.", at.String())
	}
	kind, content := draw.Stored(entry.Value, entry.Calculated)
	if cell.Attr("t") != "" || kind != "n" {
		f.SetAttr(cell, "t", kind)
	}
	if entry.Calculated && formula != nil {
		f.After(formula, content)
	} else {
		f.Insert(cell, content)
	}
	for _, child := range cell.Children {
		if child.Name == "v" || child.Name == "is" || child == formula && !entry.Calculated {
			f.Remove(child)
		}
	}
	return nil
}

// addMissing makes the cells, and the rows, that the file does not have.
func (f *filler) addMissing(data *markup.Element, rows []numbered, cells map[int32][]numbered) {
	missing := slices.SortedFunc(maps.Values(f.left), func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.At.Row, b.At.Row), cmp.Compare(a.At.Column, b.At.Column))
	})
	missing = slices.DeleteFunc(missing, func(e Entry) bool { return e.Value.Kind == grid.Blank || e.Value.Kind == grid.Uncalculated })
	byNumber := func(n numbered, number int32) int { return cmp.Compare(n.number, number) }
	slices.SortStableFunc(rows, func(a, b numbered) int { return byNumber(a, b.number) })
	insert := func(parent *markup.Element, siblings []numbered, number int32, xml string) {
		switch i, _ := slices.BinarySearchFunc(siblings, number, byNumber); {
		case i < len(siblings):
			f.Before(siblings[i].Element, xml)
		case i > 0:
			f.After(siblings[i-1].Element, xml)
		default:
			f.Append(parent, xml)
		}
	}
	for len(missing) > 0 {
		number, newRow := missing[0].At.Row, []byte(nil)
		i, exists := slices.BinarySearchFunc(rows, number, byNumber)
		for ; len(missing) > 0 && missing[0].At.Row == number; missing = missing[1:] {
			entry := &missing[0]
			entry.Value.Column = entry.At.Column
			xml := f.typist.AppendCell(nil, number, entry.Value, grid.Caption{}, entry.Heading)
			if exists {
				insert(rows[i].Element, cells[number], entry.At.Column, string(xml))
			} else {
				newRow = append(newRow, xml...)
			}
		}
		if !exists {
			insert(data, rows, number, `<row r="`+strconv.Itoa(int(number))+`">`+string(newRow)+"</row>")
		}
	}
}
