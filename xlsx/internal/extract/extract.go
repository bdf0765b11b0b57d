// Package extract turns the files that other systems export into typed cells: delimited text, or a sheet of another workbook.
//
// Text does not say how it is encoded, what parts its fields, or how it writes numbers and dates. Each of those is
// worked out from the file itself, then from the files that came with it. What stays in doubt is an error that
// names the option which settles it. Nothing here gives the cells a meaning: that is the reader's work.
package extract

import (
	"bytes"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// The limits keep a refusal quick. The reader takes no more cells than this from a whole workbook.
const (
	mostBytes   = 100 << 20
	mostCells   = 12_000_000
	longestText = 32767
)

// File is one extract.
type File struct {
	// Name is what messages call the file.
	Name string
	Data []byte
	// From names the sheet to take if the file is a workbook. It may be blank.
	From string
	// Sheet is the tab that the cells are for, and Before what that holds now, or nil.
	Sheet  string
	Before *grid.Grid
}

// Options settle what the files may leave in doubt. A zero field is worked out.
type Options struct {
	Encoding  Encoding
	Separator rune
	Decimal   Mark
	Dates     Order
}

// Table is the cells of one file.
type Table struct {
	*grid.Grid
	// Header is the row of the headers, or 0 if none was found.
	Header int32
}

// Read gives a table for each file, unless one of the problems is an error. Their cells name a file in place of a sheet.
func Read(files []File, options Options, language text.Language) ([]Table, []model.Problem) {
	c := &call{Options: options, Language: language}
	tables := make([]Table, len(files))
	var texts []*delimited
	for i := range files {
		switch f := &files[i]; {
		case isWorkbook(f.Data):
			tables[i] = c.readSheet(f)
		case len(f.Data) > mostBytes:
			c.fail(f.at(0, 0), "The file is larger than {0} MB. Export only the rows and columns that the plan needs.",
				"Файл больше {0} МБ. Выгрузите только те строки и столбцы, которые нужны для плана.", c.Number(mostBytes>>20))
		default:
			texts = append(texts, &delimited{File: f, table: &tables[i]})
		}
	}
	for _, stage := range []func([]*delimited){c.decode, c.split, c.convert} {
		if model.HasError(c.problems) {
			break
		}
		stage(texts)
	}
	return tables, c.problems
}

// isWorkbook knows a zip archive, and the container of .xls and of encrypted files.
func isWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0"))
}

// call is one Read under way.
type call struct {
	Options
	text.Language
	problems []model.Problem
}

func (c *call) fail(at model.Cell, english, russian string, args ...string) {
	c.problems = append(c.problems, model.Problem{Severity: model.Error, Cell: at, Message: c.Say(english, russian, args...)})
}

func (c *call) warn(at model.Cell, english, russian string, args ...string) {
	c.problems = append(c.problems, model.Problem{Severity: model.Warning, Cell: at, Message: c.Say(english, russian, args...)})
}

// at is a place in the file as a spreadsheet would show it. Rows and columns count from 1.
func (f *File) at(row, column int) model.Cell {
	return model.Cell{Sheet: f.Name, Row: int32(row), Column: int32(column)}
}

// delimited is a text file on its way to a table.
type delimited struct {
	*File
	text      string
	separator rune
	// records are the rows from the first, blank ones too.
	records [][]string
	// header indexes the records, or is -1.
	header  int
	columns []column
	// marks and orders are those that some cell shows beyond doubt.
	marks  Mark
	orders Order
	table  *Table
}
