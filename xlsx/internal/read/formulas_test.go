package read

import (
	"cmp"
	"math"
	"testing"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/testbook"
)

func TestFormulasAreWorkedOutWhereTheSavedValueCannotBeTrusted(t *testing.T) {
	const byExcel, onRequest = `<fileVersion appName="xl"/>`, `<calcPr calcMode="manual"/>`
	for _, c := range []struct {
		name, before, after, available, price string
		want                                  float64
		problems                              []string
	}{
		{"no value", "", "", "9", "=Store!A1*2", 4, nil},
		{"zeros of a script", "", "", "=Store!A1*9→0", "=Store!A1*2→0", 4, nil},
		{"one zero", byExcel, "", "=Store!A1*9→18", "=Store!A1*2→0", 4, one("warning Supply!C2 gives \"4\"")},
		{"saved by Excel", byExcel, "", "9", "=Store!A1*2→5", 5, nil},
		{"calculated on request", byExcel, onRequest, "9", "=Store!A1*2→5", 4, one("warning Supply!C2 old value")},
		{"up to date on request", byExcel, onRequest, "9", "=Store!A1*2→4", 4, nil},
		{"cannot be worked out, and saved", "", "", "9", "=RAND()→0.5", 0.5, nil},
		{"cannot be worked out", "", "", "9", "=RAND()", math.NaN(), one("error Supply!C2 cannot work it out")},
		{"a failed lookup", "", "", "9", `=IFERROR(VLOOKUP(A2,Store!A:B,2,0),"")`, 0, one("warning Supply!C2 empty text")},
	} {
		t.Run(c.name, func(t *testing.T) {
			parts := testbook.New()
			parts.AddSheet("Demand", testbook.Rows("Product|Demand", "Clay|5"))
			parts.AddSheet("Supply", testbook.Cells{"A1": "Product", "B1": "Available", "C1": "Price", "A2": "Clay", "B2": c.available, "C2": c.price}.XML())
			parts.AddSheet("Store", testbook.Rows("2"))
			parts.Before("xl/workbook.xml", "<sheets>", c.before)
			parts.Before("xl/workbook.xml", "</workbook>", c.after)
			file, err := ooxml.Open(parts.Zip(t))
			if err != nil {
				t.Fatal(err)
			}
			source := Source{Heads: noHeads, File: file}
			for _, name := range []string{"Demand", "Supply"} {
				g, err := file.Grid(name)
				if err != nil {
					t.Fatal(err)
				}
				source.Sheets = append(source.Sheets, g)
			}
			reading := Input(source)
			wantProblems(t, reading.Problems, c.problems...)
			if got := reading.Input.Supplies[0].Price.Value; cmp.Compare(got, c.want) != 0 {
				t.Errorf("the price is %v", got)
			}
		})
	}
}
