package symbolic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/testbook"
)

func opened(t *testing.T, file []byte) *ooxml.Package {
	t.Helper()
	p, err := ooxml.Open(file)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func shown(c grid.Cell, problem *model.Problem) string {
	switch {
	case problem != nil:
		return problem.Cell.String() + ": " + problem.Message
	case c.Kind == grid.Number:
		return fmt.Sprint(c.Number)
	case c.Kind == grid.Bool:
		return fmt.Sprint(c.Number != 0)
	}
	return c.Text + "."
}

func TestCalculatorTrustsNoSavedValue(t *testing.T) {
	for formula, want := range map[string]string{
		"F1+1→0":                          "21",
		`SUMIFS(B:B,C:C,"north")`:         "40",
		`VLOOKUP("west",C1:D3,2,FALSE)→1`: "#N/A.",
		`IF(B1>50,B1,"")→7`:               ".",
		"F1>B1":                           "true",
		`TEXT(I1,"mmm yyyy")`:             "Jan 2025.",
		`_xlfn.TEXTAFTER(J2,"-")`:         "1.",
		"D3*2":                            "8",
		"[1]Prices!A1*B1→40":              "S!Z1: Z1 has a link to another file.",
		"D1→7":                            "S!D1: D1 uses the function BESSELJ, which Kantor cannot work out.",
		"TODAY()→45000":                   "S!Z1: Z1 uses the function TODAY",
		"Z1+1→1":                          "S!Z1: Z1 is part of a circular reference",
	} {
		file := opened(t, example(testbook.Cells{"F1": "=B1*2→99", "Z1": "=" + formula}).Zip(t))
		got := shown(NewCalculator(file, text.English).Value(z1))
		if got != want && (!strings.HasPrefix(want, "S!") || !strings.HasPrefix(got, want)) {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
	}
}

func TestCalculatorAfterASheetWasReplaced(t *testing.T) {
	file := opened(t, example(testbook.Cells{
		"F1": "=SUM('It''s 2'!B2:B3)→1", "F2": "=F1+D1→8", "F3": "=B1*2→99", "F4": "=COUNTA('It''s 2'!H:H)→3", "F5": "=BESSELJ(F1,1)→2",
	}).Zip(t))
	c := NewCalculatorAfter(file, text.English, []string{"it's 2"})
	var got []string
	for at := range c.Formulas("S") {
		if at.Column == 6 {
			value, _, _ := strings.Cut(shown(c.Value(at)), ":")
			got = append(got, value)
		}
	}
	if want := []string{"11", "18", "99", "0", "S!F5"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// In these patterns «d» is a date, «n» a small number, and «t» a text.
var planningPatterns = []string{
	"EOMONTH(«d»,«n»-3)", "EDATE(«d»,«n»-3)", "WEEKDAY(«d»)", "WEEKDAY(«d»,2)", "WEEKDAY(«d»,3)", "WEEKDAY(«d»,10+«n»)", "WEEKNUM(«d»,21)",
	"WEEKNUM(DATE(YEAR(«d»),«n»,«n»),2)", "WEEKNUM(DATE(YEAR(«d»),«n»,«n»))", "_xlfn.ISOWEEKNUM(«d»)", "_xlfn.DAYS(«d»,«d»)", "DAYS360(«d»,«d»,TRUE)",
	"DAYS360(A1,EOMONTH(«d»,30))", `DATEDIF(«d»,50000,"m")`, `DATEDIF(«d»,50000,"y")`, "YEARFRAC(«d»,«d»,3)", "YEARFRAC(«d»,«d»,4)", "DAY(«d»)+MONTH(«d»)",
	"NETWORKDAYS(«d»,«d»,A1:A6)", "NETWORKDAYS.INTL(«d»,«d»,«n»)", `NETWORKDAYS.INTL(«d»,«d»,"0100011")`, "WORKDAY(«d»,9*«n»,A1:A6)", "WORKDAY(«d»,-«n»)",
	"WORKDAY.INTL(«d»,«n»,10+«n»)", "HOUR(TIME(7*«n»,15*«n»,0))", "MINUTE(«n»/7)", `DATEVALUE("2027-0«n»-1«n»")`, `TIMEVALUE("«n»:30")`,
	`TEXT(«d»,"yyyy-mm")`, `TEXT(«d»,"d mmmm yy")`, `TEXT(«n»*7.3,"000")`, "PROPER(«t»)", `SUBSTITUTE(«t»,"a","oo")`, `SUBSTITUTE(«t»,"a","",2)`,
	`REPLACE(«t»,«n»,2,"+")`, "REPT(«t»,«n»)", `IFERROR(FIND("a",«t»,«n»),0)`, `IFERROR(SEARCH("A",«t»),0)`, `_xlfn.TEXTJOIN("-",TRUE,B1:C«n»,«t»)`,
	`_xlfn.TEXTJOIN("-",FALSE,B1:C«n»)`, "_xlfn.CONCAT(A1:B«n»)", "CHAR(64+«n»)&CODE(\"a\")&_xlfn.UNICODE(«t»)", "T(«t»)&T(«n»)", "EVEN(«n»-3.5)", "ODD(«n»-3.5)",
	`COUNTIF(A1:A6,">="&«d»)`, `COUNTIF(A1:A6,"<2027-0«n»-15")`, `COUNTIF(B1:B3,"<"&B1)`, "1*(B1<B2)+2*(B4>B5)",
}

func TestLibreOfficeCalculatesAlike(t *testing.T) {
	random := rand.New(rand.NewPCG(25, 7))
	cells := testbook.Cells{"B1": "banana split", "B2": "Alabama 2nd", "B3": "BANDANA", "B4": "ёлка у дома", "B5": "Жук", "B6": "a-b c"}
	for row := 1; row <= 6; row++ {
		cells["A"+strconv.Itoa(row)] = strconv.Itoa(46300 + random.IntN(500))
	}
	const repeats = 6
	for i := range repeats * len(planningPatterns) {
		cells["E"+strconv.Itoa(i+1)] = "=" + placeholder.ReplaceAllStringFunc(planningPatterns[i/repeats], func(slot string) string {
			return map[string]string{"«d»": "A", "«t»": "B"}[slot] + strconv.Itoa(1+random.IntN(6))
		})
	}
	p, path := testbook.New(), filepath.Join(t.TempDir(), "book.xlsx")
	p.AddSheet("S", cells.XML())
	if err := os.WriteFile(path, p.Zip(t), 0o600); err != nil {
		t.Fatal(err)
	}
	recalculated, err := os.ReadFile(testenv.Resave(t, true, path)[0])
	if err != nil {
		t.Fatal(err)
	}
	theirs, err := opened(t, recalculated).Grid("S")
	if err != nil {
		t.Fatal(err)
	}
	c := NewCalculator(opened(t, p.Zip(t)), text.English)
	for at := range c.Formulas("S") {
		got, problem := c.Value(at)
		if want := theirs.Row(at.Row).Cell(at.Column); problem != nil || got.Text != want.Text || math.Abs(got.Number-want.Number) > 1e-9 {
			t.Errorf("%s: got %s, want %v", cells[at.Address()], shown(got, problem), want)
		}
	}
}
