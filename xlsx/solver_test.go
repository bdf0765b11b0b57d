package xlsx

import (
	"bytes"
	"errors"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"kantor/internal/dev/testenv"
	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/testbook"
)

func openModels(t testing.TB, file []byte, fill bool) *SolverWorkbook {
	t.Helper()
	w, err := Open(file)
	if err != nil {
		t.Fatal(err)
	}
	return w.SolverModels(fill)
}

// solveModels gives the results, and the workbook with them.
func solveModels(t testing.TB, file []byte, fill bool) ([]*solvermodel.Result, []byte) {
	t.Helper()
	saved := openModels(t, file, fill)
	results := solvermodel.SolveAll(t.Context(), saved.Models(), nil)
	if fill {
		solvermodel.MarkFilled(results)
	}
	var out bytes.Buffer
	if err := saved.WriteResults(&out, nil, results, Run{}); err != nil {
		t.Fatal(err)
	}
	return results, out.Bytes()
}

// mixBook makes the most of 3x + 2y with x + y ≤ 4 and x ≤ 3, which is 11. Cells and names can be added or replaced.
func mixBook(cells testbook.Cells, names ...string) testbook.Parts {
	all := testbook.Cells{"B1": "Chairs", "C1": "Desks", "A2": "Make", "B2": "1", "C2": "1", "A3": "Profit", "B3": "3", "C3": "2",
		"D3": "=SUMPRODUCT(B2:C2,B3:C3)", "A4": "Wood", "D4": "=B2+C2", "E4": "4", "E5": "3"}
	maps.Copy(all, cells)
	maps.DeleteFunc(all, func(_, entry string) bool { return entry == "" })
	defined := map[string]string{}
	for _, definition := range append([]string{"adj=Mix!$B$2:$C$2", "opt=Mix!$D$3", "typ=1", "num=2",
		"lhs1=Mix!$D$4", "rel1=1", "rhs1=Mix!$E$4", "lhs2=Mix!$B$2", "rhs2=Mix!$E$5", "lhs3=#REF!", "rhs3=#REF!"}, names...) {
		name, formula, _ := strings.Cut(definition, "=")
		defined[name] = formula
	}
	p := testbook.New()
	p.AddSheet("Mix", all.XML())
	for _, name := range slices.Sorted(maps.Keys(defined)) {
		if defined[name] != "" {
			p.Define(0, "solver_"+name+"="+defined[name])
		}
	}
	return p
}

func messages(problems []model.Problem) (all string) {
	for _, p := range problems {
		all += p.Cell.String() + ": " + p.Message + "\n"
	}
	return all
}

var storedModels = map[string]struct {
	cells  testbook.Cells
	names  string
	status model.Status
	// best is the objective, and says a part of the problems or of the comparison.
	best float64
	says string
}{
	"plain":                    {nil, "", model.Optimal, 11, "The saved plan gives 55% less than the best."},
	"a minimum by default":     {testbook.Cells{"C3": "-2"}, "typ=", model.Optimal, -8, "costs 113% more"},
	"saved best":               {testbook.Cells{"B2": "3"}, "", model.Optimal, 11, "as good as the best"},
	"saved infeasible":         {testbook.Cells{"C2": "9"}, "", model.Optimal, 11, "breaks D4 <= E4 (Wood), with 10 against 4."},
	"saved blank":              {testbook.Cells{"B2": "", "C2": "", "D4": "=2*AVERAGE(B2:C2)→#DIV/0!"}, "", model.Optimal, 11, "No plan was saved"},
	"overlapping areas":        {nil, "adj=Mix!$B$2,Mix!$B$2:$C$2", model.Optimal, 11, ""},
	"a formula as a variable":  {testbook.Cells{"B2": "=C2*C2→1"}, "", model.Optimal, 11, ""},
	"a variable as objective":  {nil, "opt=Mix!$C$2", model.Optimal, 4, ""},
	"a target":                 {nil, "typ=3 val=7", model.Optimal, 7, ""},
	"no objective":             {nil, "opt=", model.Optimal, math.NaN(), ""},
	"a blank right side":       {testbook.Cells{"E5": ""}, "", model.Optimal, 8, ""},
	"a variable on the right":  {nil, "rhs2=0.25*Mix!$C$2", model.Optimal, 8.8, ""},
	"one side for a range":     {nil, `lhs2=Mix!$B$2:$C$2 rhs2="1.5"`, model.Optimal, 7.5, ""},
	"a column against a row":   {nil, "lhs2=Mix!$B$2:$C$2 rhs2=Mix!$E$4:$E$5", model.Optimal, 12, ""},
	"integers":                 {nil, "rhs2=2.5 num=3 lhs3=Mix!$B$2 rel3=4 rhs3=integer", model.Optimal, 10, ""},
	"integers ignored":         {nil, "rhs2=2.5 num=3 lhs3=Mix!$B$2 rel3=4 rlx=1", model.Optimal, 10.5, "Ignore Integer Constraints"},
	"binaries":                 {nil, "num=3 lhs3=Mix!$B$2:$C$2 rel3=5 neg=2", model.Optimal, 5, ""},
	"all different":            {nil, "num=3 lhs3=Mix!$B$2:$C$2 rel3=6", model.Optimal, 8, "all different"},
	"a bound replaces zero":    {nil, "typ=2 rel2=3 rhs2=-5", model.Optimal, -15, ""},
	"so does a constant cell":  {testbook.Cells{"E5": "=-E4→-4"}, "typ=2 rel2=3", model.Optimal, -12, ""},
	"a typed formula does not": {nil, "typ=2 rel2=3 rhs2=-Mix!$E$4", model.Optimal, 0, ""},
	"nor a bound turned round": {testbook.Cells{"E5": "-5"}, "typ=2 lhs2=Mix!$E$5 rhs2=Mix!$B$2", model.Optimal, 0, ""},
	"constants that are equal": {testbook.Cells{"F1": "0.30000000000000004"}, "num=3 lhs3=Mix!$F$1 rel3=2 rhs3=0.3", model.Optimal, 11, ""},
	"a link in a constant":     {testbook.Cells{"E4": "=[1]Stock!A1→4"}, "", model.Optimal, 11, "Mix!E4: This cell has a link to another file"},
	"a bound that is no limit": {testbook.Cells{"E5": "1E+307"}, "", model.Optimal, 12, ""},
	"a huge bound":             {testbook.Cells{"E5": "1E+16"}, "lhs1=Mix!$E$4 rel1=3 rhs1=Mix!$D$4", model.Optimal, 12, ""},
	"only no limit stops it":   {testbook.Cells{"E4": "1E+30"}, "", model.Unbounded, math.NaN(), "Nothing stops C2"},
	"all whole in LibreOffice": {nil, "rhs2=2.5 int=1", model.Optimal, 10, ""},
	"a guard against blanks":   {testbook.Cells{"B2": "", "F2": `=IF(B2="","-",B2)→-`, "D4": "=SUM(F2,C2)→1"}, "", model.Optimal, 11, ""},
	"saved after an overflow":  {testbook.Cells{"B2": "9E+307", "D3": "=3*B2+2*C2→#NUM!"}, "", model.Optimal, 11, "No plan was saved"},
	"a check box":              {testbook.Cells{"F1": "=E4>0", "D4": "=IF(F1,B2+C2,0)"}, "", model.Optimal, 11, ""},
	"free variables":           {nil, "typ=2 neg=2", model.Unbounded, math.NaN(), "Nothing stops"},
	"a conflict":               {testbook.Cells{"E5": "5"}, "rel2=3", model.Infeasible, math.NaN(), "The conflict is in D4 <= E4 (Wood) and B2 >= E5 (Make Chairs)."},
	"no whole plan":            {nil, "rel2=2 rhs2=0.5 num=3 lhs3=Mix!$B$2 rel3=4", model.Infeasible, math.NaN(), "With fractions there would be one"},
	"a typed objective":        {testbook.Cells{"D3": "5"}, "", model.Invalid, math.NaN(), "Mix!D3: The objective D3 is blank or a typed value"},
	"a deleted objective":      {nil, "opt=Mix!#REF!", model.Invalid, math.NaN(), "The objective gives the error #REF!"},
	"a deleted constraint":     {nil, "num=3", model.Invalid, math.NaN(), "The left side of Solver's constraint 3 gives the error #REF!"},
	"a missing right side":     {nil, "rhs2=", model.Invalid, math.NaN(), "solver_rhs2"},
	"a huge count":             {nil, "num=1E+300", model.Invalid, math.NaN(), "solver_lhs4"},
	"a text":                   {testbook.Cells{"E4": "plenty"}, "", model.Invalid, math.NaN(), `Mix!E4: E4 holds the text "plenty"`},
	"unequal sides":            {nil, "rhs2=Mix!$E$4:$E$5", model.Invalid, math.NaN(), "has 1 cells on the left and 2 on the right"},
	"a whole formula":          {nil, "rel1=4", model.Invalid, math.NaN(), "D4 is constrained to be whole"},
	"a product":                {testbook.Cells{"D4": "=B2*C2"}, "", model.Invalid, math.NaN(), "Mix!D4: D4 multiplies two variables."},
	"too many variables":       {nil, "adj=Mix!$B:$C", model.Invalid, math.NaN(), "limit of 500,000 variables"},
	"too many constraints":     {nil, "lhs2=Mix!$1:$1048576", model.Invalid, math.NaN(), "limit of 1,000,000 constrained cells"},
	"Russian":                  {testbook.Cells{"A1": "Сколько стульев и столов выпускать за месяц"}, "", model.Optimal, 11, "Сохранённый план даёт на 55% меньше"},
}

func TestStoredModels(t *testing.T) {
	for name, c := range storedModels {
		for _, fill := range []bool{false, true} {
			source := mixBook(c.cells, strings.Fields(c.names)...)
			results, file := solveModels(t, source.Zip(t), fill)
			r := results[0]
			said := messages(r.Problems) + r.Comparison
			if r.Status != c.status || math.IsNaN(c.best) != math.IsNaN(r.Best()) || math.Abs(r.Best()-c.best) > 1e-9 || !strings.Contains(said, c.says) {
				t.Fatalf("%s: got %s, %v, %s", name, r.Status, r.Best(), said)
			}
			const own = "xl/worksheets/sheet1.xml"
			if kept := testbook.Unzip(t, file)[own] == source[own]; kept == r.Filled {
				t.Errorf("%s: filled: %t, the user's sheet kept: %t", name, r.Filled, kept)
			}
			solved := openModels(t, file, fill)
			verified, problems := solved.VerifyModels("verified")
			if (verified[0].Status == "verified") != (r.Plan != nil) || problems != nil {
				t.Errorf("%s: verify gives %s, %v, %v", name, verified[0].Status, verified[0].Problems, problems)
			}
			if _, current := solved.Previous(); !current {
				t.Errorf("%s: the results are not current", name)
			}
			if r.Filled && !slices.EqualFunc(solved.Models()[0].SavedPlan(), r.Plan.Variables, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
				t.Errorf("%s: the copy holds %v, want %v", name, solved.Models()[0].SavedPlan(), r.Plan.Variables)
			}
		}
	}
}

func TestNamesOfTheWholeWorkbook(t *testing.T) {
	p := mixBook(nil)
	p.Replace(testbook.Book, ` localSheetId="0"`, "")
	if results, _ := solveModels(t, p.Zip(t), false); len(results) != 1 || results[0].Best() != 11 {
		t.Errorf("got %v", results)
	}
}

// TestAnySizeOfASlackBound covers the sizes at which a plan could be taken for noise beside the bound.
func TestAnySizeOfASlackBound(t *testing.T) {
	for power := 3; power <= 308; power += 1 + power/20*power/4 {
		for _, kind := range []string{"num=3", "num=4"} {
			book := mixBook(testbook.Cells{"E6": "1E+" + strconv.Itoa(power)}, kind, "lhs3=Mix!$B$2:$C$2", "rhs3=Mix!$E$6", "lhs4=Mix!$B$2:$C$2", "rel4=4")
			if results, _ := solveModels(t, book.Zip(t), false); results[0].Status != model.Optimal || results[0].Best() != 11 {
				t.Errorf("1E+%d, %s: %s, %v: %v", power, kind, results[0].Status, results[0].Best(), results[0].Problems)
			}
		}
	}
}

func TestAVariableHiddenInAMergedCellIsRefused(t *testing.T) {
	for merged, want := range map[string]string{"B2:C2": "Mix!C2", "A2:B2": "Mix!B2", "B1:B2": "Mix!B2", "C2:D2": "", "A5:C6": ""} {
		p := mixBook(nil)
		p.Replace(inputPart, "</sheetData>", `</sheetData><mergeCells><mergeCell ref="`+merged+`"/></mergeCells>`)
		if got, _, _ := strings.Cut(messages(openModels(t, p.Zip(t), false).Models()[0].Problems), ": The variable"); got != want {
			t.Errorf("%s: got %q, want %q", merged, got, want)
		}
	}
}

func TestValuesThatWereNotCalculatedOnSavingAreWorkedOut(t *testing.T) {
	p := mixBook(testbook.Cells{"F4": "10", "E4": "=F4/2→4"})
	p.Replace(testbook.Book, "</definedNames>", `</definedNames><calcPr calcMode="manual" calcOnSave="0"/>`)
	if results, _ := solveModels(t, p.Zip(t), false); results[0].Best() != 13 || !strings.Contains(messages(results[0].Problems), "set to Manual") {
		t.Errorf("got %v: %v", results[0].Best(), results[0].Problems)
	}
}

func TestTheMostModelsAndOneNamedLikeTheRecord(t *testing.T) {
	p := testbook.New()
	for i := range solvermodel.MaxModels {
		name := "Week " + strconv.Itoa(i)
		if i == 0 {
			name = "Record"
		}
		p.AddSheet(name, testbook.Cells{"B1": "=2*A1"}.XML())
		p.Define(i, "solver_adj='"+name+"'!$A$1", "solver_opt='"+name+"'!$B$1")
	}
	saved, out := openModels(t, p.Zip(t), false), new(bytes.Buffer)
	results := solvermodel.SolveAll(t.Context(), saved.Models(), nil)
	saved.Compare(results, saved.plain, time.Now())
	if err := saved.WriteResults(out, nil, results, Run{}); err != nil {
		t.Fatal(err)
	}
	if previous, current := openModels(t, out.Bytes(), false).Previous(); !current || previous.Status != model.Optimal {
		t.Errorf("current: %t, %v", current, previous)
	}
	file, err := ooxml.Open(out.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range file.DefinedNames() {
		if len(name.Formula) > 8192 {
			t.Errorf("%s has %d characters, which Excel refuses", name.Name, len(name.Formula))
		}
	}
}

func TestOneBadModelDoesNotStopTheOthers(t *testing.T) {
	p := mixBook(nil)
	p.AddSheet("Damaged", `<sheetData><row r="1"><c r="A1" t="s"><v>99</v></c></row></sheetData>`)
	p.Define(1, "solver_adj=Damaged!$A$2", "solver_opt=Damaged!$A$1")
	p.AddSheet("Elsewhere", "<sheetData/>")
	p.Define(2, "solver_adj=Mix!$B$2", "solver_opt=Mix!$D$3")
	results, _ := solveModels(t, p.Zip(t), true)
	if results[0].Best() != 11 || results[1].Status != model.Invalid || results[2].Best() != 2 {
		t.Errorf("got %v, %s, %v", results[0].Best(), results[1].Status, results[2].Best())
	}
	if results[0].Filled || !strings.Contains(messages(results[0].Problems), "Another model uses this variable cell") {
		t.Errorf("a cell that two models share was filled: %v", results[0].Problems)
	}
}

func TestFillMakesMissingCellsAndRows(t *testing.T) {
	p := mixBook(testbook.Cells{"B2": "", "C2": "x", "A2": "", "D3": "=SUM(B1:C2)+SUM(A6:B7)", "D4": "=B2", "B1": "", "C1": "", "D1": "end"},
		"adj=Mix!$B$1:$C$2,Mix!$A$6:$B$7", "lhs1=Mix!$B$1:$C$2", "lhs2=Mix!$A$6:$B$7")
	_, file := solveModels(t, p.Zip(t), true)
	m := openModels(t, file, false).Models()[0]
	if want := []float64{4, 4, 4, 4, 3, 3, 3, 3}; !m.Valid() || !slices.Equal(m.SavedPlan(), want) || m.Objective.Saved != 28 {
		t.Errorf("got %v and %v: %v", m.SavedPlan(), m.Objective.Saved, m.Problems)
	}
	if sheet := testbook.Unzip(t, file)["xl/worksheets/sheet1.xml"]; !strings.Contains(sheet, `<c r="B1" s="0"><v>4</v></c><c r="C1" s="0"><v>4</v></c><c r="D1"`) {
		t.Errorf("the cells are out of order: %s", sheet)
	}
}

// edited solves the mix, and then changes a part of the file.
func edited(t *testing.T, part, old, with string) []byte {
	_, file := solveModels(t, mixBook(nil).Zip(t), false)
	p := testbook.Unzip(t, file)
	p.Replace(part, old, with)
	return p.Zip(t)
}

const inputPart, modelPart = "xl/worksheets/sheet1.xml", "xl/worksheets/sheet3.xml"

func TestVerifyNoticesEdits(t *testing.T) {
	for want, file := range map[string][]byte{
		"its inputs have changed":               edited(t, inputPart, "<v>4</v>", "<v>5</v>"),
		"This sheet's model or its inputs":      edited(t, testbook.Book, `"solver_typ" localSheetId="0">1`, `"solver_typ" localSheetId="0">2`),
		"The plan in the results breaks D4":     edited(t, modelPart, "<v>3</v>", "<v>30</v>"),
		"the shadow prices fail to prove":       edited(t, modelPart, "<v>2</v>", "<v>2.5</v>"),
		"not the objective that the plan gives": edited(t, modelPart, "<v>11</v>", "<v>12</v>"),
	} {
		saved := openModels(t, file, false)
		results, _ := saved.VerifyModels("verified")
		if _, current := saved.Previous(); current || results[0].Status != model.Failed || !strings.Contains(messages(results[0].Problems), want) {
			t.Errorf("want %q, got current: %t, %v", want, current, results[0].Problems)
		}
	}
}

// auditVerdicts counts the cells of the audit that read PASS and FAIL, or hold an error.
func auditVerdicts(t *testing.T, data []byte) (passed, failed int) {
	file, err := ooxml.Open(data)
	if err != nil {
		t.Fatal(err)
	}
	g, err := file.Grid(file.Names()[3]) // after the mix, the list of models and its own
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range g.Rows {
		for _, c := range row.Cells {
			if c.Text == "PASS" {
				passed++
			} else if c.Text == "FAIL" || c.Kind == grid.Error {
				failed++
			}
		}
	}
	return passed, failed
}

func TestTheAuditOfModelsIsLive(t *testing.T) {
	files := map[string][]byte{
		"fails on an input":   edited(t, inputPart, "<v>2</v>", "<v>7</v>"),
		"fails on a formula":  edited(t, inputPart, "B2+C2", "B2+2*C2"),
		"fails on the plan":   edited(t, modelPart, "<v>3</v>", "<v>2</v>"),
		"fails on the prices": edited(t, modelPart, "<v>2</v>", "<v>2.5</v>"),
		"other variables":     edited(t, inputPart, "<v>1</v>", "<v>250</v>"),
	}
	box := mixBook(testbook.Cells{"B2": "0", "F1": "<v>1</v>", "D4": "=B2*IF(F1,1,5)+C2"})
	box.Replace(inputPart, `r="F1" t="n"`, `r="F1" t="b"`)
	_, files["a ticked box"] = solveModels(t, box.Zip(t), false)
	box = testbook.Unzip(t, files["a ticked box"])
	box.Replace(inputPart, `t="b"><v>1`, `t="b"><v>0`)
	files["fails on a check box"] = box.Zip(t)
	for k, name := range slices.Sorted(maps.Keys(storedModels)) {
		if c := storedModels[name]; c.status == model.Optimal && !strings.Contains(name, "link") {
			_, files[name] = solveModels(t, mixBook(c.cells, strings.Fields(c.names)...).Zip(t), k%2 == 0)
		}
	}
	names := slices.Sorted(maps.Keys(files))
	var paths []string
	for _, name := range names {
		paths = append(paths, filepath.Join(t.TempDir(), "book.xlsx"))
		if err := os.WriteFile(paths[len(paths)-1], files[name], 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for i, path := range testenv.Resave(t, true, paths...) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		written, _ := auditVerdicts(t, files[names[i]])
		passed, failed := auditVerdicts(t, data)
		results, problems := openModels(t, data, false).VerifyModels("verified")
		if sound := !strings.HasPrefix(names[i], "fails"); sound != (failed == 0 && passed == written && passed > 0) || sound != (results[0].Status == "verified" && problems == nil) {
			t.Errorf("%s: %d of %d pass and %d fail; verify says %v %v", names[i], passed, written, failed, results[0].Problems, problems)
		}
	}
}

// FuzzSolverModel wants every model to end in a verdict with its reason, and a workbook that can be written.
func FuzzSolverModel(f *testing.F) {
	for _, c := range storedModels {
		if !strings.Contains(c.says, "limit of") {
			f.Add(c.names, c.cells["D4"], c.cells["E5"])
		}
	}
	f.Fuzz(func(t *testing.T, names, used, limit string) {
		file := mixBook(testbook.Cells{"D4": "=" + strings.TrimPrefix(used, "="), "E5": limit}, strings.Fields(names)...).Zip(t)
		if w, err := Open(file); err != nil || w.SolverModels(false) == nil {
			return
		}
		results, _ := solveModels(t, file, false)
		if r := results[0]; (r.Plan == nil) != model.HasError(r.Problems) {
			t.Errorf("%s with the problems %v", r.Status, r.Problems)
		}
	})
}

func TestAModelThatFailsItsAuditHasNoPlan(t *testing.T) {
	saved := openModels(t, mixBook(nil).Zip(t), false)
	results := solvermodel.SolveAll(t.Context(), saved.Models(), nil)
	results[0].Plan.Variables[0] += 2
	failure, failed := errors.AsType[*solvermodel.FailedAudit](saved.WriteResults(new(bytes.Buffer), nil, results, Run{}))
	if !failed || results[0].Status != model.Optimal {
		t.Fatalf("want an error and the result as it was, got %v and %s", failure, results[0].Status)
	}
	failure.Withdraw()
	if err := saved.WriteResults(new(bytes.Buffer), nil, results, Run{}); err != nil {
		t.Fatal(err)
	}
	if r := results[0]; r.Status != model.Failed || r.Plan != nil || !strings.Contains(messages(r.Problems), "own audit") {
		t.Errorf("%s: %v", r.Status, r.Problems)
	}
}
