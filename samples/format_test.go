package main

import (
	"bytes"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/model"
)

// The workbooks in testdata/format-1 stand for those on users' drives. If a
// test here fails, mend the code: writing them again would prove nothing.
func frozen(t *testing.T, name string) []byte {
	t.Helper()
	return load(t, filepath.Join("testdata", "format-1", name))
}

// frozenOptima are what HiGHS finds: the base, then its scenarios.
var frozenOptima = []float64{-31408.00, -37255.33, -32366.75}

func spreadsheet(t *testing.T, data []byte) *excelize.File {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close() })
	return f
}

// collect notes every figure and name in a part of an input, by its cell.
func collect(part reflect.Value, read map[model.Cell]string) {
	if number, ok := reflect.TypeAssert[model.Number](part); ok && number.Given {
		read[number.Cell] = strconv.FormatFloat(number.Value, 'f', -1, 64)
	} else if name, ok := reflect.TypeAssert[model.Name](part); ok {
		read[name.Cell] = name.Text
	} else if part.Kind() == reflect.Slice {
		for _, row := range part.Seq2() {
			collect(row, read)
		}
	} else if part.Kind() == reflect.Struct {
		for _, field := range part.Fields() {
			collect(field, read)
		}
	}
}

// checkCells holds the tables' cells, as excelize sees them, against those that Kantor read.
func checkCells(t *testing.T, data []byte, in *model.Input, sheets ...string) {
	t.Helper()
	f, read := spreadsheet(t, data), map[model.Cell]string{}
	collect(reflect.ValueOf(*in), read)
	for _, sheet := range sheets {
		rows, err := f.GetRows(sheet, excelize.Options{RawCellValue: true})
		if err != nil {
			t.Fatal(err)
		}
		for r := 1; r < len(rows); r++ {
			for c, typed := range rows[r] {
				at := model.Cell{Sheet: sheet, Row: int32(r + 1), Column: int32(c + 1)}
				if rows[0][c] != "Per" && rows[0][c] != "Figure" && read[at] != typed {
					t.Errorf("%v holds %q, and was read as %q", at, typed, read[at])
				}
			}
		}
	}
}

func checkWhole(t *testing.T, data []byte, in *model.Input) {
	t.Helper()
	checkCells(t, data, in, "Cost", "Yield", "Capacity", "Demand", "Supply", "Rates", "Machines", "Shifts", "Draft", "Draft hours")
	s := in.Settings
	figures := []float64{s.CapitalCharge.Value, s.ExistingUse.Value, s.UnitTolerance.Value, s.Days.Value}
	if !slices.Equal(figures, []float64{0.02, 0.5, 0.1, 20}) || s.Currency.Text != "EUR" || s.Goal.Value != model.LeastCost || !s.WholeUnits.Value || !in.Costs[0].PerOutput.Value {
		t.Errorf("the settings are %+v, and the first method %+v", s, in.Costs[0])
	}
}

func TestFormat1OpensWhole(t *testing.T) {
	for _, name := range []string{"filled.xlsx", "solved.xlsx"} {
		t.Run(name, func(t *testing.T) {
			data := frozen(t, name)
			book := open(t, data)
			in, _ := book.Input()
			checkWhole(t, data, in)
			checkOptima(t, solve(t, book), frozenOptima)
		})
	}
}

func TestFormat1ResultsAreStillOurs(t *testing.T) {
	checkStillOurs(t, frozen(t, "filled.xlsx"), frozen(t, "solved.xlsx"), frozenOptima[0])
}

func checkStillOurs(t *testing.T, unsolved, solved []byte, optimum float64) {
	t.Helper()
	book := open(t, solved)
	previous, current := book.Previous()
	if !book.HasResults() || !current || previous.Status != model.Optimal {
		t.Errorf("the last run is %+v, current %v", previous, current)
	}
	near(t, "the recorded optimum", previous.Objective, optimum)
	if problems := book.Verify(); model.HasError(problems) {
		t.Errorf("verify: %v", problems)
	}

	// Solving again replaces the old result sheets, and leaves none beside the new ones.
	filled := open(t, unsolved)
	want := spreadsheet(t, withResults(t, filled, solve(t, filled))).GetSheetList()
	got := spreadsheet(t, withResults(t, book, solve(t, book))).GetSheetList()
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("the sheets are %q, want %q", got, want)
	}
}
