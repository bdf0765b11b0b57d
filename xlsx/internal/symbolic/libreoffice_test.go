package symbolic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/testbook"
)

// A random sheet has variables in A1:A6, figures in B1:C6, rising figures in D1:D6,
// keys in E1:E6, and in column G formulas over all those and the formulas above them.
const (
	randomVariables = 6
	randomFormulas  = 40
)

// In a pattern «L» is linear, «K» is constant, «V» is a column of six linear cells, «C» one of constants, and «i» is 1 to 6.
var (
	linearPatterns = []string{
		"(«L»+«L»)", "(«L»-«K»)", "«K»*«L»", "(«L»/4)", "(-«L»)", "(«L»)%", "SUM(«V»,«L»,«C»)", "SUM(A:A)", "AVERAGE(«V»,«L»)",
		"SUMPRODUCT(«V»,«C»)", "SUMPRODUCT(«V»*«C»-«C»)", `SUMPRODUCT((E1:E6="a")*«V»)`, "SUMPRODUCT(--(«C»>«i»),«V»,«C»)", "SUMPRODUCT(A1:A6*B1:C6)",
		"SUMPRODUCT({1;-2;3;0;5;6},«V»)", "SUMPRODUCT(MMULT(TRANSPOSE(«V»),B1:C6))", "NPV(«i»%,«V»,«L»)", "PMT(5%,«i»,«L»)", "PV(«i»%,4,«L»,«L»,1)", "FV(3%,«i»,«L»,«L»)",
		"SUMIF(E1:E6,E«i»,«V»)", `SUMIF(«C»,">"&«i»,«V»)`, `SUMIFS(«V»,E1:E6,"<>b",«C»,"<="&«i»)`, "AVERAGEIF(E1:E6,E«i»,«V»)", "PRODUCT(«K»,«L»)",
		"IF(«K»>«K»,«L»,«L»)", "IF(AND(«K»>0,OR(E«i»=\"A\",«K»<3)),«L»,«K»)", "CHOOSE(1+MOD(«i»,2),«L»,«L»)", "IFERROR(«L»/(«i»-3),«L»)",
		"INDEX(«V»,«i»)", "INDEX(A1:C6,«i»,1)", "SUM(INDEX(A1:C6,«i»,0))", "INDEX(«V»,MATCH(E«i»,E1:E6,0))", "LOOKUP(D«i»+0.5,D1:D6,«V»)",
		"SUM(OFFSET(A1,«i»-1,0,2,2))", "SUM(A1:INDEX(A1:A6,«i»))", `INDIRECT("A"&«i»)`, "SUBTOTAL(9,A1:B«i»)",
		"IPMT(«i»%,«i»,8,«L»)", "PPMT(«i»%,«i»,6,«L»)", "SUMPRODUCT(MMULT(MINVERSE({2,1;1,3}),A1:B2))", "SLN(«L»,«K»,«i»)",
	}
	constantPatterns = []string{
		"B«i»", "$C$«i»", "«i».25", "(«K»+«K»)", "«i»%", "2^-«i»", "ROUND(«K»/7,2)", "ROUNDUP(«K»/3,1)", "INT(«K»)", "ABS(«K»)", "SQRT(«i»)", "MOD(B«i»,4)",
		"MAX(«C»)", "MIN(«C»,«K»)", "MEDIAN(«C»)", "STDEV(«C»)", "LARGE(«C»,«i»)", "COUNT(A1:E«i»)", `COUNTIF(E1:E6,"?")`, `COUNTIFS(E1:E6,"a",«C»,">0")`,
		"VLOOKUP(D«i»+1,D1:E6,1)", "MATCH(D«i»,D1:D6,0)", "HLOOKUP(B1,B1:B6,«i»,FALSE)", "ROWS(A1:A«i»)", `LEN(E«i»&«i»)`, "NORMSINV(0.«i»)", "CEILING(D«i»,4)",
		"MONTH(DATE(2020,«i»,45))", "LOG(«i»,2)", "NORMDIST(«K»,1,2,«i»>3)",
	}
	placeholder = regexp.MustCompile("«.»")
)

func randomFormula(random *rand.Rand, pattern string, row, depth int) string {
	return placeholder.ReplaceAllStringFunc(pattern, func(slot string) string {
		pick := func(from ...string) string { return randomFormula(random, from[random.IntN(len(from))], row, depth-1) }
		switch {
		case slot == "«i»":
			return strconv.Itoa(1 + random.IntN(randomVariables))
		case slot == "«C»":
			return pick("B1:B6", "$C$1:$C$6", "D1:D6")
		case slot == "«V»" && row > randomVariables && random.IntN(2) == 0:
			top := 1 + random.IntN(row-randomVariables)
			return fmt.Sprintf("G%d:G%d", top, top+randomVariables-1)
		case slot == "«V»":
			return pick("A1:A6", "plan")
		case slot == "«K»" && depth > 0:
			return pick(constantPatterns...)
		case slot == "«K»":
			return pick("B«i»", "«i»")
		case depth > 0:
			return pick(linearPatterns...)
		case row > 1 && random.IntN(3) == 0:
			return "G" + strconv.Itoa(1+random.IntN(row-1))
		}
		return pick("A«i»")
	})
}

// randomBook has the same formulas for the same seed, whatever the variables are. None has a saved value.
func randomBook(sheets int, variables []float64) testbook.Parts {
	p := testbook.New()
	for seed := range sheets {
		random, cells := rand.New(rand.NewPCG(uint64(seed), 17)), testbook.Cells{}
		for i, x := range variables {
			row := strconv.Itoa(i + 1)
			cells["A"+row], cells["E"+row] = fmt.Sprint(x), string(rune('a'+random.IntN(3)))
			cells["B"+row], cells["C"+row], cells["D"+row] = strconv.Itoa(random.IntN(15)-5), fmt.Sprint(float64(random.IntN(40))/8), strconv.Itoa(3*i+random.IntN(3))
		}
		for row := 1; row <= randomFormulas; row++ {
			address, formula := "G"+strconv.Itoa(row), randomFormula(random, "«L»", row, 1+random.IntN(3))
			if cells[address] = "=" + formula; random.IntN(8) == 0 {
				cells[address] = testbook.ArrayFormula(address, randomFormula(random, "SUM(IF(«C»>«i»,«V»*«C»,-«V»))", row, 1))
			}
		}
		p.AddSheet(seedSheet(seed), cells.XML())
		p.Define(seed, "plan='"+seedSheet(seed)+"'!$A$1:$A$6")
	}
	return p
}

func seedSheet(seed int) string { return "seed " + strconv.Itoa(seed) }

func TestLibreOfficeAgrees(t *testing.T) {
	const sheets = 60
	points := [][]float64{{1, 2, 3, 4, 5, 6}, {-7.5, 0, 120, 0.125, -3, 41}}
	var paths []string
	for i, point := range points {
		paths = append(paths, filepath.Join(t.TempDir(), strconv.Itoa(i)+".xlsx"))
		if err := os.WriteFile(paths[i], randomBook(sheets, point).Zip(t), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	blank := randomBook(sheets, make([]float64, randomVariables)).Zip(t)
	for i, path := range testenv.Resave(t, true, paths...) {
		recalculated, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for seed := range sheets {
			ours, theirs := readerOf(t, blank, seedSheet(seed), randomVariables), readerOf(t, recalculated, seedSheet(seed), randomVariables)
			for row := range int32(randomFormulas) {
				at := model.Cell{Sheet: seedSheet(seed), Row: row + 1, Column: 7}
				x, problem := ours.Cell(at)
				terms, _, _ := ours.Expand([]Expression{x})
				_, reread := theirs.Cell(at)
				got, want := x.Constant+valueAt(terms[0], points[i]), theirs.Saved(at)
				if problem != nil || reread != nil || !(math.Abs(got-want) <= 1e-9*max(1, math.Abs(want))) {
					t.Errorf("%s: %s: got %v, want %v; %v, %v", at, ours.find(at).source.text, got, want, problem, reread)
					break
				}
			}
		}
	}
}
