package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// office is one language's names, and the way in which its systems write extracts.
type office struct {
	language  string
	encoding  encoding.Encoding
	separator rune
	mark      string

	instructions, settings, periods, receipts, actuals, orders, against string
	stock, cityBike                                                     string
	// later are the months that follow the example's.
	later []string
}

var offices = []office{
	{
		language: "en", encoding: unicode.UTF8BOM, separator: ',', mark: ".",
		instructions: "Instructions", settings: "Settings", periods: "Periods", receipts: "Receipts", actuals: "Actuals", orders: "Result Orders", against: "Result Actuals",
		stock: "stock", cityBike: "City bike", later: []string{"Jul 2027", "Aug 2027", "Sep 2027"},
	},
	{
		language: "ru", encoding: charmap.Windows1251, separator: ';', mark: ",",
		instructions: "Инструкция", settings: "Параметры", periods: "Периоды", receipts: "Поступления", actuals: "Факт", orders: "Результат Заказы", against: "Результат Факт",
		stock: "запас", cityBike: "Городской велосипед", later: []string{"Июль 2027", "Август 2027", "Сентябрь 2027"},
	},
}

// rowsOf is a sheet's cells as they are stored.
func (d desk) rowsOf(workbook, sheet string) [][]string {
	d.Helper()
	book, err := excelize.OpenFile(filepath.Join(d.folder, workbook))
	if err != nil {
		d.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		d.Fatal(err)
	}
	return rows
}

func (d desk) writeExtract(o office, name string, rows [][]string) {
	var text bytes.Buffer
	w := csv.NewWriter(&text)
	w.Comma = o.separator
	for _, row := range rows {
		for i, cell := range row {
			if _, err := strconv.ParseFloat(cell, 64); err == nil {
				row[i] = strings.Replace(cell, ".", o.mark, 1)
			}
		}
	}
	err := w.WriteAll(rows)
	data, encodingErr := o.encoding.NewEncoder().Bytes(text.Bytes())
	if err := cmp.Or(err, encodingErr, os.WriteFile(filepath.Join(d.folder, name), data, 0o600)); err != nil {
		d.Fatal(err)
	}
}

// exportExample writes the filled sheets of the monthly example as extracts, and names the files.
func (d desk) exportExample(o office) (files []string) {
	const example = "example.xlsx"
	d.kantor(0, "template", "--example", "--lang", o.language, "monthly", example)
	var sheets []string
	d.edit(example, func(book *excelize.File) error {
		sheets = book.GetSheetList()
		return nil
	})
	for _, sheet := range sheets {
		if rows := d.rowsOf(example, sheet); len(rows) > 1 && sheet != o.instructions && sheet != o.settings {
			d.writeExtract(o, sheet+".csv", rows)
			files = append(files, sheet+".csv")
		}
	}
	return files
}

// pass runs a batch in which one workbook is new, and returns its objective.
func (d desk) pass(workbook string) float64 {
	d.Helper()
	objective := math.NaN()
	for output := range strings.Lines(d.kantor(0, "batch", "--json", filepath.Dir(workbook))) {
		if !strings.HasPrefix(output, "{") { // the tally, from standard error
			continue
		}
		var line struct {
			File, Status string
			Objective    float64
			Problems     []struct{ Message string }
		}
		if err := json.Unmarshal([]byte(output), &line); err != nil {
			d.Fatal(err)
		}
		want := "unchanged"
		if line.File == workbook {
			want, objective = "optimal", line.Objective
		}
		if line.Status != want || len(line.Problems) > 0 {
			d.Errorf("%s is %s, want %s; its problems are %v", line.File, line.Status, want, line.Problems)
		}
	}
	d.kantor(0, "verify", workbook)
	return objective
}

// countStock overtypes the last planned stock of city bikes: ten more were found than the plan had.
func (d desk) countStock(o office, workbook string) {
	for r, row := range slices.Backward(d.rowsOf(workbook, o.actuals)) {
		if row[1] == o.stock && row[2] == o.cityBike {
			planned, _ := strconv.ParseFloat(row[6], 64)
			d.edit(workbook, func(book *excelize.File) error {
				return book.SetCellFloat(o.actuals, fmt.Sprint("G", r+1), planned+10, -1, 64)
			})
			return
		}
	}
	d.Fatal("Actuals has no stock of city bikes")
}

// threeMonths plans from extracts, and then three times closes a month, corrects it, adds one and plans again.
func (d desk) threeMonths(o office) (objectives []float64) {
	const folder = "Plans"
	if err := os.Mkdir(filepath.Join(d.folder, folder), 0o700); err != nil {
		d.Fatal(err)
	}
	workbook := filepath.Join(folder, "0.xlsx")
	d.kantor(0, "template", "--lang", o.language, "monthly", workbook)
	d.kantor(0, append([]string{"import", workbook}, d.exportExample(o)...)...)
	objectives = append(objectives, d.pass(workbook))
	periods := d.rowsOf(workbook, o.periods)
	for month, later := range o.later {
		if len(d.rowsOf(workbook, o.orders)) < 5 {
			d.Errorf("%s has no orders to hand out", workbook)
		}
		next := filepath.Join(folder, fmt.Sprint(month+1, ".xlsx"))
		d.kantor(0, "roll", workbook, next)
		workbook = next
		d.countStock(o, workbook)
		periods = append(periods, []string{later, "", "", "21"})
		d.writeExtract(o, "calendar.csv", periods)
		// All that was on its way has come, and later orders are on Actuals.
		d.writeExtract(o, "open.csv", d.rowsOf(workbook, o.receipts)[:1])
		d.kantor(0, "import", workbook, o.periods+"=calendar.csv", o.receipts+"=open.csv")
		objectives = append(objectives, d.pass(workbook))
		if !slices.ContainsFunc(d.rowsOf(workbook, o.against), func(row []string) bool { return slices.Contains(row, o.cityBike) && slices.Contains(row, "10") }) {
			d.Errorf("%s does not show the ten bikes against the plan", workbook)
		}
	}
	return objectives
}

func TestThreeMonthsOfAnOffice(t *testing.T) {
	t.Parallel()
	english := desk{t, t.TempDir()}.threeMonths(offices[0])
	russian := desk{t, t.TempDir()}.threeMonths(offices[1])
	if !slices.EqualFunc(english, russian, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) }) {
		t.Errorf("the objectives are %v in English and %v in Russian", english, russian)
	}
}
