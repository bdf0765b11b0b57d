package splice

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"kantor/model"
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

// Fill is the workbook with some numbers put into the user's own sheets, each cell at most once. It is
// for a copy, and only on request. The file is not whole until Write has renewed its order of calculation.
func Fill(p *ooxml.Package, figures []Figure) ([]byte, error) {
	r, err := revise(p)
	if err != nil {
		return nil, err
	}
	defer r.packed.release()
	bySheet := map[string][]Figure{}
	for _, f := range figures {
		bySheet[f.Cell.Sheet] = append(bySheet[f.Cell.Sheet], f)
	}
	for _, s := range p.Sheets {
		if bySheet[s.Name] == nil {
			continue
		}
		root, err := p.Tree(s.Part)
		if err != nil {
			return nil, err
		}
		f := filler{Editor: markup.Edit(root), sheet: s.Name, left: map[model.Cell]Figure{}}
		if err := f.fill(bySheet[s.Name]); err != nil {
			return nil, err
		}
		r.save(s.Part, f.Editor)
	}
	if r.err != nil {
		return nil, r.err
	}
	return archive(r.remaining(), &r.packed, p.Comment)
}

// filler edits one sheet.
type filler struct {
	*markup.Editor
	sheet string
	// left has the figures whose cells have not been met.
	left map[model.Cell]Figure
}

// numbered is a row or cell with its place, which the file may leave implied.
type numbered struct {
	*markup.Element
	number int32
}

func (f *filler) fill(figures []Figure) error {
	for _, figure := range figures {
		f.left[figure.Cell] = figure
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
			if err := f.replace(cell, at); err != nil {
				return err
			}
		}
	}
	f.addMissing(data, rows, cells)
	return nil
}

func valueXML(figure Figure) string {
	return "<v>" + strconv.FormatFloat(figure.Number+0, 'G', -1, 64) + "</v>"
}

func (f *filler) replace(cell *markup.Element, at model.Cell) error {
	figure, wanted := f.left[at]
	if !wanted {
		return nil
	}
	delete(f.left, at)
	formula := cell.Child("f")
	if !figure.Calculated && formula.Attr("ref") != "" {
		return ooxml.Fault("The variable cell {0} holds a formula that other cells share, so --fill would harm them. Type a number into it, or leave --fill out.",
			"В ячейке переменной {0} стоит формула, общая с другими ячейками, и --fill повредил бы их. Введите в неё число или не задавайте --fill.", at.String())
	}
	if cell.Attr("t") != "" {
		f.SetAttr(cell, "t", "n")
	}
	if figure.Calculated && formula != nil {
		f.After(formula, valueXML(figure))
	} else {
		f.Insert(cell, valueXML(figure))
	}
	for _, child := range cell.Children {
		if child.Name == "v" || child.Name == "is" || child == formula && !figure.Calculated {
			f.Remove(child)
		}
	}
	return nil
}

// addMissing makes the cells, and the rows, that the file does not have.
func (f *filler) addMissing(data *markup.Element, rows []numbered, cells map[int32][]numbered) {
	missing := slices.SortedFunc(maps.Values(f.left), func(a, b Figure) int {
		return cmp.Or(cmp.Compare(a.Cell.Row, b.Cell.Row), cmp.Compare(a.Cell.Column, b.Cell.Column))
	})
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
		number, newRow := missing[0].Cell.Row, []byte(nil)
		i, exists := slices.BinarySearchFunc(rows, number, byNumber)
		for ; len(missing) > 0 && missing[0].Cell.Row == number; missing = missing[1:] {
			xml := `<c r="` + missing[0].Cell.Address() + `">` + valueXML(missing[0]) + "</c>"
			if exists {
				insert(rows[i].Element, cells[number], missing[0].Cell.Column, xml)
			} else {
				newRow = append(newRow, xml...)
			}
		}
		if !exists {
			insert(data, rows, number, `<row r="`+strconv.Itoa(int(number))+`">`+string(newRow)+"</row>")
		}
	}
}
