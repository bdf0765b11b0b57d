package audit_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"kantor/model"
	"kantor/xlsx"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
)

// works uses every rule of the structure model.
const works = `
[Settings]
Setting | Value
Capital charge | 0.15
Existing use | 0.5
[Cost]
Method | Operating cost | Capital cost | Per
Cracker | 12.5 | 40 | total output
Still | 7 | 30
Blender | 2 | 5
Old plant | 31
[Yield]
Method | Product | Yield | From
Cracker | Oil | -1.3
Cracker | Gas | 0.3
Cracker | Base | 0.7
Still | Oil | -1.1
Still | Base | 1
Blender | Base | -1.05 | Cracker
Blender | Fuel | 1
Old plant | Fuel | 1
[Capacity]
Method | Existing | Min | Max | Unit size
Cracker | 20 | | 90 | 25
Still | | 5 | | 10
Old plant | 30 | | 30
[Demand]
Product | Demand | Max | Price | Shortage cost | Surplus cost | Max surplus
Fuel | 70 | | | 90
Gas | 10 | 18 | 6 | | 0.5 | 40
Base | 12
[Supply]
Product | Available | Price
Oil | 400 | 9
`

// shop has more machines than workers; its goal and horizon are left to each test.
const shop = `
[Demand]
Product | Demand
Bolt | 900
Nut | 700
[Rates]
Machine | Job | Rate
Lathe | Bolt | 7
Lathe | Nut | 3
Press | Bolt | 2
Press | Nut | 9
Mill | Bolt | 4.5
[Machines]
Machine | Count
Lathe | 2
[Shifts]
Shift | Hours | Workers
Day | 8 | 3
Night | 6 | 1
`

// typeIn makes a workbook of tables. A cell that starts with ' is a text, and one with = a formula.
func typeIn(t testing.TB, tables string) []byte {
	t.Helper()
	f := excelize.NewFile()
	name, row := "", 0
	for line := range strings.Lines(strings.TrimSpace(tables)) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "[") {
			name, row = strings.Trim(line, "[]"), 0
			_, err := f.NewSheet(name)
			must(t, err)
			continue
		}
		row++
		for k, cell := range strings.Split(line, "|") {
			set(t, f, model.Cell{Sheet: name, Row: int32(row), Column: int32(k + 1)}, strings.TrimSpace(cell))
		}
	}
	return saved(t, f)
}

func set(t testing.TB, f *excelize.File, at model.Cell, typed string) {
	t.Helper()
	switch number, err := strconv.ParseFloat(typed, 64); {
	case typed == "":
		must(t, f.SetCellValue(at.Sheet, at.Address(), nil))
	case err == nil:
		must(t, f.SetCellFloat(at.Sheet, at.Address(), number, -1, 64))
	case typed[0] == '=':
		must(t, f.SetCellFormula(at.Sheet, at.Address(), typed[1:]))
	default:
		must(t, f.SetCellStr(at.Sheet, at.Address(), strings.TrimPrefix(typed, "'")))
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func saved(t testing.TB, f *excelize.File) []byte {
	t.Helper()
	out, err := f.WriteToBuffer()
	must(t, err)
	must(t, f.Close())
	return out.Bytes()
}

func open(t testing.TB, data []byte) *xlsx.Workbook {
	t.Helper()
	book, err := xlsx.Open(data)
	must(t, err)
	return book
}

// solved is the workbook with its results, which spoil may falsify first.
func solved(t testing.TB, data []byte, spoil ...func(*model.Result)) []byte {
	t.Helper()
	book := open(t, data)
	in, problems := book.Input()
	if model.HasError(problems) {
		t.Fatal(problems)
	}
	result := model.Solve(t.Context(), in, model.Options{})
	if result.Status == model.Invalid || result.Status == model.Failed {
		t.Fatal(result.Problems)
	}
	for _, change := range spoil {
		change(result)
	}
	var out bytes.Buffer
	run := xlsx.Run{Version: "1.2.3", Time: time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC)}
	err := book.WriteResults(&out, result, run)
	if failed := new(xlsx.FailedAudit); spoil != nil && errors.As(err, &failed) {
		*result = *failed.Result
		err = book.WriteResults(&out, result, run)
	}
	must(t, err)
	return out.Bytes()
}

func edited(t testing.TB, data []byte, edit func(*excelize.File)) []byte {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(data))
	must(t, err)
	edit(f)
	return saved(t, f)
}

func retyped(t testing.TB, data []byte, at model.Cell, typed string) []byte {
	t.Helper()
	return edited(t, data, func(f *excelize.File) { set(t, f, at, typed) })
}

// sheetOf is the first of the named sheets that the workbook has, or nil.
func sheetOf(t testing.TB, data []byte, names ...string) *grid.Grid {
	t.Helper()
	p, err := ooxml.Open(data)
	must(t, err)
	for _, name := range p.Names() {
		for _, wanted := range names {
			if name == wanted {
				g, err := p.Grid(name)
				must(t, err)
				return g
			}
		}
	}
	return nil
}

// find is the cell under a header, in the first row below it that starts with a name.
func find(t testing.TB, data []byte, sheet, name, header string) model.Cell {
	t.Helper()
	column := int32(0)
	for _, row := range sheetOf(t, data, sheet).Rows {
		if column > 0 && row.Cells[0].Text == name {
			return model.Cell{Sheet: sheet, Row: row.Number, Column: column}
		}
		for _, c := range row.Cells {
			if c.Text == header {
				column = c.Column
			}
		}
	}
	t.Fatalf("%s has no %q under %q", sheet, name, header)
	return model.Cell{}
}

func onDisk(t testing.TB, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "book.xlsx")
	must(t, os.WriteFile(path, data, 0o600))
	return path
}

func fromDisk(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func sheetNames(t testing.TB, data []byte) []string {
	t.Helper()
	p, err := ooxml.Open(data)
	must(t, err)
	return p.Names()
}

// each changes every figure of a list.
func each(list []float64, change float64) {
	for i := range list {
		list[i] += change
	}
}
