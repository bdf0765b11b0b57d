package ooxml

import (
	"strings"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
)

// FormulaSheet is what a worksheet holds, besides its values, that formulas depend on.
type FormulaSheet struct {
	Formulas []StoredFormula
	// HiddenRows says that some row is hidden or filtered out.
	HiddenRows bool
}

// StoredFormula is a cell's formula as the file has it.
type StoredFormula struct {
	Row, Column int32
	// Text has no "=". It is empty in all but the first cell of a shared formula.
	Text string
	// Type is "shared", "array", "dataTable", or anything else for an ordinary formula.
	Type string
	// Shared is the number that the cells of a shared formula have in common.
	Shared int
	// Area is the cells that an array formula or a data table fills.
	Area grid.Area
}

// NamedTable is an Excel table as formulas refer to it.
type NamedTable struct {
	Name string
	grid.Area
	// Headers and Totals count the rows above and below the data.
	Headers, Totals int32
	Columns         []string
}

// DefinedName is a name of the workbook, or of one sheet.
type DefinedName struct {
	Name, Formula string
	// Sheet is "" for a name of the whole workbook.
	Sheet string
}

// DefinedNames lists the names, without those of sheets that do not exist.
func (p *Package) DefinedNames() []DefinedName {
	var names []DefinedName
	for _, e := range p.Book.Child("definedNames").All("definedName") {
		name := DefinedName{Name: markup.Decode(e.Attr("name")), Formula: markup.Decode(e.Text())}
		if e.Attr("localSheetId") != "" {
			i := e.Int("localSheetId", -1)
			if i < 0 || i >= len(p.Sheets) {
				continue
			}
			name.Sheet = p.Sheets[i].Name
		}
		names = append(names, name)
	}
	return names
}

// FormulaSheet reads a worksheet's formulas. The sheet's Grid must have been read
// without error, which keeps this within the limits and every address on the sheet.
func (p *Package) FormulaSheet(sheet Sheet) (*FormulaSheet, error) {
	c := &FormulaSheet{}
	err := p.scan(sheet.Part, "worksheet", new(budget), func(s *markup.Scanner) {
		walkCells(s, func() { c.HiddenRows = c.HiddenRows || isSet(s.Attr("hidden")) }, func(row, column int32) {
			for s.Child(4) {
				if string(s.Name()) == "f" {
					c.Formulas = append(c.Formulas, storedFormula(s, row, column))
				}
			}
			if len(c.Formulas) > maxCells {
				s.Fail(markup.ErrTooLarge)
			}
		})
	})
	return c, err
}

func isSet(flag []byte) bool { return string(flag) == "1" || string(flag) == "true" }

// walkCells takes a scanner that has entered a worksheet into each row and each of its cells.
func walkCells(s *markup.Scanner, inRow func(), inCell func(row, column int32)) {
	var row int32
	for s.Child(1) {
		for data := string(s.Name()) == "sheetData"; data && s.Child(2); {
			row++
			if n, ok := whole(s.Attr("r")); ok {
				row = int32(n)
			}
			inRow()
			var column int32
			for s.Child(3) {
				if string(s.Name()) != "c" {
					continue
				}
				column++
				if r, c, ok := address(s.Attr("r")); ok {
					row, column = r, c
				}
				inCell(row, column)
			}
		}
	}
}

func storedFormula(s *markup.Scanner, row, column int32) StoredFormula {
	f := StoredFormula{Row: row, Column: column, Type: string(s.Attr("t")), Area: grid.Area{Top: row, Left: column, Bottom: row, Right: column}}
	f.Shared, _ = whole(s.Attr("si"))
	if place, ok := area(s.Attr("ref")); ok && (f.Type == "array" || f.Type == "dataTable") {
		f.Area = place
	}
	f.Text = strings.TrimSpace(markup.Decode(string(s.Text())))
	return f
}

// NamedTables reads a worksheet's tables, without its cells.
func (p *Package) NamedTables(sheet Sheet) ([]NamedTable, error) {
	links, err := p.Relations(sheet.Part)
	if err != nil {
		return nil, err
	}
	var tables []NamedTable
	for _, link := range links.List {
		if link.Kind != "table" {
			continue
		}
		root, err := p.Tree(link.Part)
		if err != nil {
			return nil, err
		}
		place, ok := area([]byte(root.Attr("ref")))
		if !ok {
			continue
		}
		table := NamedTable{
			Name: markup.Decode(root.Attr("displayName")), Area: place,
			Headers: int32(min(max(root.Int("headerRowCount", 1), 0), 1)), Totals: int32(min(max(root.Int("totalsRowCount", 0), 0), 1)),
		}
		for _, column := range root.Child("tableColumns").All("tableColumn") {
			table.Columns = append(table.Columns, markup.Decode(column.Attr("name")))
		}
		tables = append(tables, table)
	}
	return tables, nil
}

// Address reads a cell's address, such as "D4". It is false outside a sheet.
func Address(ref string) (row, column int32, ok bool) { return address([]byte(ref)) }
