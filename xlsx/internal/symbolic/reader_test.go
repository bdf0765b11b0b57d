package symbolic

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/testbook"
)

// readerOf takes the first cells of column A on a sheet as variables.
func readerOf(t testing.TB, file []byte, sheet string, variables int) *Reader {
	t.Helper()
	opened, err := ooxml.Open(file)
	if err != nil {
		t.Fatal(err)
	}
	cells := make([]model.Cell, variables)
	for j := range cells {
		cells[j] = Range{sheet, grid.Area{Top: 1, Left: 1, Right: 1}}.Cell(j)
	}
	return NewBook(opened).NewReader(text.English, sheet, cells)
}

// example has the variables x, y and z in A1:A3, and whatever else is given. Z1 is the cell to read.
func example(cells testbook.Cells) testbook.Parts {
	all := testbook.Cells{
		"A1": "1", "A2": "2", "A3": "3", "B1": "10", "B2": "20", "B3": "30", "C1": "north", "C2": "South", "C3": "north",
		"D1": "=BESSELJ(B1,1)→7", "D2": "=1/0→#DIV/0!", "D3": "=[1]Prices!A1→4", "E1": "1,5", "I1": "45667", "I2": "45717", "I3": "45748.5",
		"J1": "1-2", "J2": "2-1", "J3": "1-2", "K1": "Ейск", "K2": "Ёлкино", "K3": "Жуков", "E1048576": "far",
	}
	maps.Copy(all, cells)
	p := testbook.New()
	p.AddSheet("S", all.XML())
	other := p.AddSheet("It's 2", testbook.Cells{"A1": "Item", "B1": "Unit cost", "A2": "=S!A1", "B2": "5", "A3": "=S!A2", "B3": "6", "B4": "11"}.XML())
	p.Add(other, "table", "xl/tables/table1.xml", "spreadsheetml.table", `<table xmlns="`+testbook.Main+`" displayName="Costs" ref="A1:B4" totalsRowCount="1">`+
		`<tableColumns><tableColumn name="Item"/><tableColumn name="Unit cost"/></tableColumns></table>`)
	p.Define(-1, "plan=S!$A$1:$A$3", "rate=0.5", "twice=plan*2", "ever=again", "again=ever", "below=S!$B2", "shadowed=1",
		"Used=_xlfn.LAMBDA(_xlpm.rates,SUMPRODUCT(_xlpm.rates,plan))", "Largest=_xlfn.LAMBDA(_xlpm.k,MAX(plan)*_xlpm.k)")
	p.Define(0, "shadowed=2")
	return p
}

var z1 = model.Cell{Sheet: "S", Row: 1, Column: 26}

// written is Z1 as "constant: coefficients", or its problem.
func written(t testing.TB, cells testbook.Cells) string {
	r := readerOf(t, example(cells).Zip(t), "S", 3)
	x, problem := r.Cell(z1)
	if problem != nil {
		return problem.Cell.String() + ": " + problem.Message
	}
	terms, _, problem := r.Expand([]Expression{x})
	if problem != nil {
		return problem.Message
	}
	var row [3]float64
	for _, term := range terms[0] {
		row[term.Variable] = term.Coefficient
	}
	return fmt.Sprintf("%.9g: %.9g %.9g %.9g", x.Constant+0, row[0], row[1], row[2])
}

var linearFormulas = map[string]string{
	"2*A1-A2/4+50%*A3+7":                           "7: 2 -0.25 0.5",
	"-2^2*A1+A2^1+A3%":                             "0: 4 1 0.01",
	"0.1*A1+0.2*A1-0.3*A1+Y9":                      "0: 0 0 0",
	`A1*"2"+TRUE*A2+D1*A3+D3`:                      "4: 2 1 7",
	"SUM(A:A,B1:C3,1)":                             "61: 1 1 1",
	"SUMPRODUCT(A:A,B:B)":                          "0: 10 20 30",
	`SUMPRODUCT((C:C="NORTH")*A:A)`:                "0: 1 0 1",
	`SUMPRODUCT(--(F:F=""))*A1`:                    "0: 1048576 0 0",
	"SUMPRODUCT(A1:A3*{1,2})":                      "0: 3 3 3",
	"SUMPRODUCT(A1:A2,A2:A3,F1:F2)+A1*0*A2":        "0: 0 0 0",
	"A1:A3*B1:B3":                                  "0: 10 0 0",
	`SUMIF(C1:C3,"n*",A1)`:                         "0: 1 0 1",
	`SUMIF(B:B,">="&B2,A:A)`:                       "0: 0 1 1",
	`SUMIFS(A1:A3,C1:C3,"<>south",B1:B3,"30")`:     "0: 0 0 1",
	`SUMPRODUCT(SUMIF(C1:C3,C1:C2,A1:A3),B1:B2)`:   "0: 10 20 10",
	`AVERAGEIF(C1:C3,C1,A1:A3)*COUNTIF(C:C,"s*")`:  "0: 0.5 0 0.5",
	"AVERAGE(A1:A3,4)":                             "1: 0.25 0.25 0.25",
	"MMULT(TRANSPOSE(B1:B3),A1:A3)":                "0: 10 20 30",
	"NPV(1,A1:B2)":                                 "3.75: 0.5 0.125 0",
	"FV(1,2,-A1,-A2)+PMT(0,4,A3)":                  "0: 3 4 -0.25",
	"PRODUCT(A1,B1:B2)+MAX(A2)+SUBTOTAL(9,A3)":     "0: 200 1 1",
	"IF(B1>5,A1,A1*A2)+CHOOSE(2,D2,A3)":            "0: 1 0 1",
	`IF(A1="",0,A1)+IFERROR(A2/F1,A3)`:             "0: 1 0 1",
	`INDEX(A1:B3,MATCH("south",C:C,0),1)`:          "0: 0 1 0",
	"SUM(A2:INDEX(A:A,MATCH(35,B1:B3)))":           "0: 0 1 1",
	"SUM(INDEX(A1:B3,0,1))":                        "0: 1 1 1",
	`VLOOKUP(25,B1:D2,1)*A1+LOOKUP(20,B1:B3,plan)`: "0: 20 1 0",
	`_xlfn.XLOOKUP("north",C1:C3,plan,0,0,-1)`:     "0: 0 0 1",
	"SUM(OFFSET(Z1,1,-25,2))":                      "0: 0 1 1",
	`INDIRECT("A"&ROW()+1)`:                        "0: 0 1 0",
	"SUM(twice)*rate*shadowed+below":               "20: 2 2 2",
	"SUM((A1,A3),A1:B2 A2:A3)":                     "0: 1 1 1",
	"SUM('S:It''s 2'!A2)":                          "0: 1 1 0",
	"_xlfn.LET(_xlpm.k,B1+1,_xlpm.k*A1)":           "0: 11 0 0",
	"A1*ROUND(2.675,2)+A2*MIN(B:B)+A3*LEN(C1)":     "0: 2.68 10 5",

	`SUM(_xlfn._xlws.FILTER(A1:B3,C1:C3="north"))`:                          "40: 1 0 1",
	`SUM(_xlfn._xlws.FILTER(A1:A3,C1:C3="west",A2))`:                        "0: 0 1 0",
	"SUMPRODUCT(_xlfn.TOCOL(A1:B2),_xlfn.SEQUENCE(4))":                      "100: 1 3 0",
	"SUMPRODUCT(_xlfn.HSTACK(A3,A1),_xlfn.TOROW(_xlfn.VSTACK(B1,2)))":       "0: 2 0 10",
	"INDEX(MMULT(MINVERSE(_xlfn.MUNIT(2)-{0,0.5;0,0}),A1:A2),1)":            "0: 1 0.5 0",
	"SUMPRODUCT(Costs[Item],Costs[Unit cost])+Costs[[#Totals],[Unit cost]]": "11: 5 6 0",

	`SUMIFS(plan,I1:I3,">=2025-03-01")`:      "0: 0 1 1",
	`SUMIF(I1:I3,"2025/4/1 12:00",plan)`:     "0: 0 0 1",
	`SUMIF(I1:I3,">"&EOMONTH(I1,1),plan)`:    "0: 0 1 1",
	`SUMIF(J1:J3,"1-2",plan)`:                "0: 1 0 1",
	`SUMIF(D1:D3,"#DIV/0!",plan)`:            "0: 0 1 0",
	`SUMPRODUCT((K1:K3<"Ж")*plan)`:           "0: 1 1 0",
	`SUMPRODUCT((MONTH(F1:F3)=1)*plan)`:      "0: 1 1 1",
	`LOOKUP(2,1/(C1:C3="north"),plan)`:       "0: 0 0 1",
	`A1*"8:30"*24+A2*LEN(_xlfn.CONCAT(C:C))`: "0: 8.5 15 0",
	"Used(B1:B3)":                            "0: 10 20 30",
}

func TestLinearFormulas(t *testing.T) {
	for formula, want := range linearFormulas {
		if got := strings.ReplaceAll(written(t, testbook.Cells{"Z1": "=" + formula}), "-0:", "0:"); got != want {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
	}
}

func TestStoredForms(t *testing.T) {
	for want, cells := range map[string]testbook.Cells{
		"0: 10 20 30": {"F1": `<f t="shared" ref="F1:F3" si="0">A1*$B1</f><v>10</v>`, "F2": `<f t="shared" si="0"/><v>40</v>`, "F3": `<f t="shared" si="0"/>`, "Z1": "=SUM(F:F)"},
		"0: 0 20 0":   {"F1": testbook.ArrayFormula("F1:H1", "TRANSPOSE(A1:A3*B1:B3)"), "G1": "40", "Z1": "=G1→40"},
		"0: 1 0 1":    {"Z1": testbook.ArrayFormula("Z1", `SUM(IF(C1:C3="north",A1:A3))`)},
		"0: 2 2 2":    {"F1": testbook.ArrayFormula("F1:F3", "plan*2"), "Z1": "=SUM(_xlfn.ANCHORARRAY(F1))→12"},
		"0: 99 0 0":   {"F1": "=B1*2→99", "Z1": "=F1*A1→99"},
	} {
		if got := written(t, cells); got != want {
			t.Errorf("%v: got %s, want %s", cells, got, want)
		}
	}
}

var faultyFormulas = map[string]string{
	"A1*(A2+1)":                 "S!F1: F1 multiplies two variables.",
	"SUMPRODUCT(A1:A2,A2:A3)":   "S!F1: F1 multiplies two variables.",
	"IFERROR(1/A1,0)":           "S!F1: F1 divides by a variable.",
	"IFERROR(D2+A1*A2,0)":       "S!F1: F1 multiplies two variables.",
	"2^A1":                      "S!F1: F1 has a variable in a power.",
	"IF(A1>0,1,2)":              "S!F1: F1 compares a variable",
	"IF(A1,1,2)":                "S!F1: F1 lets a variable decide what IF chooses.",
	"INDEX(B1:B3,A1)":           "S!F1: F1 lets a variable decide what INDEX chooses.",
	"OFFSET(B1,A1,0)":           "S!F1: F1 lets a variable decide what OFFSET chooses.",
	"SUMIF(A1:A3,1,B1:B3)":      "S!F1: F1 lets a variable decide what SUMIF chooses.",
	"VLOOKUP(2,A1:B3,2,FALSE)":  "S!F1: F1 lets a variable decide what VLOOKUP chooses.",
	"MAX(A1,0)":                 "S!F1: F1 applies MAX to a variable.",
	`A1&""`:                     "S!F1: F1 makes a text of a variable.",
	"MYSTERY(A1)":               "S!F1: F1 uses the function MYSTERY",
	"OFFSET(B1,MYSTERY(),-1)→1": "S!F1: F1 uses the function MYSTERY",
	"A1+nowhere":                `S!F1: F1 refers to "nowhere"`,
	"A1+[1]Prices!A1":           "S!F1: F1 has a link to another file.",
	"A1+Z1":                     "S!F1: F1 is part of a circular reference",
	"A1+ever":                   "S!F1: F1 is part of a circular reference",
	"A1*D2":                     "S!D2: D2 gives the error #DIV/0!",
	"A1*C1":                     "S!F1: F1 gives the error #VALUE!",
	"A1*E1":                     `S!F1: F1 takes the text "1,5" for a number`,
	"A1+":                       "S!F1: F1 has a formula that Kantor cannot read.",
	"A1*B1→11":                  "S!F1: F1 was saved as 11, but at the saved values of the variables its formula gives 10.",
	"SUMPRODUCT(A1" + strings.Repeat(",ROW(B:B)", 9) + ")": "S!F1: F1 passes the limit of 2,000,000",

	"MYSTERY()→5":                    "S!F1: F1 uses the function MYSTERY, which is not one of Excel's own",
	"Largest(2)→6":                   "S!F1: F1 applies MAX to a variable.",
	`SUMIF(I1:I3,">=1/3/2025",plan)`: `S!F1: F1 has the criterion "1/3/2025"`,
	`SUMIF(I1:I3,"1 Mar 2025",plan)`: `S!F1: F1 has the criterion "1 Mar 2025"`,
	`SUMIF(I1:I3,"<5:30 PM",plan)`:   `S!F1: F1 has the criterion "5:30 PM"`,
	`SUMIF(B1:B3,">$1,000",plan)`:    `S!F1: F1 has the criterion "$1,000"`,
	`SUMIF(J1:J3,"01/02",plan)`:      `S!F1: F1 has the criterion "01/02"`,
	`SUMIF(E1:E3,1.5,plan)`:          `S!F1: F1 takes the text "1,5" for a number`,
	`IFERROR(A1*"1 March 2025",0)`:   `S!F1: F1 takes the text "1 March 2025" for a number`,
	`A1*("Zürich"<"Zwickau")`:        `S!F1: F1 asks which of "Zürich" and "Zwickau" comes first`,
	`SUMIF(K1:K3,"<Ем",plan)`:        `S!F1: F1 asks which of "Ёлкино" and "Ем" comes first`,
	`A1*MATCH(2,{3,1,5})`:            "S!F1: F1 has MATCH look for the nearest value in a list that is not sorted",
	`A1*(TEXT(I1,"mmm")="Jan")`:      "S!F1: F1 uses TEXT in a way",
	"A1*1E+300*1E+300":               "S!Z1: Z1 gives a variable a coefficient too large",
	"SUMPRODUCT(A1*ROW(B:B)*{1,2})":  "S!F1: F1 passes the limit of 2,000,000",
}

func TestFaults(t *testing.T) {
	for formula, want := range faultyFormulas {
		if got := written(t, testbook.Cells{"F1": "=" + formula, "Z1": "=F1"}); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
	}
}

func TestRunningTotalsStayLinear(t *testing.T) {
	var n int
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for name, total := range map[string]func(row int) string{
		"chain":     func(row int) string { return fmt.Sprintf("=B%d+A%d", row+1, row) },
		"offset":    func(row int) string { return fmt.Sprintf("=OFFSET(B%d,1,0)+A%d", row, row) },
		"shrinking": func(row int) string { return fmt.Sprintf("=SUM(A%d:A$%d)", row, n) },
	} {
		if n = 20_000; name == "chain" {
			n = 100_000
		}
		cells := testbook.Cells{}
		for row := 1; row <= n; row++ {
			cells["B"+strconv.Itoa(row)] = total(row)
		}
		p := testbook.New()
		p.AddSheet("S", cells.XML())
		r := readerOf(t, p.Zip(t), "S", n)
		totals, values := make([]Expression, n), make([]float64, n)
		for i := range totals {
			var problem *model.Problem
			if totals[i], problem = r.Cell(model.Cell{Sheet: "S", Row: int32(i + 1), Column: 2}); problem != nil {
				t.Fatal(name, problem)
			}
			values[i] = 1
		}
		terms, subtotals, problem := r.Expand(totals)
		nonzeros := 0
		for _, s := range subtotals {
			values, nonzeros = append(values, valueAt(s.Terms, values)), nonzeros+len(s.Terms)
		}
		for i := range terms {
			if nonzeros += len(terms[i]); valueAt(terms[i], values) != float64(n-i) {
				t.Fatalf("%s: total %d is %v", name, i, valueAt(terms[i], values))
			}
		}
		// A range falls into one block of cells and at most 17 that are shared.
		if problem != nil || nonzeros > (blockSize+17)*n || r.steps > int64(1000*n) {
			t.Errorf("%s: %v, %d nonzeros, %d steps", name, problem, nonzeros, r.steps)
		}
	}
}

func valueAt(terms []Term, values []float64) (sum float64) {
	for _, term := range terms {
		sum += term.Coefficient * values[term.Variable]
	}
	return sum
}

func TestWholeColumnsCostTheirFilledCells(t *testing.T) {
	r := readerOf(t, example(testbook.Cells{"Z1": `=SUM(A:B)+SUMPRODUCT((E:E<>"far")*A:A)+SUMIF(E:E,"<>x",A:A)+MATCH("far",E:E,0)`}).Zip(t), "S", 3)
	if x, problem := r.Cell(z1); problem != nil || x.Constant != 60+grid.MaxRows || r.steps > 2000 {
		t.Errorf("got %v and %v in %d steps", x, problem, r.steps)
	}
}

func TestTooMuchWorkIsRefused(t *testing.T) {
	p := example(testbook.Cells{"Z1": "=twin30"})
	p.Define(-1, "twin0=S!$A$1")
	for i := range 30 {
		p.Define(-1, fmt.Sprintf("twin%d=twin%d+twin%d", i+1, i, i))
	}
	r := readerOf(t, p.Zip(t), "S", 3)
	r.steps = maxSteps - 100_000
	if _, problem := r.Cell(z1); problem == nil || !strings.Contains(problem.Message, "300,000,000 steps") {
		t.Errorf("got %v", problem)
	}
}

// FuzzFormula wants no crash, and an expression that is the same summed up as written out.
func FuzzFormula(f *testing.F) {
	for formula := range linearFormulas {
		f.Add(formula, "B1", false)
	}
	for formula := range faultyFormulas {
		f.Add("SUM(F1:F2)", formula, true)
	}
	f.Fuzz(func(t *testing.T, formula, other string, array bool) {
		cells := testbook.Cells{"Z1": "=" + formula, "F1": "=" + other}
		if array {
			cells["F1"] = testbook.ArrayFormula("F1:G2", other)
		}
		r := readerOf(t, example(cells).Zip(t), "S", 3)
		r.steps = maxSteps - 200_000
		x, problem := r.Cell(z1)
		if problem != nil {
			return
		}
		if terms, subtotals, problem := r.Expand([]Expression{x}); problem == nil && subtotals == nil && !x.IsConstant() {
			saved := []float64{1, 2, 3}
			size := math.Abs(x.Constant) + math.Abs(x.coefficient)*r.nodes[x.node].size
			if a, b := r.At(saved).Value(x), x.Constant+valueAt(terms[0], saved); math.Abs(a-b) > 1e-9*size {
				t.Errorf("%v summed up, %v written out", a, b)
			}
		}
	})
}

// TestEveryFunctionTakesAnyArguments gives each function odd arguments of every kind. Whatever
// comes of it must be linear: at one plan it is what the same formula gives for those figures typed.
func TestEveryFunctionTakesAnyArguments(t *testing.T) {
	odd := []string{"", "0", "-1", "1", "2", "2.5", "1E+300", `""`, `"n*"`, `">1"`, "TRUE", "#N/A", "A1", "A1+A2", "B2", "C1", "D2", "Y9", "A1:A3", "B1:B3", "C1:C3", "A1:B1",
		"A1:B2", "Y1:Y3", "A:A", "E:E", "XFD1048576", "(A1,B2)", "{1,2;3,4}", "{2;1}", "A1:A3*2", "B:B+1", "nowhere", "S:S!A1"}
	random := rand.New(rand.NewPCG(3, 4))
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		cells := testbook.Cells{}
		const trials = 150
		for row := 1; row <= trials; row++ {
			var args []string
			for n := random.IntN(7); len(args) < n && functions[name].param(len(args)) != 0 || !functions[name].takes(len(args)); {
				args = append(args, odd[random.IntN(len(odd))])
			}
			address, formula := "Z"+strconv.Itoa(row), name+"("+strings.Join(args, ",")+")"
			if cells[address] = "=" + formula; row%2 == 0 {
				cells[address] = testbook.ArrayFormula(address, "SUM("+formula+")")
			}
		}
		file := example(cells).Zip(t)
		unknown, typed := readerOf(t, file, "S", 3), readerOf(t, file, "S", 0)
		for row := range int32(trials) {
			at := model.Cell{Sheet: "S", Row: row + 1, Column: z1.Column}
			if unknown.Stopped() || typed.Stopped() {
				unknown, typed = readerOf(t, file, "S", 3), readerOf(t, file, "S", 0)
			}
			unknown.steps, typed.steps = maxSteps-50_000, maxSteps-50_000
			x, problem := unknown.Cell(at)
			want, other := typed.Cell(at)
			if problem != nil || typed.Stopped() || math.Abs(want.Constant) > 1e100 || other != nil && strings.Contains(other.Message, "#NUM!") {
				continue
			}
			if got := unknown.At([]float64{1, 2, 3}).Value(x); other != nil || !(math.Abs(got-want.Constant) <= 1e-9*max(1, math.Abs(got))) {
				t.Errorf("%s: got %v, want %v, %v", typed.find(at).source.text, got, want.Constant, other)
			}
		}
	}
}
