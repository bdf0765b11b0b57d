package xlsx

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/dev/testenv"
)

func TestAPivotTableOnTheDataSurvivesTheNextRun(t *testing.T) {
	example, err := os.ReadFile(filepath.Join(testenv.Root(t), "samples", "templates", "year-example.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	file := func(data []byte) *excelize.File {
		f, err := excelize.OpenReader(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	first := file(withAnswer(t, example))
	if _, err := first.NewSheet("Mine"); err != nil {
		t.Fatal(err)
	}
	if err := first.AddPivotTable(&excelize.PivotTableOptions{
		DataRange: "KantorData", PivotTableRange: "Mine!A1:D20",
		Rows: []excelize.PivotTableField{{Data: "Figure"}}, Data: []excelize.PivotTableField{{Data: "Money"}},
	}); err != nil {
		t.Fatal(err)
	}
	saved, err := first.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	second := file(withAnswer(t, saved.Bytes()))
	pivots, err := second.GetPivotTables("Mine")
	if err != nil || len(pivots) != 1 || pivots[0].DataRange != "KantorData" || pivots[0].Data[0].Data != "Money" {
		t.Errorf("the pivot tables are %+v (%v)", pivots, err)
	}
	if tables, err := second.GetTables("Result Data"); err != nil || len(tables) != 1 || tables[0].Name != "KantorData" {
		t.Errorf("the tables are %+v (%v)", tables, err)
	}
}
