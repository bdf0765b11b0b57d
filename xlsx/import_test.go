package xlsx

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/splice"
	"kantor/xlsx/internal/testbook"
)

func csvFor(sheet string, lines ...string) Extract {
	return Extract{File: sheet + ".csv", Sheet: sheet, Data: []byte(strings.Join(lines, "\n"))}
}

// tryImport gives a file that is sound, or none.
func tryImport(t *testing.T, file []byte, replace bool, extracts ...Extract) *Imported {
	t.Helper()
	var w *Workbook
	if file != nil {
		w = opened(t, file)
	}
	imported, err := Import(w, extracts, ImportOptions{Replace: replace})
	if err != nil {
		t.Fatal(err)
	}
	if imported.Data != nil {
		testbook.Unzip(t, imported.Data).Sound(t)
	}
	return imported
}

func mustImport(t *testing.T, file []byte, replace bool, extracts ...Extract) []byte {
	t.Helper()
	imported := tryImport(t, file, replace, extracts...)
	if imported.Data == nil {
		t.Fatalf("nothing was imported: %v", imported.Problems)
	}
	return imported.Data
}

func wantRefused(t *testing.T, imported *Imported, words string) {
	t.Helper()
	if imported.Data != nil || len(imported.Problems) == 0 || !strings.Contains(imported.Problems[0].Message, words) {
		t.Errorf("want no workbook and a problem about %q, got %v", words, imported.Problems)
	}
}

func cellOf(t *testing.T, file []byte, sheet string, row, column int32) grid.Cell {
	t.Helper()
	g, err := opened(t, file).file.Grid(sheet)
	if err != nil {
		t.Fatal(err)
	}
	return g.Row(row).Cell(column)
}

func TestImportReplacesOnlyWhatNobodyTyped(t *testing.T) {
	typed, first, second := oilPress().Zip(t), csvFor("demand", "Product,Demand", "Oil,10"), csvFor("Потребность", "Product,Demand", "Oil,20")
	wantRefused(t, tryImport(t, typed, false, csvFor("Stock", "Product,Opening", "Oil,1"), first), "--replace")

	once := mustImport(t, typed, true, first)
	if again := tryImport(t, once, false, first); again.Data != nil || len(again.Problems) > 0 {
		t.Errorf("the same extract was imported again: %v", again.Problems)
	}
	twice := mustImport(t, once, false, second)
	if got := cellOf(t, twice, "Demand", 2, 2).Number; got != 20 {
		t.Errorf("the demand is %v, want 20", got)
	}
	if records := splice.Imports(opened(t, twice).file); len(records) != 1 || records[0].File != second.File {
		t.Errorf("the records are %v", records)
	}

	edited := testbook.Unzip(t, twice)
	edited.Replace(demandPart, "<v>20</v>", "<v>25</v>")
	wantRefused(t, tryImport(t, edited.Zip(t), false, first), "was edited")
}

func TestImportStacksTheFilesOfOneSheet(t *testing.T) {
	orders := csvFor("Demand", "Open orders", "", "Customer;Product;Demand", "Shop;007;5")
	forecast := csvFor("Demand", "Item;Forecast", "008;2,5")
	file := mustImport(t, nil, false, orders, forecast)
	if code, amount := cellOf(t, file, "Demand", 3, 2), cellOf(t, file, "Demand", 3, 4); code.Text != "008" || amount.Number != 2.5 {
		t.Errorf("the forecast's row has %v and %v", code, amount)
	}
	wantRefused(t, tryImport(t, file, false, orders), "several files")
	wantRefused(t, tryImport(t, file, false, orders, orders), "count twice")
}

func TestNoFormulaKeepsAValueFromBeforeAnImport(t *testing.T) {
	p := oilPress()
	p.AddSheet("Ledger", testbook.Rows("Item|Sold", "Oil|100"))
	p.AddSheet("Sums", `<sheetData><row r="1">`+
		`<c r="A1"><f>2*Ledger!B2</f><v>200</v></c>`+
		`<c r="B1" t="str"><f>IF(A1&lt;150,"low","")</f><v></v></c>`+
		`<c r="C1"><f>MYMACRO(Ledger!B2)</f><v>7</v></c>`+
		`<c r="D1"><f>2+LEN(Diary!A1)</f><v>8</v></c></row></sheetData>`)
	imported := tryImport(t, p.Zip(t), true, csvFor("Ledger", "Item,Sold", "Oil,70"))
	want := []grid.Cell{{Kind: grid.Number, Number: 140}, {Kind: grid.Text, Text: "low"}, {Kind: grid.Uncalculated}, {Kind: grid.Number, Number: 8}}
	for i, cell := range want {
		if got := cellOf(t, imported.Data, "Sums", 1, int32(i+1)); got.Kind != cell.Kind || got.Number != cell.Number || got.Text != cell.Text {
			t.Errorf("cell %d is %+v, want %+v", i+1, got, cell)
		}
	}
	if len(imported.Problems) != 1 || imported.Problems[0].Cell.String() != "Sums!C1" || imported.Problems[0].Severity != model.Warning {
		t.Errorf("want a warning at Sums!C1, got %v", imported.Problems)
	}
}

func TestAnExcelTableFollowsAnImport(t *testing.T) {
	p := oilPress()
	ledger := p.AddSheet("Ledger", testbook.Rows("Item|Sold", "Oil|100"))
	link := p.Add(ledger, "table", "xl/tables/table1.xml", "application/vnd.openxmlformats-officedocument.spreadsheetml.table+xml",
		`<table xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" id="1" name="Sold" displayName="Sold" ref="A1:B2">`+
			`<tableColumns count="2"><tableColumn id="1" name="Item"/><tableColumn id="2" name="Sold"/></tableColumns></table>`)
	p.Before(ledger, "</worksheet>", `<tableParts count="1"><tablePart r:id="`+link+`"/></tableParts>`)
	p.AddSheet("Sums", `<sheetData><row r="1"><c r="A1"><f>SUM(Sold[Sold])</f><v>100</v></c></row></sheetData>`)
	file := mustImport(t, p.Zip(t), true, csvFor("Ledger", "Item,Note,Sold", "Oil,,1", "Tar,,2", "Gas,,4"))
	if got := cellOf(t, file, "Sums", 1, 1).Number; got != 7 {
		t.Errorf("the sum over the table is %v, want 7", got)
	}
	if _, err := Import(opened(t, file), []Extract{csvFor("Ledger", "Item,Kept", "Oil,1")}, ImportOptions{}); err == nil {
		t.Error("a column that a formula needs was dropped")
	}
}

func TestImportTakesASheetOfAnotherWorkbook(t *testing.T) {
	source := Extract{File: "other.xlsx", Sheet: "Orders of May", Data: oilPress().Zip(t)}
	wantRefused(t, tryImport(t, nil, false, source), "which sheet")
	source.From = "demand"
	if got := cellOf(t, mustImport(t, nil, false, source), "Orders of May", 2, 2).Number; got != 1000 {
		t.Errorf("the copied demand is %v", got)
	}
}

func TestImportedDatesKeepTheirDayInEitherCalendar(t *testing.T) {
	p := oilPress()
	p.Before(testbook.Book, "<sheets>", `<workbookPr date1904="1"/>`)
	for _, file := range [][]byte{nil, p.Zip(t)} {
		got := cellOf(t, mustImport(t, file, false, csvFor("Receipts", "Product,Due date", "Oil,2027-01-01")), "Receipts", 2, 2)
		if got.Kind != grid.Date || got.Number != 46388 {
			t.Errorf("the date is %+v", got)
		}
	}
}

func TestHostsKeepTheirPartsThroughImportAndRoll(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "hosts"), "*.xls[xm]"))
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			host, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			imported, err := Import(opened(t, host), butter("10"), ImportOptions{})
			if locked := opened(t, host).Writable(); locked != nil {
				if err == nil {
					t.Errorf("an import ignored this: %v", locked)
				}
				return
			}
			if err != nil || imported.Data == nil {
				t.Fatal(err, imported)
			}
			testbook.Unzip(t, imported.Data).Kept(t, testbook.Unzip(t, host))
			first, _ := planned(t, imported.Data)
			second, _ := planned(t, mustRoll(t, first, 1).Data)
			testbook.Unzip(t, mustRoll(t, second, 1).Data).Kept(t, testbook.Unzip(t, host))
		})
	}
}

func TestImportsOutliveASolve(t *testing.T) {
	solved, _ := planned(t, mustImport(t, nil, false, butter("10")...))
	next := mustImport(t, solved, false, butter("20")...)
	if _, current := opened(t, next).Previous(); current || bytes.Equal(next, solved) {
		t.Error("the results still count as current")
	}
	if !slices.ContainsFunc(opened(t, next).Verify(), func(p model.Problem) bool { return p.Cell.Sheet == "Cost" }) {
		t.Error("verify does not name the imported cell")
	}
}

func TestImportIntoASheetWithPrefixedElements(t *testing.T) {
	p := oilPress()
	p[demandPart] = `<x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheetData/></x:worksheet>`
	file := mustImport(t, p.Zip(t), false, csvFor("Demand", "Product,Demand", "<Oil>,10"))
	if part := testbook.Unzip(t, file)[demandPart]; strings.Count(part, "<x:c ") != 4 || strings.Contains(part, "<v>") {
		t.Errorf("some elements are in no namespace: %s", part)
	}
}
