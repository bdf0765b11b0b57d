// Package fill types tables and pages of prose into a template, as a user would.
// The templates' examples and the samples keep their tables as text that can
// be read and diffed:
//
//	[Supply]
//	Product | Available | Price
//	Milk    | 7000      | 400
//	Water   |           | 2
//
// A table names only the columns that it uses, in any order but with the
// sheet's first column first. Under [+Name] it brings its own headers, in place
// of the template's or on a new sheet: that is how to type a matrix.
package fill

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"kantor/internal/calendar"
)

// Translator gives a word as the workbook has it. The sheet is named as in the text, since one word may stand for several things.
type Translator func(sheet, word string) string

// Tables puts each cell under the header of its name in the sheet's first row.
// A row whose first cell the template already has, such as a setting, is filled
// in place; other rows are added below. Every text passes through translator, unless that is nil.
func Tables(f *excelize.File, tables string, translator Translator) error {
	var t *table
	var sheet string
	translate := func(word string) string {
		if translator == nil {
			return word
		}
		return translator(sheet, word)
	}
	for line := range strings.Lines(tables) {
		var err error
		switch line = strings.TrimSpace(line); {
		case line == "":
		case strings.HasPrefix(line, "[+"):
			sheet = strings.Trim(line, "[+]")
			t, err = afresh(f, translate(sheet))
		case line[0] == '[':
			sheet = strings.Trim(line, "[]")
			t, err = open(f, translate(sheet))
		case t == nil:
			err = errors.New("no sheet is named before it")
		case t.printed == nil:
			err = t.putHeaders(split(line, translate))
		case t.columns == nil:
			err = t.findColumns(split(line, translate))
		default:
			err = t.add(split(line, translate))
		}
		if err != nil {
			return fmt.Errorf("filling in %q: %w", line, err)
		}
	}
	return nil
}

func split(line string, translate func(string) string) []string {
	cells := strings.Split(line, "|")
	for i, cell := range cells {
		cells[i] = translate(strings.TrimSpace(cell))
	}
	return cells
}

// A table is a sheet being filled.
type table struct {
	file  *excelize.File
	sheet string
	// printed is what the template has on the sheet, from its header on.
	printed [][]string
	// columns holds the letter of each of the text's columns.
	columns []string
	lastRow int
	// headerStyle is that of the first header.
	headerStyle int
}

func open(f *excelize.File, sheet string) (*table, error) {
	printed, err := f.GetRows(sheet)
	if err == nil && len(printed) == 0 {
		err = errors.New("the sheet has no header")
	}
	return &table{file: f, sheet: sheet, printed: printed, lastRow: len(printed)}, err
}

// afresh is a sheet with no columns after its first, and no checks.
func afresh(f *excelize.File, sheet string) (*table, error) {
	const columns, width = "B:Z", 12
	_, err := f.NewSheet(sheet)
	err = errors.Join(err, f.DeleteDataValidation(sheet))
	style, styleErr := f.GetCellStyle(sheet, "A1")
	err = errors.Join(err, styleErr, f.SetColStyle(sheet, columns, 0), f.SetColWidth(sheet, "B", "Z", width))
	for column := 'B'; column <= 'Z'; column++ {
		err = errors.Join(err, f.SetCellValue(sheet, string(column)+"1", nil))
	}
	return &table{file: f, sheet: sheet, headerStyle: style}, err
}

// putHeaders draws them like the first one, but to the right, over their figures.
func (t *table) putHeaders(headers []string) error {
	t.printed, t.lastRow = [][]string{headers}, 1
	style, err := t.file.GetStyle(t.headerStyle)
	if err = errors.Join(err, t.findColumns(headers)); err != nil {
		return err
	}
	style.Alignment = &excelize.Alignment{Horizontal: "right", Vertical: "center"}
	right, err := t.file.NewStyle(style)
	for i, column := range t.columns {
		if err = errors.Join(err, t.set(column, 1, headers[i])); i > 0 {
			err = errors.Join(err, t.file.SetCellStyle(t.sheet, column+"1", column+"1", right))
		}
	}
	return err
}

func (t *table) findColumns(headers []string) error {
	for _, header := range headers {
		letter, err := excelize.ColumnNumberToName(slices.Index(t.printed[0], header) + 1)
		if err != nil {
			return fmt.Errorf("sheet %s has no column %q", t.sheet, header)
		}
		t.columns = append(t.columns, letter)
	}
	return nil
}

func (t *table) add(cells []string) error {
	if len(cells) > len(t.columns) {
		return errors.New("more cells than columns")
	}
	row := 1 + slices.IndexFunc(t.printed, func(r []string) bool { return len(r) > 0 && r[0] == cells[0] })
	if row <= 1 {
		t.lastRow++
		row = t.lastRow
	}
	for i, cell := range cells {
		if err := t.set(t.columns[i], row, cell); err != nil {
			return err
		}
	}
	return nil
}

// set stores a number, a day such as 2027-01-31 in a column of dates, or a text, and widens the column to show a text whole.
func (t *table) set(column string, row int, cell string) error {
	const margin = 2
	if cell == "" {
		return nil
	}
	address := column + strconv.Itoa(row)
	if number, err := strconv.ParseFloat(cell, 64); err == nil {
		return t.file.SetCellFloat(t.sheet, address, number, -1, 64)
	}
	if day, err := time.Parse(time.DateOnly, cell); err == nil {
		return t.file.SetCellInt(t.sheet, address, int64(calendar.DateOf(day.Date())))
	}
	width, err := t.file.GetColWidth(t.sheet, column)
	if needed := float64(utf8.RuneCountInString(cell) + margin); err == nil && needed > width {
		err = t.file.SetColWidth(t.sheet, column, column, needed)
	}
	return errors.Join(err, t.file.SetCellStr(t.sheet, address, cell))
}
