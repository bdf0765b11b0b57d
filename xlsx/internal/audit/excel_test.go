package audit_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/testbook"
)

func withSettings(t *testing.T, tables string, settings excelize.CalcPropsOptions) []byte {
	return solved(t, edited(t, typeIn(t, tables), func(f *excelize.File) { must(t, f.SetCalcProps(&settings)) }))
}

// dated1904 is a solved workbook that counts from 1904, with a date under an input table.
func dated1904(t *testing.T, at model.Cell, date float64) []byte {
	return solved(t, edited(t, typeIn(t, works), func(f *excelize.File) {
		day, err := f.NewStyle(&excelize.Style{NumFmt: 22})
		must(t, err)
		must(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
		must(t, f.SetCellStr(at.Sheet, model.Cell{Row: at.Row, Column: 1}.Address(), "Total"))
		must(t, f.SetCellFloat(at.Sheet, at.Address(), date, -1, 64))
		must(t, f.SetCellStyle(at.Sheet, at.Address(), at.Address(), day))
	}))
}

func TestLibreOfficeAgreesUnderTheWorkbooksOwnSettings(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	rounding := testbook.Unzip(t, typeIn(t, plant))
	rounding[testbook.Book] = regexp.MustCompile(`<calcPr.*</workbook>|</workbook>`).ReplaceAllString(rounding[testbook.Book], `<calcPr fullPrecision="0"/></workbook>`)
	date := model.Cell{Sheet: "Supply", Row: 3, Column: 2}

	// Excel's view of a file that does not ask to keep its spaces is had by trimming the cells.
	name, spaces := model.Cell{Sheet: "Supply", Row: 2, Column: 1}, model.Cell{Sheet: "Capacity", Row: 2, Column: 3}
	padded := solved(t, retyped(t, retyped(t, typeIn(t, works), name, " Oil \n"), spaces, "  "))
	recalculate(t, []trial{
		{"precision as displayed", solved(t, rounding.Zip(t)), passes},
		{"a date of 1904", dated1904(t, date, 44000.3), passes},
		{"an early date of 1904", dated1904(t, date, 1.1), passes},
		{"a date of 1904 changed", retyped(t, dated1904(t, date, 44000), date, "44001"), sheetReads("FAIL")},
		{"spaces kept", padded, passes},
		{"spaces dropped", retyped(t, retyped(t, padded, name, "Oil"), spaces, ""), passes},
		{"a padded name changed", retyped(t, padded, name, " oil \n"), sheetReads("FAIL")},
		{"spaces overtyped", retyped(t, padded, spaces, "0"), sheetReads("FAIL")},
	})
}

func sheetReads(want string) func(*testing.T, []byte, []byte) {
	return func(t *testing.T, _, after []byte) {
		if got := verdictOf(t, after); got != want {
			t.Errorf("the sheet reads %s", got)
		}
	}
}

func TestTheSheetSaysWhenItsVerdictWaitsForAKey(t *testing.T) {
	for mode, want := range map[string]bool{"manual": true, "auto": false} {
		told := false
		for _, row := range sheetOf(t, withSettings(t, works, excelize.CalcPropsOptions{CalcMode: &mode}), "Result Audit").Rows[:4] {
			told = told || strings.Contains(row.Cells[0].Text, "Ctrl+Alt+F9")
		}
		if told != want {
			t.Errorf("under %s calculation the sheet names the key: %t", mode, told)
		}
	}
}

// A cell may hold Excel's longest text, so a formula may join only a part of one to anything.
func TestNoFormulaLengthensAWholeText(t *testing.T) {
	formulas, joins := regexp.MustCompile(`<f>[^<]*</f>`), 0
	for _, part := range testbook.Unzip(t, solved(t, typeIn(t, plant))) {
		for _, formula := range formulas.FindAllString(part, -1) {
			n := strings.Count(formula, "&amp;")
			if joins += n; n != strings.Count(formula, "&amp;RIGHT(") {
				t.Errorf("%.200s", formula)
			}
		}
	}
	if joins == 0 {
		t.Error("no formula joins texts")
	}
}
