package main

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/fill"
	"kantor/model"
	"kantor/xlsx"
)

// everything is a made-up workbook that fills every column of format 2.
const everything = `
[+Settings]
Setting        | Value
Title          | Every column of format 2 (made up)
Currency       | EUR
Goal           | least cost
Capital charge | 0.03
Existing use   | 0.2
Whole units    | yes
Unit tolerance | 0.1
Days           | 15
Discount rate  | 0.01
Format version | 2

[+Periods]
Period | Hours | Days
Jan    | 200
Feb    |       | 12
Mar

[+Cost]
Method  | Site | Period | Operating cost | Capital cost | Per          | Fixed cost
Casting | East |        | 9              | 120          | total output | 150
Casting | East | Mar    | 11
Casting | West |        | 12             | 90
Bronze  | East |        | 1
Turning | East |        | 4

[+Yield]
Method  | Product | Site | Period | Yield | From
Casting | Blank   |      |        | 1
Casting | Bronze  |      |        | -1.1
Casting | Bronze  | West | Feb    | -1.2
Turning | Bush    |      |        | 1
Turning | Blank   |      |        | -1    | Casting

[+Capacity]
Method  | Site | Period | Existing | Min | Max | Unit size | Min if used | Batch size
Casting |      |        | 40       |     | 300 | 25        | 10
Casting | West | Mar    |          | 15  | 60
Turning |      |        |          |     | 400 |           |             | 5

[+Demand]
Product | Site | Period | Demand | Max | Price | Shortage cost | Surplus cost | Max surplus | Late cost | Unit
Bush    | Port |        | 60     | 90  | 70    | 40            | 1            | 20          | 6         | pcs
Bush    | Port | Mar    | 110    | 140
Blank   | West |        | 30     | 35  | 45

[+Supply]
Product | Site | Supplier | Period | Min | Available | Price
Copper  | East | Mine     |        | 20  | 90        | 8
Copper  | East | Trader   |        |     |           | 11
Copper  | East | Trader   | Feb    |     |           | 14
Tin     | East |          |        |     |           | 25
Scrap   | East |          |        |     | 60        | 5

[+Stock]
Product | Site | Period | Opening | Closing | Min | Max | Holding cost | Loss
Bush    | Port |        | 12      | 8       | 2   | 70  | 0.5          | 0.01
Bush    | Port | Feb    |         |         |     | 50
Copper  | East |        |         |         |     | 40  | 0.2

[+Blends]
Blend  | Ingredient | Site | Period | Min  | Max
Bronze | Copper     |      |        | 0.5
Bronze | Tin        |      |        | 0.05 | 0.2
Bronze | Scrap      |      |        |      | 0.4
Bronze | Scrap      | East | Jan    |      | 0.1

[+Quality]
Product | Property | Site | Period | Value
Copper  | Lead     |      |        | 0.1
Tin     | Lead     |      |        | 0
Scrap   | Lead     |      |        | 2
Scrap   | Lead     | East | Mar    | 3

[+Specs]
Blend  | Property | Site | Period | Min  | Max
Bronze | Lead     |      |        | 0.05 | 0.6
Bronze | Lead     | East | Feb    |      | 0.5

[+Routes]
From | To   | Product | Period | Cost | Max | Fixed cost | Min if used | Route
East | West |         |        | 1    | 200 | 30         | 10          | Rail
East | West | Bronze  |        | 0.8  | 80
East | West | Blank
East | Port |         |        | 2
East | Port |         | Feb    | 3

[+Rates]
Machine | Job     | Step     | Site | Period | Rate | Hours per unit
Lathe   | Turning | Cutting  |      |        | 0.8
Lathe   | Turning | Cutting  | East | Mar    | 0.9
Grinder | Turning | Grinding |      |        |      | 0.5

[+Machines]
Machine | Site | Period | Count | Hours | Hourly cost
Lathe   | East |        | 2     | 150   | 3
Lathe   | East | Feb    | 1
Grinder | East |        | 1     |       | 2

[+Shifts]
Shift | Site | Period | Hours | Workers | Pay
Day   |      |        | 8     | 1       | 400
Night |      |        | 7     |         | 500
Day   | East | Mar    |       | 2

[+Groups]
Group  | Member | Weight
Metals | Copper
Metals | Tin    | 3

[+Limits]
Name    | Figure     | Site | Period | Min | Max   | Relative to
Metals  | bought     |      | all    |     | 420
Casting | investment | East | all    |     | 12000
Scrap   | used       |      |        | 0.1 |       | Copper
Rail    | in use     |      | Jan    |     | 1

[+Draft]
Method  | Site | Period | Level
Casting | East |        | 90
Casting | West |        | 30
Bronze  |      |        | 135
Turning |      |        | 85
Turning | East | Mar    | 90

[+Draft hours]
Machine | Job     | Step     | Site | Period | Hours
Lathe   | Turning | Cutting  |      |        | 100
Grinder | Turning | Grinding |      |        | 45
Lathe   | Turning | Cutting  | East | Feb    | 90

[+Scenarios]
Scenario     | Sheet  | Name   | Item | Detail | Site | Period | Column | Value | Factor
Dear copper  | Supply | Copper | Mine |        | East | Mar    | Price  |       | 1.5
Narrow gauge | Routes | East   | West | Bronze |      |        | Max    | 25
`

// everythingOptima are what HiGHS finds: the base, then its scenarios.
var everythingOptima = []float64{-10525.49, -10241.21, -10278.26}

// typedAfresh is a workbook of nothing but the tables.
func typedAfresh(t *testing.T, tables string) []byte {
	t.Helper()
	f := excelize.NewFile()
	defer f.Close()
	if err := fill.Tables(f, tables, nil); err != nil {
		t.Fatal(err)
	}
	var data bytes.Buffer
	if err := f.DeleteSheet(f.GetSheetName(0)); err != nil {
		t.Fatal(err)
	}
	if err := f.Write(&data); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func checkFormat2(t *testing.T, data []byte) {
	t.Helper()
	book := open(t, data)
	in, _ := book.Input()
	checkCells(t, data, in, "Periods", "Cost", "Yield", "Capacity", "Demand", "Supply", "Stock", "Blends", "Quality", "Specs", "Routes",
		"Rates", "Machines", "Shifts", "Groups", "Limits", "Draft", "Draft hours")
	if s := in.Settings; s.DiscountRate.Value != 0.01 || s.Days.Value != 15 || !in.Costs[0].PerOutput.Value || in.Limits[3].Figure.Value != model.MeasureInUse {
		t.Errorf("the settings are %+v, the first method %+v and the last limit %+v", s, in.Costs[0], in.Limits[3])
	}
	checkOptima(t, solve(t, book), everythingOptima)
}

// formatOf is the format that a column's tag gives, or else its table's.
func formatOf(table, column reflect.StructField) string {
	return cmp.Or(column.Tag.Get("format"), table.Tag.Get("format"))
}

// unfilled lists those of the wanted columns of a table that no row fills.
func unfilled(table reflect.Value, wanted func(reflect.StructField) bool) (columns []string) {
	for _, field := range reflect.VisibleFields(table.Type().Elem()) {
		// NoMax is no column, but a way to fill Max.
		filled := field.Anonymous || !wanted(field) || field.Name == "NoMax"
		for _, row := range table.Seq2() {
			cell := reflect.New(field.Type).Elem()
			if cell.Set(row.FieldByIndex(field.Index)); !field.Anonymous {
				cell.FieldByName("Cell").SetZero()
			}
			filled = filled || !cell.IsZero()
		}
		if !filled {
			columns = append(columns, table.Type().Elem().Name()+"."+field.Name)
		}
	}
	return columns
}

func TestOneWorkbookUsesAllOfFormat2(t *testing.T) {
	data := typedAfresh(t, everything)
	checkFormat2(t, data)
	in, _ := open(t, data).Input()
	var missing []string
	for field, table := range reflect.ValueOf(*in).Fields() {
		if table.Kind() == reflect.Slice && field.Name != "Scenarios" {
			missing = append(missing, unfilled(table, func(column reflect.StructField) bool { return formatOf(field, column) != "3" })...)
		}
	}
	// A route has two ends in place of a site.
	if got := strings.Join(missing, " "); got != "RouteRow.Site" {
		t.Errorf("these columns are not filled: %s", got)
	}
}

// The workbooks in testdata/format-2 are never written again, like those of format 1.
func TestFormat2OpensWhole(t *testing.T) {
	folder := filepath.Join("testdata", "format-2")
	checkFormat2(t, load(t, filepath.Join(folder, "filled.xlsx")))
	solved := load(t, filepath.Join(folder, "solved.xlsx"))
	checkFormat2(t, solved)
	checkStillOurs(t, load(t, filepath.Join(folder, "filled.xlsx")), solved, everythingOptima[0])
}

// A released workbook may have gained a sheet called Stock, and may have lost its setting Format version.
func TestFormat1StaysSoThroughLaterRuns(t *testing.T) {
	edit := func(data []byte, change func(f *excelize.File) error) []byte {
		f := spreadsheet(t, data)
		var edited bytes.Buffer
		if err := errors.Join(change(f), f.Write(&edited)); err != nil {
			t.Fatal(err)
		}
		return edited.Bytes()
	}
	var version string
	data := edit(frozen(t, "solved.xlsx"), func(f *excelize.File) error {
		found, err := f.SearchSheet("Settings", "Format version")
		version = "B" + found[0][1:]
		product, _ := f.GetCellValue("Demand", "A2")
		return errors.Join(err, f.SetCellValue("Settings", version, nil), fill.Tables(f, "[+Stock]\nProduct|Opening\n"+product+"|50", nil))
	})
	cost, _ := spreadsheet(t, data).GetCellValue("Cost", "B2", excelize.Options{RawCellValue: true})
	for _, run := range []struct {
		sheet, cell, typed string
		status             model.Status
		stocks             int
	}{
		{"Cost", "B2", cost, model.Optimal, 0}, {"Cost", "B2", "dear", model.Invalid, 0}, {"Cost", "B2", cost, model.Optimal, 0},
		{"Settings", version, "2", model.Optimal, 1}, {"Settings", version, "", model.Optimal, 1},
	} {
		book := open(t, edit(data, func(f *excelize.File) error { return f.SetCellStr(run.sheet, run.cell, run.typed) }))
		in, problems := book.Input()
		result := &model.Result{Status: model.Invalid, Problems: problems}
		if !model.HasError(problems) {
			result = model.Solve(t.Context(), in, model.Options{})
		}
		warned := slices.ContainsFunc(problems, func(p model.Problem) bool { return strings.Contains(p.Message, "Format version") })
		if result.Status != run.status || len(in.Stocks) != run.stocks || warned != (run.stocks == 0) {
			t.Fatalf("%+v: %s with %d stocks, and %v", run, result.Status, len(in.Stocks), problems)
		}
		if result.Status == model.Optimal && run.stocks == 0 {
			near(t, "the optimum", result.Plan.Objective, frozenOptima[0])
		}
		var solved bytes.Buffer
		if err := book.WriteResults(&solved, result, xlsx.Run{}); err != nil {
			t.Fatal(err)
		}
		data = solved.Bytes()
	}
}
